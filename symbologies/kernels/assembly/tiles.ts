// The gradients of each 8 x 8 tile of one level, summed up (its structure tensor). Bars have strong gradients in one
// direction, and a matrix in two. The locators work on the level that was measured last.
import { Floats, mark, release, takeFloats, zeroFloats } from './memory';
import { least, ranked } from './numbers';
import { fullHeight, fullWidth, pixelsAt } from './pyramid';

export const TILE = 8;
/** Of the tiles that are flat at the coarser level, one in this many is still measured, to judge the noise by. */
const FLAT_SAMPLING = 7;

export let scale = 1;
export let pixels: usize = 0;
export let width = 0;
export let height = 0;
export let columns = 0;
export let rows = 0;
/** The mean squared gradient. */
export let energy = changetype<Floats>(0);
/** The same as a vector at twice the gradient's angle, so that the two edges of a bar add up and do not cancel. */
export let cos2 = changetype<Floats>(0);
export let sin2 = changetype<Floats>(0);
/** The energy of the quieter tiles. */
export let noise: f64 = 0;

/** @param skipsFlat whether to leave at 0 what was flat in the level measured before, which must be the next coarser. */
export function measureTiles(levelScale: i32, skipsFlat: bool): void {
  const coarser = energy;
  const coarserColumns = columns;
  const coarserRows = rows;
  const flat = <f32>(4 + least(30, 1.5 * noise));
  scale = levelScale;
  pixels = pixelsAt(scale);
  width = fullWidth / scale;
  height = fullHeight / scale;
  columns = (width + TILE - 2) / TILE;
  rows = (height + TILE - 2) / TILE;
  energy = zeroFloats(columns * rows);
  cos2 = zeroFloats(columns * rows);
  sin2 = zeroFloats(columns * rows);
  for (let row = 0, tile = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, tile++) {
      const isCovered = skipsFlat && row >> 1 < coarserRows && column >> 1 < coarserColumns;
      if (isCovered && coarser[(row >> 1) * coarserColumns + (column >> 1)] < flat && tile % FLAT_SAMPLING !== 0)
        continue;
      measureTile(tile, column * TILE, row * TILE);
    }
  }
  const start = mark();
  const sampled = (columns * rows + FLAT_SAMPLING - 1) / FLAT_SAMPLING;
  const count = min(200, sampled);
  const few = takeFloats(count);
  for (let index = 0; index < count; index++) few[index] = energy[FLAT_SAMPLING * ((index * sampled) / count)];
  noise = ranked(few, count, <i32>(0.15 * (count - 1)));
  release(start);
}

/**
 * Differences along the diagonals of 2 x 2 pixels: a wider operator is blind to bars one pixel wide.
 * @inline
 */
function measureTile(tile: i32, left: i32, top: i32): void {
  const bottom = min(top + TILE, height - 1);
  const span = min(TILE, width - 1 - left);
  let falling = 0;
  let rising = 0;
  let product = 0;
  let y = top;
  if (ASC_FEATURE_SIMD) {
    let fallings = i32x4.splat(0);
    let risings = fallings;
    let products = fallings;
    for (; y < bottom && span === TILE; y += 2) {
      const at = pixels + y * width + left;
      const down = i16x8.sub(v128.load8x8_u(at + width, 1), v128.load8x8_u(at));
      const up = i16x8.sub(v128.load8x8_u(at, 1), v128.load8x8_u(at + width));
      fallings = i32x4.add(fallings, i32x4.dot_i16x8_s(down, down));
      risings = i32x4.add(risings, i32x4.dot_i16x8_s(up, up));
      products = i32x4.add(products, i32x4.dot_i16x8_s(down, up));
    }
    falling = sumOf(fallings);
    rising = sumOf(risings);
    product = sumOf(products);
  }
  for (; y < bottom; y += 2) {
    for (let at = pixels + y * width + left, end = at + span; at < end; at++) {
      const down = <i32>load<u8>(at + width + 1) - load<u8>(at);
      const up = <i32>load<u8>(at + 1) - load<u8>(at + width);
      falling += down * down;
      rising += up * up;
      product += down * up;
    }
  }
  energy[tile] = <f32>(falling + rising) / <f32>(TILE * TILE);
  cos2[tile] = <f32>(product * 2) / <f32>(TILE * TILE);
  sin2[tile] = <f32>(falling - rising) / <f32>(TILE * TILE);
}

/** @inline */
function sumOf(values: v128): i32 {
  const halves = i32x4.add(values, v128.shuffle<i32>(values, values, 2, 3, 0, 1));
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
}
