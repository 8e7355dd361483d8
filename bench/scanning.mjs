// Speed and memory of scan() on simulated frames, beside plain zxing-wasm on the same RGBA pixels.
// node bench/scanning.mjs [speed] [all] [pages] [memory] [growth]
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { scan } from 'labelproof/scan';
import { CONDITIONS } from '../test/support/camera.mjs';
import { scannedPage } from '../test/support/pages.mjs';
import { trial } from '../test/support/trials.mjs';
import { compare } from './support/side-by-side.mjs';
import { readWithPlainZxing, toRgba } from './support/zxing.mjs';

function frames(perCondition, settings, kinds = ['code128', 'datamatrix']) {
  return Object.keys(CONDITIONS).flatMap((condition, group) =>
    Array.from({ length: perCondition }, (_, index) => {
      const kind = kinds[index % kinds.length];
      const { image, text } = trial({
        seed: 100 * group + index,
        kind,
        condition,
        severity: (index + 1) / perCondition,
        settings,
      });
      return { image: toRgba(image), text };
    }),
  );
}

async function timed(read, image) {
  const start = performance.now();
  const reads = await read(image);
  return { reads, milliseconds: performance.now() - start };
}

async function speed(options = {}, kinds) {
  const readers = {
    'zxing-wasm': (image) => readWithPlainZxing(image, options),
    fast: (image) => scan(image, { ...options, effort: 'fast' }),
    thorough: (image) => scan(image, options),
  };
  const trials = frames(20, { width: 800, height: 600 }, kinds);
  const isRead = (reads, index) => Number(reads.some(({ text }) => text === trials[index].text));
  console.log(`${trials.length} frames of 800 x 600`);
  console.table(
    await compare(
      readers,
      trials.map(({ image }) => image),
      isRead,
    ),
  );
}

async function pages() {
  for (const [layout, kind, dpi] of [
    ['stacks', 'code128', 200],
    ['full sheet', 'code128', 200],
    ['rack', 'datamatrix', 600],
  ]) {
    const scans = [1, 2, 3].map((seed) => scannedPage({ layout, kind, seed, dpi, skew: seed - 1.7 }));
    const countRight = (reads, index) => reads.filter(({ text }) => scans[index].texts.includes(text)).length;
    console.log(`${layout}: ${scans.flatMap(({ texts }) => texts).length} symbols of ${kind} on ${scans.length} pages`);
    const readers = { 'zxing-wasm': (image) => readWithPlainZxing(image), thorough: (image) => scan(image) };
    console.table(
      await compare(
        readers,
        scans.map(({ image }) => toRgba(image)),
        countRight,
      ),
    );
  }
}

/** Each frame repeated across and down, so that symbols and clutter grow with the pixels. */
async function growth() {
  const tiles = frames(2, { width: 800, height: 600 })
    .filter((_, index) => index % 3 === 0)
    .map(({ image }) => image.data);
  const rows = [];
  for (const side of [1, 2, 3, 5]) {
    const [width, height] = [800 * side, 600 * side];
    const image = { data: new Uint8ClampedArray(4 * width * height), width, height };
    let [ours, zxing] = [0, 0];
    for (const tile of tiles) {
      for (let y = 0; y < height; y++) {
        const line = tile.subarray(3200 * (y % 600), 3200 * ((y % 600) + 1));
        for (let across = 0; across < side; across++) image.data.set(line, 4 * (y * width + 800 * across));
      }
      ours += (await timed(scan, image)).milliseconds;
      zxing += (await timed(readWithPlainZxing, image)).milliseconds;
    }
    const megapixels = (width * height) / 1e6;
    const rate = (milliseconds) => Math.round(milliseconds / tiles.length / megapixels);
    rows.push({ megapixels, msPerMegapixel: rate(ours), zxingMsPerMegapixel: rate(zxing) });
  }
  console.table(rows);
}

async function memory() {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  // Every seventh picture is empty, which brings in the second reader and its wasm heap.
  const images = frames(2, {}).map(({ image }, index) =>
    index % 7 ? image : { ...image, data: new Uint8ClampedArray(image.data.length).fill(255) },
  );
  const rows = [];
  for (let scans = 1; scans <= 10_000; scans++) {
    await scan(images[scans % images.length]);
    if (scans % 2000 !== 0) continue;
    collect();
    const { rss, heapUsed, external } = process.memoryUsage();
    const megabytes = (bytes) => Number((bytes / 2 ** 20).toFixed(1));
    rows.push({ scans, rssMB: megabytes(rss), heapMB: megabytes(heapUsed), externalMB: megabytes(external) });
  }
  console.table(rows);
}

const all = () => speed({ symbologies: ['all'] }, ['ean13', 'code39', 'itf', 'qrcode']);

// Memory comes before the large pictures, since a wasm heap that has grown never shrinks.
const PARTS = { speed, all, pages, memory, growth };
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) await PARTS[name]();
