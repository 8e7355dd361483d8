// Works through the bar regions of one image.
import type { Found } from '../found.js';
import type { Corners } from '../image/geometry.js';
import type { Pyramid } from '../image/pyramid.js';
import { locateBars, outlineOfBars, pointOfBars, regionOf, type BarRegion } from '../locate/bars.js';
import type { Level } from '../image/level.js';
import type { SymbolRead } from '../reader.js';
import type { Search } from '../symbology.js';
import { FURTHER_BANDS, type BandShape } from '../linear/band.js';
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

  constructor(
    private readonly pyramid: Pyramid,
    private readonly found: Found,
  ) {}

  /** One band through each region that is higher than a line of text, the largest first, until too many have failed. */
  tryQuickly(level: Level): void {
    let failuresLeft = 2 + (this.pyramid.width * this.pyramid.height) / 500_000;
    for (const region of locateBars(level)) {
      const candidate: Candidate = { region, bands: [] };
      if (region.height > THIN * region.scale && failuresLeft >= 1) this.tryMiddle(candidate);
      if (candidate.bands[0]?.hasBars && !isPromising(candidate)) failuresLeft--;
      this.candidates.push(candidate);
    }
  }

  /** More bands, for damage and for labels stacked in one region. Most go where characters have been seen. */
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
        if (index < 2 ? isLarge || isPromising(candidate, 1) : isPromising(candidate) && !isMisprinted(candidate)) {
          this.tryBand(candidate, offset * region.height, Math.min(thickness * region.height, 40 * region.scale));
        }
      }
    }
  }

  /** Takes another reader's word only where our own reading agrees: one that thresholds trusts the check too much. */
  confirm({ text, corners }: SymbolRead): void {
    const region = regionOf(corners);
    const { length, height } = region;
    if (length < 20 || this.found.explains(region.centre)) return;
    for (const offset of [0, -0.5 * height, 0.5 * height]) {
      readBand(this.pyramid, region, { offset, thickness: 2, lines: 2, overhang: 0.3 * length }, this.found, text);
    }
  }

  /** Regions that showed characters and gave no read. */
  unread(): Corners[] {
    return this.candidates
      .filter((candidate) => isPromising(candidate, CONVINCING_TRACK) && !this.found.explains(candidate.region.centre))
      .filter(({ bands }) => bands.every(({ judgements }) => judgements.every(({ outcome }) => outcome !== 'read')))
      .map(({ region }) => outlineOfBars(region));
  }

  hasLeads(): boolean {
    return this.unread().length > 0;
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
    bands.push(readBand(this.pyramid, region, shape, this.found));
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
