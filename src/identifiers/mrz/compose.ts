import { icao731 } from '../../checks/icao.js';
import { clean, OUTER_SPACE, upperCased, without, type Cleaned } from '../../scheme/clean.js';
import { parseIsoDate } from '../../scheme/dates.js';
import { quoted, Report, type Charset } from '../../scheme/report.js';
import type { SchemeOptions } from '../../scheme/scheme.js';
import { cardCodeFault } from './codes.js';
import { normalisedBirthDate, zoneDigitsOf } from './dates.js';
import {
  compositeBody,
  DOCUMENT_CODE,
  ISSUER,
  LAYOUTS,
  withoutEndFillers,
  type Layout,
  type Range,
} from './layouts.js';
import { joinName, truncateName } from './names.js';
import { isMexicanVoterCard } from './national.js';
import { readZone } from './read.js';
import { transliterate } from './transliterate.js';
import type { MrzFields, MrzInput } from './types.js';

type Dates = Pick<MrzFields, 'birthDate' | 'expiryDate'>;

const LETTERS: Charset = { foreign: /[^A-Z<]/gu, description: 'the letters A-Z' };
const DATA: Charset = { foreign: /[^A-Z0-9<\s\p{P}]/gu, description: 'A-Z, 0-9, spaces and punctuation' };
const SHORT_NUMBER_LENGTH = 9;

const tidy = (text: string): Cleaned => upperCased(without(clean(text), OUTER_SPACE));
const widthOf = ([start, end]: Range): number => end - start;

export function composeZone(
  fields: MrzInput,
  report: Report,
  options: SchemeOptions,
): { text: string; known: Dates } | undefined {
  const layout = LAYOUTS[fields.format ?? 'TD3'];
  const documentCode = composeDocumentCode(fields.documentCode, layout, report);
  const issuer = composeState(fields.issuer, 'The issuer', 'issuer', report);
  const name = composeName(fields, widthOf(layout.name), report);
  const { number, optionalData } = composeNumberAndOptionalData(fields, layout, report);
  const nationality = composeState(fields.nationality, 'The nationality', 'nationality', report);
  const dates = checkedDates(fields, report);
  const room2 = layout.optionalData2 ? widthOf(layout.optionalData2) : 0;
  const optionalData2 = composeData(fields.optionalData2, 'The second optional data', 'optionalData2', room2, report);
  if (report.failed || !dates) return undefined;

  const cells = Array<string>(layout.lineCount * layout.lineLength).fill('<');
  const put = (start: number, text: string): void => void cells.splice(start, text.length, ...text);
  const checked = (digits: string): string => digits + icao731.compute(digits);
  put(DOCUMENT_CODE[0], documentCode);
  put(ISSUER[0], issuer);
  put(layout.name[0], name);
  put(layout.documentNumber[0], number);
  put(layout.nationality[0], nationality);
  put(layout.birthDate[0], checked(zoneDigitsOf(dates.birthDate)));
  const sexes = isMexicanVoterCard(cells.join('')) ? { F: 'M', M: 'H' } : { F: 'F', M: 'M' };
  put(layout.sex, fields.sex === 'F' || fields.sex === 'M' ? sexes[fields.sex] : '<');
  put(layout.expiryDate[0], checked(zoneDigitsOf(dates.expiryDate)));
  put(layout.optionalData[0], optionalData);
  if (layout.optionalData2) put(layout.optionalData2[0], optionalData2);
  if (layout.hasOptionalDataCheck && optionalData) put(layout.optionalData[1], icao731.compute(optionalData));
  if (layout.composite) {
    put(layout.composite.position, icao731.compute(compositeBody(cells.join(''), layout.composite.covers)));
  }
  const text = cells.join('');
  warnOfLostCenturies(text, dates, report, options);
  return { text, known: dates };
}

function composeDocumentCode(given: string | undefined, layout: Layout, report: Report): string {
  if (given === undefined) return layout.format === 'TD3' ? 'PP' : layout.firstLetters.slice(-1);
  const span = { input: tidy(given), name: 'The document code', field: 'documentCode' };
  const code = withoutEndFillers(span.input.text);
  if (!report.characters(span, LETTERS) || !report.length(span, 1, 2)) return code;
  const message = layout.firstLetters.includes(code[0])
    ? cardCodeFault(code, layout)
    : `A ${layout.format} document code begins with ${[...layout.firstLetters].join(' or ')}. Choose the format that goes with "${given}".`;
  if (message) report.fail({ code: 'field', field: 'documentCode', message, found: code });
  return code;
}

function composeState(given: string, name: string, field: string, report: Report): string {
  const input = tidy(given);
  const code = withoutEndFillers(input.text);
  // Part 3, section 5: Germany is the one state with a code of one letter.
  if (code === 'D' || code === 'DEU') return 'D';
  if (report.characters({ input, name, field }, LETTERS) && !/^[A-Z]{3}$/.test(code)) {
    const message = `${name} is a code of three letters, such as UTO, but this is "${given}".`;
    report.fail({ code: 'length', field, message, expected: '3', found: `${code.length}` });
  }
  return code;
}

