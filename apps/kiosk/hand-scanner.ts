// The hand scanner, and the page that sets it up.
import { WedgeScanner, type WedgeRead, type WedgeSetup } from 'labelproof/camera';
import type { Desk } from './desk.js';
import { byId, paragraph } from './dom.js';
import { withChosenKind } from './entry.js';
import { settings } from './settings.js';
import { describe, optionsFor, storedSetup, storeSetup } from './station.js';
import { say } from './words.js';

const LOSES_SEPARATOR = say(
  'The scanner drops the separator GS, so a lot and the date after it run together. Set it to send GS, then scan again.',
);
const NOT_STORED = say('This browser stores nothing, so the set-up lasts only until the page is loaded again.');
const NOT_UNDERSTOOD = say(
  "That did not arrive as the set-up barcode. If you scanned it, set the scanner to a US keyboard or to this computer's.",
);

export class HandScanner {
  readonly #desk: Desk;
  #setup = storedSetup();
  #wedge: WedgeScanner;

  /** @throws RangeError when the address names a layout or separator that cannot be. */
  constructor(desk: Desk) {
    this.#desk = desk;
    try {
      this.#wedge = this.#create();
    } catch {
      // The fault may be in the stored record. If it is in the address, it is thrown again.
      this.#setup = undefined;
      this.#wedge = this.#create();
    }
    byId('forget-station').addEventListener('click', () => this.#adopt(undefined));
    // Keys that were submitted as typing must not count again as a scan: in match mode they would match themselves.
    byId('entry').addEventListener('submit', () => this.restart());
  }

  /** Listens, and drops any scan that was under way. */
  restart(): void {
    this.#wedge.stop();
    this.#wedge.start();
    this.#show();
  }

  stop(): void {
    this.#wedge.stop();
  }

  #create(): WedgeScanner {
    const wedge = new WedgeScanner(optionsFor(this.#setup));
    wedge.addEventListener('read', ({ detail }) => this.#onRead(detail));
    wedge.addEventListener('setup', ({ detail }) => this.#adopt(detail));
    return wedge;
  }

  #onRead(read: WedgeRead): void {
    byId<HTMLTextAreaElement>('text').value = '';
    if (byId('setup-page').hidden) this.#desk.present([withChosenKind(read)]);
    else this.#show(NOT_UNDERSTOOD);
  }

  #adopt(setup: WedgeSetup | undefined): void {
    byId<HTMLTextAreaElement>('text').value = '';
    const isAllowed = settings.pages.includes('setup');
    if (isAllowed) this.#setup = setup;
    // The scanner has learnt from the barcode by itself, so it is replaced in either case.
    this.#wedge.stop();
    this.#wedge = this.#create();
    this.#wedge.start();
    if (!isAllowed) {
      const reasons = [say('The scanner cannot be set up at this kiosk.')];
      return this.#desk.announce({ tone: 'unsure', headline: say('Not set up'), reasons });
    }
    const problems = storeSetup(setup) || !setup ? [] : [NOT_STORED];
    this.#show(...problems);
    if (!setup) return;
    // Not green: that colour is kept for labels.
    const reasons = [describe(setup), ...(setup.losesSeparator ? [LOSES_SEPARATOR] : []), ...problems];
    this.#desk.announce({ tone: reasons.length > 1 ? 'unsure' : 'waiting', headline: say('Scanner set up'), reasons });
  }

  #show(...problems: string[]): void {
    if (this.#setup?.losesSeparator) problems.push(LOSES_SEPARATOR);
    byId('station').replaceChildren(
      paragraph('', `${this.#setup ? `${say('The scanner is set up.')} ` : ''}${describe(this.#setup)}`),
      ...problems.map((problem) => paragraph('warning', problem)),
    );
  }
}
