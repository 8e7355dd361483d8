// The picture of one character that the network sees, in training and in reading alike.
import type { Point } from '../image/geometry.js';
import { sampleFrame, type Frame } from '../image/patch.js';
import type { Pyramid } from '../image/pyramid.js';

/** A character's place: `origin` is its centre, `u` leads to the next one, and `v` runs down the height of a capital. */
export type Cell = Frame;

export const PATCH_WIDTH = 15;
export const PATCH_HEIGHT = 19;
export const PATCH_SIZE = PATCH_WIDTH * PATCH_HEIGHT;
/** Samples to a pitch, and to a capital's height. The rest of the patch is margin, for a cell that is off centre. */
const SAMPLES = 11;
/** In grey levels. Keeps the grain of blank paper from being raised to the contrast of print. */
const CONTRAST_FLOOR = 1.5;

/** How a character lies in its cell: shifts in `u` and `v`, the logarithm of its height, and its lean. */
export interface Pose {
  readonly across: number;
  readonly down: number;
  readonly height: number;
  readonly slant: number;
}

function lengthOf({ x, y }: Point): number {
  return Math.sqrt(x * x + y * y);
}

export function pointIn({ origin, u, v }: Cell, across: number, down: number): Point {
  return { x: origin.x + across * u.x + down * v.x, y: origin.y + across * u.y + down * v.y };
}

/** Where a point lies in a cell's own axes. */
export function placeIn({ origin, u, v }: Cell, point: Point): { across: number; down: number } {
  const [x, y] = [point.x - origin.x, point.y - origin.y];
  const area = u.x * v.y - u.y * v.x;
  return { across: (x * v.y - y * v.x) / area, down: (y * u.x - x * u.y) / area };
}

export function shifted(cell: Cell, across: number, down: number): Cell {
  return { origin: pointIn(cell, across, down), u: cell.u, v: cell.v };
}

/** The cell that a character of this pose would fill squarely. */
export function posed(cell: Cell, { across, down, height, slant }: Pose): Cell {
  const { u, v } = cell;
  const scale = Math.exp(height);
  return {
    origin: pointIn(cell, across, down),
    u,
    v: { x: scale * v.x + slant * u.x, y: scale * v.y + slant * u.y },
  };
}

/** Fills `patch`, in the workspace, with the cell's ink, at a mean of 0 and a spread of about 1 whatever the light. */
export function samplePatch(pyramid: Pyramid, cell: Cell, patch: Float32Array): void {
  const level = pyramid.levelFor((1.25 * Math.min(lengthOf(cell.u), lengthOf(cell.v))) / SAMPLES);
  const origin = pointIn(cell, (1 - PATCH_WIDTH) / 2 / SAMPLES, (1 - PATCH_HEIGHT) / 2 / SAMPLES);
  const [u, v] = [cell.u, cell.v].map(({ x, y }) => ({ x: x / SAMPLES, y: y / SAMPLES }));
  sampleFrame(level, { origin, u, v }, -1, patch, PATCH_WIDTH);
  let sum = 0;
  let squares = 0;
  for (let index = 0; index < PATCH_SIZE; index++) {
    sum += patch[index];
    squares += patch[index] * patch[index];
  }
  const mean = sum / PATCH_SIZE;
  const gain = 1 / (Math.sqrt(Math.max(0, squares / PATCH_SIZE - mean * mean)) + CONTRAST_FLOOR);
  for (let index = 0; index < PATCH_SIZE; index++) patch[index] = (patch[index] - mean) * gain;
}
