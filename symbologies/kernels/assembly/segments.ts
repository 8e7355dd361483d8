// Finds straight edges: connected pixels whose gradients point the same way.
import { firstPlaceOf, gradients, measureGradients, strengths, stride } from './gradients';
import { append, Floats, Ints, takeInts } from './memory';
import { least, lengthOf, most } from './numbers';
import { nearbyTexture } from './texture';
import { columns, height, rows, scale, TILE, width } from './tiles';

/** In pixels of the level: a little under the smallest finder that can be read. */
const MIN_LENGTH = 9;
/** The cosine of the angle by which a pixel's gradient may differ from its edge's (25°). */
const ALIGNED = 0.9;

/** An edge in pixels of the full image, running so that its light side is on the right as the image is viewed. */
export const FROM_X = 0;
export const FROM_Y = 1;
export const TO_X = 2;
export const TO_Y = 3;
export const LENGTH = 4;
/** A unit vector. */
export const ALONG_X = 5;
export const ALONG_Y = 6;
export const SEGMENT = 8;

export let segmentCount = 0;

/** The list is the last thing in the workspace, so more can be added to it. */
export function findSegments(): Floats {
  const textures = nearbyTexture();
  measureGradients(textures);
  const room = 4 * (width + height);
  const members = takeInts(room + 4);
  const segments = append(0);
  segmentCount = 0;
  for (let row = 0, tile = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, tile++) {
      if (textures[tile] === 0) continue;
      for (let line = 0, first = firstPlaceOf(column, row); line < TILE; line++, first += stride) {
        for (let left = crestsFrom(first); left !== 0; left &= left - 1) {
          const seed = first + ctz(left);
          if (strengths[seed] !== 0) grow(seed, members, room);
        }
      }
    }
  }
  return segments;
}

/**
 * A bit for each of eight pixels that is on the crest of an edge, where alone the direction is good enough to start from.
 * @inline
 */
function crestsFrom(first: i32): i32 {
  if (ASC_FEATURE_SIMD) {
    const at = changetype<usize>(strengths) + 2 * first;
    const own = v128.load(at);
    if (!v128.any_true(own)) return 0;
    const low = i16x8.abs(v128.load(changetype<usize>(gradients) + 4 * first));
    const high = i16x8.abs(v128.load(changetype<usize>(gradients) + 4 * first, 16));
    const isUpright = i16x8.gt_s(
      v128.shuffle<i16>(low, high, 0, 2, 4, 6, 8, 10, 12, 14),
      v128.shuffle<i16>(low, high, 1, 3, 5, 7, 9, 11, 13, 15),
    );
    const beside = i16x8.max_s(v128.load(at - 2), v128.load(at + 2));
    const over = i16x8.max_s(v128.load(at - 2 * stride), v128.load(at + 2 * stride));
    return i16x8.bitmask(i16x8.ge_s(own, i16x8.max_s(v128.bitselect(beside, over, isUpright), i16x8.splat(1))));
  }
  let crests = 0;
  for (let place = first; place < first + TILE; place++) {
    const own = strengths[place];
    if (own === 0) continue;
    const step = abs(<i32>gradients[2 * place]) > abs(<i32>gradients[2 * place + 1]) ? 1 : stride;
    if (own >= strengths[place - step] && own >= strengths[place + step]) crests |= 1 << (place - first);
  }
  return crests;
}

function grow(seed: i32, members: Ints, room: i32): void {
  const vectors = gradients;
  const lengths = strengths;
  const down = stride;
  let sumX = <i32>vectors[2 * seed];
  let sumY = <i32>vectors[2 * seed + 1];
  let total = <i32>lengths[seed];
  let count = 1;
  members[0] = seed;
  lengths[seed] = 0;
  for (let next = 0; next < count && count < room - 4; next++) {
    const member = members[next];
    const x = <f32>sumX;
    const y = <f32>sumY;
    const alignedSum = <f32>ALIGNED * sqrt(x * x + y * y);
    const weakest = <f32>total / <f32>(count * 4);
    for (let joining = joiningAround(member, x, y, alignedSum, weakest); joining !== 0; joining &= joining - 1) {
      const place = neighbourOf(member, ctz(joining), down);
      sumX += vectors[2 * place];
      sumY += vectors[2 * place + 1];
      total += lengths[place];
      lengths[place] = 0;
      members[count++] = place;
    }
  }
  if (count >= MIN_LENGTH + 2) fitSegment(members, count, sumY, -sumX);
}

/**
 * Left, right, above, below.
 * @inline
 */
function neighbourOf(place: i32, side: i32, down: i32): i32 {
  return place + (2 * (side & 1) - 1) * select(down, 1, side & 2);
}

