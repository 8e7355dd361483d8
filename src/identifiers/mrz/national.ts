// Zones that states have made for themselves, outside ICAO Doc 9303. They are read, and never built.
import { icao731 } from '../../checks/icao.js';
import type { Cleaned } from '../../scheme/clean.js';
import { isoDateOf, referenceDateOf } from '../../scheme/dates.js';
import { CAPITALS_AND_DIGITS, DIGITS_ONLY, type Report, type Span } from '../../scheme/report.js';
import type { Forms, SchemeOptions } from '../../scheme/scheme.js';
import { readBirthDate, readExpiryDate, warnIfLapsed } from './dates.js';
import { inLines, withoutEndFillers, type Range } from './layouts.js';
import { LETTERS, spaced, splitName } from './names.js';
import type { MrzFields, NationalMrzFormat } from './types.js';

/** Offsets are into the lines joined with nothing between them. */
export interface NationalLayout {
  readonly format: NationalMrzFormat;
  readonly title: string;
  readonly lineLengths: readonly number[];
  /** Where the document code and the issuer stand together, and what they are. */
  readonly mark: readonly [start: number, text: string];
  readonly documentNumber: Range;
  /** The surname, or with no `givenNames` range the whole name. */
  readonly name: Range;
  readonly givenNames?: Range;
  readonly birthDate?: Range;
  readonly expiryDate?: Range;
  readonly sex?: number;
  readonly optionalData?: Range;
  /** Each check digit directly follows what it covers. */
  readonly checks: readonly (readonly [covers: Range, field: string, owner: string])[];
}

const NATIONAL_LAYOUTS: readonly NationalLayout[] = [
  {
    format: 'FRA-ID',
    title: 'French identity card from before 2021',
    lineLengths: [36, 36],
    mark: [0, 'IDFRA'],
    name: [5, 30],
    optionalData: [30, 36],
    documentNumber: [36, 48],
    givenNames: [49, 63],
    birthDate: [63, 69],
    sex: 70,
    checks: [
      [[36, 48], 'documentNumber', 'The document number'],
      [[63, 69], 'birthDate', 'The birth date'],
      [[0, 71], 'composite', 'The composite'],
    ],
  },
  {
    format: 'FRA-DL',
    title: 'French driving licence',
    lineLengths: [30],
    mark: [0, 'D1FRA'],
    documentNumber: [5, 14],
    expiryDate: [15, 21],
    name: [21, 29],
    checks: [
      [[0, 14], 'documentNumber', 'The document number'],
      [[0, 29], 'composite', 'The composite'],
    ],
  },
  {
    format: 'CHE-DL',
    title: 'Swiss driving licence',
    lineLengths: [9, 30, 30],
    mark: [9, 'FACHE'],
    documentNumber: [0, 7],
    optionalData: [14, 26],
    birthDate: [28, 34],
    name: [39, 69],
    checks: [],
  },
];

/** A French card that follows ICAO has a birth date where the older one has given names. */
const FRENCH_TD2 = /^.{49}[\d<]{6}\d/;

export function nationalLayoutOf(zone: string): NationalLayout | undefined {
  return NATIONAL_LAYOUTS.find(
    ({ format, lineLengths, mark: [start, text] }) =>
      zone.startsWith(text, start) &&
      zone.length === lineLengths.reduce((sum, length) => sum + length) &&
      !(format === 'FRA-ID' && FRENCH_TD2.test(zone)),
  );
}

export function readNationalZone(
  input: Cleaned,
  layout: NationalLayout,
  report: Report,
  options: SchemeOptions,
): Forms<MrzFields> {
  const payload = input.text;
  const spanOf = ([start, end]: Range, name: string, field: string): Span => ({ input, start, end, name, field });
  const at = (range: Range | undefined): string => (range ? payload.slice(...range) : '');
  const refuse = (range: Range, field: string, problem: string): '' => {
    report.fail({ code: 'field', message: problem, found: at(range) }, spanOf(range, '', field));
    return '';
  };

  for (const [covers, field, owner] of layout.checks) {
    report.check(spanOf([covers[1], covers[1] + 1], `${owner} check digit`, field), icao731.compute(at(covers)));
  }
  report.characters(spanOf(layout.documentNumber, 'The document number', 'documentNumber'), CAPITALS_AND_DIGITS);
  report.characters(spanOf(layout.name, 'The name', 'surname'), LETTERS);
  if (layout.givenNames) report.characters(spanOf(layout.givenNames, 'The name', 'givenNames'), LETTERS);
  if (layout.format === 'CHE-DL')
    report.characters(spanOf(layout.optionalData!, 'The personal number', 'optionalData'), DIGITS_ONLY);
  if (spaced(at(layout.name)) === '') refuse(layout.name, 'surname', 'The name is empty.');

  const reference = referenceDateOf(options);
  const notADate = (range: Range, field: string): '' => refuse(range, field, `${at(range)} is not a date.`);
  const birthDate = layout.birthDate
    ? (readBirthDate(at(layout.birthDate), reference) ?? notADate(layout.birthDate, 'birthDate'))
    : '';
  const expiry = readExpiryDate(at(layout.expiryDate), reference);
  const expiryDate = expiry ? isoDateOf(expiry) : layout.expiryDate ? notADate(layout.expiryDate, 'expiryDate') : '';
  const sex = layout.sex === undefined ? 'X' : payload[layout.sex];
  if (layout.sex !== undefined && sex !== 'F' && sex !== 'M')
    refuse([layout.sex, layout.sex + 1], 'sex', 'The sex is F or M.');

  report.warn({
    code: 'nonstandard',
    field: 'format',
    message: `This is a ${layout.title}, which has a layout of its own.`,
  });
  if (layout.checks.length === 0) {
    report.warn({ code: 'unchecked', message: 'This zone has no check digits. Compare it with the document.' });
  }
  warnIfLapsed(expiry, reference, report);
  const value = inLines(payload, layout.lineLengths);
  const fields: MrzFields = {
    format: layout.format,
    documentCode: layout.mark[1].slice(0, 2),
    issuer: layout.mark[1].slice(2),
    ...(layout.givenNames
      ? { surname: spaced(at(layout.name)), givenNames: spaced(at(layout.givenNames)) }
      : splitName(at(layout.name))),
    nameMayBeTruncated: [at(layout.name), at(layout.givenNames)].some((name) => /[A-Z]$/.test(name)),
    documentNumber: at(layout.documentNumber),
    nationality: '',
    birthDate,
    sex: sex as MrzFields['sex'],
    expiryDate,
    optionalData: withoutEndFillers(at(layout.optionalData)),
  };
  return { value, payload, display: value, fields };
}

/** Russia's internal passport has the TD3 layout, with no expiry, and its own one-to-one code for the name. */
export function isRussianInternalPassport(zone: string): boolean {
  return zone.length === 88 && zone.startsWith('PNRUS') && zone.startsWith('<<<<<<', 65);
}

/** Mexico's voter card is a TD1 that writes the sex in Spanish: H for hombre, and M for mujer. */
export function isMexicanVoterCard(zone: string): boolean {
  return zone.length === 90 && /^IDMEX\d{9}/.test(zone);
}

export const RUSSIAN_NAME_CHARACTERS = { foreign: /[^A-Z2-46-9<]/gu, description: 'A-Z, 2-4, 6-9 and <' };

export function inCyrillic(coded: string): string {
  return coded.replace(
    /\w/g,
    (sign) => 'АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ'['ABVGDE2JZIQKLMNOPRSTUFHC34WXY9678'.indexOf(sign)] ?? sign,
  );
}
