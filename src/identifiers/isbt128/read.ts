import { originOf, type Cleaned } from '../../scheme/clean.js';
import { Report, type Span } from '../../scheme/report.js';
import type { Forms, SchemeOptions } from '../../scheme/scheme.js';
import { warnIfExpired } from '../udi/dates.js';
import { CONTENTS, DATED_EVENTS, type Syntax } from './contents.js';
import { ANY_VISIBLE, europeanCodesIn, OTHER_CONTENTS } from './other-contents.js';
import { keyboardCheck, splitMessage, type Part } from './split.js';
import { nameOf, NATIONAL_IDENTIFIER, RETIRED, SEQUENCES } from './structures.js';
import type { Isbt128Fields, StructureFields } from './types.js';

const HEADER = '023';
/** The fields to which each further structure adds, with what goes between. */
const LISTS: Readonly<Record<string, string | undefined>> = { flexibleDates: ', ', otherStructures: '' };

const encoded = ({ structure, content }: Part): string => structure.identifier + content.text;

function printed(part: Part): string {
  const { text } = part.content;
  switch (part.structure.number) {
    case '001':
      return `${text.replace(/^(.{5})(..)(.{6})/, '$1 $2 $3 ')} [${keyboardCheck(part)}]`;
    case '019':
    case '040':
      return `${encoded(part)} [${keyboardCheck(part)}]`;
    case '039':
      return `GRID: ${text.replace(/.{4}/g, '$& ')}`;
    default:
      return encoded(part);
  }
}

/** Neither a compound message's header (ST-017, 6.2.2) nor type 3 flags are printed. */
function displayOf(parts: readonly Part[]): string {
  const shown = parts.filter(({ structure }) => structure.number !== HEADER);
  return shown.map((part) => printed(part).replace(/(?<=^\w{5} \d\d \d{6} )(?:[6-8]\d|9[0-6]) /, '')).join(' ');
}

/** The first release showed both, and gave no field the expiry of a Single European Code. */
export function asReleased({ value, payload, fields }: Forms<Isbt128Fields>): Forms<Isbt128Fields> {
  const display = splitMessage({ text: payload }, new Report()).map(printed).join(' ');
  const hasOwnExpiry = /00[45]/.test(fields.order) || fields.flexibleDates?.includes('expiry');
  return { value, payload, display, fields: hasOwnExpiry ? fields : { ...fields, expiryDate: undefined } };
}

function hasSyntax(span: Span, syntax: Syntax, report: Report): boolean {
  let start = 0;
  return syntax
    .map(([count, charset]) => report.characters({ ...span, start, end: (start += count) }, charset))
    .every(Boolean);
}

function checkOther({ structure }: Part, span: Span, report: Report): void {
  const other = OTHER_CONTENTS[structure.number];
  if (!hasSyntax(span, other?.syntax ?? ANY_VISIBLE, report)) return;
  other?.check?.(span, report);
  if (other?.unchecked) {
    const message = `${span.name} has the right form, but we hold no table to check ${other.unchecked} against.`;
    report.warn({ code: 'unchecked', message }, span);
  } else if (RETIRED.includes(structure.number)) {
    report.warn({ code: 'nonstandard', message: `${span.name} is retired, and its content was not checked.` }, span);
  } else if (!other) {
    report.warn({ code: 'unknown-code', message: `${span.name} is kept, but only its issuer knows its rules.` }, span);
  }
}

function readPart(part: Part, report: Report, options: SchemeOptions): StructureFields | undefined {
  const { structure, content: input } = part;
  const content = CONTENTS[structure.number];
  const span = { input, name: nameOf(structure), field: content?.field ?? 'otherStructures' };
  if (!content) {
    checkOther(part, span, report);
    return { otherStructures: encoded(part) };
  }
  if (!hasSyntax(span, content.syntax, report)) return undefined;
  return content.read ? content.read(span, report, options) : { [content.field]: input.text };
}

/** The rules that hold between structures. */
function checkTogether(fields: StructureFields, order: string, report: Report): void {
  const { productCode, divisions, din, expiryDate, ppic, sequence } = fields;
  // ST-001, 2.4.32.
  if (productCode && divisions && !productCode.endsWith('99')) {
    const message = `Beside product divisions (structure 032) the product code must end in 99, but it is ${productCode}.`;
    report.fail({ code: 'field', field: 'productCode', message, expected: '99', found: productCode.slice(6) });
  }
  // ST-017, 4.1.
  if (ppic && sequence !== undefined && !order.startsWith('034')) {
    const message = `A device's compound message must begin with structure 034, but its order is ${order}.`;
    report.fail({ code: 'field', field: 'order', message, expected: '034', found: order.slice(0, 3) });
  }
  // ST-012, 3.1 and 3.2.
  for (const code of europeanCodesIn(fields.otherStructures)) {
    const pairs = [
      ['din', 'donation number', code.donation, din],
      ['expiryDate', 'expiry date', code.expiryDate, expiryDate],
    ];
    for (const [field, name, found, expected] of pairs) {
      if (!found || !expected || found === expected) continue;
      const message = `The Single European Code has the ${name} ${found}, but the rest of the message has ${expected}.`;
      report.fail({ code: 'field', field, message, expected, found });
    }
  }
}

