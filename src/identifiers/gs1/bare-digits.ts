// Nearly any digits parse as some AI: the GTIN 4006381333931 would be the order number (400)6381333931.
import { gs1Mod10 } from '../../checks/weighted.js';
import type { Cleaned } from '../../scheme/clean.js';
import { Report } from '../../scheme/report.js';
import { formatOf, hasCheck } from './application-identifiers.js';
import { splitScanned } from './elements.js';

const GTIN_LENGTHS = [8, 12, 13, 14];
const HOW_TO_MARK = 'write each AI in brackets, or have the scanner send its symbology identifier';

/** Whether the text begins with AI (01) and a GTIN whose check holds. */
export function leadsWithGtin(text: string): boolean {
  return /^01\d{14}/.test(text) && gs1Mod10.isValid(text.slice(2, 16));
}

/** Whether the text is well-formed elements, among them a GTIN or an SSCC whose check holds. */
export function holdsKey(text: string): boolean {
  if (!/^\d\d/.test(text) || text.length < 16 || !/0[0-2]\d{14}/.test(text)) return false;
  const trial = new Report();
  const elements = splitScanned({ text }, trial);
  if (trial.failed || !elements.every(({ ai, value }) => formatOf(ai)?.syntax.test(value))) return false;
  return elements.some(({ ai, value }) => /^0[0-2]$/.test(ai) && gs1Mod10.isValid(value));
}

function refuseGtin(digits: string, report: Report): void {
  const lead = 'This looks like a GTIN on its own, with no application identifier (AI)';
  if (gs1Mod10.isValid(digits)) {
    const expected = `(01)${digits.padStart(14, '0')}`;
    const message = `${lead}, and its check digit holds. Write it as ${expected}, or give it as the field gtin.`;
    report.fail({ code: 'field', field: 'gtin', message, expected, found: digits });
  } else {
    const message = `${lead}, and its check digit does not match. Compare it with the original, then write it as (01) and 14 digits, with zeros in front. If it is no GTIN, ${HOW_TO_MARK}.`;
    report.fail({ code: 'check', field: 'gtin', message });
  }
}

/**
 * For text with no brackets and no sign of FNC1. Digits alone are taken for an element string only when they are longer
 * than a GTIN and have a field that can be checked: a key or a date. Returns whether they were refused.
 */
export function refuseBareDigits(input: Cleaned, report: Report): boolean {
  if (!/^\d[\d .-]*$/.test(input.text)) return false;
  const digits = input.text.replace(/\D/g, '');
  if (GTIN_LENGTHS.includes(digits.length)) {
    refuseGtin(digits, report);
    return true;
  }
  const formats = splitScanned(input, new Report()).map(({ ai }) => formatOf(ai));
  if (digits.length > 14 && formats.some((format) => hasCheck(format, 'digit', 'month', 'day'))) return false;
  const message = `These ${digits.length} digits do not show that they are GS1 data. A GTIN has 8, 12, 13 or 14 digits, and is written as (01) and 14 digits. For other data, ${HOW_TO_MARK}.`;
  report.fail({ code: 'field', message });
  return true;
}
