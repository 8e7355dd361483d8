// The VAT identification numbers of the EU, the United Kingdom and Northern Ireland.
import { afterCaption, clean, originOf, skip, upperCased, without, type Cleaned } from '../../scheme/clean.js';
import { warnUnchecked } from '../../scheme/last-check.js';
import { DIGITS_ONLY, type Charset, type Report } from '../../scheme/report.js';
import { defineScheme, type Scheme } from '../../scheme/scheme.js';
import { canonicalAnswer, COUNTRIES } from './countries.js';
import { checkHolds, formHolds, type VatCountry, type VatForm } from './forms.js';

/**
 * What `vat.build` takes.
 * @example const input: VatInput = { country: 'DE', number: '111111125' };
 */
export interface VatInput {
  /** The VAT prefix, such as `DE`. Greece is `EL`, and `GR` is taken for it. */
  readonly country: string;
  /** The national number. Write `?` for each check character to have it computed. */
  readonly number: string;
}

/**
 * The `fields` of a valid `vat`.
 * @example const countryOf = (fields: VatFields) => fields.country;
 */
export type VatFields = VatInput;

const CAPTION =
  /^\s*(?:N°\s*)?(?:VAT|USt|UID|TVA|BTW|(?:P\.? ?|Partita )?IVA|NIF|CIF|NIP|DIČ|IČ DPH|MOMS|ALV|PVM|PVN|KMKR|CVR|ДДС|ΑΦΜ)(?:[ .-]{0,2}(?:IdNr|ID|registration|reg|number|nummer|no|nr|intracommunautaire))*[\s.:#№-]*/i;
const PUNCTUATION = /[\s.,:/()\u2010-\u2015\u2212-]+/g;
const VAT_CHARACTERS: Charset = { foreign: /[^0-9A-Z+*]/gu, description: 'digits and the letters A-Z' };

const compact = (raw: Cleaned): Cleaned => upperCased(afterCaption(raw, CAPTION, PUNCTUATION));
const prefixOf = (text: string): string => (text.startsWith('GR') ? 'EL' : text.slice(0, 2));
const formsOf = ({ forms }: VatCountry, number: string): VatForm[] =>
  forms.filter(({ pattern }) => pattern.test(number));
const padded = ({ shortForm, lengths }: VatCountry, number: string): string =>
  shortForm?.test(number) ? number.padStart(lengths[0], '0') : number;

function reportShape(country: VatCountry, input: Cleaned, report: Report): void {
  const span = { input, name: `A VAT number of ${country.name}`, field: 'number' };
  const isClean = report.characters(span, country.hasLetters ? VAT_CHARACTERS : DIGITS_ONLY);
  const { length } = input.text;
  const isRightLength = country.lengths.includes(length);
  if (isRightLength && !isClean) return;
  const message = `${span.name} has ${country.shape}, but this ${isRightLength ? `is ${input.text}` : `has ${length} characters`}.`;
  const [code, found] = isRightLength ? (['field', input.text] as const) : (['length', `${length}`] as const);
  report.fail({ code, message, expected: country.shape, found }, span);
}

function reportFailure(country: VatCountry, forms: readonly VatForm[], input: Cleaned, report: Report): void {
  const number = input.text;
  const field = 'number';
  const broken = forms.find(({ check }) => !check || checkHolds(check, number))?.rule;
  const { check } = forms[0];
  if (broken || !check) {
    const message = `This VAT number of ${country.name} ${broken?.description}.`;
    report.fail({ code: 'field', message, found: number }, { input, field });
    return;
  }
  const start = check.start < 0 ? number.length + check.start : check.start;
  report.check({ input, start, end: start + check.length, name: 'The check', field }, check.expected(number) ?? 'none');
}

/** The numbers that have their check characters where `number` has question marks. */
function completions({ forms }: VatCountry, number: string): string[] {
  const found = forms.flatMap((form) => {
    const { check, pattern } = form;
    if (!check) return [];
    const start = check.start < 0 ? number.length + check.start : check.start;
    const filled = (characters: string): string =>
      number.slice(0, start) + characters + number.slice(start + check.length);
    const probe = ['2', 'A'].map((sign) => filled(sign.repeat(check.length))).find((text) => pattern.test(text));
    const expected = probe && number.startsWith('?'.repeat(check.length), start) ? check.expected(probe) : undefined;
    return expected && pattern.test(filled(expected)) && formHolds(form, filled(expected)) ? [filled(expected)] : [];
  });
  return [...new Set(found)];
}

/**
 * A VAT identification number with its country prefix. Valid means well formed: only VIES or HMRC can say whether it
 * is registered.
 * @example vat.verify('USt-IdNr.: DE 111 111 125').valid // true
 */
export const vat: Scheme<'vat', VatFields, VatInput> = /* @__PURE__ */ defineScheme({
  id: 'vat',
  title: 'VAT number',
  inputs: [
    { name: 'country', description: 'VAT prefix, such as DE or XI', required: true, kind: 'text', example: 'DE' },
    {
      name: 'number',
      description: 'national number; ? for a check character computes it',
      required: true,
      kind: 'text',
      example: '111111125',
    },
  ],

  // Part numbers begin with two letters too, so without a caption the whole shape must be that of the country's numbers,
  // and a short one must pass its check as well.
  announces(raw) {
    if (raw.text.length > 60) return false;
    const { text } = compact(raw);
    const country = COUNTRIES.get(prefixOf(text));
    const number = text.slice(2);
    if (!country || !/\d\d/.test(number)) return false;
    if (CAPTION.test(raw.text)) return true;
    const whole = padded(country, number);
    const isTelling = whole === number && number.length >= 8 && /\d{5}/.test(number);
    return number.length >= 5 && formsOf(country, whole).some((form) => isTelling || formHolds(form, whole));
  },

  quickCheck: canonicalAnswer,

  read(raw, report) {
    const prefixed = compact(raw);
    const prefix = prefixOf(prefixed.text);
    const country = COUNTRIES.get(prefix);
    if (!country) {
      const message = `A VAT number begins with its country: ${[...COUNTRIES.keys()].join(', ')}.`;
      report.fail({ code: 'field', message, found: prefix }, { input: prefixed, field: 'country' });
      return undefined;
    }
    if (!prefixed.text.startsWith(prefix)) {
      report.warn({ code: 'nonstandard', field: 'country', message: 'The VAT prefix of Greece is EL, not GR.' });
    }
    const given = skip(prefixed, 2);
    const number = padded(country, given.text);
    const zeros = number.length - given.text.length;
    const input: Cleaned = { text: number, origin: (index) => originOf(given, Math.max(0, index - zeros)) };
    if (zeros > 0) {
      const message =
        'This number has the older, shorter form, so it was padded with 0. Check that no digit is missing.';
      report.warn({ code: 'nonstandard', field: 'number', message });
    }
    const forms = formsOf(country, number);
    const holding = forms.find((form) => formHolds(form, number));
    if (forms.length === 0) reportShape(country, input, report);
    else if (!holding) reportFailure(country, forms, input, report);
    else if (!holding.check) warnUnchecked(`This form of a VAT number of ${country.name}`, report);
    const value = prefix + number;
    return { value, payload: value, display: value, fields: { country: prefix, number } };
  },

  compose(fields, report) {
    const given = upperCased(clean(fields.country)).text.trim();
    const country = given.length === 2 ? COUNTRIES.get(prefixOf(given)) : undefined;
    if (!country) {
      const message = `country must be one of ${[...COUNTRIES.keys()].join(', ')}, but is "${fields.country}".`;
      report.fail({ code: 'field', field: 'country', message, found: fields.country });
      return undefined;
    }
    const number = upperCased(without(clean(fields.number), PUNCTUATION)).text;
    // A French key may itself be FR, so a prefix counts as repeated only when the number is too long to be whole.
    const isPrefixed = number.startsWith(given) && formsOf(country, number).length === 0;
    if (!number.includes('?')) return isPrefixed ? number : given + number;
    const numbers = completions(country, isPrefixed ? number.slice(2) : number);
    if (numbers.length === 1) return given + numbers[0];
    const message =
      numbers.length === 0
        ? `No VAT number of ${country.name} has check characters where ${number} has ?. It has ${country.shape}.`
        : `In ${country.name} this number has several checks, which give ${numbers.join(' and ')}. Give the one that was issued.`;
    report.fail({ code: numbers.length === 0 ? 'field' : 'ambiguous', field: 'number', message });
    return undefined;
  },
});
