import type { Corners } from '../../symbologies/image/geometry.js';
import { ImageError } from '../scan/errors.js';
import { readOf, type Read, type ReadOptions } from '../scan/examine.js';
import type { Scheme } from '../scheme/scheme.js';
import { namedSchemes } from '../verify/detect.js';
import { CameraError } from './errors.js';
import type { Reply, Request } from './worker.js';

export interface Findings {
  readonly reads: Read[];
  readonly unread: Corners[];
}

/** A worker that the browser has killed says nothing, so silence is the only sign. */
const SILENCE_MS = { quickLook: 15_000, other: 60_000 };

const CALLERS_ERRORS: Record<string, new (message: string) => Error> = { ImageError, RangeError, TypeError };

/** The page's end of one worker. The worker starts with the first request, and again after it has failed. */
export class Decoder {
  #worker?: Worker;
  #abandon?: () => void;

  /**
   * One request at a time. A snapshot is handed over, and closed by the worker. What it reads is verified here, since a
   * site's own scheme may hold functions, which cannot be sent.
   */
  async examine(image: Request['image'], options: ReadOptions<Scheme>): Promise<Findings> {
    const { symbologies, effort } = options;
    let silence: ReturnType<typeof setTimeout> | undefined;
    const reply = await new Promise<Reply>((resolve, reject) => {
      // Written out in one expression, which is how bundlers recognise a worker.
      const worker = (this.#worker ??= new Worker(new URL('./camera-worker.js', import.meta.url), { type: 'module' }));
      this.#abandon = () => reject(new Error('The worker was closed.'));
      const patience = SILENCE_MS['close' in image && effort === 'fast' ? 'quickLook' : 'other'];
      silence = setTimeout(() => reject(new Error('The worker does not answer.')), patience);
      worker.onmessage = ({ data }: MessageEvent<Reply>) => resolve(data);
      worker.onerror = worker.onmessageerror = (event: Partial<ErrorEvent>) =>
        reject(new Error(event.message ?? 'Cannot load camera-worker.js. Serve it beside the script.'));
      worker.postMessage(
        { image, options: { symbologies, effort } } satisfies Request,
        'close' in image ? [image] : [],
      );
    })
      .catch((error: Error): Reply => ({ error }))
      .finally(() => clearTimeout(silence));
    if ('findings' in reply) {
      const { sightings, unread } = reply.findings;
      return { reads: sightings.map((sighting) => readOf(sighting, options)), unread };
    }

    this.close();
    const { name, message } = reply.error;
    if (name in CALLERS_ERRORS) throw new CALLERS_ERRORS[name](message);
    throw new CameraError('decoder', { cause: new Error(message) });
  }

  close(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#abandon?.();
  }
}

/**
 * As `scan` of an image file, but in a worker, so that a large photo does not freeze the page.
 * @throws ImageError when the image cannot be opened.
 * @example for (const file of fileInput.files ?? []) console.log(await scanInWorker(file));
 */
export function scanInWorker(image: Blob, options?: ReadOptions): Promise<Read[]>;
/** With schemes of your own. */
export function scanInWorker<Own extends Scheme = never>(image: Blob, options?: ReadOptions<Own>): Promise<Read<Own>[]>;
// Again, since `ReturnType` and callbacks see only the last signature.
export function scanInWorker(image: Blob, options?: ReadOptions): Promise<Read[]>;
export async function scanInWorker(image: Blob, options: ReadOptions<Scheme> = {}): Promise<Read[]> {
  if (!(image instanceof Blob)) throw new TypeError('scanInWorker takes a Blob or a File.');
  namedSchemes(options);
  const decoder = new Decoder();
  try {
    return (await decoder.examine(image, options)).reads;
  } finally {
    decoder.close();
  }
}
