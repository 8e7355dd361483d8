// <labelproof-scanner> in Chromium, and its types in React.
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { declareScheme } from '../../src/index.js';
import { scratchFolder } from '../support/files.js';
import { DONOR, pressKeys, serve, useChromium, WITH_WASM } from './browser.js';
import { scene, symbol } from './film.mjs';

const open = useChromium();
const DECLARATION = readFileSync('samples/tube.json', 'utf8');
const TUBE = declareScheme(JSON.parse(DECLARATION)).build({ site: 'AB', serial: '000123' }).value;

/** `setUp` runs before the element is defined, as a framework's code may. */
async function openElement(attributes, setUp, options) {
  const pages = {
    '/index.html': `<!doctype html><labelproof-scanner ${attributes}></labelproof-scanner><script type="module" src="app.js"></script>`,
    '/app.js': `import { declareScheme } from './index.js';
      Object.assign(window, { view: document.querySelector('labelproof-scanner'), tube: declareScheme(${DECLARATION}), seen: [] });
      for (const type of ['read', 'wedgeread']) view.addEventListener(type, ({ detail }) => seen.push(type + ' ' + detail.verdict?.scheme));
      view.addEventListener('error', ({ detail }) => seen.push(detail.code));
      ${setUp};
      await import('./camera.js');`,
  };
  const page = await open(`${await serve('dist/browser', WITH_WASM, pages)}/index.html`, options);
  const sees = (events) => expect.poll(() => page.evaluate(() => window.seen), { timeout: 60_000 }).toEqual(events);
  return { page, sees };
}
const still = async (text) => [[await scene(await symbol('datamatrix', text)), 1]];

test("it takes a site's schemes for camera and hand scanner, and an equal list leaves the camera running", async () => {
  const { page, sees } = await openElement('wedge manual="false"', "view.schemes = [tube, 'grid']", {
    shots: await still(TUBE),
  });
  await sees(['read tube']);
  await pressKeys(page, `${TUBE}\n`);
  await sees(['read tube', 'wedgeread tube']);
  const changes = await page.evaluate(() =>
    [[tube, 'grid'], 'grid imei', 'grid imei'].map((schemes) => {
      const { scanner } = view;
      view.schemes = schemes;
      return [scanner !== view.scanner, view.getAttribute('schemes')];
    }),
  );
  expect(changes).toEqual([
    [false, null],
    [true, 'grid imei'],
    [false, 'grid imei'],
  ]);
});

test('it recovers by itself from a busy camera, from workers that keep crashing, and from a hung camera', async () => {
  const { page, sees } = await openElement(
    '',
    `view.notices = { busy: 'Belegt.', retry: 'Noch einmal' };
    navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', 'NotReadableError'))`,
    { shots: await still(DONOR), prepare: (blank) => blank.clock.install() },
  );
  await page.getByText('Belegt.').waitFor();
  await page.getByRole('button', { name: 'Noch einmal' }).waitFor();
  const mend = async (how) => {
    await page.evaluate(how);
    await page.clock.fastForward(10_000);
    await sees(['read grid']);
  };
  await mend(() => ((seen.length = 0), delete navigator.mediaDevices.getUserMedia));

  await page.evaluate(() => {
    window.post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function () {
      this.dispatchEvent(new ErrorEvent('error', { message: 'Out of memory' }));
    };
  });
  await page.getByText('The barcode reader failed').waitFor();
  await mend(() => ((seen.length = 0), void (Worker.prototype.postMessage = post)));

  await page.evaluate(() => {
    [window.hung] = view.shadowRoot.querySelector('video').srcObject.getTracks();
    Object.defineProperty(hung, 'muted', { value: true }).dispatchEvent(new Event('mute'));
  });
  await page.clock.fastForward(10_000);
  await page.waitForFunction(() => hung.readyState === 'ended' && view.scanner.state === 'scanning');
});

test("the zoom's own permission is asked for, and a camera without it still scans", async () => {
  const { page, sees } = await openElement('', '', { shots: await still(DONOR) });
  await sees(['read grid']);
  expect(await page.evaluate(() => view.scanner.features.zoom)).toBeNull();

  const session = await page.context().newCDPSession(page);
  const { browserContextId } = (await session.send('Target.getTargetInfo')).targetInfo;
  const browser = await page.context().browser().newBrowserCDPSession();
  await browser.send('Browser.grantPermissions', {
    browserContextId,
    permissions: ['videoCapture', 'cameraPanTiltZoom'],
  });
  await page.reload();
  await sees(['read grid']);
  const [max, zoom] = await page.evaluate(async () => {
    const { max } = view.scanner.features.zoom;
    await view.scanner.setZoom(max);
    return [max, view.shadowRoot.querySelector('video').srcObject.getTracks()[0].getSettings().zoom];
  });
  expect(zoom).toBe(max);
});

const COMPONENT = `
  import { useRef } from 'react';
  import { declareScheme } from 'labelproof';
  import type { ScannerElement } from 'labelproof/camera';
  const bin = declareScheme({ version: 1, id: 'bin', parts: [{ name: 'number', digits: 4 }] });
  export function Desk() {
    const ref = useRef<ScannerElement>(null);
    return [
      <labelproof-scanner key="a" ref={ref} schemes="grid imei" mirror style={{ width: 400 }} />,
      <labelproof-scanner schemes={[bin, 'grid']} wedge onread={({ detail }) => detail.verdict?.valid} />,
      // @ts-expect-error
      <labelproof-scanner layout="qwerty" />,
    ];
  }`;

test.each([
  ['React 18', 'types-react-18', COMPONENT],
  ['React 19', '@types/react', COMPONENT],
  ['no React', undefined, "import 'labelproof/camera'; document.querySelector('labelproof-scanner')?.scanner.stop();"],
])('the element type-checks with %s', (_, types, code) => {
  const folder = scratchFolder();
  const installed = join(folder, 'node_modules/labelproof');
  // A copy, since through a link the compiler would find this project's own types of React.
  cpSync('dist', join(installed, 'dist'), { recursive: true, filter: (path) => /^dist$|\.d\.ts$/.test(path) });
  cpSync('package.json', join(installed, 'package.json'));
  mkdirSync(join(folder, 'node_modules/@types'));
  if (types) symlinkSync(resolve('node_modules', types), join(folder, 'node_modules/@types/react'));
  writeFileSync(join(folder, 'app.tsx'), code);
  const { options } = ts.convertCompilerOptionsFromJson(
    { strict: true, target: 'es2022', module: 'preserve', types: [], ...(types && { jsx: 'react-jsx' }) },
    folder,
  );
  const program = ts.createProgram([join(folder, 'app.tsx')], options);
  const errors = [join(folder, 'app.tsx'), join(installed, 'dist/camera.d.ts')].flatMap((file) =>
    program.getSemanticDiagnostics(program.getSourceFile(file)),
  );
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '))).toEqual([]);
});
