// What the cards call the members: one column, or a first and a last name.
import { counted } from '../page/dom.ts';
import { cite } from '../sheet/doubts.ts';
import { type Column, type Table, tally } from './table.ts';

export interface Naming {
  title: string;
  columns: Column[];
}

/** How well a column would do: names, then other text, then numbers. */
function merit({ name, counts, numbers }: Column): number {
  return counts.size * (/name/i.test(name) ? 4 : numbers ? 0.5 : 1);
}

/** The ways to name a table's rows, the likeliest first. */
export function namingsOf({ columns }: Table): Naming[] {
  const choices = columns.toSorted((a, b) => merit(b) - merit(a)).map((one) => [one]);
  const [first, last] = [
    /^(first|given|fore)\W?_?name$/i,
    /^(last|family|sur)\W?_?name$/i,
  ].map((heading) => columns.find(({ name }) => heading.test(name)));
  if (first && last) choices.unshift([first, last]);
  return choices.map((chosen) => ({
    title: chosen.map(({ name }) => name).join(' and '),
    columns: chosen,
  }));
}

/** Each row's name, which may be empty. */
export function namesBy({ columns }: Naming): string[] {
  return (columns[0]?.cells ?? []).map((_, row) =>
    columns
      .map(({ cells }) => cells[row])
      .join(' ')
      .trim(),
  );
}

/** Says if the names do not tell all rows apart: a row may have been given twice. */
export function namesCaveat(names: string[]): string {
  const [[name, count] = ['', 0]] = tally(names);
  const nameless = names.filter((each) => !each).length;
  return [
    count > 1 && `${counted(count, 'row')} are named ${cite(name)}.`,
    nameless > 0 && `No name is given in ${counted(nameless, 'row')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
