import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../scripts/chromium.mjs';
import { scene, writeFilm } from './film.mjs';

export const DONOR = '&:9991012070433201632';
export const MISPRINT = '&:9991012070433201633';
export const IMEI = '004400001234564';
/** The specimen of ICAO Doc 9303, part 4. */
export const ZONE = 'P<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<<<<<<<<<\nL898902C36UTO7408122F1204159ZE184226B<<<<<10';

export const STRICT = "default-src 'self'";
export const WITH_WASM = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

/**
 * One Chromium for a file of tests. Gives the function that opens a page, whose camera plays `shots`.
 * A test fails if its page throws, or asks anything of another origin, or sends anything, but to the
 * addresses in `sendsTo`.
 */
export function useChromium() {
  const folder = mkdtempSync(join(tmpdir(), 'labelproof-'));
  const video = join(folder, 'camera.y4m');
  let browser, emptyDesk;
  beforeAll(async () => {
    emptyDesk = await scene();
    writeFilm(video, [[emptyDesk, 1]]);
    browser = await launchChromium(video);
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  return async (
    url,
    { shots = [[emptyDesk, 1]], permissions = ['camera'], prepare = undefined, sendsTo = [], ...options } = {},
  ) => {
    writeFilm(video, shots);
    const context = await browser.newContext({ permissions, ...options });
    const page = await context.newPage();
    page.setDefaultTimeout(60_000);
    const [requests, faults] = [[], []];
    context.on('request', (request) => requests.push(`${request.method()} ${request.url().replace(/^blob:/, '')}`));
    page.on('pageerror', (error) => faults.push(error.message));
    // A request that the policy blocks is never made, so it is caught here.
    page.on(
      'console',
      (line) =>
        /Content Security Policy/.test(line.text()) && !/WebAssembly/.test(line.text()) && faults.push(line.text()),
    );
    onTestFinished(async () => {
      await context.close();
      expect(requests).not.toEqual([]);
      const isNamed = (request) => sendsTo.some((address) => request.includes(` ${address}`));
      expect(
        requests.filter((request) => !request.startsWith(`GET ${new URL(url).origin}/`) && !isNamed(request)),
      ).toEqual([]);
      expect(faults).toEqual([]);
    });
    await prepare?.(page);
    await page.goto(url);
    return page;
  };
}

const MEDIA_TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** A plain file server for one test, with a content policy. `pages` adds or replaces files. */
export async function serve(folder, policy, pages = {}) {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    try {
      const body = pages[pathname] ?? readFileSync(join(folder, pathname));
      const type = MEDIA_TYPES[extname(pathname)] ?? 'application/octet-stream';
      response.writeHead(200, { 'Content-Type': type, 'Content-Security-Policy': policy }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Real key events as from a hand scanner, stamped a millisecond apart however busy the machine is. */
export async function pressKeys(page, text) {
  const session = await page.context().newCDPSession(page);
  const start = Date.now();
  const events = [...text].flatMap((character, index) => {
    const key = {
      '\n': { key: 'Enter', code: 'Enter', text: '\r', windowsVirtualKeyCode: 13 },
      '\x1d': { key: ']', code: 'BracketRight', modifiers: 2 },
    }[character] ?? { key: character, text: character };
    return ['keyDown', 'keyUp'].map((type) => ({ ...key, type, timestamp: (start + index) / 1000 }));
  });
  await Promise.all(events.map((event) => session.send('Input.dispatchKeyEvent', event)));
}
