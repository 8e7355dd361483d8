import { checkedChoice } from '../platform/options.js';
import type { Drawing, Item } from './layout/drawing.js';
import { loadFont } from './template/fonts.js';
import type { Imposition } from './layout/pages.js';
import { placeBox, placeLine } from './layout/place/shapes.js';
import { offsetOf, printerOf, type DesignOptions, type PrinterOptions } from './layout/press.js';
import { joined } from './render.js';
import { isAcross, isSheet, loadStock } from './template/stocks.js';
import type { Box } from './units.js';
import { FORMATS, settingsFor, SHEET_FORMATS, type Rendered, type SheetFormat } from './writers/formats.js';
import type { ThermalSettings } from './writers/thermal/settings.js';

/**
 * The options of `renderAlignment`.
 * @example const options: AlignmentOptions = { format: 'zpl', dpi: 203, offsetX: 0.5 };
 */
export interface AlignmentOptions<F extends SheetFormat = SheetFormat>
  extends
    Pick<PrinterOptions, 'dpi'>,
    Pick<DesignOptions, 'offsetX' | 'offsetY'>,
    Pick<Imposition, 'order'>,
    ThermalSettings {
  /** Default: `pdf`. */
  readonly format?: F;
}

const INSET = 2;
const PEN = { lineWidth: 0.15, color: 'black' } as const;
/** For a continuous roll. */
const LENGTH = 40;

/**
 * A page to calibrate a printer with. Each label has its position number, and a frame with millimetre ticks that
 * should come out 2 mm inside every edge.
 * @example const pdf = await renderAlignment('avery-l7160', { offsetY: -0.5 });
 */
export async function renderAlignment<F extends SheetFormat = 'pdf'>(
  stock: string | object,
  options: AlignmentOptions<F> = {},
): Promise<Rendered<F>> {
  const format = checkedChoice('format', options.format ?? 'pdf', SHEET_FORMATS);
  const { dpi } = printerOf(options);
  const [loaded, offset, font] = [await loadStock(stock), offsetOf(options), await loadFont('mono-bold')];
  const { width, height = LENGTH } = loaded.label;
  const sheet = FORMATS[format].holds === 'pages' && isSheet(loaded) ? loaded : undefined;
  const { x, y } = sheet ? { x: 0, y: 0 } : offset;
  const frame = { x: x + INSET, y: y + INSET, width: width - 2 * INSET, height: height - 2 * INSET };
  const marks = frameWithTicks(frame, dpi);
  const size = Math.min(4, frame.height / 2);
  const positions = sheet ? sheet.columns * sheet.rows : isAcross(loaded) ? loaded.columns : 1;
  const drawings = Array.from({ length: positions }, (_, slot): Drawing => {
    const text = String(slot + 1);
    const origin = { x: x + (width - font.widthOf(text) * size) / 2, y: y + (height + font.capHeight * size) / 2 };
    const number = { kind: 'text', text, font, size, ...origin, rotate: 0, color: 'black' } as const;
    return { width, height, dpi, title: 'Alignment', items: [...marks, number] };
  });
  const writer = await FORMATS[format].load();
  return joined<F>(
    writer(drawings, {
      ...settingsFor(format, options),
      title: 'Alignment',
      dpi,
      press: { stock: loaded, offset },
      order: options.order,
    }),
  );
}

function frameWithTicks(frame: Box, dpi: number): Item[] {
  const line = (x: number, y: number, width: number, height: number): Item =>
    placeLine(PEN, { x: frame.x + x, y: frame.y + y, width, height, rotate: 0 }, dpi);
  const items: Item[] = [placeBox({ ...PEN, fill: false, radius: 0 }, { ...frame, rotate: 0 }, dpi)];
  const tick = (millimetre: number): number => (millimetre % 10 === 0 ? 1.5 : millimetre % 5 === 0 ? 1 : 0.6);
  for (let along = 1; along < frame.width; along++) items.push(line(along, 0, 0, tick(along)));
  for (let along = 1; along < frame.height; along++) items.push(line(0, along, tick(along), 0));
  return items;
}
