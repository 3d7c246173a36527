// Writes the SQL for a plan. Only the names of columns go into it, in quotes.
//
// Each column's goal is divided by what it would cost, above its least and for each
// group, if the split were random. So all count equally, whatever their scale.
import { quoteName } from '../engine/values.ts';
import type { Plan, Use, Wish } from './plan.ts';
import { mean, variance } from './table.ts';

export interface Search {
  seed: number;
  effort: number;
  /** Each row's group, in a split to improve on. */
  start?: number[];
  /** Two rowids to keep apart, so that another split must come. */
  parted?: string[];
}

function rounded(x: number, digits = 4): number {
  return Number(x.toPrecision(digits));
}

function evenGoal({ column, weight }: Wish): string | undefined {
  const { numbers = [] } = column;
  const scale = variance(numbers);
  if (!scale) return;
  const name = quoteName(column.name);
  const value = numbers.every(Number.isFinite)
    ? name
    : `iif(${name} = CAST(${name} AS NUMERIC), ${name}, ${rounded(mean(numbers), 15)})`;
  return `goal_times(goal_even(rowid, ${value}), ${rounded(weight / scale)})`;
}

function spreadGoal({ column, weight }: Wish, plan: Plan): string | undefined {
  let scale = 0;
  for (const count of column.counts.values()) {
    scale += (count * (1 - count / plan.rows)) / (2 * plan.groups);
  }
  if (!scale) return;
  const goal = `goal_mix(rowid, ${quoteName(column.name)})`;
  return `goal_times(${goal}, ${rounded(weight / scale)})`;
}

function goalsOf(plan: Plan): string {
  const goals = plan.wishes.flatMap((wish) => {
    if (wish.use === 'even') return evenGoal(wish) ?? [];
    return wish.use === 'spread' ? (spreadGoal(wish, plan) ?? []) : [];
  });
  if (!plan.isBalanced) {
    const size = `goal_target(rowid, 1, ${rounded(plan.rows / plan.groups, 6)})`;
    const weights = plan.wishes.reduce((sum, wish) => sum + (wish.weight || 0), 1);
    goals.push(`goal_times(${size}, ${rounded(100 * weights)})`);
  }
  if (goals.length === 0) return 'NULL';
  return `(SELECT goal_sum(\n        ${goals.join(',\n        ')})\n       FROM sheet)`;
}

/** A rule's groups: the rowids that share a value, in each column with this use. */
function groupsRule(plan: Plan, use: Use, more: string[] = []): string[] {
  const selects = plan.wishes
    .filter((wish) => wish.use === use)
    .map(({ column }) => quoteName(column.name))
    .map(
      (name) =>
        `SELECT json_group_array(rowid) AS ids FROM sheet\n` +
        `        WHERE ${name} IS NOT NULL GROUP BY ${name}`,
    );
  if (more.length > 0) selects.push(`SELECT json_array(${more.join(', ')}) AS ids`);
  if (selects.length === 0) return [];
  const union = selects.join('\n        UNION ALL\n        ');
  return [`'${use}', (SELECT json_group_array(json(ids)) FROM (\n        ${union}))`];
}

/** The query gives each row's rowid and group, the cost and proof, and the row. */
export function writeQuery(
  plan: Plan,
  { seed, effort, start, parted }: Search,
): string {
  const rules = [
    plan.isBalanced
      ? `'balanced', 1`
      : `'min_size', ${plan.least}, 'max_size', ${plan.most}`,
    ...groupsRule(plan, 'together'),
    ...groupsRule(plan, 'apart', parted),
  ];
  const improving = start ? `\n    AND start = '[${start.join()}]'` : '';
  return `WITH split AS MATERIALIZED (
  SELECT item, block + 1 AS "group", cost, optimal
  FROM good_partition(
      (SELECT json_group_array(rowid) FROM sheet),
      ${goalsOf(plan)}),
    partition_members(rgs, items)
  WHERE p = ${plan.groups} AND effort = ${effort} AND seed = ${seed}${improving}
    AND rules = json_object(
      ${rules.join(',\n      ')})
)
SELECT * FROM split JOIN sheet ON sheet.rowid = split.item ORDER BY 2, 1;`;
}
