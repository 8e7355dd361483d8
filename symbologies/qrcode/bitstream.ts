// Data codewords to text (ISO/IEC 18004, 7.4).
import { decodeCharacters, type Segment } from '../datamatrix/character-sets.js';
import type { Message } from '../reader.js';
import { SHIFT_JIS, unnamedText } from './text.js';

const [TERMINATOR, NUMERIC, ALPHANUMERIC, APPEND, BYTE, FNC1_FIRST, ECI, KANJI, FNC1_SECOND] = [
  0, 1, 2, 3, 4, 5, 7, 8, 9,
];
const CHARACTERS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:';
/** The bits of a mode's count in versions 1-9, 10-26 and 27-40 (table 3). */
const COUNT_BITS: Readonly<Record<number, readonly number[] | undefined>> = {
  [NUMERIC]: [10, 12, 14],
  [ALPHANUMERIC]: [9, 11, 13],
  [BYTE]: [8, 16, 16],
  [KANJI]: [8, 10, 12],
};

class Bits {
  private position = 0;
  /** Whether more was taken than there is, or a value was out of its range. */
  isBroken = false;

  constructor(private readonly words: ArrayLike<number>) {}

  get left(): number {
    return 8 * this.words.length - this.position;
  }

  take(count: number, limit = Infinity): number {
    let value = 0;
    for (const end = this.position + count; this.position < end; this.position++)
      value = 2 * value + ((this.words[this.position >> 3] >> (7 - (this.position & 7))) & 1);
    this.isBroken ||= this.left < 0 || value >= limit;
    return value;
  }
}

const bytesOf = (text: string): number[] => [...text].map((character) => character.charCodeAt(0));

/** `undefined` for a stream that no encoder would write, or one in an unknown character set. */
export function qrMessage(words: ArrayLike<number>, version: number): Message | undefined {
  const bits = new Bits(words);
  const segments: Segment[] = [{ bytes: [] }];
  let modifier = 1;
  for (let mode; bits.left >= 4 && !bits.isBroken && (mode = bits.take(4)) !== TERMINATOR;) {
    const { eci, bytes } = segments[segments.length - 1];
    const countBits = COUNT_BITS[mode]?.[version < 10 ? 0 : version < 27 ? 1 : 2];
    const count = countBits ? bits.take(countBits) : 0;
    if (mode === NUMERIC) bytes.push(...bytesOf(digits(bits, count)));
    else if (mode === ALPHANUMERIC) {
      const text = letters(bits, count);
      // 7.4.8.2: after FNC1, a lone % is the separator.
      bytes.push(...bytesOf(modifier > 1 ? text.replace(/%%?/g, (signs) => (signs === '%' ? '\x1d' : '%')) : text));
    } else if (mode === BYTE) for (let left = count; left > 0 && !bits.isBroken; left--) bytes.push(bits.take(8));
    else if (mode === KANJI) segments.push({ eci: SHIFT_JIS, bytes: kanji(bits, count) }, { eci, bytes: [] });
    else if (mode === ECI) segments.push({ eci: bits.take(bits.take(1) ? (bits.take(1) ? 22 : 14) : 7), bytes: [] });
    else if (mode === APPEND) bits.take(16);
    else if (mode === FNC1_FIRST) modifier = 3;
    else if (mode === FNC1_SECOND) {
      modifier = 5;
      const application = bits.take(8);
      bytes.push(...(application < 100 ? bytesOf(String(application).padStart(2, '0')) : [application - 100]));
    } else return undefined;
  }
  if (bits.isBroken) return undefined;
  const hasKanji = segments.some(({ eci }) => eci === SHIFT_JIS);
  const parts = segments.map(({ eci, bytes }) => {
    if (eci !== undefined) return decodeCharacters([{ eci, bytes }]);
    return (hasKanji && decodeCharacters([{ eci: SHIFT_JIS, bytes }])) || unnamedText(bytes);
  });
  const text = parts.join('');
  return parts.includes(undefined) || text === '' ? undefined : { text, aim: `]Q${modifier}` };
}

function digits(bits: Bits, count: number): string {
  let text = '';
  for (let left = count; left > 0 && !bits.isBroken; left -= 3) {
    const length = Math.min(3, left);
    text += String(bits.take(3 * length + 1, 10 ** length)).padStart(length, '0');
  }
  return text;
}

function letters(bits: Bits, count: number): string {
  let text = '';
  for (let left = count; left > 0 && !bits.isBroken; left -= 2) {
    const value = left > 1 ? bits.take(11, 45 * 45) : bits.take(6, 45);
    text += (left > 1 ? CHARACTERS.charAt(Math.floor(value / 45)) : '') + CHARACTERS[value % 45];
  }
  return text;
}

function kanji(bits: Bits, count: number): number[] {
  const bytes: number[] = [];
  for (let left = count; left > 0 && !bits.isBroken; left--) {
    const value = bits.take(13);
    const packed = (Math.floor(value / 0xc0) << 8) + (value % 0xc0);
    const code = packed + (packed < 0x1f00 ? 0x8140 : 0xc140);
    bytes.push(code >> 8, code & 255);
  }
  return bytes;
}
