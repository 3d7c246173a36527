// Bars that compare the groups in one column: by its average, or by its mix.
import { make } from '../page/dom.ts';
import { type Column, mean, tally } from './table.ts';

const COLOURS = 8; // As in style.css. The last also stands for all rarer values.

/** Draws one column for the group with these rows. */
type Gauge = (rows: number[]) => HTMLElement;

function colour(i: number): string {
  return `--colour: var(--colour-${Math.min(i, COLOURS - 1)})`;
}

function gauge(name: string, figure: string, ...parts: HTMLElement[]): HTMLElement {
  const caption = make('div', {}, make('span', {}, name), make('b', {}, figure));
  return make('div', { class: 'gauge' }, caption, ...parts);
}

function extremes(numbers: number[]): [number, number] {
  const known = numbers.filter(Number.isFinite);
  return [Math.min(...known), Math.max(...known)];
}

/** Writes averages to about a thousandth of the range of their column. */
function formatFor(numbers: number[]): (x: number) => string {
  const [least, most] = extremes(numbers);
  const wanted = Math.ceil(2.5 - Math.log10(most - least || 1));
  const places = Math.max(0, Math.min(12, wanted));
  const options = { minimumFractionDigits: places, maximumFractionDigits: places };
  return (x) => (isNaN(x) ? 'unknown' : x.toLocaleString('en', options));
}

function averageOf(numbers: number[], rows: number[]): number {
  return mean(rows.map((row) => numbers[row] ?? NaN));
}

/** "skill 64.8 to 65.7", over all the groups. */
export function averageRange(
  { name, numbers = [] }: Column,
  groups: number[][],
): string {
  const ends = extremes(groups.map((rows) => averageOf(numbers, rows)));
  return `${name} ${[...new Set(ends.map(formatFor(numbers)))].join(' to ')}`;
}

/** A bar from the column's least value to its greatest, with a tick at its mean. */
export function averageGauge({ name, numbers = [] }: Column): Gauge {
  const [least, most] = extremes(numbers);
  const width = (x: number) => `width: ${(100 * (x - least)) / (most - least) || 0}%`;
  const format = formatFor(numbers);
  const overall = mean(numbers);
  const title = `The tick is the average of all rows, ${format(overall)}`;
  return (rows) => {
    const average = averageOf(numbers, rows);
    const bar = make(
      'div',
      { class: 'bar', title },
      make('i', { style: width(average) }),
      make('i', { class: 'tick', style: width(overall) }),
    );
    return gauge(`average ${name}`, format(average), bar);
  };
}

export function mixGauge({ name, keys, counts }: Column): Gauge {
  const ranks = new Map([...counts.keys()].map((key, rank) => [key, rank]));
  return (rows) => {
    const shares = [...tally(rows.map((row) => keys[row] ?? ''))]
      .map(([key, count]) => ({ key, count, rank: ranks.get(key) ?? 0 }))
      .sort((a, b) => a.rank - b.rank);
    const bar = make('div', { class: 'bar' });
    const legend = make('div', { class: 'legend' });
    for (const { key, count, rank } of shares.slice(0, COLOURS)) {
      const style = colour(rank);
      bar.append(
        make('i', { style: `${style}; width: ${(100 * count) / rows.length}%` }),
      );
      legend.append(make('span', { style }, make('bdi', {}, key), ` ×${count}`));
    }
    if (shares.length > COLOURS) legend.append(`and ${shares.length - COLOURS} more`);
    return gauge(name, '', bar, legend);
  };
}
