import type { Bidi } from 'bidi-js';
import { once } from '../../platform/once.js';
import { quoted } from '../../scheme/report.js';
import { LabelError } from '../errors.js';
import type { Font } from './fonts.js';
import { checkShapeable, directionsOf, needsShaping, RIGHT_TO_LEFT, shaped, SHAPED } from './shaping.js';
import type { PlacedGlyph } from './shaping.js';

/** A stretch of a line in one font and direction. */
export interface TextRun {
  readonly text: string;
  readonly font: Font;
  /** In ems. */
  readonly width: number;
  /** Without them, each character is one glyph, from left to right. */
  readonly glyphs?: readonly PlacedGlyph[];
}

interface Stretch {
  text: string;
  readonly start: number;
  readonly font: Font;
  readonly level: number;
  /** The script that it is shaped as, if it is. */
  readonly script?: string;
}

/** A character with its marks and joiners. */
export const CLUSTERS = /[^](?:\p{M}|\u200c|\u200d)*/gu;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
const MAX_REMEMBERED = 2000;

let bidi: Bidi | undefined;

/** No built-in font has a right-to-left letter, so only a template with fonts of its own needs this. */
export const loadBidi = once(async (): Promise<void> => {
  const { default: create } = await import('bidi-js');
  bidi = (create as unknown as () => Bidi)();
});

/** A font, and those that stand in for the characters that it lacks. */
export class Typeface {
  /** Fitting measures each word many times. */
  readonly #runs = new Map<string, TextRun[]>();

  constructor(
    readonly font: Font,
    private readonly fallbacks: readonly Font[],
  ) {}

  /** In ems. */
  widthOf(text: string): number {
    if (this.#isPlain(text)) return this.font.widthOf(text);
    return this.runsOf(text, text).reduce((sum, { width }) => sum + width, 0);
  }

  /**
   * From left to right. The first letter of the paragraph gives the direction of its lines.
   * @throws LabelError for a character that no font has.
   */
  runsOf(line: string, paragraph: string): TextRun[] {
    if (this.#isPlain(line)) return [{ text: line, font: this.font, width: this.font.widthOf(line) }];
    const key = `${line}\n${paragraph}`;
    if (this.#runs.size > MAX_REMEMBERED) this.#runs.clear();
    if (!this.#runs.has(key)) this.#runs.set(key, this.#stretchesOf(line, paragraph).map(runOf));
    return this.#runs.get(key)!;
  }

  #isPlain(text: string): boolean {
    return !needsShaping(text) && (this.fallbacks.length === 0 || this.font.has(text));
  }

  #stretchesOf(line: string, paragraph: string): Stretch[] {
    checkShapeable(line);
    const directions = bidi && RIGHT_TO_LEFT.test(line) ? directionsOf(bidi, line, paragraph) : undefined;
    const stretches: Stretch[] = [];
    for (const { 0: cluster, index: start } of line.matchAll(CLUSTERS)) {
      const level = directions?.levels[start] ?? 0;
      const text = (level % 2 === 1 && bidi?.getMirroredCharacter(cluster)) || cluster;
      const last = stretches.at(-1);
      const script = scriptOf(text);
      const visible = text.replace(INVISIBLE, '');
      if (visible === '' && !last?.script) continue;
      // The letters of a word can join only within one font.
      const isAlike = last?.level === level && (last.script === script || visible === '');
      const font = isAlike && script && last.font.has(visible) ? last.font : this.#fontFor(visible, line);
      if (isAlike && last.font === font && script !== 'marked') last.text += script ? text : visible;
      else if (visible !== '') stretches.push({ text: script ? text : visible, start, font, level, script });
    }
    if (!directions) return stretches;
    const places = new Map(directions.order.map((unit, place) => [unit, place]));
    return stretches.sort((a, b) => places.get(a.start)! - places.get(b.start)!);
  }

  #fontFor(cluster: string, line: string): Font {
    const fonts = [...new Set([this.font, ...this.fallbacks])];
    const font = fonts.find((candidate) => candidate.has(cluster));
    for (const character of cluster) if (font || fonts.length === 1) (font ?? this.font).glyph(character, line);
    if (font) return font;
    const missing = [...cluster].find((character) => !fonts.some((each) => each.has(character))) ?? cluster;
    const names = fonts.map(({ name }) => name).join(', ');
    throw new LabelError(`None of the fonts ${names} has ${quoted(missing)}, in "${line.slice(0, 60)}".`);
  }
}

/** Digits are never shaped, and any other letter with marks is shaped alone, so that no ligature can take them in. */
function scriptOf(cluster: string): string | undefined {
  if (!SHAPED.test(cluster) || /^\p{Nd}$/u.test(cluster)) return undefined;
  if (!RIGHT_TO_LEFT.test(cluster[0])) return 'marked';
  return /^\p{sc=Hebr}/u.test(cluster) ? 'hebrew' : 'arabic';
}

function runOf({ text, font, level, script }: Stretch): TextRun {
  if (script) {
    const { glyphs, width } = shaped(font, text, level % 2 === 1);
    return { text, font, glyphs, width: width / font.face.unitsPerEm };
  }
  const shown = level % 2 === 1 ? [...text].reverse().join('') : text;
  return { text: shown, font, width: font.widthOf(shown) };
}
