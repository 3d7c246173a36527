// The groups as cards: their members, and bars for their averages and mix.
import { counted, make } from '../page/dom.ts';
import type { Plan } from './plan.ts';
import { type Column, mean, tally } from './table.ts';

const CARDS_AT_ONCE = 48;
const COLOURS = 8; // As in style.css. The last also stands for all rarer values.

/** Draws one column for the group with these rows. */
type Gauge = (rows: number[]) => HTMLElement;

function colour(i: number): string {
  return `--colour: var(--colour-${i % COLOURS})`;
}

function gauge(name: string, figure: string, ...parts: HTMLElement[]): HTMLElement {
  const caption = make('div', {}, make('span', {}, name), make('b', {}, figure));
  return make('div', { class: 'gauge' }, caption, ...parts);
}

/** A bar from the column's least value to its greatest, with a tick at its mean. */
function averageGauge({ name, numbers = [] }: Column): Gauge {
  const known = numbers.filter(Number.isFinite);
  const [least, most] = [Math.min(...known), Math.max(...known)];
  const width = (x: number) => `width: ${(100 * (x - least)) / (most - least) || 0}%`;
  const places = Math.max(
    0,
    Math.min(12, Math.ceil(2.5 - Math.log10(most - least || 1))),
  );
  const format = (x: number) =>
    x.toLocaleString('en', {
      minimumFractionDigits: places,
      maximumFractionDigits: places,
    });
  const overall = mean(known);
  return (rows) => {
    const average = mean(rows.map((row) => numbers[row] ?? NaN));
    const bar = make(
      'div',
      {
        class: 'bar',
        title: `The tick is the average of all rows, ${format(overall)}`,
      },
      make('i', { style: width(average) }),
      make('i', { class: 'tick', style: width(overall) }),
    );
    return gauge(`average ${name}`, isNaN(average) ? 'unknown' : format(average), bar);
  };
}

function mixGauge({ name, keys, counts }: Column): Gauge {
  const ranks = new Map([...counts.keys()].map((key, rank) => [key, rank]));
  return (rows) => {
    const shares = [...tally(rows.map((row) => keys[row] ?? ''))]
      .map(([key, count]) => ({ key, count, rank: ranks.get(key) ?? 0 }))
      .sort((a, b) => a.rank - b.rank);
    const bar = make('div', { class: 'bar' });
    const legend = make('div', { class: 'legend' });
    for (const { key, count, rank } of shares.slice(0, COLOURS)) {
      const style = colour(Math.min(rank, COLOURS - 1));
      bar.append(
        make('i', { style: `${style}; width: ${(100 * count) / rows.length}%` }),
      );
      legend.append(make('span', { style }, make('bdi', {}, key), ` ×${count}`));
    }
    if (shares.length > COLOURS) legend.append(`and ${shares.length - COLOURS} more`);
    return gauge(name, '', bar, legend);
  };
}

export function showCards(
  place: HTMLElement,
  { wishes, groups }: Plan,
  rgs: number[],
  names: string[],
): void {
  const used = (use: string) =>
    wishes.filter((wish) => wish.use === use).map((wish) => wish.column);
  const gauges = [...used('even').map(averageGauge), ...used('spread').map(mixGauge)];
  const ruled = [...used('together'), ...used('apart')];
  const members = Array.from({ length: groups }, (): number[] => []);
  rgs.forEach((group, row) => members[group]?.push(row));

  const member = (row: number) => {
    const tags = ruled.flatMap(({ cells }) =>
      cells[row] ? make('small', {}, cells[row]) : [],
    );
    return make('li', {}, make('bdi', {}, names[row] || `row ${row + 1}`), ...tags);
  };
  const card = (rows: number[], group: number) =>
    make(
      'article',
      { class: 'card panel' },
      make(
        'h2',
        {},
        `Group ${group + 1}`,
        make('small', {}, counted(rows.length, 'member')),
      ),
      make(
        'ul',
        rows.length > 20 ? { tabindex: '0', class: 'long' } : {},
        ...rows.map(member),
      ),
      ...gauges.map((draw) => draw(rows)),
    );
  const showFrom = (first: number) => {
    const end = first + CARDS_AT_ONCE;
    place.append(...members.slice(first, end).map((rows, i) => card(rows, first + i)));
    if (end >= groups) return;
    const more = place.appendChild(
      make('button', {}, `Show more (${groups - end} left)`),
    );
    more.onclick = () => {
      more.remove();
      showFrom(end);
    };
  };
  place.replaceChildren();
  showFrom(0);
}
