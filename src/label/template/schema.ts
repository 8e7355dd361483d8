// Version 1 of the template and stock formats. `npm run docs` turns this into the published JSON Schema.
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

/** The sentence goes into the JSON Schema, for editors, and into docs/template-keys.md. */
const key = <Schema extends v.GenericSchema>(schema: Schema, meaning: string): Schema =>
  v.pipe(schema, v.description(meaning)) as unknown as Schema;

const size = v.strictObject({
  width: key(extent, 'The width in millimetres.'),
  height: key(extent, 'The height in millimetres.'),
});

const LENGTH_RULE = 'must be millimetres, or a share such as "50%" or "100% - 12"';
const length = v.pipe(
  v.union([between(-1500, 1500), v.pipe(v.string(), v.regex(RELATIVE_LENGTH, LENGTH_RULE))], LENGTH_RULE),
  v.title('length'),
);
const conditions = v.optional(v.union([text, v.array(text)], 'must be a name or a list of names'));
const symbology = v.picklist(BARCODES);
const lineWidth = key(v.optional(between(0.01, 20), 0.25), 'The thickness of the line in millimetres.');

const placement = {
  x: key(v.optional(length, 0), "How far the element's box lies from the left margin, or from the left of its group."),
  y: key(v.optional(length, 0), "How far the element's box lies from the top margin, or from the top of its group."),
  width: key(v.optional(length, '100%'), "The width of the element's box."),
  height: key(v.optional(length, '100%'), "The height of the element's box."),
  rotate: key(
    v.optional(v.picklist([0, 90, 180, 270]), 0),
    'Turns the content clockwise by so many degrees. The box stays as given, so turned text needs a tall one.',
  ),
  when: key(conditions, 'The element is shown only if this condition holds, or every condition of a list.'),
  unless: key(conditions, 'The element is hidden if this condition holds, or any condition of a list.'),
};
const alignment = {
  align: key(v.optional(v.picklist(['left', 'center', 'right']), 'center'), 'Where the content stands across its box.'),
  valign: key(
    v.optional(v.picklist(['top', 'middle', 'bottom']), 'middle'),
    'Where the content stands between the top and the bottom of its box.',
  ),
};
const COLOR_RULE = 'must be "black", "white", or red, green and blue such as "#0057b8"';
const color = key(
  v.optional(
    v.union(
      [v.picklist(['black', 'white']), v.pipe(v.string(), v.regex(/^#(?:[0-9A-Fa-f]{3}){1,2}$/, COLOR_RULE))],
      COLOR_RULE,
    ),
    'black',
  ),
  'The colour, by name or as red, green and blue such as `#0057b8`.',
);

const symbolElement = v.strictObject({
  type: key(
    v.literal('symbol'),
    "A barcode. Its box includes the quiet zones, an EAN's digits and an ITF's bearer bars.",
  ),
  ...placement,
  ...alignment,
  symbology: key(
    v.union(
      [symbology, v.pipe(v.array(symbology), v.minLength(1), v.maxLength(BARCODES.length))],
      `must be ${BARCODES.map((id) => `"${id}"`).join(', ')} or a list of them`,
    ),
    'The kind of barcode. From a list, the first one that can hold the data and fits the box is taken.',
  ),
  identifier: key(v.optional(name), 'The name of one of the `identifiers`, to print in place of the main identifier.'),
  text: key(
    v.optional(text),
    'Text to print in place of an identifier, such as `{columns.serial}`. ' +
      'Text that would scan as an invalid identifier is refused.',
  ),
  moduleWidth: key(
    v.optional(between(0.1, 10)),
    'The wanted width of the narrowest bar or of one square, in millimetres. ' +
      'The default depends on the symbology, and is from 0.25 to 0.5.',
  ),
  minModuleWidth: key(
    v.optional(between(0.1, 10)),
    "How far that width may shrink so that the barcode fits. The default is the symbology's narrowest.",
  ),
  errorLevel: key(
    v.optional(v.picklist(ERROR_LEVELS)),
    'How much damage a QR Code survives, from the least (`L`) to the most (`H`). ' +
      'The default is `M`, or a higher level if the size stays the same.',
  ),
  shape: key(
    v.optional(v.picklist(SHAPES)),
    'The shape of a Data Matrix, which is square by default. ' +
      '`dmre` also allows the longer rectangles, which older readers do not know.',
  ),
  ratio: key(
    v.optional(between(2, 3)),
    'How many times wider a wide bar is than a narrow one in Code 39, Codabar and ITF. The default is 3.',
  ),
});

const textElement = v.strictObject({
  type: key(v.literal('text'), 'Text for people to read.'),
  ...placement,
  ...alignment,
  text: key(text, 'The text, which may have placeholders such as `{display}`. `\\n` starts a new line.'),
  font: key(
    v.optional(name, 'mono'),
    "One of `sans`, `sans-bold`, `mono`, `mono-bold` and `ocr-b`, or a name from the template's `fonts`.",
  ),
  size: key(between(2, 500), 'The size of the text in points.'),
  minSize: key(
    v.optional(between(2, 500)),
    'The smallest size to which the text may shrink so that it fits. Without it, the text does not shrink.',
  ),
  lineHeight: key(v.optional(between(0.8, 10), 1.2), 'The distance between lines, as a multiple of the size.'),
  wrap: key(
    v.optional(v.picklist(['none', 'words', 'anywhere']), 'none'),
    '`words` breaks lines at spaces. `anywhere` also breaks a word that is too long, ' +
      'before `(` or `/` if it can, and adds no hyphen.',
  ),
  color,
});

const lineElement = v.strictObject({
  type: key(v.literal('line'), 'A straight line from the top left corner of its box to the bottom right.'),
  ...placement,
  height: key(v.optional(length, 0), 'With 0 the line is level. For an upright line, give a height and a width of 0.'),
  lineWidth,
  color,
});

const outlined = {
  fill: key(v.optional(v.boolean(), false), 'Whether the shape is solid. Otherwise only its outline is drawn.'),
  lineWidth,
  color,
};

const boxElement = v.strictObject({
  type: key(v.literal('box'), 'A rectangle. Its outline lies inside its box.'),
  ...placement,
  ...outlined,
  radius: key(v.optional(between(0, 750), 0), 'The radius of the corners in millimetres.'),
});

const pathElement = v.strictObject({
  type: key(
    v.literal('path'),
    'A drawing, scaled into its box with its proportions kept. Lines have round ends, and a fill follows the non-zero rule.',
  ),
  ...placement,
  ...alignment,
  ...outlined,
  d: key(v.pipe(v.string(), v.maxLength(100_000)), 'The drawing as SVG path data. It must stay inside the `viewBox`.'),
  viewBox: key(
    v.strictObject({
      width: key(between(0.001, 1e6), 'The width in the units of `d`.'),
      height: key(between(0.001, 1e6), 'The height in the units of `d`.'),
    }),
    'The area in which `d` is drawn.',
  ),
});

const imageElement = v.strictObject({
  type: key(v.literal('image'), 'A logo or a picture, scaled into its box.'),
  ...placement,
  ...alignment,
  file: key(v.string(), "An SVG, PNG, JPEG or WebP file, as a path from the template's folder or a `data:` URL."),
  keepColors: key(
    v.optional(v.boolean()),
    'Whether a PNG, JPEG or WebP keeps its colours. Otherwise it is turned into a pattern of black dots.',
  ),
});

const markElement = v.strictObject({
  type: key(v.literal('mark'), 'One of the pictograms for medical devices of ISO 15223-1, scaled into its box.'),
  ...placement,
  ...alignment,
  name: key(v.picklist(MARK_NAMES), 'Which pictogram is drawn.'),
  color,
});

const groupMembers = v.strictObject({
  type: key(v.literal('group'), 'Several elements that are placed, turned and shown together.'),
  ...placement,
  flow: key(
    v.optional(v.picklist(['down', 'right'])),
    "Stacks the elements. Each one's `y` (for `down`) or `x` (for `right`) then counts from the end of the last " +
      'one shown, so hidden elements leave no gap.',
  ),
});

const LEAVES = [symbolElement, textElement, lineElement, boxElement, pathElement, imageElement, markElement] as const;

export const elementSchema: v.GenericSchema<unknown, Element> = v.variant('type', [
  ...LEAVES,
  v.strictObject({
    ...groupMembers.entries,
    elements: key(v.array(v.lazy(() => elementSchema)), 'The elements of the group, painted in this order.'),
  }),
]);

const edge = (side: string): v.OptionalSchema<v.GenericSchema<number>, undefined> =>
  key(v.optional(between(0, 100)), `The millimetres that are lost at the ${side}.`);
const described = {
  name: key(v.optional(text), 'A name for messages and listings.'),
  description: key(v.optional(text), 'A line about the stock, for listings.'),
  shape: key(
    v.optional(v.picklist(['rectangle', 'round'])),
    'On a round label, the template is laid out in the largest square that the circle holds.',
  ),
  unprintable: key(
    v.optional(v.strictObject({ top: edge('top'), right: edge('right'), bottom: edge('bottom'), left: edge('left') })),
    'The edges that the printer cannot reach. A template is laid out inside them, ' +
      'and an element that is placed in them is an error.',
  ),
};

/** A roll has no page. One with no label height is continuous. */
export const rollSchema = v.strictObject({
  ...described,
  label: key(
    v.strictObject({
      width: key(extent, 'The width across the print head, in millimetres.'),
      height: key(
        v.optional(extent),
        "The length along the roll, in millimetres. Without it the roll is continuous, and is cut to the template's size.",
      ),
    }),
    'The size of one label.',
  ),
  columns: key(v.optional(count), 'How many labels stand side by side, if more than one.'),
  left: key(
    v.optional(between(0, 1500)),
    'With several columns, the millimetres of backing paper to the left of the first label.',
  ),
  pitchX: key(
    v.optional(extent),
    "The millimetres from one label's left edge to the next one's. Several columns need it.",
  ),
});

export const sheetSchema = v.strictObject({
  ...described,
  page: key(size, 'The size of the sheet.'),
  label: key(size, 'The size of one label.'),
  columns: key(count, 'How many labels stand side by side.'),
  rows: key(count, 'How many labels stand one below another.'),
  left: key(between(0, 1500), 'The millimetres from the left edge of the sheet to the first label.'),
  top: key(between(0, 1500), 'The millimetres from the top edge of the sheet to the first label.'),
  pitchX: key(extent, "The millimetres from one label's left edge to the next one's."),
  pitchY: key(extent, "The millimetres from one label's top edge to the next one's."),
});

const schemes = v.optional(v.pipe(v.array(text), v.minLength(1)));

const furtherIdentifier = v.strictObject({
  schemes: key(schemes, 'The schemes that it may have. Without this key, its scheme is detected.'),
  from: key(
    v.optional(text),
    'Text with placeholders that gives the identifier, such as a part of the main one. If a placeholder has no ' +
      'value, the identifier is absent. Without this key, it comes from the column of the same name.',
  ),
  optional: key(v.optional(v.boolean(), false), 'Whether a label may lack it. If so, give its elements a `when`.'),
});

export const templateSchema = v.strictObject({
  $schema: key(
    v.optional(text),
    'The path of template.schema.json, with which an editor checks and explains the keys.',
  ),
  version: key(v.literal(1), 'The version of the template format.'),
  name: key(text, 'A name for messages and listings.'),
  description: key(v.optional(text), 'A line about the template, for listings.'),
  schemes: key(
    schemes,
    'The schemes that the main identifier may have, each as an id or the path of a declaration. ' +
      'Without this key, any will do.',
  ),
  identifiers: key(
    v.optional(v.record(name, furtherIdentifier), {}),
    'Further identifiers on the same label, such as a second IMEI, each under a name that you choose.',
  ),
  size: key(size, 'The size of the label when no stock is named.'),
  stock: key(
    v.optional(v.union([text, sheetSchema, rollSchema], 'must be the name of a stock, or a stock')),
    'The stock for a PDF of many labels: a built-in name, a size such as `50x25`, or a stock written in place. ' +
      'Without this key, it is a roll of `size`.',
  ),
  margin: key(
    v.optional(between(0, 100), 1.5),
    'The millimetres that are kept clear at each edge, because sheets and printers drift.',
  ),
  maxHeight: key(
    v.optional(extent),
    'On a label that is taller than this many millimetres, the template stops stretching and stands in the middle.',
  ),
  fonts: key(
    v.optional(v.record(name, v.string()), {}),
    'Your own fonts. Each key is a name that you choose, and its value is a TrueType or OpenType file.',
  ),
  fallbackFonts: key(
    v.optional(v.pipe(v.array(name), v.maxLength(20))),
    "The names of the fonts that are tried, in order, for a character that a text's own font lacks.",
  ),
  elements: key(v.pipe(v.array(elementSchema), v.minLength(1)), 'What is on the label, painted in this order.'),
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
