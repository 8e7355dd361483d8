// Whether one header means a field or a scheme, or nearly does.
import { nameKey, remembering } from '../platform/names.js';
import type { InputField } from '../scheme/inputs.js';
import { isNear } from '../platform/option-names.js';
import type { Scheme } from '../scheme/scheme.js';
import { CODE_WORDS, FIELD_WORDS, SCHEME_WORDS, type Words } from './vocabulary.js';

const FIELD_FILLERS = ['of', 'on', 'no', 'nr', 'nbr', 'num', 'number', 'nummer', 'date', 'dt'];
const SCHEME_FILLERS = [...FIELD_FILLERS, 'id', 'code', 'donor', 'device'];
const JOINED_FILLER = /(?<=...)(?:number|nummer|date|num|nr|no)$/;
/** A remark in brackets on how to fill the column, or the AI of its field. */
const REMARK =
  /(?<=\S)\s*[([](?:[ymd\W]+|(?:AI ?)?\d{2,4}|required|optional|text|\d+ digits)[)\]]|^\(\d{2,4}\)(?=\s*\p{L})/giu;
/** These mean a field only beside "number" or "date": "Product" is a name, and "Mfr" a maker. */
const NEEDS_FILLER =
  /^(?:product|part|item|article|unit|card|cat|mfr|prod|donation|passport|visa|doc|document|patient)$/;
/** These mean something else in many a header that is not a date's: "Made in", "Manufacturer", "Production site". */
const VAGUE =
  /^(?:made|produc.*|prod|manuf.*|mf[gdr]|collect.*|draw.?|bleed|donation|call|software|patient|doc|document|passport|visa|dom)$/;

/** How surely a header means a field, best first. `loose` is its own name in another order or number. */
export const MATCHES = ['exact', 'loose', 'synonym', 'fallback'] as const;
export type Match = (typeof MATCHES)[number];

const wordsOf = remembering((name): readonly string[] =>
  name
    .replace(REMARK, ' ')
    .replace(/\bn[°º]/giu, ' ')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .split(/[^\p{L}\p{N}]+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\p{N})/u)
    .filter(Boolean)
    .map((word) => nameKey(word).replace(/(?<=...)s$/, '')),
);

const telling = (name: string, fillers = FIELD_FILLERS): string[] =>
  wordsOf(name).filter((word) => !fillers.includes(word));

/** The telling words of a name, in any order and number: `Date of birth` is `birthDate`. */
const stemOf = (name: string, fillers = FIELD_FILLERS): string => telling(name, fillers).sort().join('');

const fieldWordsOf = remembering((name): readonly string[] => telling(name));
const fieldStemOf = remembering(stemOf);

const isDated = (name: string): boolean => wordsOf(name).some((word) => word === 'date' || word === 'dt');

function isSame(header: string, name: string): boolean {
  const [own, other] = [fieldWordsOf(header), fieldWordsOf(name)];
  if (own.length === 0 || other.length === 0) return false;
  if (other.length === 1 && NEEDS_FILLER.test(other[0])) {
    const hasFiller = own.length < wordsOf(header).length || header.includes('#');
    return (
      (own.join('') === other[0] && hasFiller && isDated(header) === isDated(name)) || nameKey(header) === nameKey(name)
    );
  }
  const joined = own.join('');
  const isInAnyOrder = own.every((word) => word.length > 1) && fieldStemOf(header) === fieldStemOf(name);
  return isInAnyOrder || [joined, joined.replace(JOINED_FILLER, '')].includes(other.join(''));
}

const vocabularyOf = ({ id }: Scheme, { name }: InputField): Words | undefined =>
  FIELD_WORDS[`${id}.${name}`] ?? FIELD_WORDS[name];

export function fieldMatch(header: string, scheme: Scheme, input: InputField): Match | undefined {
  if (nameKey(header) === nameKey(input.name)) return 'exact';
  if (scheme.inputs.some(({ name }) => nameKey(name) === nameKey(header))) return undefined;
  // "Batch date" is no batch, and "Production no" no date.
  const isNumbered = wordsOf(header).some((word) => /^n(?:o|r|br|um|umber)$/.test(word));
  if (input.kind === 'date' ? isNumbered : isDated(header) && !isDated(input.name)) return undefined;
  if (fieldStemOf(input.name) !== '' && fieldStemOf(header) === fieldStemOf(input.name)) return 'loose';
  const { names = [], fallbacks = [] } = vocabularyOf(scheme, input) ?? {};
  if (names.some((name) => isSame(header, name))) return 'synonym';
  return fallbacks.some((name) => isSame(header, name)) ? 'fallback' : undefined;
}

export function namesScheme(header: string, { id, title }: Scheme): boolean {
  return [id, title].some(
    (own) => nameKey(own) === nameKey(header) || stemOf(own, []) === stemOf(header, SCHEME_FILLERS),
  );
}

export function hintsAtScheme(header: string, { id }: Scheme): boolean {
  return SCHEME_WORDS[id]?.some((name) => isSame(header, name)) ?? false;
}

export function namesCode(header: string): boolean {
  const words = wordsOf(header);
  return !isDated(header) && CODE_WORDS.some((name) => words.includes(nameKey(name)) || isSame(header, name));
}

/** One slip of the keys away. In a short word that must be a doubled or swapped letter, or "Loc" would be a lot. */
function isMisspelt(word: string, name: string): boolean {
  if (name.length < 3 || word[0] !== name[0] || !isNear(word, name)) return false;
  const letters = (text: string): string => [...new Set(text.replaceAll('0', 'o'))].sort().join('');
  return name.length > 4 || letters(word) === letters(name);
}

/** Whether a header that matches no field is a misspelling of this one's, or holds one of its words. */
export function resembles(header: string, scheme: Scheme, input: InputField): boolean {
  const vocabulary = vocabularyOf(scheme, input);
  const own = fieldWordsOf(header);
  const joined = own.join('');
  const spellings = [joined, joined.replace(JOINED_FILLER, ''), nameKey(header)];
  return [input.name, ...(vocabulary?.names ?? []), ...(vocabulary?.hints ?? [])].some((name) => {
    const words = fieldWordsOf(name);
    const whole = words.join('');
    if (VAGUE.test(whole) && !(input.kind === 'date' && isDated(header))) return false;
    if (spellings.some((spelling) => isMisspelt(spelling, whole) || isMisspelt(spelling, nameKey(name)))) return true;
    if (!vocabulary || !/\p{L}{2}/u.test(whole)) return false;
    return words.every((word) =>
      own.some((other) => other === word || isMisspelt(other, word) || (word.length > 4 && other.startsWith(word))),
    );
  });
}
