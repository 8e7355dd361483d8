// The check and match modes: which labels belong together, and how long they are kept.
import { checked, compared, SECOND_LABEL, type Entry, type Outcome } from './outcome.js';
import { showOutcome } from './result.js';
import { IDLE_MS, settings } from './settings.js';
import { play } from './sound.js';

export type Mode = 'check' | 'match';

const PROMPTS: Record<Mode, Outcome> = {
  check: {
    tone: 'ready',
    headline: 'Show a label',
    reasons: ['Hold its barcode, or the lines of a passport, in front of the camera.'],
  },
  match: {
    tone: 'ready',
    headline: 'Show the first label',
    reasons: ['Two labels are compared, one after the other.'],
  },
};

export class Desk {
  #mode: Mode = 'check';
  #entries: Entry[] = [];
  #awaitsSecond = false;
  /** Counts what has been shown, so that a slow result can tell that it has been overtaken. */
  #turn = 0;
  #timer?: ReturnType<typeof setTimeout>;

  /** The identifiers on show. */
  get entries(): readonly Entry[] {
    return this.#entries;
  }

  /** Forgets everything. */
  reset(mode = this.#mode): void {
    clearTimeout(this.#timer);
    this.#turn++;
    this.#mode = mode;
    this.#entries = [];
    this.#awaitsSecond = false;
    showOutcome(PROMPTS[mode]);
  }

  /** @param joins Whether they belong with those on show, as the symbols of one label do. */
  present(entries: readonly Entry[], joins = false): void {
    this.#entries = joins || this.#awaitsSecond ? [...this.#entries, ...entries] : [...entries];
    const outcome = (this.#mode === 'match' ? compared : checked)(this.#entries);
    this.#awaitsSecond = outcome.tone === 'waiting';
    this.announce(outcome);
  }

  /** Shows that an outcome is on its way. Gives a test of whether it is still awaited, with nothing shown since. */
  wait(prompt: Outcome): () => boolean {
    clearTimeout(this.#timer);
    showOutcome(prompt);
    const turn = ++this.#turn;
    return () => turn === this.#turn;
  }

  /** Shows and sounds an outcome for a few seconds. A first label is kept for longer, but out of sight. */
  announce(outcome: Outcome): void {
    this.#turn++;
    showOutcome(outcome, settings.clearAfter);
    // In a task of its own, so that drawing and sound together do not hold the page up.
    setTimeout(() => play(outcome.tone));
    this.#after(settings.clearAfter, () => {
      if (!this.#awaitsSecond) return this.reset();
      showOutcome(SECOND_LABEL);
      this.#after(IDLE_MS, () => this.reset());
    });
  }

  #after(delay: number, act: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(act, delay);
  }
}
