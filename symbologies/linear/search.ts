// Works through the bar regions of one image, for EAN and UPC, Code 39, Code 93, ITF and Codabar at once.
import { Found, type Entry, type LinearRead } from '../found.js';
import { coincide, contains, type Corners, type Point } from '../image/geometry.js';
import type { Pyramid } from '../image/pyramid.js';
import { scoped } from '../kernels/workspace.js';
import { locateBars, outlineOfBars, pointOfBars, regionOf, type BarRegion } from '../locate/bars.js';
import type { Level } from '../image/level.js';
import type { SymbolRead } from '../reader.js';
import type { Search } from '../symbology.js';
import { Band, FURTHER_BANDS } from './band.js';
import { record } from './outline.js';
import { BandReader } from './read.js';
import type { Span } from './spans.js';
import { StackWalker } from './stack.js';

/** In pixels of a region's level: one row of tiles. */
const THIN = 12;
const MANY_EDGES = 24;

interface Candidate {
  readonly region: BarRegion;
  readonly readers: BandReader[];
}

export class LinearSearch implements Search {
  private readonly candidates: Candidate[] = [];
  /** Symbols of the kinds that were not asked for. They are not reported, but they explain a region. */
  private readonly unwanted = new Found();
  private readonly tracked = new Set<readonly Span[]>();
  /** How many failures each step may have, per unit of its allowance. A success costs nothing. */
  private readonly budget: number;
  private failuresLeft = 0;
  private readonly stacks: StackWalker;

  constructor(
    private readonly pyramid: Pyramid,
    private readonly found: Found,
    private readonly wanted: readonly string[],
  ) {
    this.budget = 1 + (pyramid.width * pyramid.height) / 1e6;
    this.stacks = new StackWalker(pyramid, found, (region, shape) =>
      scoped(() => this.trySharp(new BandReader(pyramid, new Band(pyramid, region, shape), wanted), true)),
    );
  }

  /** One band through each region that is higher than a line of text, for sharp symbols only. */
  tryQuickly(level: Level): void {
    let triesLeft = 4 * this.budget;
    for (const region of locateBars(level)) {
      const candidate: Candidate = { region, readers: [] };
      this.candidates.push(candidate);
      this.stacks.addRegion(region);
      if (region.height <= THIN * region.scale || triesLeft < 1) continue;
      this.tryMiddle(candidate);
      if (!this.isExplained(region, 0)) triesLeft--;
    }
    this.stacks.walk();
  }

  /** The same bands for blurred symbols, now that every level has had its chance of a cheaper read. */
  finishQuickly(): void {
    this.candidates.sort((a, b) => meritOf(b) - meritOf(a));
    this.failuresLeft = 2 * this.budget;
    for (const candidate of this.candidates) if (this.isWorthWork(candidate)) this.tryBlurred(candidate.readers[0], 1);
    this.stacks.walk();
  }

  /** More bands, for damage. Most go where characters have been seen. */
  tryBeforeSecondReader(): void {
    this.failuresLeft = (this.found.entries.length > 0 ? 6 : 14) * this.budget;
    for (const candidate of this.candidates) {
      const { region, readers } = candidate;
      // At a coarser level a thin region is a thicker one of the level below.
      if (region.height <= THIN * region.scale && region.scale > 1) continue;
      if (readers.length === 0) this.tryMiddle(candidate);
      if (!this.isWorthWork(candidate)) continue;
      this.tryBlurred(readers[0], 2);
      const hasBars = readers.length === 0 || readers[0].spans.length > 0;
      const isLarge = region.height >= 24 * region.scale && region.length >= 56 * region.scale;
      // A region that clutter has joined has a false axis, and most labels have their bars square to the true one.
      const square = { x: Math.cos(region.angle), y: Math.sin(region.angle) };
      if ((isLarge || isPromising(candidate)) && square.x * region.axis.x + square.y * region.axis.y < 0.997)
        this.tryBlurred(this.tryMiddle({ region: { ...region, axis: square }, readers }), 1);
      for (const [index, { offset, thickness }] of FURTHER_BANDS.entries()) {
        if (readers.some(({ isMisprinted }) => isMisprinted) && index >= 2) break;
        if (!isPromising(candidate) && !(isLarge && index < (hasBars ? 5 : 2))) break;
        const height = Math.min(thickness * region.height, 40 * region.scale);
        this.tryBlurred(this.tryBand(candidate, offset * region.height, height), 1);
      }
    }
    this.stacks.walk();
  }

  /** Takes another reader's word only where our own reading agrees: it passes parts of symbols for whole ones. */
  confirm({ text, corners }: SymbolRead): void {
    const line = regionOf(corners);
    if (line.length < 20) return;
    const scale = this.pyramid.levelFor(line.length / 400).scale;
    // Its lines run along the rows or columns of the picture, and the bars may lean from them.
    const around = this.candidates.filter(({ region }) => contains(outlineOfBars(region), line.centre));
    for (const reader of around.flatMap(({ readers }) => readers))
      if (!this.found.holderOf(line.centre)) this.keep(reader.seconded(text));
    // From afar, the rows of a page look like bars that run the other way.
    const leaning = around.find(({ region }) => Math.abs(Math.cos(region.angle - line.angle)) > 0.6);
    const region = { ...line, scale, angle: leaning?.region.angle ?? line.angle };
    for (const share of [0, -0.5, 0.5, -0.25, 0.25]) {
      for (const thickness of [6 * scale, scale]) {
        if (this.found.holderOf(line.centre)) return;
        const shape = { offset: share * line.height, thickness, lines: 4, overhang: 0.3 * line.length };
        const reader = new BandReader(this.pyramid, new Band(this.pyramid, region, shape), this.wanted);
        this.trySharp(reader, true);
        this.failuresLeft = 2;
        this.tryBlurred(reader, 2);
        if (!this.found.holderOf(line.centre)) this.keep(reader.seconded(text));
      }
    }
  }

