// The symbols are bwip-js's, painted here with damage of a known kind and size.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import bwip from 'bwip-js';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { verify } from '../../src/index.js';
import { renderLabel } from '../../src/label/index.js';
import { grade } from '../../src/entries/scan.js';
import { jsonLines, labelproof, scratchFolder } from '../support/files.js';

const TEXT = '&:9991012070433201632';
const PIXELS = 10;

const widths = bwip.raw({ bcid: 'code128', text: TEXT })[0].sbs;
const bars = widths.flatMap((width, index) => Array(width).fill(1 - (index % 2)));
const { pixs, pixx } = bwip.raw({ bcid: 'datamatrix', text: TEXT })[0];
const SYMBOLS = {
  code128: { columns: bars.length, rows: 30, margin: 14, isDark: (x) => bars[Math.floor(x)] },
  datamatrix: { columns: pixx, rows: pixx, margin: 4, isDark: (x, y) => pixs[Math.floor(y) * pixx + Math.floor(x)] },
};

/** Places are in modules. `touch` may overrule the share of ink at a place, and `warp` moves the place itself. */
function painted(symbology, { ink = 20, paper = 240, growth = 0, stretch = 1, touch, warp = (x, y) => [x, y] } = {}) {
  const { columns, rows, margin, isDark } = SYMBOLS[symbology];
  const inked = (x, y) => x >= 0 && y >= 0 && x < columns && y < rows && Boolean(isDark(x, y));
  const [width, height] = [(columns + 2 * margin) * PIXELS, Math.round((rows + 2 * margin) * PIXELS * stretch)];
  const data = new Uint8Array(width * height).map((_, pixel) => {
    const [x, y] = warp(
      ((pixel % width) + 0.5) / PIXELS - margin,
      (Math.floor(pixel / width) + 0.5) / PIXELS / stretch - margin,
    );
    const half = growth / 2;
    const near = growth
      ? [inked(x - half, y - half), inked(x + half, y - half), inked(x - half, y + half), inked(x + half, y + half)]
      : [inked(x, y)];
    const isInk = growth < 0 ? near.every(Boolean) : near.some(Boolean);
    return paper + (ink - paper) * (touch?.(x, y, isInk) ?? Number(isInk));
  });
  return { data, width, height };
}
const fileOf = ({ data, width, height }) => sharp(data, { raw: { width, height, channels: 1 } });

async function gradeOf(image) {
  const results = await grade(image);
  expect(results).toMatchObject([{ text: TEXT }]);
  const [result] = results;
  const below = result.parameters.filter((parameter) => parameter.grade < 4).map(({ name }) => name);
  return { ...result, below, ...Object.fromEntries(result.parameters.map((parameter) => [parameter.name, parameter])) };
}

describe.each(['code128', 'datamatrix'])('%s', (symbology) => {
  test('a sound symbol is grade A, and is said to be an estimate', async () => {
    const result = await gradeOf(painted(symbology));
    expect(result).toMatchObject({
      grade: 4,
      letter: 'A',
      worst: null,
      below: [],
      caveats: [expect.stringContaining('no calibrated verifier')],
    });
    expect(Math.abs(result.growth)).toBeLessThan(0.05);
  });

  test('turned, a little soft, or light on dark, it still is', async () => {
    const turned = await fileOf(painted(symbology)).rotate(117, { background: '#f0f0f0' }).blur(1).png().toBuffer();
    expect((await gradeOf(turned)).letter).toBe('A');
    expect((await gradeOf(painted(symbology, { ink: 240, paper: 20 }))).letter).toBe('A');
  });

  test.each([
    [20, 180, 3],
    [20, 140, 2],
    [30, 110, 1],
  ])('ink %i on paper %i has contrast of grade %i, and nothing else wrong', async (ink, paper, expected) => {
    const result = await gradeOf(painted(symbology, { ink, paper }));
    expect(result).toMatchObject({ grade: expected, below: ['symbolContrast'], worst: { name: 'symbolContrast' } });
    expect(result.symbolContrast.value).toBeCloseTo((paper - ink) / 255, 2);
  });
});

describe('Code 128', () => {
  // The middle of a bar of three or four modules.
  const wide = bars.join('').indexOf('01110', 60) + 2.5;

  test.each([
    ['faint voids', (x, _y, isInk) => (isInk && Math.abs(x - wide) < 0.4 ? 0.73 : undefined), 1],
    ['voids right through, in some scans', (x, y) => (Math.abs(x - wide) < 0.3 && y < 11 ? 0 : undefined), 2.4],
    ['spots in the quiet zone', (x) => (Math.abs(x + 5) < 0.5 ? 0.22 : undefined), 2],
  ])('%s are defects', async (_name, touch, expected) => {
    const result = await gradeOf(painted('code128', { touch }));
    expect(result).toMatchObject({
      worst: { name: 'defects' },
      symbolContrast: { grade: 4 },
      modulation: { grade: 4 },
    });
    expect(Math.abs(result.defects.grade - expected)).toBeLessThanOrEqual(0.4);
  });

  test.each([
    [0.4, /ink has spread/],
    [-0.4, /too thin/],
  ])('growth of %d modules costs decodability, and is measured', async (growth, cure) => {
    const result = await gradeOf(painted('code128', { growth }));
    expect(result).toMatchObject({ grade: 1, below: ['decodability'], worst: { cure: expect.stringMatching(cure) } });
    expect(result.growth).toBeCloseTo(growth, 1);
    expect(result.decodability.value).toBeCloseTo(1 - (3 * 0.4) / 1.75, 1);
  });

  test('blur costs modulation', async () => {
    const result = await gradeOf(
      await fileOf(painted('code128')).blur({ sigma: 5, minAmplitude: 0.01 }).png().toBuffer(),
    );
    expect(result).toMatchObject({
      worst: { name: 'modulation' },
      defects: { grade: 4 },
      symbolContrast: { grade: 4 },
    });
  });

  test('a line 7 modules from the bars fails the quiet zone', async () => {
    const result = await gradeOf(painted('code128', { touch: (x) => (x > -8 && x < -7 ? 1 : undefined) }));
    expect(result).toMatchObject({ letter: 'F', below: ['quietZone'] });
  });
});

