import { add, addProduct, firstOf, get, LANES, splat, sub, total } from './lanes';
import { Floats, from, mark, release, takeFloats } from './memory';
import { least, most } from './numbers';
import { sampleLine } from './pyramid';

/** Pearson's correlation; 0 when either list is flat. */
export function correlation(a: Floats, b: Floats, count: i32): f64 {
  const originA = splat(a[0]);
  const originB = splat(b[0]);
  let sumsA = splat(0);
  let sumsB = splat(0);
  let squaresA = splat(0);
  let squaresB = splat(0);
  let products = splat(0);
  for (let index = 0; index < count; index += LANES) {
    const one = firstOf(sub(get(a, index), originA), count - index);
    const other = firstOf(sub(get(b, index), originB), count - index);
    sumsA = add(sumsA, one);
    sumsB = add(sumsB, other);
    squaresA = addProduct(squaresA, one, one);
    squaresB = addProduct(squaresB, other, other);
    products = addProduct(products, one, other);
  }
  const sumA = total(sumsA);
  const sumB = total(sumsB);
  const spread = (total(squaresA) - (sumA * sumA) / count) * (total(squaresB) - (sumB * sumB) / count);
  return spread > 1e-3 ? (total(products) - (sumA * sumB) / count) / sqrt(spread) : 0;
}

/**
 * How like `reference` the image is along a line, in the stretch where it is least so.
 * @param slack how many samples each stretch may slide either way.
 */
export function likenessAlong(
  fromX: f64,
  fromY: f64,
  toX: f64,
  toY: f64,
  reference: Floats,
  count: i32,
  stretch: i32,
  slack: i32,
): f64 {
  const start = mark();
  const line = takeFloats(count + 2 * slack);
  const stepX = (toX - fromX) / count;
  const stepY = (toY - fromY) / count;
  sampleLine(fromX + (0.5 - slack) * stepX, fromY + (0.5 - slack) * stepY, stepX, stepY, 1, line, count + 2 * slack);
  let worst = 1.0;
  for (let next = 0; next < count - stretch / 2 - 1; next += (stretch + 1) / 2) {
    const first = min(next, count - stretch);
    let best = correlation(from(reference, first), from(line, first + slack), stretch);
    for (let slide = 0; slide <= 2 * slack && best < worst; slide++)
      if (slide !== slack) best = most(best, correlation(from(reference, first), from(line, first + slide), stretch));
    worst = least(worst, best);
  }
  release(start);
  return worst;
}
