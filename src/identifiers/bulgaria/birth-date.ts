// An EGN begins YYMMDD, with 20 added to the month for the 1800s and 40 for the 2000s.
import { isRealDate, twoDigits, type CalendarDate } from '../../scheme/dates.js';

const CENTURIES = [1900, 1800, 2000];

export function egnBirthDate(digits: string): CalendarDate | undefined {
  const month = Number(digits.slice(2, 4));
  const year = CENTURIES[Math.floor(month / 20)] + Number(digits.slice(0, 2));
  const date = { year, month: month % 20, day: Number(digits.slice(4, 6)) };
  return year && isRealDate(date) ? date : undefined;
}

export function egnDigitsOf({ year, month, day }: CalendarDate): string | undefined {
  const century = CENTURIES.indexOf(year - (year % 100));
  return century < 0 ? undefined : twoDigits(year % 100) + twoDigits(month + 20 * century) + twoDigits(day);
}
