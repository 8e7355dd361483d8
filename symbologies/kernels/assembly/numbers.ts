import { addProduct, firstOf, get, LANES, splat, total } from './lanes';
import { Floats } from './memory';

// WebAssembly's own `min` and `max` take several instructions more, for the sake of NaN and -0.
/** @inline */
export function least(a: f64, b: f64): f64 {
  return b < a ? b : a;
}

/** @inline */
export function most(a: f64, b: f64): f64 {
  return b > a ? b : a;
}

/** @inline */
export function clamp(value: f64, low: f64, high: f64): f64 {
  return value < low ? low : value > high ? high : value;
}

/** @inline */
export function rounded(value: f64): i32 {
  return <i32>floor(value + 0.5);
}

/** @inline */
export function lengthOf(x: f64, y: f64): f64 {
  return sqrt(x * x + y * y);
}

export function dot(a: Floats, b: Floats, count: i32): f64 {
  let even = splat(0);
  let odd = splat(0);
  let index = 0;
  for (; index + 2 * LANES <= count; index += 2 * LANES) {
    even = addProduct(even, get(a, index), get(b, index));
    odd = addProduct(odd, get(a, index + LANES), get(b, index + LANES));
  }
  for (; index < count; index += LANES)
    even = addProduct(even, firstOf(get(a, index), count - index), firstOf(get(b, index), count - index));
  return total(even) + total(odd);
}

/** The value that would be at `rank` if they were sorted. It reorders them. */
export function ranked(values: Floats, count: i32, rank: i32): f64 {
  for (let low = 0, high = count - 1; low < high;) {
    const pivot = values[rank];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (pivot < values[right]) right--;
      if (left > right) break;
      const value = values[left];
      values[left++] = values[right];
      values[right--] = value;
    }
    if (right < rank) low = left;
    if (rank < left) high = right;
  }
  return values[rank];
}

export function median(values: Floats, count: i32): f64 {
  return (ranked(values, count, (count - 1) >> 1) + ranked(values, count, count >> 1)) / 2;
}
