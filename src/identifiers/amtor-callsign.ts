// An amateur call sign as a 7-signal AMTOR identity (M. J. Huslig, "Unique Identification Signals for CCIR 625").
import { afterCaption, upperCased, without, type Cleaned } from '../scheme/clean.js';
import { warnUnchecked } from '../scheme/last-check.js';
import { CAPITALS_AND_DIGITS, type Charset, type Report } from '../scheme/report.js';
import { defineScheme, type Scheme } from '../scheme/scheme.js';
import { callBlocksOf, numberOf, REPETITION_SIGNAL, SIGNALS_ONLY, signalsOf } from './radio/signals.js';

/**
 * What `amtorCallsign.build` takes.
 * @example const input: AmtorCallsignInput = { callSign: 'N0CALL' };
 */
export interface AmtorCallsignInput {
  /** 3-6 characters: three letters or digits, with a digit among them, and then letters. */
  readonly callSign: string;
}

/**
 * The `fields` of a valid `amtor-callsign`.
 * @example const callSignOf = (fields: AmtorCallsignFields) => fields.callSign;
 */
export interface AmtorCallsignFields extends AmtorCallsignInput {
  /** The 9-digit identity number. */
  readonly number: string;
  /** 7 letters. */
  readonly signals: string;
  /** As they are sent. */
  readonly callBlocks: readonly string[];
}

const CAPTION = /^\s*AMTOR(?:\s*:|(?=\s+\w))/i;
const LETTERS_ONLY: Charset = { foreign: /[^A-Z]/gu, description: 'letters' };
const HEAD = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';
const TAIL = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ ';
/** The alphabet of each place. The first character is the least significant. */
const PLACES = [HEAD, HEAD, HEAD, TAIL, TAIL, TAIL];

function identityOf(callSign: string): string {
  const number = PLACES.reduceRight((sum, set, place) => sum * set.length + set.indexOf(callSign[place] ?? ' '), 0);
  return String(number).padStart(9, '0');
}

function callSignOf(number: number): string | undefined {
  let [rest, padded] = [number, ''];
  for (const set of PLACES) {
    padded += set[rest % set.length];
    rest = Math.floor(rest / set.length);
  }
  return rest === 0 && /^(?=.*\d)\w+ *$/.test(padded) ? padded.trimEnd() : undefined;
}

function readSignals(input: Cleaned, report: Report): string | undefined {
  if (!report.characters({ input, name: 'An identity in signals', field: 'signals' }, SIGNALS_ONLY)) return undefined;
  const number = numberOf(input.text);
  const callSign = number && callSignOf(Number(number));
  if (!callSign)
    report.fail({ code: 'field', field: 'signals', message: `No call sign has the signals ${input.text}.` });
  return callSign;
}

function readCallSign(input: Cleaned, report: Report): string | undefined {
  const field = 'callSign';
  report.length({ input, name: 'A call sign', field }, 3, 6);
  report.characters({ input, end: 3, name: 'A call sign', field }, CAPITALS_AND_DIGITS);
  report.characters({ input, start: 3, name: 'After its third character, a call sign', field }, LETTERS_ONLY);
  if (!report.failed && !/\d/.test(input.text)) {
    report.fail({
      code: 'field',
      field,
      message: 'An amateur call sign has a digit among its first three characters.',
    });
  }
  return report.failed ? undefined : input.text;
}

/**
 * An amateur call sign and its AMTOR identity. `verify` takes the call sign, its 7 signals or their call blocks.
 * @example amtorCallsign.build({ callSign: 'WK5M' }).fields.signals // 'OCIFRDC'
 */
export const amtorCallsign: Scheme<'amtor-callsign', AmtorCallsignFields, AmtorCallsignInput> =
  /* @__PURE__ */ defineScheme({
    id: 'amtor-callsign',
    title: 'AMTOR call sign',
    inputs: [
      {
        name: 'callSign',
        description: 'amateur call sign, 3-6 characters',
        required: true,
        kind: 'text',
        example: 'N0CALL',
      },
    ],

    announces: ({ text }) => CAPTION.test(text),

    read(raw, report) {
      // Amateurs write zero as Ø.
      const unslashed = { ...raw, text: raw.text.replace(/[Øø]/g, '0') };
      const input = without(upperCased(afterCaption(unslashed, CAPTION, /\s+/g)), REPETITION_SIGNAL);
      const callSign = (/^[A-Z]{7}$/.test(input.text) ? readSignals : readCallSign)(input, report);
      if (!callSign) return undefined;
      warnUnchecked('A call sign', report);
      const number = identityOf(callSign);
      const signals = signalsOf(number);
      const fields = { callSign, number, signals, callBlocks: callBlocksOf(signals) };
      return { value: callSign, payload: callSign, display: `AMTOR: ${callSign}`, fields };
    },

    compose: ({ callSign }) => callSign,
  });
