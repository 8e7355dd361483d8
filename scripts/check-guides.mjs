// Follows every guide with a real install of the tarball, and opens the Vite and Next.js pages in Chromium with a label
// before the camera. It needs the npm registry and takes some minutes, so it is not part of .ci/run.
// node scripts/check-guides.mjs [WORD] runs only the guides and sections whose name has that word.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { scene, symbol, writeFilm } from '../test/camera/film.mjs';
import { listeningPrinter } from '../test/support/stand-in-printer.mjs';
import { launchChromium } from './chromium.mjs';
import { BUNDLERS, follow, GUIDES, startServer, stepsIn, stepsOf } from './guides.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'labelproof-guides-'));
const film = join(scratch, 'camera.y4m');
const env = { ...process.env, NEXT_TELEMETRY_DISABLED: '1' };

async function showsLabelAndReads(url) {
  const browser = await launchChromium(film);
  try {
    const page = await (await browser.newContext({ permissions: ['camera'] })).newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(url);
    await page.getByText('GRID: 9991 0120 7043 3201 632').waitFor({ timeout: 90_000 });
    await page.waitForFunction(() => document.querySelector('img')?.naturalWidth > 100);
    assert.deepEqual(errors, []);
  } finally {
    await browser.close();
  }
}

const projects = [
  ...GUIDES.filter((guide) => guide !== BUNDLERS).map((name) => ({ name, steps: stepsIn(name) })),
  ...readFileSync(BUNDLERS, 'utf8')
    .split(/^## /m)
    .map((section) => ({ name: section.split('\n')[0], steps: stepsOf(section), visit: showsLabelAndReads })),
].filter(({ name, steps }) => steps.length > 0 && name.includes(process.argv[2] ?? ''));
assert(projects.length > 0, `No guide or section has the word ${process.argv[2]}.`);
const DEVELOPMENT = { 'Vite with React': 'npx vite', 'Next.js': 'npx next dev --hostname 127.0.0.1' };

const printer = await listeningPrinter();
try {
  const pack = ['pack', '--ignore-scripts', '--silent', '--pack-destination', scratch];
  const tarball = execFileSync('npm', pack, { encoding: 'utf8' }).trim();
  await writeFilm(film, [[await scene(await symbol('datamatrix', '&:9991012070433201632')), 1]]);
  for (const { name, steps, visit } of projects) {
    const cwd = mkdtempSync(join(scratch, 'project-'));
    copyFileSync(join(scratch, tarball), join(cwd, tarball));
    await follow(steps, { cwd, env, printer: printer.address, visit });
    if (DEVELOPMENT[name]) {
      const { url, stop } = await startServer(DEVELOPMENT[name], { cwd, env });
      await visit(url).finally(stop);
    }
    console.log(`${name}: works.`);
  }
} finally {
  await printer.close();
  // A development server writes a little as it stops.
  await setTimeout(2000);
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
