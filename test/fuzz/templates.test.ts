import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'vitest';
import { IdentifierError, verify } from '../../src/index.js';
import { LabelError, renderAlignment, renderLabel, renderSheet } from '../../src/label/index.js';
import { fuzz, FUZZ_TIMEOUT, mutated, unlessRefused } from './mutate.js';

const json = (path) => JSON.parse(readFileSync(path, 'utf8'));
const SAMPLES = json('samples/labels.json');
const VALUES = [
  ...[0, -1, 0.001, 0.1, 1, 2, 90, 270, 1500, 1e9, null, true, [], {}, '', '0%', '999%', '50% - 40', '100% + 9'],
  ...['{value}', '{fields}', '{columns.x:DD}', '{a', 'toString', 'constructor', 'M0 0L1e999 5', 'M0 0A9 0 9 1 1 0 0'],
  ...['code128', 'datamatrix', 'words', 'anywhere', 'white', 'down', 'right', 'ocr-b', '../x.png', 'data:;base64,AA'],
];
const MEMBERS =
  'x y width height rotate when flow wrap minSize radius fill moduleWidth minModuleWidth text margin'.split(' ');

const placesIn = (value) =>
  typeof value === 'object' && value
    ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
    : [];

function mutate(root, random) {
  for (let changes = 1 + random.below(2); changes > 0; changes--) {
    const places = placesIn(root);
    const [owner, key] = random.pick(places);
    const [donor, donorKey] = random.pick(places);
    const old = owner[key];
    const near =
      typeof old === 'number' ? old * random.between(0, 2) : typeof old === 'string' ? mutated(old, random) : 0;
    const value = structuredClone(random.pick([near, near, random.pick(VALUES), donor[donorKey]]));
    if (random.below(8) === 0) Reflect.deleteProperty(owner, key);
    else owner[random.below(4) === 0 ? random.pick(MEMBERS) : key] = value;
  }
  return JSON.parse(JSON.stringify(root));
}

test('a changed template gives a label with sound numbers, or a LabelError', FUZZ_TIMEOUT, () =>
  fuzz(500, async (random, note) => {
    const name = random.pick(Object.keys(SAMPLES));
    const template = mutate(json(`templates/${name}.json`), random);
    const columns = { ...SAMPLES[name].columns };
    for (const key of Object.keys(columns)) if (random.below(4) === 0) columns[key] = mutated(columns[key], random);
    const format = random.pick(['svg', 'svg', 'svg', 'pdf', 'zpl']);
    note({ format, columns, template });
    const label = { identifier: verify(SAMPLES[name].text), columns };
    const output = await unlessRefused([LabelError, IdentifierError], () =>
      renderLabel(label, { template, format, dpi: 203 }),
    );
    if (typeof output === 'string') assert.doesNotMatch(output, /NaN|Infinity|undefined/);
  }),
);

test('a font with changed bytes gives a label, or a LabelError', FUZZ_TIMEOUT, () =>
  fuzz(60, async (random, note) => {
    const font = readFileSync('fonts/OCRB.otf');
    const places = Array.from({ length: 1 + random.below(40) }, () => random.below(font.length));
    for (const place of note(places)) font[place] = random.below(256);
    const template = {
      ...json('templates/imei.json'),
      fonts: { 'mono-bold': `data:;base64,${font.toString('base64')}` },
    };
    const options = { template, format: random.pick(['svg', 'pdf']) };
    const output = await unlessRefused([LabelError], () => renderLabel(verify(SAMPLES.imei.text), options));
    if (typeof output === 'string') assert.doesNotMatch(output, /NaN|Infinity/);
  }),
);

test('a changed stock gives pages, or a LabelError', FUZZ_TIMEOUT, () =>
  fuzz(60, async (random, note) => {
    const stock = note(mutate(random.pick(json('templates/stocks.json')), random));
    const render = random.pick([
      () => renderSheet([verify(SAMPLES.imei.text)], { stock }),
      () => renderAlignment(stock),
    ]);
    const pdf = await unlessRefused([LabelError], render);
    if (pdf) assert.ok(/MediaBox ?\[0 0 [\d.]+ [\d.]+\].*%%EOF\s*$/s.test(Buffer.from(pdf).toString('latin1')));
  }),
);
