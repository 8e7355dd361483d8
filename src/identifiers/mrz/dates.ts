// A zone writes dates as YYMMDD with no century, so the century is our rule and not ICAO's.
import {
  dayOrder,
  daysInMonth,
  isoDateOf,
  isRealDate,
  nearestYear,
  parseIsoDate,
  type CalendarDate,
} from '../../scheme/dates.js';
import type { Report } from '../../scheme/report.js';

/** Two digits as a number, and two fillers as 0. */
function pairAt(digits: string, start: number): number {
  return digits[start] === '<' ? 0 : (digits.charCodeAt(start) - 48) * 10 + digits.charCodeAt(start + 1) - 48;
}

/** An expiry lies from 49 years before the reference year to 50 years after it. */
export function readExpiryDate(digits: string, reference: CalendarDate): CalendarDate | undefined {
  if (!/^\d{6}$/.test(digits)) return undefined;
  const date = {
    year: nearestYear(pairAt(digits, 0), reference.year),
    month: pairAt(digits, 2),
    day: pairAt(digits, 4),
  };
  return isRealDate(date) ? date : undefined;
}

/** A document is good to the end of its last day. */
export function warnIfLapsed(expiry: CalendarDate | undefined, reference: CalendarDate, report: Report): void {
  if (!expiry || dayOrder(expiry) >= dayOrder(reference)) return;
  const found = isoDateOf(expiry);
  report.warn({ code: 'expired', field: 'expiryDate', message: `This document expired on ${found}.`, found });
}

/**
 * A birth is the latest day with those digits that is not after `latest`. Unknown parts come back as `X`
 * (ISO 8601-2), whether the zone has fillers there or, for a month or day, `00`.
 */
export function readBirthDate(digits: string, latest: CalendarDate): string | undefined {
  if (!/^(?:\d\d|<<){3}$/.test(digits)) return undefined;
  const month = pairAt(digits, 2);
  const day = pairAt(digits, 4);
  let year: number | undefined;
  if (digits[0] !== '<') {
    year = latest.year - ((latest.year - pairAt(digits, 0)) % 100);
    if (dayOrder({ year, month, day }) > dayOrder(latest)) year -= 100;
  }
  const leapYear = 2000;
  if (month > 12 || day > (month ? daysInMonth(year ?? leapYear, month) : 31)) return undefined;
  return `${year ?? 'XXXX'}-${month ? digits.slice(2, 4) : 'XX'}-${day ? digits.slice(4) : 'XX'}`;
}

/** `YYYY-MM-DD` with `X` in the unknown parts, from that form, `YYYY-MM` or `YYYY`; `undefined` if it is no such date. */
export function normalisedBirthDate(text: string): string | undefined {
  const match = /^(\d{4}|XXXX)(?:-(\d\d|XX)(?:-(\d\d|XX))?)?$/.exec(text.toUpperCase().replaceAll('?', 'X'));
  if (!match) return undefined;
  const [, year, month = 'XX', day = 'XX'] = match;
  const example = `${year.replace('XXXX', '2000')}-${month.replace('XX', '01')}-${day.replace('XX', '01')}`;
  return parseIsoDate(example) && `${year}-${month}-${day}`;
}

export function zoneDigitsOf(isoDate: string): string {
  return isoDate.slice(2).replaceAll('-', '').replaceAll('X', '<');
}
