import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import bwip from 'bwip-js';
import sharp from 'sharp';
import { expect, test, vi } from 'vitest';
import { verify } from '../../src/index.js';
import { renderLabel } from '../../src/label/index.js';
import { ImageError, scan } from '../../src/scan/index.js';
import { scratchFolder } from '../support/files.js';
import { tiffOf } from '../support/tiff.js';

const PAYLOAD = '&:9991012070433201632';
const symbol = (text, options) =>
  bwip.toBuffer({ bcid: 'datamatrix', text, scale: 3, padding: 10, backgroundcolor: 'ffffff', ...options });
const png = await symbol(PAYLOAD);
const texts = async (image, options) => (await scan(image, options)).map(({ text }) => text);

test('nothing is fetched', async () => {
  const fetch = vi.spyOn(globalThis, 'fetch');
  expect(await texts(png, { effort: 'thorough' })).toEqual([PAYLOAD]);
  expect(fetch).not.toHaveBeenCalled();
});

test.each(['png', 'jpeg', 'webp', 'tiff'])('%s is read from bytes, a Blob and a path', async (format) => {
  const bytes = await sharp(png).toFormat(format).toBuffer();
  const path = join(scratchFolder(), `symbol.${format}`);
  writeFileSync(path, bytes);
  for (const image of [bytes, new Uint8Array(bytes).buffer, new Blob([bytes]), path])
    expect(await texts(image)).toEqual([PAYLOAD]);
});

test.each([
  ['CMYK JPEG', (image) => image.toColourspace('cmyk').jpeg()],
  ['CMYK TIFF', (image) => image.toColourspace('cmyk').tiff()],
  ['16-bit PNG', (image) => image.toColourspace('rgb16').png()],
  ['1-bit fax TIFF', (image) => image.toColourspace('b-w').tiff({ compression: 'ccittfax4', bitdepth: 1 })],
])('a %s is read', async (_name, convert) => {
  expect(await texts(await convert(sharp(png).removeAlpha()).toBuffer())).toEqual([PAYLOAD]);
});

test("so are a camera's 10 bits, stored unscaled in 16", async () => {
  const { data, info } = await sharp(png).extractChannel(0).raw().toBuffer({ resolveWithObject: true });
  const samples = Uint16Array.from(data, (grey) => 4 * grey);
  const file = sharp(samples, { raw: { width: info.width, height: info.height, channels: 1 } });
  expect(await texts(await file.toColourspace('grey16').png().toBuffer())).toEqual([PAYLOAD]);
});

const grey = await sharp(png).extractChannel(0).raw().toBuffer({ resolveWithObject: true });

test.each([
  ['10 bits and one saturated pixel', Uint16Array, 1023, 65535],
  ['12 bits and one saturated pixel', Uint16Array, 4095, 65535],
  ['floats up to 1', Float32Array, 1, NaN],
  ['floats up to 4000, and one far out', Float32Array, 4000, 1e30],
  ['floats in colour', Float32Array, 900, Infinity, 3],
  ['signed samples', Int16Array, 1000, -5],
  ['32 bits', Uint32Array, 1e6, 0],
])('a TIFF of %s is read', async (_name, Samples, white, odd, channels = 1) => {
  const samples = Samples.from({ length: grey.data.length * channels }, (_, at) =>
    at < channels ? odd : white * (0.1 + (0.8 * grey.data[Math.floor(at / channels)]) / 255),
  );
  expect(await texts(tiffOf({ ...grey.info, channels, samples }))).toEqual([PAYLOAD]);
});

test('a small bright label in a dark 16-bit scene is not taken for hot pixels', async () => {
  const { width, height } = grey.info;
  const samples = new Uint16Array(6000 * 6000).fill(800);
  grey.data.forEach(
    (value, at) => (samples[(99 + Math.floor(at / width)) * 6000 + 99 + (at % width)] = 4000 + 200 * value),
  );
  expect(width * height).toBeLessThan(samples.length / 1000);
  expect(await texts(tiffOf({ width: 6000, height: 6000, samples }))).toEqual([PAYLOAD]);
});

test('a preview in a TIFF is no page, wherever it lies', async () => {
  const page = { ...grey.info, samples: grey.data };
  const [preview, oldPreview] = [{ 254: 1 }, { 255: 2 }].map((tags) => ({ ...page, tags }));
  const pagesOf = async (...images) => (await scan(tiffOf(...images))).map((read) => read.page);
  expect(await pagesOf(page, preview)).toEqual([undefined]);
  expect(await pagesOf(oldPreview, page)).toEqual([undefined]);
  expect(await pagesOf(page, preview, { ...page, tags: { 254: 2 } }, preview)).toEqual([1, 2]);
  expect(await pagesOf(preview)).toEqual([undefined]);
  for (const bigtiff of [false, true]) {
    const pyramid = sharp(png).resize({ width: 600, kernel: 'nearest' }).tiff({ pyramid: true, tile: true, bigtiff });
    expect(await texts(await pyramid.toBuffer())).toEqual([PAYLOAD]);
  }
});

