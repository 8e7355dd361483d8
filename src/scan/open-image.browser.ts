import { greyFromRgba, type GreyImage } from '../../symbologies/image/grey.js';
import { ImageError } from './errors.js';
import { checkSize, type ImageSource, type Pages, type Pixels } from './pixels.js';

export async function openImage(source: Exclude<ImageSource, Pixels>): Promise<GreyImage> {
  if (typeof source === 'string')
    throw new TypeError('In a browser, scan takes no path. Pass a Blob, canvas, image or video.');
  const isBytes = source instanceof Uint8Array || source instanceof ArrayBuffer;
  const drawable = (isBytes ? new Blob([source as BlobPart]) : source) as ImageBitmapSource;
  // createImageBitmap turns a photo as its EXIF data says.
  const bitmap = await createImageBitmap(drawable).catch((error: unknown) => {
    throw new ImageError(
      'Cannot read the image: it is damaged, not loaded yet, or of a kind that this browser lacks.',
      {
        cause: error,
      },
    );
  });
  try {
    const { width, height } = bitmap;
    checkSize(width, height);
    const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
    if (!context) throw new ImageError(`This browser cannot make a canvas of ${width} x ${height} pixels.`);
    context.drawImage(bitmap, 0, 0);
    return greyFromRgba(context.getImageData(0, 0, width, height).data, width, height);
  } finally {
    bitmap.close();
  }
}

/** A browser decodes neither PDF nor the further pages of a TIFF. */
export async function openPages(source: Exclude<ImageSource, Pixels>): Promise<Pages> {
  return { count: 1, isNumbered: false, draw: () => openImage(source) };
}
