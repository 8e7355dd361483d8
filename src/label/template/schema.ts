// Version 1 of the template and stock formats. scripts/template-schema.mjs turns this into the published JSON Schema.
import * as v from 'valibot';
import { BARCODES } from '../../../symbologies/table.js';
import { MARK_NAMES } from './marks.js';
import { ERROR_LEVELS, SHAPES } from './symbol-settings.js';

const RELATIVE_LENGTH = /^(\d{1,3}(?:\.\d+)?)%(?: *([+-]) *(\d{1,4}(?:\.\d+)?))?$/;
const NAME = /^[A-Za-z][A-Za-z0-9-]*$/;

const between = (min: number, max: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(min), v.maxValue(max));
const count = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(100));
const extent = between(1, 1500);
const text = v.pipe(v.string(), v.maxLength(4096));
const name = v.pipe(v.string(), v.regex(NAME, 'must be a letter and then letters, digits or hyphens'));
const size = v.strictObject({ width: extent, height: extent });

const LENGTH_RULE = 'must be millimetres, or a share such as "50%" or "100% - 12"';
const length = v.union([between(-1500, 1500), v.pipe(v.string(), v.regex(RELATIVE_LENGTH, LENGTH_RULE))], LENGTH_RULE);
const conditions = v.optional(v.union([text, v.array(text)], 'must be a name or a list of names'));
const symbology = v.picklist(BARCODES);
const lineWidth = between(0.01, 20);

