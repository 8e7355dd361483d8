// The names by which a template reaches a label's data: {fields.lot}, {columns.Site}, {imei2.display}.
import type { ValidVerdict } from '../../scheme/verdict.js';
import { schemeOf } from '../../verify/schemes.js';
import { LabelError } from '../errors.js';

/** All that a label can show. */
export interface Content {
  readonly identifier: ValidVerdict;
  /** The template's further identifiers, by name. An optional one may be absent. */
  readonly identifiers: ReadonlyMap<string, ValidVerdict>;
  /** The text of a column, in any spelling of its name. It throws for one that must not be printed. */
  column(name: string): string | undefined;
  /** The ISO form of a column that holds a date in another. */
  date(name: string): string | undefined;
}

const FORMS = ['value', 'payload', 'display', 'scheme', 'title'];
export const RESERVED_NAMES = [...FORMS, 'fields', 'columns'];

const PLACEHOLDER = /\{\{|\}\}|\{([^{}:]*)(?::([^{}]*))?\}|[{}]/g;
const ISO_DATE = /^(\d{4})-([\dX]{2})(?:-([\dX]{2}))?(?:[T ](\d\d)(?::(\d\d))?)?/;
const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');

function lookUp(name: string, content: Content): unknown {
  if (name.startsWith('columns.')) return content.column(name.slice('columns.'.length));
  const steps = name.split('.');
  const verdict = RESERVED_NAMES.includes(steps[0]) ? content.identifier : content.identifiers.get(steps.shift() ?? '');
  if (verdict && steps[0] === 'title') return schemeOf(verdict).title;
  return steps.reduce<unknown>(
    (value, step) =>
      typeof value === 'object' && value !== null && Object.hasOwn(value, step) ? Reflect.get(value, step) : undefined,
    verdict,
  );
}

function isPresent(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value) || value === 0;
}

/** The first of `a|b|c` that is present; failing that, the first that exists but is empty. */
function valueOf(names: string, content: Content): unknown {
  const values = names.split('|').map((name) => lookUp(name.trim(), content));
  return values.find(isPresent) ?? values.find((value) => value !== undefined && value !== null);
}

/** Whether `name` is present, or `name=text` has that value. */
export function holds(condition: string, content: Content): boolean {
  const equals = condition.indexOf('=');
  if (equals < 0) return isPresent(valueOf(condition, content));
  return String(valueOf(condition.slice(0, equals), content) ?? '') === condition.slice(equals + 1).trim();
}

/**
 * Fills the placeholders. What is put in is never looked at again.
 * @param missing What stands for a name that has no value. Without it, that is an error.
 */
export function boundText(text: string, content: Content, missing?: () => string): string {
  return text.replace(PLACEHOLDER, (placeholder, names?: string, dateFormat?: string) => {
    if (names === undefined) return placeholder[0];
    const column = (name: string): string | undefined => content.date(name) ?? content.column(name);
    const value = valueOf(names, dateFormat === undefined ? content : { ...content, column });
    if (missing && !isPresent(value)) return missing();
    if (value === undefined) {
      const owner = names.startsWith('columns.') ? 'There is no column' : 'This label has nothing';
      throw new LabelError(`${owner} to put in ${placeholder}.`);
    }
    if (typeof value === 'object') throw new LabelError(`${placeholder} has parts. Name one of them.`);
    return dateFormat === undefined || value === '' ? String(value) : formatted(String(value), dateFormat, placeholder);
  });
}

function formatted(date: string, format: string, placeholder: string): string {
  const [, YYYY, MM, DD, hh, mm] = ISO_DATE.exec(date) ?? [];
  const parts: Record<string, string | undefined> = { YYYY, MMM: MONTHS[Number(MM) - 1], MM, DD, hh, mm };
  return format.replace(/YYYY|MMM|MM|DD|hh|mm/g, (token) => {
    const part = parts[token];
    if (part === undefined) throw new LabelError(`${placeholder} needs an ISO date with ${token}, but has "${date}".`);
    return part;
  });
}

/** What is wrong with the placeholders of a text, given the names of the template's further identifiers. */
export function placeholderMistakes(text: string, identifiers: readonly string[]): string[] {
  return [...text.matchAll(PLACEHOLDER)].flatMap(([placeholder, names]) => {
    if (placeholder.length === 1) return [`has a stray "${placeholder}". Double a brace to print it`];
    return names === undefined ? [] : nameMistakes(names, identifiers);
  });
}

export function nameMistakes(names: string, identifiers: readonly string[]): string[] {
  const isKnown = (steps: string[]): boolean => {
    if (steps[0] === 'columns') return steps.length > 1;
    const [form, ...rest] = identifiers.includes(steps[0]) ? steps.slice(1) : steps;
    return form === undefined || form === 'fields' || (FORMS.includes(form) && rest.length === 0);
  };
  const known = [...FORMS, 'fields.NAME', 'columns.NAME', ...identifiers.map((name) => `${name}.display`)].join(', ');
  return names
    .split('|')
    .filter((name) => !isKnown(name.trim().split('.')))
    .map((name) => `names "${name}", but the names are like ${known}`);
}

/** The columns that a template's texts and further identifiers take. */
export function columnsShownBy(template: { readonly identifiers: object }): string[] {
  const names = [...JSON.stringify(template).matchAll(/[{|] *columns\.([^{}|:]+)/g)].map(([, name]) => name.trim());
  return [...new Set([...names, ...Object.keys(template.identifiers)])];
}
