import { checkedNumber } from '../platform/options.js';
import { LabelError } from './errors.js';
import type { Label } from './layout/content.js';
import { Press, type DesignOptions, type PrinterOptions } from './layout/press.js';
import { prove } from './proofing.js';
import { MM_PER_POINT, rounded, snapToDot } from './units.js';
import type { PdfDocument } from './writers/pdf/document.js';
import { Painter } from './writers/pdf/painter.js';

/** The side of the largest page (ISO 32000-1, C.2). */
const MAX_POINTS = 14_400;
const UNMOVED = '1,0,0,-1,0';

/**
 * The options of `drawLabel`.
 * @example const options: DrawOptions = { x: 72, y: 144, template: 'donor' };
 */
export interface DrawOptions extends PrinterOptions, DesignOptions {
  /** Of the label's left edge, in points as everywhere in pdfkit. */
  readonly x: number;
  /** Of its top edge, in points from the top of the page. */
  readonly y: number;
}

const painters = new WeakMap<PdfDocument, Painter>();

/**
 * Draws one label on the current page of your own pdfkit document, and gives its size in points. Await it before you
 * go on. The document's font, colours and text position stay as they were.
 * @throws IdentifierError for an invalid identifier, and LabelError when it does not fit its stock or the page.
 * @example const addTo = (note: Parameters<typeof drawLabel>[0]) => drawLabel(note, donor, { x: 72, y: 144 });
 */
export async function drawLabel(
  doc: { addContent(content: string): unknown },
  label: Label,
  options: DrawOptions,
): Promise<{ width: number; height: number }> {
  const document = doc as PdfDocument;
  if (typeof doc?.addContent !== 'function') throw new TypeError('drawLabel takes a pdfkit document first.');
  const { page } = document;
  if (!page) throw new RangeError('The document has no page yet. Call addPage first.');
  const [left, top] = (['x', 'y'] as const).map((axis) =>
    checkedNumber(axis, options?.[axis], -MAX_POINTS, MAX_POINTS),
  );
  const drawing = await (await Press.open(options, 'labels')).draw(label);
  await prove(drawing, options.proof);
  if (document.page !== page) throw new RangeError('The document has gone on to another page. Await drawLabel first.');

  const [width, height] = [drawing.width / MM_PER_POINT, drawing.height / MM_PER_POINT];
  const isOff = Math.min(left, top, page.width - left - width, page.height - top - height) < -0.01;
  // Under a transformation of the user's own, the page's edges lie elsewhere.
  if (isOff && document._ctm.slice(0, 5).join() === UNMOVED) {
    const sizes = [width, height, page.width, page.height].map((points) => rounded(points, 1));
    throw new LabelError(
      `At ${left}, ${top} a label of ${sizes[0]} x ${sizes[1]} points lies partly off the page of ${sizes[2]} x ${sizes[3]}.`,
    );
  }
  const painter = painters.get(document) ?? new Painter(document);
  painters.set(document, painter);
  const [x, y] = [left, top].map((points) => snapToDot(points * MM_PER_POINT, drawing.dpi));
  painter.paint(page, [{ x, y, drawing }]);
  return { width, height };
}
