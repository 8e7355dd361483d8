// Sobel gradients in the tiles that have texture. They lie in planes with a border of one tile, and the pixel at
// (1, 1) is the first inside it.
import { Floats, Shorts, take } from './memory';
import { least, most } from './numbers';
import { columns, height, noise, pixels, rows, TILE, width } from './tiles';

export let stride = 0;
/** Across and down, by turns. */
export let gradients = changetype<Shorts>(0);
/** The length of the gradient, or 0 where it is too weak to have a direction. It is set in and just round those tiles. */
export let strengths = changetype<Shorts>(0);

/** @inline */
export function firstPlaceOf(column: i32, row: i32): i32 {
  return ((row + 1) * stride + column + 1) * TILE;
}

export function measureGradients(textures: Floats): void {
  stride = (columns + 2) * TILE;
  gradients = changetype<Shorts>(take(4 * stride * (rows + 2) * TILE));
  strengths = changetype<Shorts>(take(2 * stride * (rows + 2) * TILE));
  for (let row = 0, tile = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, tile++) {
      if (textures[tile] === 0) continue;
      const first = firstPlaceOf(column, row);
      if (row === 0 || textures[tile - columns] === 0) clear(first - stride, 1);
      if (row === rows - 1 || textures[tile + columns] === 0) clear(first + TILE * stride, 1);
      if (column === 0 || textures[tile - 1] === 0) clear(first - 1, stride);
      if (column === columns - 1 || textures[tile + 1] === 0) clear(first + TILE, stride);
      // Sobel's operator gives 8 for a slope of one grey level a pixel, so 64 when squared.
      const weakest = <i32>(64 * most(most(2, 0.2 * textures[tile]), least(16, noise)));
      const left = column * TILE + 1;
      for (let line = 0; line < TILE; line++) {
        const y = row * TILE + 1 + line;
        const count = y < height - 1 ? min(TILE, width - 1 - left) : 0;
        measureLine(pixels + y * width + left, first + line * stride, count, weakest);
      }
    }
  }
}

/** @inline */
function clear(first: i32, step: i32): void {
  for (let index = 0; index < TILE; index++) strengths[first + index * step] = 0;
}

/** @inline */
function measureLine(at: usize, place: i32, count: i32, weakest: i32): void {
  if (ASC_FEATURE_SIMD) {
    if (count === TILE) {
      measureEight(at, place, weakest);
      return;
    }
  }
  for (let index = 0; index < count; index++, at++) {
    const falling = <i32>load<u8>(at + width + 1) - load<u8>(at - width - 1);
    const rising = <i32>load<u8>(at - width + 1) - load<u8>(at + width - 1);
    const across = falling + rising + 2 * (<i32>load<u8>(at + 1) - load<u8>(at - 1));
    const down = falling - rising + 2 * (<i32>load<u8>(at + width) - load<u8>(at - width));
    const squared = across * across + down * down;
    gradients[2 * (place + index)] = <i16>across;
    gradients[2 * (place + index) + 1] = <i16>down;
    strengths[place + index] = squared < weakest ? 0 : <i16>sqrt(<f32>squared);
  }
  for (let index = count; index < TILE; index++) strengths[place + index] = 0;
}

/** @inline */
function measureEight(at: usize, place: i32, weakest: i32): void {
  const above = at - width - 1;
  const below = at + width - 1;
  const falling = i16x8.sub(v128.load8x8_u(below, 2), v128.load8x8_u(above));
  const rising = i16x8.sub(v128.load8x8_u(above, 2), v128.load8x8_u(below));
  const level = i16x8.sub(v128.load8x8_u(at, 1), v128.load8x8_u(at - 1));
  const upright = i16x8.sub(v128.load8x8_u(below, 1), v128.load8x8_u(above, 1));
  const across = i16x8.add(i16x8.add(falling, rising), i16x8.add(level, level));
  const down = i16x8.add(i16x8.sub(falling, rising), i16x8.add(upright, upright));
  const low = v128.shuffle<i16>(across, down, 0, 8, 1, 9, 2, 10, 3, 11);
  const high = v128.shuffle<i16>(across, down, 4, 12, 5, 13, 6, 14, 7, 15);
  v128.store(changetype<usize>(gradients) + 4 * place, low);
  v128.store(changetype<usize>(gradients) + 4 * place, high, 16);
  const lengths = i16x8.narrow_i32x4_s(lengthsOf(low, weakest), lengthsOf(high, weakest));
  v128.store(changetype<usize>(strengths) + 2 * place, lengths);
}

/** @inline */
function lengthsOf(pairs: v128, weakest: i32): v128 {
  const squared = i32x4.dot_i16x8_s(pairs, pairs);
  const lengths = i32x4.trunc_sat_f32x4_s(f32x4.sqrt(f32x4.convert_i32x4_s(squared)));
  return v128.andnot(lengths, i32x4.gt_s(i32x4.splat(weakest), squared));
}
