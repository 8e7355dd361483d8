// The clock sides of a Data Matrix have no straight edge, so each is found as the line where speckle ends and quiet begins.
import { add, addProduct, get, greater, LANES, lesser, magnitude, mul, put, splat, sub } from './lanes';
import { exchange, Floats, from, Ints, mark, release, takeFloats, takeInts } from './memory';
import { most, rounded } from './numbers';
import { samplePatch } from './pyramid';

/** How many steps inside and outside a line are compared: about one module. */
const BAND = 2;

/**
 * The arguments are those of `Frame` and `Sweep`. Leaves in `exchange` the members of the best `Side`, and of the best
 * that is not near it.
 */
export function findSides(
  x: f64,
  y: f64,
  ux: f64,
  uy: f64,
  vx: f64,
  vy: f64,
  inkSign: f64,
  steps: i32,
  samples: i32,
  nearest: f64,
  furthest: f64,
  contrast: f64,
  maxLean: i32,
): void {
  const start = mark();
  const first = <i32>floor(nearest * steps) - BAND;
  const count = <i32>ceil(furthest * steps) + BAND - first;
  const span = count + 2 * maxLean;
  const patch = takeFloats(samples * span);
  const u = (0.5 + (first - maxLean)) / steps;
  const v = 0.5 / samples;
  samplePatch(
    x + ux * u + vx * v,
    y + uy * u + vy * v,
    ux / steps,
    uy / steps,
    vx / samples,
    vy / samples,
    inkSign,
    patch,
    span,
    samples,
  );

  const scores = takeFloats((2 * maxLean + 1) * count);
  const starts = takeInts(samples);
  const ink = takeFloats(count);
  const unrest = takeFloats(count);
  // The arm is most likely as long as it looked, and the sides about parallel.
  const likelihoods = takeFloats(count);
  for (let step = 0; step < count; step++) likelihoods[step] = <f32>(1 - 1.2 * abs(<f64>(first + step) / steps - 1));
  for (let lean = -maxLean; lean <= maxLean; lean++) {
    for (let row = 0; row < samples; row++)
      starts[row] = row * span + maxLean + rounded(((0.5 + row) * lean) / samples);
    sumLines(patch, starts, samples, count, ink, unrest);
    const weight = 1 - (0.25 * abs(lean)) / most(maxLean + 1, 0.28 * steps);
    scoreLines(
      ink,
      unrest,
      count,
      contrast * samples * BAND,
      likelihoods,
      weight,
      from(scores, (lean + maxLean) * count),
    );
  }
  for (let rank = 0, otherStep = 0, otherLean = 0; rank < 2; rank++) {
    let best: f32 = 0;
    let bestStep = steps - first;
    let bestLean = 0;
    for (let lean = -maxLean; lean <= maxLean; lean++) {
      const line = from(scores, (lean + maxLean) * count);
      for (let step = BAND; step <= count - BAND; step++) {
        if (!(line[step] > best)) continue;
        if (rank > 0 && abs(step - otherStep) + abs(step + lean - otherStep - otherLean) < 3 * BAND) continue;
        best = line[step];
        bestStep = step;
        bestLean = lean;
      }
    }
    exchange[3 * rank] = <f64>(first + (otherStep = bestStep)) / steps;
    exchange[3 * rank + 1] = <f64>(first + bestStep + (otherLean = bestLean)) / steps;
    exchange[3 * rank + 2] = best;
  }
  release(start);
}

/** The ink along each line at one lean, and how much it changes from each sample to the next but one. */
function sumLines(patch: Floats, starts: Ints, samples: i32, count: i32, ink: Floats, unrest: Floats): void {
  for (let step = 0; step < count; step += LANES) {
    const lines = from(patch, step);
    let even = get(lines, starts[2]);
    let odd = get(lines, starts[3]);
    let sum = splat(0);
    let changes = splat(0);
    for (let row = 0; row < samples; row += 2) {
      const nextEven = get(lines, starts[row]);
      const nextOdd = get(lines, starts[row + 1]);
      sum = add(sum, add(nextEven, nextOdd));
      changes = add(changes, add(magnitude(sub(nextEven, even)), magnitude(sub(nextOdd, odd))));
      even = nextEven;
      odd = nextOdd;
    }
    put(ink, step, sum);
    put(unrest, step, changes);
  }
}

/** For each line: how much more ink and speckle there is just inside it than just outside. */
function scoreLines(
  ink: Floats,
  unrest: Floats,
  count: i32,
  greatestStep: f64,
  likelihoods: Floats,
  weight: f64,
  scores: Floats,
): void {
  for (let step = BAND; step <= count - BAND; step += LANES) {
    const inkStep = sub(add(get(ink, step - 1), get(ink, step - 2)), add(get(ink, step), get(ink, step + 1)));
    const inside = mul(splat(0.3), add(get(unrest, step - 1), get(unrest, step - 2)));
    const speckle = addProduct(inside, splat(-0.7), add(get(unrest, step), get(unrest, step + 1)));
    const credited = lesser(inkStep, greater(splat(0.4 * greatestStep), sub(splat(2 * greatestStep), inkStep)));
    put(scores, step, mul(greater(splat(0), add(credited, speckle)), mul(get(likelihoods, step), splat(weight))));
  }
}
