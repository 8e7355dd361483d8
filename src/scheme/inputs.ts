import type { Report } from './report.js';

const MAX_FIELD_LENGTH = 1024;

/**
 * One field that a scheme's `build` takes.
 * @example const required: InputField[] = grid.inputs.filter((input) => input.required);
 */
export interface InputField {
  /** Its key in `build`. The command line spells it in kebab case. */
  readonly name: string;
  readonly description: string;
  readonly required: boolean;
  /** `digits` keep their leading zeros; a `date` is written `YYYY-MM-DD`. */
  readonly kind: 'text' | 'digits' | 'date';
  /** The only values that it takes, where they are few. */
  readonly choices?: readonly string[];
  readonly example?: string;
}

/** The declared fields of `given`, as text. An empty optional field counts as absent, as in a spreadsheet. */
export function checkedInputs<Input extends object>(
  given: Input,
  inputs: readonly InputField[],
  report: Report,
): Input {
  if (typeof given !== 'object' || given === null) {
    throw new TypeError(`build takes an object with the fields ${namesOf(inputs)}, but got ${String(given)}.`);
  }
  const fields: Record<string, string> = {};
  for (const { name, description, required, choices } of inputs) {
    const value: unknown = (given as Record<string, unknown>)[name] ?? '';
    const fail = (problem: string): false => report.fail({ code: 'field', field: name, message: `${name} ${problem}` });
    if (typeof value !== 'string' && !Number.isSafeInteger(value)) {
      fail(`must be text, but is ${value instanceof Date ? 'a Date: write it as YYYY-MM-DD' : `a ${typeof value}`}.`);
      continue;
    }
    const text = String(value);
    const choice = choices?.find((option) => option.toLowerCase() === text.trim().toLowerCase());
    if (text.length > MAX_FIELD_LENGTH) fail(`is longer than ${MAX_FIELD_LENGTH} characters.`);
    else if (text.trim() === '') void (required && fail(`is missing (${description}).`));
    else if (choices && !choice) fail(`must be one of ${choices.join(', ')}, but is "${text}".`);
    else fields[name] = choice ?? text;
  }
  return fields as Input;
}

/**
 * A misspelt field must not vanish from a label in silence. Derived fields may come along, so that a verdict's
 * `fields` build it again, but they must then be true.
 */
export function checkExtraFields(
  given: object,
  inputs: readonly InputField[],
  built: object,
  report: Report,
  remarks: readonly string[] = [],
): void {
  for (const [field, value] of Object.entries(given) as [string, unknown][]) {
    if (value === undefined || remarks.includes(field) || inputs.some(({ name }) => name === field)) continue;
    if (!Object.hasOwn(built, field)) {
      report.fail({
        code: 'field',
        field,
        message: `There is no field "${field}". The fields are ${namesOf(inputs)}.`,
      });
      continue;
    }
    const [expected, found] = [(built as Record<string, unknown>)[field], value].map((side) =>
      typeof side === 'string' ? side : JSON.stringify(side),
    );
    if (expected === found) continue;
    const message = `${field} is given as ${found}, which the other fields contradict.`;
    report.fail({ code: 'field', field, message, expected, found });
  }
}

function namesOf(inputs: readonly InputField[]): string {
  return inputs.map(({ name }) => name).join(', ');
}
