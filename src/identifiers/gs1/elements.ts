// An element string, as a scanner sends it or as it is printed, split into its AIs and values.
import { originOf, type Cleaned } from '../../scheme/clean.js';
import { quoted, type Report } from '../../scheme/report.js';
import { aiLengthOf, formatOf } from './application-identifiers.js';

export const SEPARATOR = '\x1d';

export interface Element {
  readonly ai: string;
  readonly value: string;
}

/** `start` and `end` are where its value stands in the input. */
export interface PlacedElement extends Element {
  readonly start: number;
  readonly end: number;
}

function reportLostPlace(input: Cleaned, start: number, before: PlacedElement | undefined, report: Report): void {
  const found = input.text.slice(start, start + 4);
  const after = before ? `After AI (${before.ai}), ` : '';
  const shown = /^[!-~]*$/.test(found) ? `"${found}"` : quoted(found[0]);
  const message = `${after}${shown} at character ${originOf(input, start) + 1} begins no application identifier (AI). Look for what is extra or missing before it, such as a separator (GS).`;
  report.fail({ code: before ? 'length' : 'field', message, found }, { input, start });
}

/** Takes a separator where none is needed, as readers should. */
export function splitScanned(input: Cleaned, report: Report): PlacedElement[] {
  const { text } = input;
  const elements: PlacedElement[] = [];
  for (let next = 0; next < text.length;) {
    if (text[next] === SEPARATOR) {
      next++;
      continue;
    }
    const start = next + (aiLengthOf(text.slice(next, next + 2)) ?? 0);
    const ai = text.slice(next, start);
    if (start > text.length || !/^\d+$/.test(ai)) {
      reportLostPlace(input, next, elements.at(-1), report);
      break;
    }
    const format = formatOf(ai);
    const separator = text.indexOf(SEPARATOR, start);
    const end = Math.min(separator < 0 ? text.length : separator, format?.isPredefined ? start + format.max : Infinity);
    elements.push({ ai, value: text.slice(start, end), start, end });
    next = end;
  }
  return elements;
}

/** A value may hold parentheses. Those that would be taken for an AI are written `\(`, as GS1's own tools do. */
export function splitBracketed(input: Cleaned, report: Report): PlacedElement[] {
  const { text } = input;
  const marks = [...text.matchAll(/(?<!\\)\((\d{2,4})\)/g)];
  if (marks[0]?.index !== 0) {
    reportLostPlace(input, 0, undefined, report);
    return [];
  }
  return marks.flatMap(({ 1: ai, index }, order) => {
    if (aiLengthOf(ai) !== ai.length) {
      const message = `There is no application identifier (${ai}), at character ${originOf(input, index) + 1}.`;
      report.fail({ code: 'field', message, found: ai }, { input, start: index });
      return [];
    }
    const [start, end] = [index + ai.length + 2, marks[order + 1]?.index ?? text.length];
    return [{ ai, value: text.slice(start, end).replaceAll('\\(', '('), start, end }];
  });
}

export function bracketed(elements: readonly Element[]): string {
  return elements.map(({ ai, value }) => `(${ai})${value.replace(/\((?=\d{2,4}\))/g, '\\(')}`).join('');
}

export function encoded(elements: readonly Element[]): string {
  const isOpen = (ai: string, order: number): boolean => order < elements.length - 1 && !formatOf(ai)?.isPredefined;
  return elements.map(({ ai, value }, order) => ai + value + (isOpen(ai, order) ? SEPARATOR : '')).join('');
}
