import { verify } from 'labelproof';
import { setUpCamera } from './camera.js';
import { Desk } from './desk.js';
import { byId } from './dom.js';
import { setUpEntry } from './entry.js';
import { HandScanner } from './hand-scanner.js';
import { clearLabelPage, setUpLabelPage } from './label-page.js';
import { checked } from './outcome.js';
import { setUpPictures } from './pictures.js';
import { rehearseOutcome, showOutcome } from './result.js';
import { settings } from './settings.js';
import { setUpSound } from './sound.js';

/** Or the first result would be fitted to the panel in the wrong font, and hold the page up while the camera runs. */
async function warmUp(): Promise<void> {
  await document.fonts.load("700 1em 'JetBrains Mono'");
  const text = '&:9991012070433201632';
  rehearseOutcome(checked([{ text, verdict: verify(text) }]));
}

function start(): void {
  if (!(settings.clearAfter >= 1000 && settings.clearAfter <= 600_000)) {
    throw new RangeError('clear must be a number of seconds from 1 to 600.');
  }
  const desk = new Desk();
  setUpEntry(desk);
  const wedge = new HandScanner(desk);
  const camera = setUpCamera(desk);
  setUpPictures(desk);
  setUpLabelPage();
  setUpSound();
  void warmUp();

  const showPage = (): void => {
    const page = (['match', 'make', 'setup'] as const).find((name) => location.hash === `#${name}`) ?? 'check';
    for (const link of document.querySelectorAll<HTMLAnchorElement>('nav a')) {
      link.ariaCurrent = link.hash === `#${page}` ? 'page' : null;
    }
    const isScanning = page === 'check' || page === 'match';
    byId('scan-page').hidden = !isScanning;
    byId('setup-page').hidden = page !== 'setup';
    byId('make-page').hidden = page !== 'make';
    byId<HTMLTextAreaElement>('text').value = '';
    clearLabelPage();
    desk.reset(page === 'match' ? 'match' : 'check');
    // A camera that fails says so in the viewfinder, and the other ways in still work.
    if (isScanning) camera.scanner.start().catch(() => undefined);
    else camera.scanner.stop();
    if (page === 'make') wedge.stop();
    else wedge.restart();
  };
  addEventListener('hashchange', showPage);
  addEventListener('keydown', ({ key }) => key === 'Escape' && desk.reset());
  showPage();
}

try {
  start();
} catch (error) {
  if (!(error instanceof RangeError)) throw error;
  byId('entry').inert = true;
  showOutcome({ tone: 'unsure', headline: 'Not set up', reasons: ["Correct this page's address.", error.message] });
}
