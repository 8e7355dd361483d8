/** What a symbol is to hold. */
export interface SymbolContent {
  /** In GS1 data, U+001D stands for FNC1. */
  readonly text: string;
  /** Whether FNC1 goes first, which marks GS1 data. */
  readonly gs1?: boolean;
  /** Whether U+001D in GS1 data is encoded as itself, so that only the first FNC1 is one. */
  readonly keepsGs?: boolean;
  /** In 14 digits, if the data is a GTIN and nothing more. Some symbologies hold that in a form of their own. */
  readonly gtin?: string;
}

export const isAscii = (text: string): boolean => /^\p{ASCII}+$/u.test(text);

export const refusalOfBrokenText = ({ text }: SymbolContent): string | undefined =>
  /^\P{Cs}+$/u.test(text) ? undefined : 'It takes one or more whole characters.';

/** The refusal of a symbology that has no FNC1, or whose FNC1 the GS1 General Specifications do not use. */
export const refusalOfGs1 = ({ gs1 }: SymbolContent): string | undefined =>
  gs1 ? 'GS1 does not allow it for its data.' : undefined;

/** GS1 General Specifications, 7.9.1. */
export function endsInCheckDigit(digits: string): boolean {
  return [...digits].reverse().reduce((sum, digit, place) => sum + Number(digit) * (place % 2 ? 3 : 1), 0) % 10 === 0;
}

export const latin1Of = (bytes: number[]): string => String.fromCharCode(...bytes);
