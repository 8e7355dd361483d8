// Browser builds take bytes.browser.ts in its place.
import { deflateSync } from 'node:zlib';

export { isUtf8 } from 'node:buffer';
export { crc32 } from 'node:zlib';

/** In Node the result is a Buffer too, as callers may expect. */
export const concatBytes = (chunks: readonly Uint8Array[]): Uint8Array => Buffer.concat(chunks);

/** In zlib's format (RFC 1950). Small tables suit a label's few kilobytes, and are much quicker to set up. */
export const deflate = async (bytes: Uint8Array): Promise<Uint8Array> =>
  deflateSync(bytes, { memLevel: 4, chunkSize: 2048 });

export const base64Of = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');
