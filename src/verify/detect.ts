import { schemeById, SCHEMES, type AnyScheme, type SchemeId, type Verdict } from '../identifiers/registry.js';
import { clean, type Cleaned } from '../scheme/clean.js';
import { spellingCheck } from '../platform/option-names.js';
import { refusalOf, type SchemeOptions } from '../scheme/scheme.js';
import type { Issue } from '../scheme/verdict.js';

/**
 * The options of `verify`, `identify` and `suggest`. Whatever reads a list or a picture takes them too.
 * @example const options: VerifyOptions = { schemes: ['grid', 'imei'], referenceDate: '2030-01-01' };
 */
export interface VerifyOptions extends SchemeOptions {
  /** The schemes to try, in order of preference. Default: those that announce themselves, and IMEI for 15 digits. */
  readonly schemes?: readonly SchemeId[];
}

/**
 * Checks an identifier of any scheme. Bad data gives an invalid verdict, never an exception.
 * @throws RangeError for an unknown scheme id or a malformed option.
 * @example
 * const verdict = verify('GRID: 9991 0120 7043 3201 632');
 * if (verdict.valid && verdict.scheme === 'grid') verdict.fields.ion; // '9991'
 */
export function verify(text: string, options?: VerifyOptions): Verdict {
  return verifyScanned(text, undefined, options ?? {});
}

/** As `verify`, for a reader that knows the AIM identifier of the symbol without its being part of the text. */
export function verifyScanned(text: string, aim: string | undefined, options: VerifyOptions): Verdict {
  return verifyFrom({ aim }, text, options);
}

/** As `verifyScanned`, for the exact content of a symbol. */
export function verifyDecoded(text: string, aim: string | undefined, options: VerifyOptions): Verdict {
  return verifyFrom({ aim, isDecoded: true }, text, options);
}

function verifyFrom(source: Pick<Cleaned, 'aim' | 'isDecoded'>, text: string, options: VerifyOptions): Verdict {
  const named = namedSchemes(options);
  const refusal = refusalOf(text);
  if (refusal) return unrecognised(refusal);

  const input = source.aim ? { ...clean(text), ...source } : clean(text);
  const announced = (named ?? SCHEMES).filter((scheme) => scheme.announces(input));
  const verdicts = (named ?? announced).map((scheme) => scheme.verifyCleaned(input, options));
  const valid = validAmong(verdicts);
  if (valid.length > 1) return { ...valid[0], warnings: [...valid[0].warnings, ambiguity(valid)] };
  const closest =
    valid[0] ??
    verdicts.find(({ scheme }) => scheme === announced[0]?.id) ??
    (verdicts.length === 1 ? verdicts[0] : verdicts.find(({ issues }) => issues.every(({ code }) => code === 'check')));
  return closest ?? unrecognised({ code: 'unrecognised', message: adviceFor(input, named, options) });
}

/**
 * Every scheme that the text satisfies, as valid verdicts. A bare number often satisfies several by chance.
 * @example identify('9991012070433201632').some((verdict) => verdict.scheme === 'grid') // true
 */
export function identify(text: string, options?: VerifyOptions): Extract<Verdict, { valid: true }>[] {
  const schemes = namedSchemes(options ?? {}) ?? SCHEMES;
  return validAmong(schemes.map((scheme) => scheme.verify(text, options)));
}

/** A lone GRID is an ISBT 128 message too, but that is no second reading of it. */
function validAmong(verdicts: readonly Verdict[]): Extract<Verdict, { valid: true }>[] {
  const valid = verdicts.filter((verdict) => verdict.valid);
  return valid.some(({ scheme }) => scheme === 'grid') ? valid.filter(({ scheme }) => scheme !== 'isbt128') : valid;
}

const checkSpelling = /* @__PURE__ */ spellingCheck<VerifyOptions>('schemes', 'referenceDate', 'ionDatabase');

/** @throws RangeError when an option is misspelt, or `schemes` is not a list of known ids. */
export function namedSchemes(options: VerifyOptions): readonly AnyScheme[] | undefined {
  checkSpelling(options);
  const { schemes } = options;
  if (schemes === undefined) return undefined;
  if (!Array.isArray(schemes) || schemes.length === 0) {
    throw new RangeError('schemes must be a list of one or more scheme ids. Leave it out to detect the scheme.');
  }
  return [...new Set<string>(schemes)].map(schemeById);
}

function unrecognised(issue: Issue): Verdict {
  return { valid: false, scheme: null, issues: [issue], warnings: [] };
}

function ambiguity(valid: readonly Verdict[]): Issue {
  const others = valid.slice(1).map(({ scheme }) => scheme);
  return { code: 'ambiguous', message: `This is also valid as ${others.join(' and ')}. Name one scheme to be sure.` };
}

function adviceFor(input: Cleaned, named: readonly AnyScheme[] | undefined, options: SchemeOptions): string {
  if (input.text.trim() === '') return 'There is no text to check.';
  if (named) return `This is none of: ${named.map(({ title }) => title).join(', ')}.`;
  const fitting = SCHEMES.filter((scheme) => scheme.verifyCleaned(input, options).valid).map(({ id }) => id);
  const hint = fitting.length > 0 ? ` It would be valid as ${fitting.join(' or ')}.` : '';
  return `This does not say what kind of identifier it is. Name its scheme to have it checked.${hint}`;
}
