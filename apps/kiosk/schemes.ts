// All that the kiosk knows of identifiers. Nothing here depends on a scheme, so a new one needs no change.
import * as labelproof from 'labelproof';
import type { Scheme, SchemeId, Gs1Element } from 'labelproof';

export type AnyScheme = Scheme<SchemeId>;

export const SCHEMES = Object.values<unknown>(labelproof)
  .filter((value): value is AnyScheme => typeof value === 'object' && value !== null && 'inputs' in value)
  .sort((one, other) => one.title.localeCompare(other.title));

export function titleOf(id: string | null | undefined): string {
  return SCHEMES.find((scheme) => scheme.id === id)?.title ?? '';
}

/** `birthDate` as "Birth date". A name of three letters is nearly always an abbreviation. */
export function wordsOf(name: string): string {
  const words = name.split(/(?<=[a-z])(?=[A-Z\d])/).map((word) => word.toLowerCase());
  const text = words.map((word) => (isAbbreviation(word) ? word.toUpperCase() : word)).join(' ');
  return text.charAt(0).toUpperCase() + text.slice(1);
}

const SHORT_WORDS = new Set(
  'a an and as at be by day for has in is key lot may new of old on or per set sex the to use'.split(' '),
);

function isAbbreviation(word: string): boolean {
  return (word.length <= 3 && !SHORT_WORDS.has(word)) || /^(grid|gtin|imei|meid|iccid|isbt|hibc|grid|ppic)$/.test(word);
}

const isGs1Element = (item: unknown): item is Gs1Element => typeof item === 'object' && item !== null && 'ai' in item;

/** The fields of any verdict as names and values, however deep. What is empty or false says nothing, and is left out. */
export function fieldRows(value: unknown, path: readonly string[] = []): [string, string][] {
  const isPlain = (item: unknown): boolean => typeof item !== 'object' || item === null;
  if (Array.isArray(value)) {
    if (value.every(isGs1Element)) {
      return value.flatMap(({ ai, title, value: meaning, unit }) =>
        fieldRows(unit ? `${meaning} ${unit}` : meaning === false ? 'No' : meaning, [`(${ai}) ${title}`]),
      );
    }
    if (value.every(isPlain)) return fieldRows(value.join(', '), path);
    const numbered = (index: number): string[] => [...path.slice(0, -1), `${path.at(-1) ?? ''} ${index + 1}`];
    return value.flatMap((item, index) => fieldRows(item, value.length > 1 ? numbered(index) : path));
  }
  if (!isPlain(value)) {
    return Object.entries(value as object).flatMap(([name, inner]) => fieldRows(inner, [...path, wordsOf(name)]));
  }
  if (value === undefined || value === null || value === '' || value === false) return [];
  return [[path.join(' › '), value === true ? 'Yes' : String(value)]];
}
