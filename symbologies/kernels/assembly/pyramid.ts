// The image and its halvings, and the grey level at any place in one of them.
import {
  addProduct,
  bilinear,
  counting,
  get,
  greater,
  Lanes,
  LANES,
  lesser,
  mul,
  put,
  splat,
  sub,
  whole,
} from './lanes';
import { Floats, from, Ints, take } from './memory';

/** No symbol can be read in a smaller image. */
const SMALLEST_SIDE = 16;
const addresses = changetype<Ints>(memory.data(4 * 32));
export let fullWidth = 0;
export let fullHeight = 0;
let coarsestScale = 1;

/** The level that is sampled. */
let pixels: usize = 0;
let width = 0;
/** Its shrinkage, last column and last row, in every lane. */
const bounds = changetype<Floats>(memory.data(4 * 12, 16));

/** Returns the scale of the coarsest level. */
export function buildPyramid(grey: usize, columns: i32, rows: i32): i32 {
  fullWidth = columns;
  fullHeight = rows;
  addresses[0] = <i32>grey;
  let depth = 0;
  for (; min(columns, rows) >= 2 * SMALLEST_SIDE; columns >>= 1, rows >>= 1) {
    const half = take((columns >> 1) * (rows >> 1));
    halve(addresses[depth], columns, rows, half);
    addresses[++depth] = <i32>half;
  }
  return (coarsestScale = 1 << depth);
}

function halve(source: usize, columns: i32, rows: i32, target: usize): void {
  const count = columns >> 1;
  for (let y = 0; y < rows >> 1; y++, source += 2 * columns, target += count) {
    let x = 0;
    if (ASC_FEATURE_SIMD) {
      for (; x + 8 <= count; x += 8) {
        const upper = i16x8.extadd_pairwise_i8x16_u(v128.load(source + 2 * x));
        const lower = i16x8.extadd_pairwise_i8x16_u(v128.load(source + 2 * x + columns));
        const means = i16x8.shr_u(i16x8.add(i16x8.add(upper, lower), i16x8.splat(2)), 2);
        v128.store64_lane(target + x, i8x16.narrow_i16x8_u(means, means), 0);
      }
    }
    for (; x < count; x++) {
      const at = source + 2 * x;
      const sum = <i32>load<u8>(at) + load<u8>(at + 1) + load<u8>(at + columns) + load<u8>(at + columns + 1);
      store<u8>(target + x, (sum + 2) >> 2);
    }
  }
}

export function pixelsAt(scale: i32): usize {
  return addresses[ctz(scale)];
}

/** Of the coarsest level whose pixels are no larger than `size` of the full image. */
export function scaleFor(size: f64): i32 {
  return size >= coarsestScale ? coarsestScale : size >= 2 ? 1 << (31 - clz(<i32>size)) : 1;
}

export function useLevel(scale: i32): void {
  pixels = pixelsAt(scale);
  width = fullWidth >> ctz(scale);
  put(bounds, 0, splat(1 / <f64>scale));
  put(bounds, 4, splat(<f64>width - 1.001));
  put(bounds, 8, splat(<f64>(fullHeight >> ctz(scale)) - 1.001));
}

/**
 * At places given in the pixels of the full image. The border stretches outwards without end, and NaN lands on it.
 * @inline
 */
export function greyAt(fullX: Lanes, fullY: Lanes): Lanes {
  const x = lesser(get(bounds, 4), greater(splat(0), addProduct(splat(-0.5), fullX, get(bounds, 0))));
  const y = lesser(get(bounds, 8), greater(splat(0), addProduct(splat(-0.5), fullY, get(bounds, 0))));
  const column = whole(x);
  const row = whole(y);
  return bilinear(pixels, width, column, row, sub(x, column), sub(y, row));
}

/** `sign` times the grey at `count` places in a line. It may write a few more. */
export function sampleLine(x: f64, y: f64, stepX: f64, stepY: f64, sign: f64, target: Floats, count: i32): void {
  const startX = splat(x);
  const startY = splat(y);
  const alongX = splat(stepX);
  const alongY = splat(stepY);
  const signs = splat(sign);
  for (let index = 0; index < count; index += LANES) {
    const steps = counting(index);
    put(target, index, mul(signs, greyAt(addProduct(startX, steps, alongX), addProduct(startY, steps, alongY))));
  }
}

/** Row after row, each `downX` and `downY` on from the last. */
export function samplePatch(
  x: f64,
  y: f64,
  stepX: f64,
  stepY: f64,
  downX: f64,
  downY: f64,
  sign: f64,
  target: Floats,
  columns: i32,
  rows: i32,
): void {
  for (let row = 0; row < rows; row++)
    sampleLine(x + downX * row, y + downY * row, stepX, stepY, sign, from(target, row * columns), columns);
}
