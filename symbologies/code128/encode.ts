// Our own, because bwip-js takes longer over one symbol than a whole label may cost in a long run.
import { isAscii, type SymbolContent } from '../content.js';
import type { Modules } from '../modules.js';
import { CHARACTER_MODULES, FINAL_BAR_MODULES, PATTERNS, START_A, STOP } from './patterns.js';

const [SET_A, SET_B, SET_C] = [0, 1, 2];
/** In order of preference. */
const SETS = [SET_B, SET_C, SET_A];
const LATCH_TO = [101, 100, 99];
const [SHIFT, FNC1] = [98, 102];

const IMPOSSIBLE = 1e6;

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

/** The fewest symbol characters that hold the content, from the start character to the last one before the check. */
function code128Values(content: SymbolContent): number[] {
  if (!isAscii(content.text)) throw new RangeError('Code 128 takes one or more ASCII characters.');
  const { gs1, keepsGs } = content;
  const text = gs1 ? `\x1d${content.text}` : content.text;

  const isFnc1 = (at: number): boolean => gs1 === true && text.charCodeAt(at) === 0x1d && !(keepsGs && at > 0);
  /** How many characters of the text `set` takes at once from `at`. */
  const strideIn = (set: number, at: number): number => {
    if (set !== SET_C || isFnc1(at)) return 1;
    return isDigit(text.charCodeAt(at)) && isDigit(text.charCodeAt(at + 1)) ? 2 : 0;
  };
  const needsShift = (set: number, at: number): boolean =>
    set !== SET_C && !isFnc1(at) && (set === SET_A ? text.charCodeAt(at) >= 96 : text.charCodeAt(at) < 32);

  // From the end backwards, three to a place: the cost of the rest, when its first character is taken in each set.
  const costs = new Array<number>(3 * (text.length + 1)).fill(0);
  const leastFrom = (at: number): number => Math.min(costs[3 * at], costs[3 * at + 1], costs[3 * at + 2]);
  for (let at = text.length - 1; at >= 0; at--) {
    for (let set = SET_A; set <= SET_C; set++) {
      const next = at + strideIn(set, at);
      const own = needsShift(set, at) ? 2 : 1;
      costs[3 * at + set] = next === at ? IMPOSSIBLE : own + Math.min(costs[3 * next + set], 1 + leastFrom(next));
    }
  }

  const cheapest = (at: number): number => SETS.find((set) => costs[3 * at + set] === leastFrom(at))!;
  let set = cheapest(0);
  const values = [START_A + set];
  for (let at = 0; at < text.length; at += strideIn(set, at)) {
    if (costs[3 * at + set] > 1 + leastFrom(at)) values.push(LATCH_TO[(set = cheapest(at))]);
    if (needsShift(set, at)) values.push(SHIFT);
    const code = text.charCodeAt(at);
    if (isFnc1(at)) values.push(FNC1);
    else if (set === SET_C) values.push(10 * (code - 48) + text.charCodeAt(at + 1) - 48);
    else values.push(code < 32 ? code + 64 : code - 32);
  }
  return values;
}

export function encodeCode128(content: SymbolContent): Modules {
  const values = code128Values(content);
  values.push(values.reduce((sum, value, position) => sum + value * position) % 103, STOP);
  const dark = new Uint8Array(values.length * CHARACTER_MODULES + FINAL_BAR_MODULES);
  let column = 0;
  for (const value of values) {
    const widths = PATTERNS[value];
    for (let element = 0; element < widths.length; element++) {
      for (const end = column + widths[element]; column < end; column++) dark[column] = 1 - (element % 2);
    }
  }
  return { columns: dark.length, rows: 1, dark: dark.fill(1, column) };
}
