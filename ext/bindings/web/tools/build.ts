// Bundles the page into the folder SITE. .make/web.mk adds the WebAssembly module.
import { build, type Metafile } from 'esbuild';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT, SITE } from './folders.ts';

function filesOf(folder: string, pattern: RegExp): [string, string][] {
  return readdirSync(folder)
    .filter((name) => pattern.test(name))
    .map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
}

/** The recipes by name, but for those with commands of the sqlite3 shell. */
function recipes(): [string, string][] {
  return filesOf(join(ROOT, 'sql'), /\.sql$/)
    .filter(([, sql]) => !/^\./m.test(sql))
    .map(([name, sql]) => [basename(name, '.sql'), sql]);
}

/** The longest list of arguments that the manual gives for each function. */
function signatures(): Record<string, string> {
  const manual = filesOf(join(ROOT, 'docs'), /\.md$/).map(([, text]) => text);
  const calls = manual.join('').matchAll(/(?:`|^#+ )(\w+_\w+)(\([a-z_, .]*\))/gm);
  const found: Record<string, string> = {};
  for (const [, name = '', list = ''] of calls) {
    if (list.length > (found[name]?.length ?? 0)) found[name] = list;
  }
  return found;
}

/** The notices that the bundled packages ask their users to pass on. */
function licences({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap(
    (path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].map((folder) => {
    const texts = filesOf(folder, /^licen[cs]e/i).map(([, text]) => text);
    return `== ${folder.replace(/.*node_modules\//, '')} ==\n\n${texts.join('\n')}`;
  });
  return notices.join('\n');
}

const { metafile } = await build({
  entryPoints: [
    'page/main.ts',
    'page/style.css',
    'page/*.html',
    'page/*.svg',
    'engine/worker.ts',
  ],
  entryNames: '[name]',
  outdir: SITE,
  loader: { '.html': 'copy', '.svg': 'copy', '.csv': 'text' },
  define: {
    RECIPES: JSON.stringify(recipes()),
    SIGNATURES: JSON.stringify(signatures()),
  },
  bundle: true,
  minify: true,
  target: 'es2022',
  metafile: true,
});
writeFileSync(join(SITE, 'licences.txt'), licences(metafile));
