// Four numbers at once. The build without SIMD has lanes.scalar.ts in its place, so each loop is written once.
// Every function here is inlined.
import { Floats } from './memory';

export type Lanes = v128;
export const LANES = 4;

export function splat(value: f64): Lanes {
  return f32x4.splat(<f32>value);
}

/** `first`, `first + 1` and so on. */
export function counting(first: i32): Lanes {
  return f32x4.add(f32x4.splat(<f32>first), f32x4(0, 1, 2, 3));
}

export function get(values: Floats, index: i32): Lanes {
  return v128.load(changetype<usize>(values) + 4 * index);
}

/** One value, in every lane. */
export function spread(values: Floats, index: i32): Lanes {
  return v128.load32_splat(changetype<usize>(values) + 4 * index);
}

export function put(values: Floats, index: i32, lanes: Lanes): void {
  v128.store(changetype<usize>(values) + 4 * index, lanes);
}

export function add(a: Lanes, b: Lanes): Lanes {
  return f32x4.add(a, b);
}

export function sub(a: Lanes, b: Lanes): Lanes {
  return f32x4.sub(a, b);
}

export function mul(a: Lanes, b: Lanes): Lanes {
  return f32x4.mul(a, b);
}

export function div(a: Lanes, b: Lanes): Lanes {
  return f32x4.div(a, b);
}

export function addProduct(sum: Lanes, a: Lanes, b: Lanes): Lanes {
  return f32x4.add(sum, f32x4.mul(a, b));
}

/** `a` where `b` is NaN. */
export function lesser(a: Lanes, b: Lanes): Lanes {
  return f32x4.pmin(a, b);
}

/** `a` where `b` is NaN. */
export function greater(a: Lanes, b: Lanes): Lanes {
  return f32x4.pmax(a, b);
}

export function magnitude(a: Lanes): Lanes {
  return f32x4.abs(a);
}

export function whole(a: Lanes): Lanes {
  return f32x4.floor(a);
}

export function ifBelow(a: Lanes, b: Lanes, then: Lanes, otherwise: Lanes): Lanes {
  return v128.bitselect(then, otherwise, f32x4.lt(a, b));
}

/** 0 in the lanes from `count` on. */
export function firstOf(a: Lanes, count: i32): Lanes {
  return v128.and(a, i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(count)));
}

export function total(a: Lanes): f64 {
  const halves = f32x4.add(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

/** Whole numbers under 2^23, which adding that power leaves in the low bits. It is quicker than a conversion. */
function integers(a: Lanes): v128 {
  return i32x4.sub(f32x4.add(a, f32x4.splat(8388608)), i32x4.splat(0x4b000000));
}

/** `values[index]`, and `share` of the way on to the next. */
export function interpolated(values: Floats, index: Lanes, share: Lanes): Lanes {
  const at = i32x4.add(i32x4.shl(integers(index), 2), i32x4.splat(changetype<i32>(values)));
  const low = v128.load64_lane(i32x4.extract_lane(at, 1), v128.load64_zero(i32x4.extract_lane(at, 0)), 1);
  const high = v128.load64_lane(i32x4.extract_lane(at, 3), v128.load64_zero(i32x4.extract_lane(at, 2)), 1);
  const here = v128.shuffle<f32>(low, high, 0, 2, 4, 6);
  return addProduct(here, sub(v128.shuffle<f32>(low, high, 1, 3, 5, 7), here), share);
}

/** The grey level between a pixel and its three neighbours to the right and below. */
export function bilinear(pixels: usize, width: i32, column: Lanes, row: Lanes, across: Lanes, down: Lanes): Lanes {
  const at = i32x4.add(i32x4.mul(integers(row), i32x4.splat(width)), integers(column));
  const a = pixels + i32x4.extract_lane(at, 0);
  const b = pixels + i32x4.extract_lane(at, 1);
  const c = pixels + i32x4.extract_lane(at, 2);
  const d = pixels + i32x4.extract_lane(at, 3);
  const upper = mixedPairs(fourWords(a, b, c, d), across);
  const lower = mixedPairs(fourWords(a + width, b + width, c + width, d + width), across);
  return addProduct(upper, sub(lower, upper), down);
}

function fourWords(a: usize, b: usize, c: usize, d: usize): v128 {
  return v128.load32_lane(d, v128.load32_lane(c, v128.load32_lane(b, v128.load32_zero(a), 1), 2), 3);
}

function mixedPairs(words: v128, share: Lanes): Lanes {
  const first = f32x4.convert_i32x4_s(i32x4.shr_u(i32x4.shl(words, 24), 24));
  const second = f32x4.convert_i32x4_s(i32x4.shr_u(i32x4.shl(words, 16), 24));
  return addProduct(first, sub(second, first), share);
}
