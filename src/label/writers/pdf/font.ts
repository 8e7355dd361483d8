import type { Glyph } from 'fontkit';
import type { Font } from '../../template/fonts.js';
import type { EmbeddedFont, Page, PdfDocument } from './document.js';

/** A font in one document. pdfkit subsets and embeds it, but we place the glyphs, as the layout measured them. */
export class DocumentFont {
  readonly #embedded: EmbeddedFont;
  readonly #codes = new Map<string, string>();
  /** By glyph: its code, and the text that the file's table gives for that. */
  readonly #entries = new Map<number, { code: string; text: string }>();
  /** What pdfkit gets when it asks the font for a layout. */
  #next?: Pick<Glyph, 'id' | 'advanceWidth' | 'codePoints'>;

  /** @param number Tells it from the other fonts of the document, which pdfkit would merge by their names. */
  constructor(
    document: PdfDocument,
    private readonly font: Font,
    number: number,
  ) {
    const own: Record<string | symbol, unknown> = {
      postscriptName: `${font.postscriptName.replace(/[^\w-]/g, '')}-L${number}`,
      layout: () => ({ glyphs: [this.#next], positions: [] }),
    };
    const face = new Proxy(font.face, {
      get(target, key) {
        const member: unknown = Object.hasOwn(own, key) ? own[key] : Reflect.get(target, key);
        return typeof member === 'function' ? member.bind(target) : member;
      },
    });
    // The document may be the user's, whose own font must stay selected.
    const { _font, _fontSource, _fontFamily } = document;
    this.#embedded = document.font(face)._font!;
    Object.assign(document, { _font, _fontSource, _fontFamily });
  }

  /** Its name among the resources of the page. */
  nameOn(page: Page): string {
    page.fonts[this.#embedded.id] ??= this.#embedded.ref();
    return this.#embedded.id;
  }

  /** A hexadecimal string, in which no character of the text can be taken for an operator. */
  encode(text: string): string {
    let encoded = '';
    for (const character of text) {
      let code = this.#codes.get(character);
      if (!code) this.#codes.set(character, (code = this.entryOf(this.font.glyph(character, text).id, character).code));
      encoded += code;
    }
    return `<${encoded}>`;
  }

  /** A glyph's searchable text is that of its first use. */
  entryOf(id: number, text: string): { code: string; text: string } {
    if (!this.#entries.has(id)) {
      const codePoints = Array.from(text, (character) => character.codePointAt(0)!);
      this.#next = { id, advanceWidth: this.font.face.getGlyph(id).advanceWidth, codePoints };
      this.#entries.set(id, { code: this.#embedded.encode(text, [])[0][0], text });
    }
    return this.#entries.get(id)!;
  }
}
