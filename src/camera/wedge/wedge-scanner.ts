import type { Scheme } from '../../scheme/scheme.js';
import { checkedChoice, checkedNumber } from '../../platform/options.js';
import { namedSchemes, type VerifyOptions } from '../../verify/detect.js';
import { spellingCheck } from '../../platform/option-names.js';
import { TypedEventTarget, type WedgeRead, type WedgeSetup } from '../events.js';
import { Burst } from './burst.js';
import { INPUT_EVENTS, InputMethod, isBlankKey } from './input-method.js';
import { awaitsZoneLine, beginsGs1 } from './interpret.js';
import { KeyReader } from './keys.js';
import { LAYOUTS, type Layout, type Stroke } from './layouts.js';
import { Scans } from './scans.js';
import { beginsSetup, checkedSeparator, SETUP_TEXT } from './station.js';

/** With no Enter or Tab, a burst ends after this many key gaps of silence; a zone's next line may take twice as long. */
const SILENT_GAPS = 6;
/** It is then held for this many more, in case the scanner has only stalled. */
const STALL_GAPS = 38;
const TERMINATORS = '\n\t\x03';

/**
 * The options of a `WedgeScanner`. The set-up barcode teaches it the layout, separator and suffix that are not named.
 * @example const options: WedgeOptions = { layout: 'de', separator: '|', maxKeyGap: 80 };
 */
export interface WedgeOptions<Own extends Scheme = never> extends VerifyOptions<Own> {
  /** The keyboard that the scanner imitates. Default: `auto`, which is `host` until the set-up barcode is scanned. */
  readonly layout?: Layout | 'auto';
  /** The most milliseconds between two keys of a scanner. Slower keys are typing. Default: 50. */
  readonly maxKeyGap?: number;
  /** What the scanner sends in place of GS: text such as `|` or `<GS>`, or a key such as `F9` or `Tab`. */
  readonly separator?: string;
  /** Whether the scanner ends each scan with Enter, Tab or ETX. Default: it does, once it has been seen to. */
  readonly suffix?: boolean;
}

const checkSpelling = spellingCheck<WedgeOptions<Scheme>>('layout', 'maxKeyGap', 'separator', 'suffix');

/**
 * Listens for a hardware scanner that acts as a keyboard, and gives the same `read` events as a camera.
 * @example
 * const wedge = new WedgeScanner({ layout: 'us' });
 * wedge.addEventListener('read', ({ detail }) => console.log(detail.text, detail.verdict?.valid));
 * wedge.start();
 */
export class WedgeScanner extends TypedEventTarget<{ read: WedgeRead; setup: WedgeSetup }> {
  /** The text of the set-up barcode, for Code 128 or Data Matrix. Scanning it gives a `setup` event, and no `read`. */
  static readonly setupText: string = SETUP_TEXT;

  readonly #maxKeyGap: number;
  readonly #keys = new KeyReader();
  readonly #inputMethod = new InputMethod();
  readonly #scans: Scans;
  #burst = new Burst();
  #lastEventAt = -Infinity;
  /** The longest wait between key events since the last stroke. */
  #gap = 0;
  #scanEndedAt = -Infinity;
  /** The last key was blank, and an input event may yet say what it typed. */
  #awaitsText = false;
  #silence?: ReturnType<typeof setTimeout>;

