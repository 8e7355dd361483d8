// Finds and starts a Firefox for the tests. Playwright drives only a build of its own, so Puppeteer drives this one.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { getInstalledBrowsers } from '@puppeteer/browsers';
import puppeteer from 'puppeteer-core';
import { isSnap } from './chromium.mjs';

const ELSEWHERE = [
  '/Applications/Firefox.app/Contents/MacOS/firefox',
  join(process.env.PROGRAMFILES ?? '', 'Mozilla Firefox/firefox.exe'),
];

/** Where install-test-tools.mjs has Puppeteer put Mozilla's own build, if the system packages none. */
export const FIREFOX_CACHE = 'node_modules/.cache/firefox';

/** FIREFOX_PATH, an installed browser, or one that Puppeteer has fetched. */
export async function findFirefox() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = ['firefox-esr', 'firefox'].flatMap((name) => folders.map((folder) => join(folder, name)));
  const fetched = (await getInstalledBrowsers({ cacheDir: FIREFOX_CACHE })).map(({ executablePath }) => executablePath);
  return (
    process.env.FIREFOX_PATH || [...onPath, ...ELSEWHERE, ...fetched].find((path) => existsSync(path) && !isSnap(path))
  );
}

/** Its camera is Firefox's own test pattern, and is allowed without a question. */
export async function launchFirefox() {
  const executablePath = await findFirefox();
  if (!executablePath) throw new Error('No Firefox was found. Run "npm test", or set FIREFOX_PATH.');
  const extraPrefsFirefox = { 'media.navigator.streams.fake': true, 'media.navigator.permission.disabled': true };
  return puppeteer.launch({ browser: 'firefox', executablePath, extraPrefsFirefox });
}
