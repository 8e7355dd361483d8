import {
  dotsOf,
  type BitmapItem,
  type Drawing,
  type Item,
  type ShapeItem,
  type SymbolItem,
  type TextItem,
} from '../layout/drawing.js';
import { outlineOf } from '../layout/outline.js';
import { dotSize, rounded } from '../units.js';
import { encodePng } from './png.js';
import { oneByOne, type Writer } from './writer.js';

const COLORS: Record<string, string> = { black: '#000', white: '#fff' };

/** A run shows the same picture on each label. */
const pictureUrls = new WeakMap<Uint8Array, string>();

export const svgWriter: Writer = oneByOne(svgOf);

async function svgOf(drawing: Drawing): Promise<string> {
  const [width, height] = [rounded(drawing.width, 6), rounded(drawing.height, 6)];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}" role="img">`,
    `<title>${escaped(drawing.title)}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...(await Promise.all(drawing.items.map((item) => elementOf(item, drawing.dpi)))),
    '</svg>\n',
  ].join('\n');
}

async function elementOf(item: Item, dpi: number): Promise<string> {
  if (item.kind === 'text' || item.kind === 'shape') return outlinePath(item);
  if (item.kind === 'symbol' || !item.rgb) return dotPath(item, dpi);
  const {
    rgb,
    dots: { columns, rows },
  } = item;
  if (!pictureUrls.has(rgb)) {
    const png = await encodePng({ data: rgb, width: columns, height: rows }, dpi, 'clear-white');
    pictureUrls.set(
      rgb,
      `data:image/png;base64,${btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(''))}`,
    );
  }
  const [x, y, width, height] = [item.x, item.y, columns, rows].map((dots) => rounded(dots * dotSize(dpi), 6));
  return `<image x="${x}" y="${y}" width="${width}" height="${height}" href="${pictureUrls.get(rgb)}"/>`;
}

// One path for all the modules, or viewers would show seams between the rows.
function dotPath(item: SymbolItem | BitmapItem, dpi: number): string {
  const { x, y, boxes } = dotsOf(item);
  const matrix = [1, 0, 0, 1, x, y].map((dots) => rounded(dots * dotSize(dpi), 8)).join(' ');
  const runs = boxes.map((box) => `M${box.x} ${box.y}h${box.width}v${box.height}h-${box.width}z`);
  return `<path fill="#000" shape-rendering="crispEdges" transform="matrix(${matrix})" d="${runs.join('')}"/>`;
}

function outlinePath(item: TextItem | ShapeItem): string {
  const steps = outlineOf(item).map(
    ({ command, points }) => command + points.map((value) => rounded(value, 3)).join(' '),
  );
  const label = item.kind === 'text' ? ` aria-label="${escaped(item.text)}"` : '';
  const rule = item.kind === 'shape' && item.isEvenOdd ? ' fill-rule="evenodd"' : '';
  return `<path fill="${COLORS[item.color] ?? item.color}"${rule}${label} d="${steps.join('')}"/>`;
}

/** XML 1.0 has no way to write most control characters, even as references. */
function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`).replace(/[^\P{Cc}\n]/gu, '\ufffd');
}
