import assert from 'node:assert/strict';
import bwip from 'bwip-js';
import sharp from 'sharp';
import { test } from 'vitest';
import { readWithPlainZxing } from '../../bench/support/zxing.mjs';
import { verify } from '../../src/index.js';
import { renderSymbol } from '../../src/label/index.js';
import { grade, ImageError, scan } from '../../src/entries/scan.js';
import { code128Message } from '../../symbologies/code128/text.js';
import { dataMatrixMessage } from '../../symbologies/datamatrix/bitstream.js';
import { fuzz, FUZZ_TIMEOUT, mutatedBytes, unlessRefused } from './mutate.js';

const donor = verify('&:9991012070433201632');
const PICTURE = { scale: 2, padding: 12, backgroundcolor: 'ffffff' };
const escaped = (values) => values.map((value) => `^${String(value).padStart(3, '0')}`).join('');

async function zxingText(options) {
  const { data, info } = await sharp(await bwip.toBuffer({ ...options, ...PICTURE }))
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return (await readWithPlainZxing({ data, width: info.width, height: info.height }))[0]?.text;
}

/** Beyond ASCII, with no character set named, zxing guesses one. */
function assertAlike(ours, theirs) {
  if (ours !== undefined && theirs && /^[\0-\x7f]*$/.test(ours)) assert.equal(ours, theirs);
}

test('any Data Matrix codewords give nothing, or the text that zxing gives', FUZZ_TIMEOUT, () =>
  fuzz(3000, async (random, note) => {
    const word = () => random.pick([random.below(256), 33 + random.below(197), 229 + random.below(13), 254, 66]);
    const words = note(Array.from({ length: random.pick([3, 5, 8, 12]) }, word));
    const message = dataMatrixMessage(Uint8Array.from(words));
    assert.notEqual(message?.text, '');
    if (!message || random.below(8) > 0) return;
    assertAlike(message.text, await zxingText({ bcid: 'datamatrix', text: escaped(words), raw: true }));
  }),
);

test('and so do any Code 128 characters', FUZZ_TIMEOUT, () =>
  fuzz(100, async (random, note) => {
    const value = () => random.pick([random.below(103), random.below(96), 96 + random.below(7)]);
    const values = note([103 + random.below(3), ...Array.from({ length: 1 + random.below(8) }, value)]);
    assertAlike(
      code128Message(values)?.text,
      await zxingText({ bcid: 'code128', text: escaped(values), raw: true, height: 5 }),
    );
  }),
);

test('a changed file gives its own text, nothing, or an ImageError', FUZZ_TIMEOUT, async () => {
  const files = await Promise.all(['png', 'svg', 'pdf'].map((format) => renderSymbol(donor, { format, dpi: 150 })));
  for (const format of ['jpeg', 'webp', 'tiff']) files.push(await sharp(files[0]).toFormat(format).toBuffer());
  await fuzz(120, async (random, note) => {
    const bytes = mutatedBytes(random.pick(files), random);
    note(bytes.toString('base64'));
    const reads = await unlessRefused([ImageError], () => scan(bytes, { dpi: 150 }));
    for (const { text } of reads ?? []) assert.equal(text, donor.payload);
  });
});

test('stripes, blocks and noise of any shape give no read and no error', FUZZ_TIMEOUT, () =>
  fuzz(60, async (random, note) => {
    const side = () => random.pick([1, 2, 3, 1 + random.below(40), 1 + random.below(300), 1 + random.below(300)]);
    const [width, height, across, down] = note([
      side(),
      side(),
      random.pick([1, 2, 5, 999]),
      random.pick([1, 2, 5, 999]),
    ]);
    const cells = Array.from({ length: 9973 }, () => random.pick([0, 255, 0, 255, random.below(256)]));
    const data = Uint8Array.from({ length: width * height }, (_, index) => {
      const [column, row] = [(index % width) / across, index / width / down].map(Math.floor);
      return cells[(301 * row + column) % cells.length];
    });
    assert.deepEqual(await scan({ data, width, height }, { symbologies: ['code128', 'datamatrix', 'ocr-b'] }), []);
  }),
);

test('a symbol with patches on it is graded in numbers, or not read', FUZZ_TIMEOUT, () =>
  fuzz(20, async (random, note) => {
    const png = await renderSymbol(donor, { format: 'png', symbology: random.pick(['code128', 'datamatrix']) });
    const { data, info } = await sharp(png).toColourspace('b-w').raw().toBuffer({ resolveWithObject: true });
    for (let patches = note(random.below(12)); patches > 0; patches--) {
      const [start, grey, size] = [random.below(data.length), random.below(256), 1 + random.below(12)];
      for (let row = 0; row < size; row++)
        data
          .subarray(start + row * info.width)
          .subarray(0, size)
          .fill(grey);
    }
    for (const result of await grade({ data, width: info.width, height: info.height })) {
      assert.equal(result.text, donor.payload);
      assert.ok([result.grade, result.growth, ...result.parameters.map(({ value }) => value)].every(Number.isFinite));
    }
  }),
);
