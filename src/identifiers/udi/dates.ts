// Dates as the UDI agencies carry them.
import { clean } from '../../scheme/clean.js';
import {
  dayOrder,
  isoDateOf,
  nearestYear,
  parseIsoDate,
  referenceDateOf,
  type CalendarDate,
} from '../../scheme/dates.js';
import type { Report } from '../../scheme/report.js';
import type { SchemeOptions } from '../../scheme/scheme.js';

/** A date whose `day` is 0 when only the month is known. */
export type DayOrMonth = CalendarDate;

export function isoDayOrMonth(date: DayOrMonth): string {
  return isoDateOf(date).slice(0, date.day === 0 ? 7 : 10);
}

/** A date that was given to `build`. */
export function dateField(
  text: string,
  field: string,
  precision: 'day' | 'day or month',
  report: Report,
): DayOrMonth | undefined {
  const written = clean(text).text.trim();
  const month = precision === 'day or month' ? parseIsoDate(`${written}-01`) : undefined;
  const date = month ? { ...month, day: 0 } : parseIsoDate(written);
  if (date) return date;
  const expected = precision === 'day' ? 'YYYY-MM-DD' : 'YYYY-MM-DD or YYYY-MM';
  const message = `${field} must be a real date written ${expected}, but is "${text}".`;
  report.fail({ code: 'field', field, message, expected, found: text });
  return undefined;
}

/** A label must not be printed with a two-digit year that a reader puts in another century. */
export function checkCentury({ year }: DayOrMonth, field: string, report: Report, options: SchemeOptions): void {
  const readBack = nearestYear(year % 100, referenceDateOf(options).year);
  if (readBack === year) return;
  const message = `${field} would be written with two digits for its year, so ${year} would be read as ${readBack}.`;
  report.fail({ code: 'century', field, message, expected: `${year}`, found: `${readBack}` });
}

/** For `build`: catches the two columns of a list changing places. */
export function checkDateOrder(made: DayOrMonth | undefined, expiry: DayOrMonth | undefined, report: Report): void {
  if (!made || !expiry || dayOrder(made) <= dayOrder({ ...expiry, day: expiry.day || 31 })) return;
  const message = `The expiry date ${isoDayOrMonth(expiry)} is before the product's own date, ${isoDayOrMonth(made)}. Were they swapped?`;
  report.fail({ code: 'field', field: 'expiryDate', message });
}

/**
 * `expiry` is an ISO day or month, good to its end unless there is a `time`. Labels seldom give a time zone, so on the
 * day itself the clock is left to the reader.
 */
export function warnIfExpired(expiry: string, time: string | undefined, report: Report, options: SchemeOptions): void {
  const today = isoDateOf(referenceDateOf(options)).slice(0, expiry.length);
  const field = 'expiryDate';
  if (expiry < today) {
    const message = `This product expired ${expiry.length === 7 ? 'at the end of' : 'on'} ${expiry}.`;
    report.warn({ code: 'expired', field, message, found: expiry });
  } else if (expiry === today && time !== undefined && time !== '23:59') {
    report.warn({ code: 'expires-today', field, message: `This product expires today at ${time}. Check the time.` });
  }
}
