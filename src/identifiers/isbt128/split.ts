// A message taken apart into its structures, whether a scanner sent it or a person typed its printed form.
import { mod37_2 } from '../../checks/iso7064.js';
import { originOf, upperCased, without, type Cleaned } from '../../scheme/clean.js';
import { quoted, type Report } from '../../scheme/report.js';
import { nameOf, NATIONAL_IDENTIFIER, structureAt, structureNumbered, type Structure } from './structures.js';

export interface Part {
  readonly structure: Structure;
  /** Without the data identifier. */
  readonly content: Cleaned;
}

/** A part, and where the next begins. A part that is at fault has been reported and is left out. */
type Step = { readonly part?: Part; readonly next: number } | undefined;

const PRINTED_GRID = /^GRID:?(?: ?[0-9A-Z]){19}/i;
/** The DIN, its flags if they were typed, and K, which is in brackets when more follows. */
const PRINTED_DIN = /^((?:[0-9A-Z] ?){13}(?:(?:[0-9A-Z] ?){2})??)(?:\[([0-9A-Z*])\]|([0-9A-Z*])\s*$)/i;
const BOXED_CHECK = /^ ?\[([0-9A-Z*])\]/i;

function sliced(input: Cleaned, start: number, end: number): Cleaned {
  return { text: input.text.slice(start, end), origin: (index) => originOf(input, start + index) };
}

/** No content holds = or &, so a structure that is cut short is told from the one after it. */
function upToNextStructure({ text }: Cleaned, start: number): string {
  return text.slice(start).split(/[=&]/, 1)[0].trimEnd();
}

/** The keyboard check character K. Of structure 001 it covers the DIN without its flags. */
export function keyboardCheck({ structure, content: { text } }: Part): string | undefined {
  return mod37_2.check(text, structure.number === '001' ? 13 : text.length);
}

function checkTyped(part: Part, input: Cleaned, start: number, report: Report): void {
  const expected = keyboardCheck(part);
  const span = {
    input: upperCased(input),
    start,
    end: start + 1,
    name: 'The keyboard check character',
    field: 'checkCharacter',
  };
  if (expected) report.check(span, expected);
}

function printedStep(input: Cleaned, start: number, report: Report): Step {
  const rest = input.text.slice(start);
  const typed = (from: number, to: number): Cleaned =>
    upperCased(without(sliced(input, start + from, start + to), / /g));
  const grid = PRINTED_GRID.exec(rest)?.[0];
  if (grid) {
    const content = typed(grid[4] === ':' ? 5 : 4, grid.length);
    return { part: { structure: structureNumbered('039'), content }, next: start + grid.length };
  }
  const din = PRINTED_DIN.exec(rest);
  if (!din) return undefined;
  const content = typed(0, din[1].length);
  const part = { structure: structureNumbered('001'), content: { ...content, text: content.text.padEnd(15, '0') } };
  checkTyped(part, input, start + din[1].length + (din[2] ? 1 : 0), report);
  return { part, next: start + din[0].length };
}

function encodedStep(structure: Structure, input: Cleaned, start: number, report: Report): Step {
  const from = start + structure.identifier.length;
  const available = upToNextStructure(input, from);
  const { counted } = structure;
  const count = counted && available.slice(structure.length - counted.digits, structure.length);
  const length = structure.length + (counted && /^\d+$/.test(count ?? '') ? Number(count) * counted.each : 0);
  const run = available.length > length && /[\s[]/.test(available[length]) ? length : available.length;
  if (run !== length) {
    const advice =
      run < length ? 'It is cut short.' : `What follows from character ${originOf(input, from + length) + 1} is extra.`;
    const message = `${nameOf(structure)} at character ${originOf(input, start) + 1} needs ${length} characters after "${structure.identifier}", but has ${run}. ${advice}`;
    report.fail(
      { code: 'length', message, expected: `${length}`, found: `${run}` },
      { input, start: run < length ? start : from + length },
    );
    return { next: from + run };
  }
  const part = { structure, content: sliced(input, from, from + length) };
  const boxed = BOXED_CHECK.exec(input.text.slice(from + length))?.[0] ?? '';
  if (boxed) checkTyped(part, input, from + length + boxed.length - 2, report);
  return { part, next: from + length + boxed.length };
}

function nationalStep(input: Cleaned, start: number): Step {
  const identifier = input.text.slice(start, start + 2);
  if (!NATIONAL_IDENTIFIER.test(identifier)) return undefined;
  const { length } = upToNextStructure(input, start + 2);
  const structure = { number: identifier, identifier, length, title: 'national or local' };
  return { part: { structure, content: sliced(input, start + 2, start + 2 + length) }, next: start + 2 + length };
}

function reportLostPlace(input: Cleaned, start: number, report: Report): void {
  const rest = input.text.slice(start);
  if (/^(?:\w ?){13}\s*$/.test(rest)) {
    const message = 'A typed donation number needs the check character that is printed in a box after it.';
    report.fail({ code: 'length', message, expected: '14', found: '13' }, { input, start, field: 'checkCharacter' });
    return;
  }
  const found = rest.slice(0, 2);
  const shown = /^[!-~]+$/.test(found) ? `"${found}"` : quoted(found[0]);
  const message = `${shown} at character ${originOf(input, start) + 1} begins no ISBT 128 data structure.`;
  report.fail({ code: /^[=&],?\s*$/.test(rest) ? 'length' : 'character', message, found }, { input, start });
}

export function splitMessage(input: Cleaned, report: Report): Part[] {
  const { text } = input;
  const parts: Part[] = [];
  for (let start = 0; start < text.length;) {
    if (/\s/.test(text[start])) {
      start++;
      continue;
    }
    const structure = structureAt(text, start);
    const step = structure
      ? encodedStep(structure, input, start, report)
      : (nationalStep(input, start) ?? printedStep(input, start, report));
    if (!step) {
      reportLostPlace(input, start, report);
      break;
    }
    if (step.part) parts.push(step.part);
    start = step.next;
  }
  return parts;
}
