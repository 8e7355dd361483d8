import { zeroDoubles } from '../kernels/workspace.js';

/** Gathers observations, and finds the weights of their terms that fit them best. It lies in the workspace. */
export class LeastSquares {
  /** The upper triangle of the normal equations, with the right-hand side as one more column. */
  private readonly sums: Float64Array;

  constructor(private readonly count: number) {
    this.sums = zeroDoubles(count * (count + 1));
  }

  add(terms: Float64Array, observed: number, weight = 1): void {
    const { count, sums } = this;
    for (let row = 0; row < count; row++) {
      const term = terms[row] * weight;
      if (term === 0) continue;
      const start = row * (count + 1);
      for (let column = row; column < count; column++) sums[start + column] += term * terms[column];
      sums[start + count] += term * observed;
    }
  }

  /** @param ridge pulls each weight towards 0, which also keeps the equations solvable. */
  solve(ridge: number): Float64Array {
    const { count, sums } = this;
    const stride = count + 1;
    for (let pivot = 0; pivot < count; pivot++) sums[pivot * stride + pivot] += ridge;
    for (let pivot = 0; pivot < count; pivot++) {
      for (let row = pivot + 1; row < count; row++) {
        const factor = sums[pivot * stride + row] / sums[pivot * stride + pivot];
        for (let column = row; column <= count; column++)
          sums[row * stride + column] -= factor * sums[pivot * stride + column];
      }
    }
    const weights = zeroDoubles(count);
    for (let row = count - 1; row >= 0; row--) {
      let rest = sums[row * stride + count];
      for (let column = row + 1; column < count; column++) rest -= sums[row * stride + column] * weights[column];
      weights[row] = rest / sums[row * stride + row];
    }
    return weights;
  }
}
