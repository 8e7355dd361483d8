// The Global Registration Identifier for Donors: ISBT 128 Data Structure 039 (ICCBBA ST-015, section 5).
import { mod37_2Digits } from '../checks/iso7064.js';
import { clean, GROUPING, skip, upperCased, without, type Cleaned } from '../scheme/clean.js';
import { CAPITALS_AND_DIGITS, DIGITS_ONLY, textOf, type Report, type Span } from '../scheme/report.js';
import { defineScheme, type IonDatabase, type Scheme } from '../scheme/scheme.js';

/**
 * What `grid.build` takes.
 * @example const input: GridInput = { ion: '9991', rdi: '0120704332016' };
 */
export interface GridInput {
  /** The issuing organisation number, 1000-9999. */
  readonly ion: string;
  /** The registration donor identifier: 13 digits or capitals. */
  readonly rdi: string;
}

/**
 * The `fields` of a valid `grid`.
 * @example const ionOf = (fields: GridFields) => fields.ion;
 */
export interface GridFields extends GridInput {
  /** MOD 37-2, as the two digits 00-36. */
  readonly checksum: string;
}

const DATA_IDENTIFIER = '&:';
const PREFIX = /^(?:&:|GRID:?)/;
/** A GRID with more ISBT 128 data after it is for `isbt128` to read. */
const FOLLOWED_BY_STRUCTURE = /^\s*(?:&:\w{19}|GRID:(?: ?\w){19}) ?(?:[=&]|[\w ]+\[)/;
const ION = { name: 'The ION', field: 'ion' };
const RDI = { name: 'The donor identifier (RDI)', field: 'rdi' };

const compact = (input: Cleaned): Cleaned => upperCased(without(input, GROUPING));

function checkIon(ion: Span, report: Report): boolean {
  if (!report.characters(ion, DIGITS_ONLY) || !report.length(ion, 4, 4, 'digits')) return false;
  const found = textOf(ion);
  if (found[0] !== '0') return true;
  const message = `The ION is a number from 1000 to 9999, but this is ${found}.`;
  return report.fail({ code: 'field', message, expected: '1000-9999', found }, ion);
}

/** ST-015, section 3. A warning and no fault: the database may be out of date, and an inactive issuer's donors remain. */
function checkIssuer(ion: string, database: IonDatabase, report: Report): void {
  if (typeof database !== 'object' || database === null || 'then' in database || Symbol.iterator in database) {
    throw new RangeError('ionDatabase must be an object of organisations by ION, such as readIonDatabase resolves to.');
  }
  const organisation = database[ion];
  if (!organisation) {
    const message = `ION ${ion} is not in the database of issuing organisations. It may be new, inactive or wrong.`;
    report.warn({ code: 'unknown-code', field: 'ion', message, found: ion });
  } else if (!organisation.active) {
    const message = `ION ${ion}, ${organisation.name}, no longer issues GRIDs.`;
    report.warn({ code: 'inactive', field: 'ion', message, found: ion });
  }
}

/**
 * The ISBT 128 identifier of a stem cell donor.
 * @example grid.build({ ion: '9991', rdi: '0120704332016' }).display // 'GRID: 9991 0120 7043 3201 632'
 */
export const grid: Scheme<'grid', GridFields, GridInput> = /* @__PURE__ */ defineScheme({
  id: 'grid',
  title: 'ISBT 128 GRID',
  isUnique: true,
  counter: { field: 'rdi' },
  inputs: [
    {
      name: 'ion',
      description: 'issuing organisation number, 1000-9999',
      required: true,
      kind: 'digits',
      example: '9991',
    },
    {
      name: 'rdi',
      description: 'donor identifier, 13 characters',
      required: true,
      kind: 'text',
      example: '0120704332016',
    },
  ],

  announces: ({ text }) => /^\s*(?:&:|GRID(?::|\s*\d{4}))/i.test(text) && !FOLLOWED_BY_STRUCTURE.test(text),

  read(raw, report, { ionDatabase }) {
    const prefixed = compact(raw);
    const input = skip(prefixed, PREFIX.exec(prefixed.text)?.[0].length ?? 0);
    if (!report.length({ input, name: 'A GRID' }, 19)) {
      report.characters({ input, name: 'A GRID' }, CAPITALS_AND_DIGITS);
      return undefined;
    }
    const value = input.text;
    const ion = { input, end: 4, ...ION };
    const checksum = { input, start: 17, name: 'The checksum', field: 'checksum' };
    checkIon(ion, report);
    report.characters({ input, start: 4, end: 17, ...RDI }, CAPITALS_AND_DIGITS);
    if (report.characters(checksum, DIGITS_ONLY) && /^[0-9A-Z]+$/.test(value)) {
      report.check(checksum, mod37_2Digits.compute(value.slice(0, 17)));
    }

    const fields = { ion: value.slice(0, 4), rdi: value.slice(4, 17), checksum: value.slice(17) };
    // ST-015, 4.7.
    if (/^999\d$/.test(fields.ion)) {
      const message = `ION ${fields.ion} is reserved for validation: this is not a real donor.`;
      report.warn({ code: 'test-value', field: 'ion', message });
    }
    if (ionDatabase !== undefined && !report.failed) checkIssuer(fields.ion, ionDatabase, report);
    // ST-015, 5.4. People type in any case and grouping, but a symbol has one right spelling.
    const payload = DATA_IDENTIFIER + value;
    if (prefixed.text.startsWith(DATA_IDENTIFIER) && raw.text.trim() !== payload) {
      report.warn({
        code: 'nonstandard',
        message: 'A GRID symbol must hold capitals only, with no spaces or hyphens.',
      });
    }
    return { value, payload, display: `GRID: ${value.replace(/.{4}/g, '$& ')}`, fields };
  },

  compose(fields, report) {
    const ion = { input: compact(clean(fields.ion)), ...ION };
    const rdi = { input: compact(clean(fields.rdi)), ...RDI };
    checkIon(ion, report);
    report.characters(rdi, CAPITALS_AND_DIGITS);
    report.length(rdi, 13);
    const body = textOf(ion) + textOf(rdi);
    return report.failed ? undefined : body + mod37_2Digits.compute(body);
  },
});
