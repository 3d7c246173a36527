// Saves the table with a column for the group.
import { make } from '../page/dom.ts';
import { freeName } from '../sheet/header.ts';
import { writeCsv } from '../sheet/write.ts';
import type { Table } from './table.ts';

export function download({ columns, separator }: Table, rgs: number[]): void {
  const headings = columns.map(({ heading }) => heading);
  const rows = rgs.map((group, row) => [
    ...columns.map(({ cells }) => cells[row] ?? ''),
    String(group + 1),
  ]);
  const header = [...headings, freeName('group', headings)];
  const csv = writeCsv([header, ...rows], separator === ';' ? ';' : ',');
  const href = URL.createObjectURL(new Blob([csv], { type: 'text/csv' }));
  make('a', { href, download: 'groups.csv' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
