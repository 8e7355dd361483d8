// A value for each module of the grid and of the quiet zone round it, laid out as `Field` has it. Outside the symbol
// and the ring next to it, which are the sampled modules, values are 0.
import { columns, inkAt, rows } from './grid';
import {
  add,
  addProduct,
  counting,
  div,
  firstOf,
  get,
  greater,
  ifBelow,
  LANES,
  lesser,
  mul,
  put,
  splat,
  sub,
} from './lanes';
import { Floats, from, mark, release, takeFloats, zeroFloats } from './memory';

const MARGIN = 3;
/** No more than the unsampled modules between two rows. */
const MOST_RADIUS = 4;

/** @inline */
export function strideOf(): i32 {
  return columns + 2 * MARGIN;
}

/** @inline */
export function lengthOfField(): i32 {
  return strideOf() * (rows + 2 * MARGIN);
}

/** @inline */
export function indexOf(row: i32, column: i32): i32 {
  return (row + MARGIN) * strideOf() + column + MARGIN;
}

/** Adds `weight` times the ink at the centre of each module, or a little across and down from it. */
export function addInk(ink: Floats, across: f64, down: f64, weight: f64): void {
  for (let row = -1; row <= rows; row++) {
    const line = from(ink, indexOf(row, 0));
    const place = splat(down + row + 0.5);
    for (let column = -1; column <= columns; column += LANES) {
      const values = firstOf(inkAt(add(counting(column), splat(across + 0.5)), place), columns + 1 - column);
      put(line, column, addProduct(get(line, column), values, splat(weight)));
    }
  }
}

export function sampleField(across: f64, down: f64): Floats {
  const ink = zeroFloats(lengthOfField());
  addInk(ink, across, down, 1);
  return ink;
}

/** Over the middle of each module and not at one point, which halves the noise. */
export function sampleAreas(): Floats {
  const ink = zeroFloats(lengthOfField());
  for (let corner = 0; corner < 4; corner++) addInk(ink, corner & 1 ? 0.17 : -0.17, corner & 2 ? 0.17 : -0.17, 0.25);
  return ink;
}

/** The mean of `values` round each module, weighted less with distance, over the sampled modules only. */
export function smoothed(values: Floats, radius: i32): Floats {
  const stride = strideOf();
  const result = zeroFloats(lengthOfField());
  const start = mark();
  const between = from(zeroFloats(lengthOfField() + 2 * MOST_RADIUS * stride), MOST_RADIUS * stride);
  const shares = zeroFloats(columns + 2);
  for (let column = 0; column < columns + 2; column++) shares[column] = <f32>shareAt(column, columns + 2, radius);
  const first = indexOf(-1, -1);
  for (let pass = 0; pass < 2; pass++) {
    const source = pass === 0 ? values : result;
    for (let row = 0, line = first; row < rows + 2; row++, line += stride) {
      for (let column = 0; column < columns + 2; column += LANES) {
        const middle = from(source, line + column);
        let sum = get(middle, 0);
        for (let step = 1; step <= radius; step++) sum = add(sum, add(get(middle, -step), get(middle, step)));
        put(between, line + column, mul(sum, get(shares, column)));
      }
    }
    for (let row = 0, line = first; row < rows + 2; row++, line += stride) {
      const share = splat(shareAt(row, rows + 2, radius));
      for (let column = 0; column < columns + 2; column += LANES) {
        const middle = from(between, line + column);
        let sum = get(middle, 0);
        for (let step = stride; step <= radius * stride; step += stride)
          sum = add(sum, add(get(middle, -step), get(middle, step)));
        put(result, line + column, mul(sum, share));
      }
    }
  }
  release(start);
  return result;
}

/** @inline */
function shareAt(place: i32, count: i32, radius: i32): f64 {
  return 1 / <f64>(min(count, place + radius + 1) - max(0, place - radius));
}

/**
 * Sampled ink as about 1 for a dark module and -1 for a light one, whatever the light that falls on it.
 * @param fixed 1 or 0 where the standard fixes ink or none, and -1 for data.
 * @param radius in modules, of the neighbourhood that each is compared with.
 */
export function evenedInk(ink: Floats, fixed: Floats, radius: i32): Floats {
  const length = lengthOfField();
  const darkness = takeFloats(length);
  const start = mark();
  const mean = smoothed(ink, radius);
  // The plain mean leans towards whichever colour a neighbourhood has more of, so take the middle of the two colours.
  const isDark = takeFloats(length);
  const darkInk = takeFloats(length);
  const zero = splat(0);
  const one = splat(1);
  for (let index = 0; index < length; index += LANES) {
    const excess = sub(get(ink, index), get(mean, index));
    const dark = ifBelow(get(fixed, index), zero, ifBelow(zero, excess, one, zero), get(fixed, index));
    put(isDark, index, dark);
    put(darkInk, index, mul(excess, dark));
  }
  const darkShare = smoothed(isDark, radius);
  const darkSum = smoothed(darkInk, radius);
  for (let index = 0; index < length; index += LANES) {
    const share = lesser(splat(0.95), greater(splat(0.05), get(darkShare, index)));
    const half = mul(get(darkSum, index), splat(0.5));
    const dark = div(half, share);
    const light = div(half, sub(share, one));
    const excess = sub(sub(get(ink, index), get(mean, index)), add(dark, light));
    put(darkness, index, div(excess, greater(one, sub(dark, light))));
  }
  release(start);
  return darkness;
}

/** The share of the finder and alignment patterns that has the right colour. */
export function fixedAgreement(darkness: Floats, fixed: Floats): f64 {
  let right = 0;
  let count = 0;
  for (let row = 0; row < rows; row++) {
    for (let index = indexOf(row, 0), end = index + columns; index < end; index++) {
      if (fixed[index] < 0) continue;
      count++;
      right += <i32>(darkness[index] > 0 === (fixed[index] === 1));
    }
  }
  return <f64>right / count;
}
