import type { Stroke } from './layouts.js';

/** Fingers roll over two or three keys as fast as a scanner, but not over this many. */
const MIN_LENGTH = 6;
/** Above the longest identifier, so that a stuck scanner gives a refusal and not a text cut short. */
const MAX_LENGTH = 8192;

/** The keys since the last silence, which may be a scan or a person typing. */
export class Burst {
  #keys: { stroke: Stroke; isQuick: boolean }[] = [];

  /** @param isQuick Whether it followed the key before at a scanner's pace. */
  add(stroke: Stroke, isQuick: boolean): void {
    if (this.#keys.length < MAX_LENGTH) this.#keys.push({ stroke, isQuick });
  }

  /** Takes the last key back, and tells whether it was quick. */
  takeBack(): boolean {
    return this.#keys.pop()?.isQuick ?? false;
  }

  get isEmpty(): boolean {
    return this.#keys.length === 0;
  }

  /** Whether a scanner may have sent it, though it may be too short for a whole scan. */
  get mayBeScanned(): boolean {
    return this.isScan || (this.#keys.length > 1 && this.#keys.slice(1).every(({ isQuick }) => isQuick));
  }

  /** Typing that ran straight into a scan is left out. One slow key is kept: it may be the scanner's own hiccup. */
  get #scanned(): { stroke: Stroke; isQuick: boolean }[] {
    const start = this.#keys.findIndex(({ isQuick }, index) => index > 0 && isQuick) - 1;
    return start >= 2 ? this.#keys.slice(start) : this.#keys;
  }

  get strokes(): Stroke[] {
    return this.#scanned.map(({ stroke }) => stroke);
  }

  /** A wireless scanner stalls now and then. Splitting there would report half a label, so a few stalls are allowed. */
  get isScan(): boolean {
    const keys = this.#scanned;
    return keys.length >= MIN_LENGTH && keys.slice(1).filter(({ isQuick }) => !isQuick).length <= keys.length / 7;
  }

  get lastCharacter(): string | undefined {
    return this.#keys.at(-1)?.stroke.character;
  }
}
