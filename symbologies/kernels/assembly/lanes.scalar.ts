// lanes.ts with one lane. Every function here is inlined.
import { Floats } from './memory';

export type Lanes = f32;
export const LANES = 1;

export function splat(value: f64): Lanes {
  return <f32>value;
}

export function counting(first: i32): Lanes {
  return <f32>first;
}

export function get(values: Floats, index: i32): Lanes {
  return values[index];
}

export function spread(values: Floats, index: i32): Lanes {
  return values[index];
}

export function put(values: Floats, index: i32, lanes: Lanes): void {
  values[index] = lanes;
}

export function add(a: Lanes, b: Lanes): Lanes {
  return a + b;
}

export function sub(a: Lanes, b: Lanes): Lanes {
  return a - b;
}

export function mul(a: Lanes, b: Lanes): Lanes {
  return a * b;
}

export function div(a: Lanes, b: Lanes): Lanes {
  return a / b;
}

export function addProduct(sum: Lanes, a: Lanes, b: Lanes): Lanes {
  return sum + a * b;
}

export function lesser(a: Lanes, b: Lanes): Lanes {
  return b < a ? b : a;
}

export function greater(a: Lanes, b: Lanes): Lanes {
  return a < b ? b : a;
}

export function magnitude(a: Lanes): Lanes {
  return abs(a);
}

export function whole(a: Lanes): Lanes {
  return floor(a);
}

export function ifBelow(a: Lanes, b: Lanes, then: Lanes, otherwise: Lanes): Lanes {
  return a < b ? then : otherwise;
}

export function firstOf(a: Lanes, count: i32): Lanes {
  return count > 0 ? a : 0;
}

export function total(a: Lanes): f64 {
  return a;
}

export function interpolated(values: Floats, index: Lanes, share: Lanes): Lanes {
  const here = values[<i32>index];
  return here + (values[<i32>index + 1] - here) * share;
}

export function bilinear(pixels: usize, width: i32, column: Lanes, row: Lanes, across: Lanes, down: Lanes): Lanes {
  const at = pixels + <i32>row * width + <i32>column;
  const upper = mixedPair(at, across);
  return upper + (mixedPair(at + width, across) - upper) * down;
}

function mixedPair(at: usize, share: Lanes): Lanes {
  const first = <f32>load<u8>(at);
  return first + (<f32>load<u8>(at + 1) - first) * share;
}
