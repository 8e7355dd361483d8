// The camera in Chromium at 1280 x 720: frames decoded a second, the time from a label's first frame to its event, the
// page's longest task, and memory over time. It drives the kiosk, so drawing results and outlines is included.
// Usage: node bench/camera.mjs [MINUTES]     the length of the memory run; default 10
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { launchChromium } from '../scripts/chromium.mjs';
import { FRAME_RATE, scene, symbol, writeFilm } from '../test/camera/film.mjs';
import { startKiosk } from '../test/camera/kiosk-process.mjs';

const minutes = Number(process.argv[2] ?? 10);
if (!(minutes >= 0)) throw new Error('Usage: node bench/camera.mjs [MINUTES]');
const SPEED_SECONDS = 40;

let seed = 1;
/** Sensor noise, and in the corner a mark that is white while a label shows. */
function filmed(pixels, hasLabel) {
  const noise = () => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 29) - 4;
  const frame = Buffer.from(Uint8ClampedArray.from(pixels, (level) => level + noise()).buffer);
  for (let row = 0; row < 16; row++) frame.fill(hasLabel ? 235 : 16, row * 1280, row * 1280 + 16);
  return frame;
}

/** Each label is shown for a second, after an empty desk for a second and a half. */
async function shots() {
  const labels = [
    ['code128', '&:9991012070433201632'],
    ['datamatrix', '004400001234564'],
  ];
  const empty = [filmed(await scene(), false), 1.5 * FRAME_RATE];
  const scenes = await Promise.all(labels.map(async (label) => scene(await symbol(...label))));
  return scenes.flatMap((pixels) => [empty, [filmed(pixels, true), FRAME_RATE]]);
}

/** Runs in the page. Frames are watched on a clone of the track, apart from the scanner. */
async function measureSpeed(seconds) {
  const view = document.querySelector('labelproof-scanner');
  const track = view.shadowRoot.querySelector('video').srcObject.getVideoTracks()[0].clone();
  const result = { given: 0, decoded: 0, shown: 0, delays: { code128: [], datamatrix: [] }, longTasks: [] };
  const watching = new AbortController();
  const observer = new PerformanceObserver((list) =>
    result.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
  );
  observer.observe({ type: 'longtask' });
  let appearedAt;
  view.addEventListener('frame', () => result.decoded++, watching);
  view.addEventListener(
    'read',
    ({ detail }) => appearedAt && result.delays[detail.symbology].push(performance.now() - appearedAt),
    watching,
  );

  const end = performance.now() + 1000 * seconds;
  let hadLabel = true;
  for await (const frame of new MediaStreamTrackProcessor({ track }).readable) {
    const arrivedAt = performance.now();
    const corner = new Uint8Array(6);
    await frame.copyTo(corner, { rect: { x: 4, y: 4, width: 2, height: 2 } });
    frame.close();
    result.given++;
    if (corner[0] > 128 && !hadLabel) [appearedAt, result.shown] = [arrivedAt, result.shown + 1];
    hadLabel = corner[0] > 128;
    if (arrivedAt > end) break;
  }
  watching.abort();
  observer.disconnect();
  track.stop();
  return result;
}

/** The resident memory of the pages' processes, which hold the workers and their WebAssembly too. Linux only. */
async function rendererMegabytes(browserSession) {
  const { processInfo } = await browserSession.send('SystemInfo.getProcessInfo');
  const kilobytes = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) => Number(/RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]));
  return kilobytes.reduce((sum, size) => sum + size, 0) / 1024;
}

const median = (values) => values.toSorted((one, other) => one - other)[values.length >> 1] ?? NaN;

/** A task's length includes its waits for a core, which its CPU time does not. */
function mostCpuOfATask(trace) {
  const { traceEvents } = JSON.parse(trace);
  const threadOf = ({ pid, tid }) => `${pid} ${tid}`;
  const mains = new Set(traceEvents.filter(({ args }) => args?.name === 'CrRendererMain').map(threadOf));
  const tasks = traceEvents.filter((event) => event.name === 'RunTask' && mains.has(threadOf(event)));
  return tasks.reduce((most, { tdur = 0 }) => Math.max(most, tdur), -Infinity) / 1000;
}

