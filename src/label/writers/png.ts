// A grey or RGB PNG (ISO/IEC 15948). A browser's canvas could write one, but it records no resolution,
// and some browsers add noise to its pixels against fingerprinting.
import { concatBytes, crc32 } from '../../platform/bytes.js';
import type { Drawing } from '../layout/drawing.js';
import { dotSize, type Size } from '../units.js';
import { hasColor, rasterise } from './raster.js';
import { inColor } from './raster-color.js';
import { oneByOne, type Writer } from './writer.js';

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
/** 8 bits, the colour type, deflate, the one filter method, no interlace (11.2.2). */
const [EIGHT_BIT_GREY, EIGHT_BIT_RGB] = [0, 2].map((colorType) => [8, colorType, 0, 0, 0]);
const WHITE = Uint8Array.of(0, 255, 0, 255, 0, 255);
const PER_METRE = 1;

export const pngWriter: Writer = oneByOne(pngOf);

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);

function chunk(type: string, data: Uint8Array): Uint8Array[] {
  const body = concatBytes([new TextEncoder().encode(type), data]);
  return [Uint8Array.from(bigEndian(data.length)), body, Uint8Array.from(bigEndian(crc32(body)))];
}

async function pngOf(drawing: Drawing): Promise<Uint8Array> {
  return encodePng(hasColor(drawing) ? inColor(drawing) : rasterise(drawing), drawing.dpi, 'opaque');
}

/** `data` has one byte for each pixel, or three. */
export async function encodePng(
  { data, width, height }: Size & { data: Uint8Array },
  dpi: number,
  ground: 'opaque' | 'clear-white',
): Promise<Uint8Array> {
  const rowBytes = data.length / height;
  // Each row begins with its filter, which is 0 for none.
  const rows = new Uint8Array((rowBytes + 1) * height);
  for (let y = 0; y < height; y++) rows.set(data.subarray(y * rowBytes, (y + 1) * rowBytes), y * (rowBytes + 1) + 1);
  const packed = await new Response(
    new Blob([rows]).stream().pipeThrough(new CompressionStream('deflate')),
  ).arrayBuffer();
  const density = bigEndian(Math.round(1000 / dotSize(dpi)));
  return concatBytes([
    SIGNATURE,
    ...chunk(
      'IHDR',
      Uint8Array.from([
        ...bigEndian(width),
        ...bigEndian(height),
        ...(rowBytes > width ? EIGHT_BIT_RGB : EIGHT_BIT_GREY),
      ]),
    ),
    // With its resolution, it prints at its true size.
    ...chunk('pHYs', Uint8Array.from([...density, ...density, PER_METRE])),
    ...(ground === 'clear-white' ? chunk('tRNS', WHITE) : []),
    ...chunk('IDAT', new Uint8Array(packed)),
    ...chunk('IEND', new Uint8Array()),
  ]);
}
