// The content of each structure that has fields: its syntax and its meaning.
import { mod37_2 } from '../../checks/iso7064.js';
import { originOf } from '../../scheme/clean.js';
import { fromOrdinal, isoDateOf, parseIsoDate } from '../../scheme/dates.js';
import { CAPITALS_AND_DIGITS, DIGITS_ONLY, textOf, type Charset, type Report, type Span } from '../../scheme/report.js';
import type { SchemeOptions } from '../../scheme/scheme.js';
import { grid } from '../grid.js';
import { bloodGroupOf } from './blood-groups.js';
import { productOf } from './product-codes.js';
import type { StructureFields } from './types.js';

export const ALPHANUMERIC: Charset = { foreign: /[^0-9A-Za-z]/gu, description: 'letters and digits' };
const CAPITALS: Charset = { foreign: /[^A-Z]/gu, description: 'a capital' };
const FACILITY_START: Charset = { foreign: /[^A-NP-Z1-9]/gu, description: 'A-Z and 1-9, without O, at its start' };
const FACILITY: Charset = {
  foreign: /[^A-NP-Z0-9]/gu,
  description: 'digits and capitals other than O in a facility code',
};
const FLAGS: Charset = {
  foreign: /[^0-9A-HJ-NPR-Y]/gu,
  description: 'digits and capitals other than I, O, Q and Z as flags',
};

/** How many characters of each set follow one another. */
export type Syntax = readonly (readonly [count: number, charset: Charset])[];

export const digits = (count: number): Syntax => [[count, DIGITS_ONLY]];
export const capitals = (count: number): Syntax => [[count, CAPITALS_AND_DIGITS]];
export const FACILITY_NUMBER: Syntax = [[1, FACILITY_START], [2, FACILITY], ...digits(2)];

export interface Content {
  /** The field that an issue names. */
  readonly field: keyof StructureFields;
  readonly syntax: Syntax;
  /** For content whose syntax is sound. Default: the content is the field. */
  read?(span: Span, report: Report, options: SchemeOptions): StructureFields | undefined;
}

export function refuse(span: Span, expected: string, report: Report): undefined {
  const found = textOf(span);
  const message = `${span.name} has ${found} at character ${originOf(span.input, span.start ?? 0) + 1}, where it needs ${expected}.`;
  report.fail({ code: 'field', message, expected, found }, span);
  return undefined;
}

const TYPE_3_FLAGS = 60;
const FLAG_MEANINGS: Readonly<Record<number, string | undefined>> = {
  5: 'Repeat print on demand',
  6: 'Pilot tube',
  7: 'Test tube',
  8: 'Donor record',
  9: 'Sample for NAT',
  10: 'Sample for bacterial testing',
  11: 'Match with unit',
  12: 'Affixed partial label',
  13: 'Attached label',
};

function meaningOf(flags: number): string | undefined {
  if (flags >= 1 && flags <= 4) return `Container ${flags} of a set`;
  if (flags >= 15 && flags <= 19) return `Container ${flags - 10} of a set`;
  return flags >= 20 && flags < TYPE_3_FLAGS ? 'Local meaning' : FLAG_MEANINGS[flags];
}

export function type3FlagsOf(din: string): string {
  return String(TYPE_3_FLAGS + mod37_2.checkAlphabet.indexOf(mod37_2.compute(din)));
}

function readDonation(span: Span, report: Report): StructureFields {
  const [din, flags] = [textOf(span).slice(0, 13), textOf(span).slice(13)];
  const number = /^\d\d$/.test(flags) ? Number(flags) : NaN;
  const isType3 = number >= TYPE_3_FLAGS && number <= 96;
  const flagsMeaning = isType3 ? 'Checksum' : meaningOf(number);
  if (isType3)
    report.check({ ...span, start: 13, name: 'In the flags, the checksum', field: 'flags' }, type3FlagsOf(din));
  else if (!flagsMeaning && number !== 0) {
    report.warn({ code: 'unknown-code', field: 'flags', message: `The flags ${flags} are reserved.`, found: flags });
  }
  return {
    din,
    flags,
    checkCharacter: mod37_2.compute(din),
    facility: din.slice(0, 5),
    dinText: `${din.slice(0, 5)} ${din.slice(5, 7)} ${din.slice(7)}`,
    flagsText: isType3 ? '' : flags,
    ...(flagsMeaning && { flagsMeaning }),
  };
}

function readProduct(span: Span, report: Report): StructureFields | undefined {
  const product = productOf(textOf(span));
  return 'expected' in product ? refuse({ ...span, start: 5 }, product.expected, report) : product;
}

export const timeOf = (hhmm: string): string | undefined =>
  /^(?:[01]\d|2[0-3])[0-5]\d$/.test(hhmm) ? `${hhmm.slice(0, 2)}:${hhmm.slice(2)}` : undefined;
export const dateOf = (yyyymmdd: string): string | undefined => {
  const date = yyyymmdd.replace(/^(.{4})(..)/, '$1-$2-');
  return parseIsoDate(date) && date;
};

