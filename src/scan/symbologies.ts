import { BARCODES, type BarcodeSymbology } from '../../symbologies/table.js';

/**
 * What `scan` can read.
 * @example const symbology: Symbology = 'ocr-b';
 */
export type Symbology = BarcodeSymbology | 'ocr-b';

export const READABLE: readonly (Symbology | 'all')[] = [...BARCODES, 'ocr-b', 'all'];
