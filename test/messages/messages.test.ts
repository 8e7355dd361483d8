import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SCHEMES } from '../../src/identifiers/registry.js';
import { verify } from '../../src/index.js';
import { catalogue, fieldName, languageFor, messageFor } from '../../src/messages/index.js';

const CODES = /type IssueCode =([^;]*)/.exec(readFileSync('src/scheme/verdict.ts', 'utf8'))[1].match(/[\w-]+/g);
const OTHERS = ['de', 'fr', 'es'];

test('every issue code has a sentence of its own in every language', () => {
  expect(Object.keys(catalogue)).toEqual(['en', ...OTHERS]);
  for (const sentences of Object.values(catalogue)) expect(Object.keys(sentences).sort()).toEqual(CODES.toSorted());
  const all = Object.values(catalogue).flatMap(Object.values);
  expect(new Set(all).size).toBe(4 * CODES.length);
  expect(all.filter((sentence) => !/^\p{Lu}.*\.$/u.test(sentence))).toEqual([]);
});

test('every field that a scheme takes is an abbreviation, or is translated', () => {
  const names = new Set(SCHEMES.flatMap(({ inputs }) => inputs.map(({ name }) => name)));
  const isEnglish = (name) => OTHERS.every((language) => fieldName(name, language) === fieldName(name, 'en'));
  expect([...names].filter((name) => isEnglish(name) && fieldName(name, 'en') !== name.toUpperCase())).toEqual([]);
  expect([fieldName('freezerShelf', 'de'), fieldName('constructor', 'fr')]).toEqual(['Freezer shelf', 'Constructor']);
});

test.each([
  ['&:999101207043320163', 'de', 'Der Text oder ein Teil davon ist zu lang oder zu kurz (erwartet 19, gefunden 18).'],
  ['&:99910120704332_1632', 'fr', 'Un caractère n’est pas autorisé à cet endroit (RDI, position 17, "_").'],
  ['+A99912345/$$52001510X33', 'es', 'La fecha de caducidad ha pasado (2020-01-15).'],
  ['&:9991012070433201633', 'de-AT', catalogue.de.check],
])('%s in %s', (text, language, sentence) => {
  const { issues, warnings } = verify(text);
  const [issue] = [...issues, ...warnings];
  expect(messageFor(issue, language)).toBe(sentence);
  expect([messageFor(issue, 'en'), messageFor(issue, 'ja')]).toEqual([issue.message, issue.message]);
});

test('a translation gives away neither a card number nor the right check', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^4\d{15}$/), fc.constantFrom(...SCHEMES), (text, scheme) => {
      const { issues, warnings } = scheme.verify(text);
      for (const issue of [...issues, ...warnings]) {
        expect(messageFor(issue, 'de')).not.toMatch(issue.code === 'check' ? /\d/ : /\d{9}|undefined/);
      }
    }),
    { numRuns: 500 },
  );
});

test('an unknown code keeps its message', () => {
  expect(messageFor({ code: 'toString', message: 'Too warm.' }, 'de')).toBe('Too warm.');
});

test.each([
  [[], 'en'],
  [[null, 'xx', 'ES_mx.UTF-8'], 'es'],
  [['it, de;q=0.5, fr-CH;q=0.8'], 'fr'],
  [['de;q=0, *'], 'en'],
  [['en-GB', 'de'], 'en'],
])('the language for %j is %s', (wishes, language) => expect(languageFor(...wishes)).toBe(language));
