import { mod43 } from '../../checks/weighted.js';
import { clean, OUTER_SPACE, upperCased, without } from '../../scheme/clean.js';
import { ordinalOf, twoDigits } from '../../scheme/dates.js';
import { checkDigits } from '../../scheme/digit-field.js';
import { textOf, type Report, type Span } from '../../scheme/report.js';
import type { SchemeOptions } from '../../scheme/scheme.js';
import { checkCentury, checkDateOrder, dateField, type DayOrMonth } from '../udi/dates.js';
import { checkLic, LIC } from '../udi/syntax.js';
import {
  checkLotOrSerial,
  checkProduct,
  DATE_FLAGS,
  LOT,
  MOD_43_CHARACTERS,
  NO_DATE,
  PRODUCT_NUMBER,
  SERIAL,
  UNIT_OF_MEASURE,
} from './syntax.js';
import type { HibcDateFormat, HibcInput } from './types.js';

function spanOf(text: string | undefined, naming: Pick<Span, 'name' | 'field'>): Span {
  return { input: upperCased(without(clean(text ?? ''), OUTER_SPACE)), ...naming };
}

function composePrimary(fields: HibcInput, report: Report): string {
  const missing = (['lic', 'productNumber', 'unitOfMeasure'] as const).filter((field) => fields[field] === undefined);
  for (const field of missing) report.fail({ code: 'field', field, message: `${field} is missing.` });
  if (missing.length > 0) return '';
  const lic = spanOf(fields.lic, LIC);
  const productNumber = spanOf(fields.productNumber, PRODUCT_NUMBER);
  const unitOfMeasure = spanOf(fields.unitOfMeasure, UNIT_OF_MEASURE);
  checkLic(lic, report);
  checkProduct(productNumber, unitOfMeasure, report);
  return `+${[lic, productNumber, unitOfMeasure].map(textOf).join('')}`;
}

function written(date: DayOrMonth, layout: string, hour = ''): string {
  const parts: Record<string, string> = {
    YYYY: String(date.year).padStart(4, '0'),
    YY: twoDigits(date.year % 100),
    MM: twoDigits(date.month),
    DD: twoDigits(date.day),
    JJJ: ordinalOf(date),
    HH: hour,
  };
  return layout.replace('plain-', '').replace(/(.)\1+/g, (letters) => parts[letters]);
}

interface Expiry {
  readonly date: DayOrMonth;
  readonly format: HibcDateFormat;
  readonly digits: string;
}

/** No form may drop the day or the hour that was given, or make one up. */
function composeExpiry(fields: HibcInput, report: Report, options: SchemeOptions): Expiry | undefined {
  const refuse = (field: string, message: string): undefined => void report.fail({ code: 'field', field, message });
  if (fields.expiryDate === undefined) {
    return (fields.dateFormat ?? fields.expiryHour)
      ? refuse('expiryDate', 'dateFormat and expiryHour need an expiryDate.')
      : undefined;
  }
  const date = dateField(fields.expiryDate, 'expiryDate', 'day or month', report);
  const hour = fields.expiryHour?.trim().padStart(2, '0');
  if (hour !== undefined && !/^(?:[01]\d|2[0-3])$/.test(hour)) {
    return refuse('expiryHour', `expiryHour is from 00 to 23, but is "${fields.expiryHour}".`);
  }
  if (!date) return undefined;
  const format = fields.dateFormat ?? (date.day === 0 ? 'MMYY' : hour ? 'YYMMDDHH' : 'YYMMDD');
  if ((format === 'MMYY') !== (date.day === 0)) {
    return refuse(
      'dateFormat',
      `${format} takes an expiryDate written ${format === 'MMYY' ? 'YYYY-MM' : 'YYYY-MM-DD'}.`,
    );
  }
  if (format.endsWith('HH') !== (hour !== undefined)) {
    return refuse('dateFormat', `${format} ${hour ? 'has no room for' : 'needs'} an expiryHour.`);
  }
  if (format !== 'YYYYMMDD') checkCentury(date, 'expiryDate', report, options);
  return { date, format, digits: written(date, format, hour) };
}

