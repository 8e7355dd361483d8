import { withEncoders } from '../../symbologies/bwipp.js';
import type { SymbolSettings } from '../../symbologies/symbology.js';
import { SYMBOLOGIES, type BarcodeSymbology } from '../../symbologies/table.js';
import { concatBytes } from '../platform/bytes.js';
import { checkedChoice, checkedNumber } from '../platform/options.js';
import { spellingCheck } from '../platform/option-names.js';
import type { Label } from './layout/content.js';
import type { Drawing } from './layout/drawing.js';
import { drawSymbol } from './layout/lone-symbol.js';
import { MIN_BAR_HEIGHT } from './layout/place/symbol.js';
import { Press, printerOf, type DesignOptions, type PrinterOptions } from './layout/press.js';
import { printable, type Identifier } from './layout/printable.js';
import { prove } from './proofing.js';
import { loadFont } from './template/fonts.js';
import { DIGIT_FONT } from './template/load.js';
import { checkedSymbolChoice } from './template/symbol-choice.js';
import { FORMATS, LABEL_FORMATS, settingsFor, type LabelFormat, type Rendered } from './writers/formats.js';
import type { ThermalSettings } from './writers/thermal/settings.js';

export interface OutputOptions<F extends LabelFormat = LabelFormat> extends PrinterOptions, ThermalSettings {
  /** Default: `svg`. */
  readonly format?: F;
}

/**
 * The options of `renderSymbol`.
 * @example const options: SymbolOptions = { symbology: 'code128', moduleWidth: 0.33, barHeight: 12 };
 */
export interface SymbolOptions<F extends LabelFormat = LabelFormat> extends OutputOptions<F>, SymbolSettings {
  /** Default: `datamatrix`. */
  readonly symbology?: BarcodeSymbology;
  /** In millimetres, rounded to whole dots. Default: the symbology's own, as 0.25 for Code 128 and 0.5 for Data Matrix. */
  readonly moduleWidth?: number;
  /** For bars, in millimetres. Default: the symbology's own, or else 10, or 15% of the length if that is more. */
  readonly barHeight?: number;
}

/**
 * The options of `renderLabel`.
 * @example const options: LabelOptions = { template: 'donor', format: 'zpl', dpi: 203 };
 */
export interface LabelOptions<F extends LabelFormat = LabelFormat> extends OutputOptions<F>, DesignOptions {}

const checkSpelling = spellingCheck<SymbolOptions>(
  'symbology',
  'moduleWidth',
  'barHeight',
  'errorLevel',
  'shape',
  'ratio',
);

/**
 * One symbol with its quiet zones, and no text but the digits of an EAN or UPC.
 * @throws IdentifierError for an invalid identifier.
 * @example const svg = await renderSymbol(donor, { symbology: 'code128' });
 */
export async function renderSymbol<F extends LabelFormat = 'svg'>(
  identifier: Identifier,
  options: SymbolOptions<F> = {},
): Promise<Rendered<F>> {
  checkSpelling(options);
  const { moduleWidth, barHeight } = options;
  const symbology = options.symbology ?? 'datamatrix';
  const layout = {
    ...checkedSymbolChoice({ ...options, symbology }),
    symbology,
    digitFont: SYMBOLOGIES[symbology].trimOf && (await loadFont(DIGIT_FONT)),
    moduleWidth: moduleWidth === undefined ? undefined : checkedNumber('moduleWidth', moduleWidth, 0.1, 10),
    barHeight: barHeight === undefined ? undefined : checkedNumber('barHeight', barHeight, MIN_BAR_HEIGHT, 200),
  };
  const [verdict, printer] = [printable(identifier, options.schemes), printerOf(options)];
  return write(await withEncoders(() => drawSymbol(verdict, layout, printer)), options);
}

/**
 * One label, laid out by a template.
 * @throws IdentifierError for an invalid identifier, and LabelError when it does not fit.
 * @example const png = await renderLabel(donor, { template: 'donor', format: 'png', dpi: 300 });
 */
export async function renderLabel<F extends LabelFormat = 'svg'>(
  label: Label,
  options: LabelOptions<F> = {},
): Promise<Rendered<F>> {
  const press = await Press.open(options, 'labels');
  return write(await press.draw(label), options, press);
}

export async function joined<F extends LabelFormat>(chunks: AsyncIterable<string | Uint8Array>): Promise<Rendered<F>> {
  const parts: (string | Uint8Array)[] = [];
  for await (const chunk of chunks) parts.push(chunk);
  return (typeof parts[0] === 'string' ? parts.join('') : concatBytes(parts as Uint8Array[])) as Rendered<F>;
}

async function write<F extends LabelFormat>(
  drawing: Drawing,
  options: OutputOptions<F>,
  press?: Press,
): Promise<Rendered<F>> {
  const format = checkedChoice('format', options.format ?? 'svg', LABEL_FORMATS);
  const settings = settingsFor(format, options);
  await prove(drawing, options.proof);
  if (drawing.source) options.onLabel?.(drawing.source, 1);
  const writer = await FORMATS[format].load();
  // A file of one label is that label's size, but a roll is as wide as it is.
  const roll = FORMATS[format].holds === 'labels' ? press : undefined;
  return joined(writer([drawing], { ...settings, title: 'Label', dpi: drawing.dpi, press: roll }));
}
