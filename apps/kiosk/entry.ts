// Typed entry.
import { identify, suggest, verify, type SchemeId } from 'labelproof';
import type { Desk } from './desk.js';
import { byId } from './dom.js';
import { isFailedScan, type Entry } from './outcome.js';
import { SCHEMES, titleOf } from './schemes.js';
import { IDLE_MS, settings } from './settings.js';

const chosenKind = (): SchemeId | '' => byId<HTMLSelectElement>('kind').value as SchemeId | '';

/** A bare number does not say what it is, so the kind that is chosen says it. */
export function withChosenKind<Read extends Entry>(read: Read): Read {
  const kind = chosenKind();
  if (read.verdict?.scheme || isFailedScan(read)) return read;
  if (kind) return { ...read, verdict: verify(read.text, { schemes: [kind] }) };
  const titles = identify(read.text, { schemes: settings.schemes }).map(({ scheme }) => titleOf(scheme));
  if (titles.length === 0) return { ...read, verdict: null };
  const message = `Choose its kind to have it checked. It could be: ${titles.join(', ')}.`;
  return {
    ...read,
    verdict: { valid: false, scheme: null, issues: [{ code: 'unrecognised', message }], warnings: [] },
  };
}

/** Only a person makes slips. A label that scans as invalid was printed so, and gets no such advice. */
function typed(text: string): Entry {
  const kind = chosenKind();
  const options = { schemes: kind ? [kind] : settings.schemes };
  const { candidates, positions, advice } = suggest(text, options);
  const slip = candidates.length > 0 ? { positions, advice } : undefined;
  return withChosenKind({ text, verdict: verify(text, options), slip });
}

export function setUpEntry(desk: Desk): void {
  const form = byId<HTMLFormElement>('entry');
  const field = byId<HTMLTextAreaElement>('text');
  const offered = SCHEMES.filter(({ id }) => settings.schemes?.includes(id) ?? true);
  byId('kind').append(...offered.map(({ id, title }) => new Option(title, id)));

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
