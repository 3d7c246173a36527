// Finds the text that an error is about.
import type { SqlError } from '../engine/database.ts';

/** Our own messages begin with a name, and SQLite's often end with one. */
const NAMED = /^(\w+): |^table (\w+) |: (?:main\.)?(\w+)$/;

export function findCause(
  script: string,
  { message, at, isAtToken }: SqlError,
): { from: number; to: number; line: number } {
  // Comments and strings are blanked, so that no name is found in one.
  const code = script.replace(/'[^']*'|--.*|\/\*[^]*?\*\//g, (text) =>
    text.startsWith("'") ? `'${'.'.repeat(text.length - 1)}` : ' '.repeat(text.length),
  );
  const statement = /^[\s;]*[^;]*/.exec(code.slice(at))?.[0] ?? '';
  const name = NAMED.exec(message)?.slice(1).join('');
  const found = isAtToken
    ? /^(\w+|'\.*|"[^"]*"|.)/u.exec(code.slice(at))
    : ((name ? new RegExp(`\\b${name}\\b`, 'i').exec(statement) : null) ??
      /[^\s;].*/.exec(statement));
  const from = at + (found?.index ?? 0);
  const line = script.slice(0, from).split('\n').length;
  return { from, to: from + (found?.[0].length ?? 0), line };
}
