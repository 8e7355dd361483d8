import { create, type Font as Face, type Glyph } from 'fontkit';
import { loadFontFile, type FontFile } from '../../platform/assets.js';
import { once } from '../../platform/once.js';
import { quoted } from '../../scheme/report.js';
import { LabelError } from '../errors.js';

/** A font, set one glyph a character: a ligature of `++` or `<<` would hide what an identifier holds. */
export class Font {
  readonly face: Face;
  /** The height of a capital, in ems. */
  readonly capHeight: number;
  readonly postscriptName: string;
  private readonly glyphs = new Map<string, Glyph>();
  private joins?: boolean;

  constructor(
    readonly name: string,
    bytes: Uint8Array,
    isBuiltIn = false,
  ) {
    const signature = String.fromCharCode(...bytes.subarray(0, 4));
    if (!['\0\x01\0\0', 'true', 'OTTO'].includes(signature)) throw new Error('it is not a TrueType or OpenType font');
    try {
      this.face = create(bytes as Parameters<typeof create>[0]) as Face;
      const capital = this.face.glyphForCodePoint(0x48);
      this.capHeight = (this.face.capHeight || capital.bbox.maxY) / this.face.unitsPerEm;
      // Tables are read on first use, and a damaged one must not wait until the middle of a run.
      this.postscriptName = String(this.face.postscriptName ?? name);
      const metrics = [
        this.capHeight,
        this.face.bbox.width,
        this.face.ascent,
        this.face.descent,
        this.face.italicAngle,
      ];
      if (!metrics.every(Number.isFinite)) throw new Error('Its metrics are no numbers.');
      if (isBuiltIn) return;
      const subset = this.face.createSubset();
      subset.includeGlyph(capital);
      subset.encode();
    } catch (error) {
      throw new Error('the font is damaged, or cannot be embedded', { cause: error });
    }
  }

  has(text: string): boolean {
    for (const character of text) {
      if (!this.glyphs.has(character) && this.soundGlyph(character)?.id === 0) return false;
    }
    return true;
  }

  /** Whether its beh has another form before a second one. */
  get joinsArabic(): boolean {
    const idsOf = (text: string): string =>
      this.face
        .layout(text)
        .glyphs.map(({ id }) => id)
        .join();
    return (this.joins ??= idsOf('\u0628\u0628') !== [idsOf('\u0628'), idsOf('\u0628')].join());
  }

  /** @throws LabelError for a character of `text` that would print as a box. */
  glyph(character: string, text: string): Glyph {
    let glyph = this.glyphs.get(character);
    if (glyph) return glyph;
    const place = `${quoted(character)}, in "${text.slice(0, 60)}"`;
    glyph = this.soundGlyph(character);
    if (!glyph) throw new LabelError(`The font ${this.name} is damaged at ${place}.`);
    if (glyph.id === 0) throw new LabelError(`The font ${this.name} has no ${place}. A template can add a font.`);
    this.glyphs.set(character, glyph);
    return glyph;
  }

  /** fontkit reads a glyph only when it is drawn. A damaged one may throw then, or have no shape. */
  private soundGlyph(character: string): Glyph | undefined {
    try {
      const glyph = this.face.glyphForCodePoint(character.codePointAt(0) ?? 0);
      const { commands } = glyph.path;
      const hasShape =
        commands.length > 0 || glyph.id === 0 || /[\s\p{Default_Ignorable_Code_Point}\p{Cc}]/u.test(character);
      const numbers = [glyph.advanceWidth, ...commands.flatMap(({ args }) => args)];
      return hasShape && numbers.every(Number.isFinite) ? glyph : undefined;
    } catch {
      return undefined;
    }
  }

  /** In ems. */
  widthOf(text: string): number {
    let width = 0;
    for (const character of text) width += this.glyph(character, text).advanceWidth;
    return width / this.face.unitsPerEm;
  }
}

function builtIn(name: string, file: FontFile): () => Promise<Font> {
  return once(async () => new Font(name, await loadFontFile(file), true));
}

// All tell 0 from O and 1 from I, as ICCBBA ST-015, 5.3 requires.
const FONTS = {
  mono: builtIn('mono', 'JetBrainsMono-Regular.ttf'),
  'mono-bold': builtIn('mono-bold', 'JetBrainsMono-Bold.ttf'),
  sans: builtIn('sans', 'LabelSans-Regular.ttf'),
  'sans-bold': builtIn('sans-bold', 'LabelSans-Bold.ttf'),
  'ocr-b': builtIn('ocr-b', 'OCRB.otf'),
};

export type FontName = keyof typeof FONTS;
export const FONT_NAMES = Object.keys(FONTS) as FontName[];

export function loadFont(name: FontName): Promise<Font> {
  return FONTS[name]();
}
