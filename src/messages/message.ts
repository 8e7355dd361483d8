import { quoted } from '../scheme/report.js';
import type { Issue } from '../scheme/verdict.js';
import { catalogue } from './catalogue.js';
import { fieldName } from './field-names.js';
import { languageFor } from './language.js';

const WORDS = {
  en: { position: 'character', expected: 'expected', found: 'found', or: 'or' },
  de: { position: 'Stelle', expected: 'erwartet', found: 'gefunden', or: 'oder' },
  fr: { position: 'position', expected: 'attendu', found: 'trouvé', or: 'ou' },
  es: { position: 'posición', expected: 'esperado', found: 'encontrado', or: 'o' },
} as const;

const COUNTS = /^\d{1,5}(?:(?:-|, | or )\d{1,5})*$/;

/**
 * The sentence for an issue in a language. In English that is the issue's own `message`. In another language it is the
 * catalogue's sentence for its code, with the field, the place and what was found.
 * @param language A language tag, or an `Accept-Language` header. One that the catalogue lacks gives English.
 * @example messageFor({ code: 'expired', found: '2020-01-15' }, 'de-CH'); // 'Das Ablaufdatum ist überschritten (2020-01-15).'
 */
export function messageFor(issue: Omit<Issue, 'message'> & { readonly message?: string }, language: string): string {
  const chosen = languageFor(language);
  // A site's scheme, or a later release's server, may give a code that is not here.
  if (!Object.hasOwn(catalogue.en, issue.code)) return issue.message ?? issue.code;
  if (chosen === 'en' && issue.message) return issue.message;
  const details = detailsOf(issue, chosen).filter(Boolean).join(', ');
  const sentence = catalogue[chosen][issue.code];
  return details ? sentence.replace(/\.(?= |$)/, () => ` (${details}).`) : sentence;
}

/**
 * `expected` and `found` are given only where they are a count, one character, a code or a date. Elsewhere they may be
 * English or a whole card number, or the right check, which a clerk would type over a slip made in another place.
 */
function detailsOf(
  { code, field, position, expected = '', found = '' }: Omit<Issue, 'message'>,
  language: keyof typeof WORDS,
): (string | false | undefined)[] {
  const words = WORDS[language];
  const name = field && fieldName(field, language);
  const place = position !== undefined && `${words.position} ${position + 1}`;
  switch (code) {
    case 'length':
      return COUNTS.test(expected) && COUNTS.test(found)
        ? [name, `${words.expected} ${expected.replace('or', words.or)}`, `${words.found} ${found}`]
        : [name];
    case 'character':
      return [name, place, [...found].length === 1 && (found === ' ' ? '" "' : quoted(found))];
    case 'field':
      return [name, place];
    case 'expired':
      return [/^[\d-]{4,10}$/.test(found) && found];
    case 'unknown-code':
    case 'inactive':
      return [name, found.length <= 8 && found];
    case 'expires-today':
      return [];
    default:
      // The place of a failed check is that of the check, and seldom that of the slip.
      return [code === 'check' && /^check/.test(field ?? '') ? undefined : name];
  }
}
