// A stroke as polygons that are all wound the same way, so that they unite (SVG 1.1, 11.4).
import { flattened, polygon, type PathStep } from '../path.js';

export interface Pen {
  readonly width: number;
  readonly cap: string;
  readonly join: string;
  readonly miterLimit: number;
}

type Point = readonly [number, number];

const PIECES_PER_CURVE = 12;
const DISC_SIDES = 24;
/** The cosine of a turn so slight that a round join and a mitre look the same. */
const SLIGHT = 0.95;

const moved = ([x, y]: Point, [dx, dy]: Point, by: number): Point => [x + dx * by, y + dy * by];
const normalOf = ([dx, dy]: Point): Point => [dy, -dx];

function directionOf([x0, y0]: Point, [x1, y1]: Point): Point {
  const length = Math.hypot(x1 - x0, y1 - y0);
  return [(x1 - x0) / length, (y1 - y0) / length];
}

function wound(corners: readonly Point[]): PathStep[] {
  const area = corners.reduce(
    (sum, [x, y], index) => sum + corners.at(index - 1)![0] * y - x * corners.at(index - 1)![1],
    0,
  );
  return polygon((area < 0 ? corners.toReversed() : corners).flat());
}

function disc(middle: Point, radius: number): Point[] {
  const angles = Array.from({ length: DISC_SIDES }, (_, side) => (2 * Math.PI * side) / DISC_SIDES);
  return angles.map((angle) => moved(middle, [Math.cos(angle), Math.sin(angle)], radius));
}

function bar(from: Point, to: Point, radius: number): Point[] {
  const normal = normalOf(directionOf(from, to));
  return [
    moved(from, normal, radius),
    moved(to, normal, radius),
    moved(to, normal, -radius),
    moved(from, normal, -radius),
  ];
}

function joint(at: Point, before: Point, after: Point, { width, join, miterLimit }: Pen): Point[] {
  const cosine = before[0] * after[0] + before[1] * after[1];
  if (join === 'round' && cosine < SLIGHT) return disc(at, width / 2);
  const outward = (Math.sign(before[0] * after[1] - before[1] * after[0]) * width) / 2;
  const [first, second] = [normalOf(before), normalOf(after)];
  const isPointed = join !== 'bevel' && Math.sqrt(2 / (1 + cosine)) <= miterLimit;
  const tip = isPointed ? [moved(at, moved(first, second, 1), outward / (1 + cosine))] : [];
  return [at, moved(at, first, outward), ...tip, moved(at, second, outward)];
}

function cap(end: Point, outward: Point, { width, cap: kind }: Pen): Point[][] {
  if (kind === 'round') return [disc(end, width / 2)];
  return kind === 'square' && width > 0 ? [bar(end, moved(end, outward, width / 2), width / 2)] : [];
}

export function strokeOf(path: readonly PathStep[], pen: Pen): PathStep[] {
  const subpaths: PathStep[][] = [];
  for (const step of path) {
    if (step.command === 'M') subpaths.push([]);
    subpaths.at(-1)!.push(step);
  }
  return subpaths.flatMap((steps) => (steps.length > 1 ? piecesOf(steps, pen).flatMap(wound) : []));
}

function piecesOf(steps: readonly PathStep[], pen: Pen): Point[][] {
  const [values] = flattened(steps, PIECES_PER_CURVE);
  const points: Point[] = [];
  for (let index = 0; index < values.length; index += 2) {
    const [x, y] = points.at(-1) ?? [Infinity, 0];
    if (Math.hypot(values[index] - x, values[index + 1] - y) > 1e-9) points.push([values[index], values[index + 1]]);
  }
  const ways = points.slice(1).map((point, index) => directionOf(points[index], point));
  const [first = [1, 0] as const, last = first] = [ways[0], ways.at(-1)];
  const ends =
    steps.at(-1)!.command === 'Z' && ways.length > 0
      ? [joint(points[0], last, first, pen)]
      : [...cap(points[0], [-first[0], -first[1]], pen), ...cap(points.at(-1)!, last, pen)];
  return [
    ...ways.map((_, index) => bar(points[index], points[index + 1], pen.width / 2)),
    ...ways.slice(1).map((way, index) => joint(points[index + 1], ways[index], way, pen)),
    ...ends,
  ];
}
