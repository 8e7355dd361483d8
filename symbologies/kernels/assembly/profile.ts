// Grey levels along a row of bars, and the edges among them. Position n is the middle of sample n.
import { cos, sin } from './host';
import { add, addProduct, counting, firstOf, get, greater, LANES, lesser, mul, put, splat, sub, total } from './lanes';
import { Floats, from } from './memory';
import { clamp, most, ranked } from './numbers';
import { greyAt, scaleFor, useLevel } from './pyramid';

/** The bars turn so slowly that one direction serves a run of samples. */
const RUN = 16;
const FEW = 48;
const few = changetype<Floats>(memory.data(4 * FEW, 16));

/** The arguments are those of `BarRegion`, `BandShape` and `Band`. */
export function averageBand(
  centreX: f64,
  centreY: f64,
  axisX: f64,
  axisY: f64,
  length: f64,
  angle: f64,
  turn: f64,
  offset: f64,
  thickness: f64,
  lines: i32,
  start: f64,
  step: f64,
  values: Floats,
  count: i32,
): void {
  useLevel(scaleFor(step));
  const spacing = thickness / lines;
  const isTrimmed = lines >= 5;
  const share = splat(1 / <f64>(isTrimmed ? lines - 2 : lines));
  const middleX = -sin(angle);
  const middleY = cos(angle);
  for (let first = 0; first < count; first += RUN) {
    // A rotation by a small angle, through the tangent of its half.
    const half = (turn * clamp(start + step * (first + RUN / 2), -length / 2, length / 2)) / 2;
    const tangent = half + (half * half * half) / 3;
    const c = (1 - tangent * tangent) / (1 + tangent * tangent);
    const s = (2 * tangent) / (1 + tangent * tangent);
    const barX = middleX * c - middleY * s;
    const barY = middleX * s + middleY * c;
    const rise = offset - (spacing * (lines - 1)) / 2;
    const originX = splat(centreX + axisX * start + barX * rise);
    const originY = splat(centreY + axisY * start + barY * rise);
    const nextX = splat(barX * spacing);
    const nextY = splat(barY * spacing);
    for (let index = first, end = min(count, first + RUN); index < end; index += LANES) {
      let x = addProduct(originX, counting(index), splat(axisX * step));
      let y = addProduct(originY, counting(index), splat(axisY * step));
      let sum = splat(0);
      let darkest = splat(255);
      let lightest = splat(0);
      for (let line = 0; line < lines; line++, x = add(x, nextX), y = add(y, nextY)) {
        const value = greyAt(x, y);
        sum = add(sum, value);
        darkest = lesser(darkest, value);
        lightest = greater(lightest, value);
      }
      put(values, index, mul(isTrimmed ? sub(sum, add(darkest, lightest)) : sum, share));
    }
  }
}

/** Running sums of how far each value is above the mean, which keeps them small enough to be exact. Returns the mean. */
export function accumulate(values: Floats, count: i32, sums: Floats): f64 {
  let sum = 0.0;
  for (let index = 0; index < count; index++) sum += values[index];
  const mean = sum / count;
  sum = 0;
  sums[0] = 0;
  for (let index = 0; index < count; index++) sums[index + 1] = <f32>(sum += <f64>values[index] - mean);
  return mean;
}

export function reverse(values: Floats, count: i32, target: Floats): void {
  for (let index = 0; index < count; index++) target[index] = values[count - 1 - index];
}

/**
 * The swings between extremes that stand out from the noise. Each is a position and a rise in `edges`, which needs
 * room for one a sample. Returns how many there are.
 */
export function findEdges(values: Floats, count: i32, edges: Floats): i32 {
  if (count < 8) return 0;
  const taken = min(FEW, count);
  for (let index = 0; index < taken; index++) few[index] = values[<i32>((<f64>index * count) / taken)];
  const threshold = <f32>most(4, 0.07 * (ranked(few, taken, taken - 3) - ranked(few, taken, 2)));
  let index = 1;
  while (index < count && abs(values[index] - values[0]) <= threshold) index++;
  if (index === count) return 0;
  let direction: f32 = values[index] > values[0] ? 1 : -1;
  let found = 0;
  for (let start = 0; index < count; direction = -direction) {
    let extreme = index;
    let peak = values[index] * direction;
    while (++index < count) {
      const value = values[index] * direction;
      if (peak - value > threshold) break;
      extreme = select(index, extreme, value > peak);
      peak = value > peak ? value : peak;
    }
    placeEdge(values, start, extreme, from(edges, 2 * found++));
    start = extreme;
  }
  return found;
}

/**
 * At the centre of the steep part, which a slow drift of the light before or after it does not move.
 * @inline
 */
function placeEdge(values: Floats, start: i32, end: i32, edge: Floats): void {
  const rise = values[end] - values[start];
  const sign = splat(rise < 0 ? -1 : 1);
  let weights = splat(0);
  let moments = splat(0);
  for (let index = start; index < end; index += LANES) {
    const slope = firstOf(greater(splat(0), mul(sub(get(values, index + 1), get(values, index)), sign)), end - index);
    const weight = mul(mul(slope, slope), slope);
    weights = add(weights, weight);
    moments = addProduct(moments, weight, counting(index - start));
  }
  edge[0] = <f32>(total(moments) / total(weights) + start + 0.5);
  edge[1] = rise;
}

/** The edges of the reversed profile, in place. */
export function reverseEdges(edges: Floats, count: i32, length: i32): void {
  for (let low = 0, high = 2 * count - 2; low <= high; low += 2, high -= 2) {
    const position = edges[low];
    const rise = edges[low + 1];
    edges[low] = <f32>(length - 1) - edges[high];
    edges[low + 1] = -edges[high + 1];
    edges[high] = <f32>(length - 1) - position;
    edges[high + 1] = -rise;
  }
}
