// The kernels as WebAssembly and as JavaScript, and the memory that they work in.
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { mrz } from '../../src/index.js';
import { readZones } from '../../src/scan/mrz.js';
import { sightingsIn } from '../../src/scan/sightings.js';
import { greyFromRgba } from '../../symbologies/image/grey.js';
import { Pyramid } from '../../symbologies/image/pyramid.js';
import { inWorkspace, takeBytes } from '../../symbologies/kernels/workspace.js';
import { readSymbols } from '../../symbologies/pipeline.js';
import { BARCODES } from '../../symbologies/table.js';
import { CONDITIONS, seededRandom } from '../support/camera.mjs';
import { trial } from '../support/trials.mjs';
import { photographZone, randomHolder, ZONE_CONDITIONS } from '../support/zones.mjs';

const KINDS = ['code128', 'datamatrix', 'ean13', 'code39', 'itf', 'qrcode'];
const THOROUGH = { symbologies: BARCODES, effort: 'thorough' };
const trials = {};
const trialsOf = (kind) =>
  (trials[kind] ??= Object.keys(CONDITIONS).map((condition, seed) => trial({ seed, kind, condition, severity: 0.6 })));

async function zoneTrial() {
  const random = seededRandom(1);
  const { value: text } = mrz.build(randomHolder('TD3', random));
  return { text, image: await photographZone(text, Object.values(ZONE_CONDITIONS)[0](random), random) };
}

afterEach(() => vi.unstubAllGlobals());

describe('the workspace', () => {
  test('images that are scanned at once do not disturb each other', async () => {
    const few = trialsOf('datamatrix').slice(0, 4);
    const found = await Promise.all(few.map(({ image }) => sightingsIn(image, {})));
    expect(found.map(({ sightings }) => sightings.map(({ text }) => text))).toEqual(few.map(({ text }) => [text]));
  });

  test('what was left in it does not change a read', async () => {
    for (const { image } of KINDS.map((kind) => trialsOf(kind)[3])) {
      const results = [];
      // The last makes NaN of every number.
      for (const byte of [0, 0x55, 0xff]) {
        await inWorkspace(0, () => takeBytes(8e6).fill(byte));
        results.push((await readSymbols(image, THOROUGH)).symbols);
      }
      expect(results[0]).toHaveLength(1);
      expect(results).toEqual([results[0], results[0], results[0]]);
    }
  });

  test('work that runs out of room is begun again in more, and a failure does not block the next', async () => {
    await expect(inWorkspace(0, () => takeBytes(2 ** 31 - 1))).rejects.toThrow(/more memory than/);
    let tries = 0;
    expect(await inWorkspace(0, () => (tries++, takeBytes(3e7).length))).toBe(3e7);
    expect(tries).toBeGreaterThan(1);
  });

  test.each(['fast', 'thorough'])('frame after frame, the %s effort allocates no buffer', async (effort) => {
    const frames = [...KINDS.map((kind) => trialsOf(kind)[5]), await zoneTrial()];
    const readAll = async () => {
      for (const { image } of frames) await sightingsIn(image, { symbologies: ['all', 'ocr-b'], effort });
    };
    await readAll();
    let largest = 0;
    for (const name of [
      'Uint8Array',
      'Uint8ClampedArray',
      'Int16Array',
      'Int32Array',
      'Float32Array',
      'Float64Array',
    ]) {
      const construct = (List, parameters) => {
        const list = new List(...parameters);
        if (list.buffer !== parameters[0]) largest = Math.max(largest, list.byteLength);
        return list;
      };
      vi.stubGlobal(name, new Proxy(globalThis[name], { construct }));
    }
    await readAll();
    // A symbol's codewords are all that is made.
    expect(largest).toBeGreaterThan(0);
    expect(largest).toBeLessThan(512);
  });
});

describe('without WebAssembly', () => {
  /** A second copy of the readers, started while there is none. */
  async function inJavaScript() {
    // The first copy must have loaded its searches by then, or it would be given those of the second.
    await readSymbols(trialsOf('code128')[0].image, THOROUGH);
    vi.resetModules();
    vi.stubGlobal('WebAssembly', undefined);
    const [pipeline, pyramid, zones] = await Promise.all([
      import('../../symbologies/pipeline.js'),
      import('../../symbologies/image/pyramid.js'),
      import('../../src/scan/mrz.js'),
    ]);
    await pyramid.Pyramid.of({ data: new Uint8Array(4), width: 2, height: 2 }, () => undefined);
    vi.unstubAllGlobals();
    return { ...pipeline, ...pyramid, ...zones };
  }
  let javaScript;
  beforeAll(async () => void (javaScript = await inJavaScript()));

  test.each(KINDS)('%s is read the same, in the same place', async (kind) => {
    let read = 0;
    for (const { image } of trialsOf(kind)) {
      const [ours, theirs] = [await readSymbols(image, THOROUGH), await javaScript.readSymbols(image, THOROUGH)];
      expect(theirs.symbols.map(({ text }) => text)).toEqual(ours.symbols.map(({ text }) => text));
      // Sums over four lanes round differently, which may move a corner by a step of its search.
      for (const [index, { x, y }] of (ours.symbols[0]?.corners ?? []).entries()) {
        const other = theirs.symbols[0].corners[index];
        expect(Math.hypot(other.x - x, other.y - y)).toBeLessThan(2);
      }
      read += ours.symbols.length;
    }
    expect(read).toBeGreaterThan(10);
  });

  test('a zone is read the same', async () => {
    const { image, text } = await zoneTrial();
    for (const read of [javaScript.readZones, readZones])
      expect((await read(image, 'thorough')).readings).toMatchObject([{ text }]);
  });

  test.each([
    [1, 1],
    [17, 3],
    [131, 77],
    [64, 200],
  ])('%i x %i pixels give the same grey levels, with any transparency', async (width, height) => {
    const random = seededRandom(width);
    const data = Uint8Array.from({ length: 4 * width * height }, (_, index) =>
      index % 4 === 3 && random() < 0.97 ? 255 : random.below(256),
    );
    const levelsOf = ({ levels }) => levels.map((level) => [...level.data]);
    const theirs = await javaScript.Pyramid.of({ data, width, height }, levelsOf);
    expect(await Pyramid.of({ data, width, height }, levelsOf)).toEqual(theirs);
    expect(theirs[0]).toEqual([...greyFromRgba(data, width, height).data]);
  });
});
