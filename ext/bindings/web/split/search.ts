// The searches for one plan: the first, others like it, and longer ones.
import { ask } from '../engine/client.ts';
import { textOf } from '../engine/values.ts';
import type { Plan } from './plan.ts';
import { type Search, writeQuery } from './query.ts';
import type { Table } from './table.ts';

const LONGER = 4;
const TRIES_TO_DIFFER = 5;

export interface Split {
  /** Each row's group, from 0 in the order of their first rows. */
  rgs: number[];
  /** Null if the plan has no goal. */
  cost: number | null;
  isOptimal: boolean;
  sql: string;
}

export class Searches {
  shown?: Split;
  private best?: Split;
  private readonly seen = new Set<string>();
  private seed = 0;
  private effort = 1;

  constructor(
    readonly table: Table,
    readonly plan: Plan,
    private readonly showSql: (sql: string) => void,
  ) {}

  /** How the split that is shown stands. */
  get standing(): 'free' | 'proven' | 'found' | 'beaten' {
    const [cost, least] = [this.shown?.cost ?? null, this.best?.cost ?? 0];
    if (cost === null) return 'free';
    if (cost > least + 1e-12 * Math.max(1, least)) return 'beaten';
    return this.best?.isOptimal ? 'proven' : 'found';
  }

  async first(): Promise<void> {
    this.show(await this.run({ effort: 1 }));
  }

  async longer(): Promise<void> {
    if (this.best?.isOptimal) return this.show(this.best);
    const effort = this.effort * LONGER;
    try {
      this.show(await this.run({ effort, start: this.best?.rgs }));
    } finally {
      if (!this.best) this.effort = effort; // Each failure calls for more
    }
    this.effort = effort;
  }

  /** A new seed may find an old split again. Then two of its rows are parted. */
  async another(): Promise<void> {
    let parted: string[] | undefined;
    for (let i = 0; i < TRIES_TO_DIFFER; i++) {
      this.seed++;
      const split = await this.run({ effort: 1, parted });
      if (split && !this.seen.has(split.rgs.join())) return this.show(split);
      parted = this.pairToPart();
    }
    if (!this.shown) return this.show(undefined);
    this.showSql(this.shown.sql);
    throw new Error('No other split was found.');
  }

  /** Two rows that share a group and no value that keeps them together. */
  private pairToPart(): string[] | undefined {
    const { rgs = [] } = this.shown ?? {};
    const ties = this.plan.wishes.filter(({ use }) => use === 'together');
    const areTied = (a: number, b: number) =>
      ties.some(({ column: { keys } }) => keys[a] && keys[a] === keys[b]);
    const a = this.seed % rgs.length;
    const b = rgs.findIndex(
      (group, i) => group === rgs[a] && i !== a && !areTied(a, i),
    );
    return b < 0 ? undefined : this.table.rowids.filter((_, i) => i === a || i === b);
  }

  private async run(search: Omit<Search, 'seed'>): Promise<Split | undefined> {
    const sql = writeQuery(this.plan, { ...search, seed: this.seed });
    this.showSql(sql);
    const { rows } = await ask('all', sql);
    if (!rows[0]) return undefined;
    const [, , cost = null, optimal] = rows[0];
    const groups = new Map(rows.map(([id, group]) => [textOf(id), Number(group) - 1]));
    return {
      rgs: this.table.rowids.map((rowid) => groups.get(rowid) ?? 0),
      cost: cost === null ? null : Number(cost),
      isOptimal: optimal === 1n && !search.parted, // Else it is of a narrower problem
      sql,
    };
  }

  private show(split: Split | undefined): void {
    if (!split) throw new Error('No split can keep all of these together and apart.');
    const { best } = this;
    if (!best || split.isOptimal || (split.cost ?? 0) < (best.cost ?? 0)) {
      this.best = { ...split, isOptimal: split.isOptimal || !!best?.isOptimal };
    }
    this.shown = split;
    this.seen.add(split.rgs.join());
    this.showSql(split.sql);
  }
}
