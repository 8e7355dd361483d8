// A date inside an identifier, in a form such as YYMMDD.
import { fromOrdinal, isoDateOf, isRealDate, nearestYear, ordinalOf, parseIsoDate, twoDigits } from '../dates.js';

const TOKEN = /YYYY|YY|MM|DDD|DD|[-./]/g;
/** How each set of tokens is written as a field. */
const FIELD_FORMS: Readonly<Record<string, string | undefined>> = {
  'DD MM YY': 'YYYY-MM-DD',
  'DDD YY': 'YYYY-MM-DD',
  'MM YY': 'YYYY-MM',
  YY: 'YYYY',
};

export interface DateForm {
  readonly form: string;
  readonly fieldForm: string;
  /** The field for text that has the form's length, if it is a date. */
  read(text: string, referenceYear: number): string | undefined;
  /** The text for a field, if it is a date. */
  write(field: string): string | undefined;
}

export function dateFormOf(form: string): DateForm | undefined {
  const tokens = form.match(TOKEN) ?? [];
  const named = tokens.filter((token) => token.length > 1).map((token) => token.replace('YYYY', 'YY'));
  const fieldForm = FIELD_FORMS[named.sort().join(' ')];
  if (tokens.join('') !== form || !fieldForm) return undefined;

  function read(text: string, referenceYear: number): string | undefined {
    const values: Record<string, number | undefined> = {};
    let start = 0;
    for (const token of tokens) {
      const piece = text.slice(start, (start += token.length));
      if (token.length === 1 ? piece !== token : !/^\d+$/.test(piece)) return undefined;
      values[token] = Number(piece);
    }
    const year = values.YYYY ?? nearestYear(values.YY ?? 0, referenceYear);
    const date =
      values.DDD === undefined ? { year, month: values.MM ?? 1, day: values.DD ?? 1 } : fromOrdinal(year, values.DDD);
    return date && year >= 1000 && isRealDate(date) ? isoDateOf(date).slice(0, fieldForm!.length) : undefined;
  }

  function write(field: string): string | undefined {
    const date = field.length === fieldForm!.length ? parseIsoDate(`${field}-01-01`.slice(0, 10)) : undefined;
    if (!date) return undefined;
    const { year, month, day } = date;
    const pieces: Record<string, string | undefined> = {
      YYYY: field.slice(0, 4),
      YY: twoDigits(year % 100),
      MM: twoDigits(month),
      DD: twoDigits(day),
      DDD: ordinalOf(date),
    };
    return tokens.map((token) => pieces[token] ?? token).join('');
  }

  return { form, fieldForm, read, write };
}
