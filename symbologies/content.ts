/** What a symbol is to hold. */
export interface SymbolContent {
  /** In GS1 data, U+001D stands for FNC1. */
  readonly text: string;
  /** Whether FNC1 goes first, which marks GS1 data. */
  readonly gs1?: boolean;
}

export const isAscii = (text: string): boolean => /^\p{ASCII}+$/u.test(text);
