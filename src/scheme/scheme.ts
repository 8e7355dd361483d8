import { clean, type Cleaned } from './clean.js';
import { checkedInputs, checkExtraFields, type InputField } from './inputs.js';
import { Report } from './report.js';
import { IdentifierError, type Issue, type SchemeVerdict, type ValidVerdict } from './verdict.js';

/** Above the 3,116 digits of the largest Data Matrix. */
const MAX_TEXT_LENGTH = 4096;

/**
 * What a verdict may depend on beside the text.
 * @example const options: SchemeOptions = { referenceDate: '2030-01-01' };
 */
export interface SchemeOptions {
  /** The day from which two-digit years and expiry are judged: `YYYY-MM-DD`, or a Date (its UTC day). Default: today. */
  readonly referenceDate?: string | Date;
  /** With this, a GRID whose issuing organisation is unknown or inactive gives a warning. */
  readonly ionDatabase?: IonDatabase;
}

/**
 * GRID issuing organisations by their number. It is plain data: `readIonDatabase` makes it from ICCBBA's files.
 * @example const ionDatabase: IonDatabase = { 9991: { name: 'Utopia Registry', active: true } };
 */
export type IonDatabase = Readonly<Record<string, IssuingOrganisation | undefined>>;

/**
 * One issuer of GRIDs.
 * @example const issuer: IssuingOrganisation = { name: 'Utopia Registry', active: false };
 */
export interface IssuingOrganisation {
  readonly name: string;
  /** Whether it issues GRIDs today. */
  readonly active: boolean;
  readonly shortName?: string;
  /** ISO 3166-1 alpha-2. */
  readonly country?: string;
}

/**
 * One kind of identifier.
 * @example const headingOf = (scheme: Scheme) => `${scheme.title} (${scheme.id})`;
 */
export interface Scheme<Id extends string = string, Fields = object, Input = object> {
  readonly id: Id;
  readonly title: string;
  /** The fields that `build` takes, described well enough to make a form from. */
  readonly inputs: readonly InputField[];
  /**
   * Makes an identifier from its fields, and adds the check characters.
   * @throws IdentifierError, which carries every issue.
   */
  build(fields: Input, options?: SchemeOptions): ValidVerdict<Id, Fields>;
  /** Checks a value, a payload or a display form. Bad data gives an invalid verdict, never an exception. */
  verify(text: string, options?: SchemeOptions): SchemeVerdict<Id, Fields>;
  isValid(text: string, options?: SchemeOptions): boolean;
  /**
   * Only `pan` has it: what may be shown of a text that failed. Every character keeps its position.
   * @example pan.mask?.('6123451234567894') // '612345******7894'
   */
  mask?(text: string): string;
  /** Whether a value names one thing, so that a list must not hold it twice. */
  readonly isUnique?: boolean;
  /** What a series counts. Absent for a scheme that has no series. */
  readonly counter?: Counter<Fields>;
  /** @internal It takes any text, so it is tried only where no other scheme that was named claims the text. */
  readonly isLastResort?: boolean;
  /** @internal A site made it, so it cannot be found by its id. */
  readonly isOwn?: boolean;
  /** @internal The symbology identifier that a payload needs beside it, where its text alone would be read otherwise. */
  readonly aimOf?: (payload: string) => string | undefined;
  /** @internal The forms that the first release gave for the same payload, which a stored verdict may still have. */
  asReleased?(forms: Forms<Fields>): Forms<Fields>;
  /** @internal */
  announces(input: Cleaned): boolean;
  /** @internal */
  verifyCleaned(input: Cleaned, options: SchemeOptions): SchemeVerdict<Id, Fields>;
}

export interface Counter<Fields> {
  /** The input that counts: the run of `alphabet` at its end, which keeps its length. */
  readonly field: string;
  /** In counting order. Default: the digits. */
  readonly alphabet?: string;
  /** The inputs that stay the same. Default: all the others. */
  readonly fixed?: readonly string[];
  /** How many values there are, for a counter that may grow longer than it began. */
  count?(fields: Fields): number | bigint;
  /** @internal For a counter that stands inside a GS1 key, after the company prefix. */
  keyOf?(forms: Forms<Fields>): Gs1Key;
}

/** @internal */
export interface Gs1Key {
  /** With the check digit. */
  readonly digits: string;
  /** Where the GS1 Company Prefix begins. It is -1 in a GTIN-12, which leaves out the prefix's leading zero. */
  readonly prefixStart: number;
  payloadWith(digits: string): string;
}

export type Forms<Fields> = Pick<ValidVerdict<string, Fields>, 'value' | 'payload' | 'display' | 'fields'>;

