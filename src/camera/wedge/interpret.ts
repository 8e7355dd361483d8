// The keys of one scan to a verified read. The station fixes the text: another reading can refuse it, never replace it.
import type { Scheme } from '../../scheme/scheme.js';
import { BARCODES, SYMBOLOGIES, type BarcodeSymbology } from '../../../symbologies/table.js';
import { verifyScanned, type VerifyOptions } from '../../verify/detect.js';
import type { Issue } from '../../scheme/verdict.js';
import type { WedgeRead } from '../events.js';
import {
  hostLooksAmerican,
  isUnderCapsLock,
  LAYOUTS,
  seemsToIgnoreCapsLock,
  textOf,
  UNKNOWN,
  type Stroke,
} from './layouts.js';
import { GS, type Station } from './station.js';

/** Scanners put control codes round the text: Ctrl+A (SOH) or STX before it, and ETX after it. */
const FRAMING = /^[\0-\x1c]*(\][A-Za-z][0-9A-Z])?(.*?)[\n\t\x03]*$/s;

/** By symbology identifier and length. */
const RETAIL: Readonly<Record<string, BarcodeSymbology>> = {
  ']E0 13': 'ean13',
  ']E0 12': 'upca',
  ']E0 8': 'upce',
  ']E4 8': 'ean8',
};

const LAYOUT_IN_DOUBT: Issue = {
  code: 'ambiguous',
  message: "The scanner's keys can be read in two ways. Scan the set-up barcode, or have its keyboard layout set.",
};
const CASE_IN_DOUBT: Issue = {
  code: 'ambiguous',
  message: 'Caps Lock is on, so capitals cannot be told from small letters. Turn it off and scan again.',
};

/** A function key before or after the text is a prefix or suffix. Inside it, it stands for something. */
function withoutOuterKeys(strokes: readonly Stroke[]): readonly Stroke[] {
  const isText = strokes.map(({ name, character }) => !name && !'\n\t'.includes(character));
  return strokes.slice(isText.indexOf(true), isText.lastIndexOf(true) + 1);
}

function withSeparatorKeys(strokes: readonly Stroke[], { separator }: Station): readonly Stroke[] {
  const standsIn = ({ name, character }: Stroke): boolean => (character === '\t' ? 'Tab' : name) === separator;
  return withoutOuterKeys(strokes).map((stroke) => (separator && standsIn(stroke) ? { character: GS } : stroke));
}

export function unframed(
  strokes: readonly Stroke[],
  station: Station,
  ignoresCapsLock?: boolean,
): { aim?: string; text: string } {
  const { layout = 'host', separator } = station;
  const [, aim, text = ''] = FRAMING.exec(textOf(withSeparatorKeys(strokes, station), layout, ignoresCapsLock)) ?? [];
  // Only GS1 data has separators, and it begins with digits. In other text the same sign is data.
  const isKeyName = /^(F\d+|Tab|Insert|Escape)$/.test(separator ?? '');
  const separated = separator && !isKeyName ? text.replaceAll(separator, GS) : text;
  return { aim, text: /^\x1d?\d\d/.test(separated) ? separated : text };
}

/** EAN and UPC share a code, and so do the kinds of DataBar. The text tells them apart. */
function symbologyOf(aim: string | undefined, text: string): BarcodeSymbology | null {
  const named = BARCODES.filter((id) => SYMBOLOGIES[id].aimCode === aim?.[1]);
  if (named.length < 2) return named[0] ?? null;
  if (aim?.[1] === 'e') return /^01\d{14}$/.test(text) ? 'databar' : 'databar-expanded';
  return RETAIL[`${aim} ${text.length}`] ?? null;
}

function readOf({ aim, text }: ReturnType<typeof unframed>, options: VerifyOptions<Scheme>): WedgeRead {
  const verdict = verifyScanned(text, aim, options);
  return {
    source: 'wedge',
    text,
    symbology: symbologyOf(aim, text),
    corners: null,
    verdict: verdict.scheme === null ? null : verdict,
  };
}

/** The fault is the scan's and not the label's, so no scheme is blamed. */
export function refused(read: WedgeRead, issue: Issue): WedgeRead {
  return { ...read, verdict: { valid: false, scheme: null, issues: [issue], warnings: [] } };
}

function unknownKey(strokes: readonly Stroke[], position: number): Issue {
  const name = strokes.find((stroke) => stroke.name)?.name;
  const message = name
    ? `The scanner pressed ${name} inside the text. If that stands for the separator GS, scan the set-up barcode.`
    : 'The scanner pressed a key that gave no character. Scan the set-up barcode, or on Android select a text field.';
  return { code: 'character', message, position, ...(name && { found: name }) };
}

const isWellFormed = ({ verdict }: WedgeRead): boolean =>
  verdict !== null && verdict.issues.every(({ code }) => code === 'check');
const meaningOf = ({ text, verdict }: WedgeRead): string => (verdict?.valid ? verdict.value : text);

export function interpret(strokes: readonly Stroke[], station: Station, options: VerifyOptions<Scheme>): WedgeRead {
  const read = readOf(unframed(strokes, station), options);
  const unknownAt = read.text.indexOf(UNKNOWN);
  if (unknownAt >= 0) return refused(read, unknownKey(withSeparatorKeys(strokes, station), unknownAt));

  if (isUnderCapsLock(strokes)) {
    const otherCase = readOf(unframed(strokes, station, !seemsToIgnoreCapsLock(strokes)), options);
    if (otherCase.verdict?.valid && meaningOf(otherCase) !== meaningOf(read)) return refused(read, CASE_IN_DOUBT);
  }
  if (!station.layout && !hostLooksAmerican(strokes)) {
    const others = LAYOUTS.map((layout) => readOf(unframed(strokes, { ...station, layout }), options));
    const isRival = (other: WedgeRead): boolean => isWellFormed(other) && meaningOf(other) !== meaningOf(read);
    if (others.some(isRival)) return refused(read, LAYOUT_IN_DOUBT);
  }
  return read;
}

/** Whether the keys begin GS1 data: by its AIM prefix, or with a GTIN or an SSCC. */
export function beginsGs1(strokes: readonly Stroke[], station: Station): boolean {
  const { aim = '', text } = unframed(strokes, station);
  return /^\](C1|d2|e0|Q3)$/.test(aim) || /^\x1d?0[012]\d{14}/.test(text);
}

/** Whether the keys are the first lines of a machine readable zone: two of 36 or 44, or three of 30 (ICAO 9303-3). */
export function awaitsZoneLine(strokes: readonly Stroke[], station: Station): boolean {
  const lines = unframed(strokes, station).text.split('\n');
  const count = { 30: 3, 36: 2, 44: 2 }[lines[0].length] ?? 0;
  const hasFillerOrName = lines[0].includes('<') || /^[A-Z]{5}/.test(lines[0]);
  return lines.length < count && /^[ACIPV][A-Z0-9<]+$/.test(lines[0]) && hasFillerOrName;
}
