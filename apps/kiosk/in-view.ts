// From what the camera sees to what the desk judges.
import type { ScannerElement } from 'labelproof/camera';
import type { Read } from 'labelproof/scan';
import type { Desk } from './desk.js';
import { withChosenKind } from './entry.js';
import { keyOf, spoilsLabel, type Entry } from './outcome.js';
import { site } from './settings.js';

/** The least gap between two symbols, as a share of their length. Glare can part one barcode into two close strips. */
const LEAST_GAP = 0.25;

const entryOf = (read: Read): Entry => withChosenKind({ ...read, source: 'camera' });

function areApart(one: Read, other: Read): boolean {
  const spans = (['x', 'y'] as const).map((axis) => {
    const [a, b] = [one, other].map(({ corners }) => corners.map((corner) => corner[axis]));
    const [fromA, toA, fromB, toB] = [Math.min(...a), Math.max(...a), Math.min(...b), Math.max(...b)];
    return { gap: Math.max(fromA - toB, fromB - toA), length: Math.max(toA - fromA, toB - fromB) };
  });
  return Math.max(...spans.map(({ gap }) => gap)) > LEAST_GAP * Math.max(...spans.map(({ length }) => length));
}

/** The scanner reports two copies of an identifier as one label, but a frame shows both. */
function copyOf(first: Entry, reads: readonly Read[]): Read | undefined {
  const same = reads.filter((read) => keyOf(entryOf(read)) === keyOf(first));
  return same.find((one) => same.some((other) => one.symbology === other.symbology && areApart(one, other)));
}

/** Labels that are in view together are judged together, so a good symbol never wipes a bad one off the screen. */
export function passReads(view: ScannerElement, desk: Desk): void {
  let fresh: Read[] = [];
  const isShown = ({ text }: Read): boolean => desk.entries.some((entry) => entry.text === text);
  // Only the register knows whether a valid label is good.
  const isToAskAbout = (entry: Entry): boolean =>
    Boolean(site.server?.hasRegister && desk.mode === 'check' && entry.verdict?.valid) &&
    ![...desk.entries, ...fresh.map(entryOf)].some((other) => keyOf(other) === keyOf(entry));

  view.addEventListener('read', ({ detail }) => fresh.push(detail));
  view.addEventListener('state', () => (fresh = []));
  view.addEventListener('frame', ({ detail: { reads } }) => {
    const staying = reads.filter(({ text }) => !fresh.some((read) => read.text === text));
    const joins = staying.some(isShown);
    const overlooked = (joins || fresh.length > 0 ? staying : [])
      .filter((read) => !isShown(read))
      .map(entryOf)
      .filter((entry) => spoilsLabel(entry) || isToAskAbout(entry));
    const due = [...fresh.map(entryOf), ...overlooked];
    if (due.length > 0) desk.present(due, joins);
    fresh = [];
    const copy = desk.first && copyOf(desk.first, reads);
    if (copy) desk.present([{ ...entryOf(copy), isAnother: true }]);
  });
}
