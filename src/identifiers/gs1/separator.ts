// A hand scanner that drops the separator (GS), or types something else for it, hides the next fields inside a lot.
// The other reading is only ever advice: it never takes the place of what was sent.
import type { Cleaned } from '../../scheme/clean.js';
import { nearestYear } from '../../scheme/dates.js';
import { Report } from '../../scheme/report.js';
import { aiLengthOf, formatOf } from './application-identifiers.js';
import { bracketed, SEPARATOR, splitScanned, type Element, type PlacedElement } from './elements.js';

export interface Judge {
  /** Whether an element has the length, characters, check digit and date that its AI needs. */
  isSound(element: Element): boolean;
  readonly referenceYear: number;
}

/** What scanners, terminals and programs write for GS or FNC1. No lot holds these by chance. */
const SPELLED =
  /[<[{(](?:GS|FNC1|F8|(?:0x)?1D)[>\]})]|[<[{]0?29[>\]}]|\^?FNC1|\\(?:x1D|u001D|035)|%1D|&#(?:29|x1D);|_x001D_|\^(?:\]|029)|\](?:C1|d2)|[␝↔]/gi;
/** Any character that GS1 data cannot hold, and the marks that lots do not use. They count only before an AI. */
const SINGLE = /[^\x1d()+,\-./0-9:A-Z_a-z](?=\d\d|$)/gu;

/** The dates that give a lost separator away, each with the years from today in which it is believable. */
const DATE_YEARS: Readonly<Record<string, readonly [from: number, to: number] | undefined>> = {
  11: [-20, 1],
  13: [-10, 1],
  15: [-10, 10],
  16: [-10, 10],
  17: [-30, 30],
  7003: [-10, 10],
};
const KEYS = /^0[0-2]$/;
/** What products carry. With every AI allowed, nearly any digits could follow a date. */
const USUAL_AIS = /^(?:0[0-2]|1[013567]|2[0-2]|24[01]|3[07]|3[12]0\d|422|7003|71\d|8012|9[1-3])$/;

const aiAt = (text: string): string => text.slice(0, aiLengthOf(text) ?? 0);

/** Whether the text begins with an AI that is seldom followed by sound data by chance: a key, or a likely date. */
function isTelling(text: string, taken: readonly string[], { referenceYear }: Judge): boolean {
  const ai = aiAt(text);
  const years = DATE_YEARS[ai];
  if (!years) return KEYS.test(ai);
  // A product with an expiry date has no best-before or sell-by date.
  if (/^1[56]$/.test(ai) && taken.includes('17')) return false;
  const distance = nearestYear(Number(text.slice(ai.length, ai.length + 2)), referenceYear) - referenceYear;
  return distance >= years[0] && distance <= years[1];
}

/** The text as elements with no separator between them, none of whose AIs is `taken`. */
function runTogether(text: string, taken: readonly string[], judge: Judge): Element[] | undefined {
  if (text === '') return [];
  const ai = aiAt(text);
  const format = USUAL_AIS.test(ai) && !taken.includes(ai) ? formatOf(ai) : undefined;
  if (!format) return undefined;
  const end = format.min === format.max ? ai.length + format.max : text.length;
  const element = { ai, value: text.slice(ai.length, end) };
  const parts = format.min === format.max ? undefined : cutUp(element, [...taken, ai], judge);
  if (parts) return parts;
  const rest = judge.isSound(element) && runTogether(text.slice(end), [...taken, ai], judge);
  return rest ? [element, ...rest] : undefined;
}

/** A field as a shorter one and the elements that its tail holds, where they are unlikely to be there by chance. */
function cutUp({ ai, value }: Element, taken: readonly string[], judge: Judge): Element[] | undefined {
  const format = formatOf(ai);
  if (!format || format.isPredefined) return undefined;
  for (let cut = format.min; cut <= format.max && cut < value.length; cut++) {
    const [head, tail] = [{ ai, value: value.slice(0, cut) }, value.slice(cut)];
    const rest = isTelling(tail, taken, judge) && runTogether(tail, taken, judge);
    if (rest && judge.isSound(head)) return [head, ...rest];
  }
  return undefined;
}

function readingWith(standIn: RegExp, { text }: Cleaned, judge: Judge): string | undefined {
  const trial = new Report();
  const elements = splitScanned({ text: text.replace(standIn, SEPARATOR) }, trial);
  const isSound = !trial.failed && elements.every((element) => formatOf(element.ai) && judge.isSound(element));
  return isSound && elements.length > 0 ? bracketed(elements) : undefined;
}

function warnOfStandIn(
  input: Cleaned,
  { 0: found, index }: RegExpExecArray,
  expected: string | undefined,
  report: Report,
): void {
  const reading = expected ? `, so this may be ${expected}` : '';
  const message = `${JSON.stringify(found)} seems to stand for a separator (GS)${reading}. Compare with the label, and set the scanner to send GS.`;
  report.warn({ code: 'separator', message, found, ...(expected && { expected }) }, { input, start: index });
}

/**
 * Gives the warning `separator` at most once. `areEndsKnown` is for text in which no separator can have been lost on
 * the way: then only one that is spelled out, and so was printed or stored that way, is remarked on.
 */
export function warnOfLostSeparator(
  input: Cleaned,
  elements: readonly PlacedElement[],
  areEndsKnown: boolean,
  judge: Judge,
  report: Report,
): void {
  const [spelled] = input.text.matchAll(SPELLED);
  if (spelled) return warnOfStandIn(input, spelled, readingWith(SPELLED, input, judge), report);
  if (areEndsKnown) return;

  const [single] = input.text.matchAll(SINGLE);
  // A mark that ends a sound text hides nothing.
  const mayHide = single && (report.failed || single.index < input.text.length - 1);
  const reading = mayHide && readingWith(SINGLE, input, judge);
  if (reading) return warnOfStandIn(input, single, reading, report);

  const taken = elements.map(({ ai }) => ai);
  // With no separator in the text, only the last field can have run on.
  const last = elements.at(-1);
  const parts = last && cutUp(last, taken, judge);
  if (!parts) return;
  const expected = bracketed([...elements.slice(0, -1), ...parts]);
  const message = `AI (${last.ai}) seems to run on into other fields: if a separator (GS) was lost, this is ${expected}. Compare with the label, and set the scanner to send GS.`;
  const start = last.start + parts[0].value.length;
  report.warn({ code: 'separator', message, expected, found: bracketed(elements) }, { input, start });
}
