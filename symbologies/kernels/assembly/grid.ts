// Where the modules of a matrix lie in the image, as `Grid` has it. The kernels work on one grid at a time.
import { add, addProduct, div, get, Lanes, mul, put, splat, sub } from './lanes';
import { Doubles, exchange, Floats } from './memory';
import { greyAt, useLevel } from './pyramid';

/** Across and down for each corner, then the bends. */
export const PARAMETERS = 14;
export const pose = changetype<Doubles>(memory.data(8 * PARAMETERS));
export let rows = 0;
export let columns = 0;

/** The perspective: x, y and the divisor, each as a constant and its change with u and with v. */
const perspective = changetype<Doubles>(memory.data(8 * 8));
/** The same for u and v from -1 to 1, then the bends, the scales and the sign of ink; each in every lane. */
const terms = changetype<Floats>(memory.data(16 * 18, 16));

/** Takes its pose from `exchange`. */
export function useGrid(scale: i32, inkSign: f64, rowCount: i32, columnCount: i32): void {
  useLevel(scale);
  rows = rowCount;
  columns = columnCount;
  setTerm(15, 2 / <f64>columns);
  setTerm(16, 2 / <f64>rows);
  setTerm(17, inkSign);
  setPose(exchange);
}

export function copyPose(target: Doubles): void {
  for (let index = 0; index < PARAMETERS; index++) target[index] = pose[index];
}

/** @inline */
function setTerm(index: i32, value: f64): void {
  put(terms, 4 * index, splat(value));
}

/** @inline */
function term(index: i32): Lanes {
  return get(terms, 4 * index);
}

export function setPose(source: Doubles): void {
  for (let index = 0; index < PARAMETERS; index++) pose[index] = source[index];
  const skewX = pose[0] - pose[2] + pose[4] - pose[6];
  const skewY = pose[1] - pose[3] + pose[5] - pose[7];
  const determinant = (pose[2] - pose[4]) * (pose[7] - pose[5]) - (pose[6] - pose[4]) * (pose[3] - pose[5]);
  const wu = (perspective[6] = (skewX * (pose[7] - pose[5]) - (pose[6] - pose[4]) * skewY) / determinant);
  const wv = (perspective[7] = ((pose[2] - pose[4]) * skewY - skewX * (pose[3] - pose[5])) / determinant);
  for (let axis = 0; axis < 2; axis++) {
    perspective[3 * axis] = pose[axis];
    perspective[3 * axis + 1] = pose[2 + axis] - pose[axis] + wu * pose[2 + axis];
    perspective[3 * axis + 2] = pose[6 + axis] - pose[axis] + wv * pose[6 + axis];
    setCentred(3 * axis, pose[axis], perspective[3 * axis + 1], perspective[3 * axis + 2]);
    const perModule = 2 / <f64>(axis === 0 ? columns : rows);
    setTerm(9 + 3 * axis, pose[8 + 3 * axis] * perModule);
    setTerm(10 + 3 * axis, 2.6 * pose[9 + 3 * axis] * perModule);
    setTerm(11 + 3 * axis, pose[10 + 3 * axis] * perModule);
  }
  setCentred(6, 1, wu, wv);
}

function setCentred(index: i32, constant: f64, byU: f64, byV: f64): void {
  setTerm(index, constant + (byU + byV) / 2);
  setTerm(index + 1, byU / 2);
  setTerm(index + 2, byV / 2);
}

/** The pose after `times` the changes, which are in modules. */
export function movedPose(changes: Doubles, times: f64, target: Doubles): void {
  for (let corner = 0; corner < 4; corner++) {
    const u = (times * changes[2 * corner]) / columns + (corner === 1 || corner === 2 ? 1 : 0);
    const v = (times * changes[2 * corner + 1]) / rows + (corner >= 2 ? 1 : 0);
    const divisor = perspective[6] * u + perspective[7] * v + 1;
    target[2 * corner] = (perspective[0] + perspective[1] * u + perspective[2] * v) / divisor;
    target[2 * corner + 1] = (perspective[3] + perspective[4] * u + perspective[5] * v) / divisor;
  }
  for (let index = 8; index < PARAMETERS; index++) target[index] = pose[index] + times * changes[index];
}

/**
 * At places that run from -1 to 1 across and down, with no bends: the more ink, the higher.
 * @inline
 */
export function flatInkAt(u: Lanes, v: Lanes): Lanes {
  const scale = div(splat(1), addProduct(addProduct(term(6), term(7), u), term(8), v));
  const x = mul(addProduct(addProduct(term(0), term(1), u), term(2), v), scale);
  const y = mul(addProduct(addProduct(term(3), term(4), u), term(5), v), scale);
  return mul(term(17), greyAt(x, y));
}

/**
 * The centre of the first module is at (0.5, 0.5).
 * @inline
 */
export function inkAt(column: Lanes, row: Lanes): Lanes {
  const across = sub(mul(column, term(15)), splat(1));
  const down = sub(mul(row, term(16)), splat(1));
  const archAcross = sub(splat(1), mul(across, across));
  const archDown = sub(splat(1), mul(down, down));
  const u = addProduct(mul(archDown, term(11)), archAcross, addProduct(term(9), across, term(10)));
  const v = addProduct(mul(archAcross, term(14)), archDown, addProduct(term(12), down, term(13)));
  return flatInkAt(add(across, u), add(down, v));
}
