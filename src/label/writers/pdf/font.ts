import { createHash } from 'node:crypto';
import type { Subset } from 'fontkit';
import type { Font } from '../../template/fonts.js';
import type { PdfFile } from './file.js';

/** The most that one block of a CMap may hold. */
const MAPPINGS_PER_BLOCK = 100;

const hex = (code: number): string => code.toString(16).padStart(4, '0');

/** The glyphs of a font that a document uses, as a composite font (ISO 32000-1, 9.7) whose text can be searched. */
export class EmbeddedFont {
  private readonly subset: Subset;
  private readonly codes = new Map<string, string>();

  constructor(private readonly font: Font) {
    this.subset = font.face.createSubset();
  }

  /** A hexadecimal string, in which no character of the text can be taken for an operator. */
  encode(text: string): string {
    let encoded = '';
    for (const character of text) {
      let code = this.codes.get(character);
      if (!code) this.codes.set(character, (code = hex(this.subset.includeGlyph(this.font.glyph(character, text)))));
      encoded += code;
    }
    return `<${encoded}>`;
  }

  /** Writes the font, and gives the reference to it. */
  embed(file: PdfFile): string {
    const { face, capHeight } = this.font;
    const thousandths = (units: number): number => Math.round((units * 1e6) / face.unitsPerEm) / 1000;
    const program = this.subset.encode();
    // CFF data begins with its major version, 1; a TrueType file never does.
    const isCff = program[0] === 1;
    const digest = createHash('sha256').update(program).digest().subarray(0, 6);
    const tag = String.fromCharCode(...digest.map((byte) => 65 + (byte % 26)));
    const name = `/${tag}+${this.font.postscriptName.replace(/[^\w-]/g, '')}`;
    const fontFile = isCff
      ? `/FontFile3 ${file.stream(program, '/Subtype/CIDFontType0C')}`
      : `/FontFile2 ${file.stream(program, `/Length1 ${program.length}`)}`;
    const { minX, minY, maxX, maxY } = face.bbox;
    const descriptor = file.object(
      `<</Type/FontDescriptor/FontName${name}/Flags 4/FontBBox[${[minX, minY, maxX, maxY].map(thousandths).join(' ')}]` +
        `/ItalicAngle 0/Ascent ${thousandths(face.ascent)}/Descent ${thousandths(face.descent)}` +
        `/CapHeight ${Math.round(capHeight * 1000)}/StemV 0${fontFile}>>`,
    );
    const characters = new Map([...this.codes].map(([character, code]) => [code, character]));
    const widths = [...characters].map(
      ([code, character]) => `${parseInt(code, 16)}[${thousandths(this.font.glyph(character, '').advanceWidth)}]`,
    );
    const glyphs = file.object(
      `<</Type/Font/Subtype${isCff ? '/CIDFontType0' : '/CIDFontType2/CIDToGIDMap/Identity'}/BaseFont${name}` +
        '/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>' +
        `/FontDescriptor ${descriptor}/W[${widths.join('\n')}]>>`,
    );
    return file.object(
      `<</Type/Font/Subtype/Type0/BaseFont${name}/Encoding/Identity-H/DescendantFonts[${glyphs}]` +
        `/ToUnicode ${file.stream(unicodeMap(characters))}>>`,
    );
  }
}

/** ISO 32000-1, 9.10.3. */
function unicodeMap(characters: ReadonlyMap<string, string>): string {
  const mappings = [...characters].map(
    ([code, character]) => `<${code}> <${Buffer.from(character, 'utf16le').swap16().toString('hex')}>`,
  );
  const lines = [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
    '/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def',
    '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
    '1 begincodespacerange <0000> <ffff> endcodespacerange',
  ];
  while (mappings.length > 0) {
    const block = mappings.splice(0, MAPPINGS_PER_BLOCK);
    lines.push(`${block.length} beginbfchar`, ...block, 'endbfchar');
  }
  return [...lines, 'endcmap CMapName currentdict /CMap defineresource pop end end'].join('\n');
}
