const few = new Float32Array(2048);

/** The value that `share` of the values lie below. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const sorted = values.length <= few.length ? few.subarray(0, values.length) : new Float32Array(values.length);
  sorted.set(values);
  return sorted.sort()[Math.floor((values.length - 1) * share)];
}

export function clamp(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value;
}

/** Pearson's correlation; 0 when either list is flat. */
export function correlation(a: Float32Array, b: Float32Array): number {
  const count = a.length;
  let sumA = 0;
  let sumB = 0;
  let squaresA = 0;
  let squaresB = 0;
  let products = 0;
  for (let index = 0; index < count; index++) {
    sumA += a[index];
    sumB += b[index];
    squaresA += a[index] * a[index];
    squaresB += b[index] * b[index];
    products += a[index] * b[index];
  }
  const spread = (squaresA - (sumA * sumA) / count) * (squaresB - (sumB * sumB) / count);
  return spread > 1e-6 ? (products - (sumA * sumB) / count) / Math.sqrt(spread) : 0;
}