/**
 * A bit for each neighbour that is strong enough, and points the way of (x, y).
 * @inline
 */
function joiningAround(member: i32, x: f32, y: f32, alignedSum: f32, weakest: f32): i32 {
  if (ASC_FEATURE_SIMD) {
    const at = changetype<usize>(gradients) + 4 * member;
    let pairs = v128.load32_lane(at + 4, v128.load32_zero(at - 4), 1);
    pairs = v128.load32_lane(at + 4 * stride, v128.load32_lane(at - 4 * stride, pairs, 2), 3);
    const own = f32x4.convert_i32x4_s(
      i32x4(strengths[member - 1], strengths[member + 1], strengths[member - stride], strengths[member + stride]),
    );
    const along = f32x4.add(
      f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_s(i32x4.shl(pairs, 16), 16)), f32x4.splat(x)),
      f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_s(pairs, 16)), f32x4.splat(y)),
    );
    const isAligned = f32x4.ge(along, f32x4.mul(f32x4.splat(alignedSum), own));
    return i32x4.bitmask(v128.and(f32x4.gt(own, f32x4.splat(weakest)), isAligned));
  }
  let joining = 0;
  for (let side = 0; side < 4; side++) {
    const place = neighbourOf(member, side, stride);
    const own = <f32>strengths[place];
    if (own > weakest && <f32>gradients[2 * place] * x + <f32>gradients[2 * place + 1] * y >= alignedSum * own)
      joining |= 1 << side;
  }
  return joining;
}

function fitSegment(members: Ints, count: i32, headingX: f64, headingY: f64): void {
  const seedRow = members[0] / stride;
  const seedColumn = members[0] - seedRow * stride;
  const perRow = 1 / <f64>stride;
  let weights = 0.0;
  let sumX = 0.0;
  let sumY = 0.0;
  let sumXX = 0.0;
  let sumXY = 0.0;
  let sumYY = 0.0;
  for (let index = 0; index < count; index++) {
    const place = members[index];
    const row = floor((<f64>place + 0.5) * perRow);
    const x = <f64>(place - seedColumn) - row * stride;
    const y = row - seedRow;
    const across = <i32>gradients[2 * place];
    const down = <i32>gradients[2 * place + 1];
    const weight = <f64>(across * across + down * down);
    weights += weight;
    sumX += weight * x;
    sumY += weight * y;
    sumXX += weight * x * x;
    sumXY += weight * x * y;
    sumYY += weight * y * y;
  }
  const meanX = sumX / weights;
  const meanY = sumY / weights;
  // The long axis, from the vector at twice its angle.
  const twiceX = (sumXX - sumYY) / weights - meanX * meanX + meanY * meanY;
  const twiceY = 2 * (sumXY / weights - meanX * meanY);
  const cosine = twiceX / (lengthOf(twiceX, twiceY) + 1e-12);
  let alongX = sqrt(most(0, 1 + cosine) / 2);
  let alongY = sqrt(most(0, 1 - cosine) / 2) * (twiceY < 0 ? -1 : 1);
  const agreement = (alongX * headingX + alongY * headingY) / lengthOf(headingX, headingY);
  if (abs(agreement) < ALIGNED) return;
  if (agreement < 0) {
    alongX = -alongX;
    alongY = -alongY;
  }

  let first = 0.5;
  let last = -0.5;
  for (let index = 0; index < count; index++) {
    const row = floor((<f64>members[index] + 0.5) * perRow);
    const along =
      (<f64>(members[index] - seedColumn) - row * stride - meanX) * alongX + (row - seedRow - meanY) * alongY;
    first = least(first, along);
    last = most(last, along);
  }
  if (last - first + 1 < MIN_LENGTH - 2) return;
  const x = meanX + seedColumn - TILE + 1.5;
  const y = meanY + seedRow - TILE + 1.5;
  addSegment(
    (x + (first - 0.5) * alongX) * scale,
    (y + (first - 0.5) * alongY) * scale,
    (x + (last + 0.5) * alongX) * scale,
    (y + (last + 0.5) * alongY) * scale,
  );
}

export function addSegment(fromX: f64, fromY: f64, toX: f64, toY: f64): Floats {
  const segment = append(SEGMENT);
  const length = lengthOf(toX - fromX, toY - fromY);
  segment[FROM_X] = <f32>fromX;
  segment[FROM_Y] = <f32>fromY;
  segment[TO_X] = <f32>toX;
  segment[TO_Y] = <f32>toY;
  segment[LENGTH] = <f32>length;
  segment[ALONG_X] = <f32>((toX - fromX) / length);
  segment[ALONG_Y] = <f32>((toY - fromY) / length);
  segmentCount++;
  return segment;
}
