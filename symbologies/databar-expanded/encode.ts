import { barsOf } from '../bwipp.js';
import type { SymbolContent } from '../content.js';
import type { Modules } from '../modules.js';

/** An element of predefined length (GS1 General Specifications, figure 7.8.5-2), or else one that runs to an FNC1. */
const ELEMENT = /00.{18}|0[1-3].{14}|04.{16}|1[1-9].{6}|20..|3[1-6].{8}|41.{14}|[^\x1d]+/g;

/** bwip-js wants brackets. Only the identifiers that the symbology compresses need them in the right place. */
export function encodeExpanded({ text }: SymbolContent): Modules {
  const bracketed = text.match(ELEMENT)!.map((element) => {
    const length = /^3[1-69]/.test(element) ? 4 : 2;
    const value = element.slice(length).replace(/[()^]/g, (mark) => `^0${mark.charCodeAt(0)}`);
    return `(${element.slice(0, length)})${value}`;
  });
  return barsOf('databarexpanded', bracketed.join(''), { parse: true, dontlint: true });
}
