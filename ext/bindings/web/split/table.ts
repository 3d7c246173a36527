// The table `sheet` as it now stands in the database, a column at a time.
import { ask } from '../engine/client.ts';
import { type Row, textOf, type Value } from '../engine/values.ts';
import { checkSize } from '../sheet/limits.ts';
import { MISSING } from '../sheet/numbers.ts';
import type { Sheet } from '../sheet/read.ts';

export interface Column {
  name: string;
  heading: string;
  /** Each row's cell, as the file spelt it unless SQL has changed it since. */
  cells: string[];
  /** Each row's value as text, which is empty for NULL. */
  keys: string[];
  /** How many rows have each key but the empty one, the commonest first. */
  counts: Map<string, number>;
  /** Each row's number, or NaN. Absent if the column is mostly other text. */
  numbers?: number[];
}

export interface Table {
  rowids: string[];
  columns: Column[];
  separator: string;
}

export function tally(keys: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const key of keys) if (key) counts.set(key, (counts.get(key) ?? 0) + 1);
  return new Map([...counts].sort((a, b) => b[1] - a[1]));
}

/** Of those that are numbers. */
export function mean(numbers: number[]): number {
  const known = numbers.filter(Number.isFinite);
  return known.reduce((sum, x) => sum + x, 0) / known.length;
}

/** Of those that are numbers; exactly 0 if they are all the same. */
export function variance(numbers: number[]): number {
  const origin = numbers.find(Number.isFinite) ?? 0;
  const centre = mean(numbers.map((x) => x - origin));
  return mean(numbers.map((x) => (x - origin - centre) ** 2));
}

function numbersOf(keys: string[]): number[] | undefined {
  const numbers = keys.map((key) => (/^-?\d[-+.\de]*$/.test(key) ? Number(key) : NaN));
  const given = keys.filter((key) => !MISSING.test(key));
  return 2 * numbers.filter(Number.isFinite).length > given.length
    ? numbers
    : undefined;
}

/** `rows` are the rowid and then the `names`; `file` is what they came from, if any. */
function describeTable(names: string[], rows: Row[], file?: Sheet): Table {
  const columns = names.map((name, i): Column => {
    const place = file?.names.indexOf(name) ?? -1;
    const spell = (row: number, value?: Value) =>
      file?.values[row]?.[place] === value ? file?.cells[row]?.[place] : undefined;
    const keys = rows.map((row) => textOf(row[i + 1]));
    return {
      name,
      heading: file?.headings[place] || name,
      cells: rows.map(
        (row) => spell(Number(row[0]) - 1, row[i + 1]) ?? textOf(row[i + 1]),
      ),
      keys,
      counts: tally(keys),
      numbers: numbersOf(keys),
    };
  });
  return {
    rowids: rows.map((row) => textOf(row[0])),
    columns,
    separator: file?.separator ?? ',',
  };
}

/** The table, unless neither a file nor SQL has made one yet. */
export async function readTable(file?: Sheet): Promise<Table | undefined> {
  if (!(await ask('all', 'PRAGMA table_info(sheet)')).rows[0]) {
    if (file) throw new Error('it has been dropped.');
    return undefined;
  }
  const [count] = (await ask('all', 'SELECT count(*) FROM sheet')).rows[0] ?? [];
  if (!count) throw new Error('it has no rows.');
  checkSize({ rows: Number(count) });
  const { columns, rows } = await ask('all', 'SELECT rowid, * FROM sheet ORDER BY 1');
  return describeTable(columns.slice(1), rows, file);
}
