// The ways in for a table: a file dropped or chosen, pasted cells, and the sample.
import { counted, find, make, makeSelect } from '../page/dom.ts';
import type { Answers } from '../sheet/doubts.ts';
import { LIMITS } from '../sheet/limits.ts';
import type { Sheet } from '../sheet/read.ts';
import type { Use } from './plan.ts';
import sample from './sample.csv';
import type { Table } from './table.ts';

export interface Source {
  file: File;
  answers: Answers;
  /** For the sample, what to do with its columns. */
  uses?: Map<string, Use>;
}

const SAMPLE_USES = new Map<string, Use>([
  ['role', 'spread'],
  ['skill', 'even'],
  ['years', 'even'],
  ['car share', 'together'],
]);

export function listenForTables(load: (source: Source) => void): void {
  const input = find('file', HTMLInputElement);
  const paste = find('paste', HTMLTextAreaElement);
  const view = find('split-view', HTMLElement);
  const take = (file?: File) => {
    if (file) load({ file, answers: {} });
  };
  find('limits', HTMLElement).textContent = `Up to ${LIMITS}.`;
  find('choose', HTMLElement).onclick = () => input.click();
  find('sample', HTMLElement).onclick = () =>
    load({
      file: new File([sample], 'An invented roster'),
      answers: {},
      uses: SAMPLE_USES,
    });
  input.onchange = () => {
    take(input.files?.[0]);
    input.value = ''; // So that a mended file can be chosen again
  };
  // Phones may put text into the box with no paste event.
  paste.onchange = () => {
    if (paste.value) take(new File([paste.value], 'Pasted cells'));
    paste.value = '';
  };
  document.onpaste = (event) => {
    if (view.hidden || event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    // Spreadsheets copy a picture of the cells too, so text comes first.
    const text = event.clipboardData?.getData('text/plain');
    take(text ? new File([text], 'Pasted cells') : event.clipboardData?.files[0]);
  };
  document.ondragover = (event) => {
    if (view.hidden || !event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    view.classList.add('is-target');
  };
  document.ondragleave = () => view.classList.remove('is-target');
  document.ondrop = (event) => {
    if (view.hidden || !event.dataTransfer?.files[0]) return;
    event.preventDefault();
    view.classList.remove('is-target');
    take(event.dataTransfer.files[0]);
  };
}

export function showSource(name: string, { rowids, columns }: Table): void {
  const size = `${counted(rowids.length, 'row')}, ${counted(columns.length, 'column')}`;
  find('source', HTMLElement).replaceChildren(
    make('b', {}, name),
    make('small', {}, size),
  );
}

/** Says what was in doubt in the file, and offers the other readings. */
export function showDoubts(
  source: Source,
  sheet: Sheet,
  load: (source: Source) => void,
): void {
  const focused = document.activeElement?.getAttribute('name');
  const list = find('doubts', HTMLElement);
  list.replaceChildren();
  for (const { key, text, options, chosen } of sheet.doubts) {
    const select = makeSelect(options, chosen);
    select.name = key;
    select.onchange = () =>
      load({ ...source, answers: { ...source.answers, [key]: select.value } });
    list.append(make('li', {}, chosen ? make('label', {}, text, select) : text));
    if (key === focused) select.focus();
  }
}
