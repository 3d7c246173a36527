// The form in which the user makes a plan.
import { counted, find, make, makeSelect } from '../page/dom.ts';
import { namesBy, namesCaveat, type Naming, namingsOf } from './names.ts';
import {
  caveat,
  likelyUse,
  objection,
  type Plan,
  planSizes,
  type Use,
  type Wish,
} from './plan.ts';
import type { Column, Table } from './table.ts';

const USES: [Use, string][] = [
  ['ignore', 'Ignore'],
  ['even', 'Even out'],
  ['spread', 'Spread'],
  ['together', 'Keep together'],
  ['apart', 'Keep apart'],
];

const count = find('count', HTMLInputElement);
const unit = find('unit', HTMLSelectElement);
const uneven = find('uneven', HTMLInputElement);
const label = find('label', HTMLSelectElement);

/** One column's line of the form. */
class Field {
  readonly element: HTMLElement;
  private readonly use: HTMLSelectElement;
  private readonly weight = make('input', { type: 'number', min: '0', step: 'any' });
  private readonly times = make(
    'span',
    { class: 'weight', title: 'Weight' },
    '×',
    this.weight,
  );
  private readonly message = make('p', { role: 'status' });

  constructor(
    private readonly column: Column,
    { use = likelyUse(column), weight = 1 }: Partial<Wish>,
  ) {
    const { name, numbers, counts } = column;
    this.use = makeSelect(
      USES.filter(([value]) => value !== 'even' || numbers),
      use,
    );
    this.use.ariaLabel = `Use of ${name}`;
    this.weight.ariaLabel = `Weight of ${name}`;
    this.weight.valueAsNumber = weight;
    const examples = [...counts.keys()].slice(0, 6).join(', ').slice(0, 80);
    const title = make('div', {}, make('b', {}, name), make('small', {}, examples));
    this.element = make(
      'div',
      { class: 'column' },
      title,
      this.use,
      this.times,
      this.message,
    );
  }

  get wish(): Wish {
    const use = this.use.value as Use;
    return { column: this.column, use, weight: this.weight.valueAsNumber };
  }

  /** Shows what is to be said of the wish, and tells whether it can stand. */
  check(plan: Plan): boolean {
    const { wish } = this;
    const error = objection(wish, plan);
    this.times.hidden = wish.use !== 'even' && wish.use !== 'spread';
    this.message.className = error ? 'error' : 'hint';
    this.message.textContent = error || caveat(wish);
    return !error;
  }
}

let fields: Field[] = [];
let namings: Naming[] = [];

/** Shows a table's columns. Those that it shares with the last keep their settings. */
export function showColumns(table: Table, uses: Map<string, Use> = new Map()): void {
  const before = fields.map(({ wish }) => wish);
  const isSameTable = table.columns.every(
    ({ name }, i) => name === before[i]?.column.name,
  );
  fields = table.columns.map((column) => {
    const old = before.find(
      (wish) =>
        wish.column.name === column.name && !wish.column.numbers === !column.numbers,
    );
    return new Field(
      column,
      uses.has(column.name) ? { use: uses.get(column.name) } : (old ?? {}),
    );
  });
  find('columns', HTMLElement).replaceChildren(...fields.map(({ element }) => element));
  namings = namingsOf(table);
  const chosen = isSameTable ? label.value : '';
  label.replaceChildren(
    ...namings.map(({ title }) => new Option(title, title, false, title === chosen)),
  );
  if (count.valueAsNumber > table.rowids.length) count.valueAsNumber = 2;
}

/** What to call each row. */
export function readNames(): string[] {
  const naming = namings[label.selectedIndex];
  const names = naming ? namesBy(naming) : [];
  find('names-hint', HTMLElement).textContent = namesCaveat(names);
  return names;
}

/** The plan, unless the form now shows an error. */
export function readPlan(rows: number): Plan | undefined {
  const wishes = fields.map(({ wish }) => wish).filter(({ use }) => use !== 'ignore');
  const hasRules = wishes.some(({ use }) => use === 'together' || use === 'apart');
  find('uneven-choice', HTMLElement).hidden = !hasRules;
  const wanted = count.valueAsNumber;
  const isValid = Number.isInteger(wanted) && wanted >= 1 && wanted <= rows;
  const plan = {
    ...planSizes(rows, wanted, unit.value, !(hasRules && uneven.checked)),
    wishes,
  };
  const sizes = plan.isBalanced
    ? [...new Set([plan.least, plan.most])].join(' or ')
    : `about ${Math.round(rows / plan.groups)}`;
  find('sizes', HTMLElement).textContent = isValid
    ? `${counted(plan.groups, 'group')} of ${sizes}`
    : '';
  find('size-error', HTMLElement).textContent = isValid
    ? ''
    : `Give a whole number from 1 to ${rows}.`;
  const canStand = isValid && fields.map((field) => field.check(plan)).every(Boolean);
  return canStand ? plan : undefined;
}
