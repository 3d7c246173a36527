// The WebAssembly build gives the native build's rows.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../tools/folders.ts';

const { SQLITE3 = 'sqlite3', NATIVE = join(ROOT, 'build/set_partitions') } =
  process.env;

/** Spells blobs and reals in one way. Reals must still agree to the last bit. */
function linesOf(program: string, options: string[], input: string): string[] {
  return execFileSync(program, options, { input, encoding: 'utf8', maxBuffer: 1e8 })
    .replace(/x'\w*'|'[^']*'|-?\d+(\.\d+(e[-+]\d+)?|e[-+]\d+)/gi, (value) =>
      value.endsWith("'")
        ? value.replace(/^X.*/, (blob) => blob.toLowerCase())
        : `real ${Number(value)}`,
    )
    .split('\n');
}

function compare(statements: string[]): void {
  const script = statements
    .map((sql, i) => `.print statement ${i + 1}\n${sql}\n`)
    .join('');
  const native = linesOf(
    SQLITE3,
    ['-bail', '-quote', '-cmd', `.load '${NATIVE}'`],
    script,
  );
  assert.ok(native.length > statements.length + 1, 'there are no rows to compare');
  assert.deepEqual(
    linesOf('node', ['--import', 'tsx', 'tools/shell.ts'], script),
    native,
  );
}

function linesIn(path: string): string[] {
  return readFileSync(join(ROOT, path), 'utf8').trim().split('\n');
}

test('the tour of every table and function', () => {
  const files = readdirSync(join(ROOT, 'tests/tour'));
  compare(files.flatMap((name) => linesIn(`tests/tour/${name}`)));
});

test('the recorded draws, and large numbers', () => {
  compare([
    ...linesIn('tests/fixtures/draws.txt').map(
      (line) => `SELECT rgs FROM random_partitions(${line.replace(/\|.*/, '')});`,
    ),
    'SELECT partition_count(1000), partition_count(700, NULL, 2);',
    'SELECT * FROM random_partitions(300, 40, 2, 2, 1);',
  ]);
});
