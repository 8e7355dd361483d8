import stocks from '../../../templates/stocks.json';
import { LabelError } from '../errors.js';
import { readJson } from './files.js';
import { isPath } from './load.js';
import { rollSchema, sheetSchema, type Roll, type Sheet } from './schema.js';
import { refuseMistakes, validated } from './validate.js';
import { rounded } from '../units.js';

export type Stock = Sheet | Roll;

export const STOCKS = stocks as readonly (Stock & { name: string; description: string })[];

const SIZE = /^(\d+(?:\.\d+)?) *[x×] *(\d+(?:\.\d+)?) *(mm|in)?$/i;
/** Makers round their figures to a tenth of a millimetre. */
const TOLERANCE = 0.1;

export const isSheet = (stock: Stock): stock is Sheet => 'page' in stock;

/** A roll with several labels across is a sheet of one row. */
export const isAcross = (stock: Stock): stock is Sheet => isSheet(stock) && stock.rows === 1 && stock.columns > 1;

/** @param source A built-in stock's name, a roll's size such as `50x25`, the path of a JSON file, or its content. */
export async function loadStock(source: string | object): Promise<Stock> {
  if (typeof source !== 'string') return parseStock(source, 'The stock');
  return isPath(source) ? parseStock((await readJson(source)).json, source) : stockNamed(source);
}

export function stockNamed(name: string): Stock {
  const stock = STOCKS.find((candidate) => candidate.name === name.toLowerCase());
  if (stock) return stock;
  const [, width, height, unit] = SIZE.exec(name) ?? [];
  const scale = unit?.toLowerCase() === 'in' ? 25.4 : 1;
  if (width) return parseStock({ label: { width: Number(width) * scale, height: Number(height) * scale } }, name);
  throw new LabelError(
    `There is no stock "${name}". Give a size such as 50x25, the path of a .json file, or one of ` +
      `${STOCKS.map((known) => known.name).join(', ')}.`,
  );
}

export function parseStock(json: unknown, subject: string): Stock {
  const isRoll = typeof json === 'object' && json !== null && !('page' in json) && !('rows' in json);
  const stock = isRoll ? validated(rollSchema, json, subject) : validated(sheetSchema, json, subject);
  const { width, height } = stock.label;
  if (stock.shape === 'round' && width !== height)
    refuseMistakes(subject, ['$.label must be as high as it is wide to be round.']);
  if (!isSheet(stock) && (stock.columns ?? 1) === 1) return stock;
  const sheet = isSheet(stock) ? stock : sheetOfRow(stock, subject);
  const { page, label, columns, rows, left, top, pitchX, pitchY } = sheet;
  const [right, bottom] = [left + (columns - 1) * pitchX + label.width, top + (rows - 1) * pitchY + label.height];
  const mistakes = [
    columns > 1 && pitchX < label.width - TOLERANCE && '$.pitchX is less than the width of a label.',
    rows > 1 && pitchY < label.height - TOLERANCE && '$.pitchY is less than the height of a label.',
    right > page.width + TOLERANCE && `$.columns reach to ${rounded(right, 1)} mm, past the page.`,
    bottom > page.height + TOLERANCE && `$.rows reach to ${rounded(bottom, 1)} mm, past the page.`,
  ];
  refuseMistakes(
    subject,
    mistakes.filter((mistake) => mistake !== false),
  );
  return sheet;
}

/** The liner is taken to be as wide on the right of the labels as on their left. */
function sheetOfRow({ label, columns = 1, left = 0, pitchX = 0, ...rest }: Roll, subject: string): Sheet {
  const { width, height = 0 } = label;
  const missing = [height === 0 && '$.label.height', pitchX === 0 && '$.pitchX'].filter((path) => path !== false);
  refuseMistakes(
    subject,
    missing.map((path) => `${path} is needed for several labels across.`),
  );
  const page = { width: 2 * left + (columns - 1) * pitchX + width, height };
  return { ...rest, page, label: { width, height }, columns, rows: 1, left, top: 0, pitchX, pitchY: height };
}
