// TSPL and EPL take a picture as raw bytes, in which 0 is black.
import { concatBytes } from '../../../platform/bytes.js';
import type { Offset } from '../../units.js';
import type { Band } from './bitmap.js';

const ascii = new TextEncoder();

export const bytesOf = (parts: readonly (string | Uint8Array)[]): Uint8Array =>
  concatBytes(parts.map((part) => (typeof part === 'string' ? ascii.encode(part) : part)));

/**
 * A printer obeys some commands the moment that they arrive, and a picture can hold their bytes by chance. The first byte
 * of each such pair loses its leftmost dot, which is black in any ASCII character. The caller draws those `dots` apart.
 */
export function rawBand(
  { x, y, rowBytes, bits }: Band,
  commands: readonly string[],
): { data: Uint8Array; dots: Offset[] } {
  const pairs = commands.map((command) => (command.charCodeAt(0) << 8) | command.charCodeAt(1));
  const data = bits.map((byte) => ~byte);
  const dots: Offset[] = [];
  for (let at = 0; at < data.length - 1; at++) {
    if (data[at] > 127 || !pairs.includes((data[at] << 8) | data[at + 1])) continue;
    data[at] |= 128;
    dots.push({ x: x + 8 * (at % rowBytes), y: y + Math.floor(at / rowBytes) });
  }
  return { data, dots };
}
