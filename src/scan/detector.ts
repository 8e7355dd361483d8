// The BarcodeDetector interface of the Shape Detection API (WICG), over our readers.
import type { Corners, Point } from '../../symbologies/image/geometry.js';
import type { BarcodeSymbology } from '../../symbologies/table.js';
import { ImageError } from './errors.js';
import { isPixels, type ImageSource } from './pixels.js';
import { sightingsIn } from './sightings.js';

const FORMATS = {
  aztec: 'aztec',
  codabar: 'codabar',
  code128: 'code_128',
  code39: 'code_39',
  code93: 'code_93',
  databar: 'databar',
  'databar-expanded': 'databar_expanded',
  datamatrix: 'data_matrix',
  ean13: 'ean_13',
  ean8: 'ean_8',
  itf: 'itf',
  pdf417: 'pdf417',
  qrcode: 'qr_code',
  upca: 'upc_a',
  upce: 'upc_e',
} as const satisfies Record<BarcodeSymbology, string>;

/**
 * A symbology as the Shape Detection API names it. The two kinds of DataBar are additions.
 * @example const format: BarcodeFormat = 'qr_code';
 */
export type BarcodeFormat = (typeof FORMATS)[BarcodeSymbology] | 'unknown';

/**
 * The options of a `BarcodeDetector`.
 * @example const options: BarcodeDetectorOptions = { formats: ['ean_13', 'qr_code'] };
 */
export interface BarcodeDetectorOptions {
  /** Default: all of them. */
  readonly formats?: readonly BarcodeFormat[];
}

/**
 * One symbol that a `BarcodeDetector` has read.
 * @example const textOf = ({ rawValue }: DetectedBarcode) => rawValue;
 */
export interface DetectedBarcode {
  readonly rawValue: string;
  readonly format: BarcodeFormat;
  /** Clockwise, from the symbol's own top left. */
  readonly cornerPoints: readonly Point[];
  /** A `DOMRectReadOnly` where there is one. */
  readonly boundingBox: Readonly<Record<'x' | 'y' | 'width' | 'height' | 'top' | 'right' | 'bottom' | 'left', number>>;
}

const IDS = Object.keys(FORMATS) as BarcodeSymbology[];

/**
 * The browser's `BarcodeDetector`, for a page that was written for it. It gives text and no verdicts.
 * @example
 * const detector = new BarcodeDetector({ formats: ['code_128', 'qr_code'] });
 * const [first] = await detector.detect({ data: new Uint8Array(640 * 480), width: 640, height: 480 });
 */
export class BarcodeDetector {
  readonly #symbologies: BarcodeSymbology[];

  /** @throws TypeError for an empty list of formats, or one that cannot be read. */
  constructor(options?: BarcodeDetectorOptions) {
    const formats = options?.formats === undefined ? Object.values(FORMATS) : [...options.formats];
    if (formats.length === 0) throw new TypeError('formats must name one or more formats, or be left out.');
    this.#symbologies = formats.map((format) => {
      const id = IDS.find((known) => FORMATS[known] === format);
      if (id) return id;
      throw new TypeError(`${JSON.stringify(format)} is not one of the formats ${Object.values(FORMATS).join(', ')}.`);
    });
  }

  static async getSupportedFormats(): Promise<BarcodeFormat[]> {
    return Object.values(FORMATS);
  }

  /**
   * Takes what `scan` takes, and a `VideoFrame`.
   * @throws DOMException named `InvalidStateError` when the image is damaged or not loaded yet.
   */
  async detect(image: ImageSource | { readonly displayWidth: number }): Promise<DetectedBarcode[]> {
    const source = image as ImageSource;
    if (typeof source !== 'object' || source === null)
      throw new TypeError('detect takes an image, not a path or text.');
    if (hasNoPixels(source)) return [];
    try {
      const { sightings } = await sightingsIn(source, { symbologies: this.#symbologies });
      return sightings.map(({ text, symbology, corners }) => ({
        rawValue: text,
        format: FORMATS[symbology as BarcodeSymbology],
        cornerPoints: clockwise(corners),
        boundingBox: boxOf(corners),
      }));
    } catch (error) {
      throw error instanceof ImageError ? new DOMException(error.message, 'InvalidStateError') : error;
    }
  }
}

/** The `width` of a video or an image element is that of its layout, and says nothing of its pixels. */
function hasNoPixels(source: Exclude<ImageSource, string>): boolean {
  return (isPixels(source) || 'getContext' in source) && 'width' in source && source.width * source.height === 0;
}

/** The corners of a mirror image run the other way round. */
function clockwise([a, b, c, d]: Corners): Point[] {
  const isMirrored = (b.x - a.x) * (d.y - a.y) < (b.y - a.y) * (d.x - a.x);
  return (isMirrored ? [a, d, c, b] : [a, b, c, d]).map(({ x, y }) => ({ x, y }));
}

function boxOf(corners: Corners): DetectedBarcode['boundingBox'] {
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [left, top, right, bottom] = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  const box = { x: left, y: top, width: right - left, height: bottom - top };
  return typeof DOMRectReadOnly === 'function' ? DOMRectReadOnly.fromRect(box) : { ...box, top, right, bottom, left };
}
