// On a page of symbols, whatever looks as busy as they do and is unread is likely to be one more.
import { distance, putCorners, type Corners } from '../image/geometry.js';
import type { Pyramid } from '../image/pyramid.js';
import { quantile } from '../image/statistics.js';
import { exchange, floatsAt, kernels, scoped } from '../kernels/workspace.js';

/** In pixels of the level that is looked at: the least that the narrowest symbol measures, and a tile. */
const NARROWEST = 20;
const TILE = 8;
/** Of the smallest symbol's area. */
const LEAST_SHARE = 0.15;
/** Of the longest symbol's length. A patch that is larger is print, or the scene round the symbols. */
const MOST_SIZE = 2.5;

/** Measures the tiles afresh. */
export function locateLeftovers(pyramid: Pyramid, read: readonly Corners[]): Corners[] {
  const sides = read.map(([a, b, , d]) => [distance(a, b), distance(a, d)]);
  const { scale } = pyramid.levelFor(sides.reduce((least, pair) => Math.min(least, ...pair), Infinity) / NARROWEST);
  const area = sides.reduce((least, [across, down]) => Math.min(least, across * down), Infinity);
  const longest = sides.reduce((most, pair) => Math.max(most, ...pair), 0);
  // The wide bars of a linear symbol are not busy, so a patch may be only a part of it.
  const spare =
    0.7 *
    quantile(
      sides.map(([across, down]) => Math.max(0, across - 1.5 * down, down - 1.5 * across)),
      0.5,
    );
  return scoped(() => {
    kernels.measureTiles(scale, false);
    closeBlocks(read);
    const list = floatsAt(
      kernels.locateLeftovers(Math.max(2, (LEAST_SHARE * area) / (TILE * scale) ** 2)),
      4 * exchange[0],
    );
    const patches = Array.from({ length: list.length / 4 }, (_, index): Corners => {
      const [left, top, right, bottom] = list.subarray(4 * index);
      return rectangle(left, top, right, bottom);
    });
    return patches
      .filter(([a, , c]) => Math.max(c.x - a.x, c.y - a.y) < MOST_SIZE * longest + 2 * TILE * scale)
      .map(([a, , c]) => rectangle(a.x - spare, a.y - spare, c.x + spare, c.y + spare));
  });
}

function rectangle(left: number, top: number, right: number, bottom: number): Corners {
  return [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ];
}

/** Tells the kernels which of the measured tiles to leave alone. */
export function closeBlocks(outlines: readonly Corners[]): void {
  kernels.openAllBlocks();
  for (const outline of outlines) {
    putCorners(outline, exchange);
    kernels.closeBlocks();
  }
}
