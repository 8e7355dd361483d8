// Samples Code 128 characters from a profile, and correlates them with templates. A fit of 1 is perfect.
import {
  CELL,
  CELL_SAMPLES,
  CHARACTER_MODULES,
  NEIGHBOURS,
  normalise,
  PARTS,
  PARTS_AT,
  partsOf,
  SCALES_AT,
  START_A,
  START_C,
  templatesFor,
} from './code128-templates';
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
  put,
  splat,
  spread,
  sub,
  total,
  whole,
} from './lanes';
import { Floats, from } from './memory';
import { least, most } from './numbers';

const cell = changetype<Floats>(memory.data(4 * CELL, 16));
const ends = changetype<Floats>(memory.data(4 * (CELL + 4), 16));
const partFits = changetype<Floats>(memory.data(4 * (PARTS + 3), 16));

let sums = changetype<Floats>(0);
export let profileLength = 0;
let inkSign: f64 = 0;
/** The character that the last `bestStart` or `bestData` chose, and how well the next best fitted. */
export let chosen = 0;
export let runnerUpFit: f64 = 0;

/** @param runningSums as `accumulate` leaves them. */
export function useProfile(runningSums: Floats, length: i32): void {
  sums = runningSums;
  profileLength = length;
}

/** -1 where bars are darker than spaces, and 1 where they are lighter. */
export function useInk(sign: f64): void {
  inkSign = sign;
}

/** @param growth how much wider the next character is than this one, as a share: modules widen within a cell too. */
export function sampleCell(start: f64, end: f64, growth: f64): void {
  const half = (end - start) * (0.5 / CHARACTER_MODULES);
  const widening = half * growth * (0.5 / CHARACTER_MODULES);
  const width = half - widening * (CELL_SAMPLES - 1) * 0.5;
  const origin = splat(start - 2 * width - widening + 0.5);
  const pace = splat(width - widening / 2);
  const bend = splat(widening / 2);
  const last = splat(profileLength - 1);
  for (let sample = 0; sample <= CELL_SAMPLES; sample += LANES) {
    const steps = counting(sample);
    const place = addProduct(origin, steps, addProduct(pace, steps, bend));
    // The first and last samples stretch outwards.
    const index = lesser(last, greater(splat(0), whole(place)));
    put(ends, sample, interpolated(sums, index, sub(place, index)));
  }
  for (let sample = 0; sample < CELL_SAMPLES; sample += LANES) {
    const widths = addProduct(splat(inkSign * width), counting(sample), splat(inkSign * widening));
    put(cell, sample, firstOf(div(sub(get(ends, sample + 1), get(ends, sample)), widths), CELL_SAMPLES - sample));
  }
  normalise(cell);
}

export function fitOf(look: i32, value: i32): f64 {
  const template = from(templatesFor(look), value * CELL);
  let products = splat(0);
  for (let sample = 0; sample < CELL_SAMPLES; sample += LANES)
    products = addProduct(products, get(cell, sample), get(template, sample));
  return total(products);
}

export function bestStart(look: i32): f64 {
  let bestFit = -1.0;
  runnerUpFit = -1;
  for (let value = START_A; value <= START_C; value++) {
    const fit = fitOf(look, value);
    runnerUpFit = most(runnerUpFit, least(fit, bestFit));
    if (fit <= bestFit) continue;
    bestFit = fit;
    chosen = value;
  }
  return bestFit;
}

/** The best fit among all characters but the starts and the stop. */
export function bestData(look: i32): f64 {
  const templates = templatesFor(look);
  for (let part = 0; part < PARTS - 1; part += LANES) {
    const samples = from(templates, PARTS_AT + part);
    let even = splat(0);
    let odd = splat(0);
    for (let sample = 0; sample < CELL_SAMPLES; sample += 2) {
      even = addProduct(even, spread(cell, sample), get(samples, sample * (PARTS - 1)));
      odd = addProduct(odd, spread(cell, sample + 1), get(samples, (sample + 1) * (PARTS - 1)));
    }
    put(partFits, part + 1, add(even, odd));
  }
  const shared = partFits[NEIGHBOURS];
  let best = 0;
  let bestFit: f32 = -1;
  let nextFit: f32 = -1;
  for (let value = 0, term = 0; value < START_A; value++, term += 5) {
    const second = partFits[partsOf[term]] + partFits[partsOf[term + 1]];
    const third = partFits[partsOf[term + 2]] + partFits[partsOf[term + 3]];
    const fit = (shared + partFits[partsOf[term + 4]] + (second + third)) * templates[SCALES_AT + value];
    if (!(fit > nextFit)) continue;
    nextFit = fit < bestFit ? fit : bestFit;
    if (fit <= bestFit) continue;
    bestFit = fit;
    best = value;
  }
  chosen = best;
  runnerUpFit = nextFit;
  return bestFit;
}
