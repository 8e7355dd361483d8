// A symbol at one module width, with all that its standard draws round it.
import { withWidths, type Modules } from '../../../../symbologies/modules.js';
import type { SymbolSettings, Trim } from '../../../../symbologies/symbology.js';
import { SYMBOLOGIES } from '../../../../symbologies/table.js';
import { LabelError } from '../../errors.js';
import type { Font } from '../../template/fonts.js';
import { dotSize, rounded, type Box, type Offset } from '../../units.js';
import type { Encoded } from '../carriers.js';
import type { Item, TextItem } from '../drawing.js';
import { boxIn, pointIn, type Area } from './area.js';

export interface Printer {
  readonly dpi: number;
  /** The bar-width reduction, in dots. */
  readonly reduction: number;
  /** Whether GS and not FNC1 ends a field of GS1 data. */
  readonly keepsGs?: boolean;
}

/** In modules (ISO/IEC 15420, annex A): the guards' reach, and the digits' baseline, pitch and band below the bars. */
const [GUARD_REACH, BASELINE, DIGIT_PITCH, SMALL_DIGIT_PITCH, DIGIT_BAND] = [5, 8.6, 7, 5, 9];

/** All lengths are in dots. */
export class Figure {
  readonly #modules: Modules;
  readonly #trim: Trim;
  readonly #barsWidth: number;
  /** The quiet zone on each side. */
  readonly #beside: number;
  readonly #above: number;
  /** With the quiet zones. */
  readonly width: number;
  /** What it needs above and below its modules, together. */
  readonly surround: number;
  /** Of the modules of a matrix. Bars may have any. */
  readonly fixedHeight: number | undefined;

  constructor(
    private readonly symbol: Encoded,
    private readonly dots: number,
    { ratio = 3 }: SymbolSettings,
  ) {
    const { isLinear, quietZone, settings, trimOf } = SYMBOLOGIES[symbol.symbology];
    const isRescaled = ratio !== 3 && settings?.includes('ratio');
    // Rounded up, since the standards ask for more than 2 where bars are narrow.
    this.#modules = isRescaled ? withWidths(symbol.modules, dots, Math.ceil(ratio * dots - 1e-9)) : symbol.modules;
    this.#barsWidth = this.#modules.columns * (isRescaled ? 1 : dots);
    this.#trim = trimOf?.(symbol.content) ?? {};
    this.#beside = quietZone.printed * dots;
    this.#above = isLinear ? (this.#trim.bearer ?? 0) * dots : this.#beside;
    this.width = this.#barsWidth + 2 * this.#beside;
    this.surround = 2 * this.#above + (this.#trim.digits ? DIGIT_BAND * dots : 0);
    this.fixedHeight = isLinear ? undefined : symbol.modules.rows * dots;
  }

  /** @param corner Of the quiet zone, in the upright `inside`. @param font For digits under the bars. */
  itemsAt(corner: Offset, height: number, inside: Area, printer: Printer, font: Font | undefined): Item[] {
    const { dots, symbol } = this;
    const box = { x: corner.x + this.#beside, y: corner.y + this.#above, width: this.#barsWidth, height };
    const area = { ...boxIn(inside, box), rotate: inside.rotate };
    const reduction = checkedReduction(dots, printer);
    const { symbology, content } = symbol;
    const trim = this.#trimBoxes(height, reduction);
    const items: Item[] = [
      { kind: 'symbol', symbology, content, modules: this.#modules, area, moduleDots: dots, reduction, trim },
    ];
    return this.#trim.digits ? [...items, ...this.#digits(area, height, dotSize(printer.dpi), font!)] : items;
  }

  #trimBoxes(height: number, reduction: number): Box[] | undefined {
    const { dots } = this;
    const { guards, bearer } = this.#trim;
    if (bearer)
      return [-this.#above, height].map((y) => ({ x: -this.#beside, y, width: this.width, height: this.#above }));
    return guards?.flatMap(([from, to]) =>
      Array.from(this.#modules.dark.subarray(from, to).join('').matchAll(/1+/g), ({ 0: bar, index }) => ({
        x: (from + index) * dots,
        y: height,
        width: bar.length * dots - reduction,
        height: GUARD_REACH * dots,
      })),
    );
  }

  #digits(area: Area, height: number, dot: number, font: Font): TextItem[] {
    return this.#trim.digits!.map(({ text, column, isSmall }) => {
      const pitch = (isSmall ? SMALL_DIGIT_PITCH : DIGIT_PITCH) * this.dots;
      const [x, y] = pointIn(area, column * this.dots - pitch / 2, height + BASELINE * this.dots);
      const size = (pitch * dot) / font.widthOf(text);
      return { kind: 'text', text, font, size, x: x * dot, y: y * dot, rotate: area.rotate, color: 'black' };
    });
  }
}

function checkedReduction(moduleDots: number, { dpi, reduction }: Printer): number {
  if (2 * reduction <= moduleDots) return reduction;
  const [taken, module] = [reduction, moduleDots].map((dots) => rounded(dots * dotSize(dpi), 3));
  throw new LabelError(`A bar-width reduction of ${taken} mm is more than half of the ${module} mm module.`);
}
