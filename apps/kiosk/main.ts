import { verify } from 'labelproof';
import { setUpCamera } from './camera.js';
import { Desk } from './desk.js';
import { byId } from './dom.js';
import { setUpEntry } from './entry.js';
import { setUpFrame, turnPage } from './frame.js';
import { HandScanner } from './hand-scanner.js';
import { keepOffline } from './offline.js';
import { checked } from './outcome.js';
import { setUpPictures } from './pictures.js';
import { rehearseOutcome, showOutcome } from './result.js';
import { setUpResults } from './results.js';
import { checkSettings, site } from './settings.js';
import { setUpSound } from './sound.js';
import { say, translatePage } from './words.js';

/** Or the first result would be fitted to the panel in the wrong font, and hold the page up while the camera runs. */
async function warmUp(): Promise<void> {
  await document.fonts.load("700 1em 'JetBrains Mono'");
  const text = '&:9991012070433201632';
  rehearseOutcome(checked([{ text, verdict: verify(text), source: 'keyboard' }]));
}

function start(): void {
  translatePage();
  setUpFrame();
  checkSettings();
  const desk = new Desk();
  setUpEntry(desk);
  const wedge = new HandScanner(desk);
  const camera = setUpCamera(desk);
  setUpPictures(desk);
  setUpSound();
  setUpResults();
  if (site.isExported) keepOffline(desk);
  void warmUp();

  const showPage = (): void => {
    const page = turnPage();
    byId<HTMLTextAreaElement>('text').value = '';
    desk.reset(page === 'match' ? 'match' : 'check');
    // A camera that fails says so in the viewfinder, and the other ways in still work.
    if (byId('scan-page').hidden) camera?.scanner.stop();
    else camera?.scanner.start().catch(() => undefined);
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
  const reasons = [say("Correct this page's address."), error.message];
  showOutcome({ tone: 'unsure', headline: say('Not set up'), reasons });
}
