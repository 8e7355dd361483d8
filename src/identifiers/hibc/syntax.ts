import { DIGITS_ONLY, CAPITALS_AND_DIGITS, type Charset, type Report, type Span } from '../../scheme/report.js';
import type { HibcDateFormat } from './types.js';

export const MOD_43_CHARACTERS: Charset = {
  foreign: /[^0-9A-Z. $/+%-]/gu,
  description: 'A-Z, 0-9, a space and -.$/+%',
};
const LOT_CHARACTERS: Charset = { foreign: /[^0-9A-Z.-]/gu, description: 'A-Z, 0-9, hyphens and full stops' };

export const PRODUCT_NUMBER = { name: 'The product number (PCN)', field: 'productNumber' };
export const UNIT_OF_MEASURE = { name: 'The unit of measure', field: 'unitOfMeasure' };
export const LOT = { name: 'The lot', field: 'lot' } as const;
export const SERIAL = { name: 'The serial number', field: 'serial' } as const;

/** By the digit after `$$`. MMYY has none: 0 and 1 begin its month. 7 means that there is no date. */
export const DATE_FLAGS: readonly HibcDateFormat[] = [
  'MMYY',
  'MMYY',
  'MMDDYY',
  'YYMMDD',
  'YYMMDDHH',
  'YYJJJ',
  'YYJJJHH',
];
export const NO_DATE = '7';

/** A check or link character that is a space is printed as an underscore. */
export const printed = (text: string): string => text.replaceAll(' ', '_');

export function checkProduct(productNumber: Span, unitOfMeasure: Span, report: Report): void {
  report.characters(productNumber, CAPITALS_AND_DIGITS);
  report.length(productNumber, 1, 18);
  if (report.characters(unitOfMeasure, DIGITS_ONLY)) report.length(unitOfMeasure, 1, 1, 'digit');
}

export function checkLotOrSerial(span: Span, report: Report, max = 18): void {
  report.characters(span, LOT_CHARACTERS);
  report.length(span, 1, max);
}
