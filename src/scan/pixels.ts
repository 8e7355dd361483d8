import { greyFromRgba, type GreyImage } from '../../symbologies/image/grey.js';
import { ImageError } from './errors.js';

/** Room for a 108-megapixel photo, or an A3 page at 600 dpi. */
const MAX_PIXELS = 120_000_000;
const POINTS_PER_INCH = 72;
/** Up to about 4 x 6 inches a page is one label, which may have fine modules and is cheap to draw at 600 dpi. */
const SMALL_PAGE_SQUARE_INCHES = 25;

/**
 * Raw pixels, row by row: one byte each for grey, or four for RGBA as in `ImageData`.
 * @example const frame: Pixels = { data: new Uint8Array(640 * 480), width: 640, height: 480 };
 */
export interface Pixels {
  readonly data: Uint8Array | Uint8ClampedArray;
  readonly width: number;
  readonly height: number;
}

/**
 * Raw pixels, the bytes of an image file, a Blob, a path (Node), or a canvas, image or video (browsers).
 * @example const image: ImageSource = 'label.png';
 */
export type ImageSource =
  | Pixels
  | Uint8Array
  | ArrayBuffer
  | Blob
  | string
  // The browser's elements, by shape, so that these types need no DOM library in a Node project.
  | { readonly width: number; readonly height: number; readonly data?: undefined };

export function isPixels(source: ImageSource): source is Pixels {
  return typeof source === 'object' && source !== null && 'data' in source && source.data !== undefined;
}

export function checkSize(width: number, height: number, name = 'The image'): void {
  if (width * height <= MAX_PIXELS) return;
  throw new ImageError(`${name} has ${width} x ${height} pixels, and the limit is ${MAX_PIXELS / 1e6} million.`);
}

/**
 * The pixels in which to draw a page whose size is in points. A photo saved as a PDF has a point for each pixel, and so
 * a page that is metres wide. Unless `dpi` is given, such a page is drawn as finely as the limit allows.
 */
export function drawnSize(across: number, down: number, name: string, dpi?: number): { width: number; height: number } {
  const inches = [across / POINTS_PER_INCH, down / POINTS_PER_INCH];
  const area = inches[0] * inches[1];
  const finest = Math.max(POINTS_PER_INCH, Math.floor(0.999 * Math.sqrt(MAX_PIXELS / area)));
  const resolution = dpi ?? Math.min(finest, area <= SMALL_PAGE_SQUARE_INCHES ? 600 : 300);
  const [width, height] = inches.map((length) => Math.max(1, Math.round(length * resolution)));
  checkSize(width, height, `${name}, at ${resolution} dpi,`);
  return { width, height };
}

export function greyFromPixels(pixels: Pixels): GreyImage {
  const { data, width, height } = checkedPixels(pixels);
  if (data.length > width * height) return greyFromRgba(data, width, height);
  return { data: new Uint8Array(data.buffer, data.byteOffset, data.length), width, height };
}

export function checkedPixels({ data, width, height }: Pixels): Pixels {
  if (!Number.isInteger(width) || !Number.isInteger(height) || width < 1 || height < 1) {
    throw new ImageError(`An image needs a whole width and height from 1, but this is ${width} x ${height}.`);
  }
  checkSize(width, height);
  if (!ArrayBuffer.isView(data) || data.BYTES_PER_ELEMENT !== 1) {
    throw new ImageError('The data of an image must be a Uint8Array or a Uint8ClampedArray.');
  }
  const count = width * height;
  if (data.length === count || data.length === 4 * count) return { data, width, height };
  throw new ImageError(
    `A ${width} x ${height} image needs ${count} bytes (grey) or ${4 * count} (RGBA), but this has ${data.length}.`,
  );
}

/** An open file. Its pages are drawn one at a time, so that a long document is never held whole. */
export interface Pages<Image extends Pixels = GreyImage> {
  readonly count: number;
  /** True of a PDF, and of a TIFF that has several. */
  readonly isNumbered: boolean;
  /** The file, for another thread to open. */
  readonly bytes?: Uint8Array;
  draw(index: number): Promise<Image>;
  close?(): void;
}
