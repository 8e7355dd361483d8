// The engine's messages name flags and JSON paths. Here they get the words of this page.
import { withCommas } from '../../src/platform/commas.js';

const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/^Cannot read the (?:list|image): /, ''],
  [/Give --column .*? to use it, or --ignore-column (?:"[^"]*"|\w+)/g, 'Choose what it is, at the top of the column'],
  [
    /(?:Choose(?: one)?(?::| with)|Give --scheme,) .*?(?:--column|--scheme).*$/,
    'Choose the kind of identifier, and what each column is',
  ],
  [/(?:Choose with|Give|Name its scheme with) --scheme/, 'Choose the kind of identifier'],
  [/Name its scheme to have it checked/, 'Choose the kind of identifier'],
  [/,? or give --ignore-column "[^"]*"/g, ', or make the column "Text only"'],
  [/Give the order: --date-order dmy or mdy/, 'Choose the order under "More options"'],
  [/Give the encoding \(--encoding.*?\)/, 'Choose its encoding under "More options"'],
  [/give --allow-duplicates/, 'allow repeats under "More options"'],
  [/--skip-hidden leaves them out/, '"More options" can leave them out'],
  [/--worksheet names another/, '"More options" can name another'],
  [/ To print a value again, give .* with the reason\./, ''],
  [/\b(expiry|manufacture|birth|collection)Date\b/g, '$1 date'],
  [/ \((?:dmy|mdy)\)/g, ''],
  [/(?:Template .*?, |The template: )\$[\w.[\]]*: /, ''],
  [/\{columns\.([^}|]*)[^}]*\}/g, '"$1"'],
];

export function plainly(fault: unknown): string {
  const message = fault instanceof Error ? fault.message : String(fault);
  const text = REWORDINGS.reduce((reworded, [pattern, words]) => reworded.replace(pattern, words), message).trim();
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.?!]$/.test(text) ? '' : '.');
}

const ABBREVIATION = /^(?:gtin|gmn|ion|rdi|lic|din|tac|fac|svn|iin|imei|ppic|grid|ref|ean|ppn|sscc|udi)$/;

/** `expiryDate` as "Expiry date". */
export function wordsOf(name: string): string {
  const words = name.split(/(?<=[a-z])(?=[A-Z\d])|-/).map((word) => word.toLowerCase());
  const text = words.map((word) => (ABBREVIATION.test(word) ? word.toUpperCase() : word)).join(' ');
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export const counted = (count: number, noun: string): string => `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`;
