// From a finder's L to all four corners. The clock sides have no straight edge, so each is found as the line where
// speckle ends and quiet begins.
import { between, distance, Perspective, type Corners, type Point } from '../image/geometry.js';
import { frameOf, swapped, type Frame } from '../image/patch.js';
import type { Level } from '../image/level.js';
import type { Pyramid } from '../image/pyramid.js';
import { clamp } from '../image/statistics.js';
import { exchange, kernels } from '../kernels/workspace.js';
import type { Finder } from '../locate/finders.js';

/** A side, as its place along a frame's u where v is 0 and where v is 1. */
interface Side {
  readonly near: number;
  readonly far: number;
  readonly score: number;
}

/** Which lines to try. They are `1 / steps` apart along u, and each is sampled at an even number of places along v. */
interface Sweep {
  readonly steps: number;
  readonly samples: number;
  readonly nearest: number;
  readonly furthest: number;
  /** In grey levels. A step that is greater belongs to something else, such as the edge of the label. */
  readonly contrast: number;
  /** In steps. */
  readonly maxLean: number;
}

const COARSE_STEPS = 44;

/** Likely outlines, the best first. The L runs from the first corner through the fourth to the third. */
export function outlinesOf(pyramid: Pyramid, { corners, inkSign, contrast }: Finder): Corners[] {
  const [top, far, right, corner] = corners;
  const aspect = distance(corner, right) / distance(corner, top);
  const level = pyramid.levelFor(Math.min(distance(corner, right), distance(corner, top)) / 32);
  const sweepFor = (elongation: number): Sweep => ({
    steps: Math.round(COARSE_STEPS * clamp(elongation / 1.5, 1, 5)),
    samples: 22,
    contrast,
    // An arm may have been cut short by damage, or run on into print beside it.
    nearest: 0.72,
    furthest: 1.4,
    maxLean: Math.round(0.28 * COARSE_STEPS * Math.min(1, 1.5 * elongation)),
  });
  const axes = frameOf(corner, right, top);
  const rights = bestSides(level, axes, inkSign, sweepFor(aspect));
  const tops = bestSides(level, swapped(axes), inkSign, sweepFor(1 / aspect));

  const pairs = rights.flatMap((rightSide) => tops.map((topSide) => ({ rightSide, topSide })));
  pairs.sort((a, b) => b.rightSide.score + b.topSide.score - a.rightSide.score - a.topSide.score);
  const frame = new Perspective([corner, right, far, top]);
  return pairs.map(({ rightSide, topSide }) => {
    const [lean, tilt] = [rightSide.far - rightSide.near, topSide.far - topSide.near];
    const u = (rightSide.near + lean * topSide.near) / (1 - lean * tilt);
    return [frame.at(0, topSide.near), frame.at(u, topSide.near + tilt * u), frame.at(rightSide.near, 0), corner];
  });
}

/** The outline with every side found again to about a pixel, as a symbol of many modules needs. */
export function sharpened(pyramid: Pyramid, corners: Corners, { inkSign, contrast }: Finder): Corners {
  const lines = corners.map((start, index) => {
    const [end, back] = [corners[(index + 1) & 3], corners[(index + 3) & 3]];
    const depth = distance(back, start);
    // Written so that a degenerate outline, too, gives a sweep of bounded size.
    const steps = depth > 1 ? Math.round(Math.min(depth, 400)) : 1;
    const frame = { ...frameOf(back, start, start), v: { x: end.x - start.x, y: end.y - start.y } };
    const reach = Math.max(3, Math.round(0.035 * steps));
    const sweep = {
      steps,
      samples: 48,
      contrast: 2 * contrast,
      nearest: 1 - reach / steps,
      furthest: 1 + reach / steps,
      maxLean: reach,
    };
    const [{ near, far } = { near: 1, far: 1 }] = bestSides(pyramid.levelFor(depth / steps), frame, inkSign, sweep);
    const out = (point: Point, share: number): Point => ({
      x: point.x + frame.u.x * (share - 1),
      y: point.y + frame.u.y * (share - 1),
    });
    return [out(start, near), out(end, far)];
  });
  const corner = (index: number): Point => crossing(lines[(index + 3) & 3], lines[index]);
  return [corner(0), corner(1), corner(2), corner(3)];
}

function crossing([a, b]: Point[], [c, d]: Point[]): Point {
  const share =
    ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / ((b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x));
  return between(a, b, share);
}

/** The best line, and another if it comes close. */
function bestSides(level: Level, { origin, u, v }: Frame, inkSign: number, sweep: Sweep): Side[] {
  const { steps, samples, nearest, furthest, contrast, maxLean } = sweep;
  kernels.useLevel(level.scale);
  kernels.findSides(
    origin.x,
    origin.y,
    u.x,
    u.y,
    v.x,
    v.y,
    inkSign,
    steps,
    samples,
    nearest,
    furthest,
    contrast,
    maxLean,
  );
  const sides = [0, 3].map((at) => ({ near: exchange[at], far: exchange[at + 1], score: exchange[at + 2] }));
  return sides.filter(({ score }) => score > 0.55 * sides[0].score);
}
