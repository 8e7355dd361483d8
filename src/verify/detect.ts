import { SCHEMES, type SchemeId, type Verdict } from '../identifiers/registry.js';
import { clean, type Cleaned } from '../scheme/clean.js';
import { spellingCheck } from '../platform/option-names.js';
import { carrying, schemeCarriedBy } from '../scheme/own.js';
import { refusalOf, type Scheme, type SchemeOptions } from '../scheme/scheme.js';
import type { Issue } from '../scheme/verdict.js';
import { schemeNamed } from './schemes.js';

/**
 * The options of `verify`, `identify` and `suggest`. Whatever reads a list or a picture takes them too.
 * @example const options: VerifyOptions = { schemes: ['grid', 'imei'], referenceDate: '2030-01-01' };
 */
export interface VerifyOptions<Own extends Scheme = never> extends SchemeOptions {
  /**
   * The schemes to try, in order of preference: ids, or schemes themselves, such as your own. Default: those that
   * announce themselves, IMEI for 15 digits, and GTIN for digits that have its length and check.
   */
  readonly schemes?: readonly (SchemeId | Own)[];
}

/**
 * The verdicts of one scheme, or of a union of them.
 * @example const verdict: VerdictOf<typeof imei> = imei.verify('004400001234564');
 */
export type VerdictOf<Own extends Scheme> = Own extends Scheme ? ReturnType<Own['verify']> : never;

/** Inside the package, a verdict of a site's scheme passes for a `Verdict`: it differs only in its `scheme`. */
export type AnyOptions = VerifyOptions<Scheme>;
type Valid = Extract<Verdict, { valid: true }>;

/**
 * Checks an identifier of any scheme. Bad data gives an invalid verdict, never an exception.
 * @throws RangeError for an unknown scheme id or a malformed option.
 * @example
 * const verdict = verify('GRID: 9991 0120 7043 3201 632');
 * if (verdict.valid && verdict.scheme === 'grid') verdict.fields.ion; // '9991'
 */
export function verify(text: string, options?: VerifyOptions): Verdict;
/** With schemes of your own. */
export function verify<Own extends Scheme = never>(
  text: string,
  options?: VerifyOptions<Own>,
): Verdict | VerdictOf<Own>;
// Again, since `ReturnType` and callbacks see only the last signature.
export function verify(text: string, options?: VerifyOptions): Verdict;
export function verify(text: string, options?: AnyOptions): Verdict {
  return verifyScanned(text, undefined, options ?? {});
}

/** `verify`, as the package's own modules see it. */
export const verifyAny = verify as (text: string, options?: AnyOptions) => Verdict;

/** As `verify`, for a reader that knows the AIM identifier of the symbol without its being part of the text. */
export function verifyScanned(text: string, aim: string | undefined, options: AnyOptions): Verdict {
  return verifyFrom({ aim }, text, options);
}

/** As `verifyScanned`, for the exact content of a symbol. */
export function verifyDecoded(text: string, aim: string | undefined, options: AnyOptions): Verdict {
  return verifyFrom({ aim, isDecoded: true }, text, options);
}

/** A verdict's payload, verified afresh as its own symbol would give it. */
export function verifyPayload(payload: string, scheme: Scheme): Verdict {
  return verifyDecoded(payload, scheme.aimOf?.(payload), { schemes: [scheme] });
}

/** As `verify`, for a cell of a list. */
export function verifyListed(text: string, options: AnyOptions = {}): Verdict {
  return verifyFrom({ isListed: true }, text, options);
}

