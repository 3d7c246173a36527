// From a file's text to its lines of cells.
import Papa from 'papaparse';
import { type Doubts, refuse } from './doubts.ts';
import { checkSize } from './limits.ts';

export interface Line {
  /** Where it starts in the file, from 1. */
  number: number;
  cells: string[];
  followsGap: boolean;
}

const NONE = '\x1f';
/** A tie goes to the earlier, which is the less likely to stand within a cell. */
const SEPARATORS = { '\t': 'tabs', ';': 'semicolons', '|': 'bars', ',': 'commas' };
const LINES_TO_JUDGE_BY = 200;

/** Drops spaces before a quoted cell, which Papa Parse would take for text. */
function mendQuotes(text: string, separator: string): string {
  const mark = `\\u{${separator.charCodeAt(0).toString(16)}}`;
  const quoted = `[ \\xa0]*("[^"]*(?:""[^"]*)*")[ \\xa0]*(?=${mark}|$)`;
  const cell = new RegExp(`(?<=^|${mark})(?:${quoted}|"[^\\n${mark}]*)`, 'gmu');
  // Pasted cells are quoted only if they must be, so "Big" Al may stand as it is.
  const isPasted = separator === '\t' || separator === NONE;
  return text.replace(
    cell,
    (whole, inQuotes?: string) =>
      inQuotes ?? (isPasted ? `"${whole.replaceAll('"', '""')}"` : whole),
  );
}

/** The lines that are not empty, and the number of the first with a bad quote. */
function parse(text: string, separator: string): { lines: Line[]; faulty?: number } {
  const lines: Line[] = [];
  let [number, followsGap] = [1, false];
  let faulty: number | undefined;
  Papa.parse<string[]>(mendQuotes(text, separator), {
    delimiter: separator,
    newline: '\n',
    fastMode: false, // Which would split the whole text before the first step
    step({ data, errors }) {
      if (errors.length > 0) faulty ??= number;
      const cells = data.map((cell) => cell.trim());
      if (cells.some(Boolean)) lines.push({ number, cells, followsGap });
      checkSize({ lines: lines.length });
      followsGap = !cells.some(Boolean);
      number += data.join('').split('\n').length;
    },
  });
  return { lines, faulty };
}

/** How many lines have the commonest number of cells; 0 if most have one cell. */
function fit(lines: Line[]): number {
  const widths = lines.map(({ cells }) => cells.length).filter((width) => width > 1);
  if (2 * widths.length < lines.length) return 0;
  return Math.max(0, ...widths.map((a) => widths.filter((b) => a === b).length));
}

function findSeparator(text: string, doubts: Doubts): string {
  const top = text.slice(0, 200_000).split('\n', LINES_TO_JUDGE_BY).join('\n');
  const [best, second] = Object.keys(SEPARATORS)
    .map((separator) => {
      const { lines } = parse(top, separator);
      return { separator, lines, fit: fit(lines) };
    })
    .sort((a, b) => b.fit - a.fit);
  if (!best?.fit) return NONE;
  const isSure = best.fit > (second?.fit ?? 0) && best.lines[0]?.cells.length !== 1;
  if (isSure || best.separator === '\t') return best.separator;
  const options = Object.entries({ ...SEPARATORS, [NONE]: 'nothing: there is one' });
  return doubts.ask('separator', 'Columns are separated by', options, best.separator);
}

export function splitLines(
  text: string,
  doubts: Doubts,
): { lines: Line[]; separator: string } {
  // Excel names the separator on a line of its own.
  const [declaration = '', declared] = /^"?sep=([^"\n]).*/i.exec(text) ?? [];
  const rest = text.slice(declaration.length);
  const separator = declared ?? findSeparator(rest, doubts);
  const { lines, faulty } = parse(rest, separator);
  if (faulty) refuse(faulty, 'a quotation mark is not closed at the end of its cell');
  return { lines, separator };
}
