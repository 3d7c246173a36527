// Lines below the header that may be no rows: totals, units, rules and footnotes.
import { cite, type Doubts } from './doubts.ts';
import type { Line } from './lines.ts';
import { isNumber, MISSING } from './numbers.ts';

const SUMMARY = /^((sub|grand)[ -]?)?(totals?|sum|average|mean):?$/i;

function filled(line?: Line): string[] {
  return line?.cells.filter(Boolean) ?? [];
}

function findExtras(header: Line | undefined, body: Line[]): Line[] {
  const headings = filled(header).join();
  const lastFull = body.findLastIndex((line) => filled(line).length > 1);
  const hasFootnotes = lastFull >= 0 && body[lastFull + 1]?.followsGap;
  const hasUnits =
    !body[0]?.cells[0] &&
    !filled(body[0]).some(isNumber) &&
    filled(body[1]).some(isNumber);
  return body.filter((line, i) => {
    const [first = '', ...rest] = filled(line);
    const text = filled(line).join();
    return (
      (SUMMARY.test(first) &&
        rest.every((cell) => isNumber(cell) || MISSING.test(cell))) ||
      text === headings ||
      /^[-=_`*+:,\s]+$/.test(text) ||
      (hasUnits && i === 0) ||
      (hasFootnotes && i > lastFull)
    );
  });
}

/** Leaves them out, unless told to keep them. */
export function dropExtras(
  header: Line | undefined,
  body: Line[],
  doubts: Doubts,
): Line[] {
  const extras = findExtras(header, body);
  if (!extras[0]) return body;
  const line = `Line ${extras[0].number}, ${cite(filled(extras[0]).join(', '))},`;
  const others = extras.length > 1 ? ` (and ${extras.length - 1} more)` : '';
  const options = Object.entries({ drop: 'Leave it out', keep: 'Keep it' });
  const text = `${line} may be no row of the table${others}.`;
  if (doubts.ask('extras', text, options, 'drop') === 'keep') return body;
  const dropped = new Set(extras);
  return body.filter((line) => !dropped.has(line));
}
