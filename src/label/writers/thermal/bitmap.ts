// Labels as the black and white dots that every thermal printer's language takes.
import type { GreyImage } from '../../../../symbologies/image/grey.js';
import type { Box, Size } from '../../units.js';

/** Eight dots a byte, the leftmost in the high bit, and 1 for black. */
export interface Bitmap extends Size {
  readonly rowBytes: number;
  readonly bits: Uint8Array;
}

/** A part of a bitmap. `x` is a multiple of 8. */
export interface Band {
  readonly x: number;
  readonly y: number;
  readonly rowBytes: number;
  readonly rows: number;
  readonly bits: Uint8Array;
}

/** Grey edges a little under half covered still print, or the thin strokes of small type would break up. */
export const INK_BELOW = 140;

/** @param spare Bits that are no longer needed. In a long run, new memory for each label costs more than drawing it. */
export function blankBitmap({ width, height }: Size, spare?: Uint8Array): Bitmap {
  const rowBytes = Math.ceil(width / 8);
  const length = rowBytes * height;
  return { width, height, rowBytes, bits: spare?.length === length ? spare.fill(0) : new Uint8Array(length) };
}

/** Adds the image's ink, `left` dots from the bitmap's edge. */
export function addInk(
  { bits, rowBytes, width: right }: Bitmap,
  { data, width, height }: GreyImage,
  left: number,
): void {
  for (let y = 0; y < height; y++) {
    for (let x = left, dot = y * width, end = Math.min(right, left + width); x < end; x++, dot++) {
      if (data[dot] < INK_BELOW) bits[y * rowBytes + (x >> 3)] |= 128 >> (x & 7);
    }
  }
}

export function fillBox({ bits, rowBytes }: Bitmap, left: number, top: number, width: number, height: number): void {
  for (let x = left, right = left + width; x < right; x = (x | 7) + 1) {
    const mask = (0xff >> (x & 7)) & (0xff00 >> Math.min(8, right - (x & ~7)));
    for (let row = 0, at = top * rowBytes + (x >> 3); row < height; row++, at += rowBytes) bits[at] |= mask;
  }
}

/** Whitens the bytes that the box touches. */
export function clearBox({ bits, rowBytes }: Bitmap, { x, y, width, height }: Box): void {
  for (let row = y; row < y + height; row++) {
    bits.fill(0, row * rowBytes + (x >> 3), row * rowBytes + Math.ceil((x + width) / 8));
  }
}

/** Each stretch of rows that hold ink, cut to its ink, and split where it would pass `mostBytes`. */
export function bandsOf({ bits, rowBytes, height }: Bitmap, mostBytes: number): Band[] {
  const bands: Band[] = [];
  const mostRows = Math.max(1, Math.floor(mostBytes / rowBytes));
  let [top, left, right] = [0, rowBytes, 0];
  const endBand = (bottom: number): void => {
    if (right > left) {
      const band = { x: 8 * left, y: top, rowBytes: right - left, rows: bottom - top };
      const cut = new Uint8Array(band.rowBytes * band.rows);
      for (let y = top, to = 0; y < bottom; y++) {
        for (let from = y * rowBytes + left, end = y * rowBytes + right; from < end;) cut[to++] = bits[from++];
      }
      bands.push({ ...band, bits: cut });
    }
    top = bottom;
    left = rowBytes;
    right = 0;
  };
  for (let y = 0; y < height; y++) {
    const row = y * rowBytes;
    let first = 0;
    while (first < rowBytes && bits[row + first] === 0) first++;
    if (first === rowBytes || y - top === mostRows) endBand(y);
    if (first === rowBytes) top = y + 1;
    else {
      let last = rowBytes;
      while (bits[row + last - 1] === 0) last--;
      left = Math.min(left, first);
      right = Math.max(right, last);
    }
  }
  endBand(height);
  return bands;
}
