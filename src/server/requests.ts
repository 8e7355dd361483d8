// What a request may hold. The same schemas check it and make the OpenAPI description.
import * as v from 'valibot';
import { BARCODES } from '../../symbologies/table.js';
import { SCHEMES } from '../identifiers/registry.js';
import { TEMPLATE_NAMES } from '../label/template/built-in-templates.js';
import { STOCKS } from '../label/template/stocks.js';
import { LABEL_FORMATS, SHEET_FORMATS } from '../label/writers/formats.js';
import { READABLE } from '../scan/symbologies.js';
import { Problem } from './problem.js';
import { LIMITS, type Setup } from './setup.js';

const described = <Schema extends v.GenericSchema>(schema: Schema, text: string): Schema =>
  v.pipe(schema, v.description(text)) as unknown as Schema;
const optional = <Schema extends v.GenericSchema>(schema: Schema, text: string): v.OptionalSchema<Schema, undefined> =>
  v.optional(described(schema, text));
const upTo = (length: number): v.GenericSchema<string> => v.pipe(v.string(), v.maxLength(length));
const whole = (max: number): v.GenericSchema<number> => v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(max));
const oneOf = (names: readonly string[], kind: string): v.GenericSchema<string> =>
  names.length > 0
    ? v.picklist(names, `must be one of ${names.join(', ')}`)
    : v.pipe(v.string(), v.maxLength(0, `names a ${kind}, but the server was started with none`));

export type Requests = ReturnType<typeof requestsFor>;
export type Body<Name extends keyof Requests> = v.InferOutput<Requests[Name]>;

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- The schemas are their own best type.
export function requestsFor({ declarations, templates, stocks, printers }: Setup) {
  const scheme = oneOf(
    [...declarations, ...SCHEMES].map(({ id }) => id),
    'scheme',
  );
  const judging = {
    schemes: optional(
      v.pipe(v.array(scheme), v.minLength(1)),
      'The schemes to try, for text that does not announce its own.',
    ),
    referenceDate: optional(v.pipe(v.string(), v.isoDate()), 'The day from which dates are judged. Default: today.'),
  };
  const stock = v.union(
    [
      oneOf([...Object.keys(stocks), ...STOCKS.map(({ name }) => name)], 'stock'),
      v.pipe(v.string(), v.regex(/^\d{1,4}(\.\d+)?x\d{1,4}(\.\d+)?(mm|in)?$/)),
    ],
    'must be the name of a stock, or a size such as 50x25',
  );
  const printing = {
    ...judging,
    template: optional(oneOf([...Object.keys(templates), ...TEMPLATE_NAMES], 'template'), "Default: the scheme's own."),
    stock: optional(stock, "The name of a stock, or a roll's size in millimetres."),
    symbology: optional(v.picklist(BARCODES), "What to print in place of the template's own."),
    dpi: optional(v.number(), "The printer's resolution."),
    rotate: optional(v.picklist([0, 90, 180, 270]), 'Turns the template on the label.'),
    offsetX: optional(v.number(), 'Millimetres to the right.'),
    offsetY: optional(v.number(), 'Millimetres down.'),
    barWidthReduction: optional(v.number(), 'Millimetres off each bar.'),
    columns: optional(v.record(upTo(200), upTo(4096)), "Text for the template's columns, where a row has none."),
    proof: optional(v.boolean(), 'Whether to scan every label back first.'),
    reprint: optional(upTo(1000), 'Why a value that was printed before is printed again.'),
    by: optional(upTo(200), 'Who to record in the register.'),
  };
  const record = optional(v.boolean(), 'Whether this file counts as a print in the register. Default: false.');
  const cells = v.record(upTo(200), v.union([v.string(), v.number(), v.null()]));
  const run = {
    ...printing,
    rows: described(
      v.pipe(
        v.array(v.union([v.string(), cells], 'must be text, or an object of texts')),
        v.minLength(1),
        v.maxLength(LIMITS.labels),
      ),
      'Identifiers, or objects whose keys are read as the headers of a list.',
    ),
    dateOrder: optional(v.picklist(['dmy', 'mdy']), 'How to read 03/04/2027.'),
    ignoreColumns: optional(v.array(upTo(200)), 'Keys that are no part of the identifier.'),
    copies: optional(whole(LIMITS.labels), 'How many labels each row has.'),
    start: optional(whole(10_000), 'The first free position on the first sheet.'),
    order: optional(v.picklist(['rows', 'columns']), 'How a sheet fills.'),
  };
  const text = described(v.string(), 'A value, a payload or a display form.');
  return {
    verify: v.strictObject({ text, ...judging }),
    build: v.record(v.string(), v.union([v.string(), v.number()], 'must be text')),
    label: v.strictObject({ text, format: optional(v.picklist(LABEL_FORMATS), 'Default: svg.'), ...printing, record }),
    sheet: v.strictObject({ format: optional(v.picklist(SHEET_FORMATS), 'Default: pdf.'), ...run, record }),
    issue: v.strictObject({
      first: described(v.string(), 'Where the series begins. It may be the same every time.'),
      count: whole(LIMITS.labels),
      companyPrefix: optional(upTo(20), 'Of a GTIN or an SSCC: the digits that may not change.'),
      schemes: judging.schemes,
      by: printing.by,
    }),
    job: v.strictObject({
      printer: described(oneOf(Object.keys(printers), 'printer'), 'A name that the server was started with.'),
      ...run,
      wait: optional(v.boolean(), 'Whether to answer only once the job has ended. Default: false.'),
    }),
    scan: v.strictObject({
      ...judging,
      symbologies: optional(
        v.pipe(v.array(v.picklist([...READABLE, 'all'])), v.minLength(1)),
        'Default: code128 and datamatrix.',
      ),
      effort: optional(v.picklist(['fast', 'thorough']), 'Default: thorough.'),
    }),
    history: v.strictObject({ text, schemes: judging.schemes }),
  };
}

/** The parameters that are lists. Each may be repeated, or hold commas. */
const LISTS = ['schemes', 'symbologies'];

export function queryOf(url: string): Record<string, unknown> {
  const parameters = new URL(url).searchParams;
  const valueOf = (name: string): unknown =>
    LISTS.includes(name) ? parameters.getAll(name).join().split(',') : parameters.get(name);
  return Object.fromEntries([...parameters.keys()].map((name) => [name, valueOf(name)]));
}

/** @throws Problem, which names each member at fault and never quotes its value. */
export function checked<Schema extends v.GenericSchema>(schema: Schema, value: unknown): v.InferOutput<Schema> {
  const message = ({ expected, received }: v.BaseIssue<unknown>): string =>
    expected === 'never'
      ? 'is not known'
      : received === 'undefined'
        ? 'is missing'
        : expected
          ? `must be ${expected}`
          : 'is malformed';
  const { success, output, issues } = v.safeParse(schema, value, { message });
  if (success && !Array.isArray(value)) return output;
  const faults = (issues ?? []).slice(0, 20).map((issue) => {
    const field = v.getDotPath(issue)?.slice(0, 100);
    return { code: 'field', ...(field && { field }), message: `${field ?? 'The body'} ${issue.message}.` } as const;
  });
  const isTooMany = issues?.some(
    ({ type, path }) => type === 'max_length' && path?.length === 1 && path[0].key === 'rows',
  );
  throw new Problem(
    isTooMany ? 413 : 400,
    faults.map((fault) => fault.message).join(' ') || 'The body must be an object.',
    faults,
  );
}
