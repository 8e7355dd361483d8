// Which symbologies may carry an identifier, and in what form.
import type { SymbolContent } from '../../../symbologies/content.js';
import { EncoderNotLoaded } from '../../../symbologies/bwipp.js';
import type { Modules } from '../../../symbologies/modules.js';
import type { SymbolSettings } from '../../../symbologies/symbology.js';
import { BARCODES, SYMBOLOGIES, type BarcodeSymbology } from '../../../symbologies/table.js';
import type { ValidVerdict } from '../../scheme/verdict.js';
import { LabelError } from '../errors.js';

interface Carriers {
  readonly standard: string;
  readonly allowed: readonly BarcodeSymbology[];
}

/** ICCBBA ST-015 and ST-001. */
const ISBT_128: Carriers = { standard: 'ISBT 128', allowed: ['code128', 'datamatrix'] };

/** By scheme, where its standard names symbologies. GS1's rules are in the rows, since they turn on FNC1. */
const CARRIERS = new Map<string, Carriers>([
  ['grid', ISBT_128],
  ['isbt128', ISBT_128],
  ['hibc', { standard: 'HIBC', allowed: ['code128', 'code39', 'datamatrix', 'qrcode', 'aztec'] }],
  ['ppn', { standard: 'IFA', allowed: ['datamatrix'] }],
]);

const DIGITAL_LINK: Carriers = { standard: 'GS1 Digital Link', allowed: ['datamatrix', 'qrcode'] };

export interface SymbolData extends SymbolContent {
  readonly carriers?: Carriers;
}

export interface Encoded {
  readonly symbology: BarcodeSymbology;
  /** As a reader will give it back. */
  readonly content: SymbolContent;
  readonly modules: Modules;
}

/** The one place that decides on FNC1. Every output takes it from the drawing. */
export function symbolContentOf(
  { scheme, payload }: ValidVerdict,
  printer: Pick<SymbolContent, 'keepsGs'>,
): SymbolData {
  // A link is a web address like any other, with no FNC1.
  if (scheme === 'gs1' && /^https?:/i.test(payload)) return { text: payload, gs1: false, carriers: DIGITAL_LINK };
  // Outside the symbologies that are made for it, a GTIN is GS1 data: bare digits would not say what they are.
  const text = scheme === 'gtin' ? `01${payload.padStart(14, '0')}` : payload;
  const gs1 = scheme === 'gs1' || scheme === 'gtin';
  const keepsGs = gs1 && printer.keepsGs && text.includes('\x1d');
  return { text, gs1, keepsGs, gtin: gs1 ? /^01(\d{14})$/.exec(text)?.[1] : undefined, carriers: CARRIERS.get(scheme) };
}

/** The symbol, or a sentence that says why there can be none. */
export function encodedAs(symbology: BarcodeSymbology, data: SymbolData, settings: SymbolSettings): Encoded | string {
  const { adapted, refusalOf, encode } = SYMBOLOGIES[symbology];
  if (data.carriers && !data.carriers.allowed.includes(symbology))
    return `${data.carriers.standard} does not allow it.`;
  const content = adapted?.(data) ?? data;
  try {
    return refusalOf(content) ?? { symbology, content, modules: encode(content, settings) };
  } catch (error) {
    if (error instanceof EncoderNotLoaded) throw error;
    if (error instanceof RangeError) return error.message;
    const asked = SYMBOLOGIES[symbology].settings?.find((name) => name !== 'ratio' && settings[name] !== undefined);
    return `${content.text.length} characters are too many${asked ? ` with the ${asked} ${settings[asked]}` : ''}.`;
  }
}

/** No size of label would help. */
export class CarrierError extends LabelError {
  constructor(symbology: BarcodeSymbology, data: SymbolData, reason: string) {
    const able = BARCODES.filter((id) => id !== symbology && typeof encodedAs(id, data, {}) !== 'string');
    const { title } = SYMBOLOGIES[symbology];
    const advice = able.length > 0 ? ` These would do: ${able.join(', ')}.` : '';
    super(`This cannot be ${/^[AEI]/.test(title) ? 'an' : 'a'} ${title} symbol. ${reason}${advice}`);
  }
}
