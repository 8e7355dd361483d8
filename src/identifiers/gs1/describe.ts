// An element that passed its checks, with its title and what its text means.
import { daysInMonth, isoDateOf } from '../../scheme/dates.js';
import { isoDayOrMonth } from '../udi/dates.js';
import { formatOf, type AiFormat } from './application-identifiers.js';
import { currencyOf } from './code-lists.js';
import { dateOf } from './dates.js';
import type { Element } from './elements.js';
import type { Gs1Element } from './types.js';

type Meaning = Pick<Gs1Element, 'value' | 'unit'>;

/** The day 00 of a deadline is the month's last. Of a production or packaging date, only the month is known. */
export function isoDateIn(ai: string, digits: string, referenceYear: number): string {
  const { year, month, day } = dateOf(digits, referenceYear)!;
  if (day > 0 || ai === '11' || ai === '13') return isoDayOrMonth({ year, month, day });
  return isoDateOf({ year, month, day: daysInMonth(year, month) });
}

function momentOf({ ai, value }: Element, { components: [first, second] }: AiFormat, referenceYear: number): string {
  const [date, rest] = [isoDateIn(ai, value.slice(0, first.max), referenceYear), value.slice(first.max)];
  if (rest === '') return date;
  if (second.checks[0] === 'day') return `${date}/${isoDateIn(ai, rest, referenceYear)}`;
  return `${date}T${rest.padEnd(4, '0').replace(/..(?!$)/g, '$&:')}`;
}

/** The last digit of the AI is the number of decimal places. */
function decimalOf({ ai, value }: Element, title: string): Meaning {
  const hasCurrency = /^39[13]/.test(ai);
  const number = Number(`${value.slice(hasCurrency ? 3 : 0)}e-${ai[3]}`);
  const unit = hasCurrency
    ? currencyOf(value.slice(0, 3))
    : ({ 337: 'kg/m²', 394: '%' }[ai.slice(0, 3)] ?? /\((.*)\)/.exec(title)?.[1]);
  return { value: number, ...(unit && { unit }) };
}

/** Text that is no UTF-8 is left as it was written. */
function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Ten-millionths of a degree, north from the south pole and east from Greenwich. */
function placeOf(digits: string): string {
  const east = Number(digits.slice(10));
  return `${(Number(digits.slice(0, 10)) - 9e8) / 1e7},${(east >= 18e8 ? east - 36e8 : east) / 1e7}`;
}

function meaningOf(element: Element, format: AiFormat, referenceYear: number): Meaning {
  const { ai, value } = element;
  const [check] = format.components[0].checks;
  if (check === 'month' || check === 'day') return { value: momentOf(element, format, referenceYear) };
  if (check === 'percent') return { value: unescaped(value) };
  if (check === 'flag') return { value: value === '1' };
  if (check === 'latitude') return { value: placeOf(value) };
  if (ai[0] === '3') return ai.length === 4 ? decimalOf(element, format.title) : { value: Number(value) };
  if (ai === '7004' || ai === '8111') return { value: Number(value) };
  if (!ai.startsWith('433')) return { value };
  const degrees = Number(value.slice(0, 6)) / 100;
  return { value: value.endsWith('-') ? 0 - degrees : degrees, unit: Number(ai) % 2 ? '°C' : '°F' };
}

export function described(element: Element, referenceYear: number): Gs1Element {
  const format = formatOf(element.ai)!;
  const { value, unit } = meaningOf(element, format, referenceYear);
  const { ai, value: text } = element;
  return unit ? { ai, title: format.title, text, value, unit } : { ai, title: format.title, text, value };
}
