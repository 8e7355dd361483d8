// Compares our table of application identifiers with GS1's Barcode Syntax Dictionary, which is not in this repository.
// Usage: node scripts/compare-gs1-dictionary.mjs gs1-syntax-dictionary.txt
// It prints each row to take out (-) or put in (+), in the table's own form, and then exits with 1.
import { readFileSync } from 'node:fs';

/** Our name for each of the dictionary's checks. One that is not here is new, and shows as UNKNOWN. */
const CHECKS = {
  csum: 'digit',
  csumalpha: 'pair',
  gcppos1: 'prefix',
  gcppos2: 'prefix',
  yymmd0: 'month',
  yymmdd: 'day',
  yyyymmdd: 'day',
  hhmi: 'time',
  hh: 'hour',
  mi: 'sixty',
  ss: 'sixty',
  iso3166: 'country',
  iso3166999: 'country999',
  iso3166alpha2: 'countryLetters',
  iso4217: 'currency',
  pcenc: 'percent',
  latitude: 'latitude',
  longitude: 'longitude',
  yesno: 'flag',
  hyphen: 'minus',
  importeridx: 'importer',
  packagetype: 'package',
  mediatype: 'medium',
  iso5218: 'sex',
  posinseqslash: 'birthOrder',
  nonzero: 'positive',
  winding: 'winding',
  zero: 'zero',
  pieceoftotal: 'piece',
  iban: 'iban',
  nozeroprefix: 'unpadded',
  hasnondigit: 'lettered',
  couponcode: 'coupon',
  couponposoffer: 'offer',
};

function componentOf(word) {
  const [type, ...names] = word.split(',');
  const [, optional, set, range, length] = /^(\[?)([NXYZ])(\.\.)?(\d+)\]?$/.exec(type);
  // A numeric key is always long enough to begin with a company prefix.
  const checks = names
    .map((name) => CHECKS[name] ?? `UNKNOWN-${name}`)
    .filter((check) => check !== 'prefix' || set !== 'N');
  return [`${set}${range ? '-' : ''}${length}${optional ? '?' : ''}`, ...checks].join(':');
}

function rowOf(line) {
  const [, entry, title = ''] = /^([^#]*)(?:#(.*))?$/.exec(line);
  const [ais, ...words] = entry.trim().split(/\s+/);
  const flags = /^[^\w[]+$/.test(words[0]) ? words.shift() : '';
  const isComponent = (word) => /^\[?[NXYZ][.\d]/.test(word);
  const rules = words.filter((word) => !isComponent(word)).map((word) => word.split('='));
  const valuesOf = (wanted) => rules.filter(([key]) => key === wanted).map(([, value = '']) => value);
  const unknown = rules.filter(([key]) => !['req', 'ex', 'dlpkey'].includes(key)).map(([key]) => `UNKNOWN-${key}`);
  return [
    ais,
    title.trim(),
    (flags.includes('*') ? '=' : '') + words.filter(isComponent).map(componentOf).join(' '),
    valuesOf('req').join('&').replaceAll('n', '.'),
    valuesOf('ex').join(',').replaceAll('n', '.'),
    [...valuesOf('dlpkey').map((qualifiers) => `/${qualifiers}`), ...(flags.includes('?') ? [] : ['!'])].join(' '),
    ...unknown,
  ]
    .join(';')
    .replace(/;+$/, '');
}

const [file] = process.argv.slice(2);
if (!file) {
  console.error('Give the path of gs1-syntax-dictionary.txt.');
  process.exit(2);
}
const entriesOf = (text) => text.split(/\r?\n/).filter((line) => /^\d/.test(line));
const theirs = entriesOf(readFileSync(file, 'utf8')).map(rowOf);
const ours = entriesOf(readFileSync(new URL('../src/identifiers/gs1/table.ts', import.meta.url), 'utf8'));
const changes = [
  ...ours.filter((row) => !theirs.includes(row)).map((row) => `- ${row}`),
  ...theirs.filter((row) => !ours.includes(row)).map((row) => `+ ${row}`),
];
console.log(changes.length > 0 ? changes.join('\n') : `All ${ours.length} rows agree.`);
process.exitCode = changes.length > 0 ? 1 : 0;
