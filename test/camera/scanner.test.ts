// CameraScanner in Chromium, from a plain <script type="module">.
import { expect, test } from 'vitest';
import { verify } from '../../src/index.js';
import { drawZone } from '../support/zones.mjs';
import { DONOR, IMEI, MISPRINT, serve, STRICT, useChromium, WITH_WASM, ZONE } from './browser.js';
import { scene, symbol } from './film.mjs';

const open = useChromium();

const PAGES = {
  '/index.html': '<!doctype html><video></video><script type="module" src="app.js"></script>',
  '/app.js': `
    import { CameraScanner } from './camera.js';
    const events = { read: [], state: [], error: [], frame: [] }, tracks = [], requests = [];
    const scanner = new CameraScanner(document.querySelector('video'), { leaveAfter: 300 });
    for (const type in events) scanner.addEventListener(type, ({ detail }) => events[type].push(detail));

    const media = navigator.mediaDevices ?? {}, getUserMedia = media.getUserMedia?.bind(media);
    media.getUserMedia = async (constraints) => {
      const stream = await getUserMedia(constraints);
      tracks.push(...stream.getTracks());
      return stream;
    };
    window.Worker = class extends Worker {
      waiting = 0;
      constructor(...args) { super(...args).addEventListener('message', () => this.waiting--); }
      postMessage(request, transfer) {
        requests.push({ worker: this, effort: request.options.effort, waiting: ++this.waiting });
        super.postMessage(request, transfer);
      }
    };

    const until = async (holds) => { while (!holds()) await new Promise((resolve) => setTimeout(resolve, 10)); };
    const moreFrames = (count, start = events.frame.length) => until(() => events.frame.length >= start + count);
    Object.assign(window, { CameraScanner, scanner, events, tracks, requests, until, moreFrames });`,
};

async function openApp({ policy = WITH_WASM, pages = {}, ...options } = {}) {
  return open(`${await serve('dist/browser', policy, { ...PAGES, ...pages })}/index.html`, options);
}
const still = async (bcid, text) => [[await scene(await symbol(bcid, text)), 1]];
const failureOf = (page) =>
  page.evaluate(() =>
    scanner.start().catch((error) => [error.code, error.message, scanner.state, events.error[0] === error]),
  );

test.each([
  ['with', WITH_WASM],
  ['without', STRICT],
])('a good label and a wrong check digit are each reported once, %s WebAssembly', async (_, policy) => {
  const labels = await scene(await symbol('datamatrix', DONOR), await symbol('code128', MISPRINT));
  const page = await openApp({ policy, shots: [[labels, 1]] });
  const { read, error, waiting } = await page.evaluate(async () => {
    await scanner.start();
    await until(() => events.read.length >= 2);
    await moreFrames(15);
    return { ...events, waiting: Math.max(...requests.map(({ waiting }) => waiting)) };
  });
  expect(read.sort((one, other) => one.text.localeCompare(other.text))).toMatchObject([
    { source: 'camera', symbology: 'datamatrix', text: DONOR, verdict: verify(DONOR) },
    { source: 'camera', symbology: 'code128', text: MISPRINT, verdict: { valid: false, issues: [{ code: 'check' }] } },
  ]);
  expect(error).toEqual([]);
  expect(waiting, 'frames are dropped, not queued').toBe(1);
});

test('a zone is put together from frames of which none shows it all, and the weights load only for it', async () => {
  const glared = (column) =>
    drawZone(ZONE, `<rect x="${column}" y="0" width="1" height="1" fill="#fff"/>`).png().toBuffer();
  const shots = [
    [await scene(await glared(7)), 7],
    [await scene(await glared(17)), 7],
  ];
  const fetched = [];
  const prepare = (page) => page.context().on('request', (request) => fetched.push(request.url()));
  const page = await openApp({ policy: STRICT, shots, prepare });
  await page.evaluate(() =>
    scanner
      .start()
      .then(() => moreFrames(3))
      .then(() => scanner.stop()),
  );
  expect(fetched.join()).not.toContain('ocr-b.bin');

  const reads = await page.evaluate(async () => {
    const zones = new CameraScanner(document.querySelector('video'), { symbologies: ['ocr-b'] });
    for (const type of ['read', 'frame']) zones.addEventListener(type, ({ detail }) => events[type].push(detail));
    await zones.start();
    await until(() => events.read.length > 0);
    await moreFrames(5);
    return events.read;
  });
  expect(reads).toMatchObject([{ symbology: 'ocr-b', text: ZONE, verdict: verify(ZONE), uncertain: [] }]);
  expect(fetched.join()).toContain('ocr-b.bin');
});

