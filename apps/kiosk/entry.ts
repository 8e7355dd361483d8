// Typed entry.
import { identify, suggest, verify, type Scheme } from 'labelproof';
import type { Desk } from './desk.js';
import { byId } from './dom.js';
import { isFailedScan, type Entry } from './outcome.js';
import { SCHEMES, titleOf } from './schemes.js';
import { IDLE_MS, settings } from './settings.js';
import { isEnglish, say } from './words.js';

const chosenKind = (): Scheme | undefined => SCHEMES.find(({ id }) => id === byId<HTMLSelectElement>('kind').value);

/** A bare number does not say what it is, so the kind that is chosen says it. */
export function withChosenKind(entry: Entry): Entry {
  const kind = chosenKind();
  if (entry.verdict?.scheme || isFailedScan(entry)) return entry;
  if (kind) return { ...entry, verdict: verify(entry.text, { schemes: [kind] }) };
  const titles = identify(entry.text, { schemes: settings.schemes }).map(({ scheme }) => titleOf(scheme));
  if (titles.length === 0) return { ...entry, verdict: null, advice: undefined };
  const advice = say('Choose its kind to have it checked. It could be: {kinds}.', { kinds: titles.join(', ') });
  return { ...entry, verdict: null, advice };
}

/** Only a person makes slips. A label that scans as invalid was printed so, and gets no such advice. */
function typed(text: string): Entry {
  const kind = chosenKind();
  const options = { schemes: kind ? [kind] : settings.schemes };
  const entry = { text, verdict: verify(text, options), source: 'keyboard' } as const;
  const { candidates, positions, advice } = suggest(text, options);
  if (candidates.length === 0) return withChosenKind(entry);
  const translated = positions.length > 0 ? say('Compare the marked characters with the original.') : undefined;
  return withChosenKind({ ...entry, slip: positions, advice: isEnglish ? advice : translated });
}

export function setUpEntry(desk: Desk): void {
  const form = byId<HTMLFormElement>('entry');
  const field = byId<HTMLTextAreaElement>('text');
  byId('kind').append(...SCHEMES.map(({ id, title }) => new Option(title, id)));
  byId('kind').hidden = SCHEMES.length === 1;

  form.addEventListener('submit', (event) => {
    event.preventDefault();
    if (field.value.trim() === '') return field.focus();
    desk.present([typed(field.value)]);
    field.value = '';
  });
  // Shift+Enter starts a new line of a passport's zone. A hand scanner's Enter has been taken already.
  field.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing || event.defaultPrevented) return;
    event.preventDefault();
    form.requestSubmit();
  });
  let idle: ReturnType<typeof setTimeout>;
  field.addEventListener('input', () => {
    clearTimeout(idle);
    idle = setTimeout(() => (field.value = ''), IDLE_MS);
  });
}
