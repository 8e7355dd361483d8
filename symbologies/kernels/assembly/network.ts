import { addProduct, get, LANES, put, spread } from './lanes';
import { Floats, from, Ints, mark, release, takeFloats, takeInts } from './memory';

/**
 * One layer of the OCR-B network; the arguments are those of `Layer`. Its inputs are rectified as they are gathered,
 * and most then drop out of the sums.
 */
export function applyLayer(
  source: Floats,
  threshold: f32,
  taps: Ints,
  places: i32,
  inputs: i32,
  outputs: i32,
  weights: Floats,
  target: Floats,
): void {
  const start = mark();
  const live = takeFloats(inputs);
  const liveRows = takeInts(inputs);
  for (let place = 0; place < places; place++) {
    let count = 0;
    for (let input = 0; input < inputs; input++) {
      const value = source[taps[place * inputs + input]];
      live[count] = value;
      liveRows[count] = input * outputs;
      count += <i32>(value > threshold);
    }
    const sums = from(target, place * outputs);
    // Four sums at a time stay in registers. The last four may overlap those before.
    for (let next = 0; next < outputs; next += 4 * LANES) {
      const output = min(next, outputs - 4 * LANES);
      const biases = from(weights, inputs * outputs + output);
      let a = get(biases, 0);
      let b = get(biases, LANES);
      let c = get(biases, 2 * LANES);
      let d = get(biases, 3 * LANES);
      for (let term = 0; term < count; term++) {
        const value = spread(live, term);
        const row = from(weights, liveRows[term] + output);
        a = addProduct(a, value, get(row, 0));
        b = addProduct(b, value, get(row, LANES));
        c = addProduct(c, value, get(row, 2 * LANES));
        d = addProduct(d, value, get(row, 3 * LANES));
      }
      put(sums, output, a);
      put(sums, output + LANES, b);
      put(sums, output + 2 * LANES, c);
      put(sums, output + 3 * LANES, d);
    }
  }
  release(start);
}
