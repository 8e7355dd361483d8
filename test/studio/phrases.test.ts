// The words of both pages, in every language.
import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { PHRASES as KIOSK } from '../../apps/kiosk/phrases.js';
import { translator } from '../../apps/shared/translator.js';
import { PHRASES as STUDIO } from '../../apps/studio/phrases.js';

test('every form of every translation has the values of its English', () => {
  const valuesIn = (text) => `${text.match(/\{\w+\}/g)?.sort()}`;
  const faulty = [KIOSK, STUDIO]
    .flatMap(Object.entries)
    .flatMap(([english, translations]) =>
      [english, ...translations]
        .flatMap((text) => text.split('|'))
        .filter((form) => !form || valuesIn(form) !== valuesIn(english.split('|')[0])),
    );
  expect(faulty).toEqual([]);
});

test("counts take their language's plural and grouping, and a value stays as it is", () => {
  const labels = (language, count) => translator(STUDIO, language)('{count} label|{count} labels', { count });
  expect([labels('en', 0), labels('fr', 0), labels('en', 1), labels('de', 12000)]).toEqual([
    '0 labels',
    '0 étiquette',
    '1 label',
    '12.000 Etiketten',
  ]);
  expect(translator(STUDIO, 'fr')('Detected: {title}', { title: 'a|b {x} $& :' })).toBe('Détecté\u00a0: a|b {x} $& :');
});

test("the studio's views have no text that goes untranslated", () => {
  const texts = [];
  const visit = (node) => {
    const isWorded =
      ts.isJsxAttribute(node.parent ?? node) && /label|hint|title|placeholder|alt/.test(node.parent.name.text);
    if ((ts.isJsxText(node) || (isWorded && ts.isStringLiteral(node))) && /[a-z]{2}/.test(node.text))
      texts.push(node.text.trim());
    ts.forEachChild(node, visit);
  };
  for (const file of readdirSync('apps/studio', { recursive: true }).filter((name) => name.endsWith('.tsx')))
    visit(ts.createSourceFile(file, readFileSync(`apps/studio/${file}`, 'utf8'), ts.ScriptTarget.Latest, true));
  expect(texts.sort()).toEqual([
    'dpi',
    'labelproof',
    'labelproof sheet LIST --setup setup.json',
    'labels.pdf',
    'studio',
  ]);
});
