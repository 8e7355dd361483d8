// Locker and rack tags in groups of three (Dunning's Theorem 7), as a scheme, so that they can be printed and scanned.
import { tagCode, type TagCode } from '../checks/short-codes/tag-code.js';
import { GROUPING, upperCased, without } from '../scheme/clean.js';
import { digitField } from '../scheme/digit-field.js';
import { DIGITS_ONLY, type Charset } from '../scheme/report.js';
import { defineScheme, type Scheme } from '../scheme/scheme.js';

/**
 * What `tag.build` takes.
 * @example const input: TagInput = { index: '41' };
 */
export interface TagInput {
  /** The tag's place in its series, from 0. */
  readonly index: string;
  /** Default: `digits`. The two are never mixed, so that no slip can turn a tag of one into a tag of the other. */
  readonly alphabet?: 'digits' | 'letters';
  /** How many groups of three. Default: `2`. */
  readonly groups?: '1' | '2' | '3' | '4';
}

/**
 * The `fields` of a valid `tag`.
 * @example const indexOf = (fields: TagFields) => fields.index;
 */
export type TagFields = Required<TagInput>;

const LETTERS_ONLY: Charset = { foreign: /[^A-Z]/gu, description: 'the letters A-Z' };
const codes: Record<string, TagCode | undefined> = {};

function codeFor(alphabet: TagFields['alphabet'], groups: string): TagCode {
  return (codes[alphabet + groups] ??= tagCode({ size: alphabet === 'digits' ? 10 : 26, groups: Number(groups) }));
}

function tagCount({ alphabet, groups }: TagFields): number {
  return codeFor(alphabet, groups).count;
}

/**
 * A short tag for a locker or rack, made from its place in a series.
 * @example tag.build({ index: '41' }).display // '001 415'
 */
export const tag: Scheme<'tag', TagFields, TagInput> = /* @__PURE__ */ defineScheme({
  id: 'tag',
  title: 'Grouped tag',
  counter: { field: 'index', count: tagCount },
  inputs: [
    { name: 'index', description: 'place in the series, from 0', required: true, kind: 'digits', example: '41' },
    { name: 'alphabet', description: 'default digits', required: false, kind: 'text', choices: ['digits', 'letters'] },
    {
      name: 'groups',
      description: 'groups of three; default 2',
      required: false,
      kind: 'digits',
      choices: ['1', '2', '3', '4'],
    },
  ],

  read(raw, report) {
    const input = upperCased(without(raw, GROUPING));
    const value = input.text;
    if (![3, 6, 9, 12].includes(value.length)) {
      const message = `A tag has one to four groups of three characters, but this has ${value.length} characters.`;
      report.fail({ code: 'length', message, expected: '3, 6, 9 or 12', found: `${value.length}` });
      return undefined;
    }
    const alphabet = value.replace(/\D/g, '').length * 2 >= value.length ? 'digits' : 'letters';
    const whole = { input, name: `A tag of ${alphabet}` };
    if (!report.characters(whole, alphabet === 'digits' ? DIGITS_ONLY : LETTERS_ONLY)) return undefined;
    const groups = String(value.length / 3) as TagFields['groups'];
    const index = codeFor(alphabet, groups).indexOf(value);
    if (index === undefined) {
      const message = 'This is no tag: at least one character is wrong. Compare with the original, or scan it again.';
      report.fail({ code: 'check', message, found: value });
    }
    const fields: TagFields = { index: String(index), alphabet, groups };
    return { value, payload: value, display: value.replace(/...(?!$)/g, '$& '), fields };
  },

  compose({ index, alphabet = 'digits', groups = '2' }, report) {
    const code = codeFor(alphabet, groups);
    const place = /^\s*-/.test(index) ? -1 : Number(digitField(index, 'The index', 'index', report, 1, 16));
    if (report.failed) return undefined;
    if (place >= 0 && place < code.count && !index.includes('.')) return code.tagAt(place);
    const message = `The index of these tags is a whole number from 0 to ${code.count - 1}, but this is ${index}.`;
    report.fail({ code: 'field', field: 'index', message, expected: `0-${code.count - 1}`, found: index });
    return undefined;
  },
});
