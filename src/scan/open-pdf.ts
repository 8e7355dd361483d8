// The one adapter round PDFium. It is loaded only for a PDF, and runs no script that the file holds.
import { PDFiumLibrary } from '@hyzyla/pdfium';
import { causeOf } from '../platform/file-errors.js';
import { once } from '../platform/once.js';
import { ImageError } from './errors.js';
import { drawnSize, type Pages } from './pixels.js';

const loadLibrary = once(() => PDFiumLibrary.init());

export async function pdfPages(bytes: Uint8Array, subject: string, dpi?: number): Promise<Pages> {
  const document = await (await loadLibrary()).loadDocument(bytes).catch((error: unknown) => {
    const cause = /password/i.test(causeOf(error)) ? 'has a password' : 'is a damaged PDF, or cut short';
    throw new ImageError(`${subject} ${cause}.`, { cause: error });
  });
  return {
    count: document.getPageCount(),
    isNumbered: true,
    async draw(index) {
      const page = document.getPage(index);
      const { originalWidth, originalHeight } = page.getOriginalSize();
      const name = `${subject}s page ${index + 1}`;
      // The wrapper gives a page that PDFium could not load as one of no size, which would pass for a blank one.
      if (!(originalWidth > 0 && originalHeight > 0)) throw new ImageError(`${name} is damaged.`);
      const { width, height } = drawnSize(originalWidth, originalHeight, name, dpi);
      const { data } = await page.render({
        width,
        height,
        colorSpace: 'Gray',
        render: 'bitmap',
        renderFormFields: true,
      });
      return { data, width, height };
    },
    close: () => document.destroy(),
  };
}
