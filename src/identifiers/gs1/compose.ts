import { clean, OUTER_SPACE, without } from '../../scheme/clean.js';
import { twoDigits } from '../../scheme/dates.js';
import { digitField } from '../../scheme/digit-field.js';
import type { Report } from '../../scheme/report.js';
import type { SchemeOptions } from '../../scheme/scheme.js';
import { checkCentury, checkDateOrder, dateField, type DayOrMonth } from '../udi/dates.js';
import { SET_82 } from '../udi/syntax.js';
import { formatOf } from './application-identifiers.js';
import { bracketed, splitBracketed, type Element } from './elements.js';
import { NAMED_AIS, type Gs1Input } from './types.js';

function gtinField(text: string, report: Report): string {
  const digits = digitField(text, 'The GTIN', 'gtin', report, 8, 14);
  if (digits.length > 8 && digits.length < 12) {
    const message = `The GTIN has 8, 12, 13 or 14 digits, but this has ${digits.length}. A spreadsheet may have dropped its zeros.`;
    report.fail({ code: 'length', field: 'gtin', message, expected: '8, 12, 13 or 14', found: `${digits.length}` });
  }
  return digits.padStart(14, '0');
}

export function composeElements(fields: Gs1Input, report: Report, options: SchemeOptions): string | undefined {
  const elements: Element[] = [];
  const dates: Record<string, DayOrMonth | undefined> = {};
  for (const [ai, field] of NAMED_AIS) {
    const given = fields[field];
    const format = formatOf(ai);
    if (given === undefined || !format) continue;
    if (field === 'gtin') elements.push({ ai, value: gtinField(given, report) });
    else if (format.isDate) {
      const date = (dates[field] = dateField(given, field, 'day or month', report));
      if (!date) continue;
      checkCentury(date, field, report, options);
      elements.push({ ai, value: [date.year % 100, date.month, date.day].map(twoDigits).join('') });
    } else {
      const span = { input: without(clean(given), OUTER_SPACE), name: format.name ?? field, field };
      report.characters(span, SET_82);
      report.length(span, format.min, format.max);
      elements.push({ ai, value: span.input.text });
    }
  }
  checkDateOrder(dates.manufactureDate, dates.expiryDate, report);
  if (fields.otherElements !== undefined)
    elements.push(...splitBracketed(without(clean(fields.otherElements), OUTER_SPACE), report));
  if (elements.some(({ value }) => /\s/.test(value)) && !report.failed) {
    report.fail({ code: 'character', field: 'otherElements', message: 'GS1 data cannot hold a space.', found: ' ' });
  }
  if (elements.length === 0 && !report.failed) {
    report.fail({ code: 'field', field: 'gtin', message: 'Give a GTIN, or at least one other field.' });
  }
  // Fields that need no separator go first, which keeps the symbol short.
  const rank = ({ ai }: Element): number => (formatOf(ai)?.isPredefined ? 0 : 1);
  return bracketed(elements.sort((a, b) => rank(a) - rank(b)));
}
