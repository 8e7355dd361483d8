// Recovers modules that blur has run together. It alternates between fitting the blur and the lighting to the modules
// as they are believed to be, and fitting the modules to the image under that blur.
import { evenedInk, indexOf, lengthOfField, sampleField, smoothed, strideOf } from './field';
import { columns, copyPose, movedPose, PARAMETERS, rows, setPose } from './grid';
import {
  add,
  addProduct,
  counting,
  div,
  firstOf,
  get,
  greater,
  ifBelow,
  Lanes,
  LANES,
  lesser,
  mul,
  put,
  splat,
  spread,
  sub,
  total,
} from './lanes';
import { leastSquares } from './least-squares';
import { copy, Doubles, exchange, Floats, from, mark, release, takeFloats, zeroFloats } from './memory';
import { clamp, dot, least, most } from './numbers';

const RADIUS = 2;
const SIDE = 2 * RADIUS + 1;
const TAPS = SIDE * SIDE;
/** Blur is the same in opposite directions, so taps go in pairs; a lopsided fit would only hide a shifted grid. */
const PAIRS = (TAPS + 1) / 2;
/** A row of the kernel, with zeros to fill the last lanes. */
const KERNEL_ROW = 8;
const LIGHT_WINDOW = 3;
const SWEEPS = 5;
const PUSH_PER_ROUND = 0.03;
const MOST_PUSH = 0.15;
/** Large symbols have far more modules than a kernel or an outline needs. */
const ENOUGH_OBSERVATIONS = 700.0;

const kernel = changetype<Floats>(memory.data(4 * SIDE * KERNEL_ROW, 16));
const taps = changetype<Doubles>(memory.data(8 * TAPS));
const weights = changetype<Doubles>(memory.data(8 * (PAIRS + 3)));

/** From 0 (no ink) to 1 for each module. */
let modules = changetype<Floats>(0);
/** The image is `ground + gain * blurred modules`, where both change slowly across the symbol. */
let ground = changetype<Floats>(0);
let gain = changetype<Floats>(0);
let ink = changetype<Floats>(0);
let fixed = changetype<Floats>(0);

/** Room for what lasts from one round to the next. */
export function takeDeblurring(): Floats {
  return zeroFloats(4 * (lengthOfField() + 4) + SIDE * KERNEL_ROW);
}

/**
 * One round. Gives each module's darkness, from -1 to 1, and leaves the grid's pose in `exchange`.
 * @returns the share of the image's variation that the model leaves unexplained.
 */
export function deblur(state: Floats, fixedModules: Floats, round: i32, darkness: Floats): f64 {
  const start = mark();
  const length = lengthOfField();
  fixed = fixedModules;
  modules = from(state, SIDE * KERNEL_ROW);
  ground = from(modules, length + 4);
  gain = from(ground, length + 4);
  ink = from(gain, length + 4);
  copy(kernel, state, SIDE * KERNEL_ROW);
  if (round === 0) {
    guessModules();
    guessKernel();
  } else {
    realign();
    fitKernel();
  }
  const curve = blurred();
  fitLighting(curve);
  const misfit = fitModules(curve, least(MOST_PUSH, PUSH_PER_ROUND * round));
  for (let index = 0; index < length; index += LANES)
    put(darkness, index, addProduct(splat(-1), splat(2), get(modules, index)));
  copy(state, kernel, SIDE * KERNEL_ROW);
  copyPose(exchange);
  release(start);
  return misfit;
}

function guessModules(): void {
  const length = lengthOfField();
  copy(ink, sampleField(0, 0), length);
  const darkness = evenedInk(ink, fixed, 2);
  for (let index = 0; index < length; index += LANES) {
    const share = lesser(splat(1), greater(splat(0), addProduct(splat(0.5), splat(0.5), get(darkness, index))));
    put(modules, index, ifBelow(get(fixed, index), splat(0), share, get(fixed, index)));
  }
}

/** @inline */
function offsetOf(tap: i32): i32 {
  return (tap / SIDE - RADIUS) * strideOf() + (tap % SIDE) - RADIUS;
}

/**
 * The image with the lighting taken out.
 * @inline
 */
function observedAt(index: i32): Lanes {
  return div(sub(get(ink, index), get(ground, index)), get(gain, index));
}

/** One row in this many is observed. It is odd, so that both colours of a clock track are. */
function rowStep(): i32 {
  return (<i32>sqrt(<f64>((rows + 2) * (columns + 2)) / ENOUGH_OBSERVATIONS)) | 1;
}

/** A row of observations, with zeros to fill the last lanes. */
function rowLength(): i32 {
  return (columns + 5) & ~3;
}

