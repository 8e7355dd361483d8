/** One byte a pixel, row by row; 0 is black. */
export interface GreyImage {
  readonly data: Uint8Array;
  readonly width: number;
  readonly height: number;
}

/** The same, or four bytes a pixel for RGBA. */
export interface Picture {
  readonly data: Uint8Array | Uint8ClampedArray;
  readonly width: number;
  readonly height: number;
}

/** ITU-R BT.601, from red in the lowest byte. One product weighs both red and blue, in its upper half. */
function luminanceOf(pixel: number): number {
  return ((Math.imul(pixel & 0xff00ff, 0x4d001d) >>> 16) + 150 * ((pixel >> 8) & 255) + 128) >> 8;
}

function luminanceOnWhite(pixel: number): number {
  return 255 - (((255 - luminanceOf(pixel)) * (pixel >>> 24) * 257 + 32768) >> 16);
}

/** Luminance, with transparency laid on white as a page or screen would show it. The readers have a kernel for it. */
export function greyFromRgba(rgba: Uint8Array | Uint8ClampedArray, width: number, height: number): GreyImage {
  const data = new Uint8Array(width * height);
  const source = new DataView(rgba.buffer, rgba.byteOffset, rgba.byteLength);
  const target = new DataView(data.buffer);
  let index = 0;
  // Four opaque pixels at a time, which is all that video has.
  for (const end = data.length - 3; index < end; index += 4) {
    const a = source.getInt32(4 * index, true);
    const b = source.getInt32(4 * index + 4, true);
    const c = source.getInt32(4 * index + 8, true);
    const d = source.getInt32(4 * index + 12, true);
    if ((a & b & c & d) >> 24 !== -1) break;
    target.setInt32(
      index,
      luminanceOf(a) | (luminanceOf(b) << 8) | (luminanceOf(c) << 16) | (luminanceOf(d) << 24),
      true,
    );
  }
  for (; index < data.length; index++) data[index] = luminanceOnWhite(source.getInt32(4 * index, true));
  return { data, width, height };
}
