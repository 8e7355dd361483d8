import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { defineConfig, type Options } from 'tsup';
import { licences } from './scripts/licences.js';
import { UNBUNDLED, unbundled, writeStandIns } from './scripts/unbundled.js';

execFileSync(process.execPath, ['scripts/build-kernels.mjs'], { stdio: 'inherit' });

type Targets = Record<string, string | { default: string }>;
const { exports: subpaths } = JSON.parse(readFileSync('package.json', 'utf8')) as { exports: Record<string, Targets> };

/** An entry that gathers several layers is in src/entries. */
function sourceOf(subpath: string): string {
  const gathering = join('src/entries', `${subpath}.ts`);
  return existsSync(gathering) ? gathering : join('src', subpath, 'index.ts');
}

/** The source of each subpath in package.json that has a target under `condition`. */
function entriesFor(condition: string): Record<string, string> {
  const names = Object.keys(subpaths).filter(
    (subpath) => typeof subpaths[subpath] === 'object' && subpaths[subpath][condition],
  );
  return Object.fromEntries(names.map((subpath) => [subpath.slice(2) || 'index', sourceOf(subpath)]));
}

// As entries, the schemes land in chunks of their own, so a bundler drops the unused ones with their tables.
const schemeEntries = Object.fromEntries(
  readdirSync('src/identifiers', { withFileTypes: true })
    .map((entry) => [
      entry.name.replace(/\.ts$/, ''),
      join('src/identifiers', entry.name, entry.isDirectory() ? 'index.ts' : ''),
    ])
    .filter(([, source]) => existsSync(source))
    .map(([name, source]) => [`identifiers/${name}`, source]),
);

/** In the browser build, `name.browser.ts` stands in for `name.ts`. */
const browserVariants: NonNullable<Options['esbuildPlugins']>[number] = {
  name: 'browser-variants',
  setup(build) {
    build.onResolve({ filter: /^\..*\.js$/ }, ({ resolveDir, path }) => {
      const variant = resolve(resolveDir, path.replace(/\.js$/, '.browser.ts'));
      return existsSync(variant) ? { path: variant } : undefined;
    });
  },
};

/** The kiosk imports the package by name, as any app would. Its bundle loads the browser build that lies beside it. */
const packageBeside: typeof browserVariants = {
  name: 'package-beside',
  setup(build) {
    build.onResolve({ filter: /^labelproof(\/\w+)?$/ }, ({ path }) => ({
      path: `./${path.split('/')[1] ?? 'index'}.js`,
      external: true,
    }));
  },
};

/** The table of symbologies leads to their encoders, which a worker that only reads never calls. */
const withoutEncoders: typeof browserVariants = {
  name: 'without-encoders',
  setup(build) {
    build.onLoad({ filter: /[\\/]bwip-js[\\/]/ }, () => ({ contents: 'export default {};' }));
  },
};

function copyBrowserAssets(): void {
  const wasm = createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm');
  copyFileSync(wasm, 'dist/browser/zxing_reader.wasm');
  copyFileSync('models/ocr-b.bin', 'dist/browser/ocr-b.bin');
  for (const file of readdirSync('fonts')) copyFileSync(join('fonts', file), join('dist/browser', file));
  // Sites copy the kiosk from this place in the installed package.
  for (const folder of ['kiosk', 'shared']) {
    rmSync(`samples/${folder}`, { recursive: true, force: true });
    cpSync(`apps/${folder}`, `samples/${folder}`, { recursive: true });
  }
}

const common: Options = { target: 'es2022', splitting: true, removeNodeProtocol: false, silent: true };
// tsup would mark them external under their own names before the plugin sees them.
const forNode: Options = {
  ...common,
  noExternal: UNBUNDLED.map((name) => new RegExp(`^${name}$`)),
  esbuildPlugins: [unbundled],
};
const library = entriesFor('import');
const camera = 'src/camera/index.ts';

// With its dependencies inside, so that a plain <script type="module"> can load it.
const browser: Options = {
  ...common,
  outDir: 'dist/browser',
  format: 'esm',
  platform: 'browser',
  noExternal: [/./],
  minify: true,
  esbuildPlugins: [browserVariants, packageBeside, licences],
};

export default defineConfig([
  {
    ...forNode,
    entry: { ...library, ...schemeEntries, installed: 'src/platform/installed.ts' },
    format: 'esm',
    onSuccess: async () => writeStandIns(),
  },
  // Apart from the library, whose many small chunks would each add to the start of every command.
  {
    ...common,
    entry: { cli: 'src/cli/main.ts', 'server-worker': 'src/server/worker.ts', 'scan-worker': 'src/scan/worker.ts' },
    format: 'esm',
    esbuildOptions: (options) => void (options.chunkNames = 'cli/[name]-[hash]'),
  },
  { ...forNode, entry: library, format: 'cjs', shims: true },
  {
    ...browser,
    entry: {
      ...entriesFor('browser'),
      index: 'src/index.ts',
      messages: 'src/messages/index.ts',
      camera,
      kiosk: 'apps/kiosk/main.ts',
      studio: 'apps/studio/main.tsx',
    },
    onSuccess: async () => copyBrowserAssets(),
  },
  // One file with no imports: bundlers turn a worker into a classic script, which cannot load chunks.
  {
    ...browser,
    entry: { 'camera-worker': 'src/camera/worker.ts', 'kiosk-offline': 'apps/kiosk/offline-worker.ts' },
    splitting: false,
    esbuildPlugins: [browserVariants, withoutEncoders],
  },
]);
