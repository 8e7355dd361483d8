// The one adapter round sharp for scanning: the pages of an image file as grey pixels.
import sharp, { type Sharp } from 'sharp';
import type { GreyImage } from '../../symbologies/image/grey.js';
import { causeOf } from '../platform/file-errors.js';
import { headOf } from '../platform/read-bytes.js';
import { greyFromDeep } from './deep-samples.js';
import { ImageError } from './errors.js';
import { checkSize, drawnSize, type Pages } from './pixels.js';
import { tiffPagesOf } from './tiff-pages.js';

/** What the first bytes say of a file that sharp has refused. */
const SIGNATURES: readonly [RegExp, string][] = [
  [
    /^.{4}ftyp(?:hei[cmsx]|hev[cx]|m[is]f1)/s,
    'is a HEIC photo. Export it as JPEG, or set the camera to "Most Compatible"',
  ],
  [/^(?:II[*+]\0|MM\0[*+])/, 'is a TIFF that is damaged or cut short, or has a compression that we lack'],
  [/^BM.{4}\0{4}/s, 'is a BMP. Save it as PNG'],
  [/^\s*\^XA/, 'is a ZPL job, which only a printer can draw. Use --proof, or scan the printed label'],
];

/**
 * @param subject What to call the file at the start of a message.
 * @param dpi For drawing an SVG.
 */
export async function imagePages(bytes: Uint8Array, subject: string, dpi?: number): Promise<Pages> {
  const refusal = (name: string) => (error: unknown) => {
    if (error instanceof ImageError) throw error;
    throw new ImageError(`${name} ${whyRefused(bytes, causeOf(error))}.`, { cause: error });
  };
  // A mere warning, such as stray bytes in a JPEG, is common in camera files. The size limit is ours, below.
  const open = (page: number): Sharp =>
    sharp(bytes, { page, autoOrient: true, failOn: 'error', limitInputPixels: false });
  const { format, pages = 1 } = await open(0).metadata().catch(refusal(subject));
  // The frames of an animation are no pages.
  const indices = format === 'tiff' ? tiffPagesOf(bytes, pages) : [0];
  return {
    count: indices.length,
    isNumbered: indices.length > 1,
    draw(index) {
      const name = index > 0 ? `${subject}s page ${index + 1}` : subject;
      return greyOf(open(indices[index]), name, dpi).catch(refusal(name));
    },
  };
}

async function greyOf(file: Sharp, subject: string, dpi?: number): Promise<GreyImage> {
  const metadata = await file.metadata();
  const { format, depth, space } = metadata;
  // Not by sharp's `density`, which scales a size in millimetres twice.
  if (format === 'svg') file.resize({ ...drawnSize(metadata.width, metadata.height, subject, dpi), fit: 'fill' });
  else checkSize(metadata.width, metadata.height, subject);
  const pixelsOf = async (kept: 'uchar' | 'ushort' | 'float'): Promise<GreyImage> => {
    const { data, info } = await file.raw({ depth: kept }).toBuffer({ resolveWithObject: true });
    return { data, width: info.width, height: info.height };
  };
  if (depth === 'uchar') {
    file.flatten({ background: '#fff' }).toColourspace('b-w');
    return pixelsOf('uchar');
  }
  const isWhole = depth === 'ushort';
  if (isWhole) file.flatten({ background: '#fff' }).toColourspace('grey16');
  // A change of colour space would take white to be 1 or 255, so one channel is taken as it stands: of three, green.
  else file.toColourspace(space).extractChannel(metadata.channels >= 3 ? 1 : 0);
  const { data, ...size } = await pixelsOf(isWhole ? 'ushort' : 'float');
  const Samples = isWhole ? Uint16Array : Float32Array;
  return {
    ...size,
    data: greyFromDeep(new Samples(data.buffer as ArrayBuffer, data.byteOffset, size.width * size.height)),
  };
}

function whyRefused(bytes: Uint8Array, message: string): string {
  const head = headOf(bytes, 16);
  const known = SIGNATURES.find(([signature]) => signature.test(head));
  if (known) return known[1];
  if (/unsupported image format/.test(message)) return 'is not a PNG, JPEG, WebP, TIFF or SVG image, nor a PDF';
  const detail = message.split('\n')[0].replace(/^Input buffer has corrupt header:\s*/, '');
  return `is damaged or cut short${detail && ` (${detail})`}`;
}
