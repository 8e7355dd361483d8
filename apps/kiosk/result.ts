// Draws an outcome into the live region.
import { maskedText } from 'labelproof/camera';
import { byId, element, icon, paragraph } from './dom.js';
import { fieldRows } from './fields.js';
import type { Outcome } from './outcome.js';
import { titleOf } from './schemes.js';
import { site } from './settings.js';
import { nameOf, say, sentenceFor } from './words.js';

type Shown = NonNullable<Outcome['entries']>[number];

const MAX_CHARACTERS = 300;
const MAX_ENTRIES = 4;
/** Longer lines wrap, to stay large enough to read. A passport's line has 44 characters. */
const MAX_COLUMNS = 44;

/** Control characters get a sign, and those that reorder text must not act. */
function visible(text: string): string {
  return text.replace(/[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu, (character) =>
    character === '\x1d' ? '‹GS›' : `‹${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}›`,
  );
}

/** A card number may pass as another kind, whose display form and fields would give all of it. */
function passesAsOtherKind(entry: Shown): boolean {
  return entry.verdict?.scheme !== 'pan' && maskedText(entry) !== entry.text;
}

/** The display form, or the text as it was read with its doubts, its likely slip, or else each fault, marked. */
function textOf(entry: Shown): HTMLElement {
  const { verdict, slip, uncertain } = entry;
  const whole = verdict?.valid && !passesAsOtherKind(entry) ? verdict.display : maskedText(entry);
  const shown = whole.length > MAX_CHARACTERS ? `${whole.slice(0, MAX_CHARACTERS)}…` : whole;
  const isFaulty = (index: number): boolean => {
    if (uncertain?.length) return uncertain.includes(index);
    if (slip?.length) return slip.includes(index);
    return (verdict?.issues ?? []).some(({ position = NaN, code, found }) => {
      return index >= position && index < position + (code === 'check' && found ? found.length : 1);
    });
  };
  const parts = shown
    .split('')
    .map((unit, index) => (isFaulty(index) ? element('mark', {}, visible(unit)) : visible(unit)));
  const line = element('p', { className: 'text', translate: false }, ...parts);
  line.normalize();
  const columns = Math.max(
    1,
    ...visible(shown)
      .split('\n')
      .map(({ length }) => length),
  );
  line.style.setProperty('--columns', `${Math.min(columns, MAX_COLUMNS)}`);
  return line;
}

function identifierOf(entry: Shown): HTMLElement {
  const { caption, verdict } = entry;
  const kind = verdict?.scheme ? titleOf(verdict.scheme) : say('Not checked');
  const heading = [caption, kind, verdict?.scheme && !verdict.valid && say('as read')].filter(Boolean).join(' · ');
  return element('div', { className: 'identifier' }, paragraph('caption', heading), textOf(entry));
}

/** The labels of a comparison go without, so that they stand one above the other, and so does what may be misread. */
function fieldsOf(entry: Shown): HTMLElement[] {
  const { caption, verdict, uncertain } = entry;
  if (site.show === 'identifier') return [];
  if (!verdict?.valid || caption || uncertain?.length || passesAsOtherKind(entry)) return [];
  const chosen = site.fields?.map((name): [string, unknown] => [name, Reflect.get(verdict.fields, name)]);
  const words = { nameOf, yes: say('Yes'), no: say('No') };
  const rows = fieldRows(chosen ? Object.fromEntries(chosen) : verdict.fields, words).map(([name, value]) =>
    element('div', {}, element('dt', {}, name), element('dd', { translate: false }, visible(value))),
  );
  return [element('dl', {}, ...rows)];
}

const isTooWide = ({ scrollWidth, clientWidth }: HTMLElement): boolean => scrollWidth > clientWidth;

/** Nobody scrolls from two metres away. Only what is still too long at half the size is left to scroll. */
function shrinkToFit(result: HTMLElement): void {
  result.scrollTop = 0;
  for (const fit of [1, 0.85, 0.72, 0.6, 0.5]) {
    result.style.setProperty('--fit', `${fit}`);
    if (result.scrollHeight <= result.clientHeight && !isTooWide(result.querySelector('h2')!)) return;
  }
}

/** @param lasts The milliseconds until it is cleared, shown as a bar that runs out. */
export function showOutcome(outcome: Outcome, lasts?: number): void {
  draw(byId('result'), outcome, lasts);
}

/** Lays an outcome out in a copy of the panel, which is gone before anything is painted or announced. */
export function rehearseOutcome(outcome: Outcome): void {
  const result = byId('result');
  const copy = result.cloneNode() as HTMLElement;
  result.after(copy);
  try {
    draw(copy, outcome, 1);
  } finally {
    copy.remove();
  }
}

function draw(result: HTMLElement, { tone, headline, reasons, entries = [], action }: Outcome, lasts?: number): void {
  const shown = site.show === 'verdict' ? [] : entries;
  const notes = new Set(entries.flatMap(({ verdict }) => (verdict?.valid ? verdict.warnings : [])).map(sentenceFor));
  for (const reason of reasons) notes.delete(reason);
  if (shown.length > MAX_ENTRIES)
    notes.add(
      say('{count} more was read, and is not shown.|{count} more were read, and are not shown.', {
        count: shown.length - MAX_ENTRIES,
      }),
    );
  result.dataset.tone = tone;
  result.replaceChildren(
    element(
      'div',
      { className: 'outcome' },
      element('h2', {}, icon(tone), headline),
      ...reasons.map((reason) => paragraph('reason', visible(reason))),
      ...(action ? [element('button', { type: 'button', onclick: action.act }, action.title)] : []),
      ...shown.slice(0, MAX_ENTRIES).flatMap((entry) => [identifierOf(entry), ...fieldsOf(entry)]),
      ...[...notes].map((note) => paragraph('note', visible(note))),
    ),
  );
  shrinkToFit(result);
  if (lasts === undefined) return;
  result
    .appendChild(element('div', { className: 'countdown' }))
    .animate({ scale: ['1 1', '0 1'] }, { duration: lasts, fill: 'forwards' });
}
