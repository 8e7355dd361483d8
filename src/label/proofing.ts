// What a proof is given. The proof itself needs the scanner, so it lives above this layer and is passed in.
import type { GreyImage } from '../../symbologies/image/grey.js';
import { SYMBOLOGIES, type BarcodeSymbology } from '../../symbologies/table.js';
import type { Drawing, Item, SymbolItem } from './layout/drawing.js';
import { inkBoundsOf } from './layout/outline.js';
import type { Proof } from './layout/press.js';
import { boxIn, uprightSize, type Area } from './layout/place/area.js';
import { boundsOf } from './template/path.js';
import { dotSize, type Box } from './units.js';
import { hasColor, rasterise } from './writers/raster.js';
import { allInk } from './writers/raster-color.js';

/** A symbol as it was meant. */
export interface MeantSymbol {
  readonly symbology: BarcodeSymbology;
  readonly text: string;
  readonly gs1: boolean;
  /** In dots, without the quiet zone. */
  readonly area: Area;
  /** In dots, with the least quiet zone that its standard allows. */
  readonly zone: Box;
  readonly moduleDots: number;
  /** Whether its bars were made thinner, for ink that spreads. */
  readonly isReduced: boolean;
  /** Whether another element has changed any of its dots. */
  readonly isOverprinted: boolean;
}

export interface DrawnLabel {
  /** Within each symbol's zone, these are the label's final dots. Elsewhere some are left out. */
  readonly image: GreyImage;
  readonly dpi: number;
  readonly symbols: readonly MeantSymbol[];
}

export async function prove(drawing: Drawing, proof: Proof | undefined): Promise<void> {
  if (!proof) return;
  if (typeof proof !== 'function') {
    throw new TypeError(
      "The option takes the proof itself: import { proof } from 'labelproof/proof', and pass { proof }.",
    );
  }
  const marks = drawing.items.map((item) => ({ item, reach: reachOf(item, drawing.dpi) }));
  const within = (boxes: readonly Box[]): Item[] =>
    marks.filter(({ reach }) => boxes.some((box) => meet(box, reach))).map(({ item }) => item);
  const symbolItems = drawing.items.filter((item) => item.kind === 'symbol');
  // Drawing the text would take most of a proof's time.
  const seen = { ...drawing, items: within(symbolItems.map(zoneOf)) };
  const image = hasColor(seen) ? allInk(seen) : rasterise(seen);
  const symbols = symbolItems.map((item): MeantSymbol => {
    const { symbology, content, area, moduleDots } = item;
    return {
      symbology,
      text: content.text,
      gs1: content.gs1 ?? false,
      area,
      zone: zoneOf(item),
      moduleDots,
      isReduced: item.reduction > 0,
      isOverprinted: within([area]).length > 1 && differs(image, rasterise({ ...drawing, items: [item] }), area),
    };
  });
  await (proof as (label: DrawnLabel) => Promise<void>)({ image, dpi: drawing.dpi, symbols });
}

function zoneOf({ symbology, area, moduleDots }: SymbolItem): Box {
  const { quietZone, isLinear } = SYMBOLOGIES[symbology];
  const [left, right] = [(quietZone.leastOnLeft ?? quietZone.least) * moduleDots, quietZone.least * moduleDots];
  const above = isLinear ? 0 : right;
  const { width, height } = uprightSize(area);
  return boxIn(area, { x: -left, y: -above, width: left + width + right, height: height + 2 * above });
}

/** The dots that an item may change. */
function reachOf(item: Item, dpi: number): Box {
  if (item.kind === 'bitmap') return { x: item.x, y: item.y, width: item.dots.columns, height: item.dots.rows };
  if (item.kind === 'symbol') {
    const parts = [item.area, ...(item.trim ?? []).map((box) => boxIn(item.area, box))];
    return boxAround(boundsOf(parts.map(({ x, y, width, height }) => [x, y, x + width, y + height])), 1);
  }
  return boxAround(inkBoundsOf(item), dotSize(dpi));
}

function boxAround({ left, top, right, bottom }: ReturnType<typeof boundsOf>, dot: number): Box {
  const [x, y] = [Math.floor(left / dot), Math.floor(top / dot)];
  return { x, y, width: Math.ceil(right / dot) - x, height: Math.ceil(bottom / dot) - y };
}

const meet = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

function differs(label: GreyImage, alone: GreyImage, { x, y, width, height }: Area): boolean {
  for (let row = y; row < y + height; row++) {
    for (let dot = row * label.width + x, end = dot + width; dot < end; dot++) {
      if (label.data[dot] !== alone.data[dot]) return true;
    }
  }
  return false;
}
