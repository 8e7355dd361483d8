// What a person sees in a cell, by the format that it is shown in (ECMA-376-1, 18.8.30 and 18.8.31).
import { format as formatted, getFormatDateInfo, getFormatInfo, isValidFormat } from 'numfmt';
import { numberCell } from '../spreadsheet-damage.js';
import type { Cell } from '../table.js';
import type { Archive } from './archive.js';

/** Excel allows 65,490. */
const MAX_STYLES = 1_000_000;
const MAX_CODE_LENGTH = 255;
const DAY_MINUTES = 1440;
/** In days from 1970: the day 0 of each date system. That of 1900 is right from 1 March 1900, its day 61. */
const EPOCHS = { 1900: -25_569, 1904: -24_107 };
/** The system's short date, which each computer shows in its own way. */
const SYSTEM_DATE = '[$-F800]yyyy-mm-dd';

// prettier-ignore
const BUILT_IN: Readonly<Record<number, string>> = {
  1: '0', 2: '0.00', 3: '#,##0', 4: '#,##0.00', 9: '0%', 10: '0.00%', 11: '0.00E+00', 12: '# ?/?', 13: '# ??/??',
  14: SYSTEM_DATE, 15: 'd-mmm-yy', 16: 'd-mmm', 17: 'mmm-yy', 18: 'h:mm AM/PM', 19: 'h:mm:ss AM/PM', 20: 'h:mm',
  21: 'h:mm:ss', 22: `${SYSTEM_DATE} hh:mm`, 37: '#,##0 ;(#,##0)', 38: '#,##0 ;(#,##0)', 39: '#,##0.00;(#,##0.00)',
  40: '#,##0.00;(#,##0.00)', 45: 'mm:ss', 46: '[h]:mm:ss', 47: 'mmss.0', 48: '##0.0E+0',
};
/** The built-in dates of East Asia and Thailand, whose codes depend on the computer's language. */
const REGIONAL_DATE_IDS = [
  [27, 36],
  [50, 58],
  [71, 81],
];

const UNKNOWN_LOOK =
  'Its format does not show the same on every computer. Format the column as text, and type it again.';

/** A format code, or `undefined` for General. */
export type NumberFormat = string | undefined;

/** The format of each cell style, by its number. */
export async function readFormats(archive: Archive, part: string): Promise<NumberFormat[]> {
  const custom = new Map<number, string>();
  const ids: number[] = [];
  let section = '';
  await archive.parse(part, {
    open(name, attributes) {
      if (['numFmts', 'cellXfs', 'cellStyleXfs', 'dxfs'].includes(name)) section = name;
      else if (ids.length + custom.size > MAX_STYLES) return;
      else if (section === 'cellXfs' && name === 'xf') ids.push(Number(attributes().numFmtId));
      else if (section === 'numFmts' && name === 'numFmt') {
        const { numFmtId, formatCode = '' } = attributes();
        custom.set(Number(numFmtId), formatCode.slice(0, MAX_CODE_LENGTH));
      }
    },
  });
  const isRegional = (id: number): boolean => REGIONAL_DATE_IDS.some(([first, last]) => id >= first && id <= last);
  return ids
    .map((id) => custom.get(id) ?? BUILT_IN[id] ?? (isRegional(id) ? SYSTEM_DATE : ''))
    .map((code) => (/^(?:General|@|)$/i.test(code) ? undefined : code));
}

/** Text can have a format too, such as `"L-"@`. */
export function formattedText(text: string, code: NumberFormat): Cell {
  if (code === undefined || !/@|;.*;.*;/.test(code) || !isValidFormat(code)) return { text, isText: true };
  return unlessHidden({ text: formatted(code, text, { nbsp: false }), isText: true }, text);
}

export function formattedNumber(written: string, code: NumberFormat, dateSystem: 1900 | 1904): Cell {
  if (!/^-?\d*\.?\d+(?:E[+-]?\d+)?$/i.test(written)) return { text: '', doubt: 'This cell is damaged. Type it again.' };
  const stored = numberCell(written);
  if (code === undefined || stored.doubt) return stored;
  if (!isValidFormat(code)) return { ...stored, doubt: `This is the number ${stored.text}. ${UNKNOWN_LOOK}` };
  if (getFormatInfo(code).isDate) return dateCell(Number(written), code, dateSystem);

  const text = formatted(code, Number(stored.text), { nbsp: false }).trim();
  const isBareNumber = text.replace(/,|\.0+$/g, '') === stored.text || /^[\d.]+E\+\d+$/.test(text);
  return unlessHidden({ text, ...(isBareNumber && /^\d+$/.test(stored.text) && { digits: stored.text }) }, stored.text);
}

/** A date that the file gives in ISO 8601, as the count of days that other dates are. */
export function daysOf(iso: string, dateSystem: 1900 | 1904): number {
  const minute = iso.length > 10 ? iso.slice(0, 16) : `${iso}T00:00`;
  return Date.parse(`${minute}Z`) / 60_000 / DAY_MINUTES - EPOCHS[dateSystem];
}

function unlessHidden(cell: Cell, stored: string): Cell {
  if (cell.text.trim() !== '' || stored.trim() === '') return cell;
  return { ...cell, doubt: `This cell holds ${stored.slice(0, 40)}, which its format hides. Show it, or delete it.` };
}

function dateCell(days: number, code: string, dateSystem: 1900 | 1904): Cell {
  const moment = new Date(Math.round((days + EPOCHS[dateSystem]) * DAY_MINUTES) * 60_000);
  const { year, month, day, hours } = getFormatDateInfo(code);
  const showsDay = year || month || day;
  const isTooEarly = days < (dateSystem === 1900 && showsDay ? 61 : 0);
  if (!(moment.getUTCFullYear() <= 9999) || isTooEarly) {
    return { text: '', doubt: 'This number is formatted as a date, but is none.' };
  }
  const text = formatted(code, showsDay ? days + EPOCHS[dateSystem] - EPOCHS[1900] : days, { nbsp: false }).trim();
  const minute = moment.toISOString().slice(0, 16);
  if (!showsDay) return { text, ...(hours && days < 1 && { time: minute.slice(11) }) };
  // Only the parts that are shown count: "Mar-28" is a month, though it is stored as that month's first day.
  const date = !year || !month ? undefined : minute.slice(0, !day ? 7 : hours ? 16 : 10).replace('T00:00', '');
  return {
    text,
    date,
    isDate: true,
    ...(/\[\$-(?:F800|x-sysdate)\]/i.test(code) && {
      doubtAsText: `This is the date ${date}, not text. ${UNKNOWN_LOOK}`,
    }),
  };
}
