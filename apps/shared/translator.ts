// A page's own words in the languages of the catalogue. Issues are worded by labelproof/messages.

/**
 * By its English text. `{name}` stands for a value, and `|` parts the singular from the plural of `{count}`. Where one
 * English word has two meanings, a hint after `#` tells them apart.
 */
export type Phrases = Readonly<Record<string, readonly [de: string, fr: string, es: string]>>;
export type Values = Readonly<Record<string, string | number>>;

const COLUMNS = ['de', 'fr', 'es'];

export function translator<Table extends Phrases>(
  phrases: Table,
  language: string,
): (english: keyof Table & string, values?: Values) => string {
  const plurals = new Intl.PluralRules(language);
  return (english, values = {}) => {
    const translated = Object.hasOwn(phrases, english) ? phrases[english][COLUMNS.indexOf(language)] : undefined;
    const [one, other = one] = (translated ?? english.split('#')[0]).split('|');
    const form = plurals.select(Number(values.count)) === 'one' ? one : other;
    // French sets these signs off by a space, at which a line must not break.
    const spaced = language === 'fr' ? form.replace(/ (?=[:;?!%»])|(?<=«) /g, '\u00a0') : form;
    return spaced.replace(/\{(\w+)\}/g, (_, name: string) =>
      name === 'count' ? values.count.toLocaleString(language) : String(values[name]),
    );
  };
}
