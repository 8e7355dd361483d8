// What `labelproof analyse` can be asked for: each scheme's check at the length at which it is used, and the algorithms.
import { ALPHANUMERIC, DIGITS, type CheckAlgorithm } from '../checks/algorithm.js';
import { analyse, type Analysis } from '../checks/analyse.js';
import { egnCheck, eikCheck, lnchCheck } from '../checks/bulgarian.js';
import * as checks from '../checks/index.js';
import { mod37_2Digits } from '../checks/iso7064.js';
import { hexImeiLuhn, luhn16 } from '../checks/luhn-variants.js';
import { hasSoundCheck } from '../identifiers/ppn/number.js';
import { SCHEMES } from '../identifiers/registry.js';
import { canonicalAnswer } from '../identifiers/vat/countries.js';
import { nameKey } from '../platform/names.js';

type Subject = () => readonly [algorithm: Parameters<typeof analyse>[0], length?: number];

const at =
  (algorithm: CheckAlgorithm, length?: number): Subject =>
  () => [algorithm, length];

/** For `isbt128` it is the typed donation number, for `gs1` the GTIN, and for `mrz` the document number. */
const BY_SCHEME: Readonly<Record<string, Subject>> = {
  grid: at(mod37_2Digits, 19),
  isbt128: at(checks.mod37_2, 14),
  'hibc-basic-udi': at(checks.mod1021_32, 25),
  hibc: at(checks.mod43, 24),
  gs1: at(checks.gs1Mod10, 14),
  'gs1-gmn': at(checks.mod1021_32, 25),
  gtin: at(checks.gs1Mod10, 13),
  ppn: () => [byTrial('ppn', DIGITS, 2, hasSoundCheck), 12],
  'iccbba-basic-udi': at(mod37_2Digits, 18),
  imei: at(checks.luhn, 15),
  mrz: at(checks.icao731, 10),
  'imei-hex': at(hexImeiLuhn, 15),
  meid: at(luhn16, 15),
  iccid: at(checks.luhn, 20),
  eid: at(checks.mod97_10, 32),
  pan: at(checks.luhn, 16),
  'bg-eik': at(eikCheck, 9),
  'bg-egn': at(egnCheck, 10),
  'bg-lnch': at(lnchCheck, 10),
  tag() {
    return [byTrial('tag', DIGITS, 2, checks.tagCode().isValid), 6];
  },
};

/** Each country's commonest form: what stands before the digits that vary, their number, the check, and what follows. */
const VAT_FORMS = `ATU#######? BE0#######?? BG########? CY########@ CZ#######? DE########? DK#######? EE10######?
  EL########? ESB#######? FI#######? GB#######?? HR##########? HU#######? IE#######@ IT##########? LT########? LU######??
  LV4#########? MT######?? NL########?B01 PL#########? PT########? RO#######? SE#########?01 SI#######? SK#########?
  XI#######??`;

const holds = (number: string): boolean => canonicalAnswer(number) === true;

/** A check that is known only by what it accepts. */
function byTrial(
  id: string,
  checkAlphabet: string,
  checkLength: number,
  isValid: (word: string) => boolean,
): ReturnType<Subject>[0] {
  const endings =
    checkLength === 1
      ? [...checkAlphabet]
      : [...checkAlphabet].flatMap((first) => [...checkAlphabet].map((last) => first + last));
  const compute = (body: string): string => {
    const ending = endings.find((candidate) => isValid(body + candidate));
    if (ending === undefined) throw new RangeError(`${id} has no check for ${body}.`);
    return ending;
  };
  return { id, alphabet: DIGITS, checkAlphabet, checkLength, compute, isValid };
}

function vatSubject(form: string): [string, Subject] {
  const [, before, digits, check, after] = /^(\w+)(#+)([?@]+)(.*)$/.exec(form) ?? [];
  const id = `vat-${form.slice(0, 2).toLowerCase()}`;
  const alphabet = check === '@' ? ALPHANUMERIC.slice(10) : DIGITS;
  const isValid = (word: string): boolean => holds(before + word + after);
  return [id, () => [byTrial(id, alphabet, check.length, isValid), digits.length + check.length]];
}

/** France writes its key first, so the word is the SIREN and then the key. */
const FRANCE: Subject = () => [
  byTrial('vat-fr', DIGITS, 2, (word) => holds(`FR${word.slice(9)}${word.slice(0, 9)}`)),
  11,
];

const ALGORITHMS = [...Object.values(checks).filter((exported) => typeof exported === 'object'), luhn16];

const SUBJECTS: ReadonlyMap<string, Subject> = new Map([
  ...Object.entries(BY_SCHEME),
  ...[...VAT_FORMS.split(/\s+/).map(vatSubject), ['vat-fr', FRANCE] as const].sort(([a], [b]) => a.localeCompare(b)),
  ...ALGORITHMS.map((algorithm) => [algorithm.id, at(algorithm)] as const),
  ...([4, 9, 10, 25, 26, 36, 37] as const).map((size): [string, Subject] => [
    `dunning-${size}`,
    () => [checks.dunningCode(size)],
  ]),
]);

export const ANALYSABLE: readonly string[] = [...SUBJECTS.keys()];

/** @throws RangeError for an unknown name, a scheme with no check, or a length at which there are no words. */
export function analyseNamed(name: string, length?: number): Analysis {
  // A declaration and a program write mod37_36 and gs1Mod10, where the list has mod37-36 and gs1-mod10.
  const subject = SUBJECTS.get(ANALYSABLE.find((id) => nameKey(id) === nameKey(name)) ?? name);
  if (subject) {
    const [algorithm, usualLength] = subject();
    return analyse(algorithm, { length: length ?? usualLength });
  }
  if (name === 'vat') throw new RangeError('Each country has its own check. Name one, such as vat-de.');
  if (SCHEMES.some(({ id }) => id === name))
    throw new RangeError(`${name} has no check character, so it catches no error.`);
  throw new RangeError(`There is no check "${name}". The checks are ${ANALYSABLE.join(', ')}.`);
}
