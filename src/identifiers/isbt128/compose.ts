import { mod37_2 } from '../../checks/iso7064.js';
import { clean, upperCased, without } from '../../scheme/clean.js';
import { isoDateOf, ordinalOf, parseIsoDate, twoDigits } from '../../scheme/dates.js';
import { digitField } from '../../scheme/digit-field.js';
import type { Charset, Report } from '../../scheme/report.js';
import { grid } from '../grid.js';
import { checkDateOrder, dateField } from '../udi/dates.js';
import { CONTENTS, DATED_EVENTS, EVENTS, timeOf, type3FlagsOf } from './contents.js';
import { europeanCodesIn } from './other-contents.js';
import { splitMessage } from './split.js';
import { nameOf, SEQUENCES, structureNumbered } from './structures.js';
import type { Isbt128Input } from './types.js';

/** A structure's number, and its text with the data identifier. */
type Entry = readonly [number: string, text: string];

const ALPHANUMERIC: Charset = { foreign: /[^0-9A-Za-z]/gu, description: 'letters and digits' };

const entry = (number: string, content: string): Entry => [number, structureNumbered(number).identifier + content];
const refuse = (field: string, message: string, report: Report): [] => (
  report.fail({ code: 'field', field, message }),
  []
);

/** Letters and digits only, so that no field can smuggle in a structure of its own. Spaces are grouping. */
function contentField(text: string, field: string, report: Report, min: number, max = min): string {
  const span = { input: without(clean(text), /\s+/g), name: field, field };
  if (report.characters(span, ALPHANUMERIC)) report.length(span, min, max);
  return span.input.text;
}

const capitals = (text: string): string => upperCased(clean(text)).text;

function donation({ din, flags }: Isbt128Input, report: Report): Entry[] {
  if (din === undefined) return flags === undefined ? [] : refuse('din', 'flags need a din.', report);
  const number = contentField(capitals(din), 'din', report, 13);
  if (flags?.trim().toLowerCase() !== 'checksum') {
    return [entry('001', number + contentField(capitals(flags ?? '00'), 'flags', report, 2))];
  }
  return mod37_2.check(number, number.length) ? [entry('001', number + type3FlagsOf(number))] : [];
}

function plainFields(fields: Isbt128Input, report: Report): Entry[] {
  return ['002', '003', '019', '032', '033', '034', '035', '040'].flatMap((number) => {
    const field = CONTENTS[number]!.field as keyof Isbt128Input;
    const given = fields[field];
    if (given === undefined) return [];
    const { length } = structureNumbered(number);
    if (number === '002' || number === '003') return [entry(number, contentField(given, field, report, length))];
    // The standard pads a lot, and a donor's number after the facility's five characters.
    const padAt = number === '035' ? 0 : number === '019' ? 5 : length - 1;
    const text = contentField(capitals(given), field, report, padAt + 1, length);
    return [entry(number, text.slice(0, padAt) + text.slice(padAt).padStart(length - padAt, '0'))];
  });
}

function dates(fields: Isbt128Input, report: Report): Entry[] {
  const [expiry, ...made] = DATED_EVENTS.map((event) => {
    const given = fields[`${event}Date`];
    return given === undefined ? undefined : dateField(given, `${event}Date`, 'day', report);
  });
  for (const date of made) checkDateOrder(date, expiry, report);
  return DATED_EVENTS.flatMap((event, index) => {
    const date = [expiry, ...made][index];
    const time = fields[`${event}Time`]?.trim();
    if (time && fields[`${event}Date`] === undefined)
      return refuse(`${event}Date`, `${event}Time needs a ${event}Date.`, report);
    if (!date) return [];
    const number = `00${4 + 2 * index + (time ? 1 : 0)}`;
    // A verdict's fields repeat what structure 031 says. They make no structure of their own unless the order lists it.
    const isRepeat = fields.flexibleDates?.split(/\s*,\s*/).includes(`${event} ${isoDateOf(date)}T${time}`);
    if (isRepeat && (time?.endsWith('Z') || fields.order?.includes(number) === false)) return [];
    // So they do with the expiry of a Single European Code.
    const isEuropean =
      event === 'expiry' &&
      europeanCodesIn(fields.otherStructures).some(({ expiryDate }) => expiryDate === isoDateOf(date));
    if (isEuropean && !time && fields.order?.includes(number) === false) return [];
    const hhmm = time?.replace(/^(\d\d?):(\d\d)(?::00)?$/, '$1$2').padStart(4, '0') ?? '';
    if (time && (time.length < 4 || !timeOf(hhmm))) {
      return refuse(
        `${event}Time`,
        `${event}Time is a local time written HH:MM, but is "${time}". One in UTC goes in flexibleDates.`,
        report,
      );
    }
    if (date.year < 2000 || date.year > 2199)
      return refuse(`${event}Date`, `${event}Date must be from 2000 to 2199.`, report);
    return [entry(number, String(date.year - 2000).padStart(3, '0') + ordinalOf(date) + hhmm)];
  });
}

