// The secondary data and the supplemental fields after it.
import { fromOrdinal, isRealDate, nearestYear, referenceDateOf } from '../../scheme/dates.js';
import { checkDigits } from '../../scheme/digit-field.js';
import { textOf, type Place, type Report, type Span } from '../../scheme/report.js';
import type { SchemeOptions } from '../../scheme/scheme.js';
import { isoDayOrMonth } from '../udi/dates.js';
import { checkLotOrSerial, DATE_FLAGS, LOT, NO_DATE, SERIAL } from './syntax.js';
import type { HibcDateFormat, ProductionFields } from './types.js';

type Stretch = Place & { readonly start: number; readonly end: number };

const EXPIRY = { name: 'The expiry date', field: 'expiryDate' };
const QUANTITY = { name: 'The quantity', field: 'quantity' };
/** Supplemental fields must follow secondary data, so a label with no lot or serial has the flag alone. */
const EMPTY_SECONDARY = /^\$\$?\+?$/;
const SUPPLEMENT = /^(?:S|16D|14D|Q)/;

function readDate(
  span: Span,
  layout: string,
  report: Report,
  options: SchemeOptions,
): { date: string; hour?: string } | undefined {
  if (!checkDigits({ ...span, name: `${span.name} (${layout})` }, report, layout.length)) return undefined;
  const found = textOf(span);
  const part = (letter: string): string =>
    found.slice(Math.max(0, layout.indexOf(letter)), layout.lastIndexOf(letter) + 1);
  const [yy, mm, dd, jjj, hour] = [...'YMDJH'].map(part);
  const year = yy.length === 4 ? Number(yy) : nearestYear(Number(yy), referenceDateOf(options).year);
  const date = jjj ? fromOrdinal(year, Number(jjj)) : { year, month: Number(mm), day: Number(dd || 1) };
  if (date && isRealDate(date) && Number(hour) < 24) {
    return { date: isoDayOrMonth(jjj || dd ? date : { ...date, day: 0 }), ...(hour && { hour }) };
  }
  report.fail(
    { code: 'field', message: `${span.name} ${found} is not a date as ${layout}.`, expected: layout, found },
    span,
  );
  return undefined;
}

function readSecondary(place: Stretch, report: Report, options: SchemeOptions): ProductionFields {
  const { input, end } = place;
  const fields: ProductionFields = {};
  const flag = /^\$\$?\+?|^(?=\d)/.exec(textOf(place))?.[0];
  if (flag === undefined) {
    const message = 'The secondary data begins with $, $$ or a date of five digits.';
    report.fail({ code: 'field', message, found: textOf(place).slice(0, 1) }, place);
    return fields;
  }
  let next = place.start + flag.length;
  const take = (length: number): Place => ({ input, start: next, end: (next = Math.min(next + length, end)) });
  const ahead = (): string => (next < end ? input.text[next] : '');

  let dateFormat: HibcDateFormat | undefined = flag === '' ? 'plain-YYJJJ' : undefined;
  if (flag === '$$' && /[89]/.test(ahead())) {
    const length = textOf(take(1)) === '8' ? 2 : 5;
    const quantity = { ...take(length), ...QUANTITY };
    if (checkDigits(quantity, report, length)) fields.quantity = String(Number(textOf(quantity)));
    report.warn({
      code: 'nonstandard',
      field: 'quantity',
      message: 'The quantity is in a form that HIBC has dropped.',
    });
    if (next === end) return fields;
  }
  if (flag.startsWith('$$')) {
    if (!/[0-7]/.test(ahead())) {
      const message = `After ${flag}, the secondary data needs a digit from 0 to 7 for the form of its date.`;
      report.fail(
        { code: next === end ? 'length' : 'field', message, expected: '0-7', found: ahead() },
        { input, start: next, ...EXPIRY },
      );
      return fields;
    }
    dateFormat = ahead() === NO_DATE ? undefined : DATE_FLAGS[Number(ahead())];
    if (dateFormat !== 'MMYY') next++;
  }
  if (dateFormat) {
    const layout = dateFormat.replace('plain-', '');
    const expiry = readDate({ ...take(layout.length), ...EXPIRY }, layout, report, options);
    if (expiry)
      Object.assign(fields, { expiryDate: expiry.date }, expiry.hour && { expiryHour: expiry.hour }, { dateFormat });
  }
  if (next === end && flag !== '$' && flag !== '$+') return fields;

  const rest = { input, start: next, end, ...(flag.endsWith('+') ? SERIAL : LOT) };
  checkLotOrSerial(rest, report, flag === '' ? 13 : 18);
  if (flag === '')
    report.warn({ code: 'nonstandard', field: 'lot', message: 'The lot is in a form that HIBC has dropped.' });
  return { ...fields, [rest.field]: textOf(rest) };
}

function readSupplement(place: Stretch, report: Report, options: SchemeOptions): ProductionFields {
  const identifier = SUPPLEMENT.exec(textOf(place))?.[0];
  const value = { ...place, start: place.start + (identifier?.length ?? 0) };
  switch (identifier) {
    case 'S':
      checkLotOrSerial({ ...value, ...SERIAL }, report);
      return { serial: textOf(value) };
    case 'Q':
      checkDigits({ ...value, ...QUANTITY }, report, 1, 5);
      return { quantity: String(Number(textOf(value))) };
    case '16D': {
      const span = { ...value, name: 'The date of manufacture', field: 'manufactureDate' };
      return { manufactureDate: readDate(span, 'YYYYMMDD', report, options)?.date };
    }
    case '14D':
      return { expiryDate: readDate({ ...value, ...EXPIRY }, 'YYYYMMDD', report, options)?.date };
    default: {
      const message = 'A supplemental field begins with /S, /16D, /14D or /Q.';
      report.fail({ code: place.start === place.end ? 'length' : 'field', message, found: textOf(place) }, place);
      return {};
    }
  }
}

/** Reads all that stands between the primary data, or the `+` of a separate symbol, and the link or check character. */
export function readProduction(whole: Stretch, report: Report, options: SchemeOptions): ProductionFields {
  const fields: ProductionFields = {};
  const segments = textOf(whole).split('/');
  let { start } = whole;
  segments.forEach((segment, order) => {
    const place = { input: whole.input, start, end: start + segment.length };
    start = place.end + 1;
    if (order === 0 && segments.length > 1 && EMPTY_SECONDARY.test(segment)) return;
    const read = (order === 0 && !SUPPLEMENT.test(segment) ? readSecondary : readSupplement)(place, report, options);
    for (const [field, value] of Object.entries(read)) {
      if (!(field in fields) || (field === 'expiryDate' && fields.expiryDate === value)) continue;
      report.fail({ code: 'field', message: `The ${field} is given twice.`, found: segment }, { ...place, field });
    }
    if (segment.startsWith('Q') && order < segments.length - 1) {
      report.fail({ code: 'field', message: 'The quantity must be the last field.' }, { ...place, ...QUANTITY });
    }
    Object.assign(fields, read);
  });
  return fields.expiryDate ? { ...fields, dateFormat: fields.dateFormat ?? 'YYYYMMDD' } : fields;
}
