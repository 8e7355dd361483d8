// Fits the finder pattern, in grey levels, to each spot that may be its core.
import type { Point } from '../image/geometry.js';
import type { Level, Pyramid } from '../image/pyramid.js';
import { correlation } from '../image/statistics.js';
import type { Tiles } from '../locate/tiles.js';
import { findSpots, type Spot } from './spots.js';

export interface Finder {
  readonly centre: Point;
  /** One module along each of its sides. */
  readonly u: Point;
  readonly v: Point;
  readonly inkSign: number;
  /** Its correlation with the pattern, sharp or blurred. */
  readonly fit: number;
}

/** Places in modules from the centre, and the ink there, sharp and blurred. */
interface Pattern {
  readonly across: Float32Array;
  readonly down: Float32Array;
  readonly sharp: Float32Array;
  readonly blurred: Float32Array;
  readonly seen: Float32Array;
}

function patternAt(places: readonly (readonly number[])[]): Pattern {
  const inks = (sigma: number): Float32Array => {
    const step = (x: number): number => 1 / (1 + Math.exp((-1.7 * x) / sigma));
    const square = ([x, y]: readonly number[], half: number): number =>
      (step(x + half) - step(x - half)) * (step(y + half) - step(y - half));
    return Float32Array.from(places, (place) => square(place, 3.5) - square(place, 2.5) + square(place, 1.5));
  };
  const [across, down] = [0, 1].map((axis) => Float32Array.from(places, (place) => place[axis]));
  return { across, down, sharp: inks(0.35), blurred: inks(0.7), seen: new Float32Array(places.length) };
}

const square = (side: number, spacing: number): number[][] =>
  Array.from({ length: side * side }, (_, index) =>
    [index % side, Math.floor(index / side)].map((place) => (place - (side - 1) / 2) * spacing),
  );
/** Eight rays are enough for a first look. The spacing of the full pattern puts samples on its edges too. */
const RAYS = patternAt(square(9, 1).filter(([x, y]) => x * y === 0 || Math.abs(x) === Math.abs(y)));
const WHOLE = patternAt(square(11, 0.8));
/** Any spot looks somewhat like a blurred finder. */
const BLUR_TOLL = 0.06;
const MIN_ROUGH_FIT = 0.53;
const MIN_FIT = 0.72;
/** In pixels of the level that showed the spot. */
const MODULES = [0.85, 1.08, 1.36, 1.72];
const ANGLES = [0, 1, 2].map((third) => (third * Math.PI) / 6);

/** A pose is the centre, then `u`, then `v`. */
type Pose = number[];

function fitAt(level: Level, { across, down, sharp, blurred, seen }: Pattern, pose: Pose, inkSign: number): number {
  for (let index = 0; index < seen.length; index++) {
    const x = pose[0] + across[index] * pose[2] + down[index] * pose[4];
    const y = pose[1] + across[index] * pose[3] + down[index] * pose[5];
    seen[index] = inkSign * level.sample(x, y);
  }
  return Math.max(correlation(seen, sharp), correlation(seen, blurred) - BLUR_TOLL);
}

/** @param allowance how many spots may be looked at closely in vain. */
export function locateFinders(
  pyramid: Pyramid,
  tiles: Tiles,
  isOpen: (place: Point) => boolean,
  allowance: number,
): Finder[] {
  const { scale } = tiles.level;
  const level = pyramid.levelFor(scale / 2);
  const rough = findSpots(tiles)
    .filter(isOpen)
    .map((spot) => roughFit(level, spot, scale))
    .filter(({ fit }) => fit >= MIN_ROUGH_FIT)
    .sort((a, b) => b.fit - a.fit);
  const finders: Finder[] = [];
  let failures = 0;
  for (const { pose, inkSign } of rough) {
    const finder = closeFit(level, pose, inkSign);
    if (finder.fit >= MIN_FIT) finders.push(finder);
    if (finder.fit < 0.88 && ++failures >= allowance) break;
  }
  return finders;
}

function roughFit(level: Level, { x, y, inkSign }: Spot, scale: number): { pose: Pose; inkSign: number; fit: number } {
  const best = { pose: [] as Pose, inkSign, fit: -1 };
  for (const angle of ANGLES) {
    for (const module of MODULES) {
      const [cos, sin] = [module * scale * Math.cos(angle), module * scale * Math.sin(angle)];
      const pose = [x, y, cos, sin, -sin, cos];
      const fit = fitAt(level, RAYS, pose, inkSign);
      if (fit <= best.fit) continue;
      best.pose = pose;
      best.fit = fit;
    }
  }
  return best;
}

/** Turning, growing, shifting, and what a slant does: stretching one side and shearing. */
const MOVES: readonly ((pose: Pose) => Pose)[] = [
  ([, , ux, uy, vx, vy]) => [0, 0, -1.5 * uy, 1.5 * ux, -1.5 * vy, 1.5 * vx],
  ([, , ux, uy, vx, vy]) => [0, 0, ux, uy, vx, vy],
  ([, , ux, uy]) => [3 * ux, 3 * uy, 0, 0, 0, 0],
  ([, , , , vx, vy]) => [3 * vx, 3 * vy, 0, 0, 0, 0],
  ([, , ux, uy, vx, vy]) => [0, 0, ux, uy, -vx, -vy],
  ([, , ux, uy, vx, vy]) => [0, 0, vx, vy, ux, uy],
];

function closeFit(level: Level, start: Pose, inkSign: number): Finder {
  let pose = start;
  let fit = fitAt(level, WHOLE, pose, inkSign);
  for (const [round, step] of [0.08, 0.06, 0.04].entries()) {
    for (const move of MOVES) {
      const change = move(pose);
      const moved = (by: number): Pose => pose.map((value, index) => value + by * step * change[index]);
      const [below, above] = [fitAt(level, WHOLE, moved(-1), inkSign), fitAt(level, WHOLE, moved(1), inkSign)];
      const bend = 2 * fit - below - above;
      const by = bend > Math.abs(above - below) / 2 ? (above - below) / (2 * bend) : Math.sign(above - below);
      pose = moved(by);
      fit = Math.abs(by) === 1 ? Math.max(above, below) : fit + (by * (above - below)) / 4;
    }
    if (fit < MIN_FIT - 0.08 + 0.06 * round) break;
  }
  const [centre, u, v] = [0, 2, 4].map((index) => ({ x: pose[index], y: pose[index + 1] }));
  return { centre, u, v, inkSign, fit };
}
