import type { BitmapItem, Drawing, Item, ShapeItem, TextItem } from '../../layout/drawing.js';
import type { PlacedLabel } from '../../layout/pages.js';
import { pointIn } from '../../layout/place/area.js';
import type { Font } from '../../template/fonts.js';
import type { PlacedGlyph } from '../../template/shaping.js';
import { dotSize, MM_PER_POINT } from '../../units.js';
import type { Page, Reference, PdfDocument } from './document.js';
import { DocumentFont } from './font.js';
import { colorOperator, dotOperators, numbers, pathOperators } from './operators.js';

const ascii = new TextEncoder();

interface Form {
  readonly name: string;
  readonly reference: Reference;
}

/** Draws labels on the pages of one pdfkit document, and keeps what they share. */
export class Painter {
  readonly #fonts = new Map<Font, DocumentFont>();
  readonly #forms = new Map<string, Form>();
  readonly #formByItem = new WeakMap<Item, Form>();
  readonly #pictures = new WeakMap<Uint8Array, Form>();
  #pictureCount = 0;

  constructor(private readonly document: PdfDocument) {}

  /** On the current page, in millimetres from its top left. It leaves the graphics state as it was. */
  paint(page: Page, labels: readonly PlacedLabel[]): void {
    let content = `q ${numbers([1 / MM_PER_POINT, 0, 0, 1 / MM_PER_POINT, 0, 0], 8)} cm\n`;
    for (const { x, y, drawing } of labels) {
      content += `q 1 0 0 1 ${numbers([x, y])} cm 1 g 0 0 ${numbers([drawing.width, drawing.height])} re f\n`;
      for (const item of drawing.items) content += this.#item(item, drawing, page);
      content += 'Q\n';
    }
    this.document.addContent(ascii.encode(`${content}Q\n`));
  }

  #item(item: Item, drawing: Drawing, page: Page): string {
    if (item.kind === 'symbol') return dotOperators(item, drawing.dpi);
    if (item.kind === 'text') return this.#text(item, page);
    if (item.kind === 'bitmap' && item.rgb) return this.#picture(item, item.rgb, drawing.dpi, page);
    const { name, reference } = this.#formByItem.get(item) ?? this.#form(item, drawing);
    page.xobjects[name] = reference;
    return `/${name} Do\n`;
  }

  #picture({ x, y, dots: { columns, rows } }: BitmapItem, rgb: Uint8Array, dpi: number, page: Page): string {
    let form = this.#pictures.get(rgb);
    if (!form) {
      const format = { Width: columns, Height: rows, ColorSpace: 'DeviceRGB', BitsPerComponent: 8 };
      const reference = this.document.ref({ Type: 'XObject', Subtype: 'Image', ...format, Mask: Array(6).fill(255) });
      reference.end(rgb);
      this.#pictures.set(rgb, (form = { name: `LabelPicture${this.#pictureCount++}`, reference }));
    }
    page.xobjects[form.name] = form.reference;
    const matrix = [columns, 0, 0, -rows, x, y + rows].map((dots) => dots * dotSize(dpi));
    return `q ${numbers(matrix)} cm /${form.name} Do Q\n`;
  }

  /** A logo or a mark is stored once, however many labels show it. */
  #form(item: BitmapItem | ShapeItem, { width, height, dpi }: Drawing): Form {
    const operators =
      item.kind === 'bitmap'
        ? dotOperators(item, dpi)
        : `${colorOperator(item.color)} ${pathOperators(item.path)}${item.isEvenOdd ? 'f*' : 'f'}`;
    const key = `${width} ${height} ${operators}`;
    let form = this.#forms.get(key);
    if (!form) {
      const reference = this.document.ref({
        Type: 'XObject',
        Subtype: 'Form',
        Resources: {},
        BBox: [0, 0, width, height],
      });
      reference.end(ascii.encode(operators));
      this.#forms.set(key, (form = { name: `Label${this.#forms.size}`, reference }));
    }
    this.#formByItem.set(item, form);
    return form;
  }

  #text(item: TextItem, page: Page): string {
    const { text, font, size, x, y, rotate, color, glyphs } = item;
    let embedded = this.#fonts.get(font);
    if (!embedded) this.#fonts.set(font, (embedded = new DocumentFont(this.document, font, this.#fonts.size + 1)));
    const axes = { x: 0, y: 0, width: 0, height: 0, rotate };
    const matrix = `${pointIn(axes, 1, 0).join(' ')} ${pointIn(axes, 0, -1).join(' ')} ${numbers([x, y])}`;
    const shown = glyphs ? shapedText(glyphs, embedded, size / font.face.unitsPerEm) : `${embedded.encode(text)} Tj`;
    return `${colorOperator(color)} BT /${embedded.nameOn(page)} ${numbers([size])} Tf ${matrix} Tm ${shown} ET\n`;
  }
}

/** Where one glyph serves several letters, ActualText (ISO 32000-1, 14.9.4) tells which it is. */
function shapedText(glyphs: readonly PlacedGlyph[], font: DocumentFont, scale: number): string {
  let pen = { x: 0, y: 0 };
  const operators = glyphs.map(({ id, x, y, text }) => {
    const entry = font.entryOf(id, text);
    const show = `${numbers([(x - pen.x) * scale, (y - pen.y) * scale])} Td <${entry.code}> Tj`;
    pen = { x, y };
    if (entry.text === text) return show;
    const units = text.split('').map((unit) => unit.charCodeAt(0).toString(16).padStart(4, '0'));
    return `/Span << /ActualText <feff${units.join('')}> >> BDC ${show} EMC`;
  });
  return operators.join('\n');
}