test('an SVG is drawn at the dpi, whatever its units', async () => {
  const svg = await renderLabel(verify(PAYLOAD));
  const reads = await scan(Buffer.from(svg), { dpi: 300 });
  const png = await scan(await renderLabel(verify(PAYLOAD), { format: 'png' }));
  const leftOf = (list) => list.find(({ symbology }) => symbology === 'code128').corners[0].x;
  expect(reads.map(({ text }) => text)).toEqual([PAYLOAD, PAYLOAD]);
  expect(leftOf(reads)).toBeCloseTo(leftOf(png), -0.5);
});

test('a misspelt option is an error', async () => {
  await expect(scan(png, { symbology: 'ocr-b' })).rejects.toThrow('Write "symbologies"');
  await expect(renderLabel(verify(PAYLOAD), { format: 'zpl', DPI: 203 })).rejects.toThrow('Write "dpi"');
});

test('raw grey and RGBA pixels are read', async () => {
  for (const pipeline of [sharp(png).removeAlpha().toColourspace('b-w'), sharp(png).ensureAlpha()]) {
    const { data, info } = await pipeline.raw().toBuffer({ resolveWithObject: true });
    expect(await texts({ data, width: info.width, height: info.height })).toEqual([PAYLOAD]);
  }
});

test('transparency lies on white, in files and in raw pixels', async () => {
  const clear = await bwip.toBuffer({ bcid: 'code128', text: PAYLOAD, scale: 3, padding: 12 });
  const { data, info } = await sharp(clear).raw().toBuffer({ resolveWithObject: true });
  expect([...data.subarray(0, 4)]).toEqual([0, 0, 0, 0]);
  expect(await texts(clear)).toEqual([PAYLOAD]);
  expect(await texts({ data, width: info.width, height: info.height })).toEqual([PAYLOAD]);
});

test('corners are in the picture as EXIF turns it', async () => {
  const wide = await sharp(png)
    .extend({ right: 400, background: '#fff' })
    .withMetadata({ orientation: 8 })
    .jpeg()
    .toBuffer();
  const [{ corners }] = await scan(wide);
  for (const { y } of corners) expect(y).toBeGreaterThan(400);
});

test('a misprinted label comes back as printed, and invalid', async () => {
  const misprint = '&:9991012070433201633';
  expect(await scan(await symbol(misprint))).toMatchObject([
    { text: misprint, verdict: { valid: false, scheme: 'grid' } },
  ]);
});

test('other text has no verdict, unless its scheme is named', async () => {
  const bare = await symbol(PAYLOAD.slice(2));
  expect(await scan(bare)).toMatchObject([{ verdict: null }]);
  expect(await scan(bare, { schemes: ['grid'] })).toMatchObject([{ verdict: { valid: true } }]);
});

test.each(['gs1-128', 'gs1datamatrix'])('an inner FNC1 in %s is U+001D', async (bcid) => {
  expect(await texts(await symbol('(01)09521234543213(10)LOT42(21)SN001', { bcid }))).toEqual([
    '010952123454321310LOT42\x1d21SN001',
  ]);
});

test('an empty picture, or another symbology, gives nothing', async () => {
  expect(await scan({ data: new Uint8Array(1), width: 1, height: 1 })).toEqual([]);
  expect(await scan(png, { symbologies: ['code128'] })).toEqual([]);
});

test.each([
  ['missing.png', /missing\.png: there is no such file/],
  [new Uint8Array(0), /empty/],
  [Buffer.from('hello'), /not a PNG/],
  [readFileSync('test/fixtures/donor.heic'), /HEIC photo. Export it as JPEG/],
  [(await sharp(png).tiff().toBuffer()).subarray(0, 500), /TIFF that is damaged or cut short/],
  [png.subarray(0, png.length >> 1), /damaged or cut short/],
  [{ data: new Uint8Array(12), width: 2, height: 2 }, /4 bytes \(grey\) or 16/],
  [{ data: new Uint8Array(1), width: 1e5, height: 1e5 }, /limit/],
])('a bad image is an error that names the cause (%#)', async (image, message) => {
  await expect(scan(image)).rejects.toThrow(ImageError);
  await expect(scan(image)).rejects.toThrow(message);
});
