// The view that splits a table: from a file to a plan, a search, and cards.
import { ask } from '../engine/client.ts';
import { find, make } from '../page/dom.ts';
import { wasStopped, Work } from '../page/work.ts';
import { checkSize } from '../sheet/limits.ts';
import type { Sheet } from '../sheet/read.ts';
import { highlighted } from '../sql/highlight.ts';
import { linkTo } from '../sql/link.ts';
import { showCards } from './cards.ts';
import { download } from './download.ts';
import { readPlan, showColumns } from './form.ts';
import { listenForTables, showReading, type Source } from './intake.ts';
import { Searches } from './search.ts';
import { describeTable, type Table } from './table.ts';

const VERDICTS = {
  free: ['A random split', 'Choose columns to even out or spread, for a fairer one.'],
  proven: ['Proven best', 'No split meets your wishes better.'],
  found: ['Best found, not proven', 'A longer search may find a better split.'],
  beaten: [
    'Not the best',
    'An earlier split was better. Search longer goes back to it.',
  ],
} as const;

const cards = find('cards', HTMLElement);
const verdict = find('verdict', HTMLElement);
const label = find('label', HTMLSelectElement);
const intakeError = find('intake-error', HTMLElement);
const splitError = find('split-error', HTMLElement);
const work = new Work(find('split-work', HTMLElement), cards);

let sheet: Sheet | undefined;
let table: Table | undefined;
let searches: Searches | undefined;

function showSql(sql: string): void {
  find('split-sql', HTMLElement).replaceChildren(...highlighted(sql));
  find('open-sql', HTMLAnchorElement).href = linkTo(sql, false);
}

function showSplit(): void {
  const split = searches?.shown;
  const standing = split && searches?.standing;
  const setEnabled = (id: string, isEnabled: unknown) => {
    find(id, HTMLElement).ariaDisabled = String(!isEnabled);
  };
  setEnabled('download', split);
  setEnabled('another', searches);
  setEnabled('longer', searches && standing !== 'proven' && standing !== 'free');
  find('written', HTMLElement).hidden = !searches;
  cards.replaceChildren();
  verdict.replaceChildren();
  if (!searches || !split || !standing) return;
  const [title, advice] = VERDICTS[standing];
  verdict.append(make('b', { class: standing }, title), ' ', advice);
  const names = searches.table.columns[label.selectedIndex]?.cells ?? [];
  showCards(cards, searches.plan, split.rgs, names);
}

function search(kind: 'first' | 'another' | 'longer'): void {
  splitError.textContent = '';
  work.start(
    async () => {
      if (kind === 'first' && table) {
        const plan = readPlan(table.rowids.length);
        searches = plan && new Searches(table, plan, showSql);
        if (!plan)
          throw new Error('One of the settings cannot be met. See its message.');
      }
      await searches?.[kind]();
      showSplit();
    },
    (error) => {
      if (searches?.shown) showSql(searches.shown.sql);
      showSplit();
      splitError.textContent = wasStopped(error) ? 'Stopped.' : error.message;
    },
  );
}

/** Takes up the table as the database has it, and splits it if it has changed. */
async function adopt(file: Sheet, source?: Source): Promise<void> {
  const before = table;
  try {
    const { columns, rows } = await ask('all', 'SELECT rowid, * FROM sheet ORDER BY 1');
    checkSize({ rows: rows.length });
    table = describeTable(columns.slice(1), rows, file);
  } catch (error) {
    table = undefined;
    throw error;
  } finally {
    find('split-view', HTMLElement).classList.toggle('is-empty', !table);
  }
  if (!source && JSON.stringify(table) === JSON.stringify(before)) return;
  showColumns(table, source?.uses);
  search('first');
}

function load(source: Source): void {
  intakeError.textContent = '';
  work.start(
    async () => {
      checkSize({ bytes: source.file.size });
      const bytes = new Uint8Array(await source.file.arrayBuffer());
      sheet = await ask('load', bytes, source.answers);
      showReading(source, sheet, load);
      await adopt(sheet, source);
    },
    ({ message }) => (intakeError.textContent = `${source.file.name}: ${message}`),
  );
}

function onPress(id: string, action: () => void): void {
  const button = find(id, HTMLElement);
  button.onclick = () => {
    if (button.ariaDisabled !== 'true') action();
  };
}

listenForTables(load);
const form = find('plan', HTMLFormElement);
form.onchange = ({ target }) => (target === label ? showSplit() : search('first'));
form.onsubmit = (event) => {
  event.preventDefault();
  search('first');
};
onPress('another', () => search('another'));
onPress('longer', () => search('longer'));
onPress('download', () => {
  if (searches?.shown) download(searches.table, searches.shown.rgs);
});

/** The SQL view may have changed the table meanwhile. */
export function enterSplit(): void {
  if (!sheet) return;
  intakeError.textContent = '';
  adopt(sheet).catch((error: unknown) => {
    intakeError.textContent = `The table cannot be split: ${(error as Error).message}`;
  });
}
