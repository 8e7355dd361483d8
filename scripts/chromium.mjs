// Finds and starts a Chromium for the tests and benchmarks, with a video file for its camera.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const ELSEWHERE = [
  ...['Google Chrome', 'Chromium', 'Microsoft Edge'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
  ...['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((variable) =>
    ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'].map((path) =>
      join(process.env[variable] ?? '', path),
    ),
  ),
];

/** Ubuntu's browsers are snaps, or scripts that start one, and a snap cannot read the tests' files. */
export const isSnap = (path) =>
  path.startsWith('/snap/') || (statSync(path).size < 20_000 && readFileSync(path, 'latin1').includes('/snap/'));

/** CHROME_PATH, an installed browser, or one that Playwright has fetched. */
export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const candidates = [...onPath, ...ELSEWHERE, chromium.executablePath()];
  return process.env.CHROME_PATH || candidates.find((path) => existsSync(path) && !isSnap(path));
}

/** The camera plays `video` in a loop. It opens the file at each start, so one browser can show several. */
export function launchChromium(video) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('No Chromium or Chrome was found. Run "npm test", or set CHROME_PATH.');
  const args = ['--use-fake-device-for-media-stream', `--use-file-for-fake-video-capture=${video}`, '--disable-quic'];
  return chromium.launch({ executablePath, args });
}
