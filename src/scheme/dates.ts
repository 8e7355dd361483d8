import type { SchemeOptions } from './scheme.js';

export interface CalendarDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

export function isRealDate({ year, month, day }: CalendarDate): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

/** Reads `YYYY-MM-DD`; `undefined` for any other spelling and for a day that does not exist. */
export function parseIsoDate(text: string): CalendarDate | undefined {
  const match = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  if (!match) return undefined;
  const date = { year: Number(match[1]), month: Number(match[2]), day: Number(match[3]) };
  return isRealDate(date) ? date : undefined;
}

export function isoDateOf({ year, month, day }: CalendarDate): string {
  return `${String(year).padStart(4, '0')}-${twoDigits(month)}-${twoDigits(day)}`;
}

export function twoDigits(value: number): string {
  return String(value).padStart(2, '0');
}

/** The date of a day of the year, counted from 1; `undefined` when the year has no such day. */
export function fromOrdinal(year: number, ordinal: number): CalendarDate | undefined {
  for (let month = 1, day = ordinal; month <= 12 && day >= 1; day -= daysInMonth(year, month++)) {
    if (day <= daysInMonth(year, month)) return { year, month, day };
  }
  return undefined;
}

/** The day of the year, as three digits. */
export function ordinalOf({ year, month, day }: CalendarDate): string {
  let ordinal = day;
  for (let earlier = 1; earlier < month; earlier++) ordinal += daysInMonth(year, earlier);
  return String(ordinal).padStart(3, '0');
}

/** A number that sorts as the date does. */
export function dayOrder({ year, month, day }: CalendarDate): number {
  return year * 10000 + month * 100 + day;
}

/** @throws RangeError for a malformed option, which is the caller's mistake and not bad data. */
export function referenceDateOf({ referenceDate }: SchemeOptions): CalendarDate {
  const given = referenceDate ?? new Date();
  const date =
    given instanceof Date
      ? { year: given.getUTCFullYear(), month: given.getUTCMonth() + 1, day: given.getUTCDate() }
      : parseIsoDate(given);
  if (date && isRealDate(date)) return date;
  throw new RangeError(`referenceDate must be a Date or a day written YYYY-MM-DD, but is "${String(given)}".`);
}

/** The year that ends in the two digits `ending` and lies from 49 years before `referenceYear` to 50 years after it. */
export function nearestYear(ending: number, referenceYear: number): number {
  const latest = referenceYear + 50;
  return latest - ((latest - ending) % 100);
}
