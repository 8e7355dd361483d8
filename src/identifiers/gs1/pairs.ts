// Which AIs may not go together, and which need another.
import { originOf, type Cleaned } from '../../scheme/clean.js';
import type { Report } from '../../scheme/report.js';
import { formatOf } from './application-identifiers.js';
import type { Element, PlacedElement } from './elements.js';
import { fieldOf } from './types.js';

const matches = (pattern: string, ai: string): boolean =>
  pattern === ai || (pattern.endsWith('.') && ai.length === 4 && ai.startsWith(pattern.slice(0, pattern.indexOf('.'))));

const excludes = (ai: string, other: string): boolean =>
  formatOf(ai)?.excludes.some((pattern) => matches(pattern, other)) ?? false;

/** The first element of each AI. An AI may come twice only with the same value, and never beside one that it excludes. */
export function distinctOf(elements: readonly PlacedElement[], input: Cleaned, report: Report): PlacedElement[] {
  const distinct: PlacedElement[] = [];
  for (const element of elements) {
    const { ai, value, start } = element;
    const earlier = distinct.find((other) => other.ai === ai);
    if (earlier?.value === value) continue;
    if (earlier) {
      const message = `AI (${ai}) comes again at character ${originOf(input, start) + 1}, with another value.`;
      const issue = { code: 'field', message, expected: earlier.value, found: value } as const;
      report.fail(issue, { input, start, field: fieldOf(ai) });
      continue;
    }
    const rival = distinct.find((other) => excludes(ai, other.ai) || excludes(other.ai, ai));
    if (rival) {
      const message = `AI (${ai}), at character ${originOf(input, start) + 1}, may not be on the same item as AI (${rival.ai}). Leave one out.`;
      report.fail({ code: 'field', message, found: ai }, { input, start, field: fieldOf(ai) ?? 'otherElements' });
    }
    distinct.push(element);
  }
  return distinct;
}

/** The rules hold for all the symbols on an item together, so one symbol cannot be shown to break them. */
export function warnOfMissingPartners(elements: readonly Element[], report: Report): void {
  const has = (pattern: string): boolean => elements.some(({ ai }) => matches(pattern, ai));
  const wants: string[] = [];
  for (const { ai } of elements) {
    for (const rule of formatOf(ai)?.needs ?? []) {
      if (rule.some((group) => group.every(has))) continue;
      const groups = rule.map((group) => group.map((partner) => `(${partner.replaceAll('.', 'n')})`).join(' with '));
      wants.push(`AI (${ai}) needs ${groups.join(' or ')}.`);
    }
  }
  if (wants.length === 0) return;
  const message = `${wants.join(' ')} This data is right only if another symbol on the same item holds that.`;
  report.warn({ code: 'pairing', message });
}
