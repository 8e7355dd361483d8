import { SYMBOLOGIES } from '../../../symbologies/table.js';
import { isBlackOrWhite } from '../template/color.js';
import { boundsOf, flattened, polygon } from '../template/path.js';
import { dotSize, EPSILON } from '../units.js';
import type { Item, ShapeItem, SymbolItem } from './drawing.js';

export function isColored(item: Item): boolean {
  return item.kind === 'bitmap' ? item.rgb !== undefined : item.kind !== 'symbol' && !isBlackOrWhite(item.color);
}

/**
 * A coloured solid that lies behind the whole of a symbol is left white under it and its quiet zones. The white goes
 * straight after that solid, so it hides nothing else, and a proof still finds other ink there.
 */
export function withWhiteGrounds(items: Item[], dpi: number): Item[] {
  if (!items.some(isColored)) return items;
  return items.flatMap((item, index) => {
    if (item.kind !== 'shape' || item.role !== 'solid' || !isColored(item)) return item;
    const symbols = items.slice(index).filter((later) => later.kind === 'symbol');
    return [item, ...symbols.flatMap((symbol) => groundOf(symbol, item, dotSize(dpi)) ?? [])];
  });
}

function groundOf({ symbology, area, moduleDots }: SymbolItem, solid: ShapeItem, dot: number): ShapeItem | undefined {
  const bounds = boundsOf(flattened(solid.path));
  const edges = (zone: number): number[] =>
    [area.x - zone, area.y - zone, area.x + area.width + zone, area.y + area.height + zone].map((dots) => dots * dot);
  const [x0, y0, x1, y1] = edges(0);
  if (Math.min(x0 - bounds.left, y0 - bounds.top, bounds.right - x1, bounds.bottom - y1) < -EPSILON) return undefined;
  const { quietZone, isLinear } = SYMBOLOGIES[symbology];
  // Bars have quiet zones only at their ends.
  const [beside, above] = [quietZone.printed, isLinear ? 2 : quietZone.printed].map((size) => edges(size * moduleDots));
  const [across, down] = area.rotate % 180 === 0 ? [beside, above] : [above, beside];
  const [left, right] = [Math.max(bounds.left, across[0]), Math.min(bounds.right, across[2])];
  const [top, bottom] = [Math.max(bounds.top, down[1]), Math.min(bounds.bottom, down[3])];
  const path = polygon([left, top, right, top, right, bottom, left, bottom]);
  return { kind: 'shape', role: 'solid', color: 'white', path };
}
