// Fits the finder pattern, in grey levels, to each spot that may be its core.
import type { Point } from '../image/geometry.js';
import type { Pyramid } from '../image/pyramid.js';
import { exchange, floatsAt, kernels, scoped } from '../kernels/workspace.js';

export interface Finder {
  readonly centre: Point;
  /** One module along each of its sides. */
  readonly u: Point;
  readonly v: Point;
  readonly inkSign: number;
  /** Its correlation with the pattern, sharp or blurred. */
  readonly fit: number;
}

const MIN_ROUGH_FIT = 0.53;
const MIN_FIT = 0.72;

/**
 * @param scale of the level whose tiles were measured last.
 * @param allowance how many spots may be looked at closely in vain.
 */
export function locateFinders(
  pyramid: Pyramid,
  scale: number,
  isOpen: (place: Point) => boolean,
  allowance: number,
): Finder[] {
  kernels.useLevel(pyramid.levelFor(scale / 2).scale);
  const finders: Finder[] = [];
  let failures = 0;
  for (const rough of scoped(() => roughFits(scale, isOpen))) {
    const finder = closeFit(rough);
    if (finder.fit >= MIN_FIT) finders.push(finder);
    if (finder.fit < 0.88 && ++failures >= allowance) break;
  }
  return finders;
}

function roughFits(scale: number, isOpen: (place: Point) => boolean): Finder[] {
  const spots = floatsAt(kernels.findSpots(), 3 * exchange[0]);
  const finders: Finder[] = [];
  for (let at = 0; at < spots.length; at += 3) {
    const centre = { x: spots[at], y: spots[at + 1] };
    const inkSign = spots[at + 2];
    const fit = isOpen(centre) ? kernels.fitQrFinderRoughly(centre.x, centre.y, inkSign, scale) : 0;
    if (fit < MIN_ROUGH_FIT) continue;
    finders.push({
      centre,
      u: { x: exchange[0], y: exchange[1] },
      v: { x: -exchange[1], y: exchange[0] },
      inkSign,
      fit,
    });
  }
  return finders.sort((a, b) => b.fit - a.fit);
}

function closeFit(rough: Finder): Finder {
  exchange.set([rough.centre, rough.u, rough.v].flatMap(({ x, y }) => [x, y]));
  const fit = kernels.fitQrFinderClosely(rough.inkSign, MIN_FIT);
  const [centre, u, v] = [0, 2, 4].map((index) => ({ x: exchange[index], y: exchange[index + 1] }));
  return { centre, u, v, inkSign: rough.inkSign, fit };
}