/** An expiry that only a Single European Code gives shows in the usual field. */
function addEuropeanExpiry(fields: StructureFields, report: Report, options: SchemeOptions): void {
  const [earliest] = europeanCodesIn(fields.otherStructures)
    .flatMap(({ expiryDate }) => expiryDate ?? [])
    .sort();
  if (!earliest) return;
  fields.expiryDate ??= earliest;
  if (!report.warnings.some(({ code }) => code === 'expired')) warnIfExpired(earliest, undefined, report, options);
}

/** Two structures may give one field only if they agree: a message with two donation numbers describes no product. */
function merge(fields: Record<string, string | undefined>, part: Part, read: StructureFields, report: Report): void {
  for (const [field, value] of Object.entries(read)) {
    const earlier = fields[field];
    if (earlier !== undefined && LISTS[field] !== undefined) fields[field] = earlier + LISTS[field] + value;
    else if (earlier === undefined || earlier === value) fields[field] = value;
    else {
      const message = `${nameOf(part.structure)} at character ${originOf(part.content, 0) + 1} gives ${field} again, as ${value} and not ${earlier}.`;
      report.fail({ code: 'field', message, expected: earlier, found: value }, { input: part.content, field });
      return;
    }
  }
}

/** Structure 023: a reader verifies the count, and the order of a known sequence. */
function checkCompound([header, ...body]: readonly Part[], order: string, report: Report): void {
  const place = { input: header.content, field: 'sequence' };
  const [count, sequence] = [Number(header.content.text.slice(0, 2)), header.content.text.slice(2)];
  if (count !== body.length || count === 0) {
    const last = body.at(-1) ?? header;
    const [advice, at] =
      count > body.length || body.length === 0
        ? [
            `It is cut short after structure ${last.structure.number}, at character`,
            originOf(last.content, last.content.text.length - 1),
          ]
        : [
            `${nameOf(body[count].structure)} is extra, at character`,
            originOf(body[count].content, 0) - body[count].structure.identifier.length,
          ];
    const message = `${nameOf(header.structure)} announces ${count} structures, but the message has ${body.length}. ${advice} ${at + 1}.`;
    report.fail({ code: 'length', message, position: at, expected: `${count}`, found: `${body.length}` });
    return;
  }
  for (const { structure, content } of body.filter((part) => NATIONAL_IDENTIFIER.test(part.structure.identifier))) {
    report.fail(
      { code: 'field', message: `${nameOf(structure)} is not allowed in a compound message.` },
      { input: content },
    );
  }
  const expected = SEQUENCES[sequence];
  if (expected && expected !== order) {
    const message = `Sequence ${sequence} is the structures ${expected}, but this message has ${order}.`;
    report.fail({ code: 'field', message, expected, found: order }, place);
  } else if (!expected && sequence !== '000') {
    report.warn(
      { code: 'unknown-code', message: `We do not know sequence ${sequence}, so the order was not checked.` },
      place,
    );
  }
}

/** A date that only structure 031 gives shows in the usual fields too, so that no caller takes it for absent. */
function addFlexibleDates(fields: StructureFields, report: Report, options: SchemeOptions): void {
  if (fields.expiryDate) warnIfExpired(fields.expiryDate, fields.expiryTime, report, options);
  for (const entry of fields.flexibleDates?.split(', ') ?? []) {
    const [name, date, time] = entry.split(/[ T]/);
    const event = DATED_EVENTS.find((known) => known === name);
    if (event === 'expiry' && !report.warnings.some(({ code }) => code === 'expired'))
      warnIfExpired(date, time, report, options);
    if (event && !fields[`${event}Date`]) Object.assign(fields, { [`${event}Date`]: date, [`${event}Time`]: time });
  }
}

export function readMessage(input: Cleaned, report: Report, options: SchemeOptions): Forms<Isbt128Fields> | undefined {
  const parts = splitMessage(input, report);
  if (parts.length === 0 && !report.failed) report.fail({ code: 'length', message: 'There is no ISBT 128 data.' });
  const isWhole = !report.failed;
  const fields: StructureFields = {};
  for (const [index, part] of parts.entries()) {
    if (index > 0 && part.structure.number === HEADER) {
      report.fail(
        { code: 'field', message: `${nameOf(part.structure)} must come first, and once.` },
        { input: part.content },
      );
    } else merge(fields, part, readPart(part, report, options) ?? {}, report);
  }
  const order = parts.flatMap(({ structure: { number } }) => (number === HEADER ? [] : number)).join(' ');
  if (isWhole && fields.sequence !== undefined) checkCompound(parts, order, report);
  if (!report.failed) checkTogether(fields, order, report);
  if (report.failed) return undefined;

  addFlexibleDates(fields, report, options);
  addEuropeanExpiry(fields, report, options);
  const month = /=\](\d{4})(0[1-9]|1[0-2])/.exec(fields.otherStructures ?? '');
  if (month) warnIfExpired(`${month[1]}-${month[2]}`, undefined, report, options);
  if (fields.division === '99' && !fields.divisions) {
    const message = 'The division is in a symbol of its own (structure 032). Scan that too.';
    report.warn({ code: 'incomplete', field: 'divisions', message });
  }
  if (fields.ppic && !(fields.divisions && fields.din)) {
    const message = 'A UDI also needs the product divisions (032) and the donation number (001).';
    report.warn({ code: 'incomplete', field: 'ppic', message });
  }
  const framing = fields.sequence !== undefined ? 'compound' : parts.length > 1 && 'concatenated';
  const value = parts.map(encoded).join('');
  return {
    value,
    payload: value,
    display: displayOf(parts),
    fields: { ...fields, ...(framing && { framing }), order },
  };
}