/** Moves the grid to where the image best matches the blurred modules (Gauss-Newton). */
function realign(): void {
  const reach = 0.25;
  const further = sampleField(reach, 0);
  const lower = sampleField(0, reach);
  const nearer = sampleField(-reach, 0);
  const higher = sampleField(0, -reach);
  const curve = blurred();
  const step = rowStep();
  const length = rowLength() * ((rows + 1) / step + 1);
  const planes = zeroFloats((PARAMETERS + 1) * length);
  const one = splat(1);
  let slopeEnergy = splat(0);
  for (let row = -1, line = 0; row <= rows; row += step, line += rowLength()) {
    const v = splat((0.5 + row) / rows);
    const down = sub(add(v, v), one);
    const archDown = sub(one, mul(down, down));
    for (let column = -1; column <= columns; column += LANES) {
      const index = indexOf(row, column);
      const terms = from(planes, line + column + 1);
      const perInk = firstOf(div(splat(0.5 / reach), get(gain, index)), columns + 1 - column);
      const slopeAcross = mul(sub(get(further, index), get(nearer, index)), perInk);
      const slopeDown = mul(sub(get(lower, index), get(higher, index)), perInk);
      const u = mul(add(counting(column), splat(0.5)), splat(1.0 / columns));
      const across = sub(add(u, u), one);
      const archAcross = sub(one, mul(across, across));
      for (let corner = 0; corner < 4; corner++) {
        const share = mul(corner === 1 || corner === 2 ? u : sub(one, u), corner >= 2 ? v : sub(one, v));
        put(terms, 2 * corner * length, mul(share, slopeAcross));
        put(terms, (2 * corner + 1) * length, mul(share, slopeDown));
      }
      put(terms, 8 * length, mul(archAcross, slopeAcross));
      put(terms, 9 * length, mul(mul(archAcross, slopeAcross), mul(splat(2.6), across)));
      put(terms, 10 * length, mul(archDown, slopeAcross));
      put(terms, 11 * length, mul(archDown, slopeDown));
      put(terms, 12 * length, mul(mul(archDown, slopeDown), mul(splat(2.6), down)));
      put(terms, 13 * length, mul(archAcross, slopeDown));
      put(terms, 14 * length, sub(get(curve, index), observedAt(index)));
      slopeEnergy = addProduct(addProduct(slopeEnergy, slopeAcross, slopeAcross), slopeDown, slopeDown);
    }
  }
  leastSquares(planes, PARAMETERS, length, 0.002 * total(slopeEnergy) + 1e-9, weights);
  for (let index = 0; index < PARAMETERS; index++) weights[index] = clamp(1.5 * weights[index], -0.4, 0.4);
  movedPose(weights, 1, exchange);
  setPose(exchange);
  copy(ink, sampleField(0, 0), lengthOfField());
}

function blurred(): Floats {
  const curve = zeroFloats(lengthOfField());
  const stride = strideOf();
  for (let row = -1; row <= rows; row++) {
    for (let index = indexOf(row, -1), end = index + columns + 2; index < end; index += LANES) {
      let sum = splat(0);
      for (let line = 0; line < SIDE; line++) {
        const near = from(modules, index + (line - RADIUS) * stride - RADIUS);
        const factors = from(kernel, line * KERNEL_ROW);
        const left = addProduct(mul(spread(factors, 0), get(near, 0)), spread(factors, 1), get(near, 1));
        const right = addProduct(mul(spread(factors, 3), get(near, 3)), spread(factors, 4), get(near, 4));
        sum = add(sum, addProduct(add(left, right), spread(factors, 2), get(near, 2)));
      }
      put(curve, index, firstOf(sum, end - index));
    }
  }
  return curve;
}

/**
 * Modules are as good as random, so neighbours in the image are alike only through blur. For a Gaussian the kernel
 * is the square of that likeness.
 */
function guessKernel(): void {
  const half = splat(0.5);
  for (let tap = 0; tap < TAPS; tap++) {
    const offset = offsetOf(tap);
    let likeness = splat(0);
    for (let row = RADIUS; row < rows - RADIUS; row++) {
      for (let index = indexOf(row, RADIUS), end = index + columns - 2 * RADIUS; index < end; index += LANES) {
        const product = mul(sub(get(modules, index), half), sub(get(modules, index + offset), half));
        likeness = add(
          likeness,
          firstOf(ifBelow(get(fixed, index + offset), splat(0), product, splat(0)), end - index),
        );
      }
    }
    taps[tap] = total(likeness);
  }
  for (let tap = 0; tap < PAIRS; tap++) {
    const likeness = most(0, taps[tap] + taps[TAPS - 1 - tap]);
    taps[tap] = taps[TAPS - 1 - tap] = likeness * sqrt(likeness);
  }
  setKernel();
}

function setKernel(): void {
  let sum = 1e-9;
  for (let tap = 0; tap < TAPS; tap++) sum += abs(taps[tap]);
  for (let tap = 0; tap < TAPS; tap++) kernel[(tap / SIDE) * KERNEL_ROW + (tap % SIDE)] = <f32>(taps[tap] / sum);
}

