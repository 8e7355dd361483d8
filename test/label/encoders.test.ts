import bwip from 'bwip-js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withEncoders } from '../../symbologies/bwipp.js';
import { SYMBOLOGIES } from '../../symbologies/table.js';
import { startZxingWasm } from '../../symbologies/zxing-wasm.js';
import { loadZxingWasm } from '../../src/platform/assets.js';
import { DIGITS, SET_82, text } from '../support/arbitraries.js';

const encodeSymbol = (symbology, content) => SYMBOLOGIES[symbology].encode(content);
// This loads bwip-js, after which every encoder is synchronous.
await withEncoders(() => encodeSymbol('datamatrix', { text: 'é' }));

const ASCII = String.fromCharCode(...Array(128).keys());
const pieces = (...kinds) =>
  fc.array(fc.oneof(...kinds), { minLength: 1, maxLength: 4 }).map((parts) => parts.join(''));
const contents = fc.oneof(
  fc.record({ text: pieces(text(DIGITS, 1, 14), text(ASCII, 1, 5), text(SET_82, 1, 8)), gs1: fc.constant(false) }),
  fc.record({
    text: pieces(
      text(DIGITS, 1, 14),
      text(SET_82, 1, 6).map((lot) => `${lot}\x1d21`),
    ).map((rest) => `10${rest}`),
    gs1: fc.constant(true),
  }),
);
const readWithZxing = await startZxingWasm(await loadZxingWasm());

function pictureOf({ columns, rows, dark }) {
  const rowPixels = rows === 1 ? 20 : 3;
  const [width, height] = [3 * columns + 72, rowPixels * rows + 72];
  const data = new Uint8Array(width * height).fill(255);
  for (let y = 0; y < rowPixels * rows; y++) {
    for (let x = 0; x < 3 * columns; x++) {
      if (dark[Math.floor(y / rowPixels) * columns + Math.floor(x / 3)]) data[(y + 36) * width + x + 36] = 0;
    }
  }
  return { data, width, height };
}

test.each([
  ['code128', (raw) => raw.sbs.reduce((sum, width) => sum + width), [']C0', ']C1']],
  ['datamatrix', (raw) => raw.pixx, [']d1', ']d2']],
])("%s is read by ZXing as meant, and is never larger than bwip-js's", async (symbology, widthOf, aims) => {
  const property = fc.asyncProperty(contents, async (content) => {
    const modules = encodeSymbol(symbology, content);
    const symbols = await readWithZxing(pictureOf(modules), { symbologies: [symbology], effort: 'thorough' });
    expect(symbols).toMatchObject([{ text: content.text, aim: aims[Number(content.gs1)] }]);
    const escaped = content.gs1 ? `^FNC1${content.text.replaceAll('\x1d', '^FNC1')}` : content.text;
    const [theirs] = bwip.raw({ bcid: symbology, text: escaped, parsefnc: content.gs1 });
    expect(modules.columns).toBeLessThanOrEqual(widthOf(theirs));
  });
  await fc.assert(property, { numRuns: 150 });
});

// Error correction would hide a wrong pad or corner from a reader.
test("a Data Matrix of digits has bwip-js's very modules, in every single-block size", () => {
  for (const length of [2, 6, 8, 14, 20, 30, 38, 50, 66, 80, 100, 150, 200, 260, 340]) {
    const digits = DIGITS.repeat(35).slice(0, length);
    const [{ pixs }] = bwip.raw({ bcid: 'datamatrix', text: digits });
    expect([...encodeSymbol('datamatrix', { text: digits }).dark], `${length} digits`).toEqual([...pixs]);
  }
});

test.each([
  ['=%6200', 90],
  ['&>0260762359', 123],
  ['=A99991712345600', 145],
  ['&:9991012070433201632', 178],
])('%s takes %i modules of Code 128', (payload, columns) => {
  expect(encodeSymbol('code128', { text: payload }).columns).toBe(columns);
});
