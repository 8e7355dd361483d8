// Feeds a video's frames to two workers. One looks quickly at the newest frame, again and again. The other looks
// thoroughly when the first saw a symbol that it could not read, so a hard symbol never holds up an easy one.
import type { Scheme } from '../scheme/scheme.js';
import type { Read, ReadOptions } from '../scan/examine.js';
import { Decoder, type Findings } from './decoder.js';
import type { Frame } from './events.js';
import { takeSnapshot } from './snapshot.js';
import { Tracker, type Moment } from './tracker.js';

type Effort = NonNullable<ReadOptions['effort']>;

/**
 * How long the thorough worker rests after a look: as a multiple of the time that the look took, and at least.
 * Clutter that passes for a symbol can stay in view all day. With nothing in view it still looks now and then, for a
 * symbol that the quick look cannot even find.
 */
const RESTS = { unread: { times: 1, ms: 150 }, nothing: { times: 8, ms: 1000 } };
/** Each failure gets a new worker. This many in a row will not mend themselves. */
const MAX_FAILURES = 3;
const BLANK = { data: new Uint8Array(32 * 32), width: 32, height: 32 };

export interface FrameListener {
  read(read: Read): void;
  frame(frame: Frame): void;
  fail(error: unknown): void;
}

export class FrameReader {
  readonly #decoders = { fast: new Decoder(), thorough: new Decoder() };
  readonly #failures = { fast: 0, thorough: 0 };
  /** The frame that each worker has in hand. */
  readonly #inHand: Partial<Record<Effort, Moment>> = {};
  readonly #tracker: Tracker;
  /** Present while reading. Findings that were asked for under an earlier one are dropped. */
  #run?: { cancel(): void };
  #newestFrame = 0;
  #takenFrame = 0;
  #lastThorough = { took: 0, ended: -Infinity };

  constructor(
    private readonly video: HTMLVideoElement,
    private readonly options: ReadOptions<Scheme>,
    leaveAfter: number,
    private readonly listener: FrameListener,
  ) {
    this.#tracker = new Tracker(leaveAfter, options);
  }

  /** Loads the reader, which also checks the options. */
  async prepare(): Promise<void> {
    await this.#decoders.fast.examine(BLANK, { ...this.options, effort: 'fast' });
  }

  run(): void {
    if (this.#run) return;
    const { video } = this;
    const hasFrameCallback = typeof video.requestVideoFrameCallback === 'function';
    let handle = 0;
    let shownTime = -1;
    const awaitFrame = (): void => {
      handle = hasFrameCallback ? video.requestVideoFrameCallback(onFrame) : requestAnimationFrame(onFrame);
    };
    const onFrame = (): void => {
      awaitFrame();
      if (!hasFrameCallback && video.currentTime === shownTime) return;
      shownTime = video.currentTime;
      this.#newestFrame++;
      void this.#lookQuickly();
    };
    this.#run = {
      cancel: () => (hasFrameCallback ? video.cancelVideoFrameCallback(handle) : cancelAnimationFrame(handle)),
    };
    awaitFrame();
  }

  halt(): void {
    this.#run?.cancel();
    this.#run = undefined;
    this.#tracker.interrupt();
  }

  close(): void {
    this.halt();
    for (const decoder of Object.values(this.#decoders)) decoder.close();
  }

  /** Frames that come while the worker is busy are dropped; it goes on with the newest. */
  async #lookQuickly(): Promise<void> {
    while (this.#run && !this.#inHand.fast && this.#takenFrame < this.#newestFrame) {
      this.#takenFrame = this.#newestFrame;
      const look = await this.#look('fast');
      if (!look || !this.#run) continue;
      const { findings, moment } = look;
      if (this.#isThoroughDue(findings, moment)) void this.#lookThoroughly();
      this.#tracker.sweep(findings, moment, this.#inHand.thorough?.time);
      const { videoWidth: width, videoHeight: height } = this.video;
      this.listener.frame({ width, height, ...this.#tracker.inView(findings, moment) });
    }
  }

  #isThoroughDue({ unread }: Findings, moment: Moment): boolean {
    if (this.#inHand.thorough) return false;
    // A label that the quick look has lost may only be blurred. Taking it for gone would report it twice.
    if (this.#tracker.misses(moment)) return true;
    const { times, ms } = unread.length > 0 ? RESTS.unread : RESTS.nothing;
    return moment.time - this.#lastThorough.ended >= Math.max(ms, times * this.#lastThorough.took);
  }

  async #lookThoroughly(): Promise<void> {
    const began = performance.now();
    await this.#look('thorough');
    const ended = performance.now();
    this.#lastThorough = { took: ended - began, ended };
  }

  /** Examines the frame on show, and reports the labels that are due. */
  async #look(effort: Effort): Promise<{ findings: Findings; moment: Moment } | undefined> {
    const run = this.#run;
    const moment = (this.#inHand[effort] = { frame: this.#newestFrame, time: performance.now() });
    try {
      const snapshot = await takeSnapshot(this.video);
      if (!snapshot || this.#run !== run) return void snapshot?.close();
      const findings = await this.#decoders[effort].examine(snapshot, { ...this.options, effort });
      this.#failures[effort] = 0;
      // One at a time, so that when a listener pauses, the other labels of the frame are still due on resuming.
      for (const sighting of findings.reads) {
        if (this.#run !== run) break;
        const read = this.#tracker.vote(sighting, moment);
        if (this.#tracker.see(read, moment)) this.listener.read(read);
      }
      return this.#run === run ? { findings, moment } : undefined;
    } catch (error) {
      if (this.#run === run && ++this.#failures[effort] >= MAX_FAILURES) this.listener.fail(error);
      return undefined;
    } finally {
      this.#inHand[effort] = undefined;
    }
  }
}
