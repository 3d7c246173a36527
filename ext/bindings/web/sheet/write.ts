// Writes a table as CSV that a spreadsheet opens as text and numbers, never formulas.
import { isNumber } from './numbers.ts';

function writeCell(cell: string): string {
  const isFormula = /^\s*[-+=@＋－＝＠]/.test(cell) && !isNumber(cell) && cell !== '-';
  const text = isFormula ? `'${cell}` : cell;
  return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The byte-order mark tells Excel that the file is UTF-8. */
export function writeCsv(rows: string[][], separator: ',' | ';'): string {
  const lines = rows.map((row) => `${row.map(writeCell).join(separator)}\r\n`);
  return `\ufeff${lines.join('')}`;
}
