import { checkedInteger, checkedNumber } from '../platform/options.js';
import { spellingCheck } from '../platform/option-names.js';
import type { Scheme } from '../scheme/scheme.js';
import { namedSchemes } from '../verify/detect.js';
import { sightFiles } from './batch.js';
import { readOf, type Read, type ReadOptions } from './examine.js';
import type { ImageSource, Pixels } from './pixels.js';

/**
 * The options of `scan`.
 * @example const options: ScanOptions = { symbologies: ['datamatrix'], schemes: ['grid'], dpi: 600 };
 */
export interface ScanOptions<Own extends Scheme = never> extends ReadOptions<Own> {
  /** The resolution at which a PDF or SVG is drawn, 72-1200. Default: 300, or 600 for a page the size of a label. */
  readonly dpi?: number;
  /** Stops between pages, and throws the signal's reason. */
  readonly signal?: AbortSignal;
  /** In Node, how many threads read a document's pages. Default: one for each core, up to 8, once the work proves long. */
  readonly threads?: number;
}

const MAX_THREADS = 64;

const checkSpelling = spellingCheck<ScanOptions<Scheme>>('symbologies', 'effort', 'dpi', 'signal', 'threads');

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
  for await (const page of scanFiles([image], options)) {
    if ('error' in page) throw page.error;
    reads.push(...page.reads);
  }
  return reads;
}

/** Each page with its pixels. */
export async function* scanPages(
  source: ImageSource,
  options: ScanOptions<Scheme>,
): AsyncGenerator<{ image: Pixels; reads: Read[] }> {
  for await (const page of scanFiles([source], options, true)) {
    if ('error' in page) throw page.error;
    yield { image: page.image!, reads: page.reads };
  }
}

/** `file` is an index into `sources`. One that cannot be read gives its error, and the others are still read. */
export async function* scanFiles(
  sources: readonly ImageSource[],
  options: ScanOptions<Scheme>,
  keepsImage = false,
): AsyncGenerator<{ file: number } & ({ page?: number; image?: Pixels; reads: Read[] } | { error: unknown })> {
  checkSpelling(options);
  // An unknown scheme is the caller's mistake even when the image is empty.
  namedSchemes(options);
  const { symbologies, effort, signal } = options;
  const dpi = options.dpi === undefined ? undefined : checkedNumber('dpi', options.dpi, 72, 1200);
  const threads =
    options.threads === undefined ? undefined : checkedInteger('threads', options.threads, 1, MAX_THREADS);
  for await (const item of sightFiles(sources, { symbologies, effort, dpi, keepsImage }, { threads, signal })) {
    if ('error' in item) {
      yield item;
      continue;
    }
    const { file, page, image, sightings } = item;
    const reads = sightings.map((sighting) => ({ ...readOf(sighting, options), ...(page !== undefined && { page }) }));
    yield { file, page, image, reads };
  }
}
