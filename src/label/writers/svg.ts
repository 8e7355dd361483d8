import {
  dotsOf,
  type BitmapItem,
  type Drawing,
  type ShapeItem,
  type SymbolItem,
  type TextItem,
} from '../layout/drawing.js';
import { outlineOf } from '../layout/outline.js';
import { dotSize, rounded } from '../units.js';
import { oneByOne, type Writer } from './writer.js';

const COLORS = { black: '#000', white: '#fff' };

export const svgWriter: Writer = oneByOne(svgOf);

function svgOf(drawing: Drawing): string {
  const [width, height] = [rounded(drawing.width, 6), rounded(drawing.height, 6)];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}" role="img">`,
    `<title>${escaped(drawing.title)}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...drawing.items.map((item) =>
      item.kind === 'symbol' || item.kind === 'bitmap' ? dotPath(item, drawing.dpi) : outlinePath(item),
    ),
    '</svg>\n',
  ].join('\n');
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
  return `<path fill="${COLORS[item.color]}"${label} d="${steps.join('')}"/>`;
}

/** XML 1.0 has no way to write most control characters, even as references. */
function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`).replace(/[^\P{Cc}\n]/gu, '\ufffd');
}
