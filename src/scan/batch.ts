// The pages of many files, in order. The calling thread begins, and other threads take over once the work proves long.
import { openPages } from './open-image.js';
import { checkedPixels, isPixels, type ImageSource, type Pages, type Pixels } from './pixels.js';
import { sightPage, type PageRequest, type SeenPage } from './seen-page.js';
import type { Threads } from './threads.js';

export interface BatchOptions {
  readonly threads?: number;
  readonly signal?: AbortSignal;
}

/** `file` is an index into the sources. An error ends its file, and the next one is read. */
export type BatchItem = { readonly file: number } & (
  (SeenPage & { readonly page?: number }) | { readonly error: unknown }
);

type Job = { readonly file: number } & (
  { readonly pages: Pages<Pixels>; readonly index: number } | { readonly error: unknown }
);

/** A thread takes about this long to load and warm up. */
const START_MILLISECONDS = 1000;
/** So that no thread idles while a slow page holds up the order. Each may hold a file or an image, which bounds memory. */
const JOBS_PER_THREAD = 3;

export async function* sightFiles(
  sources: readonly ImageSource[],
  request: PageRequest,
  { threads: wanted, signal }: BatchOptions,
): AsyncGenerator<BatchItem> {
  const open = new Set<Pages<Pixels>>();
  const failed = new Set<number>();
  const jobs = jobsOf(sources, request.dpi, open, failed);
  const ahead: { job: Job; elsewhere?: Promise<SeenPage | undefined> }[] = [];
  let threads: Threads | undefined;
  let [done, spent] = [0, 0];

  /** The first page also loads the readers, so it says nothing of the rest. */
  function isWorthThreads(file: number, { count }: Pages<Pixels>, index: number): boolean {
    const left = count - index + (sources.length - file - 1) * count;
    if (left < 2) return false;
    return wanted !== undefined || (done > 1 && (spent / (done - 1)) * left > 2 * START_MILLISECONDS);
  }

  try {
    for (;;) {
      signal?.throwIfAborted();
      while (ahead.length < (threads ? JOBS_PER_THREAD * threads.count : 1)) {
        const { value: job } = await jobs.next();
        if (!job) break;
        const bytes = 'pages' in job ? job.pages.bytes : undefined;
        if (!('pages' in job) || !bytes) {
          ahead.push({ job });
          continue;
        }
        if (!threads && isWorthThreads(job.file, job.pages, job.index)) {
          threads = await (await import('./threads.js')).startThreads(wanted, bytes.length);
        }
        ahead.push({ job, elsewhere: threads?.sight(job.pages, job.index, request) });
      }
      const next = ahead.shift();
      if (!next) return;
      const { job, elsewhere } = next;
      if ('error' in job) {
        yield job;
        continue;
      }
      const { file, pages, index } = job;
      const start = performance.now();
      const seen = elsewhere && (await unlessAborted(elsewhere, signal));
      // A page that failed on another thread is read again here, where its error keeps its class and names its file.
      const item = failed.has(file)
        ? undefined
        : (seen ?? (await sightPage(pages, index, request).catch((error: unknown) => ({ error }))));
      if (done++ > 0) spent += performance.now() - start;
      if (item && 'error' in item) failed.add(file);
      const following = ahead.at(0)?.job.file;
      if ((index === pages.count - 1 || (failed.has(file) && following !== file)) && open.delete(pages))
        pages.close?.();
      // A turn of the event loop, in which an abort can arrive.
      if (signal) await new Promise((resolve) => setTimeout(resolve));
      signal?.throwIfAborted();
      if (item) yield { ...item, file, ...(pages.isNumbered && { page: index + 1 }) };
    }
  } finally {
    for (const pages of open) pages.close?.();
    await threads?.close();
  }
}

async function* jobsOf(
  sources: readonly ImageSource[],
  dpi: number | undefined,
  open: Set<Pages<Pixels>>,
  failed: ReadonlySet<number>,
): AsyncGenerator<Job, undefined> {
  for (const [file, source] of sources.entries()) {
    try {
      const pages: Pages<Pixels> = isPixels(source)
        ? { count: 1, isNumbered: false, draw: async () => checkedPixels(source) }
        : await openPages(source, dpi);
      open.add(pages);
      for (let index = 0; index < pages.count && !failed.has(file); index++) yield { file, pages, index };
    } catch (error) {
      yield { file, error };
    }
  }
}

function unlessAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  if (!signal) return work;
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(signal.reason);
    signal.addEventListener('abort', stop, { once: true });
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', stop));
  });
}
