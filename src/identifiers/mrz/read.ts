import { icao731 } from '../../checks/icao.js';
import { upperCased, without, type Cleaned } from '../../scheme/clean.js';
import { dayOrder, referenceDateOf, type CalendarDate } from '../../scheme/dates.js';
import { textOf, type Charset, type Report, type Span } from '../../scheme/report.js';
import type { Forms, SchemeOptions } from '../../scheme/scheme.js';
import { cardCodeFault, isKnownState, passportCodeRemark } from './codes.js';
import { readBirthDate, readExpiryDate, warnIfLapsed } from './dates.js';
import {
  compositeBody,
  DOCUMENT_CODE,
  inLines,
  ISSUER,
  layoutOf,
  withoutEndFillers,
  type Layout,
  type Range,
} from './layouts.js';
import { LETTERS, splitName } from './names.js';
import {
  inCyrillic,
  isMexicanVoterCard,
  isRussianInternalPassport,
  nationalLayoutOf,
  readNationalZone,
  RUSSIAN_NAME_CHARACTERS,
} from './national.js';
import type { MrzFields } from './types.js';

const ZONE_CHARACTERS: Charset = { foreign: /[^A-Z0-9<]/gu, description: 'A-Z, 0-9 and <' };
/** A value or a payload of an ICAO layout, which needs no clean-up and no look at its lines and characters. */
const CANONICAL =
  /^(?:[A-Z0-9<]{44}\n?[A-Z0-9<]{44}|[A-Z0-9<]{30}\n[A-Z0-9<]{30}\n[A-Z0-9<]{30}|[A-Z0-9<]{36}\n?[A-Z0-9<]{36})$/;
const SHAPES = '3 lines of 30, or 2 lines of 36 or 44';

/** A zone of a known layout, being read. */
interface Zone {
  readonly input: Cleaned;
  readonly layout: Layout;
  readonly report: Report;
  readonly isRussianInternal: boolean;
}

const isCard = ({ format }: Layout): boolean => format === 'TD1' || format === 'TD2';

export function compact(input: Cleaned): Cleaned {
  return upperCased(without(input, /\s+/g));
}

export function readZone(raw: Cleaned, report: Report, options: SchemeOptions): Forms<MrzFields> | undefined {
  const isCanonical = CANONICAL.test(raw.text);
  const input = isCanonical ? without(raw, /\n/g) : compact(raw);
  const payload = input.text;
  const national = nationalLayoutOf(payload);
  const layout = layoutOf(payload);
  if (!isCanonical) {
    checkLines(raw.text, payload, (national ?? layout)?.lineLengths, report);
    report.characters({ input, name: 'A machine readable zone' }, ZONE_CHARACTERS);
  }
  if (national && !report.failed) return readNationalZone(input, national, report, options);
  if (!layout || report.failed) return undefined;

  const zone = { input, layout, report, isRussianInternal: isRussianInternalPassport(payload) };
  const issuer = readState(zone, ISSUER, 'The issuer', 'issuer');
  const { surname, givenNames, nameMayBeTruncated } = readName(zone);
  const { documentNumber, optionalData } = readNumberAndOptionalData(zone);
  const nationality = readState(zone, layout.nationality, 'The nationality', 'nationality');
  const { birthDate, expiryDate } = readDates(zone, options);
  const sex = readSex(zone);
  const documentCode = readDocumentCode(zone, parseInt(expiryDate));
  if (layout.composite) {
    const { position, covers } = layout.composite;
    checkDigit(zone, position, compositeBody(payload, covers), 'The composite', 'composite');
  }

  const value = inLines(payload, layout.lineLengths);
  const fields: { -readonly [Name in keyof MrzFields]: MrzFields[Name] } = {
    format: layout.format,
    documentCode,
    issuer,
    surname,
    givenNames,
    nameMayBeTruncated,
    documentNumber,
    nationality,
    birthDate,
    sex,
    expiryDate,
    optionalData,
  };
  if (layout.optionalData2) fields.optionalData2 = withoutEndFillers(payload.slice(...layout.optionalData2));
  return { value, payload, display: value, fields };
}

/** Line breaks are optional, but those that are there must be in the right places. */
function checkLines(text: string, payload: string, expected: readonly number[] | undefined, report: Report): void {
  const lengths = text
    .split(/[\r\n]+/)
    .map((line) => line.replace(/\s/g, '').length)
    .filter((length) => length > 0);
  if (expected && (lengths.length === 1 || lengths.every((length, line) => length === expected[line]))) return;
  const found = lengths.length > 1 ? `lines of ${lengths.join(', ')}` : `${payload.length}`;
  const message = `A machine readable zone has ${SHAPES} characters, but this has ${found}. Count the fillers (<).`;
  report.fail({ code: 'length', message, expected: SHAPES, found });
}