function flexibleDates(given: string | undefined, report: Report): Entry[] {
  return (given?.split(',') ?? []).flatMap((text) => {
    const [, name, date = '', hh, mm, utc] = /^\s*([a-z-]+) +(\S{10})[T ](\d\d):(\d\d)(Z?)\s*$/.exec(text) ?? [];
    const code = EVENTS.findIndex((event) => event === name) + 1;
    if (code > 0 && parseIsoDate(date)) {
      return [entry('031', `${utc ? 2 : 1}0${twoDigits(code)}${date.replaceAll('-', '')}${hh}${mm}`)];
    }
    const message = `A flexible date is written like "expiry 2026-03-17T23:59Z", with one of ${EVENTS.join(', ')}, but this is "${text.trim()}".`;
    return refuse('flexibleDates', message, report);
  });
}

function patient(fields: Isbt128Input, report: Report): Entry[] {
  return (['patientBirthDate', 'patientNumber'] as const).flatMap((field) => {
    const [given, place] = [fields[field], fields[`${field}Location`]];
    if (given === undefined && place === undefined) return [];
    if (given === undefined || place === undefined)
      return refuse(field, `${field} and ${field}Location go together.`, report);
    const location = digitField(place, `${field}Location`, `${field}Location`, report, 2);
    if (field === 'patientNumber') {
      const number = contentField(given, field, report, 1, 99);
      return [entry('025', location + twoDigits(number.length) + number)];
    }
    const date = dateField(given, field, 'day', report);
    return date ? [entry('024', location + isoDateOf(date).replaceAll('-', ''))] : [];
  });
}

function donor(text: string | undefined, report: Report): Entry[] {
  const verdict = text === undefined ? undefined : grid.verify(text);
  for (const issue of verdict?.issues ?? []) report.fail({ ...issue, field: 'grid' });
  return verdict?.valid ? [['039', verdict.payload]] : [];
}

function others(text: string | undefined, report: Report): Entry[] {
  return splitMessage(clean(text ?? ''), report).flatMap(({ structure, content }) =>
    CONTENTS[structure.number]
      ? refuse(
          'otherStructures',
          `${nameOf(structure)} has a field of its own: ${CONTENTS[structure.number]?.field}.`,
          report,
        )
      : [[structure.number, structure.identifier + content.text] as const],
  );
}

function ordered(entries: Entry[], order: string | undefined, report: Report): Entry[] {
  // In a UDI the device identifier comes first, and then its divisions.
  const isUdi = entries.some(([number]) => number === '034');
  const rank = ([number]: Entry): number =>
    isUdi && number === '034' ? -2 : isUdi && number === '032' ? -1 : Number(number) || 99;
  const rest = [...entries].sort((a, b) => rank(a) - rank(b));
  if (order === undefined) return rest;
  const made = rest.map(([number]) => number).join(' ');
  const wanted = order.trim().split(/[\s,]+/);
  const chosen = wanted.flatMap((number) => {
    const index = rest.findIndex(([candidate]) => candidate === number.padStart(candidate.length, '0'));
    return index < 0 ? [] : rest.splice(index, 1);
  });
  if (rest.length === 0 && chosen.length === wanted.length) return chosen;
  return refuse('order', `The order is ${wanted.join(' ')}, but the fields make the structures ${made}.`, report);
}

export function composeMessage(fields: Isbt128Input, report: Report): string | undefined {
  const entries = [
    ...donation(fields, report),
    ...plainFields(fields, report),
    ...dates(fields, report),
    ...flexibleDates(fields.flexibleDates, report),
    ...patient(fields, report),
    ...donor(fields.grid, report),
    ...others(fields.otherStructures, report),
  ];
  const sequence = fields.sequence && digitField(fields.sequence, 'The sequence', 'sequence', report, 3);
  if (report.failed) return undefined;
  if (entries.length === 0) refuse('din', 'Give a donation number, or at least one other field.', report);
  if (sequence && fields.framing === 'concatenated')
    refuse('sequence', 'Only a compound message has a sequence.', report);
  const body = ordered(entries, fields.order ?? SEQUENCES[sequence ?? ''], report).map(([, text]) => text);
  const isCompound = fields.framing ? fields.framing === 'compound' : sequence !== undefined || body.length > 1;
  return (isCompound ? entry('023', twoDigits(body.length) + (sequence ?? '000'))[1] : '') + body.join('');
}
