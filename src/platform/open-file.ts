// Browser builds take open-file.browser.ts in its place.
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';

/** A pipe or a device has the size 0. */
export async function openFile(path: string): Promise<{ size: number; chunks: () => AsyncIterable<Uint8Array> }> {
  return { size: (await stat(path)).size, chunks: () => createReadStream(path, { highWaterMark: 1 << 20 }) };
}
