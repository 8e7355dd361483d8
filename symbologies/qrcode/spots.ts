// Finds what may be the core of a finder pattern: a spot about 3 to 5 pixels across that stands out on every side.
import type { Point } from '../image/geometry.js';
import { TILE, type Tiles } from '../locate/tiles.js';

/** In grey levels, summed over 3 x 3 pixels. */
const MIN_DEPTH = 9 * 6;
const REACH = 3;

/** In pixels of the full image. */
export interface Spot extends Point {
  /** -1 for a dark spot, and 1 for a light one. */
  readonly inkSign: number;
}

/** The sum of the 3 x 3 pixels round each, but for the border. */
function boxSums(data: Uint8Array, width: number, height: number): Int16Array {
  const sums = new Int16Array(width * height);
  for (let y = 1; y < height - 1; y++) {
    let index = y * width;
    let left = data[index - width] + data[index] + data[index + width];
    let middle = data[++index - width] + data[index] + data[index + width];
    for (const end = index + width - 2; index < end; index++) {
      const right = data[index + 1 - width] + data[index + 1] + data[index + 1 + width];
      sums[index] = left + middle + right;
      left = middle;
      middle = right;
    }
  }
  return sums;
}

export function findSpots({ level, columns, rows, energy, cos2, sin2, noise }: Tiles): Spot[] {
  const { data, width, height, scale } = level;
  const sums = boxSums(data, width, height);
  const ring = Int32Array.of(REACH, REACH * width, 2 * width + 2, 2 * width - 2);
  const leastEnergy = Math.max(6, Math.min(2 * noise, 40));
  const spots: Spot[] = [];
  for (let tile = 0; tile < columns * rows; tile++) {
    if (energy[tile] < leastEnergy || cos2[tile] ** 2 + sin2[tile] ** 2 > 0.8 * energy[tile] ** 2) continue;
    const [left, top] = [(tile % columns) * TILE, Math.floor(tile / columns) * TILE];
    const [right, bottom] = [Math.min(left + TILE, width - REACH - 1), Math.min(top + TILE, height - REACH - 1)];
    for (let y = Math.max(top, REACH + 1); y < bottom; y++) {
      for (let x = Math.max(left, REACH + 1); x < right; x++) {
        const index = y * width + x;
        const sign = sums[index] < sums[index - 1] ? -1 : 1;
        if (!isPeak(sums, index, width, sign) || !standsOut(sums, index, ring, sign)) continue;
        spots.push({
          x: (x + 0.5 + peakOffset(sums, index, 1)) * scale,
          y: (y + 0.5 + peakOffset(sums, index, width)) * scale,
          inkSign: sign,
        });
      }
    }
  }
  return spots;
}

/** Of equal neighbours, the first is the peak. */
function isPeak(sums: Int16Array, index: number, width: number, sign: number): boolean {
  const own = sign * sums[index];
  return (
    own >= sign * sums[index + 1] &&
    own > sign * sums[index - width] &&
    own >= sign * sums[index + width] &&
    own > sign * sums[index - 1] &&
    own > sign * sums[index - width - 1] &&
    own > sign * sums[index - width + 1] &&
    own >= sign * sums[index + width - 1] &&
    own >= sign * sums[index + width + 1]
  );
}

function standsOut(sums: Int16Array, index: number, ring: Int32Array, sign: number): boolean {
  let total = 0;
  let least = Infinity;
  let leastPair = Infinity;
  for (let place = 0; place < ring.length; place++) {
    const one = sign * (sums[index] - sums[index + ring[place]]);
    const opposite = sign * (sums[index] - sums[index - ring[place]]);
    total += one + opposite;
    least = Math.min(least, one, opposite);
    leastPair = Math.min(leastPair, one + opposite);
  }
  const depth = total / (2 * ring.length);
  return depth >= MIN_DEPTH && least > 0.1 * depth && leastPair > 0.85 * depth;
}

function peakOffset(sums: Int16Array, index: number, step: number): number {
  const bend = 2 * sums[index] - sums[index - step] - sums[index + step];
  return bend === 0 ? 0 : (sums[index + step] - sums[index - step]) / (2 * bend);
}
