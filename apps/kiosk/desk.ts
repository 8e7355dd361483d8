// The check and match modes: which labels belong together, and how long they are kept.
import { compared, MAY_BE_ONE_LABEL, SECOND_LABEL } from './match.js';
import { checked, type Entry, type Outcome } from './outcome.js';
import { showOutcome } from './result.js';
import { deliver, newId, type Scan } from './results.js';
import { lookedUp, withPartsVouchedFor } from './server.js';
import { IDLE_MS, settings, site } from './settings.js';
import { play } from './sound.js';
import { say } from './words.js';

type Mode = Scan['mode'];

/** The least time for which a button stays. */
const QUESTION_MS = 15_000;

const PROMPTS: Record<Mode, Outcome> = {
  check: {
    tone: 'ready',
    headline: say('Show a label'),
    reasons: [settings.camera === 'off' ? say('Scan its barcode.') : say('Hold it in front of the camera.')],
  },
  match: {
    tone: 'ready',
    headline: say('Show the first label'),
    reasons: [say('Two labels are compared, one after the other.')],
  },
};
const CHECKING: Outcome = { tone: 'ready', headline: say('Checking…'), reasons: [] };
const NOT_CHECKED: Outcome = {
  name: 'unchecked',
  tone: 'unsure',
  headline: say('Not checked'),
  reasons: [say('The register cannot be asked, so this label is not accepted. Try again, or call for help.')],
};
const NOT_KEPT = say('The result could not be recorded. Try again, or call for help.');

const outcomeOf = (mode: Mode, entries: readonly Entry[]): Outcome => (mode === 'match' ? compared : checked)(entries);

/** Nothing is green until the register has been asked and the result has been kept. */
async function judged(scan: Scan): Promise<Outcome> {
  const known = site.server?.hasRegister ? await lookedUp(scan.entries).catch(() => undefined) : scan.entries;
  const entries = known && scan.mode === 'check' ? withPartsVouchedFor(known) : (known ?? scan.entries);
  const own = outcomeOf(scan.mode, entries);
  const outcome = known || own.tone === 'bad' ? own : { ...NOT_CHECKED, entries };
  if (!outcome.name || (await deliver({ ...scan, entries }, outcome.name)) || !known) return outcome;
  if (outcome.tone !== 'good') return { ...outcome, reasons: [...outcome.reasons, NOT_KEPT] };
  return { tone: 'unsure', headline: say('Not recorded'), reasons: [NOT_KEPT], entries: outcome.entries };
}

export class Desk {
  #mode: Mode = 'check';
  #entries: Entry[] = [];
  #awaitsSecond = false;
  /** Counts what has been shown, so that a slow result can tell that it has been overtaken. */
  #turn = 0;
  #timer?: ReturnType<typeof setTimeout>;
  /** The id of the result for the entries on show. */
  #resultId?: string;
  #isJudging = false;
  /** Scans are judged one after another, so that their results leave in order. */
  #judging: Promise<unknown> = Promise.resolve();

  /** The identifiers on show. */
  get entries(): readonly Entry[] {
    return this.#entries;
  }

  get mode(): Mode {
    return this.#mode;
  }

  /** The first label of a match, while the second is awaited. */
  get first(): Entry | undefined {
    return this.#awaitsSecond ? this.#entries[0] : undefined;
  }

  /** Forgets everything. */
  reset(mode = this.#mode): void {
    clearTimeout(this.#timer);
    this.#turn++;
    this.#mode = mode;
    this.#entries = [];
    this.#awaitsSecond = this.#isJudging = false;
    this.#resultId = undefined;
    showOutcome(PROMPTS[mode]);
  }

  /** @param joins Whether they belong with those on show, as the symbols of one label do. */
  present(fresh: readonly Entry[], joins = false): void {
    const { first, mode } = this;
    // A label whose outcome has not been shown yet is judged with the next, so that a refusal is never skipped.
    const earlier = first ? [first] : joins || this.#isJudging ? this.#entries : [];
    const entries = (this.#entries = [...earlier, ...fresh]);
    const replaces = earlier.length > 0 ? this.#resultId : undefined;
    const scan = { id: newId(), replaces, at: new Date().toISOString(), mode, entries };
    this.#awaitsSecond = outcomeOf(mode, entries).tone === 'waiting';
    this.#resultId = this.#awaitsSecond ? undefined : scan.id;
    this.#isJudging = true;

    const isAwaited = this.wait(site.server?.takesResults ? CHECKING : undefined);
    this.#judging = this.#judging
      .then(() => judged(scan))
      .then((outcome) => isAwaited() && this.#conclude(outcome))
      .catch(reportError);
  }

  /** Shows that an outcome is on its way. Gives a test of whether it is still awaited, with nothing shown since. */
  wait(prompt?: Outcome): () => boolean {
    clearTimeout(this.#timer);
    if (prompt) showOutcome(prompt);
    const turn = ++this.#turn;
    return () => turn === this.#turn;
  }

  /** Shows and sounds an outcome for a few seconds. A first label is kept for longer, but out of sight. */
  announce(outcome: Outcome, lasts = settings.clearAfter): void {
    this.#turn++;
    showOutcome(outcome, lasts);
    // In a task of its own, so that drawing and sound together do not hold the page up.
    setTimeout(() => play(outcome.tone));
    this.#after(lasts, () => {
      if (!this.#awaitsSecond) return this.reset();
      showOutcome(SECOND_LABEL);
      this.#after(IDLE_MS, () => this.reset());
    });
  }

  #conclude(outcome: Outcome): void {
    this.#isJudging = false;
    this.#awaitsSecond = outcome.tone === 'waiting';
    if (outcome !== MAY_BE_ONE_LABEL) return this.announce(outcome);
    const others = this.#entries.slice(1).map((entry) => ({ ...entry, isAnother: true }));
    const action = { title: say('Yes, it is another label'), act: () => this.present(others) };
    this.announce({ ...outcome, action }, Math.max(QUESTION_MS, settings.clearAfter));
  }

  #after(delay: number, act: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(act, delay);
  }
}
