// GS1's Global Model Number, its Basic UDI-DI. It names a device family in documents and never goes on packaging.
import { mod1021_32 } from '../checks/mod1021.js';
import { afterCaption, clean, isGs1Scan, OUTER_SPACE, without } from '../scheme/clean.js';
import { checkEnding } from '../scheme/last-check.js';
import { DIGITS_ONLY, type Report, type Span } from '../scheme/report.js';
import { defineScheme, type Scheme } from '../scheme/scheme.js';
import { leadsWithGtin } from './gs1/bare-digits.js';
import { SET_82 } from './udi/syntax.js';

/**
 * What `gs1Gmn.build` takes.
 * @example const input: Gs1GmnInput = { model: '9521234PUMP7' };
 */
export interface Gs1GmnInput {
  /** The GS1 company prefix and the model reference, 6-23 characters. Case matters. A GMN does not say where they meet. */
  readonly model: string;
}

/**
 * The `fields` of a valid `gs1-gmn`.
 * @example const modelOf = (fields: Gs1GmnFields) => fields.model;
 */
export interface Gs1GmnFields extends Gs1GmnInput {
  /** The MOD 1021,32 pair. */
  readonly check: string;
}

const CAPTION = /^\s*GMN(?:\s*:|(?=\s+\d))/i;
const PREFIX_DIGITS = 5;

function checkCharacters(span: Span, report: Report): void {
  report.characters({ ...span, end: PREFIX_DIGITS, name: 'The company prefix' }, DIGITS_ONLY);
  report.characters({ ...span, start: PREFIX_DIGITS }, SET_82);
}

/**
 * The GS1 Basic UDI-DI of a family of medical devices.
 * @example gs1Gmn.build({ model: '1987654Ad4X4bL5ttr2310c' }).fields.check // '2K'
 */
export const gs1Gmn: Scheme<'gs1-gmn', Gs1GmnFields, Gs1GmnInput> = /* @__PURE__ */ defineScheme({
  id: 'gs1-gmn',
  title: 'GS1 Basic UDI-DI (GMN)',
  inputs: [
    {
      name: 'model',
      description: 'company prefix and model reference, 6-23 characters',
      required: true,
      kind: 'text',
      example: '9521234PUMP7',
    },
  ],

  // A GMN has no prefix, so without a caption only its check pair can speak for it. Digits alone are a bare number.
  announces(input) {
    const text = input.text.trim();
    if (CAPTION.test(text)) return true;
    // One UDI in a thousand ends in what would be its check pair.
    if (isGs1Scan(input) || leadsWithGtin(text)) return false;
    return /^(?=.{8})\d{5,}\D/.test(text) && mod1021_32.isValid(text);
  },

  read(raw, report) {
    const input = afterCaption(raw, CAPTION, OUTER_SPACE);
    const whole = { input, name: 'A Global Model Number' };
    checkCharacters(whole, report);
    if (!report.length(whole, 8, 25) || report.failed) return undefined;
    checkEnding(input, mod1021_32, report);
    const value = input.text;
    return {
      value,
      payload: value,
      display: `GMN: ${value}`,
      fields: { model: value.slice(0, -2), check: value.slice(-2) },
    };
  },

  compose({ model }, report) {
    const span = { input: without(clean(model), OUTER_SPACE), name: 'The model', field: 'model' };
    checkCharacters(span, report);
    report.length(span, 6, 23);
    return report.failed ? undefined : span.input.text + mod1021_32.compute(span.input.text);
  },
});
