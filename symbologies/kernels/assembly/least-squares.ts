import { Doubles, Floats, from, mark, release, take } from './memory';
import { dot } from './numbers';

/**
 * Finds the weights of the terms that fit the observations best.
 * @param planes a list of `length` for each of the terms, and then the observations.
 * @param ridge pulls each weight towards 0, which also keeps the equations solvable.
 */
export function leastSquares(planes: Floats, count: i32, length: i32, ridge: f64, weights: Doubles): void {
  const start = mark();
  // The upper triangle of the normal equations, with the right-hand side as one more column.
  const stride = count + 1;
  const sums = changetype<Doubles>(take(8 * count * stride));
  for (let row = 0; row < count; row++) {
    for (let column = row; column <= count; column++)
      sums[row * stride + column] = dot(from(planes, row * length), from(planes, column * length), length);
    sums[row * stride + row] += ridge;
  }
  for (let pivot = 0; pivot < count; pivot++) {
    for (let row = pivot + 1; row < count; row++) {
      const factor = sums[pivot * stride + row] / sums[pivot * stride + pivot];
      for (let column = row; column <= count; column++)
        sums[row * stride + column] -= factor * sums[pivot * stride + column];
    }
  }
  for (let row = count - 1; row >= 0; row--) {
    let rest = sums[row * stride + count];
    for (let column = row + 1; column < count; column++) rest -= sums[row * stride + column] * weights[column];
    weights[row] = rest / sums[row * stride + row];
  }
  release(start);
}
