// Text with no rules, for a site's numbers that have no check and no fixed form.
import { isGs1Scan } from '../scheme/clean.js';
import { defineScheme, type Scheme } from '../scheme/scheme.js';
import { eid } from './eid.js';
import { grid } from './grid.js';
import { gs1 } from './gs1/index.js';
import { hibcBasicUdi } from './hibc-basic-udi.js';
import { hibc } from './hibc/index.js';
import { iccid } from './iccid.js';
import { imei } from './imei.js';
import { imeisv } from './imeisv.js';
import { isbt128 } from './isbt128/index.js';
import { meid } from './meid.js';
import { mrz } from './mrz/index.js';

/**
 * What `plain.build` takes, and the `fields` of its verdict.
 * @example const input: PlainFields = { text: 'Freezer 3' };
 */
export interface PlainFields {
  readonly text: string;
}

/** A flag, a bracketed AI, a caption or the start of a zone. A run of digits or a country's letters could be anyone's. */
const PREFIXED = /^\s*(?:[&=+(\x1d]|\*\+|(?:GRID|IMEI|IMEISV|MEID|ICCID|EID)\b|[ACIPV][A-Z0-9<]*<<)/i;

/**
 * Any text, exactly as it is given. It is never detected, and has no check. Text that says by its prefix that it is
 * another identifier, and is a broken one, is refused.
 * @example plain.build({ text: '202611300012345' }).payload // '202611300012345'
 */
export const plain: Scheme<'plain', PlainFields, PlainFields> = /* @__PURE__ */ defineScheme({
  id: 'plain',
  title: 'Plain text',
  inputs: [{ name: 'text', description: 'any text', required: true, kind: 'text', example: 'FREEZER-3' }],
  isLastResort: true,

  read(input, report, options) {
    const text = input.raw ?? input.text;
    if (text.trim() === '') return void report.fail({ code: 'length', message: 'There is no text.' });
    const claimants: Scheme[] = [grid, isbt128, hibcBasicUdi, hibc, gs1, imei, mrz, imeisv, meid, iccid, eid];
    const claims = (PREFIXED.test(input.text) || isGs1Scan(input) ? claimants : [])
      .filter((scheme) => scheme.announces(input))
      .map((scheme) => ({ title: scheme.title, verdict: scheme.verifyCleaned(input, options) }));
    const sound = claims.find(({ verdict }) => verdict.valid);
    if (sound) {
      report.warn({
        code: 'ambiguous',
        message: `This is also valid as ${sound.title}. Name that scheme to have it printed by its rules.`,
      });
    } else {
      for (const issue of claims[0]?.verdict.issues ?? []) {
        report.fail({
          ...issue,
          message: `By its prefix this is ${claims[0].title}, and not plain text. ${issue.message}`,
        });
      }
    }
    return { value: text, payload: text, display: text, fields: { text } };
  },

  compose: ({ text }) => text,
});
