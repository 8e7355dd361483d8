import { kernels } from '../kernels/workspace.js';
import type { Point } from './geometry.js';
import type { Level } from './level.js';

/** Two axes from an origin, in pixels of the full image. */
export interface Frame {
  readonly origin: Point;
  readonly u: Point;
  readonly v: Point;
}

export function frameOf(origin: Point, uEnd: Point, vEnd: Point): Frame {
  return {
    origin,
    u: { x: uEnd.x - origin.x, y: uEnd.y - origin.y },
    v: { x: vEnd.x - origin.x, y: vEnd.y - origin.y },
  };
}

export function swapped({ origin, u, v }: Frame): Frame {
  return { origin, u: v, v: u };
}

/** Fills `target`, which lies in the workspace, with `sign` times the grey at whole steps of u and v, row by row. */
export function sampleFrame(
  level: Level,
  { origin, u, v }: Frame,
  sign: number,
  target: Float32Array,
  columns: number,
): void {
  kernels.useLevel(level.scale);
  kernels.samplePatch(
    origin.x,
    origin.y,
    u.x,
    u.y,
    v.x,
    v.y,
    sign,
    target.byteOffset,
    columns,
    target.length / columns,
  );
}
