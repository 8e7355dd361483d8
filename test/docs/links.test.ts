import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];

const proseOf = (page: string): string => readFileSync(page, 'utf8').replace(/^```.*?^```$/gms, '');

/** As GitHub makes them from the headings. */
const anchorsOf = (page: string): string[] =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

/** The links and pictures that point into the repository. */
const linksIn = (page: string, prose = proseOf(page)): { link: string; path: string; anchor?: string }[] =>
  [...prose.matchAll(/(?:\]\(|src=")(?!https?:)([^)"#]*)(?:#([^)]*))?[)"]/g)].map(([link, file, anchor]) => ({
    link,
    path: file ? join(dirname(page), file) : page,
    anchor,
  }));

const brokenIn = (page: string, prose?: string): string[] =>
  linksIn(page, prose)
    .filter(({ path, anchor }) => !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor)))
    .map(({ link }) => link);

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  expect(brokenIn(page)).toEqual([]);
});

test('a link to a missing page, heading or picture is found', () => {
  const prose = '[a](../lists.md#files) [b](lists.md) [c](../lists.md#none) <img src="none.png">';
  expect(brokenIn('docs/guides/new.md', prose)).toEqual(['](lists.md)', '](../lists.md#none)', 'src="none.png"']);
});
