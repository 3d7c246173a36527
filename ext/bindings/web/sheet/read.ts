// Reads a table from a file, however it was saved.
import type { Row } from '../engine/values.ts';
import { decode } from './decode.ts';
import { type Answers, cite, type Doubt, Doubts, refuse } from './doubts.ts';
import { dropExtras } from './extras.ts';
import { findHeader, nameColumns } from './header.ts';
import { checkSize } from './limits.ts';
import { type Line, splitLines } from './lines.ts';
import { readColumn } from './numbers.ts';

export interface Sheet {
  /** Of the columns: in SQL, and in the file. */
  names: string[];
  headings: string[];
  /** The rows: in SQL, and as the file spells them. */
  values: Row[];
  cells: string[][];
  separator: string;
  doubts: Doubt[];
}

/** Refuses a line in which a separator may have cut a value in two. */
function checkWidths(header: Line, body: Line[], separator: string): void {
  const named = header.cells.length;
  const usual = body.reduce(
    (least, { cells }) => Math.min(least, cells.length),
    Infinity,
  );
  for (const { number, cells } of body) {
    const last = cells.findLastIndex(Boolean);
    // With a cell too many, 47,5 may have spilt into a column that has no name.
    const hasSpilt =
      cells.length > Math.max(named, usual) &&
      !header.cells[last] &&
      /\d,\d+$/.test(cells.slice(0, last + 1).join(separator));
    if (last >= named || hasSpilt) {
      const mend = `Put quotes around a value that has ${cite(separator)}`;
      refuse(number, `there are more cells than in the header. ${mend}`);
    }
  }
}

export function readSheet(bytes: Uint8Array, answers: Answers = {}): Sheet {
  checkSize({ bytes: bytes.length });
  const doubts = new Doubts(answers);
  const { lines, separator } = splitLines(decode(bytes, doubts), doubts);
  if (lines.length === 0) throw new Error('The table is empty.');
  const used = new Set<number>();
  for (const { cells } of lines) cells.forEach((cell, i) => cell && used.add(i));
  checkSize({ columns: used.size });

  const top = findHeader(lines, doubts);
  const header = lines[top];
  const body = dropExtras(header, lines.slice(top + 1), doubts);
  checkSize({ rows: body.length });
  if (body.length < 2) throw new Error('A table needs two rows or more to be split.');
  if (header) checkWidths(header, body, separator);

  const kept = [...used]
    .filter((i) => header?.cells[i] || body.some(({ cells }) => cells[i]))
    .sort((a, b) => a - b);
  const headings = kept.map((i) => header?.cells[i] ?? '');
  const names = nameColumns(headings, doubts);
  const cells = body.map((line) => kept.map((i) => line.cells[i] ?? ''));
  const columns = names.map((name, i) => {
    const column = cells.map((row) => row[i] ?? '');
    return readColumn(name, column, separator, doubts);
  });
  const values = cells.map((_, row) => columns.map((column) => column[row] ?? null));
  return { names, headings, values, cells, separator, doubts: doubts.list };
}
