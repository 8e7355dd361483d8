export type { BarcodeSymbology } from '../../symbologies/modules.js';
export type { Corners, Point } from '../../symbologies/image/geometry.js';
export { scan, type ScanOptions } from './scan.js';
export { ImageError } from './errors.js';
export { grade, type Grade, type GradeOptions } from '../grade/index.js';
export type { GradeParameter } from '../grade/parameters.js';
export type { ImageSource, Pixels } from './pixels.js';
export type { Read, ReadOptions, Symbology } from './examine.js';