describe('Data Matrix', () => {
  const within = (x, y, left, top, width, height) => x >= left && x < left + width && y >= top && y < top + height;

  test.each([
    [1.07, 3],
    [1.115, 1],
    [0.8, 0],
  ])('a stretch of %d is axial non-uniformity of grade %i', async (stretch, expected) => {
    const result = await gradeOf(painted('datamatrix', { stretch }));
    expect(result).toMatchObject({ grade: expected, below: ['axialNonUniformity'] });
    expect(Math.abs(result.axialNonUniformity.value - Math.abs(stretch - 1) / ((stretch + 1) / 2))).toBeLessThan(0.01);
  });

  test('lost modules use up error correction', async () => {
    // Four modules far apart lie in four codewords, which takes 8 of the 12 check words.
    const flipped = [
      [3, 3],
      [11, 3],
      [3, 11],
      [11, 11],
    ];
    const touch = (x, y, isInk) =>
      flipped.some(([left, top]) => within(x, y, left, top, 1, 1)) ? 1 - isInk : undefined;
    const result = await gradeOf(painted('datamatrix', { touch }));
    expect(result).toMatchObject({
      grade: 1,
      below: ['unusedErrorCorrection'],
      unusedErrorCorrection: { value: 0.333 },
    });
  });

  test('a gap in a solid side is fixed pattern damage', async () => {
    const result = await gradeOf(
      painted('datamatrix', { touch: (x, y) => (within(x, y, 0, 6, 1, 2) ? 0 : undefined) }),
    );
    expect(result).toMatchObject({ grade: 2, below: ['fixedPatternDamage'] });
  });

  test('voids in many modules cost modulation', async () => {
    const touch = (x, y, isInk) =>
      isInk && within(x, y, 1, 1, 14, 14) && Math.hypot((x % 1) - 0.5, (y % 1) - 0.5) < 0.36 ? 0.55 : undefined;
    expect(await gradeOf(painted('datamatrix', { touch }))).toMatchObject({ below: ['modulation'] });
  });

  test('growth costs modulation, and is measured', async () => {
    const result = await gradeOf(painted('datamatrix', { growth: 0.4 }));
    expect(result.below).toEqual(['modulation', 'fixedPatternDamage']);
    expect(result).toMatchObject({
      worst: { cure: expect.stringMatching(/ink has spread/) },
      axialNonUniformity: { grade: 4 },
    });
    expect(Math.abs(result.growth - 0.4)).toBeLessThan(0.1);
  });

  test('a band that slipped is grid non-uniformity', async () => {
    const result = await gradeOf(painted('datamatrix', { warp: (x, y) => [y >= 4 && y < 8 ? x - 0.45 : x, y] }));
    expect(result).toMatchObject({ below: ['gridNonUniformity'] });
    expect(Math.abs(result.gridNonUniformity.value - 0.45)).toBeLessThan(0.1);
  });
});

test.each([203, 300, 600])('our own label at %i dpi is grade A', async (dpi) => {
  const results = await grade(await renderLabel(verify(TEXT), { format: 'png', dpi }));
  expect(results.map(({ letter }) => letter)).toEqual(['A', 'A']);
  expect(results.some(({ caveats }) => /only .* pixels wide/.test(caveats[1]))).toBe(dpi < 600);
});

test('the command names the worst, draws the flaws, and fails below the grade asked for', async () => {
  const cwd = scratchFolder();
  const touch = (x, y) => (x >= 0 && x < 1 && y >= 6 && y < 8 ? 0 : undefined);
  writeFileSync(join(cwd, 'scan.png'), await fileOf(painted('datamatrix', { touch })).png().toBuffer());
  const told = labelproof(['grade', 'scan.png', '--annotate', 'flaws.png'], { cwd });
  expect(told).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/about C.*worst: fixed pattern damage.*no calibrated verifier/s),
  });
  const { data } = await sharp(join(cwd, 'flaws.png')).removeAlpha().raw().toBuffer({ resolveWithObject: true });
  expect(data.includes(Buffer.from([230, 0, 120]))).toBe(true);
  const strict = labelproof(['grade', 'scan.png', '--json', '--min-grade', '2.5'], { cwd });
  expect([strict.status, jsonLines(strict.stdout)]).toMatchObject([1, [{ file: 'scan.png', letter: 'C' }]]);
});
