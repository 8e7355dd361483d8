// The one adapter round @zxing/library, the second reader where WebAssembly is forbidden. It is asked for Data Matrix
// only, since it finds no Code 128 that our locator misses, and for codewords only, since its text loses FNC1 and ECI.
import {
  BinaryBitmap,
  DataMatrixReader,
  DecodeHintType,
  HybridBinarizer,
  RGBLuminanceSource,
  type Result,
} from '@zxing/library';
import { dataMatrixMessage } from './datamatrix/bitstream.js';
import type { Corners } from './image/geometry.js';
import type { GreyImage } from './image/grey.js';
import type { SecondReader } from './reader.js';
import type { BarcodeSymbology } from './table.js';

export const readWithZxingJs: SecondReader<BarcodeSymbology> = async (image, { symbologies }) => {
  if (!symbologies.includes('datamatrix')) return [];
  const { data, width, height } = image;
  const luminance = new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
  const bitmap = new BinaryBitmap(new HybridBinarizer(new RGBLuminanceSource(luminance, width, height)));
  // "Pure" is a picture of nothing but the symbol, perhaps with no quiet zone.
  for (const hints of [new Map(), new Map([[DecodeHintType.PURE_BARCODE, true]])]) {
    const result = attempt(bitmap, hints);
    const message = result && dataMatrixMessage(result.getRawBytes());
    if (result && message) return [{ ...message, symbology: 'datamatrix', corners: cornersOf(result, image) }];
  }
  return [];
};

/** It throws to say that it found nothing. */
function attempt(bitmap: BinaryBitmap, hints: Map<DecodeHintType, unknown>): Result | undefined {
  try {
    return new DataMatrixReader().decode(bitmap, hints);
  } catch {
    return undefined;
  }
}

function cornersOf(result: Result, { width, height }: GreyImage): Corners {
  const points = result.getResultPoints().map((point) => ({ x: point.getX(), y: point.getY() }));
  if (points.length === 4) return [points[0], points[3], points[2], points[1]];
  return [
    { x: 0, y: 0 },
    { x: width, y: 0 },
    { x: width, y: height },
    { x: 0, y: height },
  ];
}
