// Fits the finder pattern of a QR Code, in grey levels, to a spot that may be its core. A pose is the centre, then one
// module along each side, and comes and goes in `exchange`.
import { cos, exp, sin } from './host';
import { add, addProduct, firstOf, get, LANES, splat, sub, total } from './lanes';
import { Doubles, exchange, Floats, from } from './memory';
import { most } from './numbers';
import { greyAt } from './pyramid';

/** Any spot looks somewhat like a blurred finder. */
const BLUR_TOLL = 0.06;
/** In pixels of the level that showed the spot. */
const MODULES = changetype<Doubles>(memory.data<f64>([0.85, 1.08, 1.36, 1.72]));

/** A pattern is four lists: places across and down from the centre in modules, and the ink there, sharp and blurred. */
const LIST = 124;
/** Eight rays are enough for a first look. The spacing of the whole pattern puts samples on its edges too. */
const rays = changetype<Floats>(memory.data(16 * LIST, 16));
const RAY_PLACES = 33;
const whole = changetype<Floats>(memory.data(16 * LIST, 16));
const WHOLE_PLACES = 121;
const change = changetype<Doubles>(memory.data(8 * 6));

function buildPattern(pattern: Floats, side: i32, spacing: f64, hasRaysOnly: bool): void {
  let count = 0;
  for (let index = 0; index < side * side; index++) {
    const x = (index % side) - side / 2;
    const y = index / side - side / 2;
    if (hasRaysOnly && x * y !== 0 && abs(x) !== abs(y)) continue;
    pattern[count] = <f32>(spacing * x);
    pattern[LIST + count++] = <f32>(spacing * y);
  }
  for (let list = 2; list < 4; list++) {
    const ink = from(pattern, list * LIST);
    const sigma = 0.35 * (list - 1);
    let sum = 0.0;
    let squares = 0.0;
    for (let index = 0; index < count; index++) {
      const x = pattern[index];
      const y = pattern[LIST + index];
      const value = square(x, y, 3.5, sigma) - square(x, y, 2.5, sigma) + square(x, y, 1.5, sigma);
      ink[index] = <f32>value;
      sum += value;
      squares += value * value;
    }
    for (let index = 0; index < count; index++)
      ink[index] = <f32>((<f64>ink[index] - sum / count) / sqrt(squares - (sum * sum) / count));
  }
}

function square(x: f64, y: f64, half: f64, sigma: f64): f64 {
  return (stepUp(x + half, sigma) - stepUp(x - half, sigma)) * (stepUp(y + half, sigma) - stepUp(y - half, sigma));
}

function stepUp(x: f64, sigma: f64): f64 {
  return 1 / (1 + exp((-1.7 * x) / sigma));
}

/** The correlation with the pattern, sharp or blurred. */
function fitAt(pattern: Floats, count: i32, x: f64, y: f64, ux: f64, uy: f64, vx: f64, vy: f64, inkSign: f64): f64 {
  const middle = greyAt(splat(x), splat(y));
  let sums = splat(0);
  let squares = splat(0);
  let sharp = splat(0);
  let blurred = splat(0);
  for (let index = 0; index < count; index += LANES) {
    const across = get(pattern, index);
    const down = get(pattern, LIST + index);
    const grey = greyAt(
      addProduct(addProduct(splat(x), across, splat(ux)), down, splat(vx)),
      addProduct(addProduct(splat(y), across, splat(uy)), down, splat(vy)),
    );
    const seen = firstOf(sub(grey, middle), count - index);
    sums = add(sums, seen);
    squares = addProduct(squares, seen, seen);
    sharp = addProduct(sharp, seen, get(pattern, 2 * LIST + index));
    blurred = addProduct(blurred, seen, get(pattern, 3 * LIST + index));
  }
  const variation = total(squares) - (total(sums) * total(sums)) / count;
  const scale = variation > 1e-3 ? inkSign / sqrt(variation) : 0;
  return most(scale * total(sharp), scale * total(blurred) - BLUR_TOLL);
}

/** The best of a few sizes and angles. Leaves only the first side in `exchange`, since the second is square to it. */
export function fitQrFinderRoughly(x: f64, y: f64, inkSign: f64, scale: f64): f64 {
  if (whole[0] === 0) {
    buildPattern(rays, 9, 1, true);
    buildPattern(whole, 11, 0.8, false);
  }
  let best = -1.0;
  for (let third = 0; third < 3; third++) {
    const alongX = cos((Math.PI * third) / 6) * scale;
    const alongY = sin((Math.PI * third) / 6) * scale;
    for (let size = 0; size < 4; size++) {
      const ux = MODULES[size] * alongX;
      const uy = MODULES[size] * alongY;
      const fit = fitAt(rays, RAY_PLACES, x, y, ux, uy, -uy, ux, inkSign);
      if (fit <= best) continue;
      best = fit;
      exchange[0] = ux;
      exchange[1] = uy;
    }
  }
  return best;
}

function fitMoved(by: f64, inkSign: f64): f64 {
  const pose = exchange;
  return fitAt(
    whole,
    WHOLE_PLACES,
    pose[0] + by * change[0],
    pose[1] + by * change[1],
    pose[2] + by * change[2],
    pose[3] + by * change[3],
    pose[4] + by * change[4],
    pose[5] + by * change[5],
    inkSign,
  );
}

function setChange(x: f64, y: f64, ux: f64, uy: f64, vx: f64, vy: f64): void {
  change[0] = x;
  change[1] = y;
  change[2] = ux;
  change[3] = uy;
  change[4] = vx;
  change[5] = vy;
}

/** Turning, growing, shifting, and what a slant does: stretching one side and shearing. */
function chooseMove(move: i32, ux: f64, uy: f64, vx: f64, vy: f64): void {
  if (move === 0) setChange(0, 0, -1.5 * uy, 1.5 * ux, -1.5 * vy, 1.5 * vx);
  else if (move === 1) setChange(0, 0, ux, uy, vx, vy);
  else if (move === 2) setChange(3 * ux, 3 * uy, 0, 0, 0, 0);
  else if (move === 3) setChange(3 * vx, 3 * vy, 0, 0, 0, 0);
  else if (move === 4) setChange(0, 0, ux, uy, -vx, -vy);
  else setChange(0, 0, vx, vy, ux, uy);
}

/** It gives up on a pose that will not reach `leastFit`. */
export function fitQrFinderClosely(inkSign: f64, leastFit: f64): f64 {
  setChange(0, 0, 0, 0, 0, 0);
  let fit = fitMoved(0, inkSign);
  for (let round = 0; round < 3; round++) {
    const step = 0.08 - 0.02 * round;
    for (let move = 0; move < 6; move++) {
      chooseMove(move, exchange[2], exchange[3], exchange[4], exchange[5]);
      const below = fitMoved(-step, inkSign);
      const above = fitMoved(step, inkSign);
      const bend = 2 * fit - below - above;
      const by =
        bend > abs(above - below) / 2 ? (above - below) / (2 * bend) : above > below ? 1 : above < below ? -1 : 0;
      for (let index = 0; index < 6; index++) exchange[index] += by * step * change[index];
      fit = abs(by) === 1 ? most(above, below) : fit + (by * (above - below)) / 4;
    }
    if (fit < leastFit - 0.08 + 0.06 * round) break;
  }
  return fit;
}
