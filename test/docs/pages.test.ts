import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { verify } from '../../src/index.js';
import { renderSheet } from '../../src/label/index.js';
import { proof } from '../../src/proof/index.js';
import { loadSite } from '../../src/server/kiosk/site.js';
import { configured } from '../kiosk/site.js';
import { pdfPages } from '../support/pdf.js';
import { BLOCKS, blocksIn } from './examples.js';

test('every example is in a language that a test runs', () => {
  expect([...new Set(BLOCKS.map(({ language }) => language))].sort()).toEqual(['html', 'js', 'json', 'sh', 'ts']);
});

test('every JSON example is JSON', () => {
  for (const { place, code } of blocksIn('json')) expect(() => JSON.parse(code), place).not.toThrow();
});

const isDeclaration = ({ code }) => 'parts' in JSON.parse(code);
const designs = blocksIn('json').filter(({ place }) => place.startsWith('docs/templates.md'));
/** Stands in for the font files that an example tells the reader to bring. */
const FONT = `data:font/ttf;base64,${readFileSync('node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf', 'base64')}`;
const isKiosk = ({ place }) => place.startsWith('docs/kiosk.md');

test.each(blocksIn('json').filter(isKiosk))('$place configures a kiosk', async ({ code }) => {
  const config = JSON.parse(code);
  expect((await loadSite(`${configured(config)}/kiosk.json`)).schemes).toEqual(config.schemes);
});

test.each(blocksIn('json').filter(isDeclaration))('$place is the sample declaration', ({ code }) => {
  expect(JSON.parse(code)).toEqual(JSON.parse(readFileSync('samples/tube.json', 'utf8')));
});

test.each(designs)('$place is a template, a part of one or a stock, and prints', async ({ code }) => {
  const [whole, json] = [designs[0].code, code].map((text) => JSON.parse(text.replace(/\w+\.ttf/g, FONT)));
  const options = json.label
    ? { template: whole, stock: json }
    : { template: json.type ? { ...whole, elements: [json] } : { ...whole, ...json } };
  const label = { identifier: verify('004400001234564'), columns: { model: 'Pocket 7', lot: 'L-42' } };
  const [{ text }] = await pdfPages(await renderSheet([label], { ...options, proof }), 72);
  expect(text).toContain(json.type ? 'L-42' : 'Pocket 7');
});
