// A user's bundle for Node, made with no configuration. scripts/check-guides.mjs tries Vite and Next.js too.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { BUNDLERS, stepsIn } from '../../scripts/guides.mjs';
import { run, scratchFolder } from '../support/files.js';

const { code } = stepsIn(BUNDLERS).find(({ file }) => file === 'server.ts');

test.each([
  ['cjs', 'server.cjs'],
  ['esm', 'server.mjs'],
])("the manual's server runs as %s, from another folder too", async (format, name) => {
  const [project, elsewhere] = [scratchFolder(), scratchFolder()];
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(resolve('.'), join(project, 'node_modules/labelproof'));
  const stdin = { contents: code, resolveDir: project, loader: 'ts' };
  await build({ stdin, bundle: true, platform: 'node', format, outfile: join(project, name), logLevel: 'error' });
  const { stdout, stderr } = run(process.execPath, [join(project, name)], { cwd: elsewhere });
  expect([stdout, stderr]).toEqual(['004400000000016\n004400000000024\n', '']);

  writeFileSync(join(elsewhere, name), readFileSync(join(project, name)));
  const alone = run(process.execPath, [name], { cwd: elsewhere, env: { PATH: process.env.PATH } });
  expect(alone.stderr).toContain('Install labelproof where the bundle runs.');
});

test('the browser build carries the licences of what is inside it', () => {
  expect(readFileSync('dist/browser/LICENSES.txt', 'utf8')).toMatch(/==== bwip-js .*==== pdfkit .*==== zxing-wasm /s);
});
