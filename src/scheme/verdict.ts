/**
 * What kind of fault or remark an {@link Issue} is. Codes are stable; later releases may add more.
 *
 * - `length`, `character`, `check`, `field`: the text is too long or short, holds a foreign character, fails its
 *   check, or has a field whose value is not allowed.
 * - `unrecognised`: no scheme fits. `ambiguous`: several do.
 * - `test-value`: a value reserved for tests. `unknown-code`: a code that is in no list we know.
 * - `nonstandard`: readable, though it bends the standard. `truncated`: a name was shortened to fit.
 * - `century`: a reader will put a two-digit year in another century.
 * - `unchecked`: the form has no check character. `incomplete`: the rest is in another symbol.
 * - `expired`, `expires-today`: by the reference date. `inactive`: the issuer no longer issues identifiers.
 * - `separator`: GS1 data seems to have lost a separator, so its fields may be wrong. `expected` has the other reading.
 * - `not-issued`, `voided`: by a register. `printed`: a register refuses to have it printed again.
 * - `pairing`: a GS1 element needs another, which is not in this symbol.
 * @example const code: IssueCode = 'check';
 */
export type IssueCode =
  | 'length'
  | 'character'
  | 'check'
  | 'field'
  | 'unrecognised'
  | 'ambiguous'
  | 'test-value'
  | 'unknown-code'
  | 'nonstandard'
  | 'truncated'
  | 'century'
  | 'unchecked'
  | 'incomplete'
  | 'expired'
  | 'expires-today'
  | 'inactive'
  | 'separator'
  | 'pairing'
  | 'not-issued'
  | 'voided'
  | 'printed';

/**
 * One fault in an identifier or, among `warnings`, something true but notable.
 * @example const issues: readonly Issue[] = verify('004400001234565').issues;
 */
export interface Issue {
  readonly code: IssueCode;
  /** A sentence for the person at the desk. */
  readonly message: string;
  /** The field concerned, by its name in `fields`. */
  readonly field?: string;
  /** Where in the text that was passed in, counted from 0 and before any clean-up. */
  readonly position?: number;
  readonly expected?: string;
  readonly found?: string;
}

/**
 * An identifier that passed every check of its scheme.
 * @example const donor: ValidVerdict<'grid', GridFields> = grid.build({ ion: '9991', rdi: '0120704332016' });
 */
export interface ValidVerdict<Id extends string = string, Fields = object> {
  readonly valid: true;
  readonly scheme: Id;
  /** The canonical form: what a database stores. */
  readonly value: string;
  /** What the symbol holds. */
  readonly payload: string;
  /** What a person reads. */
  readonly display: string;
  readonly fields: Fields;
  /** Always empty. */
  readonly issues: readonly Issue[];
  readonly warnings: readonly Issue[];
}

/**
 * Text that failed. It has no `value`, so that it cannot be stored or printed by mistake.
 * @example const reasonsOf = (verdict: InvalidVerdict) => verdict.issues.map(({ message }) => message);
 */
export interface InvalidVerdict<Id extends string | null = string | null> {
  readonly valid: false;
  /** The scheme that the text was held against, or `null` when none fits. */
  readonly scheme: Id;
  readonly issues: readonly Issue[];
  readonly warnings: readonly Issue[];
}

/**
 * The verdict of one scheme.
 * @example const verdict: SchemeVerdict<'imei', ImeiFields> = imei.verify('004400001234564');
 */
export type SchemeVerdict<Id extends string = string, Fields = object> = ValidVerdict<Id, Fields> | InvalidVerdict<Id>;

/**
 * Thrown when an identifier cannot be built or printed.
 * @example
 * try {
 *   grid.build({ ion: '12', rdi: '' });
 * } catch (error) {
 *   if (error instanceof IdentifierError) show(error.issues);
 * }
 */
export class IdentifierError extends Error {
  override readonly name = 'IdentifierError';

  constructor(
    readonly scheme: string | null,
    readonly issues: readonly Issue[],
  ) {
    super(issues.map((issue) => issue.message).join(' '));
  }
}
