// What the layout of a zone leads one to expect in each cell. It is only a prior: real documents depart from it, and a
// clear character overrules it.
import { ALPHABET } from '../../symbologies/ocr-b/network.js';
import { DOCUMENT_CODE, ISSUER, layoutOf, type Layout, type Range } from '../identifiers/mrz/layouts.js';
import { isRussianInternalPassport, nationalLayoutOf, type NationalLayout } from '../identifiers/mrz/national.js';

export interface Expectation {
  /** How much less likely each character of `ALPHABET` is than the usual ones, as a natural logarithm. */
  readonly costs: Float32Array;
  /** Whether the verdict can tell one character from another here. */
  readonly isChecked: boolean;
}

const DIGITS = '0123456789';
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const [RARE, OUT_OF_PLACE] = [3, 8];

function expecting(usual: string, others: Record<string, number> = {}): Expectation {
  const costs = Float32Array.from(ALPHABET, (character) => {
    const other = Object.keys(others).find((characters) => characters.includes(character));
    return usual.includes(character) ? 0 : other === undefined ? OUT_OF_PLACE : others[other];
  });
  return { costs, isChecked: true };
}

const CODE = expecting(`${LETTERS}<`);
const NAME = { ...CODE, isChecked: false };
/** Digits stand for some Cyrillic letters. */
const RUSSIAN_NAME = { ...expecting(`${LETTERS}<2346789`), isChecked: false };
const PADDING = { ...expecting('<', { [LETTERS]: RARE }), isChecked: false };
const FIRST = expecting('PIACV', { [LETTERS]: RARE });
const SEX = expecting('FM<', { X: RARE });
/** Mexico's voter card has H for a man and M for a woman, so neither may be favoured. */
const MEXICAN_SEX = expecting('FHM<', { X: RARE });
const FIGURE = expecting(`${DIGITS}<`);
/** Document numbers and optional data take letters too, but most issuers avoid the O. */
const NUMBER = expecting(`${DIGITS}<`, { O: 2, [LETTERS]: 1 });

/** Roughly how much rarer a letter is in names than the commonest. It breaks ties, and never makes a letter sure. */
export function rarityInNames(character: string): number {
  return (
    0.5 *
    Math.max(
      0,
      ['AEINORS<', 'CDHKLMTU', 'BGPVY', 'FJQWXZ'].findIndex((tier) => tier.includes(character)),
    )
  );
}

type Field = readonly [Range, Expectation];

/** @param seen The zone by the picture alone, with no line breaks. */
export function expectationsOf(seen: string): Expectation[] {
  const [national, layout] = [nationalLayoutOf(seen), layoutOf(seen)];
  const fields = national ? nationalFields(national, seen) : layout ? icaoFields(layout, seen) : [];
  const cells = Array.from(seen, () => NUMBER);
  for (const [range, kind] of fields) cells.fill(kind, ...range);
  return cells;
}

function one(position: number | undefined, kind: Expectation): Field[] {
  return position === undefined ? [] : [[[position, position + 1], kind]];
}

function dateField([start, end]: Range): Field {
  return [[start, end + 1], FIGURE];
}

function icaoFields(layout: Layout, seen: string): Field[] {
  return [
    ...[DOCUMENT_CODE, ISSUER, layout.nationality].map((range): Field => [range, CODE]),
    ...one(0, FIRST),
    ...(isRussianInternalPassport(seen) ? [[layout.name, RUSSIAN_NAME] as const] : nameFields(layout.name, seen)),
    ...one(layout.sex, layout.format === 'TD1' && seen.startsWith('MEX', ISSUER[0]) ? MEXICAN_SEX : SEX),
    ...[layout.birthDate, layout.expiryDate].map(dateField),
    ...one(layout.documentNumber[1], FIGURE),
    ...one(layout.hasOptionalDataCheck ? layout.optionalData[1] : undefined, FIGURE),
    ...one(layout.composite?.position, FIGURE),
  ];
}

function nationalFields(
  { name, givenNames, birthDate, expiryDate, sex, checks }: NationalLayout,
  seen: string,
): Field[] {
  return [
    ...[name, givenNames].flatMap((range) => (range ? nameFields(range, seen) : [])),
    ...[birthDate, expiryDate].flatMap((range): Field[] => (range ? [[range, FIGURE]] : [])),
    ...one(sex, SEX),
    ...checks.flatMap(([[, end]]) => one(end, FIGURE)),
  ];
}

function nameFields([start, end]: Range, seen: string): Field[] {
  const name = seen.slice(start, end);
  const fields: Field[] = [[[start, end], NAME]];
  // Three fillers end a name, so a speck among those that follow is no letter.
  const padding = /<<<(?:[^<]?<)*[^<]?$/.exec(name);
  if (padding) fields.push([[start + padding.index + 3, end], PADDING]);
  // Some states put a number where the standard has letters. Its 0 must not become an O.
  for (const { 0: digits, index } of name.matchAll(/[\dO]{3,}/g)) {
    if (digits.replace(/[0O]/g, '').length >= 2) fields.push([[start + index, start + index + digits.length], NUMBER]);
  }
  return fields;
}
