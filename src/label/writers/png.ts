import sharp from 'sharp';
import type { Drawing } from '../layout/drawing.js';
import { rasterise } from './raster.js';

/** A grey PNG with no transparency, which records its resolution so that it prints at its true size. */
export function writePng(drawing: Drawing): Promise<Uint8Array> {
  const { data, width, height } = rasterise(drawing);
  return sharp(data, { raw: { width, height, channels: 1 } })
    .toColourspace('b-w')
    .withDensity(drawing.dpi)
    .png()
    .toBuffer();
}
