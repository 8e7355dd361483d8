import { checkedNumber } from '../platform/options.js';
import { spellingCheck } from '../platform/option-names.js';
import type { Scheme } from '../scheme/scheme.js';
import { namedSchemes } from '../verify/detect.js';
import { readOf, type Read, type ReadOptions } from './examine.js';
import { openPages } from './open-image.js';
import { isPixels, type ImageSource, type Pixels } from './pixels.js';
import { sightingsIn } from './sightings.js';

/**
 * The options of `scan`.
 * @example const options: ScanOptions = { symbologies: ['datamatrix'], schemes: ['grid'], dpi: 600 };
 */
export interface ScanOptions<Own extends Scheme = never> extends ReadOptions<Own> {
  /** The resolution at which a PDF or SVG is drawn, 72-1200. Default: 300, or 600 for a page the size of a label. */
  readonly dpi?: number;
  /** Stops between pages, and throws the signal's reason. */
  readonly signal?: AbortSignal;
}

const checkSpelling = spellingCheck<ScanOptions<Scheme>>('symbologies', 'effort', 'dpi', 'signal');

/**
 * Reads every symbol in an image, or on every page of a PDF or TIFF, and verifies what it holds. Nothing found is `[]`.
 * @throws ImageError when the file cannot be opened.
 * @example
 * for (const { text, verdict } of await scan('label.png')) console.log(text, verdict?.valid);
 */
export function scan(image: ImageSource, options?: ScanOptions): Promise<Read[]>;
/** With schemes of your own. */
export function scan<Own extends Scheme = never>(image: ImageSource, options?: ScanOptions<Own>): Promise<Read<Own>[]>;
// Again, since `ReturnType` and callbacks see only the last signature.
export function scan(image: ImageSource, options?: ScanOptions): Promise<Read[]>;
export async function scan(image: ImageSource, options: ScanOptions<Scheme> = {}): Promise<Read[]> {
  const reads: Read[] = [];
  for await (const page of scanPages(image, options)) reads.push(...page.reads);
  return reads;
}

export async function* scanPages(
  source: ImageSource,
  options: ScanOptions<Scheme>,
): AsyncGenerator<{ page?: number; image: Pixels; reads: Read[] }> {
  checkSpelling(options);
  // An unknown scheme is the caller's mistake even when the image is empty.
  namedSchemes(options);
  const { signal } = options;
  const dpi = options.dpi === undefined ? undefined : checkedNumber('dpi', options.dpi, 72, 1200);
  signal?.throwIfAborted();
  for await (const { image, page } of isPixels(source)
    ? [{ image: source, page: undefined }]
    : openPages(source, dpi)) {
    const reads = (await sightingsIn(image, options)).sightings.map((sighting) => readOf(sighting, options));
    if (page !== undefined) {
      // A turn of the event loop, in which an abort can arrive.
      await new Promise((resolve) => setTimeout(resolve));
      signal?.throwIfAborted();
    }
    yield { page, image, reads: page === undefined ? reads : reads.map((read) => ({ ...read, page })) };
  }
}
