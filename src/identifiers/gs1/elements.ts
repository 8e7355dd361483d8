// An element string, as a scanner sends it or as it is printed, split into its AIs and values.
import { originOf, type Cleaned } from '../../scheme/clean.js';
import { quoted, type Report } from '../../scheme/report.js';
import { aiLengthOf, formatOf } from './application-identifiers.js';

export const SEPARATOR = '\x1d';

export interface Element {
  readonly ai: string;
  readonly value: string;
}

export interface PlacedElement extends Element {
  /** Where its value stands in the input. */
  readonly start: number;
  /** Where each character of the value stands after that, if escapes have moved them. */
  readonly offsets?: readonly number[];
}

export function reportUnassigned(ai: string, input: Cleaned, start: number, report: Report): void {
  const message = `There is no application identifier (${ai}), at character ${originOf(input, start) + 1}.`;
  report.fail({ code: 'field', message, found: ai }, { input, start });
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
    elements.push({ ai, value: text.slice(start, end), start });
    next = end;
  }
  return elements;
}

/** A value may hold parentheses. Those that would be taken for an AI are written `\(`, as GS1's own tools do. */
export function splitBracketed(input: Cleaned, report: Report): PlacedElement[] {
  const { text } = input;
  const mark = /(?<!\\)\((\d{2,4})\)/g;
  let next = mark.exec(text);
  if (next?.index !== 0) {
    reportLostPlace(input, 0, undefined, report);
    return [];
  }
  const elements: PlacedElement[] = [];
  while (next) {
    const [ai, index, start] = [next[1], next.index, mark.lastIndex];
    next = mark.exec(text);
    const value = text.slice(start, next?.index);
    if (!formatOf(ai)) reportUnassigned(ai, input, index, report);
    else if (!value.includes('\\(')) elements.push({ ai, value, start });
    else {
      const offsets = [...value.matchAll(/\\\(|[^]|$/g)].map((piece) => piece.index);
      elements.push({ ai, value: value.replaceAll('\\(', '('), start, offsets });
    }
  }
  return elements;
}

/** Fields that need no separator go first, which keeps the symbol short. */
export function shortestFirst(elements: readonly Element[]): Element[] {
  const rank = ({ ai }: Element): number => (formatOf(ai)?.isPredefined ? 0 : 1);
  return [...elements].sort((a, b) => rank(a) - rank(b));
}

export function bracketed(elements: readonly Element[]): string {
  let text = '';
  for (const { ai, value } of elements) {
    text += `(${ai})${value.includes('(') ? value.replace(/\((?=\d{2,4}\))/g, '\\(') : value}`;
  }
  return text;
}

export function encoded(elements: readonly Element[]): string {
  const isOpen = (ai: string, order: number): boolean => order < elements.length - 1 && !formatOf(ai)?.isPredefined;
  return elements.map(({ ai, value }, order) => ai + value + (isOpen(ai, order) ? SEPARATOR : '')).join('');
}
