// The fields of any verdict as names and values, however deep.
import type { Gs1Element } from 'labelproof';

export interface FieldWords {
  readonly yes: string;
  readonly no: string;
  nameOf(field: string): string;
}

const isGs1Element = (item: unknown): item is Gs1Element => typeof item === 'object' && item !== null && 'ai' in item;
const isPlain = (item: unknown): boolean => typeof item !== 'object' || item === null;

/** What is empty or false says nothing, and is left out. */
export function fieldRows(value: unknown, words: FieldWords, path: readonly string[] = []): [string, string][] {
  if (Array.isArray(value)) {
    if (value.every(isGs1Element)) {
      return value.flatMap(({ ai, title, value: meaning, unit }) =>
        fieldRows(unit ? `${meaning} ${unit}` : meaning === false ? words.no : meaning, words, [`(${ai}) ${title}`]),
      );
    }
    if (value.every(isPlain)) return fieldRows(value.join(', '), words, path);
    const numbered = (index: number): string[] => [...path.slice(0, -1), `${path.at(-1) ?? ''} ${index + 1}`];
    return value.flatMap((item, index) => fieldRows(item, words, value.length > 1 ? numbered(index) : path));
  }
  if (!isPlain(value)) {
    return Object.entries(value as object).flatMap(([name, inner]) =>
      fieldRows(inner, words, [...path, words.nameOf(name)]),
    );
  }
  if (value === undefined || value === null || value === '' || value === false) return [];
  return [[path.join(' › '), value === true ? words.yes : String(value)]];
}
