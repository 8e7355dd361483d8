// Whole pages: whatever plain zxing-wasm reads rightly, `scan` reads; and it reads nothing else, and nothing twice.
import { expect, test } from 'vitest';
import { readWithPlainZxing } from '../../bench/support/zxing.mjs';
import { scan } from '../../src/scan/index.js';
import { DEFAULT_BARCODES } from '../../symbologies/table.js';
import { seededRandom } from '../support/camera.mjs';
import { KINDS, scannedPage } from '../support/pages.mjs';

const SEED = Number(process.env.SEED ?? 1);

async function expectAllRead(layout, kind, resolutions) {
  const seed = 100 * SEED + KINDS.indexOf(kind);
  const random = seededRandom(seed);
  const { image, texts } = scannedPage({
    layout,
    kind,
    seed,
    dpi: random.pick(resolutions),
    skew: random.between(-2, 2),
  });
  const options = DEFAULT_BARCODES.includes(kind) ? {} : { symbologies: ['all'] };
  const theirs = (await readWithPlainZxing(image, options))
    .map(({ text }) => text)
    .filter((text) => texts.includes(text));
  const reads = await scan(image, options);
  const ours = reads.map(({ text }) => text);
  const countIn = (list, text) => list.filter((other) => other === text).length;
  expect(theirs.length).toBeGreaterThan(0);
  expect(theirs.filter((text) => !ours.includes(text))).toEqual([]);
  expect(ours.filter((text) => countIn(ours, text) > countIn(texts, text))).toEqual([]);
  return reads;
}

test.each(['stacks', 'touching stacks', 'mixed sizes'].flatMap((layout) => KINDS.map((kind) => [layout, kind])))(
  '%s of %s',
  (layout, kind) => expectAllRead(layout, kind, [150, 200]),
);

test.each(KINDS)('200 of %s on a sheet', (kind) => expectAllRead('full sheet', kind, [150]));

test.each(['datamatrix', 'qrcode', 'aztec'])('a rack of 96 tubes with %s', (kind) =>
  expectAllRead('rack', kind, [500]),
);

test('a band that slants out of a stacked Codabar does not make a shorter one of it', async () => {
  const { image, texts } = scannedPage({ layout: 'stacks', kind: 'codabar', seed: 4, dpi: 150, skew: 2 });
  expect((await scan(image, { symbologies: ['codabar'] })).map(({ text }) => text).sort()).toEqual(texts.sort());
});

test('the outlines of labels that touch are each their own', async () => {
  const reads = await expectAllRead('touching stacks', 'code128', [200]);
  const millimetres = reads
    .flatMap(({ corners: [a, b, c, d] }) => [d.y - a.y, c.y - b.y])
    .map((high) => (25.4 * high) / 200);
  expect(reads).toHaveLength(30);
  // They are 3 to 6 mm high.
  expect(Math.min(...millimetres)).toBeGreaterThan(1.5);
  expect(Math.max(...millimetres)).toBeLessThan(7.5);
});
