// A user's template, stock, font and image files. Browser builds take files.browser.ts in its place.
import { realpath, stat } from 'node:fs/promises';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { causeOf } from '../../platform/file-errors.js';
import { parseJson } from '../../platform/json.js';
import { readBytes } from '../../platform/read-bytes.js';
import { LabelError } from '../errors.js';
import type { Picture } from './picture.js';

const MAX_JSON_MB = 5;
/** Room for a font that covers Chinese, Japanese and Korean. */
const MAX_FILE_MB = 40;
const MAX_IMAGE_PIXELS = 40_000_000;
/** 100 mm at 600 dpi. */
const MAX_IMAGE_SIDE = 2400;

async function readUpTo(path: string, megabytes: number): Promise<Uint8Array> {
  // Opening a named pipe would wait for ever.
  if (!(await stat(path)).isFile()) throw new Error('it is not a file');
  return readBytes(path, megabytes);
}

export async function readJson(path: string): Promise<{ json: unknown; folder: string }> {
  try {
    return { json: parseJson(await readUpTo(path, MAX_JSON_MB)), folder: dirname(path) };
  } catch (error) {
    throw new LabelError(`Cannot read ${path}: ${causeOf(error)}.`, { cause: error });
  }
}

/** A template may come from anyone, so neither `..` nor a link takes it outside its own folder. */
export async function readInside(folder: string, file: string): Promise<Uint8Array> {
  const root = await realpath(folder);
  const checked = (path: string): string => {
    const way = relative(root, path);
    if (way.split(sep)[0] === '..' || isAbsolute(way)) throw new Error("it is outside the template's folder");
    return path;
  };
  return readUpTo(checked(await realpath(checked(resolve(root, file)))), MAX_FILE_MB);
}

export async function decodeImage(bytes: Uint8Array, keepsColors: boolean): Promise<Picture> {
  const { default: sharp } = await import('sharp');
  const image = sharp(bytes, { autoOrient: true, limitInputPixels: false });
  const { format, width, height } = await image.metadata();
  if (width * height > MAX_IMAGE_PIXELS) {
    throw new Error(`it has ${width} x ${height} pixels, and the limit is ${MAX_IMAGE_PIXELS / 1e6} million`);
  }
  // An SVG's text would depend on the host's fonts.
  if (format === 'svg') throw new Error('it is a packed SVG, or not in UTF-8. Save it as plain SVG');
  image
    .resize(MAX_IMAGE_SIDE, MAX_IMAGE_SIDE, { fit: 'inside', withoutEnlargement: true })
    .flatten({ background: '#fff' });
  const rgb = keepsColors ? await image.clone().toColourspace('srgb').raw({ depth: 'uchar' }).toBuffer() : undefined;
  const { data, info } = await image.toColourspace('b-w').raw({ depth: 'uchar' }).toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height, rgb };
}
