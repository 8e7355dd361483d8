// Turns what each frame holds into one report a label. It knows no clock and no DOM.
import type { Scheme } from '../scheme/scheme.js';
import type { Corners } from '../../symbologies/image/geometry.js';
import { SYMBOLOGIES } from '../../symbologies/table.js';
import type { Read } from '../scan/examine.js';
import { verifyAny as verify, type VerifyOptions } from '../verify/detect.js';
import { ballotFor, type Ballot } from './ballots.js';
import type { Findings } from './decoder.js';

/** How long a symbol that is seen but no longer read still counts as the label that was read there. */
const BLURRED_MS = 5000;
/** How long an outline outlasts its last read, so that it does not flicker. */
const OUTLINE_MS = 400;

/** Which frame some findings are of. */
export interface Moment {
  readonly frame: number;
  readonly time: number;
}

interface Label {
  readonly first: Moment;
  reported: boolean;
  reads: Read[];
  readAt: number;
  outlinedUntil?: number;
  /** Absence is counted from the first frame without it, so that a pause or a hidden tab is no absence. */
  missingSince?: number;
}

/** The symbols of a label that hold the same identifier are one label. */
function keyOf({ text, verdict }: Read): string {
  return verdict?.valid ? `${verdict.scheme} ${verdict.value}` : ` ${text}`;
}

/** Unless a barcode's own error correction vouches for it, a second frame must agree. A zone has been voted on. */
function isConfirmed({ symbology, uncertain }: Read, label: Label, { frame }: Moment): boolean {
  if (uncertain) return uncertain.length === 0;
  return (symbology !== 'ocr-b' && SYMBOLOGIES[symbology].vouchesForItself) || frame !== label.first.frame;
}

function overlap(one: Corners, other: Corners): boolean {
  return (['x', 'y'] as const).every((axis) => {
    const [a, b] = [one, other].map((corners) => corners.map((corner) => corner[axis]));
    return Math.min(...a) <= Math.max(...b) && Math.min(...b) <= Math.max(...a);
  });
}

export class Tracker {
  readonly #labels = new Map<string, Label>();
  /** Each with the key of the label that it now reads as. */
  readonly #ballots = new Map<Ballot, string>();
  #newest = 0;

  /** @param leaveAfter How many milliseconds a label must be out of view to have left. */
  constructor(
    private readonly leaveAfter: number,
    private readonly options: VerifyOptions<Scheme> = {},
  ) {}

  /** A zone as all its frames so far have it. Any other read stands as it is. */
  vote(read: Read, { frame }: Moment): Read {
    if (!read.uncertain) return read;
    const ballot = ballotFor(read, [...this.#ballots.keys()]);
    ballot.count(read, frame);
    const { text, uncertain } = ballot;
    const verdict = text === read.text ? read.verdict : verify(text, this.options);
    const voted = { ...read, text, uncertain, verdict: verdict?.scheme ? verdict : null };
    this.#ballots.set(ballot, keyOf(voted));
    return voted;
  }

  /** Notes a read, which may be of an older frame, and says whether it is due to be reported. */
  see(read: Read, moment: Moment): boolean {
    const key = keyOf(read);
    const label: Label = this.#labels.get(key) ?? { first: moment, reported: false, reads: [], readAt: -1 };
    this.#labels.set(key, label);
    if (moment.time > label.readAt) Object.assign(label, { reads: [], readAt: moment.time });
    if (moment.time === label.readAt) label.reads.push(read);
    // A read that came late must last until the next, which will be as late.
    label.outlinedUntil = label.readAt + OUTLINE_MS + 2 * Math.max(0, this.#newest - label.readAt);
    label.missingSince = undefined;
    if (label.reported || !isConfirmed(read, label, moment)) return false;
    label.reported = true;
    return true;
  }

  /**
   * Notes who is missing from the newest frame, and forgets the labels that have left.
   * @param settled No findings are still to come for frames before this time.
   */
  sweep({ unread }: Pick<Findings, 'unread'>, { time }: Moment, settled = time): void {
    this.#newest = time;
    for (const [key, label] of this.#labels) {
      if (label.readAt >= time) continue;
      const isBlurred =
        time - label.readAt < BLURRED_MS &&
        unread.some((region) => label.reads.some(({ corners }) => overlap(region, corners)));
      label.missingSince = isBlurred ? undefined : (label.missingSince ?? time);
      if (label.missingSince !== undefined && settled - label.missingSince >= this.leaveAfter) this.#labels.delete(key);
    }
    for (const [ballot, key] of this.#ballots) if (!this.#labels.has(key)) this.#ballots.delete(ballot);
  }

  /** Nothing is seen during a pause, so a label that was missed just before it has not been away all that time. */
  interrupt(): void {
    for (const label of this.#labels.values()) label.missingSince = undefined;
  }

  /** Whether a label that has not left was not read in this frame. */
  misses({ time }: Moment): boolean {
    return [...this.#labels.values()].some(({ readAt }) => readAt < time);
  }

  /** What to outline. A read that is not confirmed is given as a place only. */
  inView({ unread }: Pick<Findings, 'unread'>, { time }: Moment): Findings {
    const labels = [...this.#labels.values()];
    // One that has not been read since another came has probably been replaced by it.
    const since = Math.max(...labels.map(({ first }) => first.time));
    const recent = labels.filter(({ readAt, outlinedUntil = 0 }) => readAt >= since && time < outlinedUntil);
    const reads = recent.flatMap((label) => (label.reported ? label.reads : []));
    const unconfirmed = recent.flatMap((label) => (label.reported ? [] : label.reads.map(({ corners }) => corners)));
    const unexplained = unread.filter((region) => !reads.some(({ corners }) => overlap(region, corners)));
    return { reads, unread: [...unconfirmed, ...unexplained] };
  }
}
