// Joining, the places of marks, and the order of right-to-left text (Unicode Standard Annex 9).
import type { Bidi } from 'bidi-js';
import { quoted } from '../../scheme/report.js';
import { LabelError } from '../errors.js';
import type { Font } from './fonts.js';

/** Its lengths are in the units of its font. */
export interface PlacedGlyph {
  readonly id: number;
  readonly x: number;
  readonly y: number;
  /** The characters that it shows, from left to right. A letter's second glyph has none. */
  readonly text: string;
}

/** The Hebrew and Arabic blocks, their presentation forms, and the marks of direction that count as such letters. */
export const RIGHT_TO_LEFT = /[\u0590-\u06ff\u0750-\u077f\u0870-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u200f]/u;
/** What is set with its neighbours in mind. All else keeps one glyph a character. */
export const SHAPED = new RegExp(`\\p{M}|${RIGHT_TO_LEFT.source}`, 'u');

/** Scripts whose joining or reordering we do not check against another shaper: Syriac, Indic, Thai and the like. */
const UNSUPPORTED =
  /[\u0900-\u109f\u0700-\u074f\u0780-\u086f\u1780-\u18af\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]|[^\P{M}\p{sc=Zinh}\p{sc=Arab}\p{sc=Hebr}\p{sc=Cyrl}]/u;
/** They could turn the characters of an identifier round. */
const OVERRIDES = /[\u202a-\u202e\u2066-\u2069]/u;

/**
 * Digits and Latin letters with the ASCII between and beside them. Left to the annex, the groups of `9991 0120` or of
 * `2035-12-31` would change places after an Arabic word.
 */
const CODE =
  /(?:[+=&*][!-'*-/:-@]{0,2})?(?:\([ -'*-~]*\)|[\dA-Za-z])(?:[ -'*-/:-@[-`{-~]*(?:\([ -'*-~]*\)|[\dA-Za-z]))*[$%*+./<-]*/g;

/** Only what a script needs is left on. */
const FEATURES = { liga: false, clig: false, dlig: false, frac: false, numr: false, dnom: false };

/** @throws LabelError for a character that we cannot set in its right form and place. */
export function checkShapeable(line: string): void {
  const place = (character: string): string => `${quoted(character)}, in "${line.slice(0, 60)}"`;
  const [letter] = UNSUPPORTED.exec(line) ?? [];
  if (letter) throw new LabelError(`Only Arabic and Hebrew are shaped, so ${place(letter)} would print wrongly.`);
  const [override] = OVERRIDES.exec(line) ?? [];
  if (override) throw new LabelError(`The hidden character ${place(override)} would reorder the text. Take it out.`);
}

export const needsShaping = (line: string): boolean =>
  /[^ -~]/.test(line) && (SHAPED.test(line) || UNSUPPORTED.test(line));

/** The level of each UTF-16 unit, which is odd where text runs from right to left, and each one's place in the line. */
export function directionsOf(
  bidi: Bidi,
  line: string,
  paragraph: string,
): { levels: Uint8Array; order: readonly number[] } {
  const [first = ''] = /[\p{L}\u200e\u200f]/u.exec(paragraph) ?? [];
  const standIn = line.replace(CODE, (code) => (/\d/.test(code) ? 'a'.repeat(code.length) : code));
  const embedding = bidi.getEmbeddingLevels(standIn, RIGHT_TO_LEFT.test(first) ? 'rtl' : 'ltr');
  return { levels: embedding.levels, order: bidi.getReorderedIndices(standIn, embedding) };
}

/** The glyphs of `text` from left to right, and their width in the font's units. */
export function shaped(font: Font, text: string, isReversed: boolean): { glyphs: PlacedGlyph[]; width: number } {
  const damaged = (cause?: unknown): LabelError =>
    new LabelError(`The font ${font.name} cannot shape "${text.slice(0, 60)}".`, { cause });
  const glyphs: PlacedGlyph[] = [];
  let width = 0;
  try {
    const run = font.face.layout(text, { ...FEATURES }, null, null, isReversed ? 'rtl' : 'ltr');
    for (const [index, { id, codePoints, path }] of run.glyphs.entries()) {
      const { xAdvance, xOffset, yOffset } = run.positions[index];
      const numbers = [xAdvance, xOffset, yOffset, ...path.commands.flatMap(({ args }) => args)];
      if (id === 0 || !numbers.every(Number.isFinite)) throw new Error('A glyph is missing or damaged.');
      const shown = String.fromCodePoint(...(isReversed ? codePoints.toReversed() : codePoints));
      const isHidden = path.commands.length === 0 && xAdvance === 0;
      if (!isHidden) glyphs.push({ id, x: width + xOffset, y: yOffset, text: shown });
      width += xAdvance;
    }
  } catch (error) {
    throw damaged(error);
  }
  // A font with no rules for joining would print each letter as it stands alone.
  if (/(?=\p{L})[\u0620-\u06ff]\p{M}*\p{sc=Arab}/u.test(text) && !font.joinsArabic) throw damaged();
  return { glyphs, width };
}