function fitKernel(): void {
  const step = rowStep();
  const length = rowLength() * ((rows + 1) / step + 1);
  const planes = zeroFloats((PAIRS + 4) * length);
  for (let row = -1, line = 0; row <= rows; row += step, line += rowLength()) {
    const first = indexOf(row, -1);
    for (let tap = 0; tap < PAIRS; tap++) {
      const offset = offsetOf(tap);
      for (let place = 0; place < columns + 2; place += LANES) {
        const pair = add(get(modules, first + place + offset), get(modules, first + place - offset));
        put(planes, tap * length + line + place, firstOf(sub(pair, splat(1)), columns + 2 - place));
      }
    }
    for (let place = 0; place < columns + 2; place += LANES) {
      const terms = from(planes, PAIRS * length + line + place);
      const left = columns + 2 - place;
      put(terms, 0, firstOf(splat(10), left));
      put(terms, length, firstOf(splat(row - rows / 2), left));
      put(terms, 2 * length, firstOf(counting(place - columns / 2), left));
      put(terms, 3 * length, observedAt(first + place));
    }
  }
  leastSquares(planes, PAIRS + 3, length, 0.5, weights);
  for (let tap = 0; tap < TAPS; tap++) taps[tap] = weights[min(tap, TAPS - 1 - tap)] * (tap === PAIRS - 1 ? 2 : 1);
  setKernel();
}

/** A straight line from blurred modules to ink, fitted afresh round each module. */
function fitLighting(curve: Floats): void {
  const length = lengthOfField();
  const meanCurve = smoothed(curve, LIGHT_WINDOW);
  const meanInk = smoothed(ink, LIGHT_WINDOW);
  const squares = takeFloats(length);
  const products = takeFloats(length);
  for (let index = 0; index < length; index += LANES) {
    const deviation = sub(get(curve, index), get(meanCurve, index));
    put(squares, index, mul(deviation, deviation));
    put(products, index, mul(deviation, sub(get(ink, index), get(meanInk, index))));
  }
  const variance = smoothed(squares, LIGHT_WINDOW);
  const covariance = smoothed(products, LIGHT_WINDOW);
  const rest = squares;
  for (let index = 0; index < length; index += LANES) {
    const slope = greater(splat(1), div(get(covariance, index), add(get(variance, index), splat(1e-6))));
    put(gain, index, slope);
    put(rest, index, sub(get(ink, index), mul(slope, get(curve, index))));
  }
  copy(ground, smoothed(rest, LIGHT_WINDOW - 1), length);
}

/** Least squares with every module held between 0 and 1, one module at a time. `push` favours the two ends. */
function fitModules(curve: Floats, push: f64): f64 {
  const stride = strideOf();
  const residual = curve;
  for (let index = 0; index < lengthOfField(); index += LANES)
    put(residual, index, sub(observedAt(index), get(curve, index)));
  const perEnergy = 1 / (dot(kernel, kernel, SIDE * KERNEL_ROW) + 1e-9);
  // Down each column, so that a load is of what one store wrote, and need not wait for it to reach memory.
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let column = 0; column < columns; column++) {
      for (let row = 0, index = indexOf(0, column); row < rows; row++, index += stride) {
        if (fixed[index] < 0)
          fitModule(index, from(residual, index - RADIUS * stride - RADIUS), stride, perEnergy, push);
      }
    }
  }
  let unexplained = splat(0);
  let sums = splat(0);
  let squares = splat(0);
  for (let row = -1; row <= rows; row++) {
    for (let index = indexOf(row, -1), end = index + columns + 2; index < end; index += LANES) {
      const rest = firstOf(get(residual, index), end - index);
      const observed = observedAt(index);
      unexplained = addProduct(unexplained, rest, rest);
      sums = add(sums, observed);
      squares = addProduct(squares, observed, observed);
    }
  }
  const sum = total(sums);
  return total(unexplained) / (total(squares) - (sum * sum) / ((rows + 2) * (columns + 2)) + 1e-9);
}

/** @inline */
function fitModule(index: i32, near: Floats, stride: i32, perEnergy: f64, push: f64): void {
  let pull = splat(0);
  for (let line = 0; line < SIDE; line++) {
    let products = mul(get(kernel, line * KERNEL_ROW), get(near, line * stride));
    for (let tap = LANES; tap < SIDE; tap += LANES)
      products = addProduct(products, get(kernel, line * KERNEL_ROW + tap), get(near, line * stride + tap));
    pull = add(pull, products);
  }
  const module: f64 = modules[index];
  const change = clamp(module + total(pull) * perEnergy + push * (module - 0.5), 0, 1) - module;
  if (change === 0) return;
  modules[index] = <f32>(module + change);
  for (let line = 0; line < SIDE; line++) {
    for (let tap = 0; tap < SIDE; tap += LANES) {
      const at = line * stride + tap;
      put(near, at, addProduct(get(near, at), get(kernel, line * KERNEL_ROW + tap), splat(-change)));
    }
  }
}
