// The package as npm packs it, in an app that Vite serves and builds with no configuration.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createServer } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { run } from '../support/files.js';
import { DONOR, serve, STRICT, useChromium, WITH_WASM } from './browser.js';
import { scene, symbol } from './film.mjs';
import { startKiosk } from './kiosk-process.mjs';

const open = useChromium();
const app = realpathSync(mkdtempSync(join(tmpdir(), 'labelproof-')));
const installed = join(app, 'node_modules/labelproof');
let shots;

beforeAll(async () => {
  shots = [[await scene(await symbol('code128', DONOR)), 1]];
  mkdirSync(installed, { recursive: true });
  const tarball = run('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', app]).stdout.trim();
  expect(run('tar', ['-xzf', join(app, tarball), '-C', installed, '--strip-components=1']).status).toBe(0);
  writeFileSync(join(app, 'package.json'), '{ "type": "module" }');
  writeFileSync(
    join(app, 'index.html'),
    '<!doctype html><labelproof-scanner></labelproof-scanner><output></output><script type="module" src="/main.js"></script>',
  );
  writeFileSync(
    join(app, 'main.js'),
    `import 'labelproof/camera';
    addEventListener('read', ({ detail }) => document.querySelector('output').append(detail.verdict.value));`,
  );
  const build = run(process.execPath, [resolve('node_modules/vite/bin/vite.js'), 'build'], { cwd: app });
  expect(build.status, build.stderr).toBe(0);
});
afterAll(() => rmSync(app, { recursive: true, force: true }));

const valueShown = (page) => page.locator('output:not(:empty)').textContent();

test.each([
  ['with', WITH_WASM],
  ['without', STRICT],
])("Vite's build scans %s WebAssembly, and the element turns the camera off when it goes", async (_, policy) => {
  const page = await open(`${await serve(join(app, 'dist'), policy)}/index.html`, { shots });
  expect(await valueShown(page)).toBe(DONOR.slice(2));
  const trackState = await page.locator('labelproof-scanner').evaluate((element) => {
    const [track] = element.shadowRoot.querySelector('video').srcObject.getTracks();
    element.remove();
    return track.readyState;
  });
  expect(trackState).toBe('ended');
});

test("Vite's development server scans", async () => {
  const vite = await createServer({ root: app, configFile: false, logLevel: 'error', server: { host: '127.0.0.1' } });
  onTestFinished(() => vite.close());
  await vite.listen();
  expect(await valueShown(await open(vite.resolvedUrls.local[0], { shots }))).toBe(DONOR.slice(2));
});

test('the packed kiosk scans', async () => {
  symlinkSync(resolve('node_modules'), join(installed, 'node_modules'), 'junction');
  const { server, url } = await startKiosk(join(installed, 'dist/cli.js'));
  onTestFinished(() => server.kill());
  const page = await open(`${url}?clear=600`, { shots });
  expect(await page.locator('[role=status]:has-text("Accepted")').innerText()).toContain('9991 0120 7043 3201 632');
});
