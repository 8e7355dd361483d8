// Key events to strokes, with the ways in which scanners type control characters.
import { characterAt, UNKNOWN, type Stroke } from './layouts.js';

const NAMED_KEYS: Record<string, string> = { Enter: '\n', Tab: '\t', F8: '\x1d' };
/** UI Events KeyboardEvent key Values, 3.2. */
const MODIFIERS = /^(Alt|AltGraph|Control|Shift|Meta|OS|Hyper|Super|Fn|Symbol|(Caps|Num|Scroll|Fn|Symbol)Lock)$/;
/** The host gives no character for these, but their place on the keyboard still tells what was meant. */
const WITHOUT_CHARACTER = ['Dead', 'Process', 'Unidentified'];

/** Ctrl with a key gives its code less 64. A scanner may press the US key, or the one that bears the sign. */
function controlCharacter({ key, code }: KeyboardEvent): string | undefined {
  const byPlace = { Digit6: '^', Minus: '_' }[code] ?? characterAt('us', code, 0);
  const sign = [key, byPlace].find((candidate) => /^[a-z\\\]^_]$/i.test(candidate));
  const character = sign && String.fromCharCode(sign.charCodeAt(0) & 0x1f);
  return character === '\r' ? '\n' : character;
}

export class KeyReader {
  /** The digits of an Alt + keypad code so far: 029 is GS. */
  #altCode = '';

  /** The stroke that this event completes, if any. Modifiers complete none. */
  strokeOf(event: KeyboardEvent): Stroke | undefined {
    const { key, code, ctrlKey, altKey, metaKey, shiftKey } = event;
    if (event.type === 'keyup') return key === 'Alt' || key === 'AltGraph' ? this.#endAltCode() : undefined;
    if (altKey && /^Numpad\d$/.test(code)) return void (this.#altCode += code.slice(-1));
    if (Object.hasOwn(NAMED_KEYS, key)) return { character: NAMED_KEYS[key] };
    // A browser that fills in a form sends key events with no key.
    if (key === undefined || MODIFIERS.test(key)) return undefined;
    if (metaKey || (key.length !== 1 && !WITHOUT_CHARACTER.includes(key))) {
      // With Num Lock off, a digit of the keypad comes as Home or an arrow. It is data, and no function key.
      return /^Numpad/.test(code) ? { character: UNKNOWN } : { character: UNKNOWN, name: metaKey ? 'Meta' : key };
    }

    // Windows reports AltGr as Ctrl + Alt, and a US host takes it for plain Alt.
    const altGraph = altKey || event.getModifierState('AltGraph');
    if (ctrlKey && !altGraph) return { character: controlCharacter(event) ?? UNKNOWN };
    const character = key.length === 1 ? key : UNKNOWN;
    return { character, code, shift: shiftKey, altGraph, capsLock: event.getModifierState('CapsLock') };
  }

  #endAltCode(): Stroke | undefined {
    const digits = this.#altCode;
    this.#altCode = '';
    if (!digits) return undefined;
    return { character: Number(digits) === 13 ? '\n' : String.fromCharCode(Number(digits) % 256) };
  }
}
