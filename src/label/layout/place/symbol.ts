import type { SymbolContent } from '../../../../symbologies/content.js';
import { EncoderNotLoaded } from '../../../../symbologies/bwipp.js';
import type { Modules } from '../../../../symbologies/modules.js';
import { SYMBOLOGIES, type BarcodeSymbology } from '../../../../symbologies/table.js';
import type { ValidVerdict } from '../../../scheme/verdict.js';
import type { SymbolItem } from '../drawing.js';
import { LabelError } from '../../errors.js';
import type { SymbolElement } from '../../template/schema.js';
import { dotSize, rounded, sizeText } from '../../units.js';
import { aligned, boxIn, dotsInside, uprightSize, type Area } from './area.js';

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
  const { title, refusalOf, encode } = SYMBOLOGIES[symbology];
  const refuse = (reason: string, cause?: unknown): never => {
    throw new LabelError(`This cannot be a ${title} symbol. ${reason}`, { cause });
  };
  const refusal = refusalOf(content);
  if (refusal) refuse(refusal);
  try {
    return encode(content);
  } catch (error) {
    if (error instanceof EncoderNotLoaded) throw error;
    return refuse(
      error instanceof RangeError ? error.message : `${content.text.length} characters are too many.`,
      error,
    );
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
  const wished = [element.symbology].flat();
  const able = wished.filter((symbology) => !SYMBOLOGIES[symbology].refusalOf(content));
  for (const symbology of able.length > 0 ? able : wished) {
    const { title, isLinear, quietZone, moduleWidth } = SYMBOLOGIES[symbology];
    const [quietX, quietY] = [quietZone.printed, isLinear ? 0 : quietZone.printed];
    const modules = modulesOf(content, symbology);
    const [across, down] = [modules.columns + 2 * quietX, modules.rows + 2 * quietY];
    const minModuleWidth = element.minModuleWidth ?? moduleWidth.narrowest;
    const fewest = fewestDots(minModuleWidth, dpi);
    const wanted = Math.max(fewest, Math.round((element.moduleWidth ?? moduleWidth.usual) / dot));
    const dots = Math.min(wanted, Math.floor(room.width / across), isLinear ? wanted : Math.floor(room.height / down));
    if (dots < fewest || (isLinear && room.height * dot < MIN_BAR_HEIGHT - 2 * dot)) {
      const needed = { width: across * fewest * dot, height: isLinear ? MIN_BAR_HEIGHT : down * fewest * dot };
      problem =
        `The ${title} symbol needs ${sizeText(needed)} with its quiet zones, at the narrowest ` +
        `module allowed (${rounded(fewest * dot, 3)} mm at ${dpi} dpi), but has ${sizeText(uprightSize(area))}.`;
      continue;
    }

    const rowDots = isLinear ? room.height : dots;
    const { x, y } = aligned({ width: across * dots, height: down * rowDots }, room, element);
    const box = boxIn(inside, {
      x: Math.floor(x) + quietX * dots,
      y: Math.floor(y) + quietY * dots,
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