  /** Regions that showed characters and gave no read. */
  unread(): Corners[] {
    return this.candidates
      .filter((candidate) => isPromising(candidate) && !this.explains(candidate.region.centre))
      .map(({ region }) => outlineOfBars(region));
  }

  /** Any tall region that is unread: the second reader's single lines pass between flaws that spoil a band. */
  leads(): Corners[] {
    return this.candidates
      .filter(
        ({ region, readers }) => !this.explains(region.centre) && readers.some((reader) => this.hasOpenBars(reader)),
      )
      .map(({ region }) => outlineOfBars(region));
  }

  /** Once a symbol is read, most of what is left is print and clutter, so a region must show a run of true bars. */
  private isWorthWork({ region, readers }: Candidate): boolean {
    if (this.found.entries.length === 0) return true;
    // A region whose middle is read may hold more labels, stacked.
    if (readers.length === 0 || this.explains(region.centre))
      return [-0.3, 0.3].some((share) => !this.explains(pointOfBars(region, 0, share * region.height)));
    return this.hasOpenBars(readers[0]);
  }

  private hasOpenBars(reader: BandReader): boolean {
    return reader.spans.some((span) => span[0].edges.length >= MANY_EDGES && this.isOpen(reader, span));
  }

  private tryMiddle(candidate: Candidate): BandReader | undefined {
    return this.tryBand(candidate, 0, Math.min(0.5 * candidate.region.height, 10 * candidate.region.scale));
  }

  private tryBand({ region, readers }: Candidate, offset: number, thickness: number): BandReader | undefined {
    if (this.isExplained(region, offset)) return undefined;
    const lines = thickness > 12 * region.scale ? 9 : thickness > 3 * region.scale ? 5 : 2;
    // Glare or a scratch may have cut the region short.
    const overhang = (readers.length === 0 ? 0.3 : 0.9) * region.length + 32 * region.scale;
    const band = new Band(this.pyramid, region, { offset, thickness, lines, overhang });
    const reader = new BandReader(this.pyramid, band, this.wanted);
    readers.push(reader);
    this.trySharp(reader);
    return reader;
  }

  /** @param mayBeStacked whether to look even within the likely outline of a symbol that has been read. */
  private trySharp(reader: BandReader, mayBeStacked = false): void {
    for (const span of reader.spans) {
      const isOpen = mayBeStacked ? !this.found.holderOf(reader.pointOf(span, 0.5)) : this.isOpen(reader, span);
      if (isOpen) this.keep(reader.readSharp(span));
    }
  }

  private tryBlurred(reader: BandReader | undefined, spans: number): void {
    if (!reader || reader.isMisprinted) return;
    for (const span of reader.spans.filter((each) => this.isOpen(reader, each)).slice(0, spans)) {
      if (this.failuresLeft < 1 || this.tracked.has(span) || !this.isOpen(reader, span)) continue;
      this.tracked.add(span);
      const symbol = reader.readBlurred(span);
      if (!symbol) this.failuresLeft--;
      this.keep(symbol);
    }
  }

  private keep(symbol: LinearRead | undefined): void {
    if (!symbol) return;
    if (!this.wanted.includes(symbol.symbology)) return void record(this.pyramid, this.unwanted, symbol);
    // Where glare hides an end of a symbol that has been read, the rest may pass for a shorter one.
    const isPartOf = ({ symbol: { text }, reach }: Entry): boolean =>
      text !== symbol.text && text.includes(symbol.text) && coincide(reach, symbol.corners);
    if (!this.found.around(symbol.corners).some(isPartOf))
      this.stacks.addEntry(record(this.pyramid, this.found, symbol));
  }

  private explains(point: Point): boolean {
    return this.found.explains(point) || this.unwanted.explains(point);
  }

  private isOpen(reader: BandReader, span: readonly Span[]): boolean {
    return [0.2, 0.5, 0.8].every((share) => !this.explains(reader.pointOf(span, share)));
  }

  private isExplained(region: BarRegion, offset: number): boolean {
    return [-0.25, 0, 0.25].every((share) => this.explains(pointOfBars(region, share, offset)));
  }
}

const isPromising = ({ readers }: Candidate): boolean => readers.some((reader) => reader.isPromising);

/** A symbol shows more of its edges at the level that suits it, and is higher than text. */
function meritOf({ region, readers }: Candidate): number {
  const edges = readers[0]?.spans[0]?.[0].edges.length ?? 5;
  return Math.min(edges, 60) * Math.sqrt(Math.min(region.height, 0.5 * region.length));
}
