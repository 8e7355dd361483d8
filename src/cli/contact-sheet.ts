import sharp from 'sharp';
import { loadFont } from '../label/template/fonts.js';
import { rasterise } from '../label/writers/raster.js';
import type { Pixels } from '../scan/index.js';

const MOST_PANELS = 24;
const WIDTH = 900;
const CAPTION_HEIGHT = 40;

/** A PNG of the first pictures, one below the other, each under its caption. */
export async function contactSheet(
  panels: readonly { picture: Pixels; caption: string }[],
  footer: string,
): Promise<Uint8Array> {
  const font = await loadFont('mono-bold');
  // At this resolution a dot is a millimetre, so these lengths are pixels.
  const line = (text: string): Pixels => {
    const item = { kind: 'text', text, font, size: 20, x: 10, y: 28, rotate: 0, color: 'black' } as const;
    return rasterise({ width: WIDTH, height: CAPTION_HEIGHT, dpi: 25.4, title: text, items: [item] });
  };
  const shown = panels.slice(0, MOST_PANELS);
  const rest = shown.length < panels.length ? `${shown.length} of ${panels.length}. ` : '';
  const strips = [...shown.flatMap(({ picture, caption }) => [line(caption), picture]), line(rest + footer)];
  let top = 0;
  const layers = strips.map(({ data, width, height }) => {
    const raw = { width, height, channels: data.length === width * height ? 1 : 4 } as const;
    top += height;
    return { input: Buffer.from(data), raw, left: 0, top: top - height };
  });
  const width = Math.max(...strips.map((strip) => strip.width));
  return sharp({ create: { width, height: top, channels: 3, background: '#fff' } })
    .composite(layers)
    .png()
    .toBuffer();
}
