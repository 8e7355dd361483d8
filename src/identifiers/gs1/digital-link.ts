// GS1 Digital Link: elements as a web address, https://host/stem/KEY/value/QUALIFIER/value?ATTRIBUTE=value.
import type { Cleaned } from '../../scheme/clean.js';
import type { Charset, Report } from '../../scheme/report.js';
import { formatOf } from './application-identifiers.js';
import type { Element, PlacedElement } from './elements.js';

const URI_CHARACTERS: Charset = {
  foreign: /[^\w\-.~:/?#[\]@!$&'()*+,;=%]/gu,
  description: 'the characters of a web address, with others percent-encoded',
};
const PARTS = /^(https?:\/\/[^/?#]+)([^?#]*)(?:\?([^#]*))?/i;

export const isLink = (text: string): boolean => /^\s*https?:\/\//i.test(text);

/** Whether a key stands in the path with digits after it. A date such as /2026/01/15 has too few. */
export function announcesLink(text: string): boolean {
  const path = PARTS.exec(text)?.[2] ?? '';
  return [...path.matchAll(/\/(\d{2,4})(?=\/(\d+))/g)].some(([, ai, digits]) => {
    const format = formatOf(ai);
    return format?.qualifiers && digits.length >= (format.components[0].set === 'N' ? 8 : 4);
  });
}

/** `written` stands at `start`. In a query, + is a space. */
function elementAt(ai: string, written: string, start: number, isQuery: boolean): PlacedElement {
  const pieces = [...written.matchAll(/%[0-9A-F]{2}|./gis)];
  const value = pieces
    .map(([piece]) =>
      piece.length === 3 ? String.fromCharCode(parseInt(piece.slice(1), 16)) : isQuery && piece === '+' ? ' ' : piece,
    )
    .join('');
  return { ai, value, start, offsets: [...pieces.map(({ index }) => index), written.length] };
}

function follows(sequence: readonly string[], ais: readonly string[]): boolean {
  const places = ais.map((ai) => sequence.indexOf(ai));
  return places.every((place, order) => place > (places[order - 1] ?? -1));
}

/** The stem may hold anything, so the key is looked for from the end. */
function pathOf(path: string, offset: number): PlacedElement[] {
  const segments = [...path.matchAll(/\/([^/]*)/g)];
  const elements: PlacedElement[] = [];
  for (let at = segments.length - 2; at >= 0; at -= 2) {
    const [{ 1: ai }, { 1: written, index }] = [segments[at], segments[at + 1]];
    elements.unshift(elementAt(ai, written, offset + index + 1, false));
    if (formatOf(ai)?.qualifiers) return elements;
  }
  return [];
}

export function splitLink(input: Cleaned, report: Report): PlacedElement[] {
  const fail = (message: string, start: number): [] => (report.fail({ code: 'field', message }, { input, start }), []);
  if (!report.characters({ input, name: 'A Digital Link' }, URI_CHARACTERS)) return [];
  const [, host = '', path = '', query = ''] = PARTS.exec(input.text) ?? [];
  const inPath = pathOf(path, host.length);
  if (inPath.length === 0) {
    const advice = path.endsWith('/') ? ' It may not end in "/".' : '';
    return fail(
      `The path of a Digital Link ends in a key such as /01/ and a GTIN, and then only its qualifiers.${advice}`,
      host.length,
    );
  }
  const [key, ...qualifiers] = inPath.map(({ ai }) => ai);
  const sequences = formatOf(key)?.qualifiers ?? [];
  const fitting = sequences.filter((sequence) => follows(sequence, qualifiers));
  if (fitting.length === 0) {
    const allowed = sequences.map((sequence) => sequence.join(', ')).join(', or else ');
    const rule = allowed ? `takes only the qualifiers ${allowed}, in that order` : 'takes no qualifier';
    return fail(`In a Digital Link's path, AI (${key}) ${rule}, but has ${qualifiers.join(', ')}.`, inPath[1].start);
  }

  // A parameter whose name is not a number is the site's own.
  const attributes = [...query.matchAll(/(?<=^|&)(\d+)=([^&]*)/g)].map(({ 1: ai, 2: written, index }) =>
    elementAt(ai, written, host.length + path.length + index + ai.length + 2, true),
  );
  for (const { ai, start } of attributes) {
    if (!qualifiers.includes(ai) && fitting.some((sequence) => sequence.includes(ai))) {
      fail(`AI (${ai}) qualifies AI (${key}), so it belongs in the path of a Digital Link, not in its query.`, start);
    } else if (formatOf(ai)?.isAttribute === false)
      fail(`AI (${ai}) may not stand in the query of a Digital Link.`, start);
  }
  const elements = [...inPath, ...attributes];
  for (const { value, start, offsets = [] } of elements) {
    const stray = [...value].findIndex((character, at) => character === '%' && offsets[at + 1] - offsets[at] === 1);
    if (stray >= 0)
      fail('In a Digital Link, each % needs two hexadecimal digits. A % itself is %25.', start + offsets[stray]);
  }
  return elements.map((element) => withWholeGtin(element, report));
}

/** Earlier versions of the standard allowed a GTIN of 8, 12 or 13 digits, and those links are still on products. */
function withWholeGtin(element: PlacedElement, report: Report): PlacedElement {
  const { ai, value, offsets = [] } = element;
  if (ai !== '01' || !/^(?:\d{8}|\d{12,13})$/.test(value)) return element;
  const message = `A new Digital Link writes its GTIN with 14 digits, but this has ${value.length}.`;
  report.warn({ code: 'nonstandard', field: 'gtin', message });
  return {
    ...element,
    value: value.padStart(14, '0'),
    offsets: [...Array<number>(14 - value.length).fill(0), ...offsets],
  };
}

/** All but the unreserved characters of RFC 3986. The values are ASCII, or `read` refuses them. */
const escaped = (value: string): string =>
  value.replace(/[^\w.~\x80-\uffff-]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);

/** The first key among the elements leads the path. */
export function composeLink(stem: string, elements: readonly Element[], report: Report): string | undefined {
  const refuse = (message: string): undefined => void report.fail({ code: 'field', field: 'link', message });
  if (!/^https?:\/\/[^/?#\s]+[^?#\s]*$/i.test(stem)) {
    return refuse(`link is the start of a web address with no ? or #, such as https://id.gs1.org, but is "${stem}".`);
  }
  const key = elements.find(({ ai }) => formatOf(ai)?.qualifiers);
  if (!key) return refuse('A Digital Link needs a key, such as a GTIN or an SSCC.');
  const [qualifiers] = (formatOf(key.ai)?.qualifiers ?? [])
    .map((sequence) => sequence.flatMap((wanted) => elements.find(({ ai }) => ai === wanted) ?? []))
    // Those that may not go in the query come first.
    .sort((a, b) => weightOf(b) - weightOf(a));
  const path = [key, ...qualifiers];
  if (path.some(({ value }) => /^\.\.?$/.test(value))) return refuse('A browser drops a "." or ".." from a path.');
  const query = elements.filter((element) => !path.includes(element)).map(({ ai, value }) => `${ai}=${escaped(value)}`);
  const address = stem.replace(/\/$/, '') + path.map(({ ai, value }) => `/${ai}/${escaped(value)}`).join('');
  return query.length > 0 ? `${address}?${query.join('&')}` : address;
}

const weightOf = (qualifiers: readonly Element[]): number =>
  qualifiers.reduce((sum, { ai }) => sum + (formatOf(ai)?.isAttribute ? 1 : 10), 0);
