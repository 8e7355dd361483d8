// Each guide, in an empty folder. A link stands in for the install, which scripts/check-guides.mjs does from the tarball.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { BUNDLERS, follow, GUIDES, stepsIn, stepsOf } from '../../scripts/guides.mjs';
import { scratchFolder } from '../support/files.js';
import { rawPrinter } from '../support/raw-printer.js';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

function installedFolder() {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  symlinkSync(resolve('.'), join(cwd, 'node_modules/labelproof'));
  symlinkSync(resolve('dist/cli.js'), join(cwd, 'node_modules/.bin/labelproof'));
  writeFileSync(join(cwd, 'package.json'), '{}');
  return cwd;
}

test.each(GUIDES.filter((guide) => guide !== BUNDLERS))('%s', async (guide) => {
  const [init, install, ...steps] = stepsIn(guide);
  expect([init.command, install.command]).toEqual(['npm init -y', `npm install ./labelproof-${version}.tgz`]);
  const { address } = await rawPrinter();
  expect(await follow(steps, { cwd: installedFolder(), printer: address })).toBeGreaterThan(0);
});

test.each([
  ['```sh\necho one\n```\n\n```text\ntwo\n```', '"two" is not in'],
  ['```sh\nfalse\n```', 'false'],
  ['```sh\ntrue   # is refused\n```', 'true'],
])('a guide that is wrong fails: %j', async (text, message) => {
  await expect(follow(stepsOf(text), { cwd: scratchFolder() })).rejects.toThrow(message);
});
