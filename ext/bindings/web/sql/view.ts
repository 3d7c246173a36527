// The view that runs any SQL: an editor, examples, links, and pages of results.
import { ask } from '../engine/client.ts';
import type { Page } from '../engine/cursor.ts';
import { SqlError } from '../engine/database.ts';
import { counted, find } from '../page/dom.ts';
import { wasStopped, Work } from '../page/work.ts';
import { readCatalogue } from './catalogue.ts';
import { findCause } from './cause.ts';
import { Editor } from './editor.ts';
import { linkTo, readLink } from './link.ts';
import { showPage } from './results.ts';

const OPENING = 'SELECT * FROM set_partitions(6)';

const examples = find('examples', HTMLSelectElement);
const onEmpty = find('on-empty', HTMLInputElement);
const status = find('sql-status', HTMLElement);
const failure = find('sql-error', HTMLElement);
const work = new Work(
  find('sql-work', HTMLElement),
  find('results', HTMLElement),
  find('run', HTMLElement),
);
const editor = new Editor(find('editor', HTMLElement), run, leaveExample);

let pages: Page[] = [];
let current = 0;
let hasOpened = false;

function say(text: string, error = ''): void {
  status.textContent = text;
  failure.textContent = error;
  editor.mark();
}

function fail(error: Error, script?: string): void {
  if (wasStopped(error)) return say('Stopped.');
  if (!(error instanceof SqlError) || script !== editor.text)
    return say('', error.message);
  const { from, to, line } = findCause(script, error);
  say('', `Line ${line}: ${error.message}`);
  editor.mark(from, to);
}

function turnTo(number: number): void {
  current = number;
  showPage(pages[number], number * (pages[0]?.rows.length ?? 0));
}

async function refreshNames(): Promise<void> {
  editor.names = await readCatalogue().catch(() => editor.names);
  const tables = editor.names.filter(({ type }) => type === 'table');
  find('tables', HTMLElement).textContent = tables.length
    ? `Tables: ${tables.map(({ label }) => label).join(', ')}`
    : '';
}

function run(): void {
  const script = editor.text;
  say('');
  work.start(
    async () => {
      const started = performance.now();
      pages = [];
      try {
        const { page, changes } = await ask('run', script, onEmpty.checked);
        const time = `Done in ${counted(Math.ceil(performance.now() - started), 'millisecond')}`;
        say(changes ? `${time}; ${counted(changes, 'row')} changed.` : `${time}.`);
        if (page) pages = [page];
      } finally {
        turnTo(0);
        await refreshNames();
      }
    },
    (error) => fail(error, script),
  );
}

function turnOn(): void {
  if (pages[current + 1]) return turnTo(current + 1);
  if (pages[current]?.isLast !== false || work.isBusy) return;
  work.start(async () => turnTo(pages.push(await ask('nextPage')) - 1), fail);
}

/** An example makes its own tables, so it has an empty database for as long as its
 * first line stands. */
function leaveExample(): void {
  const [firstLine = ''] = examples.value.split('\n');
  if (editor.text.includes(firstLine)) return;
  examples.value = '';
  onEmpty.checked = false;
}

async function share(): Promise<void> {
  const link = new URL(linkTo(editor.text, onEmpty.checked), location.href);
  history.replaceState(null, '', link);
  try {
    await navigator.clipboard.writeText(link.href);
    status.textContent = 'The link is copied. It holds the query, but no tables.';
  } catch {
    status.textContent = 'The link is in the address bar.';
  }
}

for (const [name, sql] of RECIPES)
  examples.add(new Option(name.replaceAll('_', ' '), sql));
examples.onchange = () => {
  if (!examples.value) return;
  editor.text = examples.value;
  onEmpty.checked = true;
  run();
};
find('run', HTMLElement).onclick = run;
find('share', HTMLElement).onclick = () => void share();
find('next', HTMLElement).onclick = turnOn;
find('previous', HTMLElement).onclick = () => turnTo(Math.max(current - 1, 0));

export function enterSql(address: URLSearchParams): void {
  const link = readLink(address);
  if (link.sql) {
    editor.text = link.sql;
    onEmpty.checked = link.onEmpty;
    pages = [];
    turnTo(0);
    say('Read this query, then press Run.');
    history.replaceState(null, '', '#sql'); // Or Back would put it over later edits
  } else if (!hasOpened) {
    editor.text = OPENING;
    run();
  }
  hasOpened = true;
  void refreshNames();
}
