// Every barcode symbology. Nothing outside a symbology's folder asks which one it has: it asks the row.
import { code128 } from './code128/index.js';
import { datamatrix } from './datamatrix/index.js';
import type { Symbology } from './symbology.js';

/**
 * The barcode symbologies that can be both printed and read.
 * @example const symbology: BarcodeSymbology = 'code128';
 */
export type BarcodeSymbology = 'code128' | 'datamatrix';

export const SYMBOLOGIES: Readonly<Record<BarcodeSymbology, Symbology>> = { code128, datamatrix };

export const BARCODES = Object.keys(SYMBOLOGIES) as BarcodeSymbology[];
export const DEFAULT_BARCODES = BARCODES.filter((id) => SYMBOLOGIES[id].isReadByDefault);