/** The secondary data and each supplemental field. */
function composeProduction(fields: HibcInput, report: Report, options: SchemeOptions): string[] {
  const [lot, serial] = [LOT, SERIAL].map((naming) => {
    const span = spanOf(fields[naming.field], naming);
    if (fields[naming.field] !== undefined) checkLotOrSerial(span, report);
    return textOf(span);
  });
  const quantity = spanOf(fields.quantity, { name: 'The quantity', field: 'quantity' });
  if (fields.quantity !== undefined) checkDigits(quantity, report, 1, 5);
  const expiry = composeExpiry(fields, report, options);
  const made =
    fields.manufactureDate === undefined
      ? undefined
      : dateField(fields.manufactureDate, 'manufactureDate', 'day', report);
  checkDateOrder(made, expiry?.date, report);

  const isPlain = expiry?.format === 'plain-YYJJJ';
  if (isPlain && lot) {
    report.fail({ code: 'field', field: 'dateFormat', message: 'HIBC has dropped plain-YYJJJ with a lot. Use YYJJJ.' });
  }
  const supplements = [
    made && `16D${written(made, 'YYYYMMDD')}`,
    expiry?.format === 'YYYYMMDD' && `14D${expiry.digits}`,
    (lot || isPlain) && serial && `S${serial}`,
    textOf(quantity) && `Q${textOf(quantity)}`,
  ].filter((supplement): supplement is string => Boolean(supplement));

  const mark = !lot && serial ? '+' : '';
  const number = lot || serial;
  if (expiry && isPlain) return [expiry.digits, ...supplements];
  if (expiry && expiry.format !== 'YYYYMMDD') {
    const flag = expiry.format === 'MMYY' ? '' : DATE_FLAGS.indexOf(expiry.format);
    return [`$$${mark}${flag}${expiry.digits}${number}`, ...supplements];
  }
  if (number) return [`$${mark}${number}`, ...supplements];
  // Supplemental fields follow secondary data, so they get one that is empty.
  return supplements.length > 0 ? [`$$${NO_DATE}`, ...supplements] : [];
}

function composeLink(fields: HibcInput, report: Report): string {
  const given = spanOf(fields.link, { name: 'The link character', field: 'link' });
  const link = textOf(given).replace('_', ' ');
  if (fields.link !== undefined && (link.length !== 1 || link.search(MOD_43_CHARACTERS.foreign) >= 0)) {
    const message = `link is the one check character of the primary symbol, but is "${fields.link}".`;
    report.fail({ code: 'field', field: 'link', message, found: fields.link });
  }
  if (fields.link !== undefined && !(fields.lic ?? fields.productNumber ?? fields.unitOfMeasure)) return link;
  const primary = composePrimary(fields, report);
  if (report.failed) return '';
  const expected = mod43.compute(primary);
  if (fields.link !== undefined && link !== expected) {
    report.fail({
      code: 'field',
      field: 'link',
      message: 'link is not the check character of this product.',
      expected,
      found: link,
    });
  }
  return expected;
}

export function composeSymbol(fields: HibcInput, report: Report, options: SchemeOptions): string | undefined {
  const production = composeProduction(fields, report, options);
  const structure =
    fields.structure ?? (fields.link ? 'secondary' : production.length > 0 ? 'concatenated' : 'primary');
  const refuse = (message: string): false => report.fail({ code: 'field', field: 'structure', message });
  if (!report.failed && (structure === 'primary') !== (production.length === 0)) {
    refuse(
      structure === 'primary'
        ? 'A primary symbol holds the product alone. Leave out the lot, serial, dates and quantity.'
        : `A ${structure} symbol needs a lot, a serial number or a date.`,
    );
  }
  if (structure === 'secondary' && production.length > 1) {
    refuse('Readers disagree on a separate secondary symbol with supplemental fields. Make it concatenated.');
  }
  if (structure !== 'secondary' && fields.link !== undefined) refuse('Only a secondary symbol has a link character.');
  const body =
    structure === 'secondary'
      ? `+${production[0]}${composeLink(fields, report)}`
      : [composePrimary(fields, report), ...production].join('/');
  return report.failed ? undefined : body + mod43.compute(body);
}
