import type { Point } from '../image/geometry.js';
import type { Pyramid } from '../image/pyramid.js';
import { correlation } from '../image/statistics.js';
import { kernels, takeFloats } from '../kernels/workspace.js';
import type { BarRegion } from '../locate/bars.js';
import { Profile } from './profile.js';

const PROBES = 20;
const MIN_BAR_LIKENESS = 0.62;
const MIN_LOW_BAR_LIKENESS = 0.9;
const [here, there] = [new Float32Array(PROBES), new Float32Array(PROBES)];

/** A strip along a bar region, in pixels of the full image. */
export interface BandShape {
  /** From the region's centre line, along the bars. */
  readonly offset: number;
  readonly thickness: number;
  /** How many lines are averaged. From five up, the lightest and darkest are left out, which removes scratches. */
  readonly lines: number;
  /** How far it reaches beyond each end of the region. */
  readonly overhang: number;
}

/** As shares of a region's height: where further bands go, and how thick they are. */
export const FURTHER_BANDS = [
  { offset: -0.28, thickness: 0.2 },
  { offset: 0.28, thickness: 0.2 },
  { offset: 0, thickness: 0.7 },
  { offset: -0.4, thickness: 0.06 },
  { offset: 0.4, thickness: 0.06 },
  { offset: -0.14, thickness: 0.06 },
  { offset: 0.14, thickness: 0.06 },
];

/** A strip across the bars, averaged along them into one profile. */
export class Band {
  readonly profile: Profile;
  /** Pixels of the full image from one sample to the next. */
  readonly step: number;
  /** Of the first sample from the region's centre, in pixels. */
  readonly start: number;

  constructor(
    private readonly pyramid: Pyramid,
    readonly region: BarRegion,
    readonly shape: BandShape,
  ) {
    this.step = region.scale / 2;
    const reach = region.length / 2 + shape.overhang;
    this.start = 0;
    const isInside = (along: number): boolean => {
      const { x, y } = this.pointAt(along / this.step);
      return x >= 0 && y >= 0 && x <= pyramid.width && y <= pyramid.height;
    };
    const [start, end] = [-1, 1].map((side) => {
      let inside = reach;
      for (const stride of [64, 8, 1].map((pixels) => pixels * region.scale)) {
        while (inside > 0 && !isInside(side * inside)) inside -= stride;
        if (stride > region.scale && inside < reach) inside += stride;
      }
      return side * inside;
    });
    this.start = start;
    this.profile = new Profile(this.average(Math.max(0, Math.floor((end - start) / this.step)) + 1));
  }

  /** The unit vector along the bars at a place in the profile. */
  barDirection(position: number): Point {
    const { angle, turn, length } = this.region;
    const along = Math.max(-length / 2, Math.min(length / 2, this.start + position * this.step));
    return { x: -Math.sin(angle + turn * along), y: Math.cos(angle + turn * along) };
  }

  pointAt(position: number): Point {
    const { centre, axis } = this.region;
    const along = this.start + position * this.step;
    const bar = this.barDirection(position);
    const { offset } = this.shape;
    return { x: centre.x + axis.x * along + bar.x * offset, y: centre.y + axis.y * along + bar.y * offset };
  }

  /** Whether the edges of the profile go on above or below the band, further than the strokes of text would. */
  hasBarsAlong(edges: readonly number[]): boolean {
    const [first, last] = [edges[0], edges[edges.length - 1]];
    const spacing = (last - first) / (edges.length - 1);
    const level = this.pyramid.levelFor((spacing * this.step) / 3);
    // In four short stretches, each free to lean a little, since a surface may be creased.
    const likenessAt = (rise: number, from: number, lean: number): number => {
      const [start, bar, { axis }] = [this.pointAt(from + lean * spacing), this.barDirection(from), this.region];
      for (let probe = 0; probe < PROBES; probe++) {
        const along = (probe * spacing) / 2;
        here[probe] = this.profile.mean(from + along - 0.5, from + along + 0.5);
        there[probe] = level.sample(
          start.x + axis.x * along * this.step + bar.x * rise,
          start.y + axis.y * along * this.step + bar.y * rise,
        );
      }
      return correlation(here, there);
    };
    const likenessOver = (spacings: number): number => {
      const rise = spacings * spacing * this.step;
      let total = 0;
      for (let stretch = 0; stretch < 4; stretch++) {
        const from = first + (stretch / 3) * (last - first - (PROBES * spacing) / 2);
        const straight = likenessAt(rise, from, 0);
        total +=
          straight > 0.95 ? straight : Math.max(straight, likenessAt(rise, from, -0.35), likenessAt(rise, from, 0.35));
      }
      return total / 4;
    };
    if ([3, -3].some((spacings) => likenessOver(spacings) > MIN_BAR_LIKENESS)) return true;
    // From the middle of a low symbol they go on half as far each way.
    return [1.5, -1.5].every((spacings) => likenessOver(spacings) > MIN_LOW_BAR_LIKENESS);
  }

  private average(count: number): Float32Array {
    const { centre, axis, length, angle, turn } = this.region;
    const { offset, thickness, lines } = this.shape;
    const values = takeFloats(count);
    // prettier-ignore
    kernels.averageBand(centre.x, centre.y, axis.x, axis.y, length, angle, turn, offset, thickness, lines, this.start, this.step, values.byteOffset, count);
    return values;
  }
}
