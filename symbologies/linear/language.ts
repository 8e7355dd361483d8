// What tells one linear symbology from another: its patterns, their order, and what they spell.
import type { Message } from '../reader.js';

/** Stand for widths that a printer chooses: a wide element, and the space between two characters. */
export const WIDE = -1;
export const GAP = -2;

/** The characters that may stand at one place in a symbol. */
export interface Slot {
  readonly values: readonly number[];
  /** Those that it must be told from. A data character is a rival of a stop, or a part could pass for the whole. */
  readonly rivals: readonly number[];
  readonly startsDark: boolean;
}

export interface Spelling extends Message {
  readonly symbology: string;
}

export interface Language {
  /** By value: the widths in modules of a character's bars and spaces. */
  readonly patterns: readonly (readonly number[])[];
  /** From the start to the stop. */
  readonly slots: readonly Slot[];
  /** Where the length is free, the middle one of three slots stands this many times or more. */
  readonly leastRepeats?: number;
  /** How well its own check characters guard a reading. */
  readonly check: 'none' | 'digit' | 'strong';
  /** In modules: the quiet zone that proves an end, and the least that will do beside a flawless symbol. */
  readonly quiet: { readonly proving: number; readonly crowded: number };
  /** Whether its start and stop also occur within the data, so that only a quiet zone tells the whole from a part. */
  readonly hasPlainEnds?: boolean;
  /** `undefined` where the check fails, or no encoder would write these characters. */
  spell(values: readonly number[], wanted: readonly string[]): Spelling | undefined;
}

/** In modules. */
export interface Proportions {
  readonly wide: number;
  readonly gap: number;
}

export const widthOf = (element: number, { wide, gap }: Proportions): number =>
  element === WIDE ? wide : element === GAP ? gap : element;

export function modulesOf(pattern: readonly number[], proportions: Proportions): number {
  let sum = 0;
  for (let index = 0; index < pattern.length; index++) sum += widthOf(pattern[index], proportions);
  return sum;
}

/** Patterns parted by white space, with a digit, `w` or `g` for each element. */
export function parsePatterns(text: string): number[][] {
  const elementOf = (sign: string): number => (sign === 'w' ? WIDE : sign === 'g' ? GAP : Number(sign));
  return text
    .trim()
    .split(/\s+/)
    .map((pattern) => [...pattern].map(elementOf));
}

export const range = (from: number, count: number): number[] => Array.from({ length: count }, (_, step) => from + step);

export function slot(values: readonly number[], { rivals = values, startsDark = true }: Partial<Slot> = {}): Slot {
  return { values, rivals, startsDark };
}

export function slotAt({ slots, leastRepeats }: Language, index: number, count: number): Slot {
  return leastRepeats === undefined ? slots[index] : slots[index === 0 ? 0 : index === count - 1 ? 2 : 1];
}

/** The check digit of GS1's numbers (General Specifications, 7.9.1). */
export function endsInCheckDigit(digits: string): boolean {
  return [...digits].reverse().reduce((sum, digit, place) => sum + Number(digit) * (place % 2 ? 3 : 1), 0) % 10 === 0;
}