function verifyFrom(
  source: Pick<Cleaned, 'aim' | 'isDecoded' | 'isListed'>,
  text: string,
  options: AnyOptions,
): Verdict {
  const named = namedSchemes(options);
  const refusal = refusalOf(text);
  if (refusal) return unrecognised(refusal);

  const input = source.aim || source.isListed ? { ...clean(text), ...source } : clean(text);
  const announced = (named ?? SCHEMES).filter((scheme) => scheme.announces(input));
  const judged = (scheme: Scheme): Verdict => scheme.verifyCleaned(input, options) as Verdict;
  const verdicts = (named ?? announced).filter(({ isLastResort }) => !isLastResort).map(judged);
  const valid = validAmong(verdicts);
  if (valid.length > 1) {
    return carrying({ ...valid[0], warnings: [...valid[0].warnings, ambiguity(valid)] }, schemeCarriedBy(valid[0]));
  }
  const lastResort = named?.find(({ isLastResort }) => isLastResort);
  const closest =
    valid[0] ??
    verdicts.find(({ scheme }) => scheme === announced[0]?.id) ??
    (lastResort && judged(lastResort)) ??
    (verdicts.length === 1 ? verdicts[0] : verdicts.find(({ issues }) => issues.every(({ code }) => code === 'check')));
  return closest ?? unrecognised({ code: 'unrecognised', message: adviceFor(input, named, options) });
}

const withRules = (): readonly Scheme[] => SCHEMES.filter(({ isLastResort }) => !isLastResort);

/**
 * Every scheme that the text satisfies, as valid verdicts. A bare number often satisfies several by chance.
 * @example identify('9991012070433201632').some((verdict) => verdict.scheme === 'grid') // true
 */
export function identify(text: string, options?: VerifyOptions): Extract<Verdict, { valid: true }>[];
/** With schemes of your own. */
export function identify<Own extends Scheme = never>(
  text: string,
  options?: VerifyOptions<Own>,
): Extract<Verdict | VerdictOf<Own>, { valid: true }>[];
// Again, since `ReturnType` and callbacks see only the last signature.
export function identify(text: string, options?: VerifyOptions): Extract<Verdict, { valid: true }>[];
export function identify(text: string, options?: AnyOptions): Valid[] {
  const schemes = namedSchemes(options ?? {}) ?? withRules();
  return validAmong(schemes.map((scheme) => scheme.verify(text, options) as Verdict));
}

/** A lone GRID is an ISBT 128 message too, but that is no second reading of it. */
function validAmong(verdicts: readonly Verdict[]): Valid[] {
  const valid = verdicts.filter((verdict) => verdict.valid);
  return valid.some(({ scheme }) => scheme === 'grid') ? valid.filter(({ scheme }) => scheme !== 'isbt128') : valid;
}

const checkSpelling = /* @__PURE__ */ spellingCheck<AnyOptions>('schemes', 'referenceDate', 'ionDatabase');

/** @throws RangeError when an option is misspelt, or `schemes` is not a list of known ids. */
export function namedSchemes(options: AnyOptions): readonly Scheme[] | undefined {
  checkSpelling(options);
  const { schemes } = options;
  if (schemes === undefined) return undefined;
  if (!Array.isArray(schemes) || schemes.length === 0) {
    throw new RangeError('schemes must be a list of one or more scheme ids. Leave it out to detect the scheme.');
  }
  const named = [...new Set(schemes.map((name) => schemeNamed(name, schemes)))];
  const twin = named.find(
    (scheme) => scheme.isOwn && named.some((other) => other !== scheme && other.id === scheme.id),
  );
  if (twin) throw new RangeError(`Two of the schemes have the id "${twin.id}".`);
  return named;
}

function unrecognised(issue: Issue): Verdict {
  return { valid: false, scheme: null, issues: [issue], warnings: [] };
}

function ambiguity(valid: readonly Verdict[]): Issue {
  const others = valid.slice(1).map(({ scheme }) => scheme);
  return { code: 'ambiguous', message: `This is also valid as ${others.join(' and ')}. Name one scheme to be sure.` };
}

function adviceFor(input: Cleaned, named: readonly Scheme[] | undefined, options: SchemeOptions): string {
  if (input.text.trim() === '') return 'There is no text to check.';
  if (named) return `This is none of: ${named.map(({ title }) => title).join(', ')}.`;
  const fitting = withRules()
    .filter((scheme) => scheme.verifyCleaned(input, options).valid)
    .map(({ id }) => id);
  const hint = fitting.length > 0 ? ` It would be valid as ${fitting.join(' or ')}.` : '';
  return `This does not say what kind of identifier it is. Name its scheme to have it checked.${hint}`;
}
