// Works through the finders of one image, the likeliest three first and within a budget that grows with its area.
import type { Found } from '../found.js';
import { distance, type Corners, type Point } from '../image/geometry.js';
import type { Pyramid } from '../image/pyramid.js';
import type { Level } from '../image/level.js';
import { scoped } from '../kernels/workspace.js';
import type { Grid } from '../matrix/grid.js';
import type { SymbolRead } from '../reader.js';
import type { Search } from '../symbology.js';
import { locateFinders, type Finder } from './finders.js';
import { pinned, sketchesOf, withBestCorner, type Sketch } from './grids.js';
import { readClosely, readDeblurred, readPlainly } from './read.js';
import { triplesOf, type Triple } from './triples.js';
import type { Version } from './versions.js';

/** The merits of three finders. */
const LIKELY = 0.8;
const POSSIBLE = 0.68;
/** A suspect with this much promise is taken to be a symbol, read or not. */
const CONVINCING = 1.75;
const WORTH_DEBLURRING = 1.3;
/** Pairing finders takes the square of their number. This admits a sheet of 300 symbols. */
const MOST_FINDERS = 1000;

/** Three finders that did not decode. */
interface Suspect {
  readonly sketches: readonly Sketch[];
  readonly grid: Grid<Version>;
  readonly promise: number;
}

export class QrSearch implements Search {
  private finders: Finder[] = [];
  private readonly suspects: Suspect[] = [];
  private readonly tried: Triple[] = [];
  /** How many failures each step may have, per unit of its allowance. A success costs nothing. */
  private readonly budget: number;

  constructor(
    private readonly pyramid: Pyramid,
    private readonly found: Found,
  ) {
    this.budget = 1 + (pyramid.width * pyramid.height) / 1e6;
  }

  /** A finder shows where its modules are about a pixel wide, so the full size would add only those too fine to read. */
  tryQuickly(level: Level): void {
    if (level.scale === 1) return;
    const located = locateFinders(this.pyramid, level.scale, (place) => !this.found.explains(place), 10 * this.budget);
    for (const finder of located) {
      const module = Math.hypot(finder.u.x, finder.u.y);
      const same = this.finders.findIndex(({ centre }) => distance(centre, finder.centre) < module);
      if (same < 0) this.finders.push(finder);
      else if (finder.fit > this.finders[same].fit) this.finders[same] = finder;
    }
    if (located.length > 0) this.tryTriples(LIKELY, 2);
  }

  finishQuickly(): void {
    const [suspect] = this.openSuspects(CONVINCING);
    if (suspect) this.keep(readDeblurred(suspect.grid, 3));
  }

  /** Reed-Solomon has vouched for it. */
  confirm(symbol: SymbolRead): void {
    this.found.add(symbol);
  }

  tryAfterSecondReader(): void {
    this.tryTriples(POSSIBLE, 5);
    let failures = 0;
    for (const suspect of this.openSuspects(WORTH_DEBLURRING)) {
      if (failures >= 2 * this.budget) return;
      if (this.found.coincidesWith(suspect.grid.corners)) continue;
      if (!this.keep(scoped(() => readHard(suspect)))) failures += Math.max(1, suspect.grid.rows ** 2 / 2000);
    }
  }

  /** One clear finder is enough: the others may be damaged or out of the picture. */
  leads(): Corners[] {
    const clear = this.finders.filter(({ fit, centre }) => fit > 0.9 && !this.found.explains(centre));
    return [...this.unread(), ...clear.map(reachOf)];
  }

  unread(): Corners[] {
    return this.openSuspects(CONVINCING).map(({ grid }) => grid.corners);
  }

  private openSuspects(leastPromise: number): Suspect[] {
    return this.suspects
      .filter(({ grid, promise }) => promise >= leastPromise && !this.found.coincidesWith(grid.corners))
      .sort((a, b) => b.promise - a.promise);
  }

  private tryTriples(leastMerit: number, allowance: number): void {
    const isOpen = ({ centre }: Finder): boolean => !this.found.explains(centre);
    this.finders = this.finders
      .filter(isOpen)
      .sort((a, b) => b.fit - a.fit)
      .slice(0, MOST_FINDERS);
    // On a sheet, the finders of neighbouring symbols make triples too.
    let failuresLeft = allowance * this.budget + this.finders.filter(({ fit }) => fit > 0.9).length;
    for (const triple of triplesOf(this.finders)) {
      if (triple.merit < leastMerit || failuresLeft < 1) return;
      const { corner, right, below } = triple;
      const isSame = (other: Triple): boolean =>
        other.corner.centre === corner.centre &&
        other.right.centre === right.centre &&
        other.below.centre === below.centre;
      if (![corner, right, below].every(isOpen) || this.tried.some(isSame)) continue;
      this.tried.push(triple);
      const sketches = scoped(() => sketchesOf(this.pyramid, triple));
      if (sketches.length === 0) continue;
      const grid = scoped(() => pinned(sketches[0]));
      const result = scoped(() => readPlainly(grid));
      if (typeof result !== 'number') this.found.add(result);
      else {
        this.suspects.push({ sketches, grid, promise: result });
        failuresLeft--;
      }
    }
  }

  private keep(symbol: SymbolRead | undefined): boolean {
    if (symbol) this.found.add(symbol);
    return symbol !== undefined;
  }
}

/** Where the rest of a finder's symbol may be, up to about version 16. */
function reachOf({ centre, u, v }: Finder): Corners {
  const corner = (across: number, down: number): Point => ({
    x: centre.x + across * u.x + down * v.x,
    y: centre.y + across * u.y + down * v.y,
  });
  return [corner(-40, -40), corner(40, -40), corner(40, 40), corner(-40, 40)];
}

/** Other versions and other fourth corners, each as it is, then closely, then deblurred. */
function readHard({ sketches, grid: first, promise }: Suspect): SymbolRead | undefined {
  const isSmall = first.rows <= 45;
  const others = sketches.slice(1, promise > 1.5 && isSmall ? 4 : 2);
  const grids = [first, ...(isSmall ? [withBestCorner(sketches[0])] : []), ...others.map(pinned)];
  for (const grid of grids.slice(1)) {
    const result = readPlainly(grid);
    if (typeof result !== 'number') return result;
  }
  for (const [index, grid] of grids.entries()) {
    const symbol =
      readDeblurred(grid, index < 2 && isSmall ? 12 : 6) ?? (index < 3 && isSmall ? readClosely(grid) : undefined);
    if (symbol) return symbol;
  }
  return undefined;
}