  /** @throws RangeError for a malformed option. */
  constructor({ layout = 'auto', maxKeyGap = 50, ...options }: WedgeOptions<Scheme> = {}) {
    super();
    checkSpelling(options);
    const { separator, suffix, ...verifying } = options;
    namedSchemes(verifying);
    if (suffix !== undefined && typeof suffix !== 'boolean') {
      throw new RangeError(`suffix must be true or false, but is ${JSON.stringify(suffix)}.`);
    }
    const chosen = checkedChoice('layout', layout, ['auto', ...LAYOUTS]);
    const named = { layout: chosen === 'auto' ? undefined : chosen, separator: checkedSeparator(separator), suffix };
    this.#maxKeyGap = checkedNumber('maxKeyGap', maxKeyGap, 1, 1000);
    this.#scans = new Scans(named, verifying, {
      read: (detail) => this.dispatchEvent(new CustomEvent('read', { detail })),
      setup: (detail) => this.dispatchEvent(new CustomEvent('setup', { detail })),
    });
  }

  /** Listens to the whole page, wherever the focus is. */
  start(): void {
    for (const type of ['keydown', 'keyup'] as const) window.addEventListener(type, this.#onKey, true);
    for (const type of INPUT_EVENTS) window.addEventListener(type, this.#onInput, true);
  }

  /** Stops listening, and drops a scan that is under way. */
  stop(): void {
    for (const type of ['keydown', 'keyup'] as const) window.removeEventListener(type, this.#onKey, true);
    for (const type of INPUT_EVENTS) window.removeEventListener(type, this.#onInput, true);
    this.#takeBurst();
    this.#scans.forget();
  }

  readonly #onKey = (event: KeyboardEvent): void => {
    const target = event.composedPath()[0] as Partial<HTMLInputElement>;
    if (target.type === 'password') return;
    const stroke = this.#keys.strokeOf(event);
    if (event.type === 'keyup' && !stroke) return;
    // The event's own time is when the key was pressed, however busy the page was.
    this.#gap = Math.max(this.#gap, event.timeStamp - this.#lastEventAt);
    this.#lastEventAt = event.timeStamp;
    if (!stroke) return;
    // A key that is held down repeats as fast as a scanner types.
    const isQuick = this.#gap <= this.#maxKeyGap && !event.repeat;
    this.#gap = 0;
    if (isQuick && this.#burst.isEmpty) this.#burst = this.#scans.resume() ?? this.#burst;

    // A scanner's keys must not submit a form, press a button or work a shortcut. Text still reaches a text field.
    const isAfterScan = this.#scans.holdsScan || event.timeStamp - this.#scanEndedAt <= this.#maxKeyGap;
    const isText = stroke.code !== undefined && (target.isContentEditable || target.selectionStart != null);
    if ((isAfterScan && TERMINATORS.includes(stroke.character)) || (this.#burst.isScan && !isText)) {
      event.preventDefault();
    }
    this.#awaitsText = isBlankKey(event);
    this.#take(stroke, isQuick);
  };

  readonly #onInput = (event: Event): void => {
    if (!this.#awaitsText && event.type !== 'compositionend') return;
    const text = this.#inputMethod.addedBy(event as InputEvent);
    if (text === undefined) return void (this.#awaitsText &&= event.type === 'compositionend');
    this.#awaitsText = false;
    const isQuick = this.#burst.takeBack();
    [...text].forEach((character, index) => this.#take({ character }, isQuick || index > 0));
    // The read has been given, and a page that cleared its field for it must not find the text there afterwards.
    if (this.#scanEndedAt === this.#lastEventAt) event.preventDefault();
  };

  #take(stroke: Stroke, isQuick: boolean): void {
    const burst = this.#burst;
    const isTerminator = TERMINATORS.includes(stroke.character);
    if (isTerminator && !this.#mayGoOnAfter(stroke.character)) return this.#end();
    if (!isTerminator) burst.add(stroke, isQuick);
    else if (burst.lastCharacter !== stroke.character) burst.add(stroke, true);
    this.#after(SILENT_GAPS * (stroke.character === '\n' ? 2 : 1), () => this.#onSilence());
  }

  /** A zone has line breaks inside it, and some scanners send Tab for GS. */
  #mayGoOnAfter(terminator: string): boolean {
    const { strokes, isScan } = this.#burst;
    const { station } = this.#scans;
    if (!isScan) return false;
    if (terminator === '\n') return awaitsZoneLine(strokes, station);
    return terminator === '\t' && (station.separator === 'Tab' || beginsGs1(strokes, station) || beginsSetup(strokes));
  }

  #end(): void {
    if (this.#burst.isScan || this.#scans.holdsScan) this.#scanEndedAt = this.#lastEventAt;
    this.#scans.end(this.#takeBurst(), this.#lastEventAt);
  }

  #onSilence(): void {
    if (TERMINATORS.includes(this.#burst.lastCharacter ?? ' ')) return this.#end();
    const burst = this.#takeBurst();
    this.#after(STALL_GAPS, () => this.#scans.release(this.#lastEventAt));
    this.#scans.pause(burst, this.#lastEventAt);
  }

  #takeBurst(): Burst {
    const burst = this.#burst;
    this.#burst = new Burst();
    this.#awaitsText = false;
    clearTimeout(this.#silence);
    return burst;
  }

  #after(gaps: number, act: () => void): void {
    clearTimeout(this.#silence);
    this.#silence = setTimeout(act, gaps * this.#maxKeyGap);
  }
}
