// Shows the view that the address names: #split, #sql, or #sql=QUERY.
import { enterSplit } from '../split/view.ts';
import { enterSql } from '../sql/view.ts';
import { find } from './dom.ts';

function route(): void {
  const address = new URLSearchParams(location.hash.slice(1));
  const current = address.has('sql') ? 'sql' : 'split';
  for (const view of ['split', 'sql']) {
    find(`${view}-view`, HTMLElement).hidden = view !== current;
    find(`${view}-tab`, HTMLElement).ariaCurrent = view === current ? 'page' : null;
  }
  if (current === 'sql') enterSql(address);
  else enterSplit();
}

addEventListener('hashchange', route);
route();