function spanOf({ input }: Zone, [start, end]: Range, name: string, field: string): Span {
  return { input, start, end, name, field };
}

function checkDigit(zone: Zone, position: number, body: string, owner: string, field: string): void {
  const expected = icao731.check(body, body.length) ?? '';
  if (zone.input.text[position] === expected) return;
  zone.report.check(spanOf(zone, [position, position + 1], `${owner} check digit`, field), expected);
}

function readDocumentCode(zone: Zone, expiryYear: number): string {
  const { layout, report } = zone;
  const span = spanOf(zone, DOCUMENT_CODE, 'The document code', 'documentCode');
  const found = withoutEndFillers(textOf(span));
  if (zone.isRussianInternal) {
    const message = 'This is a Russian internal passport: it has no expiry date, and its name is in a code of its own.';
    report.warn({ code: 'nonstandard', field: 'documentCode', message, found });
    return found;
  }
  if (found === 'RP' && layout.format === 'TD1') {
    const message = 'The document code RP, as on some residence permits, is not one that ICAO gives to cards.';
    report.warn({ code: 'nonstandard', field: 'documentCode', message, found });
    return found;
  }
  if (!layout.firstLetters.includes(textOf(span)[0])) {
    const expected = [...layout.firstLetters].join(' or ');
    const message = `The document code of a ${layout.format} zone begins with ${expected}, but this is "${textOf(span)}".`;
    report.fail({ code: 'field', message, expected, found }, span);
    return found;
  }
  const message = layout.format === 'TD3' ? passportCodeRemark(found, expiryYear) : cardCodeFault(found, layout);
  if (message) report.warn({ code: 'nonstandard', field: 'documentCode', message, found });
  return found;
}

function readState(zone: Zone, range: Range, name: string, field: string): string {
  const span = spanOf(zone, range, name, field);
  const code = withoutEndFillers(textOf(span));
  if (!isKnownState(code) && zone.report.characters(span, LETTERS)) {
    const message = `${name} "${textOf(span)}" is no state or organisation that we know. No check digit covers it.`;
    zone.report.warn({ code: 'unknown-code', field, message, found: code });
  }
  return code;
}

function readName(zone: Zone): Pick<MrzFields, 'surname' | 'givenNames' | 'nameMayBeTruncated'> {
  const span = spanOf(zone, zone.layout.name, 'The name', 'surname');
  const field = textOf(span);
  const { surname, givenNames } = splitName(zone.isRussianInternal ? inCyrillic(field) : field);
  zone.report.characters(span, zone.isRussianInternal ? RUSSIAN_NAME_CHARACTERS : LETTERS);
  if (surname === '' && givenNames === '') zone.report.fail({ code: 'field', message: 'The name is empty.' }, span);
  else if (surname === '') {
    const message = 'The surname is empty, as on Indian passports of people with one name.';
    zone.report.warn({ code: 'nonstandard', field: 'surname', message });
  } else if (!/^[^<]+(?:<[^<]+)*(?:<<[^<]+(?:<[^<]+)*)?<*$/.test(field)) {
    const message =
      'The name has fillers where the standard has none. No check digit covers it: compare it with the document.';
    zone.report.warn({ code: 'nonstandard', field: 'surname', message });
  }
  return { surname, givenNames, nameMayBeTruncated: !field.endsWith('<') };
}

function readNumberAndOptionalData(zone: Zone): Pick<MrzFields, 'documentNumber' | 'optionalData'> {
  const { input, layout, report } = zone;
  const span = spanOf(zone, layout.documentNumber, 'The document number', 'documentNumber');
  const checkPosition = layout.documentNumber[1];
  const [optionalStart, optionalEnd] = layout.optionalData;
  let number = textOf(span);
  let optional = input.text.slice(optionalStart, optionalEnd);

  const overflow = layout.takesLongNumber && input.text[checkPosition] === '<' ? optional.split('<', 1)[0] : '';
  if (overflow.length > 1) {
    const rest = overflow.slice(0, -1);
    // Part 5 leaves the filler in the middle out of the sum; some issuers count it.
    if (!icao731.isValid(number + overflow) && icao731.isValid(`${number}<${overflow}`)) {
      const message =
        'The check digit of the long document number counts the filler in its middle, as some issuers do.';
      report.warn({ code: 'nonstandard', field: 'documentNumber', message });
    } else checkDigit(zone, optionalStart + rest.length, number + rest, span.name, 'documentNumber');
    number += rest;
    optional = optional.slice(overflow.length + 1);
  } else checkDigit(zone, checkPosition, number, span.name, 'documentNumber');

  const documentNumber = withoutEndFillers(number).replaceAll('<', ' ');
  if (documentNumber === '') report.fail({ code: 'field', message: 'The document number is empty.' }, span);
  const optionalData = withoutEndFillers(optional);
  // Part 4: over empty optional data the check digit may be a filler.
  if (layout.hasOptionalDataCheck && !(optionalData === '' && input.text[optionalEnd] === '<')) {
    checkDigit(zone, optionalEnd, optional, 'The optional data', 'optionalData');
  }
  return { documentNumber, optionalData };
}

