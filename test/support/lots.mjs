// Lots and serials in the shapes that makers use, to count how often a sound one is taken for a lost separator.
const SETS = { 9: '0123456789', A: 'ABCDEFGHJKLMNPRSTUVWXYZ', X: '0123456789ABCDEFGHJKLMNPRSTUVWXYZ' };

/** 9 is a digit, A a letter, X either, and D a day of the last five years as YYMMDD. */
export const SHAPES = [
  ...['999999', '99999999', '9999999999', '999999999999', '99999999999999', '99999999999999999999'],
  ...['AA9999', 'A9999999', '99A999', 'AAA999999999', '9999-9999', 'AA-99999/99', 'XXXXXXXXXX', 'XXXXXXXXXXXXXXXXXXXX'],
  ...['D', 'D99', 'D9999', '20D', '20D999', 'AAD', 'AAD999', 'D-99', 'A999D'],
];
const GTIN = '0109521234543213';

/** How many of `count` scans of a shape are flagged: half as a lot after a GTIN, half as a serial after an expiry too. */
export function flaggedOf(verify, shape, count) {
  let state = 128 + SHAPES.indexOf(shape);
  const below = (limit) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
  const day = () => new Date(Date.UTC(2022, 0, 1 + below(1826))).toISOString().slice(2, 10).replaceAll('-', '');
  let flagged = 0;
  for (let index = 0; index < count; index++) {
    const value = shape.replace(/[9AXD]/g, (sign) => (sign === 'D' ? day() : SETS[sign][below(SETS[sign].length)]));
    const verdict = verify(GTIN + (index % 2 ? '1729123121' : '10') + value, { referenceDate: '2027-01-01' });
    if (!verdict.valid) throw new Error(`${value} was refused.`);
    if (verdict.warnings.some(({ code }) => code === 'separator')) flagged++;
  }
  return flagged;
}
