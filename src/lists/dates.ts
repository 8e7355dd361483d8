// Dates as people write them, to YYYY-MM-DD.
import { isRealDate } from '../scheme/dates.js';

export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const TIME = /[T ]+(\d\d?):(\d\d)(?::\d\d(?:\.\d+)?)?(?: ?([AP])M)?Z?$/i;

const twoDigits = (value: number | string): string => String(value).padStart(2, '0');

/** What is not plainly a date comes back as it was, for the scheme to judge: some take `1974-XX-XX` or `2027-03`. */
export function isoDate(written: string, order?: DateOrder): { text: string } | { fault: string; needsOrder?: true } {
  const [clock = '', hour = '0', minute = '00', half] = TIME.exec(written) ?? [];
  const hours = half ? (Number(hour) % 12) + (half.toUpperCase() === 'P' ? 12 : 0) : Number(hour);
  const time = hours === 0 && minute === '00' ? '' : `T${twoDigits(hours)}:${minute}`;
  const day = written.slice(0, written.length - clock.length);
  if (/^\d{5}$/.test(day)) {
    return {
      fault: `${day} looks like a spreadsheet's count of days. Format the column as a date, and save it again.`,
    };
  }
  const parts = partsOf(day);
  if (!parts) return { text: monthOf(written) ?? written };
  const { year, first, second, isSettled } = parts;
  if (year.length !== 4) return { fault: `${day} does not give its century. Write the year with four digits.` };

  const readings = { mdy: [first, second], dmy: [second, first] };
  const dates = (isSettled ? (['mdy'] as const) : order ? [order] : DATE_ORDERS)
    .map((candidate) => ({ year: Number(year), month: readings[candidate][0], day: readings[candidate][1] }))
    .filter(isRealDate)
    .map((date) => `${year}-${twoDigits(date.month)}-${twoDigits(date.day)}`);
  if (dates.length === 0) return { fault: `${day} is no date${order && !isSettled ? ` in the order ${order}` : ''}.` };
  if (new Set(dates).size === 1) return { text: dates[0] + time };
  return { fault: `${day} could be ${dates.join(' or ')}. Give the order: --date-order dmy or mdy.`, needsOrder: true };
}

/** When settled, `first` is the month and `second` the day. */
function partsOf(text: string): { year: string; first: number; second: number; isSettled: boolean } | undefined {
  const pieces = /^(?:19|20)\d{6}$/.test(text)
    ? [text.slice(0, 4), text.slice(4, 6), text.slice(6)]
    : (text.replace(/(?<=\d)(?:st|nd|rd|th)\b/i, '').match(/\d+|[^\d\s/.,-]+/g) ?? []);
  if (pieces.length !== 3) return undefined;
  const numbers = pieces.filter((piece) => /^\d+$/.test(piece));
  const isYearFirst = numbers[0]?.length === 4;
  if (numbers.length === 3) {
    const [year, first, second] = isYearFirst ? numbers : [numbers[2], numbers[0], numbers[1]];
    // Day 00 means the end of the month in some schemes.
    if (Number(first) === 0 || Number(second) === 0) return undefined;
    return { year, first: Number(first), second: Number(second), isSettled: isYearFirst };
  }
  const month = monthNamed(pieces.find((piece) => !numbers.includes(piece)) ?? '');
  if (numbers.length !== 2 || month === 0) return undefined;
  const [year, day] = isYearFirst ? numbers : numbers.toReversed();
  return { year, first: month, second: Number(day), isSettled: true };
}

/** The order that a date such as 25/12/2030 can only have, with the character that parts it. */
export function orderShownBy(written: string): { order: DateOrder; separator: string } | undefined {
  const [, first, separator, second] = /^(\d\d?)([-./ ]) ?(\d\d?)\2 ?(?:\d\d){1,2}\b/.exec(written) ?? [];
  const [low, high] = [Number(first), Number(second)].sort((a, b) => a - b);
  if (!(low >= 1 && low <= 12 && high > 12 && high <= 31)) return undefined;
  return { order: Number(first) === high ? 'dmy' : 'mdy', separator };
}

/** Whether a person would take the text for a date, whether or not we can read it. */
export function looksLikeDate(written: string): boolean {
  const text = written.trim().replace(TIME, '');
  if (/^20\d\d(?:0[1-9]|1[0-2])(?:[0-2]\d|3[01])$|^[23]\d(?:0[1-9]|1[0-2])(?:[0-2]\d|3[01])$/.test(text)) return true;
  if (/^\d\d?([-./])\d\d?\1(?:\d\d){1,2}$|^(?:19|20)\d\d[-./]\d\d?(?:[-./]\d\d?)?$|^[01]\d\/[23]\d$/.test(text))
    return true;
  const word =
    /^(?:\d{1,4}(?:st|nd|rd|th)?[-./ ]*)?([a-z]{3,9})[-./, ]*\d{1,4}(?:st|nd|rd|th)?(?:[-./, ]+\d{2,4})?$/i.exec(
      text,
    )?.[1];
  return monthOf(text) !== undefined || (word !== undefined && monthNamed(word) > 0);
}

/** From 1, or 0 for another word. */
function monthNamed(word: string): number {
  return word.length < 3 ? 0 : MONTHS.findIndex((name) => name.startsWith(word.toLowerCase())) + 1;
}

/** `03/2028`, `Mar 2028` or `2028/03`, as YYYY-MM. */
function monthOf(text: string): string | undefined {
  const [, before, year, after] =
    /^(?:(\d\d?|[a-z]+)[-./ ]+)?((?:19|20)\d\d)(?:[-./ ]+(\d\d?|[a-z]+))?$/i.exec(text) ?? [];
  if (!before === !after) return undefined;
  const month = Number(before ?? after) || monthNamed(before ?? after);
  return month >= 1 && month <= 12 ? `${year}-${twoDigits(month)}` : undefined;
}
