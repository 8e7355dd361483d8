// Image files to grey pixels in Node. Browser builds take open-image.browser.ts in its place.
import type { GreyImage } from '../../symbologies/image/grey.js';
import { causeOf } from '../platform/file-errors.js';
import { readBytes } from '../platform/read-bytes.js';
import { ImageError } from './errors.js';
import type { ImagePage, ImageSource, Pixels } from './pixels.js';

const MAX_PAGES = 5000;
const MAX_MEGABYTES = 1000;

/** The first page. */
export async function openImage(source: Exclude<ImageSource, Pixels>): Promise<GreyImage> {
  for await (const { image } of openPages(source)) return image;
  throw new ImageError('The document has no pages.');
}

/** One page at a time, so that a long document is never held whole. `dpi` is for drawing a PDF or an SVG. */
export async function* openPages(source: Exclude<ImageSource, Pixels>, dpi?: number): AsyncGenerator<ImagePage> {
  const subject = `Cannot read ${typeof source === 'string' ? source : 'the image'}: it`;
  const bytes = await bytesOf(source);
  if (bytes.length === 0) throw new ImageError(`${subject} is empty.`);
  const checkCount = (pages: number): void => {
    if (pages > MAX_PAGES) throw new ImageError(`${subject} has ${pages} pages, and the limit is ${MAX_PAGES}.`);
  };
  // Readers take a header anywhere in the first kilobyte, but an image's metadata may quote one too.
  if (/^[\t-\r -~\xef\xbb\xbf]*%PDF-/.test(String.fromCharCode(...bytes.subarray(0, 1024)))) {
    yield* (await import('./open-pdf.js')).pdfPages(bytes, subject, checkCount, dpi);
    return;
  }
  const { decodePage } = await import('./decode-image.js');
  const first = await decodePage(bytes, 0, subject, dpi);
  checkCount(first.pages);
  yield first.pages > 1 ? { image: first.image, page: 1 } : { image: first.image };
  for (let index = 1; index < first.pages; index++) {
    yield { image: (await decodePage(bytes, index, `${subject}s page ${index + 1}`)).image, page: index + 1 };
  }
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
