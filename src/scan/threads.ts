// Other threads to read pages on. Browser builds take threads.browser.ts in its place.
import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import { packagePath } from '../platform/assets.js';
import type { Pages, Pixels } from './pixels.js';
import type { PageRequest, SeenPage } from './seen-page.js';
import type { Order } from './worker.js';

export interface Threads {
  readonly count: number;
  /** Gives `undefined` if the thread failed, for whatever cause. */
  sight(pages: Pages<Pixels>, index: number, request: PageRequest): Promise<SeenPage | undefined>;
  close(): Promise<void>;
}

const MOST_BY_DEFAULT = 8;
/** PDFium keeps a copy of the file in each thread. */
const MOST_COPIED_BYTES = 2e9;

let isTaken = false;

/** Gives none where they would not help: on one core, while another scan has the cores, and in a thread of a pool. */
export async function startThreads(wanted: number | undefined, fileBytes: number): Promise<Threads | undefined> {
  const count = Math.min(
    wanted ?? (isMainThread && !isTaken ? Math.min(MOST_BY_DEFAULT, availableParallelism()) : 1),
    Math.floor(MOST_COPIED_BYTES / fileBytes),
  );
  if (count < 2) return undefined;
  isTaken = true;
  const pool = await import('tinypool')
    .then(({ Tinypool }) => {
      const filename = pathToFileURL(packagePath('dist', 'scan-worker.js')).href;
      // The program's own flags, such as --eval, do not suit a thread. With atomics it could not wait for sharp.
      return new Tinypool({ filename, minThreads: count, maxThreads: count, execArgv: [], useAtomics: false });
    })
    .catch(() => void (isTaken = false));
  if (!pool) return undefined;
  // A thread that dies fails its page, which is then read on the calling thread.
  pool.on('error', () => undefined);
  let file: { pages?: Pages<Pixels>; fileId: number; bytes: Uint8Array } = { fileId: 0, bytes: new Uint8Array() };
  return {
    count,
    sight(pages, index, request) {
      if (file.pages !== pages) file = { pages, fileId: file.fileId + 1, bytes: sendable(pages) };
      const order: Order = { ...request, fileId: file.fileId, bytes: file.bytes, index };
      return (pool.run(order) as Promise<SeenPage>).catch(() => undefined);
    },
    async close() {
      isTaken = false;
      await pool.destroy();
    },
  };
}

/** Shared memory is not copied again for each page. */
function sendable({ bytes = new Uint8Array(), count }: Pages<Pixels>): Uint8Array {
  if (count === 1) return bytes;
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}
