import type { Read } from '../scan/examine.js';
import type { Scheme } from '../scheme/scheme.js';
import { maskedFor } from '../verify/mask.js';

/**
 * The text of a read as it may be shown or logged: all of it, but for the middle digits of a card number.
 * @example const onRead = ({ detail }: CustomEvent<LiveRead>) => console.log(maskedText(detail));
 */
export function maskedText({ text, verdict }: Pick<Read<Scheme>, 'text' | 'verdict'>): string {
  return maskedFor(verdict, text);
}
