// The published JSON Schema of templates, and docs/template-keys.md, from the definition that the code validates with.
import { toJsonSchema } from '@valibot/to-json-schema';
import { elementSchema, rollSchema, sheetSchema, templateSchema } from '../../src/label/template/schema.js';
import { code, inWords, page, table } from './markdown.js';

/** As much of JSON Schema as the format uses. */
interface Shape {
  readonly title?: string;
  readonly description?: string;
  readonly type?: string;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly default?: unknown;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly anyOf?: readonly Shape[];
  readonly oneOf?: readonly Shape[];
  readonly items?: Shape;
  readonly properties?: Readonly<Record<string, Shape>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: Shape | false;
  readonly $ref?: string;
  readonly $defs?: Readonly<Record<string, Shape>>;
}

const HEAD = ['Key', 'Type', 'Default', 'Meaning'];

export function templateJsonSchema(): object {
  return { title: 'labelproof template', ...toJsonSchema(templateSchema, { definitions: { element: elementSchema } }) };
}

function typeOf(shape: Shape): string {
  if (shape.title) return shape.title;
  if (shape.const !== undefined) return code(shape.const);
  if (shape.enum) return inWords(shape.enum.map(code), 'or');
  if (shape.anyOf) {
    const [one, other] = shape.anyOf;
    if (other.items && typeOf(other.items) === typeOf(one)) return `${typeOf(one)}, or a list`;
    return [...new Set(shape.anyOf.map(typeOf))].join(', or ');
  }
  if (shape.items) return shape.items.$ref ? 'list of [elements](#every-element)' : `list of ${typeOf(shape.items)}`;
  if (shape.minimum !== undefined)
    return `${shape.type === 'integer' ? 'whole number' : 'number'}, ${shape.minimum} to ${shape.maximum}`;
  return { string: 'text', boolean: '`true` or `false`' }[shape.type ?? ''] ?? 'object';
}

/** A row for each key, followed by the rows of the keys inside it. */
function rowsOf({ properties = {}, required = [], additionalProperties }: Shape, path = ''): string[][] {
  if (additionalProperties) return rowsOf(additionalProperties, `${path}NAME.`);
  return Object.entries(properties).flatMap(([name, shape]) => {
    if (!shape.description) throw new Error(`${path}${name} has no meaning in src/label/template/schema.ts.`);
    const preset = shape.default === undefined ? '' : code(JSON.stringify(shape.default));
    const row = [code(path + name), typeOf(shape), required.includes(name) ? 'required' : preset, shape.description];
    return [row, ...rowsOf(shape, `${path}${name}.`)];
  });
}

/** The rows that the tables share, and what each has besides. One table may differ, as a line does in its height. */
function split(tables: readonly string[][][]): { common: string[][]; own: string[][][] } {
  const countOf = (row: string[]): number =>
    tables.filter((rows) => rows.some((other) => `${other}` === `${row}`)).length;
  const isCommon = (row: string[]): boolean => countOf(row) >= Math.max(2, tables.length - 1);
  return { common: tables[0].filter(isCommon), own: tables.map((rows) => rows.filter((row) => !isCommon(row))) };
}

export function templateKeysPage(): string {
  const template = templateJsonSchema() as Shape;
  const kinds = template.$defs!.element.oneOf!;
  const elements = split(kinds.map((kind) => rowsOf(kind).filter(([name]) => name !== '`type`')));
  const stocks = split([sheetSchema, rollSchema].map((schema) => rowsOf(toJsonSchema(schema) as Shape)));
  return page('Template and stock keys', 'src/label/template/schema.ts', [
    `This page lists every key of a template, which is the layout of a label, and of a stock, which is the sheet or roll
that you print on. [Templates and stocks](templates.md) shows how to write them, and the [glossary](glossary.md) explains
the terms. A key may be left out unless it is marked as required. \`size.width\` means the key \`width\` inside \`size\`.`,
    '## The template',
    table(HEAD, rowsOf(template)),
    '## Every element',
    `Every element needs a \`type\`, which is ${inWords(
      kinds.map(({ properties }) => `[${code(properties!.type.const)}](#${String(properties!.type.const)})`),
      'or',
    )}.
It is drawn inside a box, which these keys place. A length is a number of millimetres, or a
[share](templates.md#placing-elements) such as \`"50%"\` or \`"100% - 12"\`. [Conditions](templates.md#conditions) and
[placeholders](templates.md#placeholders) are explained with the templates.`,
    table(HEAD, elements.common),
    ...kinds.flatMap(({ properties }, index) => [
      `### ${String(properties!.type.const)}`,
      properties!.type.description!,
      table(HEAD, elements.own[index]),
    ]),
    '## Every stock',
    'A stock that has a `page` is a sheet, and any other is a roll. Both may have these keys.',
    table(HEAD, stocks.common),
    '### Sheets',
    table(HEAD, stocks.own[0]),
    '### Rolls',
    table(HEAD, stocks.own[1]),
  ]);
}
