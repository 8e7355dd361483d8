// The loops of the model: edges to a blurred curve, and sums over curves.

/** In samples. */
export const RADIUS = 7;
export const TAPS = 2 * RADIUS + 1;

/** Adds the slope of a blurred step of height `rise`. Sample n reaches from n to n + 1. */
export function addSlope(slopes: Float32Array, kernel: Float32Array, position: number, rise: number): void {
  const whole = Math.floor(position);
  const late = rise * (position - whole);
  const early = rise - late;
  const first = whole - RADIUS;
  if (!(first >= 0 && first + TAPS < slopes.length)) return;
  for (let tap = 0; tap < TAPS; tap++) {
    slopes[first + tap] += early * kernel[tap];
    slopes[first + tap + 1] += late * kernel[tap];
  }
}

/** Turns slopes into the curve that has them, in place. */
export function integrate(values: Float32Array, from: number, to: number): void {
  for (let index = from + 1; index < to; index++) values[index] += values[index - 1];
}

let sums = new Float64Array(1024);

/** The mean round each sample between `from` and `to`, weighted less with distance, in place. */
export function smooth(values: Float32Array, from: number, to: number, radius: number): Float32Array {
  if (sums.length <= to) sums = new Float64Array(2 * to);
  for (let pass = 0; pass < 2; pass++) {
    sums[from] = 0;
    for (let index = from; index < to; index++) sums[index + 1] = sums[index] + values[index];
    for (let index = from; index < to; index++) {
      const low = index - radius > from ? index - radius : from;
      const high = index + radius < to ? index + radius + 1 : to;
      values[index] = (sums[high] - sums[low]) / (high - low);
    }
  }
  return values;
}

/** The squared difference of two curves that is left when a small shift and a change of level have done their best. */
export function mismatch(a: Float32Array, b: Float32Array, slopes: Float32Array, from: number, to: number): number {
  let squares = 0;
  let sum = 0;
  let along = 0;
  let steepness = 1e-6;
  for (let index = from; index < to; index++) {
    const difference = a[index] - b[index];
    squares += difference * difference;
    sum += difference;
    along += difference * slopes[index];
    steepness += slopes[index] * slopes[index];
  }
  return squares - (0.5 * sum * sum) / (to - from) - (0.5 * along * along) / steepness;
}
