// For PDF417 and DataBar, which only the second reader reads: it tells whether that is worth its time, and shows it the
// symbols that lie at a slant, since its lines run only along the rows and columns of a picture. It also keeps
// it from mixing up neighbours.
import type { Entry, Found } from '../found.js';
import { centreOf, distance, type Corners, type Point } from '../image/geometry.js';
import { sampleFrame } from '../image/patch.js';
import type { Pyramid } from '../image/pyramid.js';
import { takeBytes, takeFloats } from '../kernels/workspace.js';
import { locateBars, outlineOfBars, pointOfBars, regionOf, type BarRegion } from '../locate/bars.js';
import type { Level } from '../image/level.js';
import type { Asker, SymbolRead, View } from '../reader.js';
import type { Search } from '../symbology.js';
import { Band } from './band.js';
import { record } from './outline.js';
import { piecesOf } from './pieces.js';
import { readRows } from './rows.js';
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
/** For each megapixel, and one more. */
const ROW_FAILURES = 100;

/** Whether it has error correction, by its identifier (ISO/IEC 15424). The others have only a check character. */
const isCorrected = ({ aim }: SymbolRead): boolean => aim.startsWith(']L');
const isNear = ({ outline }: Entry, { centre, length }: BarRegion): boolean =>
  distance(centreOf(outline), centre) < length;

export class Lookout implements Search {
  private readonly regions: BarRegion[] = [];
  private barred?: BarRegion[];
  private hasReadRows = false;

  constructor(
    private readonly pyramid: Pyramid,
    private readonly found: Found,
  ) {}

  tryQuickly(level: Level): void {
    this.regions.push(...locateBars(level).filter(({ height, scale }) => height > THIN * scale));
  }

  leads(): Corners[] {
    return this.openLeads().map(outlineOfBars);
  }

  async review(symbols: readonly SymbolRead[], ask: Asker): Promise<void> {
    await this.take(symbols, ask);
    const slanted = this.openLeads().filter(({ angle }) => Math.abs(Math.sin(2 * angle)) > STRAIGHT);
    for (const region of slanted.sort((a, b) => b.length * b.height - a.length * a.height).slice(0, MOST_VIEWS)) {
      const [long, high] = [1.8 * region.length + 64 * region.scale, 2 * region.height + 32 * region.scale];
      if (!this.found.explains(region.centre)) await this.take(await ask(this.viewOf(region, long, high)), ask);
    }
  }

  private async take(symbols: readonly SymbolRead[], ask: Asker): Promise<void> {
    for (const symbol of symbols.filter(isCorrected)) await this.takeInPieces(symbol, ask);
    const paired = symbols.filter((symbol) => !isCorrected(symbol));
    if (paired.length === 0) return;
    if (!this.hasReadRows) await this.readAllRows(ask);
    for (const symbol of paired) {
      const line = regionOf(symbol.corners);
      if (paired.length > 1 && line.length > 0)
        await readRows(this.pyramid, this.found, { ...line, height: line.height + 20 }, ask);
      const isRead = [-0.4, -0.2, 0, 0.2, 0.4].some((share) => this.found.explains(pointOfBars(line, share, 0)));
      if (isRead || this.found.entries.some((entry) => entry.symbol.text === symbol.text && isNear(entry, line)))
        continue;
      // One of several must read the same, and alone, when little else is in view.
      const again =
        paired.length === 1 ? paired : await ask(this.viewOf(line, 1.3 * line.length, line.height + 0.3 * line.length));
      if (again.length === 1 && again[0].text === symbol.text) record(this.pyramid, this.found, symbol);
    }
  }

  /** The whole is believed only if no part of it is a symbol by itself. */
  private async takeInPieces(symbol: SymbolRead, ask: Asker): Promise<void> {
    const pieces = piecesOf(this.pyramid, symbol.corners);
    const parts: SymbolRead[] = [];
    for (const piece of pieces.length > 1 ? pieces.map(regionOf) : [])
      parts.push(...(await ask(this.viewOf(piece, 1.1 * piece.length, piece.height))).filter(isCorrected));
    for (const part of parts.length > 0 ? parts : [symbol]) record(this.pyramid, this.found, part);
  }

  private async readAllRows(ask: Asker): Promise<void> {
    this.hasReadRows = true;
    let failuresLeft = ROW_FAILURES * (1 + (this.pyramid.width * this.pyramid.height) / 1e6);
    // The finest first, where neighbours are most often apart.
    for (const region of this.regions.toSorted((a, b) => a.scale - b.scale || b.length - a.length)) {
      if (failuresLeft < 1) return;
      // Labels of unlike lengths give a stack a false axis.
      const axis = { x: Math.cos(region.angle), y: Math.sin(region.angle) };
      failuresLeft -= await readRows(this.pyramid, this.found, { ...region, axis }, ask);
    }
  }

  unread(): Corners[] {
    return [];
  }

  private openLeads(): BarRegion[] {
    const isOpen = (region: BarRegion): boolean =>
      [-0.25, 0, 0.25].every((share) => !this.found.explains(pointOfBars(region, share, 0)));
    this.barred ??= this.regions.filter(isOpen).filter((region) => {
      const shape = { offset: 0, thickness: region.scale, lines: 1, overhang: 4 * region.scale };
      const edges = new Band(this.pyramid, region, shape).profile.edges().map(({ position }) => position);
      return edges.length >= MIN_EDGES && !isGrille(edges);
    });
    return this.barred.filter(isOpen);
  }

  /** Turned upright. */
  private viewOf({ centre, angle, scale }: BarRegion, long: number, high: number): View {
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
