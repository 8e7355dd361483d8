// A picture that is chosen, dropped or pasted. It is read in a worker of this page, and goes nowhere else.
import { scanInWorker } from 'labelproof/camera';
import type { Read, ScanOptions } from 'labelproof/scan';
import type { Desk } from './desk.js';
import { byId } from './dom.js';
import { withChosenKind } from './entry.js';
import { keyOf, type Entry } from './outcome.js';
import { settings } from './settings.js';
import { isEnglish, say } from './words.js';

/** The symbols of a picture that hold the same identifier are one label, and one that is sure stands for it. */
function distinct(reads: readonly Read[]): Read[] {
  const sure = new Set(reads.filter(({ uncertain }) => !uncertain?.length).map(keyOf));
  const kept = reads.filter((read) => !read.uncertain?.length || !sure.has(keyOf(read)));
  return [...new Map(kept.map((read) => [keyOf(read), read])).values()];
}

export function setUpPictures(desk: Desk): void {
  const input = byId<HTMLInputElement>('picture');
  const hint = byId('drop-hint');
  const isOpen = (): boolean => !byId('scan-page').hidden;

  const check = async (files: Iterable<File>): Promise<void> => {
    const { schemes, symbologies } = settings;
    const chosen = [...files];
    if (chosen.length === 0) return;
    const isAwaited = desk.wait({
      tone: 'ready',
      headline: say('Reading…'),
      reasons: [say('The picture stays on this device.')],
    });
    const entries: Entry[] = [];
    const refuse = (reason: string): void => {
      if (isAwaited()) desk.announce({ tone: 'unsure', headline: say('Nothing read'), reasons: [reason] });
    };
    for (const file of chosen) {
      try {
        const found = distinct(await scanInWorker(file, { schemes, symbologies } as ScanOptions));
        if (found.length === 0)
          return refuse(say('No barcode or passport lines could be read in {file}.', { file: file.name }));
        entries.push(...found.map((read) => withChosenKind({ ...read, source: 'picture', picture: file })));
      } catch (error) {
        if (!isEnglish) return refuse(say('{file} cannot be read as a picture.', { file: file.name }));
        return refuse((error as Error).message.replace('the image', () => file.name));
      }
      if (!isAwaited()) return;
    }
    desk.present(entries);
  };

  byId('choose-picture').addEventListener('click', () => input.click());
  input.addEventListener('change', () => {
    void check(input.files ?? []);
    input.value = '';
  });
  document.addEventListener('paste', (event) => {
    if (!isOpen() || !event.clipboardData?.files.length) return;
    event.preventDefault();
    void check(event.clipboardData.files);
  });
  // Files are always taken, or the browser would leave the kiosk to show them.
  document.addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    hint.hidden = !isOpen();
  });
  document.addEventListener('dragleave', () => (hint.hidden = true));
  document.addEventListener('drop', (event) => {
    hint.hidden = true;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    if (isOpen()) void check(event.dataTransfer.files);
  });
}
