// Works through the bar regions of one image.
import type { Found } from '../found.js';
import type { Corners } from '../image/geometry.js';
import type { Pyramid } from '../image/pyramid.js';
import { locateBars, outlineOfBars, pointOfBars, regionOf, type BarRegion } from '../locate/bars.js';
import type { Level } from '../image/level.js';
import type { SymbolRead } from '../reader.js';
import type { Search } from '../symbology.js';
import { FURTHER_BANDS, type BandShape } from '../linear/band.js';
import { StackWalker } from '../linear/stack.js';
import { readBand, type BandResult } from './read.js';

/** This many clear characters are seldom an accident. */
const PROMISING_TRACK = 3;
const CONVINCING_TRACK = 5;
/** In pixels of a region's level: one row of tiles. */
const THIN = 12;
interface Candidate {
  readonly region: BarRegion;
  readonly bands: BandResult[];
}

export class Code128Search implements Search {
  readonly candidates: Candidate[] = [];
  private readonly stacks: StackWalker;

  constructor(
    private readonly pyramid: Pyramid,
    private readonly found: Found,
  ) {
    this.stacks = new StackWalker(pyramid, found, (region, shape) => this.read(region, shape));
  }

  /** One band through each region that is higher than a line of text, the largest first, until too many have failed. */
  tryQuickly(level: Level): void {
    let failuresLeft = 2 + (this.pyramid.width * this.pyramid.height) / 500_000;
    for (const region of locateBars(level)) {
      const candidate: Candidate = { region, bands: [] };
      if (region.height > THIN * region.scale && failuresLeft >= 1) this.tryMiddle(candidate);
      if (candidate.bands[0]?.hasBars && !isPromising(candidate)) failuresLeft--;
      this.candidates.push(candidate);
      this.stacks.addRegion(region);
    }
    this.stacks.walk();
  }

  /** More bands, for damage. Most go where characters have been seen. */
  tryBeforeSecondReader(): void {
    for (const candidate of this.candidates) {
      const { region, bands } = candidate;
      // At a coarser level a thin region is a thicker one of the level below.
      if (region.height <= THIN * region.scale && region.scale > 1) continue;
      if (bands.length === 0) this.tryMiddle(candidate);
      const hasBars = bands[0]?.hasBars ?? true;
      const isLarge = hasBars && region.height >= 24 * region.scale && region.length >= 64 * region.scale;
      // A region that clutter has joined has a false axis, and most labels have their bars square to the true one.
      const square = { x: Math.cos(region.angle), y: Math.sin(region.angle) };
      if ((isLarge || isPromising(candidate, 1)) && square.x * region.axis.x + square.y * region.axis.y < 0.997) {
        this.tryMiddle({ region: { ...region, axis: square }, bands });
      }
      for (const [index, { offset, thickness }] of FURTHER_BANDS.entries()) {
        // Once a symbol is read, most of what is left is print, in which a few characters are found by chance.
        const extra = this.found.entries.length > 0 && !isLarge ? 2 : 0;
        const isWorthIt =
          index < 2
            ? isLarge || isPromising(candidate, 1 + extra)
            : isPromising(candidate, PROMISING_TRACK + extra) && !isMisprinted(candidate);
        if (isWorthIt) {
          this.tryBand(candidate, offset * region.height, Math.min(thickness * region.height, 40 * region.scale));
        }
      }
    }
    this.stacks.walk();
  }

  /** Takes another reader's word only where our own reading agrees: one that thresholds trusts the check too much. */
  confirm({ text, corners }: SymbolRead): void {
    const region = regionOf(corners);
    const { length, height } = region;
    if (length < 20 || this.found.holderOf(region.centre)) return;
    for (const offset of [0, -0.5 * height, 0.5 * height]) {
      this.read(region, { offset, thickness: 2, lines: 2, overhang: 0.3 * length }, text);
    }
    this.stacks.walk();
  }

  /** Regions that showed characters and gave no read. */
  unread(): Corners[] {
    return this.candidates
      .filter((candidate) => isPromising(candidate, CONVINCING_TRACK) && !this.found.explains(candidate.region.centre))
      .filter(({ bands }) => bands.every(({ judgements }) => judgements.every(({ outcome }) => outcome !== 'read')))
      .map(({ region }) => outlineOfBars(region));
  }

  leads(): Corners[] {
    return this.unread();
  }

  private tryMiddle(candidate: Candidate): void {
    this.tryBand(candidate, 0, Math.min(0.5 * candidate.region.height, 10 * candidate.region.scale));
  }

  private tryBand({ region, bands }: Candidate, offset: number, thickness: number): void {
    if (this.isExplained(region, offset)) return;
    const lines = thickness > 12 * region.scale ? 9 : thickness > 3 * region.scale ? 5 : 2;
    // Glare or a scratch may have cut the region short.
    const overhang = (bands.length === 0 ? 0.25 : 0.8) * region.length + 32 * region.scale;
    const shape: BandShape = { offset, thickness, lines, overhang };
    bands.push(this.read(region, shape));
  }

  private read(region: BarRegion, shape: BandShape, secondOpinion?: string): BandResult {
    const result = readBand(this.pyramid, region, shape, this.found, secondOpinion);
    for (const entry of result.entries) this.stacks.addEntry(entry);
    return result;
  }

  private isExplained(region: BarRegion, offset: number): boolean {
    return [-0.25, 0, 0.25].every((share) => this.found.explains(pointOfBars(region, share, offset)));
  }
}

function isPromising({ bands }: Candidate, characters = PROMISING_TRACK): boolean {
  return bands.some(({ longestTrack }) => longestTrack >= characters);
}

function isMisprinted({ bands }: Candidate): boolean {
  return bands.some(({ judgements }) => judgements.some(({ outcome }) => outcome === 'misprinted'));
}
