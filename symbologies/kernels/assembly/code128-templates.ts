// What each Code 128 character looks like after printing and imaging, to correlate with what was seen.
import { exp, log1p } from './host';
import { add, addProduct, counting, firstOf, get, LANES, mul, put, splat, sub, total } from './lanes';
import { Bytes, Floats, from, mark, release, zeroFloats } from './memory';
import { most } from './numbers';

export const CHARACTER_MODULES = 11;
export const START_A = 103;
export const START_C = 105;
export const STOP = 106;
/** A cell is a character and one module on each side (always a space before it and a bar after it), sampled twice a module. */
export const CELL_SAMPLES = 2 * (CHARACTER_MODULES + 2);
/** With zeros to fill the last lanes. */
export const CELL = 28;

/** In modules: the sigma of a Gaussian blur, and the length of a motion blur on top of it. */
const SIGMAS = changetype<Floats>(memory.data<f32>([0.25, 0.38, 0.5, 0.62, 0.76, 0.92, 0.3, 0.3, 0.3, 0.3]));
const SMEARS = changetype<Floats>(memory.data<f32>([0, 0, 0, 0, 0, 0, 1.8, 2.2, 2.6, 3]));
export const BLURS = 10;
/** Every bar is from 0.6 modules narrower than nominal to 0.6 wider. A look is `blur * GAINS + gain`, and holds for a whole symbol. */
export const GAINS = 7;

/** A character is the sum of a few of these curves: bars begin at 0-9, end at 1-10, and the neighbours make the last. */
export const PARTS = 21;
const FIRST_END = 9;
export const NEIGHBOURS = 20;
/** For each character, the parts for the beginning and end of its second bar, of its third, and the end of its first. */
export const partsOf = changetype<Bytes>(memory.data(5 * (STOP + 1)));

/** A look's templates begin with each character's cell, normalised like a sampled one. */
const CELLS = CELL * (STOP + 1);
/** Then, sample by sample, the parts from 1 on. Correlating with these and adding up is quicker than with every character. */
export const PARTS_AT = CELLS;
/** Then what normalising multiplied each character by. */
export const SCALES_AT = PARTS_AT + CELL_SAMPLES * (PARTS - 1);
const TEMPLATES = SCALES_AT + STOP + 2;
const looks = changetype<Floats>(memory.data(4 * TEMPLATES * BLURS * GAINS, 16));

export function knowsPatterns(): bool {
  return partsOf[0] !== 0;
}

/** Takes the widths of a character's first five elements. */
export function learnPattern(value: i32, a: i32, b: i32, c: i32, d: i32, e: i32): void {
  partsOf[5 * value] = <u8>(a + b);
  partsOf[5 * value + 1] = <u8>(FIRST_END + a + b + c);
  partsOf[5 * value + 2] = <u8>(a + b + c + d);
  partsOf[5 * value + 3] = <u8>(FIRST_END + a + b + c + d + e);
  partsOf[5 * value + 4] = <u8>(FIRST_END + a);
}

/** @inline */
export function templatesFor(look: i32): Floats {
  const templates = from(looks, TEMPLATES * look);
  if (templates[SCALES_AT + STOP] === 0) build(templates, look / GAINS, 0.2 * ((look % GAINS) - 3));
  return templates;
}

let steepness: f64 = 0;
let smear: f64 = 0;

/** The logistic curve is within 1% of the Gaussian's integral, and its own integral gives the smeared edge. */
function stepUp(x: f64): f64 {
  return (log1p(exp(steepness * (x + smear / 2))) - log1p(exp(steepness * (x - smear / 2)))) / (steepness * smear);
}

function bar(x: f64, start: f64, end: f64, gain: f64): f64 {
  return stepUp(x - start + gain / 2) - stepUp(x - end - gain / 2);
}

function build(templates: Floats, blur: i32, gain: f64): void {
  const before = mark();
  steepness = 1.7 / SIGMAS[blur];
  smear = most(SMEARS[blur], 0.5);
  const parts = zeroFloats(PARTS * CELL);
  for (let sample = 0; sample < CELL_SAMPLES; sample++) {
    const x = (0.5 + sample) / 2 - 1;
    for (let place = 0; place < 10; place++) {
      parts[place * CELL + sample] = <f32>stepUp(x - place + gain / 2);
      parts[(FIRST_END + place + 1) * CELL + sample] = <f32>-stepUp(x - place - 1 - gain / 2);
    }
    // Beyond their first module the neighbours are unknown, and count as half dark.
    const earlier = bar(x, -4, -1, gain) / 2;
    const later = (bar(x, 11, 12, gain) + bar(x, 11, 15, gain)) / 2;
    parts[NEIGHBOURS * CELL + sample] = <f32>(earlier + later + parts[sample]);
    for (let value = START_A; value <= START_C; value++) templates[value * CELL + sample] = <f32>-earlier;
    templates[STOP * CELL + sample] = <f32>(bar(x, 11, 13, gain) - later);
    for (let part = 1; part < PARTS; part++)
      templates[PARTS_AT + sample * (PARTS - 1) + part - 1] = parts[part * CELL + sample];
  }
  for (let value = 0; value <= STOP; value++) {
    const cell = from(templates, value * CELL);
    for (let term = 0; term <= 5; term++) {
      const part = from(parts, (term === 5 ? NEIGHBOURS : <i32>partsOf[5 * value + term]) * CELL);
      for (let sample = 0; sample < CELL_SAMPLES; sample++) cell[sample] += part[sample];
    }
    templates[SCALES_AT + value] = <f32>normalise(cell);
  }
  release(before);
}

const MIDDLE = <f64>(CELL_SAMPLES - 1) / 2;
const RAMP_ENERGY = <f64>(CELL_SAMPLES * (CELL_SAMPLES * CELL_SAMPLES - 1)) / 12;

/** Takes out the mean and the slope, which are lighting, and scales to length 1. Returns what it multiplied by. */
export function normalise(cell: Floats): f64 {
  let sums = splat(0);
  let moments = splat(0);
  for (let sample = 0; sample < CELL_SAMPLES; sample += LANES) {
    sums = add(sums, get(cell, sample));
    moments = addProduct(moments, get(cell, sample), counting(sample));
  }
  const sum = total(sums);
  const slope = (total(moments) - MIDDLE * sum) * (1 / RAMP_ENERGY);
  const first = splat(sum * (1.0 / CELL_SAMPLES) - slope * MIDDLE);
  let squares = splat(0);
  for (let sample = 0; sample < CELL_SAMPLES; sample += LANES) {
    const rest = firstOf(
      sub(get(cell, sample), addProduct(first, splat(slope), counting(sample))),
      CELL_SAMPLES - sample,
    );
    put(cell, sample, rest);
    squares = addProduct(squares, rest, rest);
  }
  const scale = 1 / sqrt(most(1e-2, total(squares)));
  for (let sample = 0; sample < CELL_SAMPLES; sample += LANES) put(cell, sample, mul(get(cell, sample), splat(scale)));
  return scale;
}
