// The North American coupon codes of AIs (8110) and (8112). Most fields follow a digit that gives their length.
import { dateOf } from './dates.js';

/** The digits that may give a length, and what is added to make it. */
const sized = (from: number, to: number, plus: number): string =>
  `(?:${Array.from({ length: to - from + 1 }, (_, step) => `${from + step}\\d{${from + step + plus}}`).join('|')})`;

let coupon: RegExp | undefined;
let offer: RegExp | undefined;

function couponPattern(): RegExp {
  const [company, amount] = [sized(0, 6, 6), sized(1, 5, 0)];
  // An amount, what it counts, and a family code.
  const purchase = `${amount}[0-49]\\d{3}`;
  // 9 stands for the first purchase's company.
  const furtherPurchase = `${purchase}(?:${company}|9)`;
  const optional = [
    `1[0-3]${furtherPurchase}`,
    `2${furtherPurchase}`,
    '3(?<expiry>\\d{6})',
    '4(?<start>\\d{6})',
    `5${sized(0, 9, 6)}`,
    `6${sized(1, 7, 6)}`,
    '9[0-256][0-2]\\d[01]',
  ];
  return new RegExp(`^${company}\\d{6}${amount}${purchase}${optional.map((field) => `(?:${field})?`).join('')}$`);
}

export function isCoupon(text: string, referenceYear: number): boolean {
  const match = (coupon ??= couponPattern()).exec(text);
  if (!match) return false;
  const { expiry, start } = match.groups as Record<string, string | undefined>;
  const areReal = [expiry, start].every((date) => date === undefined || dateOf(date, referenceYear)?.day);
  return areReal && !(expiry && start && expiry < start);
}

/** A format, a funder, an offer code and a serial number. */
export function isOffer(text: string): boolean {
  return (offer ??= new RegExp(`^[01]${sized(0, 6, 6)}\\d{6}${sized(0, 9, 6)}$`)).test(text);
}
