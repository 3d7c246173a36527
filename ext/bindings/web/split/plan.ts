// What the user asks of a split, and what can be said of it before any search.
import { cite } from '../sheet/doubts.ts';
import { MISSING } from '../sheet/numbers.ts';
import type { Column } from './table.ts';

export type Use = 'ignore' | 'even' | 'spread' | 'together' | 'apart';

export interface Wish {
  column: Column;
  use: Use;
  weight: number;
}

export interface Plan {
  rows: number;
  groups: number;
  /** The bounds on a group's size. */
  least: number;
  most: number;
  /** Whether sizes differ by one at most. If not, even sizes are only a goal. */
  isBalanced: boolean;
  wishes: Wish[];
}

export function planSizes(
  rows: number,
  count: number,
  unit: string,
  isBalanced: boolean,
): Omit<Plan, 'wishes'> {
  const round = unit === 'most' ? Math.ceil : Math.floor;
  const groups = unit === 'groups' ? count : round(rows / count);
  const least = isBalanced ? Math.floor(rows / groups) : unit === 'least' ? count : 1;
  const most = isBalanced ? Math.ceil(rows / groups) : unit === 'most' ? count : rows;
  return { rows, groups, least, most, isBalanced };
}

/** Numbers are evened out unless they seem to be ids. */
export function likelyUse({ name, keys, numbers }: Column): Use {
  const isId =
    /(^|[\W_])(id|no|nr|number|code|zip|phone|group|#)($|[\W_])/i.test(name) ||
    keys.some((key) => /^(0\d|\d{9})\d*$/.test(key)) ||
    numbers?.every((x, i) => i === 0 || x - 1 === numbers[i - 1]);
  return numbers && !isId ? 'even' : 'ignore';
}

/** Why no split can grant the wish, if that is plain. */
export function objection({ column, use, weight }: Wish, plan: Plan): string {
  const [[key, count] = ['', 0]] = column.counts;
  const rows = `${count} rows have ${cite(key)}`;
  if (use === 'apart' && count > plan.groups) {
    return `${rows}, too many for ${plan.groups} groups. Spread them, or make more groups.`;
  }
  if (use === 'together' && count > plan.most) {
    return `${rows}, but a group holds ${plan.most}. Make larger groups, or let sizes differ.`;
  }
  // Their squares must be neither infinite nor zero.
  const isExtreme = (x: number) => Math.abs(Math.log10(Math.abs(x || 1))) > 100;
  const extreme = use === 'even' ? column.numbers?.find(isExtreme) : undefined;
  if (extreme) return `${extreme} is too large or too small to be evened out.`;
  const isWeighed = use === 'even' || use === 'spread';
  return isWeighed && !(weight > 0 && weight <= 1e6)
    ? 'A weight is above 0, and at most a million.'
    : '';
}

/** Text without what varies as people type it: case, width, accents, spaces, stops. */
function loosely(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f\s'’]|\.$/g, '')
    .replace(/\p{Pd}/gu, '-');
}

/** What the user may not expect of the column, when it is used in this way. */
export function caveat({ column, use }: Wish): string {
  if (use === 'ignore') return '';
  if (use === 'even') {
    const gaps = column.cells.filter((_, i) => !Number.isFinite(column.numbers?.[i]));
    const example = gaps.find(Boolean);
    if (gaps.length === 0)
      return column.counts.size > 1 ? '' : 'All are the same, so this does nothing.';
    const cells = example ? `Cells such as ${cite(example)}` : 'Empty cells';
    return `${cells} (${gaps.length} in all) count as the average.`;
  }
  const spellings = new Map<string, string>();
  for (const [key, count] of column.counts) {
    if (use !== 'spread' && count > 1 && MISSING.test(key)) {
      return `${cite(key)} counts as a value. To leave its ${count} rows free, empty those cells.`;
    }
    const other = spellings.get(loosely(key));
    if (other) return `${cite(other)} and ${cite(key)} count as different.`;
    spellings.set(loosely(key), key);
  }
  const [largest = 0] = column.counts.values();
  return largest > 1 ? '' : 'No two rows have the same value, so this does nothing.';
}
