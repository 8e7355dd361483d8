// The product number itself: an agency's two characters, that agency's number, and two check digits.
import { CAPITALS_AND_DIGITS, textOf, type Report, type Span } from '../../scheme/report.js';

/** The agency code of Germany's PZN. */
export const PZN_AGENCY = '11';

/** Each character's ASCII code, weighted from 2 upwards, modulo 97. */
export function checkPairOf(body: string): string {
  const sum = [...body].reduce((total, character, at) => total + character.charCodeAt(0) * (at + 2), 0);
  return String(sum % 97).padStart(2, '0');
}

export const hasSoundCheck = (text: string): boolean => checkPairOf(text.slice(0, -2)) === text.slice(-2);

/** Its seven digits, weighted from 1 upwards, modulo 11. No PZN is given out whose check would be 10. */
export function checkPzn(span: Span, report: Report): void {
  const pzn = textOf(span);
  if (!/^\d{8}$/.test(pzn)) {
    const message = `A PZN has 8 digits, but this is "${pzn}". An old one of 7 takes a 0 in front.`;
    report.fail(
      { code: pzn.length === 8 ? 'character' : 'length', message, expected: '8', found: `${pzn.length}` },
      span,
    );
    return;
  }
  const sum = [...pzn.slice(0, 7)].reduce((total, digit, at) => total + Number(digit) * (at + 1), 0);
  report.check({ ...span, start: (span.start ?? 0) + 7, name: "The PZN's check digit" }, String(sum % 11));
}

/** `span` is over the whole of its input. */
export function checkNumber(span: Span, report: Report): void {
  const { text } = span.input;
  if (!report.characters(span, CAPITALS_AND_DIGITS) || !report.length(span, 11, 28)) return;
  const start = text.length - 2;
  const isSound = report.check({ ...span, start, name: "The PPN's check pair" }, checkPairOf(text.slice(0, start)));
  if (isSound && text.startsWith(PZN_AGENCY)) checkPzn({ ...span, start: 2, end: start }, report);
}
