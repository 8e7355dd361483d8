// Bursts to reads. A silence may be the end of a scan or a stall inside it, and half a label is often valid by itself.
import type { Scheme } from '../../scheme/scheme.js';
import type { VerifyOptions } from '../../verify/detect.js';
import type { Issue } from '../../scheme/verdict.js';
import type { WedgeRead, WedgeSetup } from '../events.js';
import type { Burst } from './burst.js';
import { beginsGs1, interpret, refused, unframed } from './interpret.js';
import type { Stroke } from './layouts.js';
import { setupShownBy, type Station } from './station.js';

/** For this long after a scan that had no end, what comes next may be the rest of it. */
const LATE_REST_MS = 10_000;

const CUT: Issue = { code: 'incomplete', message: 'The scan was interrupted, and part may be missing. Scan again.' };
const MAY_BE_CUT: Issue = {
  code: 'incomplete',
  message: 'The scan did not end with Enter, so part may be missing. Scan again, or scan the set-up barcode.',
};

export interface Reporter {
  read(read: WedgeRead): void;
  setup(setup: WedgeSetup): void;
}

export class Scans {
  readonly #named: Station;
  readonly #options: VerifyOptions<Scheme>;
  readonly #report: Reporter;
  #learnt: Station = {};
  /** Bursts that ended in silence, and wait to see what follows. */
  #held: Burst[] = [];
  #unended?: { strokes: readonly Stroke[]; at: number };

  constructor(named: Station, options: VerifyOptions<Scheme>, report: Reporter) {
    this.#named = named;
    this.#options = options;
    this.#report = report;
  }

  get station(): Station {
    const [named, learnt] = [this.#named, this.#learnt];
    return {
      layout: named.layout ?? learnt.layout,
      separator: named.separator ?? learnt.separator,
      suffix: named.suffix ?? learnt.suffix,
    };
  }

  get holdsScan(): boolean {
    return this.#held.some((burst) => burst.isScan);
  }

  forget(): void {
    this.#held = [];
    this.#unended = undefined;
  }

  /** Gives back the burst that was held last, for a silence that was only the page being busy. */
  resume(): Burst | undefined {
    return this.#held.pop();
  }

  /** Takes a burst that a silence has ended. */
  pause(burst: Burst, now: number): void {
    const isClosed = burst.isScan && this.#isClosed(burst.strokes);
    // A scanner with no suffix may scan one label soon after another. Each then says what it is.
    const isNext = !this.station.suffix && [...this.#held, burst].every((each) => this.#readOf(each.strokes).verdict);
    if (isClosed || isNext) this.release(now);
    if (isClosed) this.#deliver(burst.strokes);
    else if (burst.mayBeScanned || (this.holdsScan && !burst.isEmpty)) this.#held.push(burst);
  }

  /** Takes a burst that the scanner's suffix has ended. */
  end(burst: Burst, now: number): void {
    const { strokes } = burst;
    // A person may press Enter after a scanner that sends none.
    if (burst.isEmpty && !this.station.suffix) return this.release(now);
    if (!burst.isScan && !this.holdsScan) return void (this.#held = []);

    const unended = this.#unended && now - this.#unended.at <= LATE_REST_MS ? this.#unended.strokes : [];
    const held = this.#held.flatMap((piece) => piece.strokes);
    const before = held.length > 0 ? held : unended;
    const heldScan = this.holdsScan;
    this.forget();
    if (this.#learnsFrom(strokes, true)) return;
    if (before.length > 0 && !this.#startsAfresh(strokes, before)) return this.#deliver([...held, ...strokes], CUT);
    if (heldScan) this.#deliver(held, CUT);
    this.#learnt = { ...this.#learnt, suffix: true };
    for (const scan of this.#apart(strokes)) this.#deliver(scan);
  }

  /** Reports what is held, since nothing more of it has come. */
  release(now: number): void {
    const pieces = this.holdsScan ? this.#held.map((burst) => burst.strokes) : [];
    this.#held = [];
    if (pieces.length === 0 || this.#learnsFrom(pieces[pieces.length - 1], false)) return;
    this.#unended = { strokes: pieces.flat(), at: now };
    if (this.station.suffix || pieces.length > 1) return this.#deliver(pieces.flat(), CUT);
    this.#report.read(this.#withoutSuffix(this.#readOf(pieces[0])));
  }

  /** GS1 data has no check over all of it, so it is valid wherever its last field is cut. */
  #withoutSuffix(read: WedgeRead): WedgeRead {
    const { verdict } = read;
    if (this.station.suffix === false || !verdict?.valid || verdict.scheme !== 'gs1') return read;
    return { ...read, verdict: { ...verdict, warnings: [...verdict.warnings, MAY_BE_CUT] } };
  }

  /** A GRID and a machine readable zone show where they begin and end. */
  #isClosed(strokes: readonly Stroke[]): boolean {
    const { verdict } = this.#readOf(strokes);
    return verdict?.valid === true && (verdict.scheme === 'grid' || verdict.scheme === 'mrz');
  }

  /** Whether the keys are a new scan and not the rest of the one before, as when the same label is scanned again. */
  #startsAfresh(strokes: readonly Stroke[], before: readonly Stroke[]): boolean {
    const [{ aim, text }, earlier] = [unframed(strokes, this.station), unframed(before, this.station).text];
    const isRepeat = earlier.length >= 6 && text.startsWith(earlier);
    return aim !== undefined || isRepeat || this.#isClosed(strokes);
  }

  /** A Tab inside GS1 data is kept, unless another label begins after it. */
  #apart(strokes: readonly Stroke[]): (readonly Stroke[])[] {
    const isBetween = ({ character }: Stroke, at: number): boolean =>
      character === '\t' && this.station.separator !== 'Tab' && beginsGs1(strokes.slice(at + 1), this.station);
    const at = strokes.findIndex(isBetween);
    return at < 0 ? [strokes] : [strokes.slice(0, at), ...this.#apart(strokes.slice(at + 1))];
  }

  #learnsFrom(strokes: readonly Stroke[], suffix: boolean): boolean {
    const setup = setupShownBy(strokes, suffix);
    if (!setup) return false;
    this.#learnt = setup;
    this.#report.setup(setup);
    return true;
  }

  #readOf(strokes: readonly Stroke[]): WedgeRead {
    return interpret(strokes, this.station, this.#options);
  }

  #deliver(strokes: readonly Stroke[], fault?: Issue): void {
    const read = this.#readOf(strokes);
    this.#report.read(fault ? refused(read, fault) : read);
  }
}
