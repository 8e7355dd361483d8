import { originOf, type Cleaned } from './clean.js';
import type { Issue } from './verdict.js';

/** Text with this many faults is no identifier, and naming more of its characters helps nobody. */
const MAX_ISSUES = 100;

/** The characters that a field takes. */
export interface Charset {
  /** A global pattern that matches one character outside the set. */
  readonly foreign: RegExp;
  /** Completes "takes only ...". */
  readonly description: string;
}

export const DIGITS_ONLY: Charset = { foreign: /[^0-9]/gu, description: 'digits' };
export const CAPITALS_AND_DIGITS: Charset = { foreign: /[^0-9A-Z]/gu, description: 'digits and the letters A-Z' };

/** A stretch of cleaned text. */
export interface Place {
  readonly input: Cleaned;
  readonly start?: number;
  readonly end?: number;
  readonly field?: string;
}

/** A place, and what to call it in a message. */
export interface Span extends Place {
  /** With its article, as it would begin a sentence: "The ION". */
  readonly name: string;
}

/** A character as a message shows it; those that are invisible or look like ASCII get their code point. */
export function quoted(character: string): string {
  if (/^[!-~]$/.test(character)) return `"${character}"`;
  if (character === ' ') return 'a space';
  const codePoint = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  return /[\p{C}\p{Z}]/u.test(character) ? codePoint : `"${character}" (${codePoint})`;
}

export function textOf({ input, start, end }: Place): string {
  return input.text.slice(start, end);
}

/** Collects the issues and warnings of one verification. Each test returns whether it passed. */
export class Report {
  readonly issues: Issue[] = [];
  readonly warnings: Issue[] = [];

  get failed(): boolean {
    return this.issues.length > 0;
  }

  fail(issue: Issue, span?: Place): false {
    this.issues.push(placed(issue, span));
    return false;
  }

  warn(warning: Issue, span?: Place): void {
    this.warnings.push(placed(warning, span));
  }

  characters(span: Span, { foreign, description }: Charset): boolean {
    const text = textOf(span);
    if (text.search(foreign) < 0) return true;
    for (const { 0: found, index } of text.matchAll(foreign)) {
      if (this.issues.length >= MAX_ISSUES) break;
      const start = (span.start ?? 0) + index;
      const place = originOf(span.input, start) + 1;
      const message = `${span.name} takes only ${description}, but character ${place} is ${quoted(found)}.`;
      this.fail({ code: 'character', message, expected: description, found }, { ...span, start });
    }
    return false;
  }

  length(span: Span, min: number, max = min, unit = 'characters'): boolean {
    const { length } = textOf(span);
    if (length >= min && length <= max) return true;
    const expected = min === max ? `${min}` : `${min}-${max}`;
    const advice = length < min ? 'Look for what is missing.' : 'Look for what is extra.';
    const message = `${span.name} needs ${expected} ${unit}, but has ${length}. ${advice}`;
    const issue = {
      code: 'length',
      message,
      ...(span.field && { field: span.field }),
      expected,
      found: `${length}`,
    } as const;
    // The fault of a whole text is at no one place.
    return this.fail(issue, span.start === undefined ? undefined : span);
  }

  /** The message leaves out the right check, or a clerk would type it over a slip made elsewhere. */
  check(span: Span, expected: string): boolean {
    const found = textOf(span);
    if (found === expected) return true;
    const message = `${span.name} ${found} does not match: at least one character is wrong. Compare with the original, or scan it again.`;
    return this.fail({ code: 'check', message, expected, found }, span);
  }
}

function placed(issue: Issue, span?: Place): Issue {
  if (!span) return issue;
  return { ...issue, ...(span.field && { field: span.field }), position: originOf(span.input, span.start ?? 0) };
}
