// What `verify` adds to a failed identifier: where to look, and on request what it may have been.
import type { Verdict } from '../identifiers/registry.js';
import type { AnyOptions } from '../verify/detect.js';
import { maskedFor } from '../verify/mask.js';
import { suggest, type Suggestions } from '../verify/suggest.js';
import { printable, printJson, printVerdict } from './output.js';

const STRAY_CARD: Suggestions = {
  candidates: [],
  positions: [],
  advice: 'This looks like a card number. To look for slips in it, add --scheme pan.',
};

/** Each line of the text that has a marked character, with carets under it. */
function markedLines(text: string, positions: readonly number[]): string[] {
  let start = 0;
  return text.split('\n').flatMap((line) => {
    const marks = line
      .split('')
      .map((unit, index) => (positions.includes(start + index) ? '^' : ' ').repeat(printable(unit).length));
    start += line.length + 1;
    return marks.some((mark) => mark.includes('^')) ? [printable(line), marks.join('').trimEnd()] : [];
  });
}

function slipLines(
  text: string,
  failed: Verdict,
  { candidates, positions, advice }: Suggestions,
  listsAll: boolean,
): string[] {
  if (candidates.length === 0 && !listsAll) return [];
  const listed = candidates.map(({ text: edited, slip, verdict }) => {
    return `${slip.padEnd(15)}  ${printable(maskedFor(verdict, edited)).replaceAll('\n', ' ')}`;
  });
  return [advice, ...markedLines(maskedFor(failed, text), positions), ...(listsAll ? listed : [])];
}

export function printWithSlips(
  text: string,
  verdict: Verdict,
  options: AnyOptions,
  flags: { json?: boolean; suggest?: boolean },
): void {
  // The neighbours of a card number would give it away, and only its own scheme masks them all.
  const isStrayCard = !verdict.valid && verdict.scheme !== 'pan' && maskedFor(verdict, text) !== text;
  const suggestions = (): Suggestions => (isStrayCard ? STRAY_CARD : (suggest(text, options) as Suggestions));
  if (flags.json) return printJson(flags.suggest ? { ...verdict, suggestions: suggestions() } : verdict);
  printVerdict(verdict, text);
  // A stand-in for a separator is no slip of the hand, and has had its own advice.
  if (verdict.valid || (!flags.suggest && verdict.warnings.some(({ code }) => code === 'separator'))) return;
  for (const line of slipLines(text, verdict, suggestions(), flags.suggest ?? false)) console.log(`  ${line}`);
}
