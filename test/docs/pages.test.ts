import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { verify } from '../../src/index.js';
import { renderSheet } from '../../src/label/index.js';
import { proof } from '../../src/proof/index.js';
import { pdfPages } from '../support/pdf.js';
import { BLOCKS, blocksIn, PAGES } from './examples.js';

test('every example is in a language that a test runs', () => {
  expect([...new Set(BLOCKS.map(({ language }) => language))].sort()).toEqual(['html', 'js', 'json', 'sh', 'ts']);
});

const isDeclaration = ({ code }) => 'parts' in JSON.parse(code);
const designs = blocksIn('json').filter((block) => !isDeclaration(block));

test.each(blocksIn('json').filter(isDeclaration))('$place is the sample declaration', ({ code }) => {
  expect(JSON.parse(code)).toEqual(JSON.parse(readFileSync('samples/tube.json', 'utf8')));
});

test.each(designs)('$place is a template, a part of one or a stock, and prints', async ({ code }) => {
  const [whole, json] = [designs[0].code, code].map((text) => JSON.parse(text));
  const options = json.label
    ? { template: whole, stock: json }
    : { template: json.type ? { ...whole, elements: [json] } : { ...whole, ...json } };
  const label = { identifier: verify('004400001234564'), columns: { model: 'Pocket 7', lot: 'L-42' } };
  const [{ text }] = await pdfPages(await renderSheet([label], { ...options, proof }), 72);
  expect(text).toContain(json.type ? 'L-42' : 'Pocket 7');
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const anchorsOf = (path) =>
    readFileSync(path, 'utf8')
      .match(/^#+ .*/gm)
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/^#+ |[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const prose = readFileSync(page, 'utf8').replace(/^```.*?^```$/gms, '');
  const broken = [...prose.matchAll(/(?:\]\(|src=")([^)"#]*)(?:#([^)]*))?[)"]/g)].filter(([, file, anchor]) => {
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