function readDates(zone: Zone, options: SchemeOptions): Pick<MrzFields, 'birthDate' | 'expiryDate'> {
  const { layout, report } = zone;
  const birth = spanOf(zone, layout.birthDate, 'The birth date', 'birthDate');
  const expiry = spanOf(zone, layout.expiryDate, 'The expiry date', 'expiryDate');
  const [birthDigits, expiryDigits] = [textOf(birth), textOf(expiry)];
  const reference = referenceDateOf(options);
  const expiryDay = readExpiryDate(expiryDigits, reference);
  const latestBirth = expiryDay && dayOrder(expiryDay) < dayOrder(reference) ? expiryDay : reference;
  const birthDate = readBirthDate(birthDigits, latestBirth) ?? readMissingLeapDay(birthDigits, latestBirth, report);

  const notADate = (span: Span): false => {
    const found = textOf(span);
    return report.fail(
      { code: 'field', message: `${span.name} ${found} is not a date.`, expected: 'YYMMDD', found },
      span,
    );
  };
  if (!birthDate) notADate(birth);
  else if (/^(?:..){1,2}00/.test(birthDigits)) {
    const message = 'The birth date has 00 for an unknown month or day, where the standard has fillers.';
    report.warn({ code: 'nonstandard', field: 'birthDate', message });
  }
  checkDigit(zone, layout.birthDate[1], birthDigits, birth.name, 'birthDate');
  const isPermanentCard = isCard(layout) && expiryDigits === '<<<<<<';
  const hasNoExpiry = isPermanentCard || zone.isRussianInternal;
  if (isPermanentCard)
    report.warn({ code: 'nonstandard', field: 'expiryDate', message: 'This card has no expiry date.' });
  if (!expiryDay && !hasNoExpiry) notADate(expiry);
  warnIfLapsed(expiryDay, reference, report);
  if (!hasNoExpiry || zone.input.text[layout.expiryDate[1]] !== '<') {
    checkDigit(zone, layout.expiryDate[1], expiryDigits, expiry.name, 'expiryDate');
  }
  const expiryDate = expiryDay ? `${expiryDay.year}-${expiryDigits.slice(2, 4)}-${expiryDigits.slice(4)}` : '';
  return { birthDate: birthDate ?? '', expiryDate };
}

/** Czech specimens have a birth on 29 February of a year that had none. */
function readMissingLeapDay(digits: string, latest: CalendarDate, report: Report): string | undefined {
  const month = digits.endsWith('0229') ? readBirthDate(`${digits.slice(0, 4)}<<`, latest) : undefined;
  if (month) {
    const message = `The birth date is 29 February ${month.slice(0, 4)}, a day that did not exist, so the day is given as unknown.`;
    report.warn({ code: 'nonstandard', field: 'birthDate', message, found: digits });
  }
  return month;
}

function readSex(zone: Zone): MrzFields['sex'] {
  const { input, layout, report } = zone;
  const found = input.text[layout.sex];
  if ((found === 'H' && isCard(layout)) || (found === 'M' && isMexicanVoterCard(input.text))) {
    const message =
      found === 'H'
        ? 'The sex is written H, for a man, so it is given as M.'
        : "Mexico's voter card writes M for a woman (mujer), so the sex is given as F.";
    report.warn({ code: 'nonstandard', field: 'sex', message, found });
    return found === 'H' ? 'M' : 'F';
  }
  if (found === 'F' || found === 'M') return found;
  if (found === 'X') {
    report.warn({ code: 'nonstandard', field: 'sex', message: 'The sex is X, where the standard has a filler.' });
  } else if (found !== '<') {
    const span = spanOf(zone, [layout.sex, layout.sex + 1], 'The sex', 'sex');
    report.fail(
      { code: 'field', message: `The sex is F, M or <, but this is ${found}.`, expected: 'F, M or <', found },
      span,
    );
  }
  return 'X';
}
