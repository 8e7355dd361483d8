// Our own, because bwip-js takes longer over one symbol than a whole label may cost in a long run.
import { isAscii, type SymbolContent } from '../content.js';
import type { Modules } from '../modules.js';
import { CHARACTER_MODULES, FINAL_BAR_MODULES, PATTERNS, START_A, STOP } from './patterns.js';

const [SET_A, SET_B, SET_C] = [0, 1, 2];
/** In order of preference. */
const SETS = [SET_B, SET_C, SET_A];
const LATCH_TO = [101, 100, 99];
const [SHIFT, FNC1] = [98, 102];

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

/** The fewest symbol characters that hold the content, from the start character to the last one before the check. */
function code128Values(content: SymbolContent): number[] {
  if (!isAscii(content.text)) throw new RangeError('Code 128 takes one or more ASCII characters.');
  const { text, gs1 } = content;
  const codes = Array.from(gs1 ? `\x1d${text}` : text, (character) => character.charCodeAt(0));

  /** The values that take the next character or two without leaving `set`. */
  const step = (at: number, set: number): { values: number[]; next: number } | undefined => {
    const code = codes[at];
    if (gs1 && code === 0x1d) return { values: [FNC1], next: at + 1 };
    if (set === SET_C) {
      const isPair = isDigit(code) && isDigit(codes[at + 1]);
      return isPair ? { values: [10 * (code - 48) + codes[at + 1] - 48], next: at + 2 } : undefined;
    }
    const value = code < 32 ? code + 64 : code - 32;
    return { values: (set === SET_A ? code < 96 : code >= 32) ? [value] : [SHIFT, value], next: at + 1 };
  };

  // From the end backwards: the cost of the rest, when its first character is taken in each set.
  const costs: number[][] = [];
  costs[codes.length] = [0, 0, 0];
  for (let at = codes.length - 1; at >= 0; at--) {
    costs[at] = [SET_A, SET_B, SET_C].map((set) => {
      const taken = step(at, set);
      return taken
        ? taken.values.length + Math.min(costs[taken.next][set], 1 + Math.min(...costs[taken.next]))
        : Infinity;
    });
  }

  const cheapest = (at: number): number => SETS.reduce((best, set) => (costs[at][set] < costs[at][best] ? set : best));
  let set = cheapest(0);
  const values = [START_A + set];
  for (let at = 0; at < codes.length;) {
    if (costs[at][set] > 1 + costs[at][cheapest(at)]) values.push(LATCH_TO[(set = cheapest(at))]);
    const taken = step(at, set)!;
    values.push(...taken.values);
    at = taken.next;
  }
  return values;
}

export function encodeCode128(content: SymbolContent): Modules {
  const values = code128Values(content);
  const check = values.reduce((sum, value, position) => sum + value * position) % 103;
  const characters = [...values, check, STOP];
  const dark = new Uint8Array(characters.length * CHARACTER_MODULES + FINAL_BAR_MODULES);
  let column = 0;
  for (const value of characters) {
    PATTERNS[value].forEach((width, element) => dark.fill(1 - (element % 2), column, (column += width)));
  }
  return { columns: dark.length, rows: 1, dark: dark.fill(1, column) };
}
