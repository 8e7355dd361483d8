import { isGs1Scan, OUTER_SPACE, without, type Cleaned } from '../../scheme/clean.js';
import { referenceDateOf } from '../../scheme/dates.js';
import { Report } from '../../scheme/report.js';
import type { Forms, SchemeOptions } from '../../scheme/scheme.js';
import { warnIfExpired } from '../udi/dates.js';
import { refuseBareDigits } from './bare-digits.js';
import { checkElement } from './check-element.js';
import { described } from './describe.js';
import { isLink, splitLink } from './digital-link.js';
import {
  bracketed,
  encoded,
  SEPARATOR,
  shortestFirst,
  splitBracketed,
  splitScanned,
  type Element,
} from './elements.js';
import { distinctOf, warnOfMissingPartners } from './pairs.js';
import { warnOfLostSeparator, type Judge } from './separator.js';
import { fieldOf, NAMED_AIS, type Gs1Fields } from './types.js';

export function readElements(raw: Cleaned, report: Report, options: SchemeOptions): Forms<Gs1Fields> | undefined {
  const hasFnc1 = isGs1Scan(raw);
  const form = hasFnc1 ? 'scanned' : /^\s*\(/.test(raw.text) ? 'printed' : isLink(raw.text) ? 'link' : 'scanned';
  // Set 82 has no space, so in print a space can only be grouping.
  const input = without(raw, form === 'printed' ? /\s+/g : OUTER_SPACE);
  const isScanned = form === 'scanned';
  if (isScanned && !hasFnc1 && refuseBareDigits(input, report)) return undefined;
  const elements = (isScanned ? splitScanned : form === 'link' ? splitLink : splitBracketed)(input, report);
  if (elements.length === 0 && !report.failed) report.fail({ code: 'length', message: 'There is no GS1 data.' });
  const referenceYear = referenceDateOf(options).year;
  const reading = { input, isScanned, referenceYear };
  for (const element of elements) checkElement(element, reading, report);
  const distinct = distinctOf(elements, input, report);
  if (form !== 'link') {
    // A scanner that sent one separator sends them all.
    const areEndsKnown = !isScanned || raw.isDecoded === true || input.text.slice(1, -1).includes(SEPARATOR);
    warnOfLostSeparator(input, elements, areEndsKnown, judgeFor(referenceYear), report);
  }
  if (report.failed) return undefined;

  if (raw.aim !== undefined && !hasFnc1 && form !== 'link') {
    const message =
      'This symbol does not begin with FNC1, so it is no GS1 symbol, and other readers may refuse its data.';
    report.warn({ code: 'nonstandard', message });
  }
  const fields = fieldsOf(distinct, referenceYear);
  warnOfContent(fields, report, options);
  warnOfMissingPartners(distinct, report);
  // A link and an element string that were built from the same fields have the same value.
  const value = bracketed(form === 'link' ? shortestFirst(distinct) : elements);
  return { value, payload: form === 'link' ? input.text : encoded(elements), display: value, fields };
}

function judgeFor(referenceYear: number): Judge {
  return {
    referenceYear,
    isSound({ ai, value }) {
      const trial = new Report();
      checkElement({ ai, value, start: 0 }, { input: { text: value }, isScanned: true, referenceYear }, trial);
      return !trial.failed;
    },
  };
}

function fieldsOf(distinct: readonly Element[], referenceYear: number): Gs1Fields {
  const elements = distinct.map((element) => described(element, referenceYear)).sort((a, b) => (a.ai < b.ai ? -1 : 1));
  const fields: { -readonly [Name in keyof Gs1Fields]: Gs1Fields[Name] } = {};
  for (const [wanted, field] of NAMED_AIS) {
    const element = elements.find(({ ai }) => ai === wanted);
    if (element) fields[field] = String(element.value);
  }
  const others = distinct.filter(({ ai }) => !fieldOf(ai));
  if (others.length > 0) {
    fields.otherElements = bracketed(others);
    fields.byAi = Object.fromEntries(others.map(({ ai, value }) => [ai, value]));
  }
  fields.elements = elements;
  return fields;
}

function warnOfContent({ expiryDate, gtin, elements = [] }: Gs1Fields, report: Report, options: SchemeOptions): void {
  const moment = elements.find(({ ai }) => ai === '7003')?.value;
  if (typeof moment === 'string') warnIfExpired(moment.slice(0, 10), moment.slice(11), report, options);
  if (expiryDate) warnIfExpired(expiryDate, undefined, report, options);
  const has = (ais: RegExp): boolean => elements.some(({ ai }) => ais.test(ai));
  if (!gtin && has(/^(?:1[017]|21)$/) && !has(/^(?:0[23]|255|80[02]6)$/)) {
    const message = 'This has no GTIN, so it does not say which product it is. Scan the other symbol on the item too.';
    report.warn({ code: 'incomplete', field: 'gtin', message });
  }
}
