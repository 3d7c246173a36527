// One page of results as a table, in which a row with a partition can be chosen.
import type { Page } from '../engine/cursor.ts';
import { type Row, textOf, type Value } from '../engine/values.ts';
import { find, make } from '../page/dom.ts';
import { drawings, showDiagram } from './diagram.ts';

const LONGEST_CELL = 2000;

function cellOf(value: Value): HTMLElement {
  const head = value instanceof Uint8Array ? value.subarray(0, LONGEST_CELL) : value;
  const text = value === null ? 'NULL' : textOf(head);
  const cell = make(
    'td',
    { class: value === null ? 'null' : typeof value },
    text.slice(0, LONGEST_CELL),
  );
  if (text.length > LONGEST_CELL) cell.append(make('small', {}, ' … (cut short)'));
  return cell;
}

function lineOf(row: Row, number: number): HTMLElement {
  const heading = make('th', { scope: 'row' }, String(number));
  const line = make('tr', {}, heading, ...row.map(cellOf));
  if (drawings(row).length === 0) return line;
  const radio = make('input', {
    type: 'radio',
    name: 'row',
    'aria-label': `Draw row ${number}`,
  });
  radio.onchange = () => void showDiagram(row, number);
  line.onclick = () => radio.click();
  heading.prepend(radio);
  return line;
}

/** Shows a page that follows `before` other rows, or without a page, nothing. */
export function showPage(page?: Page, before = 0): void {
  const place = find('rows', HTMLElement);
  find('results', HTMLElement).hidden = !page;
  const { columns = [], rows = [], isLast = true } = page ?? {};
  const headings = ['#', ...columns].map((name, i) =>
    make('th', { scope: 'col', class: typeof rows[0]?.[i - 1] }, name),
  );
  const lines = rows.map((row, i) => lineOf(row, before + i + 1));
  place.replaceChildren(
    make(
      'table',
      {},
      make('thead', {}, make('tr', {}, ...headings)),
      make('tbody', {}, ...lines),
    ),
  );
  place.scrollTop = 0;
  const end = before + rows.length;
  find('range', HTMLElement).textContent = end
    ? `Rows ${before + 1} to ${end}${isLast ? ` of ${end}` : ', and more'}`
    : 'No rows';
  find('previous', HTMLElement).ariaDisabled = String(before === 0);
  find('next', HTMLElement).ariaDisabled = String(isLast);
  const first = place.querySelector('input');
  if (first) first.click();
  else void showDiagram();
}
