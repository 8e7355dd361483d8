// The package's declarations, for import and for require, from one run of the compiler. tsup would run it for each entry.
import { execFileSync } from 'node:child_process';
import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';

const { exports: subpaths } = JSON.parse(readFileSync('package.json', 'utf8'));
const emitted = mkdtempSync(join(tmpdir(), 'labelproof-types-'));
try {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = [
    '--noEmit',
    'false',
    '--noCheck',
    '--declaration',
    '--emitDeclarationOnly',
    '--rootDir',
    '.',
    '--outDir',
    emitted,
  ];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' });

  const declarationOf = (subpath) =>
    [join(emitted, 'src/entries', `${subpath}.d.ts`), join(emitted, 'src', subpath, 'index.d.ts')].find(existsSync);
  const typed = Object.keys(subpaths).filter((subpath) => JSON.stringify(subpaths[subpath]).includes('.d.ts'));
  const input = Object.fromEntries(typed.map((subpath) => [subpath.slice(2) || 'index', declarationOf(subpath)]));
  // The types that it warns of are only extended by exported ones, so no inferred type of a user's needs their names.
  const onwarn = (warning, warn) => warning.message.includes('private shared type') || warn(warning);
  const bundle = await rollup({ input, plugins: [dts()], external: /^[\w@][^\\]*$/, onwarn });
  for (const ending of ['d.ts', 'd.cts']) {
    const chunkFileNames = ({ name }) => `${name.replace(/\.d$/, '')}-[hash].${ending}`;
    await bundle.write({ dir: 'dist', entryFileNames: `[name].${ending}`, chunkFileNames });
  }
  // Text, since the compiler would drop its comments, and with them what lets it stand where React is missing.
  appendFileSync('dist/camera.d.ts', readFileSync('src/camera/element/react-jsx.d.ts.txt'));
} finally {
  rmSync(emitted, { recursive: true, force: true });
}
