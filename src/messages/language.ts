/**
 * A language of the catalogue. Later releases may add more.
 * @example const language: Language = 'de';
 */
export type Language = 'en' | 'de' | 'fr' | 'es';

const LANGUAGES: readonly Language[] = ['en', 'de', 'fr', 'es'];

/**
 * The first of the wishes that the catalogue has, or else English. A wish is a language tag such as `de-CH`, or a whole
 * `Accept-Language` header.
 * @example languageFor('it-CH', 'fr-CH', 'en'); // 'fr'
 */
export function languageFor(...wishes: readonly (string | null | undefined)[]): Language {
  const named = wishes.flatMap((wish) => tagsByWeight(wish ?? '')).map((tag) => tag.split(/[-_.]/)[0]);
  return named.find((name): name is Language => LANGUAGES.includes(name as Language)) ?? 'en';
}

/** RFC 9110, 12.5.4. A weight of 0 means "not this one". */
function tagsByWeight(header: string): string[] {
  return header
    .toLowerCase()
    .split(',')
    .map((item) => ({ tag: item.split(';')[0].trim(), weight: Number(/;\s*q=([\d.]+)/.exec(item)?.[1] ?? 1) }))
    .filter(({ weight }) => weight > 0)
    .sort((one, other) => other.weight - one.weight)
    .map(({ tag }) => tag);
}