/**
 * What `defineScheme` takes.
 * @example const idOf = (definition: SchemeDefinition<string, object, object>) => definition.id;
 */
export interface SchemeDefinition<Id extends string, Fields, Input> extends Pick<
  Scheme<Id, Fields, Input>,
  'id' | 'title' | 'inputs' | 'mask' | 'isUnique' | 'counter'
> {
  /** @internal */
  readonly isLastResort?: boolean;
  /** @internal */
  readonly aimOf?: (payload: string) => string | undefined;
  /** @internal */
  asReleased?(forms: Forms<Fields>): Forms<Fields>;
  /** @internal Fields that only say the others again. `build` passes over them, so that a verdict's fields can be edited. */
  readonly remarks?: readonly string[];
  /** Whether the text says by itself that it is of this scheme, rightly formed or not. */
  announces?(input: Cleaned): boolean;
  /** Reports every fault. What it returns counts only when it reported none. */
  read(input: Cleaned, report: Report, options: SchemeOptions): Forms<Fields> | undefined;
  /** Turns fields into text for `read`, which has the last word. `known` holds fields that the text cannot carry whole. */
  compose(
    fields: Input,
    report: Report,
    options: SchemeOptions,
  ): string | { text: string; known: Partial<Fields> } | undefined;
  /** @internal A shortcut for `isValid` on canonical text; `undefined` leaves the answer to `read`. */
  quickCheck?(text: string): boolean | undefined;
}

/** The reason why no scheme should even look at `text`, if there is one. */
export function refusalOf(text: unknown): Issue | undefined {
  if (typeof text !== 'string') {
    const found = text === null ? 'null' : typeof text;
    const message = `An identifier must be text, but this is ${found}. A number loses leading zeros and long endings.`;
    return { code: 'character', message, expected: 'string', found };
  }
  if (text.length <= MAX_TEXT_LENGTH) return undefined;
  const message = `No identifier is longer than ${MAX_TEXT_LENGTH} characters, but this has ${text.length}.`;
  return { code: 'length', message, expected: `1-${MAX_TEXT_LENGTH}`, found: `${text.length}` };
}

/** The verification core: every scheme gets its `build`, `verify` and `isValid` here, so the three cannot disagree. */
export function defineScheme<const Id extends string, Fields extends object, Input extends object>(
  definition: SchemeDefinition<Id, Fields, Input>,
): Scheme<Id, Fields, Input> {
  const {
    id,
    title,
    inputs,
    quickCheck,
    mask,
    isUnique,
    counter,
    isLastResort,
    aimOf,
    announces = () => false,
  } = definition;

  function verifyCleaned(input: Cleaned, options: SchemeOptions): SchemeVerdict<Id, Fields> {
    const report = new Report();
    const forms = definition.read(input, report, options);
    const { issues, warnings } = report;
    if (!forms || report.failed) return { valid: false, scheme: id, issues, warnings };
    const { value, payload, display, fields } = forms;
    return { valid: true, scheme: id, value, payload, display, fields, issues, warnings };
  }

  // `?? {}` and not a default, so that `texts.map(scheme.verify)` and a null from JSON both work.
  function verify(text: string, options?: SchemeOptions): SchemeVerdict<Id, Fields> {
    const refusal = refusalOf(text);
    if (refusal) return { valid: false, scheme: id, issues: [refusal], warnings: [] };
    return verifyCleaned(clean(text), options ?? {});
  }

  function build(given: Input, options?: SchemeOptions): ValidVerdict<Id, Fields> {
    const report = new Report();
    const fields = checkedInputs(given, inputs, report);
    const composed = report.failed ? undefined : definition.compose(fields, report, options ?? {});
    if (composed === undefined || report.failed) throw new IdentifierError(id, report.issues);

    const { text, known } = typeof composed === 'string' ? { text: composed, known: {} } : composed;
    const verdict = verify(text, options);
    if (!verdict.valid) throw new IdentifierError(id, verdict.issues);
    const built = { ...verdict.fields, ...known };
    checkExtraFields(given, inputs, built, report, definition.remarks);
    if (report.failed) throw new IdentifierError(id, report.issues);
    return { ...verdict, fields: built, warnings: [...verdict.warnings, ...report.warnings] };
  }

  const isValid = (text: string, options?: SchemeOptions): boolean =>
    (typeof text === 'string' ? quickCheck?.(text) : false) ?? verify(text, options).valid;

  return {
    id,
    title,
    inputs,
    build,
    verify,
    isValid,
    announces,
    mask,
    verifyCleaned,
    isUnique,
    counter,
    isLastResort,
    aimOf,
    asReleased: definition.asReleased,
  };
}
