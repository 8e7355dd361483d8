import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { GENERATED } from '../../scripts/docs/generated.js';
import { createProgram } from '../../src/cli/program.js';

test.each(Object.entries(GENERATED))('%s is up to date; if not, run "npm run docs"', (path, textOf) => {
  expect(readFileSync(path, 'utf8')).toBe(textOf());
});

test('the page of flags names every flag of every command', () => {
  const page = readFileSync('docs/flags.md', 'utf8');
  const flagsOf = ({ options, commands }) => [...options.map(({ long }) => long), ...commands.flatMap(flagsOf)];
  const flags = createProgram().commands.flatMap(flagsOf);
  expect(flags.length).toBeGreaterThan(200);
  expect(flags.filter((flag) => !new RegExp(`^\\| \`(-\\w, )?${flag}[ \`]`, 'm').test(page))).toEqual([]);
});

test('the overview of the command line has every command', () => {
  const page = readFileSync('docs/command-line.md', 'utf8');
  const names = createProgram().commands.map((command) => command.name());
  expect(names.filter((name) => !page.includes(`](flags.md#${name}`))).toEqual([]);
});
