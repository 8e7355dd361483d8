/** Text after clean-up, which still knows where each of its characters stood. */
export interface Cleaned {
  readonly text: string;
  /** @internal The text as it came, where clean-up may have changed it. */
  readonly raw?: string;
  /** The AIM symbology identifier that a scanner put first (ISO/IEC 15424), such as `]C0`. */
  readonly aim?: string;
  /** @internal Whether our own reader took it from a symbol, so that no scanner or keyboard has dropped a character. */
  readonly isDecoded?: boolean;
  /** @internal Whether it is a cell of a list, where a check that holds by chance must not choose the scheme. */
  readonly isListed?: boolean;
  /** @internal The original index of a character, or of the end. Absent while nothing has moved. */
  readonly origin?: (index: number) => number;
}

const NOT_PLAIN = /[^ -~\n]/;
const UNTIDY_START = /^(?: *\]|\n)/;
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const OTHER_SPACES = /[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g;
const INVISIBLE = /[\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
const AIM_PREFIX = /^ *(\][A-Za-z][0-9A-Z])/;
const LINE_ENDS = /^[\r\n]+|(?<![\r\n])[\r\n]+$/g;

/** White space and every kind of hyphen, for schemes in which they only group. */
export const GROUPING = /[\s\u2010-\u2015\u2212-]+/g;
/** What groups a long number in print: those, and slashes and dots. */
export const SEPARATORS = /[\s/.\u2010-\u2015\u2212-]+/g;
export const OUTER_SPACE = /^\s+|(?<!\s)\s+$/g;

/**
 * Undoes what scanners, input methods and copying do to any identifier. Spaces and case are left to the scheme,
 * because in some they carry meaning.
 */
export function clean(raw: string): Cleaned {
  if (!NOT_PLAIN.test(raw) && !UNTIDY_START.test(raw) && !raw.endsWith('\n')) return { text: raw };
  const text = raw
    .replace(FULL_WIDTH, (character) => String.fromCharCode(character.charCodeAt(0) - 0xfee0))
    .replace(OTHER_SPACES, ' ');
  const visible = without(without({ text }, INVISIBLE), LINE_ENDS);
  const prefix = AIM_PREFIX.exec(visible.text);
  return prefix ? { ...skip(visible, prefix[0].length), aim: prefix[1], raw } : { ...visible, raw };
}

/** Removes every match of a global `pattern`. */
export function without(input: Cleaned, pattern: RegExp): Cleaned {
  const text = input.text.replace(pattern, '');
  if (text.length === input.text.length) return input;
  // Only a fault needs its position, so the places are worked out when one asks.
  let kept: number[] | undefined;
  return {
    text,
    aim: input.aim,
    origin: (index) => originOf(input, (kept ??= placesOutside(input.text, pattern))[index]),
  };
}

/** The index of each character that `pattern` does not match, and of the end. */
function placesOutside(text: string, pattern: RegExp): number[] {
  const places: number[] = [];
  let next = 0;
  for (const { 0: gap, index } of text.matchAll(pattern)) {
    while (next < index) places.push(next++);
    next += gap.length;
  }
  while (next <= text.length) places.push(next++);
  return places;
}

/** Removes the first `count` characters. */
export function skip(input: Cleaned, count: number): Cleaned {
  if (count === 0) return input;
  return { text: input.text.slice(count), aim: input.aim, origin: (index) => originOf(input, index + count) };
}

/** Removes a caption such as `IMEI:`, given as a pattern anchored at the start, and then the separators. */
export function afterCaption(input: Cleaned, caption: RegExp, separators: RegExp): Cleaned {
  return without(skip(input, caption.exec(input.text)?.[0].length ?? 0), separators);
}

/** Raises a-z only: `toUpperCase` alone would turn ß into SS and a dotless ı into I. */
export function upperCased(input: Cleaned): Cleaned {
  if (!/[a-z]/.test(input.text)) return input;
  return { ...input, text: input.text.replace(/[a-z]+/g, (letters) => letters.toUpperCase()) };
}

export function originOf(input: Cleaned, index: number): number {
  return input.origin?.(Math.min(index, input.text.length)) ?? index;
}

/** Whether the scanner saw FNC1 in first position, which marks GS1 data whatever the text looks like. */
export function isGs1Scan(input: Cleaned): boolean {
  return input.aim !== undefined && /^\](C1|d2|d5|e0|J1|Q3|Q4|z1|z4)$/.test(input.aim);
}
