// From the parts of a declaration to checked parts, each with the characters and lengths that it can have.
import { DIGITS, LETTERS, type CheckAlgorithm } from '../../checks/algorithm.js';
import { algorithmNamed } from './algorithms.js';
import { dateFormOf, type DateForm } from './date-form.js';
import { checkMembers, checkType, Mistake, shown, type PartDeclaration } from './declaration.js';

const MAX_PARTS = 50;
const MAX_LENGTH = 200;
const MAX_CHOICES = 1000;
/** They are flags of `build`, or members of every object. */
const RESERVED_NAME = /^(?:json|help|referenceDate|ionDatabase|no[A-Z].*)$/;

/** Each kind of part, with the members that it may have beside its own. */
const KINDS = {
  text: [],
  letters: ['counts'],
  digits: ['counts'],
  characters: ['length', 'counts'],
  choice: [],
  date: [],
  check: ['of', 'options'],
} as const;

export interface Part {
  readonly kind: keyof typeof KINDS;
  /** Such as `parts[1]`. */
  readonly place: string;
  readonly name?: string;
  readonly description?: string;
  /** Each character that it may hold. */
  readonly alphabet: string;
  readonly min: number;
  readonly max: number;
  /** Of a choice, the longest first, and of literal text. */
  readonly values?: readonly string[];
  readonly date?: DateForm;
  readonly algorithm?: CheckAlgorithm;
  /** The indexes of the parts that a check covers. */
  readonly covers?: readonly number[];
  readonly counts?: boolean;
}

/** What a person gives to `build`. */
export const isInput = ({ kind }: Part): boolean => kind !== 'text' && kind !== 'check';

/** A date's separators are no part of what a check covers. */
export const checkedText = ({ kind }: Part, text: string): string => (kind === 'date' ? text.replace(/\D/g, '') : text);

/** @throws Mistake */
export function partsOf(declared: readonly PartDeclaration[]): Part[] {
  if (!Array.isArray(declared) || declared.length === 0 || declared.length > MAX_PARTS) {
    throw new Mistake('parts', `must be a list of 1 to ${MAX_PARTS} parts`);
  }
  const parts = Array.from(declared, (part: PartDeclaration, index) => partOf(part, `parts[${index}]`));
  const keyOf = ({ name }: Part): string | undefined => name?.toLowerCase();
  for (const part of parts) {
    const first = parts.find((other) => keyOf(other) === keyOf(part));
    if (part.name && first !== part)
      throw new Mistake(`${part.place}.name`, `is "${part.name}", as in ${first?.place}`);
    const counter = parts.find(({ counts }) => counts);
    if (part.counts && counter !== part)
      throw new Mistake(`${part.place}.counts`, `is true, but ${counter?.place} counts already`);
  }
  if (!parts.some(isInput))
    throw new Mistake('parts', 'needs a part with a name, such as { "name": "serial", "digits": 6 }');
  const longest = parts.reduce((sum, { max }) => sum + max, 0);
  if (longest > MAX_LENGTH) throw new Mistake('parts', `come to ${longest} characters, and the limit is ${MAX_LENGTH}`);
  return parts.map((part, index) =>
    part.algorithm ? { ...part, covers: coveredBy(index, parts, declared[index].of) } : part,
  );
}

function partOf(declared: PartDeclaration, place: string): Part {
  const kinds = Object.keys(KINDS) as Part['kind'][];
  const given = kinds.filter((kind) => declared?.[kind] !== undefined);
  checkMembers(
    declared,
    [
      'name',
      'description',
      ...(given.length === 1 ? [...given, ...KINDS[given[0]]] : [...kinds, 'length', 'of', 'options', 'counts']),
    ],
    place,
  );
  if (given.length !== 1) throw new Mistake(place, `needs exactly one of ${kinds.join(', ')}`);
  const [kind] = given;
  const { name, description, counts } = declared;
  checkType(description, 'string', `${place}.description`);
  checkType(counts, 'boolean', `${place}.counts`);
  const part = { kind, place, name, description, counts, ...shapeOf(kind, declared, place) };
  if (name === undefined && isInput(part)) throw new Mistake(place, 'needs a name');
  if (name !== undefined && (typeof name !== 'string' || !/^[a-z][A-Za-z0-9]{0,39}$/.test(name))) {
    throw new Mistake(
      `${place}.name`,
      `must be a small letter and then letters or digits, such as "siteCode", but is ${shown(name)}`,
    );
  }
  if (name !== undefined && (RESERVED_NAME.test(name) || name in {}))
    throw new Mistake(`${place}.name`, `is "${name}", which is reserved`);
  if (counts && kind !== 'digits' && part.min !== part.max)
    throw new Mistake(`${place}.counts`, 'needs a fixed length, or digits');
  if (counts && part.alphabet.length < 2)
    throw new Mistake(`${place}.counts`, 'needs two or more characters to count with');
  return part;
}

