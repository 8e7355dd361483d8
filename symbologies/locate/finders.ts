// Finds what may be the solid L of a Data Matrix: two straight edges that meet, with a speckled area between them.
import type { Entry } from '../found.js';
import type { Corners } from '../image/geometry.js';
import { exchange, floatsAt, kernels, scoped } from '../kernels/workspace.js';
import { closeBlocks } from './leftovers.js';

export interface Finder {
  /** The parallelogram that the L spans. The L runs from the first corner through the fourth to the third. */
  readonly corners: Corners;
  /** -1 for dark modules on a light ground, and 1 for the reverse. */
  readonly inkSign: number;
  /** From 0 to 1: how like a matrix the area is. */
  readonly likeness: number;
  /** Between the L and the quiet beside it, in grey levels. */
  readonly contrast: number;
  /** Whether it is a smooth square in a clean quiet zone, as a badly blurred matrix is. */
  readonly isBlurredSquare: boolean;
}

/** In the level whose tiles were measured last, away from what has been read. The likeliest first. */
export function locateFinders(read: readonly Entry[]): Finder[] {
  return scoped(() => {
    closeBlocks(read.map(({ outline }) => outline));
    const list = floatsAt(kernels.locateFinders(), 10 * exchange[0]);
    const finders: Finder[] = [];
    for (let at = 0; at < list.length; at += 10) {
      const top = { x: list[at], y: list[at + 1] };
      const right = { x: list[at + 2], y: list[at + 3] };
      const corner = { x: list[at + 4], y: list[at + 5] };
      finders.push({
        corners: [top, { x: top.x + right.x - corner.x, y: top.y + right.y - corner.y }, right, corner],
        inkSign: list[at + 6],
        likeness: list[at + 7],
        contrast: list[at + 8],
        isBlurredSquare: list[at + 9] === 1,
      });
    }
    return finders.sort((a, b) => b.likeness - a.likeness);
  });
}
