import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { browserCost, ENTRIES, nodeCost } from '../../scripts/entry-costs.mjs';
import { run, scratchFolder } from '../support/files.js';

async function bundle(contents) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
    logLevel: 'error',
  });
  return {
    code: outputFiles[0].text,
    gzipped: gzipSync(outputFiles[0].contents).length,
    inputs: Object.keys(metafile.inputs),
  };
}

test('imei alone bundles to under 4 kB gzipped', async () => {
  const { gzipped } = await bundle("import { imei } from 'labelproof'; console.log(imei.verify(location.hash));");
  expect(gzipped).toBeLessThan(4000);
});

test('the table of GS1 comes only with a scheme that needs it', async () => {
  const hasTable = async (name) =>
    (await bundle(`import { ${name} } from 'labelproof'; console.log(${name}.verify(location.hash));`)).code.includes(
      'NET WEIGHT',
    );
  expect(await Promise.all(['imei', 'grid', 'gtin', 'gs1'].map(hasTable))).toEqual([false, false, false, true]);
});

test('the main entry has no dependency', async () => {
  const { inputs } = await bundle("export * from 'labelproof';");
  expect(inputs.filter((path) => path.includes('node_modules'))).toEqual([]);
});

// Kilobytes, a little above what docs/benchmarks.md states: gzipped for a browser, at once and at most, and read by Node.
const BUDGETS = {
  labelproof: [80, 80, 360],
  'labelproof/checks': [8, 8, 35],
  'labelproof/label': [310, 750, 1450],
  'labelproof/scan': [100, 620, 450],
  'labelproof/detector': [20, 560, 90],
  'labelproof/camera': [100, 480, 260],
  'labelproof/proof': [20, 540, 90],
  'labelproof/lists': [120, 240, 480],
  'labelproof/messages': [12, 12, 40],
  'labelproof/fec': [16, 16, 55],
  'labelproof/sampling': [2, 2, 8],
  'labelproof/printers': [null, null, 55],
  'labelproof/register': [null, null, 360],
};
const PACKAGES_AT_START = {
  'labelproof/label': ['dfa', 'fontkit', 'restructure', 'svgpath', 'unicode-properties', 'unicode-trie', 'valibot'],
  'labelproof/lists': ['csv-parse'],
};

test.each(ENTRIES)('%s keeps to its budget', async (entry) => {
  const [atOnce, all, inNode] = BUDGETS[entry];
  const browser = await browserCost(entry);
  if (all === null) expect(browser).toBeNull();
  else {
    expect(browser.atOnce).toBeLessThanOrEqual(atOnce);
    expect(browser.all).toBeLessThanOrEqual(all);
  }
  const { kilobytes, packages } = nodeCost(entry);
  expect(kilobytes).toBeGreaterThan(0);
  expect(kilobytes).toBeLessThanOrEqual(inNode);
  expect(packages).toEqual(PACKAGES_AT_START[entry] ?? []);
});

test('labelproof verify loads no renderer or decoder', () => {
  const folder = scratchFolder();
  const hooks = join(folder, 'hooks.mjs');
  writeFileSync(
    hooks,
    `import { writeSync } from 'node:fs';
    export function load(url, context, next) { writeSync(2, url + '\\n'); return next(url, context); }`,
  );
  const register = `data:text/javascript,import { register } from 'node:module'; register('${pathToFileURL(hooks)}');`;
  const { status, stderr } = run(process.execPath, [
    '--import',
    register,
    resolve('dist/cli.js'),
    'verify',
    '004400001234564',
  ]);
  expect(status).toBe(0);
  expect([...new Set(stderr.match(/(?<=node_modules\/)[^/]+/g))]).toEqual(['commander']);
});
