// The structures that have no field of their own (ST-001, 2.4). They are checked, and kept whole in `otherStructures`.
import { CAPITALS_AND_DIGITS, DIGITS_ONLY, textOf, type Report, type Span } from '../../scheme/report.js';
import { ALPHANUMERIC, capitals, dateOf, digits, FACILITY_NUMBER, refuse, type Syntax } from './contents.js';

export interface OtherContent {
  readonly syntax: Syntax;
  /** For content whose syntax is sound. */
  check?(span: Span, report: Report): void;
  /** What only a table that we do not hold could confirm. */
  readonly unchecked?: string;
}

/** Refuses the characters from `start` to `end` unless they match. */
function need(span: Span, [start, end]: [number, number], pattern: RegExp, what: string, report: Report): void {
  if (!pattern.test(span.input.text.slice(start, end))) refuse({ ...span, start, end }, what, report);
}

function warnUnknown(span: Span, what: string, report: Report): void {
  const found = textOf(span);
  report.warn(
    { code: 'unknown-code', message: `${span.name} has ${found}, which is no ${what} that we know.`, found },
    span,
  );
}

/** Table 9 gives two antigens a digit. C is the second at position 14, c and E are at 15, and e is the first at 16. */
function checkAntigens(span: Span, report: Report): void {
  const content = textOf(span);
  if (!/^[0369][09][0-29]$/.test(content.slice(13, 16))) {
    need(span, [0, 1], /9/, '9, since C, c, E or e is given by itself', report);
  }
  if (/^(?:64|9[1-4])$/.test(content.slice(16))) warnUnknown({ ...span, start: 16 }, 'antigen', report);
}

/** Table 18. */
function checkMarkers(span: Span, report: Report): void {
  for (let at = 0; at < 9; at++) need(span, [at, at + 1], /[0-8]/, 'a result from 0 to 8', report);
  need(span, [9, 10], /[036]/, 'a result for HEV: 0, 3 or 6', report);
  need(span, [10, 18], /^0+$/, 'zeros', report);
}

function checkConsignment(span: Span, report: Report): void {
  const content = textOf(span);
  if (content.slice(12, 14) > content.slice(14)) {
    refuse({ ...span, start: 12 }, "a container's number and then a total that is no smaller", report);
  }
}

/** Tables 19 to 21. */
function checkDimensions(span: Span, report: Report): void {
  const content = textOf(span);
  for (let at = 2; at < content.length; at += 14) {
    need(span, [at, at + 2], /0[1-6]/, 'a comparison from 01 to 06', report);
    need(span, [at + 11, at + 12], /[0-5]/, '0 to 5 decimal places', report);
    need(span, [at + 12, at + 14], /00/, '00', report);
    const dimension = { ...span, start: at + 2, end: at + 6 };
    if (!/^00(?:0[1-9]|1[01])$/.test(textOf(dimension))) warnUnknown(dimension, 'dimension', report);
  }
}

/** Tables 22 and 23. An odd result is negative and an even one positive. */
function checkTestHistory(span: Span, report: Report): void {
  const content = textOf(span);
  const results = new Map<string, number>();
  for (let at = 3; at < content.length; at += 10) {
    need(span, [at + 6, at + 8], /0[1-6]/, 'a result from 01 to 06', report);
    need(span, [at + 8, at + 10], /0[1-6]/, 'a test history from 01 to 06', report);
    const [antigen, sign] = [content.slice(at, at + 6), Number(content[at + 7]) % 2];
    if (results.get(antigen) === 1 - sign) {
      refuse(
        { ...span, start: at + 6, end: at + 8 },
        `a result that agrees with the earlier one for ${antigen}`,
        report,
      );
    }
    results.set(antigen, sign);
  }
}

/** ST-012, 2.2: a country, an establishment, a donation, a coding system, a product, a split and an expiry date. */
function checkEuropeanCode(span: Span, report: Report): void {
  need(span, [0, 2], /[A-Z]{2}/, "a country's two capitals", report);
  need(span, [21, 22], /[ABE]/, 'a coding system: A, B or E', report);
  const expiry = textOf(span).slice(32);
  if (expiry !== '00000000' && !dateOf(expiry))
    refuse({ ...span, start: 32 }, 'a date (YYYYMMDD) or eight zeros', report);
}

const anyCase = (count: number): Syntax => [[count, ALPHANUMERIC]];
export const ANY_VISIBLE: Syntax = [[Infinity, { foreign: /[^!-~]/gu, description: 'visible ASCII characters' }]];
const ALL_DIGITS: Syntax = [[Infinity, DIGITS_ONLY]];

export const OTHER_CONTENTS: Readonly<Record<string, OtherContent | undefined>> = {
  '010': { syntax: capitals(5), unchecked: 'its test code' },
  '012': { syntax: ALL_DIGITS, check: checkAntigens },
  '013': { syntax: ALL_DIGITS, unchecked: 'its antigen codes' },
  '014': { syntax: ALL_DIGITS, unchecked: 'its antigen codes' },
  // ST-001 qualifies the alphabet of these two by a note, and containers in use must not be refused.
  '017': { syntax: ANY_VISIBLE },
  '018': { syntax: ANY_VISIBLE },
  '020': { syntax: [...FACILITY_NUMBER, [6, CAPITALS_AND_DIGITS]] },
  '021': { syntax: [...capitals(2), ...anyCase(8)] },
  '022': { syntax: anyCase(10) },
  '026': { syntax: ALL_DIGITS, check: (span, report) => need(span, [4, 6], /0[1-9]|1[0-2]/, 'a month', report) },
  '027': { syntax: ALL_DIGITS, check: checkMarkers },
  '028': { syntax: [...FACILITY_NUMBER, ...digits(11)], check: checkConsignment },
  '029': { syntax: ALL_DIGITS, check: checkDimensions },
  '030': { syntax: ALL_DIGITS, check: checkTestHistory, unchecked: 'its antigen numbers' },
  '036': { syntax: capitals(18) },
  '038': { syntax: [...anyCase(32), ...digits(8)], check: checkEuropeanCode },
};

/** The donation number and the expiry date of each Single European Code among sound structures. */
export function europeanCodesIn(otherStructures = ''): { donation: string; expiryDate?: string }[] {
  return [...otherStructures.matchAll(/&,4\w{8}(\w{13})\w{11}(\d{8})/g)].map(([, donation, expiry]) => ({
    donation,
    expiryDate: dateOf(expiry),
  }));
}
