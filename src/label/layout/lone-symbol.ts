import { SYMBOLOGIES, type BarcodeSymbology } from '../../../symbologies/table.js';
import type { ValidVerdict } from '../../scheme/verdict.js';
import type { Drawing } from './drawing.js';
import {
  checkedReduction,
  fewestDots,
  MIN_BAR_HEIGHT,
  modulesOf,
  symbolContentOf,
  type Printer,
} from './place/symbol.js';
import { dotSize } from '../units.js';

/** ISBT 128 and HIBC both ask for bars at least 15% as high as the symbol is long. */
const BAR_HEIGHT_SHARE = 0.15;

export interface SymbolLayout {
  readonly symbology: BarcodeSymbology;
  readonly moduleWidth?: number;
  readonly barHeight?: number;
}

/** A symbol alone, with its quiet zones. */
export function drawSymbol(identifier: ValidVerdict, layout: SymbolLayout, printer: Printer): Drawing {
  const { symbology } = layout;
  const { dpi } = printer;
  const dot = dotSize(dpi);
  const { isLinear, quietZone, moduleWidth } = SYMBOLOGIES[symbology];
  const content = symbolContentOf(identifier);
  const modules = modulesOf(content, symbology);
  const wanted = layout.moduleWidth ?? moduleWidth.usual;
  const minModuleWidth = Math.min(wanted, moduleWidth.narrowest);
  const moduleDots = Math.max(Math.round(wanted / dot), fewestDots(minModuleWidth, dpi));
  const width = modules.columns * moduleDots;
  const bars = layout.barHeight ?? Math.max(2 * MIN_BAR_HEIGHT, BAR_HEIGHT_SHARE * width * dot);
  const height = isLinear ? Math.round(bars / dot) : modules.rows * moduleDots;
  // Bars need no quiet zone above and below, but must not touch whatever the image is set beside.
  const area = { x: quietZone.printed * moduleDots, y: 2 * moduleDots, width, height, rotate: 0 } as const;
  const reduction = checkedReduction(moduleDots, printer);
  return {
    width: (width + 2 * area.x) * dot,
    height: (height + 2 * area.y) * dot,
    dpi,
    title: identifier.display,
    items: [{ kind: 'symbol', symbology, content, modules, area, moduleDots, reduction }],
  };
}
