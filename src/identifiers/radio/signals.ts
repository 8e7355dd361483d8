// Identity numbers as the signals of direct-printing telegraphy (CCIR Recommendation 491-1).
import type { Charset } from '../../scheme/report.js';

/** Table III. The first ten are the first letter set of Tables I and II, and the others the second. */
const SIGNALS = 'VXQKMPCYFSTBUEOIRZDA';
export const SIGNALS_ONLY: Charset = { foreign: /[GHJLNW]|[^A-Z]/gu, description: `the signals ${SIGNALS}` };
export const REPETITION_SIGNAL = /\(RQ\)/g;

/** Table I: by the first of five digits, which of the other four take the second letter set. */
const SECOND_SET = ['1000', '0100', '0010', '0001', '1100', '1010', '1001', '0110', '0101', '0011'];

/** For a number of 4, 5 or 9 digits. */
export function signalsOf(number: string): string {
  if (number.length === 9) {
    const base20 = Number(number).toString(20).padStart(7, '0');
    return base20.replace(/./g, (digit) => SIGNALS[parseInt(digit, 20)]);
  }
  const sets = number.length === 5 ? SECOND_SET[Number(number[0])] : '0000';
  return [...number.slice(-4)].map((digit, place) => SIGNALS[Number(sets[place] + digit)]).join('');
}

/** For 4 or 7 signals; `undefined` when no number has them. */
export function numberOf(signals: string): string | undefined {
  const values = [...signals].map((signal) => SIGNALS.indexOf(signal));
  if (values.length === 7) {
    const number = values.reduce((sum, value) => sum * 20 + value);
    return number < 1e9 ? String(number).padStart(9, '0') : undefined;
  }
  const digits = values.map((value) => value % 10).join('');
  const sets = values.map((value) => Math.floor(value / 10)).join('');
  if (sets === '0000') return digits;
  return SECOND_SET.includes(sets) ? SECOND_SET.indexOf(sets) + digits : undefined;
}

/** The blocks of three in which a call is sent, with the repetition signal (RQ) in its places. */
export function callBlocksOf([a, b, c, d, ...rest]: string): string[] {
  const first = `${a} (RQ) ${b}`;
  return rest.length === 0 ? [first, `${c} ${d} (RQ)`] : [first, `(RQ) ${c} ${d}`, rest.join(' ')];
}
