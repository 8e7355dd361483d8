export type { BarcodeSymbology } from '../../symbologies/modules.js';
export { renderAlignment, type AlignmentOptions } from './alignment.js';
export type { Label } from './layout/content.js';
export { LabelError } from './errors.js';
export type { Rotation } from './layout/place/area.js';
export type { Proof } from './proofing.js';
export type { Identifier } from './layout/printable.js';
export {
  renderLabel,
  renderSymbol,
  type LabelFormat,
  type LabelOptions,
  type Rendered,
  type SymbolOptions,
} from './render.js';
export { renderSheet, streamSheet, type SheetFormat, type SheetOptions } from './sheet.js';
