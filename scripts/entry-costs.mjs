// What importing each entry of the built package costs, in a browser's bundle and in Node.
import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const { exports: subpaths } = JSON.parse(readFileSync('package.json', 'utf8'));

export const ENTRIES = Object.keys(subpaths)
  .filter((subpath) => !subpath.endsWith('.json'))
  .map((subpath) => `labelproof${subpath.slice(1)}`);

/** Gzipped kilobytes of script, with every export kept: those that load at once, and all that can. Null for Node only. */
export async function browserCost(entry) {
  const result = await build({
    stdin: { contents: `export * from '${entry}';`, resolveDir: '.' },
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    outdir: 'out',
    write: false,
    metafile: true,
    logLevel: 'silent',
  }).catch((error) => (error.message.includes('"node:') ? null : Promise.reject(error)));
  if (!result) return null;
  const first = new Set(['out/stdin.js']);
  for (const file of first) {
    for (const { path, kind } of result.metafile.outputs[file].imports)
      if (kind === 'import-statement') first.add(path);
  }
  const kilobytes = (files) => Math.round(files.reduce((sum, file) => sum + gzipSync(file.contents).length, 0) / 1000);
  const atOnce = result.outputFiles.filter(({ path }) => first.has(relative('.', path).replaceAll('\\', '/')));
  return { atOnce: kilobytes(atOnce), all: kilobytes(result.outputFiles) };
}

const LIST_SCRIPTS = `
  const session = new (await import('node:inspector')).Session();
  session.connect();
  session.on('Debugger.scriptParsed', ({ params: { url } }) => url.startsWith('file:') && console.log(url));
  session.post('Debugger.enable');`;

/** The kilobytes of script that Node reads to import it, and the packages that they are from. */
export function nodeCost(entry) {
  const program = ['--input-type=module', '--eval', `await import('${entry}');${LIST_SCRIPTS}`];
  const { status, stdout, stderr } = spawnSync(process.execPath, program, { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  const files = stdout.split('\n').filter((url) => /\.[cm]?js$/.test(url));
  return {
    kilobytes: Math.round(files.reduce((sum, url) => sum + statSync(fileURLToPath(url)).size, 0) / 1000),
    packages: [...new Set(files.flatMap((url) => /.*node_modules\/((@[^/]+\/)?[^/]+)/.exec(url)?.[1] ?? []))].sort(),
  };
}
