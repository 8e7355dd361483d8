// The page's language, and the engine's messages in the words of this page.
import { fieldName, languageFor, messageFor } from '../../src/messages/index.js';
import { IdentifierError, type Issue } from '../../src/scheme/verdict.js';
import { translator } from '../shared/translator.js';
import { PHRASES } from './phrases.js';

export type Phrase = keyof typeof PHRASES;

export const language = languageFor(new URLSearchParams(location.search).get('lang'), ...navigator.languages);
export const say = translator(PHRASES, language);

/** An error whose message is in the page's language already. */
export class WordedError extends Error {}

/** The engine's messages name flags and JSON paths. */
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

/** These codes stand for many faults, so the catalogue's sentence alone would not say what to correct. */
const BROAD_CODES = ['field', 'ambiguous', 'unrecognised'];

export function sentenceFor(issue: Issue): string {
  if (language === 'en') return plainly(issue.message);
  const sentence = messageFor(issue, language);
  return BROAD_CODES.includes(issue.code) ? `${sentence} (${plainly(issue.message)})` : sentence;
}

/** The engine words its errors only in English. In another language, `gist` goes before them. */
export function explained(fault: unknown, gist: Phrase = 'That did not work.'): string {
  if (language === 'en') return plainly(fault);
  if (fault instanceof WordedError) return fault.message;
  if (fault instanceof IdentifierError) return fault.issues.map(sentenceFor).join(' ');
  return `${say(gist)} (${plainly(fault)})`;
}

export const misfitOf = (fault: unknown): string =>
  explained(fault, 'The label cannot be laid out with this template and stock.');

/** `expiryDate` as "Expiry date". It is English in every language, so the engine knows it as a header. */
export const wordsOf = (name: string): string => fieldName(name, 'en');

/** A field, a column, or a key or value of a template, as a person reads it. */
export function nameOf(name: string): string {
  const words = wordsOf(name);
  return Object.hasOwn(PHRASES, words) ? say(words as Phrase) : fieldName(name, language);
}
