// Works through the likely finders of one image, the likeliest first and within a budget that grows with its area.
import type { Found } from '../found.js';
import { distance, type Corners } from '../image/geometry.js';
import type { Pyramid } from '../image/pyramid.js';
import { scoped } from '../kernels/workspace.js';
import { locateFinders, type Finder } from '../locate/finders.js';
import type { Level } from '../image/level.js';
import type { SymbolRead } from '../reader.js';
import type { Search } from '../symbology.js';
import { readBlurred, readClosely, readFinder, readSuspect, type Suspect } from './read.js';

const LIKELY = 0.5;
const VERY_LIKELY = 0.7;
/** A suspect with this much promise is taken to be a symbol, read or not. */
const CONVINCING = 1.15;
const WORTH_DEBLURRING = 0.95;

export class DataMatrixSearch implements Search {
  readonly finders: Finder[] = [];
  readonly suspects: Suspect[] = [];
  private readonly tried = new Set<Finder>();
  private readonly deblurred: Suspect[] = [];
  /** How many failures each step may have, per unit of its allowance. A success costs nothing. */
  private readonly budget: number;

  constructor(
    private readonly pyramid: Pyramid,
    private readonly found: Found,
  ) {
    this.budget = 1 + (pyramid.width * pyramid.height) / 1e6;
  }

  tryQuickly(_: Level, isCostly: boolean): void {
    if (isCostly) return;
    const finders = locateFinders(this.found.entries);
    this.finders.push(...finders);
    this.tryFinders(
      finders.filter(({ likeness }) => likeness >= LIKELY),
      0,
      1.3,
    );
  }

  finishQuickly(): void {
    this.deblurSuspects(false);
  }

  /** Reed-Solomon has vouched for it. */
  confirm(symbol: SymbolRead): void {
    this.found.add(symbol);
  }

  tryAfterSecondReader(): void {
    this.tryHarder();
    this.deblurSuspects(true);
    this.tryBlurred();
  }

  /** Other outlines and sizes, and the less likely finders. */
  private tryHarder(): void {
    const suspected = new Set(this.suspects.map(({ finder }) => finder));
    const finders = this.finders.toSorted((a, b) => b.likeness - a.likeness);
    this.tryFinders(
      finders.filter((finder) => finder.likeness >= VERY_LIKELY || suspected.has(finder)),
      2,
      4,
    );
    // Each polarity has an allowance of its own, or the corners of a label would use up that of the symbol on it.
    for (const sign of [-1, 1]) {
      const untried = finders.filter((finder) => finder.inkSign === sign && !this.tried.has(finder));
      this.tryFinders(untried, 0, sign < 0 ? 4 : 3);
    }
  }

  private deblurSuspects(isThorough: boolean): void {
    let failures = 0;
    for (const suspect of this.suspects.sort((a, b) => b.promise - a.promise)) {
      const { size, corners } = suspect.grid;
      if (
        failures >= (isThorough ? 5 : 0.5) * this.budget ||
        suspect.promise < (isThorough ? WORTH_DEBLURRING : CONVINCING)
      )
        return;
      if (
        !this.isOpen(corners) ||
        this.deblurred.some(({ grid }) => grid.size === size && isNear(grid.corners, corners, 0.02))
      )
        continue;
      if (isThorough) this.deblurred.push(suspect);
      const symbol = scoped(() =>
        isThorough ? (readClosely(suspect) ?? readSuspect(suspect, 7)) : readSuspect(suspect, 3),
      );
      if (symbol) this.found.add(symbol);
      else failures += Math.max(1, (size.rows * size.columns) / 600);
    }
  }

  /** Under heavy blur all four corners look like the finder's; the true one has the most contrast. */
  private tryBlurred(): void {
    const merit = ({ contrast, likeness }: Finder): number => contrast * Math.sqrt(likeness);
    const failed: Finder[] = [];
    for (const finder of this.finders
      .filter(({ isBlurredSquare }) => isBlurredSquare)
      .sort((a, b) => merit(b) - merit(a))) {
      if (failed.length >= 2 * this.budget) return;
      if (!this.isOpen(finder.corners) || failed.some(({ corners }) => isNear(corners, finder.corners, 0.06))) continue;
      const symbol = scoped(() => readBlurred(this.pyramid, finder));
      if (symbol) this.found.add(symbol);
      else failed.push(finder);
    }
  }

  /** Anything that looks much like a matrix, even if no grid could be fitted to it. */
  leads(): Corners[] {
    const likely = this.finders.filter(({ likeness, corners }) => likeness >= VERY_LIKELY && this.isOpen(corners));
    return [...this.unread(), ...likely.map(({ corners }) => corners)];
  }

  unread(): Corners[] {
    return this.suspects
      .filter(({ grid, promise }) => promise >= CONVINCING && this.isOpen(grid.corners))
      .map(({ grid }) => grid.corners);
  }

  private tryFinders(finders: readonly Finder[], breadth: number, allowance: number): void {
    const failed: Finder[] = [];
    for (const finder of finders) {
      if (failed.length >= allowance * this.budget) return;
      if (!this.isOpen(finder.corners) || failed.some(({ corners }) => isNear(corners, finder.corners, 0.04))) continue;
      this.tried.add(finder);
      const result = scoped(() => readFinder(this.pyramid, finder, breadth));
      if (!Array.isArray(result)) this.found.add(result);
      else {
        failed.push(finder);
        this.suspects.push(...result);
      }
    }
  }

  private isOpen(corners: Corners): boolean {
    // The corner of a label looks like a finder too, with the symbol that was read inside it.
    return !this.found.coincidesWith(corners);
  }
}

function isNear(a: Corners, b: Corners, shareOfSize: number): boolean {
  const tolerance = shareOfSize * distance(a[0], a[2]);
  return a.every((corner, index) => distance(corner, b[index]) < tolerance);
}