/** By the event's code in structure 031, less 1. */
export const EVENTS = ['expiry', 'collection', 'production', 'cross-clamp', 'preservation', 'death'] as const;
/** The events that have structures of their own, 004 to 009. */
export const DATED_EVENTS = ['expiry', 'collection', 'production'] as const;

function dated(event: (typeof DATED_EVENTS)[number], length: 6 | 10): Content {
  return {
    field: `${event}Date`,
    syntax: digits(length),
    read(span, report) {
      const content = textOf(span);
      const date = fromOrdinal(2000 + Number(content.slice(0, 3)), Number(content.slice(3, 6)));
      const time = timeOf(content.slice(6));
      if (!date) refuse({ ...span, end: 6 }, 'a year and a day of that year (cyyjjj)', report);
      if (length === 10 && !time)
        refuse({ ...span, start: 6, field: `${event}Time` }, 'a time from 0000 to 2359', report);
      // Older material has 9 for the 1900s. Read as the 2900s, an expired product would pass.
      if (content[0] > '1') refuse({ ...span, end: 3 }, 'a year from 2000 to 2199', report);
      return (
        date && {
          [`${event}Date`]: isoDateOf(date),
          ...(time && { [`${event}Time`]: time, [`${event}Code`]: content }),
        }
      );
    },
  };
}

function readFlexibleDate(span: Span, report: Report): StructureFields | undefined {
  const content = textOf(span);
  const [event, date, time] = [
    EVENTS[Number(content.slice(2, 4)) - 1],
    dateOf(content.slice(4, 12)),
    timeOf(content.slice(12)),
  ];
  if (!/^[12]0/.test(content)) return refuse({ ...span, end: 2 }, '10 for local time or 20 for UTC', report);
  if (!event) return refuse({ ...span, start: 2, end: 4 }, 'an event from 01 to 06', report);
  if (!date || !time) return refuse({ ...span, start: 4 }, 'a date and time (YYYYMMDDhhmm)', report);
  return { flexibleDates: `${event} ${date}T${time}${content[0] === '2' ? 'Z' : ''}` };
}

function readBirthDate(span: Span, report: Report): StructureFields | undefined {
  const patientBirthDate = dateOf(textOf(span).slice(2));
  if (!patientBirthDate) return refuse({ ...span, start: 2 }, 'a date (yyyymmdd)', report);
  return { patientBirthDate, patientBirthDateLocation: textOf(span).slice(0, 2) };
}

function readPatientNumber(span: Span, report: Report): StructureFields | undefined {
  const content = textOf(span);
  if (content.length === 4) return refuse({ ...span, start: 2 }, 'the length of a number', report);
  return { patientNumber: content.slice(4), patientNumberLocation: content.slice(0, 2) };
}

function readGrid({ input }: Span, report: Report, options: SchemeOptions): StructureFields {
  const { issues, warnings } = grid.verifyCleaned(input, options);
  for (const issue of issues) report.fail({ ...issue, field: 'grid' });
  for (const warning of warnings) report.warn({ ...warning, field: 'grid' });
  return { grid: input.text };
}

export const CONTENTS: Readonly<Record<string, Content | undefined>> = {
  '001': { field: 'din', syntax: [...FACILITY_NUMBER, ...digits(8), [2, FLAGS]], read: readDonation },
  '002': {
    field: 'bloodGroupCode',
    syntax: [[4, ALPHANUMERIC]],
    read: (span, report) => bloodGroupOf(textOf(span)) ?? refuse(span, 'a blood group, a phenotype and 0', report),
  },
  '003': { field: 'productCode', syntax: [[1, CAPITALS], ...capitals(4), [3, ALPHANUMERIC]], read: readProduct },
  '004': dated('expiry', 6),
  '005': dated('expiry', 10),
  '006': dated('collection', 6),
  '007': dated('collection', 10),
  '008': dated('production', 6),
  '009': dated('production', 10),
  '019': { field: 'donorNumber', syntax: [...FACILITY_NUMBER, ...digits(16)] },
  '023': { field: 'sequence', syntax: digits(5), read: (span) => ({ sequence: textOf(span).slice(2) }) },
  '024': { field: 'patientBirthDate', syntax: digits(10), read: readBirthDate },
  '025': { field: 'patientNumber', syntax: [...digits(4), [99, ALPHANUMERIC]], read: readPatientNumber },
  '031': { field: 'flexibleDates', syntax: digits(16), read: readFlexibleDate },
  '032': { field: 'divisions', syntax: capitals(6) },
  '033': { field: 'processingFacility', syntax: [[5, FACILITY], ...capitals(6)] },
  '034': { field: 'ppic', syntax: [[5, FACILITY], ...capitals(6), [1, CAPITALS], ...capitals(4)] },
  '035': { field: 'lot', syntax: capitals(18) },
  '039': { field: 'grid', syntax: capitals(19), read: readGrid },
  '040': {
    field: 'chainOfIdentity',
    syntax: [...capitals(2), ...FACILITY_NUMBER, ...digits(2), ...capitals(6)],
    read: (span, report) =>
      textOf(span).startsWith('CH') ? { chainOfIdentity: textOf(span) } : refuse({ ...span, end: 2 }, 'CH', report),
  },
};
