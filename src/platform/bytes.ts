// Browser builds take bytes.browser.ts in its place.
export { isUtf8 } from 'node:buffer';
export { crc32 } from 'node:zlib';

/** In Node the result is a Buffer too, as callers may expect. */
export const concatBytes = (chunks: readonly Uint8Array[]): Uint8Array => Buffer.concat(chunks);
