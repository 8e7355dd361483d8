// The name field: surname, `<<`, given names (ICAO Doc 9303, part 3, section 4, and the truncation rules of parts 4-7).
import type { Charset } from '../../scheme/report.js';
import { withoutEndFillers } from './layouts.js';

export const LETTERS: Charset = { foreign: /[^A-Z<]/gu, description: 'A-Z and <' };

export function spaced(part: string): string {
  return part.includes('<') ? part.replace(/<+/g, ' ').trim() : part;
}

export function joinName(surname: readonly string[], givenNames: readonly string[]): string {
  return surname.join('<') + (givenNames.length > 0 ? `<<${givenNames.join('<')}` : '');
}

export function splitName(field: string): { surname: string; givenNames: string } {
  const name = withoutEndFillers(field);
  const divide = name.indexOf('<<');
  if (divide < 0) return { surname: spaced(name), givenNames: '' };
  return { surname: spaced(name.slice(0, divide)), givenNames: spaced(name.slice(divide + 2)) };
}

/**
 * Shortens a name that is longer than `width`. The issuer may choose which letters go; we cut from the end, and keep
 * as much of the surname as leaves room for one letter of the given names. The result fills the field and ends in a
 * letter. `undefined` when nothing but initials is left and they cannot be made to.
 */
export function truncateName(
  surname: readonly string[],
  givenNames: readonly string[],
  width: number,
): string | undefined {
  const roomForGivenInitial = givenNames.length > 0 ? 3 : 0;
  const surnameWidth = Math.min(surname.join('<').length, width - roomForGivenInitial);
  const kept = cutToLetter(surname.join('<'), surnameWidth);
  if (kept === undefined || givenNames.length === 0) return kept;
  return cutToLetter(joinName([kept], givenNames), width);
}

/** Where the cut would leave a filler last, an earlier component gives up a letter to let the next initial in. */
function cutToLetter(name: string, width: number): string | undefined {
  const cut = name.slice(0, width);
  if (!cut.endsWith('<')) return cut;
  for (let index = width - 2; index > 0; index--) {
    if (cut[index] !== '<' && cut[index - 1] !== '<') return cut.slice(0, index) + cut.slice(index + 1) + name[width];
  }
  return undefined;
}
