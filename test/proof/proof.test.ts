import fc from 'fast-check';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { grid, imei, series } from '../../src/index.js';
import { renderLabel, renderSheet, renderSymbol } from '../../src/label/index.js';
import { proof, ProofError } from '../../src/proof/index.js';
import { scan } from '../../src/scan/index.js';

const donor = grid.build({ ion: '9991', rdi: '0120704332016' });
const templateOf = (...elements) => ({
  version: 1,
  name: 'test',
  size: { width: 60, height: 30 },
  margin: 0,
  elements,
});
const bars = { type: 'symbol', symbology: 'code128', align: 'left', height: 10 };
const matrix = { type: 'symbol', symbology: 'datamatrix', align: 'left', valign: 'top' };

test.each([203, 300, 600])('sound labels pass at %i dpi, and come out the same', async (dpi) => {
  const donors = [...series(donor, 3)];
  expect(await renderSheet(donors, { dpi, format: 'zpl', proof })).toBe(
    await renderSheet(donors, { dpi, format: 'zpl' }),
  );
  for (const rotate of [90, 180, 270]) await renderLabel(donor, { dpi, rotate, proof });
  for (const symbology of ['code128', 'datamatrix']) await renderSymbol(donor, { dpi, symbology, proof });
});

test.each([
  [
    'a line in the quiet zone',
    [bars, { type: 'line', x: 0.4, width: 0, height: 10 }],
    /Code 128 symbol at 2.5, 0 mm has ink in its quiet zone of 10/,
  ],
  [
    'a line beside a matrix',
    [matrix, { type: 'line', y: 0.65, lineWidth: 0.1 }],
    /Data Matrix .* ink in its quiet zone of 1 module/,
  ],
  ['a line across the bars', [bars, { type: 'line', x: 5, y: 1, width: 30 }], /another element printed over it/],
  ['modules of one dot', [{ ...bars, moduleWidth: 0.1, minModuleWidth: 0.1 }], /modules of one dot/, 203],
  [
    'narrow modules',
    [{ ...matrix, moduleWidth: 0.17, minModuleWidth: 0.17 }],
    /modules of 0.169 mm, and needs 0.25/,
    600,
  ],
])('%s fails, although a reader forgives it', async (_name, elements, message, dpi = 300) => {
  const options = { template: templateOf(...elements), format: 'png', dpi };
  expect(await scan(await renderLabel(donor, options))).toMatchObject([{ text: donor.payload }]);
  const attempt = renderLabel(donor, { ...options, proof });
  await expect(attempt).rejects.toThrow(ProofError);
  await expect(attempt).rejects.toThrow(message);
});

test('a covered symbol cannot be read, and the label is named', async () => {
  const template = templateOf(bars, { type: 'box', fill: true, x: 10, width: 15, when: 'columns.cover' });
  const labels = [donor, { identifier: donor, columns: { cover: 'yes' } }];
  await expect(renderSheet(labels, { template, proof })).rejects.toThrow(/^Label 2: .*cannot be read/);
});

test.each([
  [{ text: '004400001234572' }, /reads as other text/],
  [{ gs1: true }, /lacks the FNC1/],
])('what is read is compared with what was meant: %j', async (change, message) => {
  const misled = (label) => proof({ ...label, symbols: label.symbols.map((symbol) => ({ ...symbol, ...change })) });
  await expect(renderLabel(imei.verify('004400001234564'), { proof: misled })).rejects.toThrow(message);
});

/** Proves the label with the module at a symbol's middle turned over, as a faulty encoder would have drawn it. */
const withWrongModule = (label) => {
  const { image, symbols } = label;
  const [{ area, moduleDots, symbology }] = symbols;
  const middle = (length) => Math.floor(length / moduleDots / 2) * moduleDots;
  const [top, height] = symbology.startsWith('code')
    ? [0, area.height]
    : [middle(area.height) + moduleDots, moduleDots];
  for (let y = area.y + top; y < area.y + top + height; y++) {
    for (let x = 0; x < moduleDots; x++) image.data[y * image.width + area.x + middle(area.width) + x] ^= 255;
  }
  return proof(label);
};

test.each(['datamatrix', 'qrcode', 'code128', 'code39'])('one wrong module of a %s is caught', async (symbology) => {
  await expect(renderSymbol(imei.verify('004400001234564'), { symbology, proof: withWrongModule })).rejects.toThrow(
    symbology.startsWith('code') ? /cannot be read/ : /damaged modules/,
  );
});

test('within its zones, a proof is given the very dots of the PNG, wherever text and lines lie', async () => {
  const place = fc.record({ x: fc.integer({ min: 0, max: 35 }), y: fc.integer({ min: 0, max: 20 }) });
  await fc.assert(
    fc.asyncProperty(place, place, fc.constantFrom(0, 90, 180, 270), async (text, line, rotate) => {
      const template = templateOf(
        { ...matrix, x: 15, y: 8, width: 12, height: 12 },
        { type: 'text', text: 'Åg j', size: 10, width: 10, height: 10, rotate, ...text },
        { type: 'line', width: 9, ...line },
      );
      let given;
      const png = await renderLabel(donor, { template, format: 'png', proof: async (label) => void (given = label) });
      const { x: left, y: top, width, height } = given.symbols[0].zone;
      const zoneOf = (image) => image.extract({ left, top, width, height }).toColourspace('b-w').raw().toBuffer();
      const drawn = sharp(given.image.data, { raw: { ...given.image, channels: 1 } });
      expect((await zoneOf(drawn)).equals(await zoneOf(sharp(png)))).toBe(true);
    }),
    { numRuns: 60 },
  );
});

test('proof: true is not taken for a proof', async () => {
  await expect(renderLabel(donor, { proof: true })).rejects.toThrow(/from 'labelproof\/proof'/);
});
