// Finds regions of parallel bars: neighbouring tiles whose gradients all run one way.
import { asin, atan2, cos, sin } from './host';
import { append, exchange, Floats, from, Ints, mark, release, takeFloats, takeInts, zeroFloats } from './memory';
import { clamp, least, lengthOf, median, most, ranked, rounded } from './numbers';
import { columns, cos2, energy, noise, rows, scale, sin2, TILE } from './tiles';

const MIN_COHERENCE = 0.6;
const MIN_DIRECTED_ENERGY = 6.0;
/** Cosines of twice the angle by which a tile may differ from its neighbour (12°) and from its region (22°). */
const NEAR_NEIGHBOUR = 0.91;
const NEAR_REGION = 0.72;
/** The shortest Code 128 has 46 modules, and a module is about a pixel at least. */
const MIN_LENGTH = 5 * TILE;
const MIN_TILES = 6;

/** The direction of each tile that has one and is in no region yet, as a unit vector; 0 elsewhere, and in a border. */
let unitCos = changetype<Floats>(0);
let unitSin = changetype<Floats>(0);
let stride = 0;

/** Returns a list of the members of `BarRegion`, and leaves its length in `exchange`. */
export function locateBars(): Floats {
  stride = columns + 2;
  unitCos = zeroFloats(stride * (rows + 2));
  unitSin = zeroFloats(stride * (rows + 2));
  const seeds = takeInts(columns * rows);
  const members = takeInts(columns * rows);
  let seedCount = 0;
  for (let row = 0, tile = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, tile++) {
      if (energy[tile] < MIN_DIRECTED_ENERGY) continue;
      const strength = lengthOf(cos2[tile], sin2[tile]);
      // Noise adds to the energy but has no direction, so it is not held against a dim symbol.
      const signal = most(<f64>energy[tile] - noise, 0.5 * energy[tile]);
      if (strength < most(MIN_DIRECTED_ENERGY, MIN_COHERENCE * signal)) continue;
      const place = (row + 1) * stride + column + 1;
      unitCos[place] = cos2[tile] / <f32>strength;
      unitSin[place] = sin2[tile] / <f32>strength;
      seeds[seedCount++] = place;
    }
  }
  const regions = append(0);
  let count = 0;
  for (let index = 0; index < seedCount; index++) {
    if (hasBarsBeside(seeds[index]) && grow(seeds[index], members)) count++;
  }
  exchange[0] = count;
  return regions;
}

/** @inline */
function agreement(place: i32, x: f64, y: f64): f64 {
  return x * unitCos[place] + y * unitSin[place];
}

/** A lone straight edge has like tiles along it, but not on both sides across it. */
function hasBarsBeside(place: i32): bool {
  const x: f64 = unitCos[place];
  const y: f64 = unitSin[place];
  // The nearest tile in the direction of half the doubled angle.
  const step = (x < 0.704 ? (y < 0 ? -stride : stride) : 0) + (x > -0.704 ? 1 : 0);
  return least(agreement(place + step, x, y), agreement(place - step, x, y)) > NEAR_NEIGHBOUR;
}

function grow(seed: i32, members: Ints): bool {
  const start = mark();
  // A member's direction is needed after it has been cleared from the map.
  const directions = takeFloats(2 * columns * rows);
  let sumCos: f64 = (directions[0] = unitCos[seed]);
  let sumSin: f64 = (directions[1] = unitSin[seed]);
  let count = 1;
  members[0] = seed;
  unitCos[seed] = unitSin[seed] = 0;
  for (let next = 0; next < count; next++) {
    const x: f64 = directions[2 * next];
    const y: f64 = directions[2 * next + 1];
    for (let middle = members[next] - stride, line = 0; line < 3; line++, middle += stride) {
      for (let place = middle - 1; place <= middle + 1; place++) {
        if (agreement(place, x, y) < NEAR_NEIGHBOUR) continue;
        if (agreement(place, sumCos, sumSin) < NEAR_REGION * lengthOf(sumCos, sumSin)) continue;
        sumCos += directions[2 * count] = unitCos[place];
        sumSin += directions[2 * count + 1] = unitSin[place];
        unitCos[place] = unitSin[place] = 0;
        members[count++] = place;
      }
    }
  }
  release(start);
  return count >= MIN_TILES && describe(members, count, atan2(sumSin, sumCos) / 2);
}

