// Image files to grey pixels in Node. Browser builds take open-image.browser.ts in its place.
import type { GreyImage } from '../../symbologies/image/grey.js';
import { causeOf } from '../platform/file-errors.js';
import { headOf, readBytes } from '../platform/read-bytes.js';
import { ImageError } from './errors.js';
import type { ImageSource, Pages, Pixels } from './pixels.js';

const MAX_PAGES = 5000;
const MAX_MEGABYTES = 1000;

/** The first page. */
export async function openImage(source: Exclude<ImageSource, Pixels>, dpi?: number): Promise<GreyImage> {
  const pages = await openPages(source, dpi);
  try {
    if (pages.count === 0) throw new ImageError('The document has no pages.');
    return await pages.draw(0);
  } finally {
    pages.close?.();
  }
}

/** `dpi` is for drawing a PDF or an SVG. */
export async function openPages(source: Exclude<ImageSource, Pixels>, dpi?: number): Promise<Pages> {
  const subject = `Cannot read ${typeof source === 'string' ? source : 'the image'}: it`;
  const bytes = await bytesOf(source);
  if (bytes.length === 0) throw new ImageError(`${subject} is empty.`);
  // Readers take a header anywhere in the first kilobyte, but an image's metadata may quote one too.
  const pages = /^[\t-\r -~\xef\xbb\xbf]*%PDF-/.test(headOf(bytes, 1024))
    ? await (await import('./open-pdf.js')).pdfPages(bytes, subject, dpi)
    : await (await import('./decode-image.js')).imagePages(bytes, subject, dpi);
  if (pages.count <= MAX_PAGES) return { ...pages, bytes };
  pages.close?.();
  throw new ImageError(`${subject} has ${pages.count} pages, and the limit is ${MAX_PAGES}.`);
}

async function bytesOf(source: Exclude<ImageSource, Pixels>): Promise<Uint8Array> {
  if (source instanceof Uint8Array) return source;
  if (source instanceof ArrayBuffer) return new Uint8Array(source);
  if (source instanceof Blob) return new Uint8Array(await source.arrayBuffer());
  if (typeof source !== 'string') {
    throw new TypeError('scan takes a path, the bytes of an image file, a Blob or { data, width, height }.');
  }
  return readBytes(source, MAX_MEGABYTES).catch((error: unknown) => {
    throw new ImageError(`Cannot read ${source.slice(0, 260)}: ${causeOf(error)}.`, { cause: error });
  });
}
