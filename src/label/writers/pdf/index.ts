import { dotsOf, type BitmapItem, type Drawing, type Item, type SymbolItem, type TextItem } from '../../layout/drawing.js';
import type { Font } from '../../template/fonts.js';
import type { PathStep } from '../../layout/outline.js';
import type { Page } from '../../layout/pages.js';
import { pointIn } from '../../layout/place/area.js';
import { dotSize, MM_PER_POINT, rounded, type Size } from '../../units.js';
import { PdfFile } from './file.js';
import { EmbeddedFont } from './font.js';

const GREYS = { black: '0 g', white: '1 g' };
const numbers = (values: readonly number[], decimals = 4): string =>
  values.map((value) => rounded(value, decimals)).join(' ');

/** The bytes of a PDF, a page at a time, so that a long run is never held whole. */
export async function* writePdf(
  pages: AsyncIterable<Page> | Iterable<Page>,
  title: 'Label' | 'Labels' | 'Alignment',
): AsyncGenerator<Uint8Array> {
  const file = new PdfFile();
  const painter = new Painter(file);
  const [tree, resources] = [file.reserve(), file.reserve()];
  const kids: string[] = [];
  for await (const page of pages) {
    const size = numbers([page.width / MM_PER_POINT, page.height / MM_PER_POINT]);
    const contents = file.stream(painter.page(page));
    kids.push(
      file.object(`<</Type/Page/Parent ${tree}/MediaBox[0 0 ${size}]/Resources ${resources}/Contents ${contents}>>`),
    );
    yield file.take();
  }
  file.object(painter.resources(), resources);
  file.object(`<</Type/Pages/Count ${kids.length}/Kids[${kids.join('\n')}]>>`, tree);
  const preferences = '<</PrintScaling/None/Duplex/Simplex>>';
  file.end(
    file.object(`<</Type/Catalog/Pages ${tree}/ViewerPreferences${preferences}>>`),
    file.object(`<</Title(${title})/Creator(labelproof)>>`),
  );
  yield file.take();
}

/** Turns drawings into page content, in millimetres from the top left, and keeps what the pages share. */
class Painter {
  private readonly fonts = new Map<Font, { name: string; embedded: EmbeddedFont }>();
  private readonly forms = new Map<string, { name: string; reference: string }>();
  private readonly formNames = new WeakMap<Item, string>();

  constructor(private readonly file: PdfFile) {}

  page({ height, labels }: Page): string {
    const scale = 1 / MM_PER_POINT;
    let content = `${numbers([scale, 0, 0, -scale, 0, height * scale], 8)} cm\n`;
    for (const { x, y, drawing } of labels) {
      content += `q 1 0 0 1 ${numbers([x, y])} cm 1 g 0 0 ${numbers([drawing.width, drawing.height])} re f\n`;
      for (const item of drawing.items) content += this.item(item, drawing);
      content += 'Q\n';
    }
    return content;
  }

  resources(): string {
    const fonts = [...this.fonts.values()].map(({ name, embedded }) => `${name} ${embedded.embed(this.file)}`);
    const forms = [...this.forms.values()].map(({ name, reference }) => `${name} ${reference}`);
    return `<</Font<<${fonts.join('')}>>/XObject<<${forms.join('')}>>>>`;
  }

  private item(item: Item, drawing: Drawing): string {
    if (item.kind === 'symbol') return dotOperators(item, drawing.dpi);
    if (item.kind === 'text') return this.text(item);
    // A logo or a mark is stored once, however many labels show it.
    let name = this.formNames.get(item);
    if (!name) {
      const operators =
        item.kind === 'bitmap' ? dotOperators(item, drawing.dpi) : `${GREYS[item.color]} ${pathOperators(item.path)}f`;
      this.formNames.set(item, (name = this.form(operators, drawing)));
    }
    return `${name} Do\n`;
  }

  private form(operators: string, { width, height }: Size): string {
    const entries = `/Type/XObject/Subtype/Form/Resources<<>>/BBox[0 0 ${numbers([width, height])}]`;
    const form = this.forms.get(entries + operators) ?? {
      name: `/X${this.forms.size}`,
      reference: this.file.stream(operators, entries),
    };
    this.forms.set(entries + operators, form);
    return form.name;
  }

  private text({ text, font, size, x, y, rotate, color }: TextItem): string {
    const entry = this.fonts.get(font) ?? { name: `/F${this.fonts.size}`, embedded: new EmbeddedFont(font) };
    this.fonts.set(font, entry);
    const axes = { x: 0, y: 0, width: 0, height: 0, rotate };
    const matrix = `${pointIn(axes, 1, 0).join(' ')} ${pointIn(axes, 0, -1).join(' ')} ${numbers([x, y])}`;
    return `${GREYS[color]} BT ${entry.name} ${rounded(size, 4)} Tf ${matrix} Tm ${entry.embedded.encode(text)} Tj ET\n`;
  }
}

function dotOperators(item: SymbolItem | BitmapItem, dpi: number): string {
  const { x, y, boxes } = dotsOf(item);
  const dot = dotSize(dpi);
  let operators = `q 0 g ${numbers([dot, 0, 0, dot, x * dot, y * dot], 8)} cm\n`;
  for (const box of boxes) operators += `${box.x} ${box.y} ${box.width} ${box.height} re\n`;
  return `${operators}${boxes.length > 0 ? 'f ' : ''}Q\n`;
}

function pathOperators(path: readonly PathStep[]): string {
  let operators = '';
  let [start, pen]: (readonly number[])[] = [[], []];
  for (const { command, points } of path) {
    if (command === 'Q') {
      // PDF has cubic curves only: their control points lie two thirds of the way to the quadratic one.
      const control = (end: readonly number[]): number[] => end.map((value, axis) => (value + 2 * points[axis]) / 3);
      operators += `${numbers([...control(pen), ...control(points.slice(2)), ...points.slice(2)])} c\n`;
    } else operators += `${numbers(points)} ${{ M: 'm', L: 'l', C: 'c', Z: 'h' }[command]}\n`;
    if (command === 'M') start = points;
    pen = command === 'Z' ? start : points.slice(-2);
  }
  return operators;
}
