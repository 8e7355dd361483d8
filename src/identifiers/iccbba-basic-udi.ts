// ICCBBA's Basic UDI-DI (ST-017, appendix 1): a processor product code and its MOD 37-2 checksum in two digits.
import { mod37_2Digits } from '../checks/iso7064.js';
import { clean, isGs1Scan, upperCased, without, type Cleaned } from '../scheme/clean.js';
import { checkEnding } from '../scheme/last-check.js';
import { CAPITALS_AND_DIGITS, DIGITS_ONLY, type Charset, type Report } from '../scheme/report.js';
import { defineScheme, type Scheme } from '../scheme/scheme.js';

/**
 * What `iccbbaBasicUdi.build` takes.
 * @example const input: IccbbaBasicUdiInput = { ppic: 'A9990ABC123T0480' };
 */
export interface IccbbaBasicUdiInput {
  /** The facility (5 characters), its own product code (6) and the description code (5), which is 00000 for several. */
  readonly ppic: string;
}

/**
 * The `fields` of a valid `iccbba-basic-udi`.
 * @example const checkOf = (fields: IccbbaBasicUdiFields) => fields.check;
 */
export interface IccbbaBasicUdiFields extends IccbbaBasicUdiInput {
  readonly check: string;
}

const FACILITY: Charset = { foreign: /[^A-NP-Z0-9]/gu, description: 'digits and capitals other than O' };

const tidied = (input: Cleaned): Cleaned => upperCased(without(input, /\s+/g));

function checkBody(input: Cleaned, report: Report): void {
  report.characters({ input, end: 5, name: 'The facility', field: 'ppic' }, FACILITY);
  report.characters({ input, start: 5, end: 16, name: 'The product code', field: 'ppic' }, CAPITALS_AND_DIGITS);
}

/**
 * The Basic UDI-DI of a family of devices that are labelled with ISBT 128.
 * @example iccbbaBasicUdi.build({ ppic: 'A9990ABC123T0480' }).value // 'A9990ABC123T048008'
 */
export const iccbbaBasicUdi: Scheme<'iccbba-basic-udi', IccbbaBasicUdiFields, IccbbaBasicUdiInput> =
  /* @__PURE__ */ defineScheme({
    id: 'iccbba-basic-udi',
    title: 'ICCBBA Basic UDI-DI',
    inputs: [
      {
        name: 'ppic',
        description: 'processor product code, 16 characters',
        required: true,
        kind: 'text',
        example: 'A9990ABC123T0480',
      },
    ],

    // It has no flag, so its usual shape and its checksum must both hold.
    announces: (input) =>
      /^[A-NP-Z]\d{4}[0-9A-Z]{6}[A-Z0]\d{6}$/.test(input.text) &&
      !isGs1Scan(input) &&
      mod37_2Digits.isValid(input.text),

    read(raw, report) {
      const input = tidied(raw);
      if (!report.length({ input, name: 'A Basic UDI-DI from ICCBBA' }, 18)) return undefined;
      checkBody(input, report);
      report.characters({ input, start: 16, name: 'The check pair', field: 'check' }, DIGITS_ONLY);
      if (!report.failed) checkEnding(input, mod37_2Digits, report);
      const value = input.text;
      return { value, payload: value, display: value, fields: { ppic: value.slice(0, 16), check: value.slice(16) } };
    },

    compose({ ppic }, report) {
      const input = tidied(clean(ppic));
      if (report.length({ input, name: 'The processor product code', field: 'ppic' }, 16)) checkBody(input, report);
      return report.failed ? undefined : input.text + mod37_2Digits.compute(input.text);
    },
  });
