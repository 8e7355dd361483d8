// For PDF417 and DataBar, which only the second reader reads: it tells whether that is worth its time, and shows it the
// symbols that lie at a slant, since its lines run only along the rows and columns of a picture.
import type { Found } from '../found.js';
import type { Corners, Point } from '../image/geometry.js';
import { sampleFrame } from '../image/patch.js';
import type { Pyramid } from '../image/pyramid.js';
import { takeBytes, takeFloats } from '../kernels/workspace.js';
import { locateBars, pointOfBars, type BarRegion } from '../locate/bars.js';
import type { Level } from '../image/level.js';
import type { SymbolRead, View } from '../reader.js';
import type { Search } from '../symbology.js';
import { Band } from './band.js';
import { record } from './outline.js';
import { isGrille } from './spans.js';

/** A row of a stacked DataBar has 24. */
const MIN_EDGES = 20;
/** In pixels of a region's level: one row of tiles. */
const THIN = 12;
/** The sine of twice the slant (5°) up to which a line along the picture crosses a whole symbol. */
const STRAIGHT = 0.17;
const MOST_VIEWS = 3;
/** In pixels. */
const LONGEST_VIEW = 1400;

export class Lookout implements Search {
  readonly onlyLocates = true;
  private readonly regions: BarRegion[] = [];
  private leads?: BarRegion[];

  constructor(
    private readonly pyramid: Pyramid,
    private readonly found: Found,
  ) {}

  tryQuickly(level: Level): void {
    this.regions.push(...locateBars(level).filter(({ height, scale }) => height > THIN * scale));
  }

  hasLeads(): boolean {
    return this.openLeads().length > 0;
  }

  /** The largest slanted leads, each turned upright with room round it. */
  *views(): Generator<View> {
    const slanted = this.openLeads().filter(({ angle }) => Math.abs(Math.sin(2 * angle)) > STRAIGHT);
    for (const region of slanted.sort((a, b) => b.length * b.height - a.length * a.height).slice(0, MOST_VIEWS))
      if (!this.found.explains(region.centre)) yield this.viewOf(region);
  }

  /** Its own check has vouched for it. */
  confirm(symbol: SymbolRead): void {
    record(this.pyramid, this.found, symbol);
  }

  unread(): Corners[] {
    return [];
  }

  private openLeads(): BarRegion[] {
    const isOpen = (region: BarRegion): boolean =>
      [-0.25, 0, 0.25].every((share) => !this.found.explains(pointOfBars(region, share, 0)));
    this.leads ??= this.regions.filter(isOpen).filter((region) => {
      const shape = { offset: 0, thickness: region.scale, lines: 1, overhang: 4 * region.scale };
      const edges = new Band(this.pyramid, region, shape).profile.edges().map(({ position }) => position);
      return edges.length >= MIN_EDGES && !isGrille(edges);
    });
    return this.leads.filter(isOpen);
  }

  private viewOf({ centre, angle, length, height, scale }: BarRegion): View {
    const [long, high] = [1.8 * length + 64 * scale, 2 * height + 32 * scale];
    const step = Math.max(0.6, scale / 2, Math.max(long, high) / LONGEST_VIEW);
    const [columns, rows] = [Math.ceil(long / step), Math.ceil(high / step)];
    const u = { x: step * Math.cos(angle), y: step * Math.sin(angle) };
    const v = { x: -u.y, y: u.x };
    const origin = { x: centre.x - (columns * u.x + rows * v.x) / 2, y: centre.y - (columns * u.y + rows * v.y) / 2 };
    const placeOf = ({ x, y }: Point): Point => ({ x: origin.x + x * u.x + y * v.x, y: origin.y + x * u.y + y * v.y });
    const [data, line] = [takeBytes(columns * rows), takeFloats(columns)];
    for (let row = 0; row < rows; row++) {
      sampleFrame(this.pyramid.levelFor(step), { origin: placeOf({ x: 0.5, y: row + 0.5 }), u, v }, 1, line, columns);
      data.set(line, row * columns);
    }
    return { image: { data, width: columns, height: rows }, placeOf };
  }
}
