// What is fixed for one scanner on one computer, and the set-up barcode that shows it.
import type { WedgeSetup } from '../events.js';
import { LAYOUTS, textOf, UNKNOWN, type Layout, type Stroke } from './layouts.js';

/** What is absent has been neither named nor learnt. */
export interface Station {
  readonly layout?: Layout;
  readonly separator?: string;
  readonly suffix?: boolean;
}

export const GS = '\x1d';

/** The letters and signs that national keyboards move. Printed copies must keep working, so it never changes. */
const SETUP_HEAD = 'SETUP1yzq"#@&:/-=+<]';
const SETUP_TAIL = 'END';
export const SETUP_TEXT = SETUP_HEAD + GS + SETUP_TAIL;

/** A lone letter or digit, or a number, would cut ordinary lots apart. */
const isUsableStandIn = (text: string): boolean => /^[^\n\r\ufffd]{1,16}$/.test(text) && !/^([a-z]|\d+)$/i.test(text);

/** @throws RangeError when it cannot stand for GS. */
export function checkedSeparator(value: unknown): string | undefined {
  if (value === undefined || (typeof value === 'string' && isUsableStandIn(value))) return value;
  throw new RangeError(
    `separator must be what the scanner sends for GS, such as "|", "<GS>" or "F9", but is ${JSON.stringify(value)}. ` +
      'It has 1 to 16 characters, and is not one letter or a number.',
  );
}

/** The setup that these keys show, if they are the set-up barcode. Its text is known, so nothing is guessed. */
export function setupShownBy(strokes: readonly Stroke[], suffix: boolean): WedgeSetup | undefined {
  // A named layout still holds when someone switches the computer's, but it needs to know the physical keys.
  const layouts = strokes.some(({ code }) => code) ? [...LAYOUTS].reverse() : (['host'] as const);
  for (const layout of layouts) {
    const [, rest = ''] = textOf(strokes, layout).split(SETUP_HEAD);
    const end = rest.lastIndexOf(SETUP_TAIL);
    if (end < 0) continue;
    const sent = rest.slice(0, end);
    if (sent === GS) return { layout, suffix, losesSeparator: false };
    const key = strokes.slice(SETUP_HEAD.length).find(({ name }) => name)?.name;
    const separator = sent === '\t' ? 'Tab' : sent === UNKNOWN && key ? key : sent;
    if (!isUsableStandIn(separator)) return { layout, suffix, losesSeparator: true };
    return { layout, separator, suffix, losesSeparator: false };
  }
  return undefined;
}

export function beginsSetup(strokes: readonly Stroke[]): boolean {
  return LAYOUTS.some((layout) => textOf(strokes, layout).endsWith(SETUP_HEAD));
}