function shapeOf(kind: Part['kind'], declared: PartDeclaration, place: string): Omit<Part, 'kind' | 'place'> {
  const own = `${place}.${kind}`;
  switch (kind) {
    case 'letters':
    case 'digits':
      return { alphabet: kind === 'digits' ? DIGITS : LETTERS, ...lengthOf(declared[kind], own) };
    case 'characters': {
      const alphabet = printable(declared.characters, own);
      if (/[A-Z]-[A-Z]|[a-z]-[a-z]|\d-\d/.test(alphabet))
        throw new Mistake(own, 'takes no ranges. Write every character, and put a hyphen last');
      if (new Set(alphabet).size < alphabet.length || alphabet.includes(' '))
        throw new Mistake(own, 'must give each character once, and no space');
      return { alphabet, ...lengthOf(declared.length, `${place}.length`) };
    }
    case 'text':
      return oneOf([printable(declared.text, own)]);
    case 'choice': {
      const { choice } = declared;
      if (!Array.isArray(choice) || choice.length === 0 || choice.length > MAX_CHOICES)
        throw new Mistake(own, `must be a list of 1 to ${MAX_CHOICES} texts`);
      const values = Array.from(choice, (value, index) => printable(value, `${own}[${index}]`));
      if (values.some((value) => value !== value.trim())) throw new Mistake(own, 'has a value with a space at one end');
      if (new Set(values.map((value) => value.toUpperCase())).size < values.length)
        throw new Mistake(own, 'has a value twice');
      return oneOf(values);
    }
    case 'date': {
      const date = dateFormOf(printable(declared.date, own));
      if (!date)
        throw new Mistake(
          own,
          `must be a form such as YYMMDD, YYYY-MM-DD, YYMM, YYDDD or YY, but is ${shown(declared.date)}`,
        );
      return { alphabet: DIGITS + date.form.replace(/\w/g, ''), min: date.form.length, max: date.form.length, date };
    }
    case 'check': {
      const algorithm = algorithmNamed(declared.check, declared.options, place);
      return { alphabet: algorithm.checkAlphabet, min: algorithm.checkLength, max: algorithm.checkLength, algorithm };
    }
  }
}

function oneOf(values: string[]): Omit<Part, 'kind' | 'place'> {
  values.sort((a, b) => b.length - a.length);
  return {
    alphabet: [...new Set(values.join(''))].join(''),
    min: values.at(-1)!.length,
    max: values[0].length,
    values,
  };
}

function printable(text: unknown, place: string): string {
  if (typeof text === 'string' && text.length <= MAX_LENGTH && /^[ -~]+$/.test(text)) return text;
  throw new Mistake(place, `must be text of 1 to ${MAX_LENGTH} printable ASCII characters, but is ${shown(text)}`);
}

function lengthOf(length: unknown, place: string): { min: number; max: number } {
  const bounds: unknown[] = Array.isArray(length) ? length : [length, length];
  const [min, max] = bounds as number[];
  if (bounds.length === 2 && bounds.every(Number.isInteger) && min >= 1 && min <= max && max <= MAX_LENGTH)
    return { min, max };
  throw new Mistake(
    place,
    `must be a whole number from 1 to ${MAX_LENGTH}, or [fewest, most], but is ${shown(length)}`,
  );
}

function coveredBy(index: number, parts: readonly Part[], names: readonly string[] | undefined): number[] {
  const { algorithm, place } = parts[index] as Required<Part>;
  const refuse = (problem: string): never => {
    throw new Mistake(names ? `${place}.of` : place, problem);
  };
  if (names !== undefined && (!Array.isArray(names) || names.length > MAX_PARTS))
    refuse('must be a list of the names of parts');
  const covered =
    names?.map((name) => {
      const other = parts.findIndex((part) => part.name !== undefined && part.name === name);
      if (other < 0)
        refuse(`names ${shown(name)}, but the names are ${parts.flatMap((part) => part.name ?? []).join(', ')}`);
      return other >= index && parts[other].algorithm
        ? refuse(`names ${shown(name)}, a check that does not come before it`)
        : other;
    }) ?? parts.slice(0, index).flatMap(({ kind }, other) => (kind === 'text' ? [] : other));
  if (covered.length === 0) refuse('covers no part');
  for (const part of covered.map((other) => parts[other])) {
    const foreign = [...checkedText(part, part.alphabet)].find((character) => !algorithm.alphabet.includes(character));
    if (foreign)
      refuse(
        `covers ${part.name ?? part.place}, which may hold "${foreign}", but ${algorithm.id} takes only ${algorithm.alphabet}`,
      );
  }
  const isPair = (bound: 'min' | 'max'): boolean => covered.reduce((sum, other) => sum + parts[other][bound], 0) === 2;
  if ('words' in algorithm && !(isPair('min') && isPair('max')))
    refuse(`must cover exactly two characters, for ${algorithm.id}`);
  return covered;
}
