// What spreadsheets do to identifiers that look like numbers or formulas. Each is named; none is repaired.
import type { Cell } from './table.js';

/** A spreadsheet keeps 15 significant digits. */
const KEPT_DIGITS = 15;
const AS_TEXT = 'Format the column as text, and enter or import it again.';

export const ROUNDED = `A spreadsheet keeps only ${KEPT_DIGITS} digits of a number, and seems to have rounded this one. ${AS_TEXT}`;
export const LOST_ZEROS = `A spreadsheet may have dropped its leading zeros. ${AS_TEXT}`;

/** A cell that the file holds as a number. */
export function numberCell(written: string): Cell {
  const number = Number(written);
  if (Math.abs(number) >= 10 ** KEPT_DIGITS) return { text: written, doubt: ROUNDED };
  return { text: String(Number(number.toPrecision(KEPT_DIGITS))) };
}

/** Why a cell cannot be what was entered, whatever it is used for. */
export function doubtAbout({ text, doubt }: Cell): string | undefined {
  if (doubt) return doubt;
  const shown = text.trim();
  if (/^\d(?:[.,]\d+E\+?|E\+)\d\d$/i.test(shown)) {
    return `A spreadsheet turned this into ${shown}, in scientific notation, and digits may be lost. ${AS_TEXT}`;
  }
  return /^#(?:NAME\?|N\/A|DIV\/0!|[A-Z]{3,7}!|#{3,})$/.test(shown) ? spreadsheetError(shown) : undefined;
}

export function spreadsheetError(shown: string): string {
  return `This is the spreadsheet error ${shown}. Text that begins with = or + is taken for a formula. ${AS_TEXT}`;
}

/**
 * pandas writes a column of whole numbers so once one of its cells is empty. The extra 0 would join a lot, and makes a
 * valid longer GTIN of one shorter one in ten. A workbook's number with such a format is as its author sees it.
 */
export function addedDecimal({ text, isText, digits }: Cell): string | undefined {
  const shown = text.trim();
  if (isText || digits !== undefined || !/^\d{3,}\.0$/.test(shown)) return undefined;
  return `A program seems to have taken this for a number, and added ".0" to it. Export the column as text. If it really is ${shown}, put an apostrophe before it.`;
}

/** What exports and people write in a cell that has no value. */
export const meansNoValue = (text: string): boolean =>
  /^(?:<?n[./]?a\.?>?|nan|\(?null\)?|none|nil|undefined|unknown|tb[acd]|[-–—?]+)$/i.test(text.trim());

/** How many digits of a bare number a spreadsheet would not have kept. */
export function placesPastPrecision({ text, isText }: Cell): number {
  const digits = text.trim();
  return !isText && /^[1-9]\d+$/.test(digits) ? Math.max(0, digits.length - KEPT_DIGITS) : 0;
}

/** How many zeros stand where a spreadsheet would have cut a bare number; 0 unless it ends in nothing else. */
export function zerosPastPrecision(cell: Cell): number {
  const places = placesPastPrecision(cell);
  return cell.text.trim().endsWith('0'.repeat(places)) ? places : 0;
}
