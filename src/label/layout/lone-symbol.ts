import type { SymbolSettings } from '../../../symbologies/symbology.js';
import { SYMBOLOGIES, type BarcodeSymbology } from '../../../symbologies/table.js';
import type { ValidVerdict } from '../../scheme/verdict.js';
import type { Font } from '../template/fonts.js';
import { dotSize } from '../units.js';
import { CarrierError, encodedAs, symbolContentOf } from './carriers.js';
import type { Drawing } from './drawing.js';
import { Figure, type Printer } from './place/figure.js';
import { fewestDots, MIN_BAR_HEIGHT } from './place/symbol.js';

/** ISBT 128 and HIBC both ask for bars at least 15% as high as the symbol is long. */
const BAR_HEIGHT_SHARE = 0.15;

export interface SymbolLayout extends SymbolSettings {
  readonly symbology: BarcodeSymbology;
  readonly moduleWidth?: number;
  readonly barHeight?: number;
  readonly digitFont?: Font;
}

/** A symbol alone, with its quiet zones. */
export function drawSymbol(identifier: ValidVerdict, layout: SymbolLayout, printer: Printer): Drawing {
  const { symbology } = layout;
  const { dpi } = printer;
  const dot = dotSize(dpi);
  const { isLinear, quietZone, moduleWidth, barHeight } = SYMBOLOGIES[symbology];
  const data = symbolContentOf(identifier, printer);
  const symbol = encodedAs(symbology, data, layout);
  if (typeof symbol === 'string') throw new CarrierError(symbology, data, symbol);
  const wanted = layout.moduleWidth ?? moduleWidth.usual;
  const dots = Math.max(Math.round(wanted / dot), fewestDots(Math.min(wanted, moduleWidth.narrowest), dpi));
  const figure = new Figure(symbol, dots, layout);
  const length = (figure.width - 2 * quietZone.printed * dots) * dot;
  const usualBars = barHeight ? barHeight * dots * dot : Math.max(2 * MIN_BAR_HEIGHT, BAR_HEIGHT_SHARE * length);
  const height = figure.fixedHeight ?? Math.round((layout.barHeight ?? usualBars) / dot);
  // Bars need no quiet zone above and below, but must not touch whatever the image is set beside.
  const y = isLinear ? 2 * dots : 0;
  const whole = { x: 0, y: 0, width: figure.width, height: height + figure.surround + 2 * y, rotate: 0 } as const;
  return {
    width: whole.width * dot,
    height: whole.height * dot,
    dpi,
    title: identifier.display,
    items: figure.itemsAt({ x: 0, y }, height, whole, printer, layout.digitFont),
  };
}
