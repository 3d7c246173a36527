// Finds the header among a file's first lines, below any title or export details.
import { cite, type Doubts } from './doubts.ts';
import type { Line } from './lines.ts';
import { holdsNumbers, isNumber, MISSING } from './numbers.ts';

const LINES_TO_TRY = 20;
const LINES_TO_JUDGE_BY = 200;
const USUAL_HEADING =
  /^(id|e-?mail|((first|last|full|given|sur|student|player)[ _]?)?names?)$/i;

function isWord(cell = ''): boolean {
  return /\p{L}/u.test(cell) && !MISSING.test(cell) && !isNumber(cell);
}

/** The index of the likeliest header, or -1, and whether the cells show it. */
function guessHeader(lines: Line[]): { guess: number; isShown: boolean } {
  const top = lines.slice(0, LINES_TO_JUDGE_BY);
  const body = top.slice(top.length >> 2);
  const width = Math.max(...top.map(({ cells }) => cells.length));
  const columns = Array.from({ length: width }, (_, i) => ({
    i,
    cells: body.map(({ cells }) => cells[i] ?? ''),
  })).filter(({ cells }) => 2 * cells.filter(Boolean).length >= cells.length);
  const numeric = columns.filter(({ cells }) => holdsNumbers(cells));

  const scores = top.slice(0, LINES_TO_TRY).map(({ cells, followsGap }): number => {
    const filled = cells.filter(Boolean).length;
    if (filled < Math.max(Math.min(2, columns.length), columns.length / 2)) return -1;
    const labels = numeric.filter(({ i }) => isWord(cells[i])).length;
    const isUsual = cells.some((cell) => USUAL_HEADING.test(cell));
    const standsOut = labels > 0 && 2 * labels >= numeric.length;
    return (isUsual ? 4 : 0) + (standsOut ? (followsGap ? 3 : 2) : 0);
  });
  const best = Math.max(...scores);
  // A lone column is often just a list, and a row of numbers is usually data.
  const isData = best < 0 || (!best && (columns.length < 2 || numeric.length > 0));
  return { guess: isData ? -1 : scores.indexOf(best), isShown: best > 0 };
}

/** The index of the header's line, or -1 if there is none. */
export function findHeader(lines: Line[], doubts: Doubts): number {
  const { guess, isShown } = guessHeader(lines);
  if (guess === 0 && isShown) return 0;
  const options = lines
    .slice(0, LINES_TO_TRY)
    .map(({ number, cells }, i): [string, string] => [
      String(i),
      `on line ${number}: ${cite(cells.filter(Boolean).join(', '))}`,
    ]);
  options.unshift(['-1', 'not given: every line is a row']);
  return Number(doubts.ask('header', 'Column names are', options, String(guess)));
}

/** A name like `wanted` that SQLite can tell from all that are taken. */
export function freeName(wanted: string, taken: string[]): string {
  const lower = ['rowid', ...taken].map((name) => name.toLowerCase());
  let name = wanted;
  for (let i = 2; lower.includes(name.toLowerCase()); i++) name = `${wanted} ${i}`;
  return name;
}

/** Names for SQL, from headings that may be empty or repeated. */
export function nameColumns(headings: string[], doubts: Doubts): string[] {
  const names: string[] = [];
  for (const heading of headings) {
    const wanted = heading.replace(/\s+/g, ' ') || `column ${names.length + 1}`;
    const name = freeName(wanted, names);
    if (name !== wanted) {
      doubts.note(
        `The name ${cite(wanted)} is taken, so a column is ${cite(name)} here.`,
      );
    }
    names.push(name);
  }
  return names;
}
