// The groups as cards: their members, and bars for their averages and mix.
import { counted, find, make } from '../page/dom.ts';
import { averageGauge, averageRange, mixGauge } from './gauges.ts';
import type { Plan, Use } from './plan.ts';

const CARDS_AT_ONCE = 48;
const MEMBERS_WITHOUT_SCROLLING = 30;

const place = find('cards', HTMLElement);
const ranges = find('ranges', HTMLElement);

export function clearCards(): void {
  place.replaceChildren();
  ranges.replaceChildren();
}

/** Shows some of the groups from `first` on, and a button for more. */
function showFrom(
  first: number,
  count: number,
  card: (group: number) => HTMLElement,
): void {
  const end = Math.min(first + CARDS_AT_ONCE, count);
  for (let group = first; group < end; group++) place.append(card(group));
  if (end === count) return;
  const more = place.appendChild(make('button', {}, `Show more (${count - end} left)`));
  more.onclick = () => {
    more.remove();
    showFrom(end, count, card);
  };
}

export function showCards(
  { wishes, groups }: Plan,
  rgs: number[],
  names: string[],
): void {
  const used = (use: Use) =>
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
  const averages = used('even').map((column) => averageRange(column, members));
  if (averages[0]) ranges.append(`Averages of the groups: ${averages.join('; ')}.`);
  showFrom(0, groups, (group) => {
    const rows = members[group] ?? [];
    const size = make('small', {}, counted(rows.length, 'member'));
    const scrolls = rows.length > MEMBERS_WITHOUT_SCROLLING;
    return make(
      'article',
      { class: 'card panel' },
      make('h2', {}, `Group ${group + 1}`, size),
      make('ul', scrolls ? { tabindex: '0', class: 'long' } : {}, ...rows.map(member)),
      ...gauges.map((draw) => draw(rows)),
    );
  });
}
