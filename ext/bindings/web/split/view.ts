// The view that splits a table: from a file to a plan, a search, and cards.
import { ask } from '../engine/client.ts';
import { find, make } from '../page/dom.ts';
import { wasStopped, Work } from '../page/work.ts';
import { checkSize } from '../sheet/limits.ts';
import type { Sheet } from '../sheet/read.ts';
import { highlighted } from '../sql/highlight.ts';
import { linkTo } from '../sql/link.ts';
import { clearCards, showCards } from './cards.ts';
import { download } from './download.ts';
import { readNames, readPlan, showColumns } from './form.ts';
import { listenForTables, showDoubts, showSource, type Source } from './intake.ts';
import { Searches } from './search.ts';
import { readTable, type Table } from './table.ts';

const VERDICTS = {
  free: ['A random split', 'Choose columns to even out or spread, for a fairer one.'],
  proven: ['Proven best', 'No split meets your wishes better.'],
  found: ['Best found, not proven', 'A longer search may find a better split.'],
  beaten: [
    'Not the best',
    'An earlier split was better. Search longer goes back to it.',
  ],
} as const;

const verdict = find('verdict', HTMLElement);
const intakeError = find('intake-error', HTMLElement);
const splitError = find('split-error', HTMLElement);
const work = new Work(
  find('split-work', HTMLElement),
  find('cards', HTMLElement),
  find('split', HTMLElement),
);

/** The last file that was read. SQL may have changed its table since. */
let file: { name: string; sheet: Sheet } | undefined;
let table: Table | undefined;
let searches: Searches | undefined;

function showSql(sql: string): void {
  find('split-sql', HTMLElement).replaceChildren(...highlighted(sql));
  find('open-sql', HTMLAnchorElement).href = linkTo(sql, false);
}

function enableButtons(): void {
  const standing = searches?.shown && searches.standing;
  const enabled = {
    another: searches,
    longer: searches && standing !== 'proven' && standing !== 'free',
    download: standing,
  };
  for (const [id, isEnabled] of Object.entries(enabled)) {
    find(id, HTMLElement).ariaDisabled = String(!isEnabled);
  }
}

function showSplit(): void {
  const names = readNames();
  enableButtons();
  find('written', HTMLElement).hidden = !searches;
  verdict.replaceChildren();
  clearCards();
  if (!searches?.shown) return;
  const { plan, shown, standing } = searches;
  const [title, advice] = VERDICTS[standing];
  verdict.append(make('b', { class: standing }, title), ' ', advice);
  showSql(shown.sql);
  showCards(plan, shown.rgs, names);
}

function messageOf(error: Error): string {
  return wasStopped(error) ? 'Stopped.' : error.message;
}

function search(kind: 'first' | 'another' | 'longer'): void {
  splitError.textContent = '';
  enableButtons();
  work.start(
    async () => {
      if (!searches)
        throw new Error('One of the settings cannot be met. See its message.');
      await searches[kind]();
      showSplit();
    },
    (error) => {
      showSplit();
      splitError.textContent = messageOf(error);
    },
  );
}

/** Starts afresh, on the plan that the form now shows. */
function split(): void {
  const plan = table && readPlan(table.rowids.length);
  searches = table && plan && new Searches(table, plan, showSql);
  verdict.replaceChildren(); // It was of another plan
  search('first');
}

/** Takes up the table as the database has it, and splits it if it has changed. */
async function adopt(source?: Source): Promise<void> {
  const before = table;
  try {
    table = await readTable(file?.sheet);
  } catch (error) {
    if (!wasStopped(error as Error)) table = undefined;
    throw error;
  } finally {
    find('split-view', HTMLElement).classList.toggle('is-empty', !table);
  }
  if (!table || (!source && JSON.stringify(table) === JSON.stringify(before))) return;
  showSource(file?.name ?? 'The table sheet', table);
  showColumns(table, source?.uses);
  split();
}

function load(source: Source): void {
  const { name, size } = source.file;
  intakeError.textContent = '';
  work.start(
    async () => {
      checkSize({ bytes: size });
      const bytes = new Uint8Array(await source.file.arrayBuffer());
      file = { name, sheet: await ask('load', bytes, source.answers) };
      showDoubts(source, file.sheet, load);
      await adopt(source);
    },
    (error) => {
      showSplit(); // The file may have cut a search short
      intakeError.textContent = `${name}: ${messageOf(error)}`;
    },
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
form.onchange = ({ target }) =>
  (target as HTMLElement).id === 'label' ? showSplit() : split();
form.onsubmit = (event) => {
  event.preventDefault();
  split();
};
find('to-groups', HTMLElement).onclick = () => {
  find('outcome', HTMLElement).scrollIntoView();
  find('split', HTMLElement).focus();
};
onPress('another', () => search('another'));
onPress('longer', () => search('longer'));
onPress('download', () => {
  if (searches?.shown) download(searches.table, searches.shown.rgs);
});

/** The SQL view may have made, changed or dropped the table meanwhile. */
export function enterSplit(): void {
  intakeError.textContent = '';
  adopt().catch((error: unknown) => {
    intakeError.textContent = `The table cannot be split: ${(error as Error).message}`;
  });
}
