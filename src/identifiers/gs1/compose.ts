import { clean, OUTER_SPACE, without } from '../../scheme/clean.js';
import { daysInMonth, twoDigits } from '../../scheme/dates.js';
import { digitField } from '../../scheme/digit-field.js';
import { Report } from '../../scheme/report.js';
import type { SchemeOptions } from '../../scheme/scheme.js';
import { checkCentury, checkDateOrder, dateField, type DayOrMonth } from '../udi/dates.js';
import { SET_82 } from '../udi/syntax.js';
import { formatOf, hasCheck } from './application-identifiers.js';
import { nameOf } from './check-element.js';
import { composeLink } from './digital-link.js';
import { bracketed, shortestFirst, splitBracketed, type Element } from './elements.js';
import { readElements } from './read.js';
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
    else if (hasCheck(format, 'month')) {
      const date = (dates[field] = dateField(given, field, 'day or month', report));
      if (!date) continue;
      checkCentury(date, field, report, options);
      // Regulated healthcare has barred the day 00 since 2025. An expiry month ends on a known day, but a month of making has none.
      const day = date.day || (field === 'expiryDate' ? daysInMonth(date.year, date.month) : 0);
      if (day === 0) {
        const message = `${field} has no day, so it is written with the day 00, which regulated healthcare does not allow.`;
        report.warn({ code: 'nonstandard', field, message });
      }
      elements.push({ ai, value: [date.year % 100, date.month, day].map(twoDigits).join('') });
    } else {
      const span = { input: without(clean(given), OUTER_SPACE), name: nameOf(ai), field };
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
  const text = bracketed(shortestFirst(elements));
  if (fields.link === undefined || report.failed) return text;
  // A fault in a value is told as it would be without the link, and not by its place in an address that nobody has seen.
  const trial = new Report();
  readElements({ text }, trial, options);
  for (const issue of trial.issues) report.fail(issue);
  return report.failed ? undefined : composeLink(clean(fields.link).text.trim(), elements, report);
}
