import { greyFromRgba } from '../../../symbologies/image/grey.js';
import { LabelError } from '../errors.js';
import type { Picture } from './picture.js';

export function readJson(path: string): Promise<never> {
  return Promise.reject(new LabelError(`A browser cannot open ${path}. Pass the parsed JSON in place of its path.`));
}

export function readInside(): Promise<never> {
  return Promise.reject(new Error('a browser has no files. Give it as a data URL'));
}

export async function decodeImage(bytes: Uint8Array, keepsColors: boolean): Promise<Picture> {
  const bitmap = await createImageBitmap(new Blob([bytes as BlobPart]));
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, height).getContext('2d');
  if (!context) throw new Error('it is too large for this browser');
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  const grey = greyFromRgba(context.getImageData(0, 0, width, height).data, width, height);
  if (!keepsColors) return grey;
  Object.assign(context, { globalCompositeOperation: 'destination-over', fillStyle: '#fff' });
  context.fillRect(0, 0, width, height);
  const rgba = new Uint8Array(context.getImageData(0, 0, width, height).data.buffer);
  return { ...grey, rgb: rgba.filter((_, index) => index % 4 < 3) };
}