test('a label is reported again after it has left, and empty frames are no error', async () => {
  const [[label]] = await still('code128', IMEI);
  const page = await openApp({
    shots: [
      [label, 15],
      [await scene(), 75],
    ],
  });
  const { read, error, frame } = await page.evaluate(async () => {
    await scanner.start();
    await until(() => events.read.length >= 2);
    return events;
  });
  expect(read.map(({ text }) => text)).toEqual([IMEI, IMEI]);
  // A busy machine may see too few frames of one gap, and report the label on a later turn of the film.
  expect(frame.map(({ reads }) => reads.length).join('')).toMatch(/^0*(1+0+)+1*$/);
  expect(error).toEqual([]);
});

test('a symbol that is seen but not read gets a thorough look, which may be slow', async () => {
  const worker = `
    const corners = [[0, 0], [9, 0], [9, 9], [0, 9]].map(([x, y]) => ({ x, y }));
    const read = { text: 'hard', symbology: 'code128', corners, verdict: null };
    onmessage = ({ data: { image, options } }) => {
      image.close?.();
      if (options.effort === 'fast') postMessage({ findings: { sightings: [], unread: [corners] } });
      else setTimeout(() => postMessage({ findings: { sightings: [read], unread: [] } }), 400);
    };`;
  const page = await openApp({ pages: { '/camera-worker.js': worker } });
  const [texts, efforts] = await page.evaluate(async () => {
    await scanner.start();
    await until(() => requests.filter(({ effort }) => effort === 'thorough').length > 4);
    return [events.read.map(({ text }) => text), requests.map(({ effort }) => effort[0]).join('')];
  });
  expect(texts).toEqual(['hard']);
  expect(efforts, 'quick looks go on meanwhile').toMatch(/^f+tff+t/);
});

test('stopping while starting leaves the camera off, and any order of calls ends as the last one says', async () => {
  const page = await openApp({ shots: await still('datamatrix', DONOR) });
  const stopped = await page.evaluate(async () => {
    const started = scanner.start();
    scanner.stop();
    await started;
    await until(() => tracks.length === 1);
    await new Promise((resolve) => setTimeout(resolve));
    return [events.state, tracks[0].readyState, document.querySelector('video').srcObject];
  });
  expect(stopped).toEqual([['starting', 'stopped'], 'ended', null]);

  const states = await page.evaluate(async () => {
    const seen = [];
    for (const calls of [
      'resume pause',
      'start pause',
      'stop start stop start start',
      'stop pause start',
      'pause stop resume',
    ]) {
      await Promise.all(calls.split(' ').map((call) => scanner[call]()));
      seen.push(scanner.state);
    }
    await until(() => tracks.every(({ readyState }) => readyState === 'ended'));
    return seen;
  });
  expect(states).toEqual(['stopped', 'paused', 'scanning', 'scanning', 'stopped']);
});

test('a pause reads nothing, and neither it nor a hidden tab, an unplugged camera or a dead worker repeats a label', async () => {
  const page = await openApp({ shots: await still('datamatrix', DONOR) });
  const result = await page.evaluate(async () => {
    const video = document.querySelector('video');
    await scanner.start();
    await until(() => events.read.length === 1);

    scanner.pause();
    const before = events.frame.length;
    await new Promise((resolve) => setTimeout(resolve, 500));
    const whilePaused = events.frame.length - before;
    scanner.resume();
    await moreFrames(2);

    // As a phone does with a hidden tab: the video pauses, and the track ends with no event.
    Object.defineProperty(document, 'hidden', { value: true, configurable: true });
    video.pause();
    tracks.at(-1).stop();
    delete document.hidden;
    document.dispatchEvent(new Event('visibilitychange'));
    await until(() => scanner.state === 'scanning');
    await moreFrames(2);

    const { getUserMedia } = navigator.mediaDevices;
    let attempts = 0;
    navigator.mediaDevices.getUserMedia = (constraints) =>
      ++attempts <= 2 ? Promise.reject(new DOMException('', 'NotFoundError')) : getUserMedia(constraints);
    tracks.at(-1).stop();
    tracks.at(-1).dispatchEvent(new Event('ended'));
    await until(() => scanner.state === 'scanning');
    await moreFrames(2);

    const count = requests.length;
    const { worker } = requests[0];
    worker.postMessage = () => worker.dispatchEvent(new ErrorEvent('error', { message: 'out of memory' }));
    await moreFrames(3);
    const hasNewWorker = requests
      .slice(count)
      .some((request) => request.effort === 'fast' && request.worker !== worker);
    return {
      whilePaused,
      hasNewWorker,
      states: events.state.join(' '),
      reads: events.read.length,
      errors: events.error,
    };
  });
  expect(result).toEqual({
    whilePaused: 0,
    hasNewWorker: true,
    states: 'starting scanning paused scanning reconnecting scanning reconnecting scanning',
    reads: 1,
    errors: [],
  });
});

