// Users keep templates and stocks like these. Never edit the fixtures or redraw their pictures: add new ones.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { verify } from '../../src/index.js';
import { renderLabel, renderSheet } from '../../src/label/index.js';
import { proof } from '../../src/proof/index.js';
import { scan } from '../../src/scan/index.js';
import { pdfPages } from '../support/pdf.js';
import { greyOf } from '../support/pictures.js';

const fixture = (name) => `test/fixtures/version-1/${name}`;
const IMEI = '004400001234564';
const device = {
  identifier: verify('(01)09521234543213(17)351231(10)LOT42', { referenceDate: '2030-01-01' }),
  columns: { 'Product name': 'Infusion pump with a long name', serial: 'SN001', modem: IMEI },
};

test.each([
  ['every-member', undefined, device, [device.identifier.payload, '0109521234543213', IMEI, 'BOX-SN001']],
  ['defaults', 'sheet-stock', verify(IMEI), [IMEI, IMEI]],
  ['defaults', 'roll-stock', verify(IMEI), [IMEI, IMEI]],
  ['defaults', 'continuous-stock', verify(IMEI), [IMEI, IMEI]],
])('%s on %s still prints as it did', async (template, stock, label, texts) => {
  const start = stock?.match(/roll|continuous/) ? 1 : 4;
  const files = { template: fixture(`${template}.json`), stock: stock && fixture(`${stock}.json`) };
  const [page] = await pdfPages(await renderSheet([label], { ...files, start, proof }));
  expect((await scan(page)).map(({ text }) => text).sort()).toEqual(texts.sort());

  const before = await greyOf(fixture(`${stock ?? template}.png`));
  expect([page.width, page.height]).toEqual([before.width, before.height]);
  let [ink, changed] = [0, 0];
  for (let index = 0; index < before.data.length; index++) {
    if (before.data[index] < 128) ink++;
    if (Math.abs(before.data[index] - page.data[4 * index + 1]) > 128) changed++;
  }
  expect(changed / ink).toBeLessThan(0.002);
});

test('colours, marks and fallback fonts still print as they did', async () => {
  const png = await renderLabel(device, { template: fixture('color-and-marks.json'), format: 'png', proof });
  const [now, before] = [await greyOf(png), await greyOf(fixture('color-and-marks.png'))];
  expect(now.data.filter((grey, index) => Math.abs(grey - before.data[index]) > 8).length).toBe(0);
});

test('the fixtures use every member of the format', () => {
  const keysIn = (value, isWanted = true, wanted = () => true) =>
    Object.entries(typeof value === 'object' && value ? value : {}).flatMap(([key, inner]) => [
      ...(isWanted ? [key] : []),
      ...keysIn(inner, wanted(key), wanted),
    ]);
  const json = (path) => JSON.parse(readFileSync(path, 'utf8'));
  const members = keysIn(json('templates/template.schema.json'), false, (key) => key === 'properties');
  const used = ['every-member', 'symbol-settings', 'round-across-stock', 'color-and-marks'].flatMap((name) =>
    keysIn(json(fixture(`${name}.json`))),
  );
  expect(members.length).toBeGreaterThan(50);
  expect(members.filter((member) => !used.includes(member))).toEqual([]);
});
