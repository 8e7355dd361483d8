// pdfkit writes the file and embeds the fonts. The painter gives it the content of each page.
import PDFDocument from 'pdfkit';
import { concatBytes } from '../../../platform/bytes.js';
import { pagesOf } from '../../layout/pages.js';
import { MM_PER_POINT } from '../../units.js';
import type { Writer } from '../writer.js';
import type { PdfDocument } from './document.js';
import { Painter } from './painter.js';

export const pdfWriter: Writer = async function* (drawings, run) {
  const { document, take } = newDocument(run.title);
  const painter = new Painter(document);
  for await (const { width, height, labels } of pagesOf(drawings, run.press ?? { offset: { x: 0, y: 0 } }, run)) {
    const page = document.addPage({ size: [pageLength(width), pageLength(height)], margin: 0 }).page!;
    painter.paint(page, labels);
    document.flushPages();
    // pdfkit holds every page's dictionary to the end, though it needs only the number. A roll has a page for each label.
    page.dictionary.data = {};
    run.onChunk?.(labels.length);
    yield take();
  }
  document.end();
  yield take();
};

/** In points, rounded up. PDFium fits a page to its pixels, and adds a dot to a rule that comes out a hair too wide. */
const pageLength = (millimetres: number): number => Math.ceil((millimetres / MM_PER_POINT) * 1e4 - 1e-6) / 1e4;

/** `take` gives what has been written since it was last called. */
function newDocument(title: string): { document: PdfDocument; take: () => Uint8Array } {
  const written: Uint8Array[] = [];
  // The same labels give the same bytes, so that two runs can be compared. So the file has no date, in XMP or elsewhere.
  class Document extends (PDFDocument as unknown as new (options: object) => PdfDocument) {
    override push(chunk: Uint8Array | null): boolean {
      return chunk === null || written.push(chunk) > 0;
    }
    override endMetadata(): void {}
  }
  const info = { Title: title, Creator: 'labelproof', CreationDate: new Date(0) };
  const document = new Document({ autoFirstPage: false, font: null, pdfVersion: '1.6', info });
  delete document.info.CreationDate;
  document._root.data.ViewerPreferences = document.ref({ PrintScaling: 'None', Duplex: 'Simplex' });
  return { document, take: () => concatBytes(written.splice(0)) };
}