test('it reads in a browser that has neither VideoFrame nor frame callbacks', async () => {
  const page = await openApp({ shots: await still('code128', IMEI) });
  const text = await page.evaluate(async () => {
    delete window.VideoFrame;
    delete HTMLVideoElement.prototype.requestVideoFrameCallback;
    await scanner.start();
    await until(() => events.read.length > 0);
    return events.read[0].text;
  });
  expect(text).toBe(IMEI);
});

test('torch, zoom and focus are used where the camera offers them, and cameras can be chosen', async () => {
  const page = await openApp();
  const result = await page.evaluate(async () => {
    const { listCameras } = await new Function("return import('/camera.js')")();
    const applied = [];
    let offered = {};
    MediaStreamTrack.prototype.getCapabilities = () => offered;
    MediaStreamTrack.prototype.applyConstraints = async ({ advanced }) => applied.push(Object.assign({}, ...advanced));
    await scanner.start();
    const withoutTorch = await scanner.setTorch(true).catch(({ code }) => code);

    offered = { torch: true, zoom: { min: 1, max: 4, step: 0.5 }, focusMode: ['manual', 'continuous'] };
    const [{ id }] = await listCameras();
    await scanner.setCamera(id);
    await scanner.setTorch(true);
    await scanner.setZoom(2);
    const tooFar = await scanner.setZoom(9).catch(({ message }) => message);
    const isChosen = scanner.features.id === id;
    return { withoutTorch, applied, tooFar, isChosen, tracks: tracks.map(({ readyState }) => readyState) };
  });
  const focusMode = 'continuous';
  expect(result).toEqual({
    withoutTorch: 'unsupported',
    applied: [{ focusMode }, { focusMode, torch: true }, { focusMode, torch: true, zoom: 2 }],
    tooFar: 'zoom must be a number from 1 to 4, but is 9.',
    isChosen: true,
    tracks: ['ended', 'live'],
  });
});

test('denied permission, no camera, an insecure origin and a missing worker each have their own message', async () => {
  const denied = await openApp({ permissions: [] });
  expect(await failureOf(denied)).toEqual(['denied', expect.stringContaining('blocked'), 'failed', true]);

  const unplugged = await openApp();
  await unplugged.evaluate(() => scanner.setCamera('the id of no camera'));
  expect(await failureOf(unplugged)).toEqual(['no-camera', expect.stringContaining('No camera'), 'failed', true]);

  // The test answers for this address itself, from its own server.
  const origin = await serve('dist/browser', WITH_WASM, PAGES);
  const answer = async (route) =>
    route.fulfill({ response: await route.fetch({ url: origin + new URL(route.request().url()).pathname }) });
  const insecure = await open('http://kiosk.test/index.html', {
    prepare: (page) => page.context().route('**', answer),
  });
  expect(await failureOf(insecure)).toEqual(['insecure', expect.stringContaining('HTTPS'), 'failed', true]);
  await insecure.context().unrouteAll({ behavior: 'ignoreErrors' });

  const broken = await openApp({ pages: { '/camera-worker.js': 'import "./missing.js";' } });
  expect(await failureOf(broken)).toEqual(['decoder', expect.stringContaining('reader'), 'failed', true]);
  await broken.waitForFunction(() => tracks[0]?.readyState === 'ended');
});

test('a malformed option is refused', async () => {
  const page = await openApp();
  const messages = await page.evaluate(() => {
    const start = async (options) => new CameraScanner(document.querySelector('video'), options).start();
    return Promise.all([{ schemes: ['gird'] }, { symbologies: ['qr'] }].map((options) => start(options).catch(String)));
  });
  expect(messages).toEqual([expect.stringMatching(/^RangeError.*"gird"/), expect.stringMatching(/^RangeError.*"qr"/)]);
});
