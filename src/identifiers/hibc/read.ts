import { mod43 } from '../../checks/weighted.js';
import { originOf, upperCased, without, type Cleaned } from '../../scheme/clean.js';
import { Report, textOf } from '../../scheme/report.js';
import type { Forms, SchemeOptions } from '../../scheme/scheme.js';
import { warnIfExpired } from '../udi/dates.js';
import { checkLic, LIC } from '../udi/syntax.js';
import { readProduction } from './production.js';
import { checkProduct, MOD_43_CHARACTERS, printed, PRODUCT_NUMBER, UNIT_OF_MEASURE } from './syntax.js';
import type { HibcFields, HibcInput } from './types.js';

/** The data without the asterisks and underscores of its printed form. A space at its end may be the check, and stays. */
function dataOf(raw: Cleaned): Cleaned {
  const isStarred = /^\s*\*/.test(raw.text) && raw.text.trimEnd().endsWith('*');
  const input = upperCased(without(raw, isStarred ? /^\s*\*|\*\s*$|[\r\n]+/g : /^\s+/g));
  return { ...input, text: input.text.replaceAll('_', ' ') };
}

/** One way to take a separate secondary symbol apart. */
export interface SecondaryReading {
  /** The data between the `+` and the check character, without the link. */
  readonly data: Cleaned;
  readonly link: string;
}

/**
 * The link character stands just before the check. With supplemental fields, some labels have it straight after the
 * secondary data instead, and that reading comes second.
 */
export function secondaryReadings(input: Cleaned): SecondaryReading[] {
  const { text } = input;
  const withLinkAt = (place: number): SecondaryReading => ({
    data: without(input, new RegExp(`^.|(?<=^.{${place}}).|.$`, 'g')),
    link: text[place],
  });
  const supplement = text.slice(0, -1).search(/\/(?:S|16D|14D|Q)./);
  return [withLinkAt(text.length - 2), ...(supplement > 2 ? [withLinkAt(supplement - 1)] : [])];
}

function readSeparate(input: Cleaned, report: Report, options: SchemeOptions): HibcInput {
  const fieldsOf = ({ data, link }: SecondaryReading, into: Report): HibcInput => ({
    ...readProduction({ input: data, start: 0, end: data.text.length }, into, options),
    link: printed(link),
  });
  const readings = secondaryReadings(input);
  const sound = readings.filter((reading) => {
    const trial = new Report();
    fieldsOf(reading, trial);
    return !trial.failed;
  });
  if (sound.length > 1) {
    const message = `Labels differ in where the link character stands, so this may also be ${sound[1].data.text}. Pair it with its primary symbol to settle it.`;
    report.warn({ code: 'ambiguous', field: 'link', message });
  }
  const message = 'This secondary symbol does not say which product it is. Scan the primary symbol too.';
  report.warn({ code: 'incomplete', message });
  return fieldsOf(sound[0] ?? readings[0], report);
}

function readPrimary(input: Cleaned, end: number, report: Report): HibcInput {
  if (end < 7) {
    const message = `The primary data ends at character ${originOf(input, end)}, but needs a labeler code, a product number and a unit of measure.`;
    report.fail({ code: 'length', message, expected: '6-23', found: `${end - 1}` }, { input, start: end });
    return {};
  }
  const lic = { input, start: 1, end: 5, ...LIC };
  const productNumber = { input, start: 5, end: end - 1, ...PRODUCT_NUMBER };
  const unitOfMeasure = { input, start: end - 1, end, ...UNIT_OF_MEASURE };
  checkLic(lic, report);
  checkProduct(productNumber, unitOfMeasure, report);
  return { lic: textOf(lic), productNumber: textOf(productNumber), unitOfMeasure: textOf(unitOfMeasure) };
}

function checkWhole(input: Cleaned, report: Report): void {
  const { text } = input;
  const start = text.length - 1;
  const expected = mod43.compute(text.slice(0, start));
  if (text[start] === expected) return;
  const hint =
    text[start] === ' ' && mod43.isValid(text.trimEnd())
      ? ' The space at its end counts as a character.'
      : mod43.isValid(`${text} `)
        ? ' If the label ends in _, the check is a space, and was trimmed off.'
        : '';
  const message = `The check character ${printed(text[start])} does not match: at least one character is wrong or missing. Compare with the original, or scan it again.${hint}`;
  report.fail({ code: 'check', message, expected, found: text[start] }, { input, start, field: 'check' });
}

export function readSymbol(raw: Cleaned, report: Report, options: SchemeOptions): Forms<HibcFields> | undefined {
  const input = dataOf(raw);
  const value = input.text;
  if (!/^\+(?![+/])/.test(value)) {
    const message = value.startsWith('++')
      ? 'This begins with "++", so it is a Basic UDI-DI and no code for packaging.'
      : 'An HIBC code begins with "+" and then a letter, a digit or "$".';
    report.fail({ code: 'character', message, expected: '+', found: value.slice(0, 2) }, { input });
    return undefined;
  }
  const whole = { input, name: 'An HIBC code' };
  if (!report.characters(whole, MOD_43_CHARACTERS) || !report.length(whole, 5, 120)) return undefined;

  // The check may itself be a slash, so it comes off before the data is split.
  const end = value.length - 1;
  const slash = value.slice(0, end).indexOf('/');
  const structure = /[A-Z]/.test(value[1]) ? (slash < 0 ? 'primary' : 'concatenated') : 'secondary';
  const parts: HibcInput =
    structure === 'secondary'
      ? readSeparate(input, report, options)
      : {
          ...readPrimary(input, slash < 0 ? end : slash, report),
          ...(slash >= 0 && readProduction({ input, start: slash + 1, end }, report, options)),
        };
  checkWhole(input, report);
  if (parts.expiryDate) warnIfExpired(parts.expiryDate, parts.expiryHour && `${parts.expiryHour}:00`, report, options);
  const fields: HibcFields = { structure, ...parts, check: printed(value[end]) };
  return { value, payload: value, display: `*${printed(value)}*`, fields };
}
