// One cell as a field, as a whole identifier, or as text for a template.
import type { Verdict } from '../identifiers/registry.js';
import { schemeCarriedBy } from '../scheme/own.js';
import { verifyListed as verify, type AnyOptions } from '../verify/detect.js';
import type { InputField } from '../scheme/inputs.js';
import type { Issue } from '../scheme/verdict.js';
import { idOf } from '../verify/schemes.js';
import type { ColumnEvidence, Witness } from './column-evidence.js';
import { isoDate, type DateOrder } from './dates.js';
import {
  addedDecimal,
  doubtAbout,
  LOST_ZEROS,
  meansNoValue,
  ROUNDED,
  zerosPastPrecision,
} from './spreadsheet-damage.js';
import type { Cell } from './table.js';

/** The column round a cell. */
export interface Surroundings {
  /** `undefined` until the whole list has been looked at, which is done only once a cell asks. */
  evidence(): ColumnEvidence | undefined;
  onOrderTaken(witness: Witness): void;
}

type Reading = { readonly text: string } | { readonly fault: string };

const MOST_ZEROS_LOST = 6;
/** These take nearly any text and have no check, so "N/A" would go into the symbol. Names are left out: a surname may be Null. */
const FREE_CODES = ['lot', 'serial', 'softwareVersion', 'productNumber', 'patientNumber', 'documentNumber'];
const MERGED = 'This cell is merged with the one to its left, so it has no value of its own. Unmerge them.';
const DITTO = 'This cell only points to the one above it. Write the value in every row.';

export function refusal(scheme: string | null | undefined, ...issues: Issue[]): Verdict {
  return { valid: false, scheme: scheme ?? null, issues, warnings: [] } as Verdict;
}

/** A leading apostrophe is how spreadsheets, and our own reports, mark text. */
const unguarded = (cell: Cell): Cell =>
  /^\s*'[\d=+@-]/.test(cell.text) || (/^\s*'/.test(cell.text) && meansNoValue(cell.text.replace("'", '')))
    ? { ...cell, text: cell.text.replace("'", ''), isText: true }
    : cell;

/** Where digits are wanted, the commas or the exponent that a workbook shows are no part of them. */
const asDigits = (cell: Cell): Cell => (cell.digits === undefined ? cell : { text: cell.digits });

export function fieldText(given: Cell, input: InputField, order: DateOrder | undefined, column: Surroundings): Reading {
  const cell = unguarded(input.kind === 'text' ? given : asDigits(given));
  const text = cell.text.trim();
  const doubt = doubtAbout(cell) ?? (cell.merged === 'across' ? MERGED : undefined);
  if (doubt) return { fault: doubt };
  if (/^(?:["〃“”″]|''|ditto|(?:same )?as above)$/i.test(text)) return { fault: DITTO };
  if (zerosPastPrecision(cell) > 0 && !column.evidence()?.isUnrounded) return { fault: ROUNDED };
  if (input.kind === 'date') return dateText(cell, order, column);
  if (cell.time !== undefined && input.name.endsWith('Time')) return { text: cell.time };
  return cell.doubtAsText ? { fault: cell.doubtAsText } : { text };
}

/** Stricter than `fieldText`, since no whole identifier is there to confirm the cell. */
export function fieldToBuild(
  cell: Cell,
  input: InputField,
  order: DateOrder | undefined,
  column: Surroundings,
): Reading {
  const { name, kind } = input;
  if (FREE_CODES.includes(name) && meansNoValue(cell.text)) {
    const fault = `"${cell.text.trim()}" seems to mean that there is no ${name}. If so, leave the cell empty. If it really is the ${name}, put an apostrophe before it (in Excel, two).`;
    return { fault };
  }
  const decimal = kind === 'date' || name === 'softwareVersion' ? undefined : addedDecimal(cell);
  return decimal ? { fault: decimal } : fieldText(cell, input, order, column);
}

function dateText(cell: Cell, order: DateOrder | undefined, column: Surroundings): Reading {
  const text = cell.text.trim();
  if (cell.date !== undefined) return { text: cell.date };
  if (cell.isDate)
    return { fault: `${text} does not show both its year and its month. Give the column a fuller date format.` };
  const read = isoDate(text, order);
  if ('text' in read || !read.needsOrder) return read;
  const evidence = column.evidence();
  const witness = evidence?.witnessFor(text);
  if (witness) {
    column.onOrderTaken(witness);
    return isoDate(text, witness.order);
  }
  const both = evidence?.contradiction?.map(({ text: date, row }) => `${date} in row ${row}`).join(' and ');
  return both
    ? { fault: `${text} could be two days, and its column has both orders: ${both}. Write the dates as YYYY-MM-DD.` }
    : read;
}

export function wholeVerdict(given: Cell, options: AnyOptions, column: Surroundings): Verdict {
  const isPlain = options.schemes?.every((name) => idOf(name) === 'plain');
  const cell = unguarded(isPlain ? given : asDigits(given));
  const refuse = (message: string): Verdict =>
    refusal(options.schemes?.length === 1 ? idOf(options.schemes[0]) : null, { code: 'ambiguous', message });
  const doubt = doubtAbout(cell) ?? cell.doubtAsText;
  if (doubt) return refuse(doubt);
  const text = cell.text.trim();
  if (text === '') return refusal(null, { code: 'length', message: 'The identifier is missing.' });

  let verdict = verify(text, options);
  if (text !== cell.text && verdict.scheme !== 'plain') {
    // An HIBC check character can be a space.
    const padded = verify(cell.text, options);
    if (padded.valid && verdict.valid && padded.payload !== verdict.payload) {
      return refuse('This is valid both with and without the space at its end. Write it as it is displayed.');
    }
    if (padded.valid) verdict = padded;
  }

  // Rounding changes two or more digits, so the check may pass by chance. One changed digit, ours always catch.
  const isChecked = verdict.scheme !== 'plain' && !schemeCarriedBy(verdict);
  // A site's own scheme may well have a point in its numbers.
  const decimal = verdict.valid && schemeCarriedBy(verdict) ? undefined : addedDecimal(cell);
  if (decimal) return refuse(decimal);
  const zeros = zerosPastPrecision(cell);
  if (verdict.valid && zeros > (isChecked ? 1 : 0) && !column.evidence()?.isUnrounded) {
    return refuse(`${ROUNDED} If it really ends in zeros, write it with a prefix, spaces or an apostrophe first.`);
  }
  if (verdict.valid) return verdict;
  if (zeros > 0) return refuse(ROUNDED);
  const isPaddable = (count: number): boolean => verify('0'.repeat(count) + text, options).valid;
  const mayHaveLostZeros =
    /^[1-9]\d+$/.test(text) && Array.from({ length: MOST_ZEROS_LOST }, (_, at) => at + 1).some(isPaddable);
  if (!mayHaveLostZeros) return verdict;
  return refusal(verdict.scheme, {
    code: 'length',
    message: `With ${text.length} digits this is too short. ${LOST_ZEROS}`,
  });
}

/** A whole day in a workbook is given in ISO 8601, unless its column holds codes or it is shown as bare digits. */
export function plainText(cell: Cell, isCode: boolean): Reading {
  const isDay = !isCode && cell.date !== undefined && cell.date.length >= 10 && /\D/.test(cell.text);
  const doubt = doubtAbout(cell) ?? (isDay ? undefined : cell.doubtAsText);
  if (doubt) return { fault: doubt };
  return { text: (isDay ? cell.date : isCode ? undefined : cell.time) ?? cell.text.trim() };
}