/** The tiles at one distance along a region: how many, the sum, least and most of their places across, and their tensor. */
const SLICE = 6;

function describe(members: Ints, count: i32, meanAngle: f64): bool {
  const start = mark();
  const c = cos(meanAngle);
  const s = sin(meanAngle);
  const reach = min(count, columns + rows) * 2 + 2;
  const origin = rounded(centreOf(members[0] % stride) * c + centreOf(members[0] / stride) * s) - reach;
  const slices = zeroFloats(SLICE * (2 * reach + 1));
  let first = 2 * reach;
  let last = 0;
  for (let index = 0; index < count; index++) {
    const row = members[index] / stride;
    const column = members[index] - row * stride;
    const place = rounded(centreOf(column) * c + centreOf(row) * s) - origin;
    const across = <f32>((centreOf(row) * c - centreOf(column) * s) * TILE);
    const slice = from(slices, SLICE * place);
    if (slice[0] === 0 || across < slice[2]) slice[2] = across;
    if (slice[0] === 0 || across > slice[3]) slice[3] = across;
    slice[0] += 1;
    slice[1] += across;
    slice[4] += cos2[(row - 1) * columns + column - 1];
    slice[5] += sin2[(row - 1) * columns + column - 1];
    first = min(first, place);
    last = max(last, place);
  }
  const span = (last - first) * TILE;
  if (span + TILE < MIN_LENGTH) {
    release(start);
    return false;
  }

  const places = takeFloats(last - first + 1);
  const middles = takeFloats(last - first + 1);
  const leans = takeFloats(last - first + 1);
  const heights = takeFloats(last - first + 1);
  let filled = 0;
  for (let place = first; place <= last; place++) {
    const slice = from(slices, SLICE * place);
    if (slice[0] === 0) continue;
    places[filled] = <f32>((place - first) * TILE - span / 2);
    middles[filled] = slice[1] / slice[0];
    const sine = ((c * c - s * s) * slice[5] - 2 * c * s * slice[4]) / (lengthOf(slice[4], slice[5]) + 1e-9);
    leans[filled] = <f32>(asin(clamp(sine, -1, 1)) / 2);
    heights[filled++] = slice[3] - slice[2] + <f32>TILE;
  }
  const height = ranked(heights, filled, <i32>(0.6 * filled));
  const slope = robustSlope(places, middles, filled, heights);
  const offset = robustOffset(places, middles, filled, slope, heights);
  const turn = robustSlope(places, leans, filled, heights);
  const lean = robustOffset(places, leans, filled, turn, heights);
  // The slope of a stubby region says more about its ragged ends than about its axis.
  const elongation = <f64>span / height;
  const tilt = atan2(slope, 1) * least(1, (elongation * elongation) / 6);
  const middle = <f64>((origin + first) * TILE + span / 2);
  release(start);
  const region = append(7);
  region[0] = <f32>((middle * c - offset * s) * scale);
  region[1] = <f32>((middle * s + offset * c) * scale);
  region[2] = <f32>(meanAngle + tilt);
  region[3] = <f32>(<f64>((span + TILE) * scale) / cos(tilt));
  region[4] = <f32>(height * scale * cos(tilt));
  region[5] = <f32>(meanAngle + lean);
  region[6] = <f32>(turn / scale);
  return true;
}

/**
 * In tiles, of a column or row of the bordered map.
 * @inline
 */
function centreOf(place: i32): f64 {
  return <f64>place - 0.5 + 0.5 / TILE;
}

/** Of a line through points in order of x, by medians, so that clutter which joined a region does not bend it. */
function robustSlope(xs: Floats, ys: Floats, count: i32, spare: Floats): f64 {
  const gap = count >> 1;
  for (let index = gap; index < count; index++)
    spare[index - gap] = (ys[index] - ys[index - gap]) / (xs[index] - xs[index - gap]);
  return median(spare, count - gap);
}

function robustOffset(xs: Floats, ys: Floats, count: i32, slope: f64, spare: Floats): f64 {
  for (let index = 0; index < count; index++) spare[index] = ys[index] - <f32>slope * xs[index];
  return median(spare, count);
}
