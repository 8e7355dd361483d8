export { PrinterError, type PrinterFault } from './errors.js';
export type { PrinterLanguage } from './languages.js';
export { print, printerStatus, type PrintOptions } from './print.js';
export type { PrinterStatus } from './status.js';
export type { PrintResult } from './transport.js';
