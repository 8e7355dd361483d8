// A text against the parts of a declaration, and fields to such a text.
import { DIGITS, LETTERS } from '../../checks/algorithm.js';
import { clean, originOf, OUTER_SPACE, upperCased, without, type Cleaned } from '../clean.js';
import { referenceDateOf } from '../dates.js';
import { textOf, type Charset, type Report, type Span } from '../report.js';
import type { Forms, SchemeOptions } from '../scheme.js';
import { checkedText, isInput, type Part } from './parts.js';
import { endsOf } from './split.js';

export type Fields = Readonly<Record<string, string>>;

const CHOICES_NAMED = 12;

export function describedAlphabet({ alphabet }: Part): string {
  return (
    { [DIGITS]: 'digits', [LETTERS]: 'letters A-Z' }[alphabet] ?? `characters of ${[...new Set(alphabet)].join('')}`
  );
}

export class Grammar {
  readonly #charsets: readonly Charset[];
  /** Case is forgiven unless the scheme has small letters of its own. */
  readonly #ignoresCase: boolean;

  constructor(
    private readonly parts: readonly Part[],
    private readonly title: string,
  ) {
    this.#ignoresCase = parts.every(({ alphabet }) => !/[a-z]/.test(alphabet));
    this.#charsets = parts.map((part) => {
      // Each character goes in by its number, so nothing in the file can be taken for a pattern.
      const escaped = [...part.alphabet].map((character) => `\\x${character.charCodeAt(0).toString(16)}`);
      return { foreign: new RegExp(`[^${escaped.join('')}]`, 'gu'), description: describedAlphabet(part) };
    });
  }

  announces(raw: Cleaned): boolean {
    const [{ kind, values }] = this.parts;
    return kind === 'text' && this.#tidied(raw).text.startsWith(values![0]);
  }

  read(raw: Cleaned, report: Report, options: SchemeOptions): Forms<Fields> | undefined {
    const { parts } = this;
    const input = this.#tidied(raw);
    const ends = endsOf(input.text, parts);
    const spans = parts.map((part, index) => spanOf(part, input, ends[index - 1] ?? 0, ends[index]));
    const [min, max] = (['min', 'max'] as const).map((bound) => parts.reduce((sum, part) => sum + part[bound], 0));
    // Once a character is missing or extra, the parts after it are out of place, and their faults would mislead.
    if (parts[0].kind === 'text' && !this.#holds(0, spans[0], report)) return undefined;
    if (!report.length({ input, name: this.title }, min, max)) return undefined;

    const fields: Record<string, string> = {};
    for (const [index, part] of parts.entries()) {
      const isSound = this.#holds(index, spans[index], report);
      if (!isSound && min !== max) return undefined;
      if (isSound && part.kind !== 'text') {
        const field = part.date ? dateIn(part, spans[index], report, options) : textOf(spans[index]);
        if (part.name !== undefined && field !== undefined) fields[part.name] = field;
      }
    }
    if (report.failed) return undefined;
    const texts = spans.map(textOf);
    for (const [index, part] of parts.entries()) {
      if (part.algorithm) report.check(spans[index], this.#checkOf(part, texts) ?? '');
    }
    return { value: input.text, payload: input.text, display: input.text, fields };
  }

  compose(fields: Fields, report: Report, options: SchemeOptions): string | undefined {
    const texts = this.parts.map((part, index) => {
      if (!isInput(part)) return part.values?.[0] ?? '';
      const input = this.#tidied(clean(fields[part.name!]));
      if (part.date) return dateText(part, input.text, report, options);
      this.#holds(index, spanOf(part, input), report);
      return input.text;
    });
    if (report.failed) return undefined;
    for (const [index, part] of this.parts.entries()) {
      const check = part.algorithm ? this.#checkOf(part, texts) : texts[index];
      const message = `${part.algorithm?.id} has no check for this value, so it cannot be used. Take the next one.`;
      if (check === undefined)
        return void report.fail({ code: 'check', field: this.parts[part.covers![0]].name, message });
      texts[index] = check;
    }
    return texts.join('');
  }

  #tidied(raw: Cleaned): Cleaned {
    const input = without(raw, OUTER_SPACE);
    return this.#ignoresCase ? upperCased(input) : input;
  }

  #holds(index: number, span: Span, report: Report): boolean {
    const { kind, values, min, max } = this.parts[index];
    if (!values) {
      const isClean = report.characters(span, this.#charsets[index]);
      return report.length(span, min, max, kind === 'digits' || kind === 'letters' ? kind : 'characters') && isClean;
    }
    const found = textOf(span);
    if (values.includes(found)) return true;
    if (kind === 'choice') {
      const expected =
        values.toSorted().slice(0, CHOICES_NAMED).join(', ') + (values.length > CHOICES_NAMED ? ', ...' : '');
      return report.fail(
        { code: 'field', message: `${span.name} must be one of ${expected}, but is "${found}".`, expected, found },
        span,
      );
    }
    const [expected] = values;
    const place = originOf(span.input, span.start ?? 0) + 1;
    const message = `${this.title} has "${expected}" at character ${place}, but this has ${found ? `"${found}"` : 'nothing'}.`;
    const start = (span.start ?? 0) + [...expected].findIndex((character, at) => found[at] !== character);
    return report.fail({ code: 'character', message, expected, found }, { ...span, start });
  }

  /** Some systems have no check for some values, such as those that leave 10 modulo 11. */
  #checkOf({ algorithm, covers }: Part, texts: readonly string[]): string | undefined {
    const body = covers!.map((index) => checkedText(this.parts[index], texts[index])).join('');
    return algorithm!.check(body, body.length);
  }
}

function spanOf({ kind, name }: Part, input: Cleaned, start?: number, end?: number): Span {
  const field = name ?? (kind === 'check' ? 'check' : undefined);
  return {
    input,
    start,
    end,
    field,
    name: `The ${field?.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)}`,
  };
}

function dateIn({ date }: Part, span: Span, report: Report, options: SchemeOptions): string | undefined {
  const found = textOf(span);
  const field = date!.read(found, referenceDateOf(options).year);
  const message = `${span.name} is ${found}, which is no date of the form ${date!.form}.`;
  if (field === undefined) report.fail({ code: 'field', message, expected: date!.form, found }, span);
  return field;
}

function dateText({ date, name: field }: Part, found: string, report: Report, options: SchemeOptions): string {
  const text = date!.write(found);
  const readBack = text && date!.read(text, referenceDateOf(options).year);
  if (!readBack) {
    const expected = date!.fieldForm;
    report.fail({
      code: 'field',
      field,
      message: `${field} must be a real date written ${expected}, but is "${found}".`,
      expected,
      found,
    });
  } else if (readBack !== found) {
    report.fail({
      code: 'century',
      field,
      message: `${field} has two digits for its year, so ${found} would be read as ${readBack}.`,
    });
  }
  return text ?? '';
}
