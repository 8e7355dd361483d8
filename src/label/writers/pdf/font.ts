import type { Glyph } from 'fontkit';
import type { Font } from '../../template/fonts.js';
import type { EmbeddedFont, Page, PdfDocument } from './document.js';

/** A font in one document. pdfkit subsets and embeds it, but we place the glyphs, as the layout measured them. */
export class DocumentFont {
  readonly #embedded: EmbeddedFont;
  readonly #codes = new Map<string, string>();

  /** @param number Tells it from the other fonts of the document, which pdfkit would merge by their names. */
  constructor(document: PdfDocument, font: Font, number: number) {
    const own: Record<string | symbol, unknown> = {
      postscriptName: `${font.postscriptName.replace(/[^\w-]/g, '')}-L${number}`,
      layout: (character: string) => ({ glyphs: [glyphOf(font, character)], positions: [] }),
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
      if (!code) this.#codes.set(character, (code = this.#embedded.encode(character, [])[0][0]));
      encoded += code;
    }
    return `<${encoded}>`;
  }
}

/** fontkit keeps with a glyph whichever character first asked for it, and the PDF's searchable text comes from that. */
function glyphOf(font: Font, character: string): Pick<Glyph, 'id' | 'advanceWidth' | 'codePoints'> {
  const { id, advanceWidth } = font.glyph(character, character);
  return { id, advanceWidth, codePoints: [character.codePointAt(0) ?? 0] };
}
