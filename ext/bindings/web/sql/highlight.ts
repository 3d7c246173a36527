// Colours for SQL, in the editor and outside it. style.css has the classes.
import { SQLDialect, SQLite } from '@codemirror/lang-sql';
import { classHighlighter, highlightCode } from '@lezer/highlight';
import { make } from '../page/dom.ts';

/** CodeMirror's SQLite, without the commands of the shell. */
export const dialect = SQLDialect.define({
  ...SQLite.spec,
  keywords: `${SQLite.spec.keywords ?? ''} materialized`,
  builtin: '',
});

export function highlighted(sql: string): (Node | string)[] {
  const parts: (Node | string)[] = [];
  highlightCode(
    sql,
    dialect.language.parser.parse(sql),
    classHighlighter,
    (text, style) => parts.push(style ? make('span', { class: style }, text) : text),
    () => parts.push('\n'),
  );
  return parts;
}
