// Every barcode symbology. Nothing outside a symbology's folder asks which one it has: it asks the row.
import { aztec } from './aztec/index.js';
import { codabar } from './codabar/index.js';
import { code128 } from './code128/index.js';
import { code39 } from './code39/index.js';
import { code93 } from './code93/index.js';
import { databarExpanded } from './databar-expanded/index.js';
import { databar } from './databar/index.js';
import { datamatrix } from './datamatrix/index.js';
import { ean13 } from './ean13/index.js';
import { ean8 } from './ean8/index.js';
import { itf } from './itf/index.js';
import { pdf417 } from './pdf417/index.js';
import { qrcode } from './qrcode/index.js';
import type { Symbology } from './symbology.js';
import { upca } from './upca/index.js';
import { upce } from './upce/index.js';

/**
 * The barcode symbologies that can be both printed and read.
 * @example const symbology: BarcodeSymbology = 'code128';
 */
export type BarcodeSymbology =
  | 'code128'
  | 'datamatrix'
  | 'qrcode'
  | 'aztec'
  | 'pdf417'
  | 'ean13'
  | 'ean8'
  | 'upca'
  | 'upce'
  | 'code39'
  | 'code93'
  | 'codabar'
  | 'itf'
  | 'databar'
  | 'databar-expanded';

export const SYMBOLOGIES: Readonly<Record<BarcodeSymbology, Symbology>> = {
  code128,
  datamatrix,
  qrcode,
  aztec,
  pdf417,
  ean13,
  ean8,
  upca,
  upce,
  code39,
  code93,
  codabar,
  itf,
  databar,
  'databar-expanded': databarExpanded,
};

export const BARCODES = Object.keys(SYMBOLOGIES) as BarcodeSymbology[];
export const DEFAULT_BARCODES = BARCODES.filter((id) => SYMBOLOGIES[id].isReadByDefault);
