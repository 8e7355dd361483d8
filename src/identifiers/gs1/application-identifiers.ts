// The rules of each application identifier (AI). A row of the table is parsed when its AI is first met.
import { TABLE } from './table.js';

/** The number of digits in an AI follows from its first two. */
export function aiLengthOf(text: string): number | undefined {
  if (/^(?:0[0-3]|1[0-35-7]|2[0-2]|3[07]|9\d)/.test(text)) return 2;
  if (/^(?:2[3-5]|4[0-2]|71)/.test(text)) return 3;
  return /^(?:3[1-69]|43|7[02]|8[0-2])/.test(text) ? 4 : undefined;
}

export type CharacterSet = 'N' | 'X' | 'Y' | 'Z';

export interface Component {
  readonly set: CharacterSet;
  /** Where it begins in the value. Only the last component varies in length. */
  readonly start: number;
  readonly min: number;
  readonly max: number;
  readonly isOptional: boolean;
  readonly checks: readonly string[];
}

export interface AiFormat {
  /** GS1's data title. */
  readonly title: string;
  readonly components: readonly Component[];
  readonly min: number;
  readonly max: number;
  /** Matches a value whose length and characters are right. */
  readonly syntax: RegExp;
  /** Whether it needs no separator after it. Other fields of fixed length do need one. */
  readonly isPredefined: boolean;
  /** Each rule is met by any one of its groups, and a group by all of its AIs. A dot in an AI is any digit. */
  readonly needs: readonly (readonly (readonly string[])[])[];
  readonly excludes: readonly string[];
  /** For a primary key of a Digital Link, the sequences of qualifiers that may follow it. */
  readonly qualifiers?: readonly (readonly string[])[];
  /** Whether it may stand in a Digital Link's query. */
  readonly isAttribute: boolean;
}

const SET_PATTERNS = { N: '\\d', X: '[!"%-?A-Z_a-z]', Y: '[#\\-/0-9A-Z]', Z: '[\\w=-]' };

const listOf = (text: string, separator: string): string[] => (text ? text.split(separator) : []);

function parsed(row: string): AiFormat {
  const [, title, layout, needs = '', excludes = '', link = ''] = row.split(';');
  let max = 0;
  const components = listOf(layout.replace('=', ''), ' ').map((word): Component => {
    const [type, ...checks] = word.split(':');
    const [start, length] = [max, Number(type.replace(/\D/g, ''))];
    max += length;
    const min = type[1] === '-' ? 1 : length;
    return { set: type[0] as CharacterSet, start, min, max: length, isOptional: type.endsWith('?'), checks };
  });
  const pattern = components.reduceRight(
    (rest, part) => `(?:${SET_PATTERNS[part.set]}{${part.min},${part.max}}${rest})${part.isOptional ? '?' : ''}`,
    '',
  );
  const sequences = /^\/(\S*)/.exec(link)?.[1].split('|');
  return {
    title,
    components,
    min: components.reduce((sum, { min, isOptional }) => sum + (isOptional ? 0 : min), 0),
    max,
    syntax: new RegExp(`^${pattern}$`),
    isPredefined: layout.startsWith('='),
    needs: listOf(needs, '&').map((rule) => rule.split(',').map((group) => group.split('+'))),
    excludes: listOf(excludes, ','),
    qualifiers: sequences?.map((sequence) => listOf(sequence, ',')),
    isAttribute: !link.endsWith('!'),
  };
}

let formats: Map<string, AiFormat | string> | undefined;

function indexed(): Map<string, AiFormat | string> {
  const rows = new Map<string, AiFormat | string>();
  for (const row of TABLE.trim().split('\n')) {
    const [first, last = first] = row.slice(0, row.indexOf(';')).split('-');
    for (let ai = Number(first); ai <= Number(last); ai++) rows.set(String(ai).padStart(2, '0'), row);
  }
  return rows;
}

/** `undefined` for an AI that GS1 has not assigned. */
export function formatOf(ai: string): AiFormat | undefined {
  const found = (formats ??= indexed()).get(ai);
  if (typeof found !== 'string') return found;
  const format = parsed(found);
  formats.set(ai, format);
  return format;
}

export const hasCheck = (format: AiFormat | undefined, ...names: string[]): boolean =>
  format?.components.some(({ checks }) => checks.some((check) => names.includes(check))) ?? false;
