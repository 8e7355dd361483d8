import { isRealDate, nearestYear } from '../../scheme/dates.js';
import type { DayOrMonth } from '../udi/dates.js';

/** Of YYMMDD or YYYYMMDD. The day may be 00. */
export function dateOf(digits: string, referenceYear: number): DayOrMonth | undefined {
  const number = Number(digits);
  const [written, month, day] = [Math.floor(number / 10000), Math.floor(number / 100) % 100, number % 100];
  const year = digits.length === 8 ? written : nearestYear(written, referenceYear);
  return isRealDate({ year, month, day: day || 1 }) ? { year, month, day } : undefined;
}
