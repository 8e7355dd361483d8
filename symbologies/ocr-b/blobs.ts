// Dark marks of about a character's size, in one level of the pyramid.
import type { Point } from '../image/geometry.js';
import type { Level } from '../image/level.js';
import { takeBytes, takeInts } from '../kernels/workspace.js';

/** Of the window that a pixel is compared with. It is about a character wide, which parts blurred neighbours. */
const RADIUS = 5;
/** In grey levels. */
const FAINTEST_INK = 5;
/** Ink is this many times darker than what is dark around it on average, and the paper's pattern is not. */
const PROMINENCE = 1.3;
const SMALLEST = 4;
export const LARGEST_BLOB = 20;

/** The centre and the longer side of a mark's box, in the level's pixels. */
export interface Blob extends Point {
  readonly size: number;
  /** The second moments of its ink. */
  readonly xx: number;
  readonly xy: number;
  readonly yy: number;
}

export function findBlobs(level: Level): Blob[] {
  const { width, height } = level;
  const ink = inkOf(level);
  const blobs: Blob[] = [];
  const stack: number[] = [];
  for (let start = ink.indexOf(1); start >= 0; start = ink.indexOf(1, start)) {
    let [left, right, top, bottom, area] = [width, 0, height, 0, 0];
    let [sumX, sumY, xx, xy, yy] = [0, 0, 0, 0, 0];
    ink[start] = 0;
    stack.push(start);
    for (let at = stack.pop(); at !== undefined; at = stack.pop(), area++) {
      const y = (at / width) | 0;
      const x = at - y * width;
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = Math.max(bottom, y);
      sumX += x;
      sumY += y;
      xx += x * x;
      xy += x * y;
      yy += y * y;
      for (let row = at - width; row <= at + width; row += width) {
        for (let next = row - 1; next <= row + 1; next++) {
          if (ink[next] === 0) continue;
          ink[next] = 0;
          stack.push(next);
        }
      }
    }
    const size = Math.max(right - left, bottom - top) + 1;
    if (size >= SMALLEST && size <= LARGEST_BLOB && area > size) {
      blobs.push({
        x: (left + right + 1) / 2,
        y: (top + bottom + 1) / 2,
        size,
        xx: (xx - (sumX * sumX) / area) / area,
        xy: (xy - (sumX * sumY) / area) / area,
        yy: (yy - (sumY * sumY) / area) / area,
      });
    }
  }
  return blobs;
}

/** 1 for ink. The border is left blank, so that a flood needs no bounds. */
function inkOf({ data, width, height }: Level): Uint8Array {
  const darkness = localMeans(data, width, height);
  for (let at = 0; at < darkness.length; at++) {
    const below = darkness[at] - data[at];
    darkness[at] = below & ~(below >> 31);
  }
  const ink = localMeans(darkness, width, height);
  for (let at = 0; at < ink.length; at++) ink[at] = Number(darkness[at] >= FAINTEST_INK + PROMINENCE * ink[at]);
  for (let y = 0; y < height; y++) ink[y * width] = ink[y * width + width - 1] = 0;
  return ink.fill(0, 0, width).fill(0, (height - 1) * width);
}

function localMeans(data: Uint8Array, width: number, height: number): Uint8Array {
  const means = takeBytes(width * height);
  const share = Math.round(2 ** 16 / (2 * RADIUS + 1) ** 2);
  const rowAt = (y: number): number => Math.max(0, Math.min(height - 1, y)) * width;
  // The sum down each column of the window, with the first and last columns repeated outwards.
  const columns = takeInts(width + 2 * RADIUS + 1).fill(0);
  for (let y = -RADIUS - 1; y < RADIUS; y++) {
    for (let x = 0, row = rowAt(y); x < width; x++) columns[x + RADIUS] += data[row + x];
  }
  for (let y = 0; y < height; y++) {
    const entering = rowAt(y + RADIUS);
    const leaving = rowAt(y - RADIUS - 1);
    for (let x = 0; x < width; x++) columns[x + RADIUS] += data[entering + x] - data[leaving + x];
    columns.fill(columns[RADIUS], 0, RADIUS).fill(columns[width + RADIUS - 1], width + RADIUS);
    let sum = 0;
    for (let x = 0; x < 2 * RADIUS; x++) sum += columns[x];
    for (let x = 0, row = y * width; x < width; x++) {
      sum += columns[x + 2 * RADIUS];
      means[row + x] = (sum * share) >> 16;
      sum -= columns[x];
    }
  }
  return means;
}
