// Runs of like marks at an even pitch, in any direction. One run anywhere in a block of print is enough to find it.
import { distance, type Point } from '../image/geometry.js';
import type { Level } from '../image/level.js';
import { findBlobs, LARGEST_BLOB, type Blob } from './blobs.js';

const SHORTEST_RUN = 6;
/** In the level's pixels. */
const FINEST_PITCH = 3.8;
/** How far a mark may be from where the pitch puts it, in pitches. */
const TOLERANCE = 0.27;
/** Flatter marks are the dashes of a rule. */
const FLATTEST = 0.35;
const BIN = LARGEST_BLOB;

/** In the pixels of the full image. Which end comes first in reading is not known. */
export interface Run {
  readonly centres: readonly Point[];
  readonly step: Point;
  /** The height of its marks, in pitches. */
  readonly aspect: number;
}

/** The longest first. */
export function findRuns(level: Level): Run[] {
  const blobs = findBlobs(level);
  const bins = new Bins(blobs, level);
  const taken = new Set<Blob>();
  const runs: Run[] = [];
  const scaled = ({ x, y }: Point): Point => ({ x: x * level.scale, y: y * level.scale });
  for (const first of blobs) {
    if (taken.has(first)) continue;
    for (const second of bins.near(first, 1.9 * first.size).sort((a, b) => distance(first, a) - distance(first, b))) {
      if (!areAlike(first, second) || distance(first, second) < Math.max(FINEST_PITCH, 0.55 * first.size)) continue;
      if (taken.has(second)) continue;
      const run = extended(extended([second, first], bins).reverse(), bins);
      if (run.length < SHORTEST_RUN || aspectOf(run) < FLATTEST) continue;
      for (const blob of run) taken.add(blob);
      runs.push({ centres: run.map(scaled), step: scaled(stepOf(run)), aspect: aspectOf(run) });
      break;
    }
  }
  return runs.sort((a, b) => b.centres.length - a.centres.length);
}

/** The ink of a capital lies about 0.3 of its height from its middle. */
function aspectOf(run: readonly Blob[]): number {
  const { x, y } = stepOf(run);
  const variance = run.reduce((sum, { xx, xy, yy }) => sum + xx * y * y - 2 * xy * x * y + yy * x * x, 0) / run.length;
  return Math.sqrt(Math.max(0, variance)) / 0.3 / (x * x + y * y);
}

function areAlike(a: Blob, b: Blob): boolean {
  return a.size < 1.55 * b.size && b.size < 1.55 * a.size;
}

/** Of the last few marks only, since perspective changes the pitch. */
function stepOf(run: readonly Point[], span = run.length - 1): Point {
  const from = run[run.length - 1 - span];
  const to = run[run.length - 1];
  return { x: (to.x - from.x) / span, y: (to.y - from.y) / span };
}

function extended(run: Blob[], bins: Bins): Blob[] {
  // The bound is for a ring of dots.
  while (run.length < 64) {
    const last = run[run.length - 1];
    const { x, y } = stepOf(run, Math.min(6, run.length - 1));
    const next = bins.near({ x: last.x + x, y: last.y + y }, TOLERANCE * Math.sqrt(x * x + y * y))[0];
    if (!next || !areAlike(last, next)) break;
    run.push(next);
  }
  return run;
}

class Bins {
  private readonly columns: number;
  private readonly rows: number;
  private readonly bins: (Blob[] | undefined)[];

  constructor(blobs: readonly Blob[], { width, height }: Level) {
    this.columns = Math.ceil(width / BIN);
    this.rows = Math.ceil(height / BIN);
    this.bins = new Array<Blob[] | undefined>(this.columns * this.rows).fill(undefined);
    for (const blob of blobs) (this.bins[((blob.y / BIN) | 0) * this.columns + ((blob.x / BIN) | 0)] ??= []).push(blob);
  }

  near(point: Point, reach: number): Blob[] {
    const found: Blob[] = [];
    const right = Math.min(this.columns - 1, ((point.x + reach) / BIN) | 0);
    const bottom = Math.min(this.rows - 1, ((point.y + reach) / BIN) | 0);
    for (let row = Math.max(0, ((point.y - reach) / BIN) | 0); row <= bottom; row++) {
      for (let column = Math.max(0, ((point.x - reach) / BIN) | 0); column <= right; column++) {
        const bin = this.bins[row * this.columns + column];
        if (bin) for (const blob of bin) if (distance(blob, point) <= reach) found.push(blob);
      }
    }
    return found;
  }
}
