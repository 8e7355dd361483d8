import { SYMBOLOGIES } from '../../../../symbologies/table.js';
import { LabelError } from '../../errors.js';
import type { Font } from '../../template/fonts.js';
import type { SymbolElement } from '../../template/schema.js';
import { dotSize, rounded, sizeText } from '../../units.js';
import { CarrierError, encodedAs, type SymbolData } from '../carriers.js';
import type { Item } from '../drawing.js';
import { aligned, dotsInside, uprightSize, type Area } from './area.js';
import { Figure, type Printer } from './figure.js';

export const MIN_BAR_HEIGHT = 5;

/** The standards state widths in hundredths of a millimetre, so 2 dots at 300 dpi (0.169) count as 0.17. */
export function fewestDots(minModuleWidth: number, dpi: number): number {
  return Math.max(1, Math.ceil((minModuleWidth - 0.005) / dotSize(dpi)));
}

/**
 * Puts a symbol and its quiet zones inside `area`, on whole dots, with the widest module up to the element's that
 * fits. Of several symbologies it takes the first that can hold the data and fits.
 * @throws LabelError when none fits at the narrowest module allowed.
 */
export function placeSymbol(
  data: SymbolData,
  element: SymbolElement,
  area: Area,
  printer: Printer,
  digitFont: Font | undefined,
): Item[] {
  const { dpi } = printer;
  const dot = dotSize(dpi);
  const inside = dotsInside(area, dpi);
  const room = uprightSize(inside);
  const wished = [element.symbology].flat();
  let [misfit, refusal] = ['', ''];
  for (const symbology of wished) {
    const symbol = encodedAs(symbology, data, element);
    if (typeof symbol === 'string') {
      refusal = symbol;
      continue;
    }
    const { title, moduleWidth } = SYMBOLOGIES[symbology];
    const fewest = fewestDots(element.minModuleWidth ?? moduleWidth.narrowest, dpi);
    const wanted = Math.max(fewest, Math.round((element.moduleWidth ?? moduleWidth.usual) / dot));
    for (let dots = wanted; dots >= fewest; dots--) {
      const figure = new Figure(symbol, dots, element);
      const { width, surround, fixedHeight } = figure;
      const height = fixedHeight ?? room.height - surround;
      const isHighEnough = fixedHeight ? height + surround <= room.height : height * dot >= MIN_BAR_HEIGHT - 2 * dot;
      if (width <= room.width && isHighEnough) {
        const { x, y } = aligned({ width, height: height + surround }, room, element);
        return figure.itemsAt({ x: Math.floor(x), y: Math.floor(y) }, height, inside, printer, digitFont);
      }
      if (dots > fewest) continue;
      const needed = {
        width: width * dot,
        height: surround * dot + (fixedHeight ? fixedHeight * dot : MIN_BAR_HEIGHT),
      };
      misfit =
        `The ${title} symbol needs ${sizeText(needed)} with its quiet zones, at the narrowest ` +
        `module allowed (${rounded(fewest * dot, 3)} mm at ${dpi} dpi), but has ${sizeText(uprightSize(area))}.`;
    }
  }
  throw misfit ? new LabelError(misfit) : new CarrierError(wished.at(-1)!, data, refusal);
}
