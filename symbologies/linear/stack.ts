// Labels that are stacked closely make one bar region, and one outline too if they begin and end alike. So from each
// symbol that is read, bands are tried further and further up and down, for as long as there are bars.
import type { Entry, Found } from '../found.js';
import { between, centreOf, contains, distance, type Corners, type Point } from '../image/geometry.js';
import type { Pyramid } from '../image/pyramid.js';
import { outlineOfBars, type BarRegion } from '../locate/bars.js';
import type { BandShape } from './band.js';

/** In modules: from one band to the next, and how thick each is. */
const STEP = 3.5;
const THICKNESS = 2.5;
/** In a row: enough to cross a line of text. */
const MOST_FAILURES = 5;

export class StackWalker {
  /** Of the symbols that this search has read. */
  private readonly entries = new Set<Entry>();
  /** For each, how many steps down and up have been taken. */
  private readonly walked = new Map<Entry, { core: Corners; steps: number[]; failures: number[] }>();
  private readonly regions: { outline: Corners; scale: number }[] = [];

  constructor(
    private readonly pyramid: Pyramid,
    private readonly found: Found,
    private readonly tryBand: (region: BarRegion, shape: BandShape) => void,
  ) {}

  addRegion(region: BarRegion): void {
    this.regions.push({ outline: outlineOfBars(region), scale: region.scale });
  }

  addEntry(entry: Entry | undefined): void {
    if (entry) this.entries.add(entry);
  }

  /** Goes on from where it last stopped, since a finer level may show that the bars reach further. */
  walk(): void {
    for (const entry of this.entries) this.walkFrom(entry);
  }

  private walkFrom(entry: Entry): void {
    const { core, steps, failures } = this.walked.get(entry) ?? { core: entry.core, steps: [0, 0], failures: [0, 0] };
    this.walked.set(entry, { core, steps, failures });
    const module = entry.symbol.module ?? 1;
    const centre = centreOf(core);
    const [top, bottom] = [between(core[0], core[1], 0.5), between(core[3], core[2], 0.5)];
    const height = distance(top, bottom);
    const down = { x: (bottom.x - top.x) / height, y: (bottom.y - top.y) / height };
    const length = distance(core[0], core[1]);
    const { scale } = this.pyramid.levelFor(module / 1.5);
    // The line that was read may have crossed the bars at a slant; in a photograph so may the label.
    const axes = [
      { x: down.y, y: -down.x },
      { x: (core[1].x - core[0].x) / length, y: (core[1].y - core[0].y) / length },
    ];
    const angle = Math.atan2(axes[0].y, axes[0].x);
    const bars = this.regions.filter((region) => region.scale <= 2 * scale && contains(region.outline, centre));
    // A neighbour may be much longer.
    const overhang =
      1.2 * Math.max(length, 150 * module, ...bars.map(({ outline }) => distance(outline[0], outline[1])));
    const outlines = [entry.reach, ...bars.map(({ outline }) => outline)];

    for (const [side, sign] of [1, -1].entries()) {
      const placeAt = (step: number, along = 0): Point => {
        const rise = sign * (height / 2 + step * STEP * module);
        return {
          x: centre.x + rise * down.x + along * length * down.y,
          y: centre.y + rise * down.y - along * length * down.x,
        };
      };
      const holderAt = (step: number): Entry | undefined =>
        this.found.holderOf(placeAt(step)) ??
        this.found.holderOf(placeAt(step, -0.3)) ??
        this.found.holderOf(placeAt(step, 0.3));
      for (; failures[side] < MOST_FAILURES; steps[side]++) {
        const step = steps[side] + 1;
        if (holderAt(step) === entry) continue;
        // A neighbour that has been read goes on from there itself.
        if ([holderAt(step), holderAt(step + 1)].some((holder) => holder && holder !== entry)) break;
        if (!outlines.some((outline) => contains(outline, placeAt(step + 0.7)))) break;
        const region = { centre: placeAt(step), axis: axes[failures[side] & 1], length, height, angle, turn: 0, scale };
        this.tryBand(region, { offset: 0, thickness: THICKNESS * module, lines: 3, overhang });
        failures[side] = holderAt(step) ? 0 : failures[side] + 1;
      }
    }
  }
}
