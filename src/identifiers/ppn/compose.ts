import { clean, GROUPING, OUTER_SPACE, upperCased, without } from '../../scheme/clean.js';
import { daysInMonth, isoDateOf } from '../../scheme/dates.js';
import type { Report } from '../../scheme/report.js';
import { checkDateOrder, dateField } from '../udi/dates.js';
import { SET_82 } from '../udi/syntax.js';
import { encoded, splitBracketed } from './envelope.js';
import { checkNumber, checkPairOf, checkPzn, PZN_AGENCY } from './number.js';
import { NAMED, type PpnInput } from './types.js';

function productNumber({ ppn, pzn }: PpnInput, report: Report): string | undefined {
  const whole = ppn === undefined ? undefined : upperCased(without(clean(ppn), GROUPING));
  if (whole) checkNumber({ input: whole, name: 'The PPN', field: 'ppn' }, report);
  if (pzn === undefined) {
    if (!whole) report.fail({ code: 'field', field: 'ppn', message: 'Give a ppn, or a pzn to make it from.' });
    return whole?.text;
  }
  const input = without(clean(pzn), /^\s*PZN|[\s-]+/gi);
  checkPzn({ input, name: 'The PZN', field: 'pzn' }, report);
  const made = PZN_AGENCY + input.text + checkPairOf(PZN_AGENCY + input.text);
  if (whole && whole.text !== made && !report.failed) {
    report.fail({
      code: 'field',
      field: 'pzn',
      message: `The PPN ${whole.text} is not that of the PZN ${input.text}.`,
    });
  }
  return made;
}

function datesOf({ expiryDate, manufactureDate }: PpnInput, report: Report): PpnInput {
  const expiry = expiryDate === undefined ? undefined : dateField(expiryDate, 'expiryDate', 'day or month', report);
  const made = manufactureDate === undefined ? undefined : dateField(manufactureDate, 'manufactureDate', 'day', report);
  checkDateOrder(made, expiry, report);
  if (expiry && (expiry.year < 2000 || expiry.year > 2099)) {
    report.fail({ code: 'century', field: 'expiryDate', message: 'expiryDate must be from 2000 to 2099.' });
  }
  const last = expiry && { ...expiry, day: expiry.day || daysInMonth(expiry.year, expiry.month) };
  return {
    expiryDate: last && isoDateOf(last).replaceAll('-', '').slice(2),
    manufactureDate: made && isoDateOf(made).replaceAll('-', ''),
  };
}

export function composePack(given: PpnInput, report: Report): string | undefined {
  const texts = { ...given, ...datesOf(given, report), ppn: productNumber(given, report) };
  const fields = NAMED.flatMap(([identifier, field]) => {
    const text = texts[field];
    return text === undefined
      ? []
      : { identifier: identifier as string, field: field as string, data: without(clean(text), OUTER_SPACE) };
  });
  if (given.otherElements !== undefined) {
    const others = splitBracketed(without(clean(given.otherElements), OUTER_SPACE), report);
    fields.push(...others.map((other) => ({ ...other, field: 'otherElements' })));
  }
  // No field may smuggle in a separator, and with it another field.
  for (const { field, data } of report.failed ? [] : fields)
    report.characters({ input: data, name: field, field }, SET_82);
  return encoded(fields);
}