const placement = {
  x: v.optional(length, 0),
  y: v.optional(length, 0),
  width: v.optional(length, '100%'),
  height: v.optional(length, '100%'),
  rotate: v.optional(v.picklist([0, 90, 180, 270]), 0),
  when: conditions,
  unless: conditions,
};
const alignment = {
  align: v.optional(v.picklist(['left', 'center', 'right']), 'center'),
  valign: v.optional(v.picklist(['top', 'middle', 'bottom']), 'middle'),
};
const COLOR_RULE = 'must be "black", "white", or red, green and blue such as "#0057b8"';
const color = v.optional(
  v.union(
    [v.picklist(['black', 'white']), v.pipe(v.string(), v.regex(/^#(?:[0-9A-Fa-f]{3}){1,2}$/, COLOR_RULE))],
    COLOR_RULE,
  ),
  'black',
);

const symbolElement = v.strictObject({
  type: v.literal('symbol'),
  ...placement,
  ...alignment,
  symbology: v.union(
    [symbology, v.pipe(v.array(symbology), v.minLength(1), v.maxLength(BARCODES.length))],
    `must be ${BARCODES.map((id) => `"${id}"`).join(', ')} or a list of them`,
  ),
  identifier: v.optional(name),
  text: v.optional(text),
  moduleWidth: v.optional(between(0.1, 10)),
  minModuleWidth: v.optional(between(0.1, 10)),
  errorLevel: v.optional(v.picklist(ERROR_LEVELS)),
  shape: v.optional(v.picklist(SHAPES)),
  ratio: v.optional(between(2, 3)),
});

const textElement = v.strictObject({
  type: v.literal('text'),
  ...placement,
  ...alignment,
  text,
  font: v.optional(name, 'mono'),
  size: between(2, 500),
  minSize: v.optional(between(2, 500)),
  lineHeight: v.optional(between(0.8, 10), 1.2),
  wrap: v.optional(v.picklist(['none', 'words', 'anywhere']), 'none'),
  color,
});

const lineElement = v.strictObject({
  type: v.literal('line'),
  ...placement,
  height: v.optional(length, 0),
  lineWidth: v.optional(lineWidth, 0.25),
  color,
});

const outlined = { fill: v.optional(v.boolean(), false), lineWidth: v.optional(lineWidth, 0.25), color };

const boxElement = v.strictObject({
  type: v.literal('box'),
  ...placement,
  ...outlined,
  radius: v.optional(between(0, 750), 0),
});

const pathElement = v.strictObject({
  type: v.literal('path'),
  ...placement,
  ...alignment,
  ...outlined,
  d: v.pipe(v.string(), v.maxLength(100_000)),
  viewBox: v.strictObject({ width: between(0.001, 1e6), height: between(0.001, 1e6) }),
});

const imageElement = v.strictObject({
  type: v.literal('image'),
  ...placement,
  ...alignment,
  file: v.string(),
  keepColors: v.optional(v.boolean()),
});

const markElement = v.strictObject({
  type: v.literal('mark'),
  ...placement,
  ...alignment,
  name: v.picklist(MARK_NAMES),
  color,
});

const groupMembers = v.strictObject({
  type: v.literal('group'),
  ...placement,
  flow: v.optional(v.picklist(['down', 'right'])),
});

const LEAVES = [symbolElement, textElement, lineElement, boxElement, pathElement, imageElement, markElement] as const;

export const elementSchema: v.GenericSchema<unknown, Element> = v.variant('type', [
  ...LEAVES,
  v.strictObject({ ...groupMembers.entries, elements: v.array(v.lazy(() => elementSchema)) }),
]);

const edge = v.optional(between(0, 100));
const described = {
  name: v.optional(text),
  description: v.optional(text),
  shape: v.optional(v.picklist(['rectangle', 'round'])),
  unprintable: v.optional(v.strictObject({ top: edge, right: edge, bottom: edge, left: edge })),
};

/** A roll has no page. One with no label height is continuous. */
export const rollSchema = v.strictObject({
  ...described,
  label: v.strictObject({ width: extent, height: v.optional(extent) }),
  columns: v.optional(count),
  left: v.optional(between(0, 1500)),
  pitchX: v.optional(extent),
});

export const sheetSchema = v.strictObject({
  ...described,
  page: size,
  label: size,
  columns: count,
  rows: count,
  left: between(0, 1500),
  top: between(0, 1500),
  pitchX: extent,
  pitchY: extent,
});

const schemes = v.optional(v.pipe(v.array(text), v.minLength(1)));

export const templateSchema = v.strictObject({
  $schema: v.optional(text),
  version: v.literal(1),
  name: text,
  description: v.optional(text),
  schemes,
  identifiers: v.optional(
    v.record(name, v.strictObject({ schemes, from: v.optional(text), optional: v.optional(v.boolean(), false) })),
    {},
  ),
  size,
  stock: v.optional(v.union([text, sheetSchema, rollSchema], 'must be the name of a stock, or a stock')),
  margin: v.optional(between(0, 100), 1.5),
  maxHeight: v.optional(size.entries.height),
  fonts: v.optional(v.record(name, v.string()), {}),
  fallbackFonts: v.optional(v.pipe(v.array(name), v.maxLength(20))),
  elements: v.pipe(v.array(elementSchema), v.minLength(1)),
});

export type Template = v.InferOutput<typeof templateSchema>;
export type SymbolElement = v.InferOutput<typeof symbolElement>;
export type TextElement = v.InferOutput<typeof textElement>;
export type LineElement = v.InferOutput<typeof lineElement>;
export type BoxElement = v.InferOutput<typeof boxElement>;
export type PathElement = v.InferOutput<typeof pathElement>;
export type ImageElement = v.InferOutput<typeof imageElement>;
export type MarkElement = v.InferOutput<typeof markElement>;
export type GroupElement = v.InferOutput<typeof groupMembers> & { elements: Element[] };
export type Element = v.InferOutput<(typeof LEAVES)[number]> | GroupElement;
export type Sheet = v.InferOutput<typeof sheetSchema>;
export type Roll = v.InferOutput<typeof rollSchema>;

/** Every label of a run asks for the same ones. */
const relativeLengths = new Map<string, { percent: number; millimetres: number }>();
const MAX_REMEMBERED = 2000;

/** Millimetres from a number, `"50%"` or `"100% - 12"`, where the percentage is of `whole`. */
export function resolveLength(value: number | string, whole: number): number {
  if (typeof value === 'number') return value;
  let parsed = relativeLengths.get(value);
  if (!parsed) {
    const [, percent, sign = '+', millimetres = '0'] = RELATIVE_LENGTH.exec(value) ?? [];
    if (relativeLengths.size > MAX_REMEMBERED) relativeLengths.clear();
    relativeLengths.set(value, (parsed = { percent: Number(percent), millimetres: Number(sign + millimetres) }));
  }
  return (whole * parsed.percent) / 100 + parsed.millimetres;
}
