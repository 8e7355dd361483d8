// Every symbology is read back by programs that are not ours: zxing-cpp, and zbar where it knows the symbology.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import { grid, gs1, gtin, hibc, imei, plain } from '../../src/index.js';
import { renderLabel, renderSheet, renderSymbol } from '../../src/label/index.js';
import { proof } from '../../src/proof/index.js';
import { BARCODES, SYMBOLOGIES } from '../../symbologies/table.js';
import { run, scratchFolder } from '../support/files.js';
import { greyOf, inkBox, PICTURES } from '../support/pictures.js';

const wasm = readFileSync(createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm'));
prepareZXingModule({ overrides: { wasmBinary: wasm } });

const pngOf = (picture) =>
  picture.width
    ? sharp(picture.data, { raw: { width: picture.width, height: picture.height, channels: 4 } })
        .png()
        .toBuffer()
    : picture;
/** Left to itself, it would take the `+A` of a HIBC code for the full-ASCII form of `a`. */
const byZxing = (png, format) =>
  readBarcodes(png, { textMode: 'Plain', formats: format ? [format === 'Code39' ? 'Code39Std' : format] : [] });
function byZbar(png) {
  const file = join(scratchFolder(), 'label.png');
  writeFileSync(file, png);
  return run('zbarimg', ['-q', '--raw', '--nodbus', '-Supca.enable', '-Supce.enable', file]).stdout.trimEnd();
}

const phone = imei.verify('004400001234564');
const donor = grid.build({ ion: '9991', rdi: '0120704332016' });
const item = gtin.verify('9521234543213');
const udi = gs1.verify('(01)09521234543213(10)A%1(21)7');
const device = hibc.verify(hibc.build({ lic: 'A999', productNumber: 'X1', unitOfMeasure: '0' }).payload);

/** The identifier, what zbar prints or null if it lacks the symbology, and what zxing-cpp gives if that differs. */
const CASES = {
  code128: [item, '0109521234543213'],
  datamatrix: [item, null, '0109521234543213'],
  qrcode: [udi, udi.payload],
  aztec: [device, null, device.payload],
  pdf417: [phone, null, phone.payload],
  ean13: [item, '9521234543213'],
  ean8: [gtin.verify('95200002'), '95200002'],
  upca: [gtin.verify('012345000058'), '012345000058', '0012345000058'],
  upce: [gtin.verify('012345000058'), '01234558', '0012345000058'],
  code39: [device, device.payload],
  code93: [plain.verify('Box 7/a+$%'), 'Box 7/a+$%'],
  codabar: [plain.verify('A40156B'), 'A40156B'],
  itf: [item, '09521234543213'],
  databar: [item, '0109521234543213'],
  'databar-expanded': [udi, udi.payload],
};

describe.each(BARCODES)('%s on the default template', (symbology) => {
  const [identifier, zbarText, zxingText = zbarText] = CASES[symbology];
  test.each(['png', 'pdf', 'zpl'])('is read from %s by zxing-cpp and zbar', async (format) => {
    const options = { symbology, format, proof: format === 'png' ? proof : undefined };
    const png = await pngOf(await PICTURES[format](await renderLabel(identifier, options)));
    const reads = await byZxing(png, SYMBOLOGIES[symbology].zxingFormat);
    expect(reads.map(({ text }) => text)).toEqual([zxingText]);
    if (zbarText !== null) expect(byZbar(png)).toBe(zbarText);
  });
});

const symbolRead = async (identifier, options) =>
  (await byZxing(await renderSymbol(identifier, { format: 'png', ...options })))[0];

test.each(['qrcode', 'aztec', 'pdf417'])('%s holds any text, and names its character set', (symbology) =>
  fc.assert(
    fc.asyncProperty(fc.stringMatching(/^[a-zA-Z0-9]([\^%(é日 ]|FNC1|[A-Z0-9]){0,20}\^$/), async (text) => {
      const read = await symbolRead(plain.verify(text), { symbology });
      expect([read.text, read.hasECI]).toEqual([text, /[é日]/.test(text)]);
    }),
    { numRuns: 15 },
  ),
);

test.each([
  ['qrcode', ']Q3'],
  ['databar-expanded', ']e0'],
])('%s marks GS1 data, and keeps its separators', async (symbology, aim) => {
  for (const text of ['(10)AB%%C(21)%', '(3103)001234(15)301231', '(3922)995(240)a/b(8008)3001011230', '(10)A(B']) {
    const identifier = gs1.verify(`(01)99521234543216${text}`);
    expect(await symbolRead(identifier, { symbology })).toMatchObject({
      text: identifier.payload,
      symbologyIdentifier: aim,
    });
  }
});

test.each(['L', 'M', 'Q', 'H'])('a QR Code has the error level %s when asked', async (errorLevel) => {
  expect(JSON.parse((await symbolRead(phone, { symbology: 'qrcode', errorLevel })).extra).ECLevel).toBe(errorLevel);
});

test.each([
  ['rectangle', '12x26'],
  ['dmre', '8x48'],
])('a Data Matrix of the shape %s is %s', async (shape, size) => {
  const identifier = shape === 'dmre' ? plain.verify('12'.repeat(17)) : donor;
  const read = await symbolRead(identifier, { shape });
  expect([read.text, JSON.parse(read.extra).Version]).toEqual([identifier.payload, size]);
});

const rowOf = ({ data, width }, y) =>
  Array.from(data.subarray(y * width, (y + 1) * width), (grey) => +(grey < 128)).join('');

test.each([
  [undefined, 12],
  [2.5, 10],
  [2, 8],
])('at a ratio of %s, wide bars of Code 39 are %i dots to the narrow 4', async (ratio, wide) => {
  const png = await renderSymbol(device, { symbology: 'code39', format: 'png', moduleWidth: 0.34, ratio });
  const widths = rowOf(await greyOf(png), 40)
    .match(/1+|0+/g)
    .map((dots) => dots.length);
  expect([widths[0], widths.at(-1), new Set(widths.slice(1, -1))]).toEqual([40, 40, new Set([4, wide])]);
  expect((await byZxing(png, 'Code39'))[0].text).toBe(device.payload);
});

test('an EAN-13 has its quiet zones, guards five modules longer, and its first digit on the left', async () => {
  const image = await greyOf(await renderSymbol(item, { symbology: 'ean13', format: 'png' }));
  const foot = (2 + 69) * 4;
  expect(rowOf(image, foot - 1)).toMatch(/^0{44}1.{378}10{44}$/);
  expect(rowOf(image, foot)).toMatch(/^0{44}1{4}0{4}1{4}0{172}1{4}0{4}1{4}0{172}1{4}0{4}1{4}0{44}$/);
  expect(inkBox(image, { left: 44, right: 48, top: 0, bottom: image.height }).bottom).toBe(foot + 20);
  expect(inkBox(image, { left: 0, right: 44, top: 0, bottom: image.height }).top).toBeGreaterThan(foot);
  const svg = await renderSymbol(item, { symbology: 'ean13' });
  expect(Array.from(svg.matchAll(/aria-label="(\d)"/g), ([, digit]) => digit).join('')).toBe(item.value);
});

test('an ITF-14 has bearer bars that touch its bars and span its quiet zones', async () => {
  const image = await greyOf(await renderSymbol(item, { symbology: 'itf', format: 'png' }));
  const rows = Array.from({ length: image.height }, (_, y) => rowOf(image, y));
  const kinds = rows.map((row) => (!row.includes('0') ? 'B' : row.includes('1') ? '|' : ' '));
  expect(kinds.join('')).toMatch(/^ +B{18}\|+B{18} +$/);
});

test.each([90, 180, 270])('an EAN turned by %i degrees passes its proof', async (rotate) => {
  const png = await renderLabel(item, { format: 'png', rotate, proof, dpi: 203 });
  expect(byZbar(png)).toBe(item.value);
});

test.each([
  [donor, { symbology: 'qrcode' }, 'ISBT 128 does not allow it. These would do: code128, datamatrix.'],
  [
    device,
    { symbology: 'pdf417' },
    'HIBC does not allow it. These would do: code128, datamatrix, qrcode, aztec, code39.',
  ],
  [udi, { symbology: 'ean13' }, 'nothing else. These would do: code128, datamatrix, qrcode, databar-expanded.'],
  [phone, { symbology: 'itf' }, 'an even number of digits'],
  [item, { symbology: 'upca' }, 'a GTIN of 12 digits'],
  [gtin.verify('95200002'), { symbology: 'ean13' }, 'ean8'],
  [gtin.verify('012345678905'), { symbology: 'upce' }, 'upca'],
  [plain.verify('9521234543214'), { symbology: 'ean13' }, 'a GTIN of 13 digits'],
  [plain.verify('lower'), { symbology: 'code39' }, 'It takes capitals'],
  [plain.verify('x'.repeat(90)), { symbology: 'datamatrix', shape: 'rectangle' }, 'too many with the shape rectangle'],
  [phone, { symbology: 'qr' }, 'symbology must be one of code128, datamatrix, qrcode'],
  [phone, { symbology: 'code128', errorLevel: 'H' }, 'errorLevel is for the symbology qrcode.'],
  [phone, { shape: 'dmre' }, 'shape is for the symbology datamatrix, which the template imei lacks.'],
])('a refusal says why: %#', (identifier, options, message) =>
  expect(renderLabel(identifier, options)).rejects.toThrow(message),
);

const formatsOn = async (label, options) =>
  (await byZxing(await renderLabel(label, { format: 'png', proof, ...options }))).map(({ format }) => format).sort();

test('a choice leaves one symbol of a donor, changes both IMEIs, and keeps the EAN of a carton', async () => {
  expect(await formatsOn(donor, { symbology: 'datamatrix' })).toEqual(['DataMatrix']);
  expect(await formatsOn(donor, { symbology: 'code128' })).toEqual(['Code128']);
  const carton = { identifier: phone, columns: { imei2: '004400001234572', EAN: item.value } };
  expect(await formatsOn(carton, {})).toEqual(['Code128', 'EAN13']);
  expect(await formatsOn(carton, { template: 'imei-dual', symbology: 'code93' })).toEqual([
    'Code93',
    'Code93',
    'EAN13',
  ]);
});

test("bars that a device's default template has no room for go across a wider one, with its marks", async () => {
  expect(await renderLabel(udi, { symbology: 'code128' })).toContain('aria-label="LOT"');
  await expect(renderSheet([udi, udi], { symbology: 'code128', proof })).resolves.toBeInstanceOf(Uint8Array);
  await expect(renderLabel(udi, { symbology: 'code128', stock: '30x20' })).rejects.toThrow('It would fit on');
});

test("a template's own settings are kept", async () => {
  const png = await renderLabel(phone, {
    template: 'test/fixtures/version-1/symbol-settings.json',
    format: 'png',
    proof,
  });
  const reads = Object.fromEntries(
    (await byZxing(png)).map(({ format, extra }) => [format, JSON.parse(extra || '{}')]),
  );
  expect(reads).toMatchObject({ QRCode: { ECLevel: 'H' }, DataMatrix: { Version: '8x32' }, Code39: {} });
});
