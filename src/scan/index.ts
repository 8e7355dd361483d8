export type { BarcodeSymbology } from '../../symbologies/table.js';
export type { Corners, Point } from '../../symbologies/image/geometry.js';
export { scan, type ScanOptions } from './scan.js';
export { ImageError } from './errors.js';
export type { ImageSource, Pixels } from './pixels.js';
export type { Read, ReadOptions } from './examine.js';
export type { Symbology } from './symbologies.js';
