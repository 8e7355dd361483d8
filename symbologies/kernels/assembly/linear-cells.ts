// Correlates one character of any linear symbology with its templates.
import {
  add,
  addProduct,
  counting,
  div,
  firstOf,
  get,
  greater,
  interpolated,
  LANES,
  lesser,
  mul,
  put,
  splat,
  spread,
  sub,
  total,
  whole,
} from './lanes';
import { exchange, Floats, from } from './memory';
import { most } from './numbers';

const MOST_SAMPLES = 64;
const MOST_VALUES = 128;
const places = changetype<Floats>(memory.data(4 * (MOST_SAMPLES + 8), 16));
const ends = changetype<Floats>(memory.data(4 * (MOST_SAMPLES + 8), 16));
const cell = changetype<Floats>(memory.data(4 * (MOST_SAMPLES + 4), 16));
const fits = changetype<Floats>(memory.data(4 * MOST_VALUES, 16));

/**
 * The best fit, with its place among the templates in `exchange`.
 * @param first and `step` place the samples, as shares of the character's width.
 * @param templates as `Templates` has them.
 */
export function matchCell(
  sums: Floats,
  length: i32,
  inkSign: f64,
  start: f64,
  end: f64,
  growth: f64,
  first: f64,
  step: f64,
  templates: Floats,
  samples: i32,
  count: i32,
): f64 {
  for (let sample = 0; sample <= samples; sample += LANES) {
    const share = addProduct(splat(first), counting(sample), splat(step));
    const along = mul(splat(end - start), addProduct(share, mul(splat(growth / 2), share), sub(share, splat(1))));
    const place = add(splat(start + 0.5), along);
    const index = lesser(splat(length - 1), greater(splat(0), whole(place)));
    put(places, sample, place);
    put(ends, sample, interpolated(sums, index, sub(place, index)));
  }
  let sum = splat(0);
  for (let sample = 0; sample < samples; sample += LANES) {
    const widths = sub(get(places, sample + 1), get(places, sample));
    const values = firstOf(div(sub(get(ends, sample + 1), get(ends, sample)), widths), samples - sample);
    put(cell, sample, values);
    sum = add(sum, values);
  }
  const mean = splat(total(sum) / samples);
  let squares = splat(0);
  for (let sample = 0; sample < samples; sample += LANES) {
    const rest = firstOf(sub(get(cell, sample), mean), samples - sample);
    put(cell, sample, rest);
    squares = addProduct(squares, rest, rest);
  }
  const scale = splat(inkSign / sqrt(most(1e-2, total(squares))));
  for (let value = 0; value < count; value += LANES) {
    let even = splat(0);
    let odd = splat(0);
    for (let sample = 0, row = from(templates, value); sample < samples; sample += 2, row = from(row, 2 * count)) {
      even = addProduct(even, spread(cell, sample), get(row, 0));
      odd = addProduct(odd, spread(cell, sample + 1), get(row, count));
    }
    put(fits, value, mul(add(even, odd), scale));
  }
  let best = 0;
  let bestFit: f32 = -1;
  for (let value = 0; value < count; value++) {
    if (!(fits[value] > bestFit)) continue;
    bestFit = fits[value];
    best = value;
  }
  exchange[0] = best;
  return bestFit;
}
