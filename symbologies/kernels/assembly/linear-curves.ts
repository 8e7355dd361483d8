// The loops of the linear model: characters to a blurred curve, and sums over curves. Sample n reaches from n to n + 1.
import { add, addProduct, firstOf, get, LANES, put, splat, sub, total } from './lanes';
import { Doubles, Floats, from, mark, release, take } from './memory';

const RADIUS = 7;
const TAPS = 2 * RADIUS + 1;
/** As language.ts has them. */
const WIDE = -1;
const GAP = -2;

/** The blur, between two zeros. */
const taps = changetype<Floats>(memory.data(4 * (TAPS + 2), 16));
let wide: f64 = 0;
let gap: f64 = 0;
let spread: f64 = 0;
let length = 0;

/** @param barGain in samples. */
export function usePen(kernel: Floats, wideModules: f64, gapModules: f64, barGain: f64, curveLength: i32): void {
  for (let tap = 0; tap < TAPS; tap++) taps[tap + 1] = kernel[tap];
  wide = wideModules;
  gap = gapModules;
  spread = barGain / 2;
  length = curveLength;
}

/** @inline */
function addSlope(slopes: Floats, position: f64, rise: f64): void {
  const whole = floor(position);
  if (!(whole >= RADIUS && whole + RADIUS + 1 < length)) return;
  const late = splat(rise * (position - whole));
  const early = sub(splat(rise), late);
  const near = from(slopes, <i32>whole - RADIUS);
  for (let tap = 0; tap <= TAPS; tap += LANES)
    put(near, tap, addProduct(addProduct(get(near, tap), early, get(taps, tap + 1)), late, get(taps, tap)));
}

/** @inline */
function widthOf(element: f32): f64 {
  return element === <f32>WIDE ? wide : element === <f32>GAP ? gap : <f64>element;
}

/**
 * Adds the slopes of a character's edges, from its first to the one before the next character's.
 * @param pattern the widths of its elements, and then 0.
 * @param rise 1 if it starts dark, and -1 if light.
 */
export function drawCharacter(
  slopes: Floats,
  pattern: Floats,
  start: f64,
  width: f64,
  growth: f64,
  rise: f64,
  isLast: bool,
): void {
  let modules = 0.0;
  for (let element = 0; pattern[element] !== 0; element++) modules += widthOf(pattern[element]);
  const perModule = 1 / modules;
  for (let element = 0, share = 0.0; pattern[element] !== 0; element++, rise = -rise) {
    addSlope(slopes, start + width * (share - (growth / 2) * share * (1 - share)) - rise * spread, rise);
    share += widthOf(pattern[element]) * perModule;
  }
  if (isLast && rise < 0) addSlope(slopes, start + width + spread, -1);
}

/** The curve of one character by itself, between `low` and `high`. */
export function drawAlone(
  curve: Floats,
  low: i32,
  high: i32,
  pattern: Floats,
  start: f64,
  width: f64,
  growth: f64,
  rise: f64,
  isLast: bool,
): void {
  for (let index = low; index < high; index += LANES) put(curve, index, splat(0));
  drawCharacter(curve, pattern, start, width, growth, rise, isLast);
  integrate(curve, low, high);
}

/** Turns slopes into the curve that has them, in place. */
export function integrate(values: Floats, start: i32, end: i32): void {
  for (let index = start, sum: f32 = 0; index < end; index++) values[index] = sum += values[index];
}

/** The mean round each sample between `start` and `end`, weighted less with distance, in place. */
export function smooth(values: Floats, start: i32, end: i32, radius: i32): void {
  const before = mark();
  const sums = changetype<Doubles>(take(8 * (end + 1)));
  for (let pass = 0; pass < 2; pass++) {
    sums[start] = 0;
    for (let index = start, sum = 0.0; index < end; index++) sums[index + 1] = sum += values[index];
    for (let index = start; index < end; index++) {
      const low = max(index - radius, start);
      const high = min(index + radius + 1, end);
      values[index] = <f32>(sums[high] - sums[low]) / <f32>(high - low);
    }
  }
  release(before);
}

/** The squared difference of two curves that is left when a small shift and a change of level have done their best. */
export function mismatch(a: Floats, b: Floats, slopes: Floats, start: i32, end: i32): f64 {
  let squares = splat(0);
  let sums = splat(0);
  let alongs = splat(0);
  let steepness = splat(0);
  for (let index = start; index < end; index += LANES) {
    const difference = firstOf(sub(get(a, index), get(b, index)), end - index);
    const slope = firstOf(get(slopes, index), end - index);
    squares = addProduct(squares, difference, difference);
    sums = add(sums, difference);
    alongs = addProduct(alongs, difference, slope);
    steepness = addProduct(steepness, slope, slope);
  }
  const sum = total(sums);
  const along = total(alongs);
  return total(squares) - (0.5 * sum * sum) / (end - start) - (0.5 * along * along) / (total(steepness) + 1e-6);
}
