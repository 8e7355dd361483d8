// The selective call number of a ship or coast station (CCIR Recommendation 491-1, annexes I and II).
import { afterCaption, clean, GROUPING, upperCased, without, type Cleaned } from '../scheme/clean.js';
import { warnUnchecked } from '../scheme/last-check.js';
import { DIGITS_ONLY, type Report } from '../scheme/report.js';
import { defineScheme, type Scheme } from '../scheme/scheme.js';
import { callBlocksOf, numberOf, REPETITION_SIGNAL, SIGNALS_ONLY, signalsOf } from './radio/signals.js';

/**
 * What `selcall.build` takes.
 * @example const input: SelcallInput = { number: '32610' };
 */
export interface SelcallInput {
  /** 4, 5 or 9 digits. */
  readonly number: string;
}

/**
 * The `fields` of a valid `selcall`.
 * @example const numberOf = (fields: SelcallFields) => fields.number;
 */
export interface SelcallFields extends SelcallInput {
  /** 4 letters, or 7 for a 9-digit number. */
  readonly signals: string;
  /** As they are sent: `['Q (RQ) C', 'X T (RQ)']`. */
  readonly callBlocks: readonly string[];
}

const CAPTION = /^\s*SELCALL(?:\s*:|(?=\s+\w))/i;

function readNumber(input: Cleaned, report: Report): string | undefined {
  const { text } = input;
  const isNumber = /\d/.test(text);
  const span = { input, name: isNumber ? 'A selective call number' : 'An identity in signals' };
  report.characters(span, isNumber ? DIGITS_ONLY : SIGNALS_ONLY);
  if (!(isNumber ? [4, 5, 9] : [4, 7]).includes(text.length)) {
    const expected = isNumber ? '4, 5 or 9' : '4 or 7';
    const message = `${span.name} needs ${expected} characters, but has ${text.length}.`;
    report.fail({ code: 'length', message, expected, found: `${text.length}` });
  }
  if (report.failed) return undefined;
  const number = isNumber ? text : numberOf(text);
  if (!number)
    report.fail({ code: 'field', field: 'signals', message: `No number has the signals ${text}.`, found: text });
  return number;
}

/**
 * A maritime selective call number. `verify` takes the number, its signals or its call blocks.
 * @example selcall.build({ number: '32610' }).fields.signals // 'QCXT'
 */
export const selcall: Scheme<'selcall', SelcallFields, SelcallInput> = /* @__PURE__ */ defineScheme({
  id: 'selcall',
  title: 'Selective call number',
  inputs: [{ name: 'number', description: '4, 5 or 9 digits', required: true, kind: 'digits', example: '32610' }],

  announces: ({ text }) => CAPTION.test(text),

  read(raw, report) {
    const number = readNumber(without(upperCased(afterCaption(raw, CAPTION, GROUPING)), REPETITION_SIGNAL), report);
    if (!number) return undefined;
    warnUnchecked('A selective call number', report);
    const signals = signalsOf(number);
    const fields = { number, signals, callBlocks: callBlocksOf(signals) };
    return { value: number, payload: number, display: `SELCALL: ${number}`, fields };
  },

  compose({ number }, report) {
    const input = without(clean(number), GROUPING);
    return report.characters({ input, name: 'The number', field: 'number' }, DIGITS_ONLY) ? input.text : undefined;
  },
});
