// Finds regions of parallel bars: neighbouring tiles whose gradients all run one way.
import { between, distance, type Corners, type Point } from '../image/geometry.js';
import type { Level } from '../image/level.js';
import { exchange, floatsAt, kernels, scoped } from '../kernels/workspace.js';

/** In pixels of the full image. */
export interface BarRegion {
  readonly centre: Point;
  /** A unit vector along the row of bars. Under perspective it is not square to them. */
  readonly axis: Point;
  readonly length: number;
  readonly height: number;
  /** The direction square to the bars at the centre, in radians, and how it turns a pixel along the axis. */
  readonly angle: number;
  readonly turn: number;
  /** The scale of the level that it was found in. */
  readonly scale: number;
}

export function outlineOfBars({ centre, axis, length, height }: BarRegion): Corners {
  const corner = (along: number, across: number): Point => ({
    x: centre.x + (along * length * axis.x - across * height * axis.y) / 2,
    y: centre.y + (along * length * axis.y + across * height * axis.x) / 2,
  });
  return [corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)];
}

/** The place that is `share` of the length from the centre, and `offset` pixels from the centre line. */
export function pointOfBars({ centre, axis, length }: BarRegion, share: number, offset: number): Point {
  return {
    x: centre.x + axis.x * length * share - axis.y * offset,
    y: centre.y + axis.y * length * share + axis.x * offset,
  };
}

/** The region of a symbol that another reader has outlined. */
export function regionOf(corners: Corners): BarRegion {
  const [start, stop] = [between(corners[0], corners[3], 0.5), between(corners[1], corners[2], 0.5)];
  const [length, height] = [distance(start, stop), distance(corners[0], corners[3])];
  const axis = { x: (stop.x - start.x) / length, y: (stop.y - start.y) / length };
  return {
    centre: between(start, stop, 0.5),
    axis,
    length,
    height,
    angle: Math.atan2(axis.y, axis.x),
    turn: 0,
    scale: 1,
  };
}

const located = new WeakMap<Level, readonly BarRegion[]>();

/** In the level whose tiles were measured last, the largest first. Several searches ask, and the work is done once. */
export function locateBars(level: Level): readonly BarRegion[] {
  const regions = located.get(level) ?? scoped(() => regionsAt(level.scale));
  located.set(level, regions);
  return regions;
}

function regionsAt(scale: number): BarRegion[] {
  const list = floatsAt(kernels.locateBars(), 7 * exchange[0]);
  const regions: BarRegion[] = [];
  for (let at = 0; at < list.length; at += 7) {
    regions.push({
      centre: { x: list[at], y: list[at + 1] },
      axis: { x: Math.cos(list[at + 2]), y: Math.sin(list[at + 2]) },
      length: list[at + 3],
      height: list[at + 4],
      angle: list[at + 5],
      turn: list[at + 6],
      scale,
    });
  }
  return regions.sort((a, b) => b.length * b.height - a.length * a.height);
}
