/**
 * What `gs1.build` takes. Every field is optional, but there must be one.
 * @example const input: Gs1Input = { gtin: '09521234543213', expiryDate: '2035-12-31', lot: 'LOT42' };
 */
export interface Gs1Input {
  /** AI (01): 8, 12, 13 or 14 digits, with the check digit. The shorter are padded with zeros. */
  readonly gtin?: string;
  /** AI (11): `YYYY-MM-DD`, or `YYYY-MM` for the day 00. */
  readonly manufactureDate?: string;
  /** AI (17): `YYYY-MM-DD`, or `YYYY-MM` for the month's last day. The day 00 is read as that day too. */
  readonly expiryDate?: string;
  /** AI (10): 1-20 characters. Case matters. */
  readonly lot?: string;
  /** AI (21): 1-20 characters. */
  readonly serial?: string;
  /** AI (8012). */
  readonly softwareVersion?: string;
  /** AI (8013), with its check pair. */
  readonly gmn?: string;
  /** Any other AIs, in the bracketed form: `(240)REF-7(30)12`. */
  readonly otherElements?: string;
  /** The start of a web address, such as `https://id.gs1.org`. With it, the payload is a GS1 Digital Link. */
  readonly link?: string;
}

/**
 * One application identifier (AI) and its data.
 * @example const weight: Gs1Element = { ai: '3103', title: 'NET WEIGHT (kg)', text: '001250', value: 1.25, unit: 'kg' };
 */
export interface Gs1Element {
  readonly ai: string;
  /** GS1's data title. */
  readonly title: string;
  /** The data as it is encoded. */
  readonly text: string;
  /** A number for a count, measure or amount, a boolean for yes or no, ISO 8601 for a date or time, and else text. */
  readonly value: string | number | boolean;
  /** Such as `kg`, `°C`, `%` or `EUR`. */
  readonly unit?: string;
}

/**
 * The `fields` of a valid `gs1`.
 * @example const gtinOf = (fields: Gs1Fields) => fields.gtin;
 */
export interface Gs1Fields extends Gs1Input {
  /** Every element, in the order of their AIs. `build` passes over it. */
  readonly elements?: readonly Gs1Element[];
  /** The values of `otherElements`, by AI. */
  readonly byAi?: Readonly<Record<string, string>>;
}

/** The AIs that have a field of their own, in the order in which `build` writes them: those of fixed length first. */
export const NAMED_AIS = [
  ['01', 'gtin'],
  ['11', 'manufactureDate'],
  ['17', 'expiryDate'],
  ['10', 'lot'],
  ['21', 'serial'],
  ['8012', 'softwareVersion'],
  ['8013', 'gmn'],
] as const;

export const fieldOf = (ai: string): (typeof NAMED_AIS)[number][1] | undefined =>
  NAMED_AIS.find(([known]) => known === ai)?.[1];
