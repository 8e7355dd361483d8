import type { InputField } from '../inputs.js';
import { defineScheme, idMistake } from '../own.js';
import type { Counter, Scheme } from '../scheme.js';
import { checkMembers, checkType, Mistake, shown, type SchemeDeclaration } from './declaration.js';
import { isInput, partsOf, type Part } from './parts.js';
import { describedAlphabet, Grammar, type Fields } from './read.js';
import { checkBoundaries } from './split.js';

const MEMBERS = ['$schema', 'version', 'id', 'title', 'description', 'unique', 'parts'];

/**
 * Makes a scheme of your own from its parts. It can be used wherever a built-in scheme or its id can.
 * @throws RangeError, which names the place of a fault in the declaration, such as `parts[1]`.
 * @example
 * const parts = [{ text: 'T-' }, { name: 'serial', digits: 3, counts: true }, { check: 'damm' }];
 * declareScheme({ version: 1, id: 'tube', parts }).build({ serial: '572' }).value; // 'T-5724'
 */
export function declareScheme<const Id extends string>(
  declaration: SchemeDeclaration<Id>,
): Scheme<Id, Readonly<Record<string, string>>, Readonly<Record<string, string>>> {
  return declared(declaration, 'The declaration');
}

/** @param subject What to call the declaration in an error, such as the name of its file. */
export function declared<Id extends string>(
  declaration: SchemeDeclaration<Id>,
  subject: string,
): Scheme<Id, Fields, Fields> {
  let parts: Part[];
  try {
    checkHead(declaration);
    parts = partsOf(declaration.parts);
    checkBoundaries(parts);
  } catch (error) {
    throw error instanceof Mistake ? new RangeError(`${subject}: ${error.message}`) : error;
  }
  const { id, title = id, unique } = declaration;
  const grammar = new Grammar(parts, title);
  const counting = parts.find(({ counts }) => counts);
  return defineScheme({
    id,
    title,
    isUnique: unique,
    inputs: parts.filter(isInput).map(inputOf),
    counter: counting && counterOf(counting),
    announces: (input) => grammar.announces(input),
    read: (input, report, options) => grammar.read(input, report, options),
    compose: (fields, report, options) => grammar.compose(fields, report, options),
  });
}

function checkHead(declaration: SchemeDeclaration): void {
  const version: unknown = declaration?.version;
  if (typeof version === 'number' && version > 1)
    throw new Mistake('version', `is ${version}, but this release of labelproof reads version 1`);
  checkMembers(declaration, MEMBERS, '');
  if (version !== 1) throw new Mistake('version', `must be 1, but is ${shown(version)}`);
  const mistake = idMistake(declaration.id);
  if (mistake) throw new Mistake('id', mistake);
  for (const member of ['$schema', 'title', 'description'] as const) checkType(declaration[member], 'string', member);
  checkType(declaration.unique, 'boolean', 'unique');
}

function inputOf(part: Part): InputField {
  const { kind, name = '', description, alphabet, min, max, values, date } = part;
  const field = { name, required: true };
  if (date) {
    const example = '2030-01-31'.slice(0, date.fieldForm.length);
    return {
      ...field,
      description: description ?? date.fieldForm,
      kind: example.length > 4 ? 'date' : 'digits',
      example,
    };
  }
  if (values)
    return {
      ...field,
      description: description ?? 'one of a list',
      kind: 'text',
      choices: values.toSorted(),
      example: values[0],
    };
  return {
    ...field,
    description: description ?? `${min === max ? min : `${min}-${max}`} ${describedAlphabet(part)}`,
    kind: kind === 'digits' ? 'digits' : 'text',
    example: alphabet[0].repeat(min - 1) + (alphabet[1] ?? alphabet[0]),
  };
}

function counterOf({ name = '', alphabet, min, max }: Part): Counter<Fields> {
  return { field: name, alphabet, ...(min < max && { count: () => 10n ** BigInt(max) }) };
}
