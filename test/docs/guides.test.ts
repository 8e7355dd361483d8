// Each guide, in an empty folder. A link stands in for the install, which scripts/check-guides.mjs does from the tarball.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { BUNDLERS, follow, GUIDES, stepsIn, stepsOf } from '../../scripts/guides.mjs';
import { useChromium } from '../camera/browser.js';
import { enter, status } from '../camera/kiosk-page.js';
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

const open = useChromium();
const KIOSK = 'docs/guides/kiosk.md';

/** Types the numbers of the guide's table at the kiosk. */
async function useKiosk(url) {
  const rows = [...readFileSync(KIOSK, 'utf8').matchAll(/^\| `(.+)` \| \*\*(.+)\*\*/gm)];
  expect(rows).toHaveLength(4);
  const page = await open(url, { permissions: [], sendsTo: [url] });
  for (const [, number, headline] of rows) {
    await enter(page, number);
    expect(await status(page, headline)).toContain(number);
  }
}

test.each(GUIDES.filter((guide) => guide !== BUNDLERS))('%s', async (guide) => {
  const [init, install, ...steps] = stepsIn(guide);
  expect([init.command, install.command]).toEqual(['npm init -y', `npm install ./labelproof-${version}.tgz`]);
  const { address } = await rawPrinter();
  const visit = guide === KIOSK ? useKiosk : undefined;
  expect(await follow(steps, { cwd: installedFolder(), printer: address, visit })).toBeGreaterThan(0);
});

test.each([
  ['```sh\necho one\n```\n\n```text\ntwo\n```', '"two" is not in'],
  ['```sh\nfalse\n```', 'false'],
  ['```sh\ntrue   # is refused\n```', 'true'],
])('a guide that is wrong fails: %j', async (text, message) => {
  await expect(follow(stepsOf(text), { cwd: scratchFolder() })).rejects.toThrow(message);
});
