// What a proof is given. The proof itself needs the scanner, so it lives above this layer and is passed in.
import type { GreyImage } from '../../symbologies/image/grey.js';
import type { BarcodeSymbology } from '../../symbologies/table.js';
import type { Drawing } from './layout/drawing.js';
import type { Proof } from './layout/press.js';
import type { Area } from './layout/place/area.js';
import { hasColor, rasterise } from './writers/raster.js';
import { allInk } from './writers/raster-color.js';

/** A symbol as it was meant. */
export interface MeantSymbol {
  readonly symbology: BarcodeSymbology;
  readonly text: string;
  readonly gs1: boolean;
  /** In dots, without the quiet zone. */
  readonly area: Area;
  readonly moduleDots: number;
  /** Whether another element has changed any of its dots. */
  readonly isOverprinted: boolean;
}

export interface DrawnLabel {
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
  const image = hasColor(drawing) ? allInk(drawing) : rasterise(drawing);
  const symbols = drawing.items
    .filter((item) => item.kind === 'symbol')
    .map((item): MeantSymbol => {
      const { symbology, content, area, moduleDots } = item;
      const isOverprinted = differs(image, rasterise({ ...drawing, items: [item] }), area);
      return {
        symbology,
        text: content.text,
        gs1: content.gs1 ?? false,
        area,
        moduleDots,
        isOverprinted,
      };
    });
  await (proof as (label: DrawnLabel) => Promise<void>)({ image, dpi: drawing.dpi, symbols });
}

function differs(label: GreyImage, alone: GreyImage, { x, y, width, height }: Area): boolean {
  for (let row = y; row < y + height; row++) {
    for (let dot = row * label.width + x, end = dot + width; dot < end; dot++) {
      if (label.data[dot] !== alone.data[dot]) return true;
    }
  }
  return false;
}