async function reportSpeed(browser, page) {
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  const { given, decoded, shown, delays, longTasks } = await page.evaluate(measureSpeed, SPEED_SECONDS);
  const perSecond = (count) => (count / SPEED_SECONDS).toFixed(1);
  console.log(`Frames decoded a second: ${perSecond(decoded)} of ${perSecond(given)}`);
  console.log(`Labels reported: ${Object.values(delays).flat().length} of ${shown}`);
  for (const [symbology, times] of Object.entries(delays)) {
    console.log(
      `First frame to event, ${symbology}: median ${median(times).toFixed(0)} ms, most ${Math.max(...times).toFixed(0)} ms`,
    );
  }
  console.log(`Main-thread tasks over 50 ms: ${longTasks.length} ${longTasks.map((time) => `${time} ms`).join(', ')}`);
  console.log(`Most CPU time of a main-thread task: ${mostCpuOfATask(await browser.stopTracing()).toFixed(0)} ms`);
}

/** Left alone, the workers keep garbage for many minutes, which looks like a leak. A deterministic dump collects it. */
async function collectedMegabytes(browserSession) {
  const traceConfig = { includedCategories: ['disabled-by-default-memory-infra'], excludedCategories: ['*'] };
  await browserSession.send('Tracing.start', { traceConfig: { ...traceConfig, memoryDumpConfig: {} } });
  const sizes = [];
  for (let sample = 0; sample < 9; sample++) {
    await browserSession.send('Tracing.requestMemoryDump', { deterministic: true, levelOfDetail: 'light' });
    await sleep(500);
    sizes.push(await rendererMegabytes(browserSession));
  }
  await browserSession.send('Tracing.end');
  return median(sizes).toFixed(0);
}

async function reportMemory(browser, page) {
  const [browserSession, session] = [await browser.newBrowserCDPSession(), await page.context().newCDPSession(page)];
  const reportCollected = async (when) => {
    if (process.platform === 'linux') console.log(`Collected, ${when}: ${await collectedMegabytes(browserSession)} MB`);
  };
  await reportCollected('before');
  console.log('minute  process MB  page heap MB  nodes  listeners  state');
  for (let step = 0; step <= 10; step++) {
    // Garbage comes and goes in the workers, so each figure is the median of several.
    const sizes = [];
    for (let sample = 0; sample < 15; sample++) {
      await sleep(step === 0 ? 200 : (minutes * 6000) / 15);
      if (process.platform === 'linux') sizes.push(await rendererMegabytes(browserSession));
    }
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize } = await session.send('Runtime.getHeapUsage');
    const { nodes, jsEventListeners } = await session.send('Memory.getDOMCounters');
    const state = await page.evaluate(() => document.querySelector('labelproof-scanner').scanner.state);
    const cells = [
      ((step * minutes) / 10).toFixed(1),
      median(sizes).toFixed(0),
      (usedSize / 2 ** 20).toFixed(2),
      nodes,
      jsEventListeners,
    ];
    console.log([...cells.map((cell, column) => String(cell).padStart([6, 10, 12, 5, 9][column])), state].join('  '));
  }
  await reportCollected('after');
}

const folder = mkdtempSync(join(tmpdir(), 'labelproof-'));
const { server, url } = await startKiosk();
let browser;
try {
  writeFilm(join(folder, 'camera.y4m'), await shots());
  browser = await launchChromium(join(folder, 'camera.y4m'));
  console.log(`Chromium ${browser.version()}, ${cpus().length} x ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`);
  const page = await browser.newPage({ permissions: ['camera'] });
  await page.goto(url);
  await page.waitForFunction(() => document.querySelector('labelproof-scanner').scanner.state === 'scanning');
  await reportSpeed(browser, page);
  if (minutes > 0) await reportMemory(browser, page);
} finally {
  await browser?.close();
  server.kill();
  rmSync(folder, { recursive: true, force: true });
}
