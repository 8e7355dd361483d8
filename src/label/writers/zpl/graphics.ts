// The two forms in which ZPL takes a picture as text.
import { base64Of, deflate } from '../../../platform/bytes.js';
import type { Band } from '../thermal/bitmap.js';

export const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).toUpperCase().padStart(2, '0'));

/** G-Y count 1-19 and g-z 20-400, before the digit that they repeat. A comma ends a row in white, and a colon repeats one. */
export function hexOf({ bits, rowBytes }: Band): string {
  let [text, previous] = ['', ''];
  for (let start = 0; start < bits.length; start += rowBytes) {
    let end = start + rowBytes;
    while (end > start && bits[end - 1] === 0) end--;
    let row = '';
    for (let at = start; at < end; at++) row += HEX[bits[at]];
    if (end < start + rowBytes) row += ',';
    text += row === previous ? ':' : row.replace(/(.)\1{2,399}/g, counted);
    previous = row;
  }
  return text;
}

function counted(run: string, digit: string): string {
  const [twenties, ones] = [Math.floor(run.length / 20), run.length % 20];
  return (twenties ? String.fromCharCode(102 + twenties) : '') + (ones ? String.fromCharCode(70 + ones) : '') + digit;
}

const CRC_STEPS = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0);
  return crc;
});

/** zlib, then Base64, then a CRC of that text (polynomial 0x1021, from 0), by which the printer knows a damaged picture. */
export async function z64Of({ bits }: Band): Promise<string> {
  const text = base64Of(await deflate(bits));
  let crc = 0;
  for (let at = 0; at < text.length; at++) crc = ((crc << 8) & 0xffff) ^ CRC_STEPS[(crc >> 8) ^ text.charCodeAt(at)];
  return `:Z64:${text}:${HEX[crc >> 8]}${HEX[crc & 255]}`;
}