function composeName(fields: MrzInput, width: number, report: Report): string {
  const [surname, givenNames] = (['surname', 'givenNames'] as const).map((field) => {
    const components = transliterate(clean(fields[field] ?? '').text, fields);
    if (Array.isArray(components)) return components;
    const found = components.untranslatable;
    const message = `${field} holds ${quoted(found)}, which has no spelling in a machine readable zone. Write the name in Latin letters.`;
    report.fail({ code: 'character', field, message, found });
    return undefined;
  });
  if (surname?.length === 0) report.fail({ code: 'field', field: 'surname', message: 'The surname has no letters.' });
  if (!surname?.length || !givenNames) return '';

  const whole = joinName(surname, givenNames);
  if (whole.length <= width) return whole;
  const shortened = truncateName(surname, givenNames, width);
  if (shortened) {
    const message = `The name needs ${whole.length} characters and has room for ${width}, so it was shortened to ${shortened}.`;
    report.warn({ code: 'truncated', field: 'surname', message });
  } else {
    report.fail({
      code: 'length',
      field: 'surname',
      message: `The name has too many initials for ${width} characters.`,
    });
  }
  return shortened ?? '';
}

/** Part 3, section 4: spaces and punctuation become fillers. */
function composeData(given: string | undefined, name: string, field: string, room: number, report: Report): string {
  const input = tidy(given ?? '');
  if (!report.characters({ input, name, field }, DATA)) return '';
  const data = withoutEndFillers(input.text.replace(/[^A-Z0-9]/gu, '<'));
  if (data.length > room) {
    const message = `${name} has ${data.length} characters, but there is ${room > 0 ? `room for ${room}` : 'no room'} in this format.`;
    report.fail({ code: 'length', field, message, expected: `0-${room}`, found: `${data.length}` });
  }
  return data;
}

/** `number` is the number field with its check position. Parts 5 and 6: a long number runs on into the optional data. */
function composeNumberAndOptionalData(
  fields: MrzInput,
  layout: Layout,
  report: Report,
): { number: string; optionalData: string } {
  const optionalWidth = widthOf(layout.optionalData);
  const checkAndFiller = 2;
  const longest = SHORT_NUMBER_LENGTH + (layout.takesLongNumber ? optionalWidth - checkAndFiller : 0);
  const whole = composeData(fields.documentNumber, 'The document number', 'documentNumber', longest, report);
  const first = whole.slice(0, SHORT_NUMBER_LENGTH).padEnd(SHORT_NUMBER_LENGTH, '<');
  const rest = whole.length > longest ? '' : whole.slice(SHORT_NUMBER_LENGTH);
  if (rest.includes('<')) {
    const message =
      'A long document number cannot hold a space or punctuation after its ninth character: readers would end it there.';
    report.fail({ code: 'character', field: 'documentNumber', message });
  }
  const middle = fields.longNumberCheck === 'with-filler' ? '<' : '';
  const overflow = rest && `${rest}${icao731.compute(first + middle + rest)}<`;
  const own = composeData(
    fields.optionalData,
    'The optional data',
    'optionalData',
    optionalWidth - overflow.length,
    report,
  );
  return { number: first + (rest ? '<' : icao731.compute(first)), optionalData: overflow + own };
}

function checkedDates(fields: MrzInput, report: Report): Dates | undefined {
  const refuse = (field: keyof Dates, forms: string): undefined => {
    const message = `${field} must be a real date written ${forms}, but is "${fields[field]}".`;
    report.fail({ code: 'field', field, message, expected: 'YYYY-MM-DD', found: fields[field] });
    return undefined;
  };
  const birthDate =
    normalisedBirthDate(tidy(fields.birthDate).text) ?? refuse('birthDate', 'YYYY-MM-DD, with X for unknown parts');
  const expiryText = tidy(fields.expiryDate).text;
  const expiryDate = parseIsoDate(expiryText) ? expiryText : refuse('expiryDate', 'YYYY-MM-DD');
  if (!birthDate || !expiryDate) return undefined;
  if (birthDate.replaceAll('X', '0') > expiryDate) {
    const message = `The birth date ${birthDate} is after the expiry date ${expiryDate}. Were they swapped?`;
    report.fail({ code: 'field', field: 'birthDate', message });
  }
  return { birthDate, expiryDate };
}

function warnOfLostCenturies(text: string, dates: Dates, report: Report, options: SchemeOptions): void {
  const readBack = readZone({ text }, new Report(), options)?.fields;
  for (const field of ['birthDate', 'expiryDate'] as const) {
    if (!readBack?.[field] || readBack[field] === dates[field]) continue;
    const message = `The zone has no century, so ${dates[field]} will be read back as ${readBack[field]}.`;
    report.warn({ code: 'century', field, message, expected: dates[field], found: readBack[field] });
  }
}
