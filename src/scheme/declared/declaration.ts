// Version 1 of the declaration format. templates/scheme.schema.json publishes it, and a test keeps the two alike.

/** Exactly so many characters, or `[fewest, most]`. */
type Length = number | readonly number[];

/** One stretch of an identifier. It has exactly one of `text`, `letters`, `digits`, `characters`, `choice`, `date`, `check`. */
export interface PartDeclaration {
  /** Its name as a field, a flag and a column. Only `text` and `check` need none. */
  readonly name?: string;
  readonly description?: string;
  /** Characters that are always the same. */
  readonly text?: string;
  /** Of A-Z. */
  readonly letters?: Length;
  readonly digits?: Length;
  /** Each character that it may hold, with `length`. */
  readonly characters?: string;
  readonly length?: Length;
  /** Its possible values. */
  readonly choice?: readonly string[];
  /** A form such as `YYMMDD`, `YYYY-MM` or `YYDDD`. The field is an ISO date. */
  readonly date?: string;
  /** An algorithm of `labelproof/checks`, such as `damm` or `mod97_10`. */
  readonly check?: string;
  /** The names of the parts that the check covers, in order. Default: all before it, but for literal text. */
  readonly of?: readonly string[];
  /** For `weightedSum` its options, for `luhnModN` `{ alphabet }`, and for `dunningCode` `{ size }`. */
  readonly options?: object;
  /** A series counts this part. */
  readonly counts?: boolean;
}

/**
 * A site's own identifier, as JSON.
 * @example const declaration: SchemeDeclaration = { version: 1, id: 'bin', parts: [{ name: 'number', digits: 4 }] };
 */
export interface SchemeDeclaration<Id extends string = string> {
  readonly $schema?: string;
  /** 1. */
  readonly version: number;
  readonly id: Id;
  /** Default: the id. */
  readonly title?: string;
  readonly description?: string;
  /** Whether a value names one thing, and so must not be repeated. Default: whether a part counts. */
  readonly unique?: boolean;
  readonly parts: readonly PartDeclaration[];
}

/** A fault at a place in a declaration. `declareScheme` gives it out as a RangeError. */
export class Mistake extends Error {
  constructor(place: string, problem: string) {
    super(`${place} ${problem}.`);
  }
}

export const shown = (value: unknown): string => (JSON.stringify(value) ?? 'missing').slice(0, 60);

/** A misspelt member would be a rule that is never applied. */
export function checkMembers(value: unknown, allowed: readonly string[], place: string): void {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new Mistake(place || 'It', `must be an object, but is ${shown(value)}`);
  }
  const stray = Object.entries(value).find(([key, member]) => member !== undefined && !allowed.includes(key))?.[0];
  if (stray === undefined) return;
  throw new Mistake(
    `${place && `${place}.`}${stray.slice(0, 60)}`,
    `has no meaning here. The members are ${allowed.join(', ')}`,
  );
}

export function checkType(value: unknown, type: 'string' | 'boolean', place: string): void {
  if (value !== undefined && typeof value !== type) {
    throw new Mistake(place, `must be ${type === 'string' ? 'text' : 'true or false'}, but is ${shown(value)}`);
  }
}
