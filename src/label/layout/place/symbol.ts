import type { SymbolContent } from '../../../../symbologies/content.js';
import { encodeSymbol } from '../../../../symbologies/encode.js';
import { SYMBOLOGY_TITLES, type BarcodeSymbology, type Modules } from '../../../../symbologies/modules.js';
import type { ValidVerdict } from '../../../scheme/verdict.js';
import type { SymbolItem } from '../drawing.js';
import { LabelError } from '../../errors.js';
import type { SymbolElement } from '../../template/schema.js';
import { dotSize, rounded, sizeText } from '../../units.js';
import { aligned, boxIn, dotsInside, uprightSize, type Area } from './area.js';

interface SymbolRules {
  /** Modules left clear beside the symbol, and above and below it. */
  readonly quietX: number;
  readonly quietY: number;
  readonly moduleWidth: number;
  readonly minModuleWidth: number;
}

// Module widths are ISBT 128's (ST-001), which HIBC and GS1 healthcare share. Data Matrix needs a quiet zone of one
// module; two is the advice near other print.
export const SYMBOL_RULES: Record<BarcodeSymbology, SymbolRules> = {
  code128: { quietX: 10, quietY: 0, moduleWidth: 0.25, minModuleWidth: 0.17 },
  datamatrix: { quietX: 2, quietY: 2, moduleWidth: 0.5, minModuleWidth: 0.25 },
};

export const MIN_BAR_HEIGHT = 5;

export interface Printer {
  readonly dpi: number;
  /** The bar-width reduction, in dots. */
  readonly reduction: number;
}

/** The one place that decides on FNC1. Every output takes it from the drawing. */
export function symbolContentOf({ scheme, payload }: ValidVerdict): SymbolContent {
  return { text: payload, gs1: scheme === 'gs1' };
}

export function modulesOf(content: SymbolContent, symbology: BarcodeSymbology): Modules {
  try {
    return encodeSymbol(symbology, content);
  } catch (error) {
    const cause = error instanceof RangeError ? error.message : `${content.text.length} characters are too many.`;
    throw new LabelError(`This cannot be a ${SYMBOLOGY_TITLES[symbology]} symbol. ${cause}`, { cause: error });
  }
}

/** The standards state widths in hundredths of a millimetre, so 2 dots at 300 dpi (0.169) count as 0.17. */
export function fewestDots(minModuleWidth: number, dpi: number): number {
  return Math.max(1, Math.ceil((minModuleWidth - 0.005) / dotSize(dpi)));
}

export function checkedReduction(moduleDots: number, { dpi, reduction }: Printer): number {
  if (2 * reduction <= moduleDots) return reduction;
  const [taken, module] = [reduction, moduleDots].map((dots) => rounded(dots * dotSize(dpi), 3));
  throw new LabelError(`A bar-width reduction of ${taken} mm is more than half of the ${module} mm module.`);
}

/**
 * Puts a symbol and its quiet zones inside `area`, on whole dots, with the widest module up to the element's that
 * fits. Of several symbologies it takes the first that fits.
 * @throws LabelError when none fits at the narrowest module allowed.
 */
export function placeSymbol(content: SymbolContent, element: SymbolElement, area: Area, printer: Printer): SymbolItem {
  const { dpi } = printer;
  const dot = dotSize(dpi);
  const inside = dotsInside(area, dpi);
  const room = uprightSize(inside);
  let problem = '';
  for (const symbology of [element.symbology].flat()) {
    const rules = SYMBOL_RULES[symbology];
    const modules = modulesOf(content, symbology);
    const isLinear = symbology === 'code128';
    const [across, down] = [modules.columns + 2 * rules.quietX, modules.rows + 2 * rules.quietY];
    const minModuleWidth = element.minModuleWidth ?? rules.minModuleWidth;
    const fewest = fewestDots(minModuleWidth, dpi);
    const wanted = Math.max(fewest, Math.round((element.moduleWidth ?? rules.moduleWidth) / dot));
    const dots = Math.min(wanted, Math.floor(room.width / across), isLinear ? wanted : Math.floor(room.height / down));
    if (dots < fewest || (isLinear && room.height * dot < MIN_BAR_HEIGHT - 2 * dot)) {
      const needed = { width: across * fewest * dot, height: isLinear ? MIN_BAR_HEIGHT : down * fewest * dot };
      problem =
        `The ${SYMBOLOGY_TITLES[symbology]} symbol needs ${sizeText(needed)} with its quiet zones, at the narrowest ` +
        `module allowed (${rounded(fewest * dot, 3)} mm at ${dpi} dpi), but has ${sizeText(uprightSize(area))}.`;
      continue;
    }

    const rowDots = isLinear ? room.height : dots;
    const { x, y } = aligned({ width: across * dots, height: down * rowDots }, room, element);
    const box = boxIn(inside, {
      x: Math.floor(x) + rules.quietX * dots,
      y: Math.floor(y) + rules.quietY * dots,
      width: modules.columns * dots,
      height: modules.rows * rowDots,
    });
    return {
      kind: 'symbol',
      symbology,
      content,
      modules,
      area: { ...box, rotate: area.rotate },
      moduleDots: dots,
      reduction: checkedReduction(dots, printer),
    };
  }
  throw new LabelError(problem);
}
