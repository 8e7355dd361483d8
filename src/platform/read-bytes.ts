import { concatBytes } from './bytes.js';
import { openFile } from './open-file.js';

/**
 * The whole of a file or a stream. A pipe or a device has no size to ask for, so what comes is counted too.
 * @throws An error that `causeOf` puts in words.
 */
export async function readBytes(
  source: string | Uint8Array | Blob | AsyncIterable<Uint8Array | string>,
  maxMegabytes: number,
): Promise<Uint8Array> {
  const check = (length: number): void => {
    if (length > maxMegabytes * 1e6) throw new Error(`it is larger than ${maxMegabytes} MB`);
  };
  if (typeof source === 'string') {
    const { size, chunks } = await openFile(source);
    check(size);
    return readBytes(chunks(), maxMegabytes);
  }
  if (source instanceof Blob) {
    check(source.size);
    return new Uint8Array(await source.arrayBuffer());
  }
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const piece of source instanceof Uint8Array ? [source] : source) {
    const chunk = typeof piece === 'string' ? new TextEncoder().encode(piece) : piece;
    check((length += chunk.length));
    chunks.push(chunk);
  }
  return concatBytes(chunks);
}

/** The first bytes as text, one character each, to tell a file's kind by. */
export const headOf = (bytes: Uint8Array, length: number): string => String.fromCharCode(...bytes.subarray(0, length));
