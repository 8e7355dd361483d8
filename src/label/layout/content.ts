// From what a caller passes to what a label may show. Every identifier on it goes through the print gate here.
import { nameKey } from '../../platform/names.js';
import { schemeCarriedBy } from '../../scheme/own.js';
import type { Scheme } from '../../scheme/scheme.js';
import { verifyAny } from '../../verify/detect.js';
import { schemeNamed, type SchemeName } from '../../verify/schemes.js';
import { IdentifierError, type ValidVerdict } from '../../scheme/verdict.js';
import { LabelError } from '../errors.js';
import { printable, type Identifier } from './printable.js';
import { boundText, type Content } from '../template/placeholders.js';
import type { Template } from '../template/schema.js';

/**
 * What goes on one label: an identifier, alone or with the other columns that its template uses.
 * @example const label: Label = { identifier: phone, columns: { imei2: '004400001234572', model: 'Pocket 7' } };
 */
export type Label =
  | Identifier
  | {
      readonly identifier: Identifier;
      /** Text for `{columns.NAME}`, and the template's further identifiers. Names match in any case and spacing. */
      readonly columns?: Readonly<Record<string, string | Identifier | undefined>>;
      /** In ISO 8601, for `{columns.NAME:FORMAT}`, any column whose text is a date in another form. */
      readonly dates?: Readonly<Record<string, string>>;
    };

export function partsOf(label: Label): Exclude<Label, Identifier> {
  return typeof label === 'object' && label !== null && 'identifier' in label ? label : { identifier: label };
}

export function mainIdentifier(label: Label, brought: readonly SchemeName[]): ValidVerdict {
  return printable(partsOf(label).identifier, brought);
}

/** The site's own schemes that the label's verdicts carry. */
export function schemesCarriedBy(label: Label): Scheme[] {
  const { identifier, columns = {} } = partsOf(label);
  return [identifier, ...Object.values(columns)].flatMap(
    (cell) => (typeof cell === 'object' && cell && schemeCarriedBy(cell)) || [],
  );
}

/** @throws IdentifierError when a further identifier is invalid, and LabelError when one is missing or out of place. */
export function contentOf(
  label: Label,
  identifier: ValidVerdict,
  template: Template,
  brought: readonly SchemeName[],
): Content {
  checkScheme(identifier, template.schemes, `The template ${template.name}`);
  const identifiers = new Map<string, ValidVerdict>();
  const cells = new Map(Object.entries(partsOf(label).columns ?? {}).map(([name, cell]) => [nameKey(name), cell]));
  // A column that holds an invalid verdict stops only a label that uses it.
  const verdictIn = (name: string): ValidVerdict | undefined => {
    const cell = cells.get(nameKey(name));
    return typeof cell === 'object' && cell !== null ? inColumn(name, cell, brought) : undefined;
  };
  const column = (name: string): string | undefined =>
    verdictIn(name)?.display ?? (cells.has(nameKey(name)) ? String(cells.get(nameKey(name)) ?? '') : undefined);

  const date = (name: string): string | undefined =>
    Object.entries(partsOf(label).dates ?? {}).find(([own]) => nameKey(own) === nameKey(name))?.[1];

  const content = { identifier, identifiers, column, date };
  for (const [name, { schemes, from, optional }] of Object.entries(template.identifiers)) {
    let verdict = from === undefined ? verdictIn(name) : undefined;
    const text = verdict ? undefined : wholeText(from ?? `{columns.${name}}`, content);
    if (text !== undefined)
      verdict = inColumn(name, verifyAny(text, { schemes: schemes?.map((id) => schemeNamed(id, brought)) }), brought);
    if (verdict) {
      checkScheme(verdict, schemes, name);
      identifiers.set(name, verdict);
    } else if (!optional) {
      throw new LabelError(`The template ${template.name} needs ${name}, from ${from ?? 'a column of that name'}.`);
    }
  }
  return content;
}

/** `undefined` when any placeholder has no value. */
function wholeText(text: string, content: Content): string | undefined {
  let isWhole = true;
  const bound = boundText(text, content, () => {
    isWhole = false;
    return '';
  });
  return isWhole ? bound : undefined;
}

function inColumn(name: string, identifier: Identifier, brought: readonly SchemeName[]): ValidVerdict {
  try {
    return printable(identifier, brought);
  } catch (error) {
    if (error instanceof IdentifierError) error.message = `${name}: ${error.message}`;
    throw error;
  }
}

function checkScheme({ scheme }: ValidVerdict, schemes: readonly string[] | undefined, subject: string): void {
  if (!schemes || schemes.includes(scheme)) return;
  throw new LabelError(`${subject} is for ${schemes.join(' or ')}, not for ${scheme}.`);
}
