// A band that crosses the bars at a slant may leave them by their top or foot, which looks like a quiet zone. Where no
// check would notice, each end is looked at again in the picture, well within the height of its bars.
import { between, distance, type Corners, type Point } from '../image/geometry.js';
import type { Pyramid } from '../image/pyramid.js';
import { clamp } from '../image/statistics.js';
import type { Band } from './band.js';
import { outerEdge } from './judge.js';
import type { Model } from './model.js';

/** In modules: the least height of the bars at an end, and how far from the band it is looked at. Further off may be a neighbour. */
const LEAST_HEIGHT = 4;
const REACH = 3;
/** Of the symbol's contrast. */
const BAR_INK = 0.35;

export function hasTrueEnds(pyramid: Pyramid, band: Band, model: Model, [a, b, c, d]: Corners): boolean {
  const { span, values, language } = model;
  const { axis } = band.region;
  const positions = [-1, 1]
    .map((side) => outerEdge(model, side))
    .map((edge) => (span.isBackward ? band.profile.length - 1 - edge : edge));
  const centre = band.pointAt((positions[0] + positions[1]) / 2);
  const contrast = model.contrastAt(values.length >> 1);
  return [-1, 1].every((side, end) => {
    const index = end * (values.length - 1);
    const module = model.module(index) * band.step;
    const [top, foot] = side < 0 ? [a, d] : [b, c];
    if (distance(top, foot) < LEAST_HEIGHT * module) return false;

    const [edge, bar, middle] = [
      band.pointAt(positions[end]),
      band.barDirection(positions[end]),
      between(top, foot, 0.5),
    ];
    const outwards = side * (span.isBackward ? -1 : 1) * Math.sign(axis.x * bar.y - axis.y * bar.x) * module;
    const level = pyramid.levelFor(module / 1.5);
    /** The highest rise of the ink between two distances outwards, on the line `rise` pixels along the bars. */
    const barBetween = (rise: number, first: number, last: number): number => {
      let [lightest, highest] = [Infinity, 0];
      for (let modules = first; modules < last; modules += 0.5) {
        const [x, y] = [edge.x + modules * outwards * bar.y, edge.y - modules * outwards * bar.x];
        const greyAt = (along: number): number => level.sample(x + along * bar.x, y + along * bar.y);
        const ink = (span.inkSign * (greyAt(rise - module) + greyAt(rise) + greyAt(rise + module))) / 3;
        lightest = Math.min(lightest, ink);
        highest = Math.max(highest, ink - lightest);
      }
      return highest;
    };
    const riseTo = ({ x, y }: Point): number => (x - edge.x) * bar.x + (y - edge.y) * bar.y;
    const reach = REACH * module + band.shape.thickness / 2;
    const inner = clamp(riseTo(middle), -reach, reach);
    if (barBetween(inner, 0.7, language.quiet.crowded) > BAR_INK * model.contrastAt(index)) return false;
    // And on the line through the centre that is square to the bars, unless perspective has taken that off the symbol.
    const square = riseTo(centre);
    const isBarred = (first: number, last: number): boolean => barBetween(square, first, last) > 2 * BAR_INK * contrast;
    return Math.abs(square) < module || !isBarred(-8, 0) || !isBarred(0.2, language.quiet.proving);
  });
}
