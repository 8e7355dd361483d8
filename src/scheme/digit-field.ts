import { clean, SEPARATORS, without } from './clean.js';
import { DIGITS_ONLY, textOf, type Report, type Span } from './report.js';

/** Whether a span holds from `min` to `max` digits and nothing else. Both faults are reported. */
export function checkDigits(span: Span, report: Report, min: number, max = min): boolean {
  const isNumeric = report.characters(span, DIGITS_ONLY);
  return report.length(span, min, max, 'digits') && isNumeric;
}

/** The digits of a field that was given to `build`, without their grouping. */
export function digitField(text: string, name: string, field: string, report: Report, min: number, max = min): string {
  const span = { input: without(clean(text), SEPARATORS), name, field };
  if (report.characters(span, DIGITS_ONLY)) report.length(span, min, max, 'digits');
  return textOf(span);
}
