import type { CheckAlgorithm } from '../checks/algorithm.js';
import type { Cleaned } from './clean.js';
import type { Report } from './report.js';

/** Holds the end of the text against the check of all that comes before it, which must be in the alphabet. */
export function checkEnding(input: Cleaned, algorithm: CheckAlgorithm, report: Report): boolean {
  if (algorithm.isValid(input.text)) return true;
  const start = input.text.length - algorithm.checkLength;
  const naming =
    algorithm.checkLength === 1
      ? { name: 'The check digit', field: 'checkDigit' }
      : { name: 'The check pair', field: 'check' };
  return report.check({ input, start, ...naming }, algorithm.compute(input.text.slice(0, start)));
}

/** `subject` begins the sentence: "An IMEISV". */
export function warnUnchecked(subject: string, report: Report): void {
  const message = `${subject} has no check character, so only its shape was checked. Compare it with the original.`;
  report.warn({ code: 'unchecked', message });
}
