// The symbologies that are read only when asked for, on symbols that bwip-js encodes and the camera simulator spoils.
import { describe, expect, test } from 'vitest';
import { readBarcodes } from '../../src/scan/barcodes.js';
import { readSymbols } from '../../symbologies/pipeline.js';
import { decodeModules } from '../../symbologies/qrcode/decode.js';
import { versionOf } from '../../symbologies/qrcode/versions.js';
import { BARCODES } from '../../symbologies/table.js';
import { CONDITIONS, encode, photograph, seededRandom } from '../support/camera.mjs';
import { FAMILIES, trial } from '../support/trials.mjs';

/** With no second reader. */
const ours = async (image, symbologies = BARCODES) =>
  (await readSymbols(image, { symbologies, effort: 'thorough' })).symbols;
const both = async (image) => (await readBarcodes(image, { symbologies: BARCODES, effort: 'thorough' })).symbols;
const pictureOf = (bcid, text, options = {}, look = {}) =>
  photograph(encode(bcid, text, options), look, seededRandom(1)).image;

test.each(['ean13', 'code39', 'itf', 'qrcode'])('%s is read in all but one of the conditions', async (kind) => {
  let read = 0;
  for (const [seed, condition] of Object.keys(CONDITIONS).entries()) {
    const { image, text } = trial({ seed, kind, condition, severity: 0.5 });
    const texts = (await ours(image)).map((symbol) => symbol.text);
    expect([[], [text]], condition).toContainEqual(texts);
    read += texts.length;
  }
  expect(read).toBeGreaterThanOrEqual(Object.keys(CONDITIONS).length - 1);
});

test.each(Object.keys(FAMILIES))('%s is read at a slant, under its own name', async (kind) => {
  const settings = { angle: 35, pixels: 3 };
  const { image, text } = trial({ seed: 3, kind, condition: 'clean', severity: 0, settings });
  expect(await both(image)).toMatchObject([{ text, symbology: kind }]);
});

test.each([
  ['code39', '+A99912/$$5A', {}, '+A99912/$$5A', ']A0'],
  ['code93ext', 'Lot:7_b,@', { includecheck: true }, 'Lot:7_b,@', ']G0'],
  ['rationalizedCodabar', 'B0123456789-$:/.+D', {}, 'B0123456789-$:/.+D', ']F0'],
  ['upce', '0123456', {}, '01234565', ']E0'],
  ['ean8', '9521234', {}, '95212340', ']E4'],
  ['gs1qrcode', '(01)09521234567899(10)A%B(21)1', {}, '010952123456789910A%B\x1d211', ']Q3'],
  ['qrcode', '^ECI000007\xb6', { parsefnc: true, binarytext: true }, 'Ж', ']Q1'],
  ['qrcode', '\x93\x5f\xe4\xaa\x93\x5f\xe4\xaa', { binarytext: true }, '点茗点茗', ']Q1'],
  ['qrcode', 'LOT \xc5\xc4\xd6\xdc 7', { binarytext: true }, 'LOT ÅÄÖÜ 7', ']Q1'],
])('%s %j', async (bcid, data, options, text, aim) => {
  expect(await ours(pictureOf(bcid, data, options))).toMatchObject([{ text, aim }]);
});

test('a UPC-A is an EAN-13 to those who ask for no UPC-A, and nothing to those who ask for neither', async () => {
  const image = pictureOf('upca', '01234567890');
  expect(await ours(image, ['upca', 'ean13'])).toMatchObject([{ symbology: 'upca', text: '012345678905' }]);
  expect(await ours(image, ['ean13'])).toMatchObject([{ symbology: 'ean13', text: '0012345678905' }]);
  expect(await ours(image, ['upce', 'ean8', 'itf'])).toEqual([]);
});

describe('QR Code', () => {
  test.each([...'LMQH'])('every version decodes at level %s, with an error in it', (eclevel) => {
    // The levels share the versions out, since the largest are slow to encode; the smallest are tried at all four.
    const isTried = (number) => number <= 10 || number % 4 === 'LMQH'.indexOf(eclevel);
    for (const number of Array.from({ length: 40 }, (_, index) => index + 1).filter(isTried)) {
      const text = '7'.repeat(10 * number);
      const { dark, rows } = encode('qrcode', text, {
        version: String(number),
        eclevel,
        fixedeclevel: true,
        mask: 1 + (number % 8),
      });
      const version = versionOf(number);
      const darkness = new Float32Array(version.field.length);
      const indexes = Array.from(dark, (_, place) => version.field.indexOf(Math.floor(place / rows), place % rows));
      expect(indexes.filter((index, place) => version.field.fixed[index] === 1 - dark[place])).toEqual([]);
      indexes.forEach((index, place) => (darkness[index] = 2 * dark[place] - 1));
      darkness[indexes.at(-1)] *= -1;
      expect(decodeModules(version, darkness, false)?.text, `version ${number}`).toBe(text);
    }
  });

  test.each([false, true])("the corners are the symbol's own, mirrored: %s", async (mirrored) => {
    const { image, corners } = photograph(encode('qrcode', 'LOT 7'), { mirrored, angle: 110 }, seededRandom(2));
    const [symbol] = await ours(image);
    for (const [index, { x, y }] of corners.entries())
      expect(Math.hypot(x - symbol.corners[index].x, y - symbol.corners[index].y)).toBeLessThan(3);
  });
});

describe('no wrong text', () => {
  test.each([
    ['an ITF whose end is lost in glare', { seed: 1015, kind: 'itf', condition: 'glare' }],
    ['an ITF under heavy blur', { seed: 5337, kind: 'itf', condition: 'defocus' }],
    ['a Codabar under heavy blur', { seed: 5393, kind: 'codabar', condition: 'defocus' }],
    ['a Codabar, which also spells something backwards', { seed: 1101, kind: 'codabar', condition: 'ink' }],
  ])('from %s', async (_, setup) => {
    const { image, text } = trial({ ...setup, severity: seededRandom(-setup.seed).between(0, 2) });
    expect((await both(image)).filter((symbol) => symbol.text !== text)).toEqual([]);
  });

  test.each(['cut-off itf', 'cut-off code39', 'cut-off ean13', 'wrong EAN check'])('from a %s', async (kind) => {
    for (let seed = 0; seed < 8; seed++) {
      const { image, text } = trial({ seed, kind, condition: seed % 2 ? 'clean' : 'tilted', severity: 0.5 });
      expect((await both(image)).filter((symbol) => symbol.text !== text)).toEqual([]);
    }
  });
});

test.each([
  ['the foot of an ITF', { seed: 3397, kind: 'cut-off itf', condition: 'handheld', severity: 0.5134304016828537 }],
  [
    'a wide space of a Codabar',
    { seed: 13248, kind: 'cut-off codabar', condition: 'scratched', severity: 1.512861731927842 },
  ],
])('%s that is cut off is no quiet zone', async (_, setup) => {
  expect(await both(trial(setup).image)).toEqual([]);
});
