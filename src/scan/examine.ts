import type { Corners } from '../../symbologies/image/geometry.js';
import type { SchemeId, Verdict } from '../identifiers/registry.js';
import type { Scheme } from '../scheme/scheme.js';
import { identify, verify, verifyDecoded, type VerdictOf, type VerifyOptions } from '../verify/detect.js';
import type { Sighting } from './sightings.js';
import type { Symbology } from './symbologies.js';

/**
 * How a picture is read, whether it comes from a file or a camera.
 * @example const options: ReadOptions = { symbologies: ['ocr-b'], effort: 'fast' };
 */
export interface ReadOptions<Own extends Scheme = never> extends VerifyOptions<Own> {
  /**
   * Default: `code128` and `datamatrix`. `all` is every barcode. `ocr-b` reads the machine readable zone of a passport,
   * card or visa.
   */
  readonly symbologies?: readonly (Symbology | 'all')[];
  /** `fast` suits video. Default: `thorough`. */
  readonly effort?: 'fast' | 'thorough';
}

/**
 * One symbol in an image or a document.
 * @example const accepted: Read[] = (await scan('label.png')).filter((read) => read.verdict?.valid);
 */
export interface Read<Own extends Scheme = never> {
  /** Exactly what is printed: no AIM prefix, and an inner FNC1 as U+001D. A zone's lines are joined by `\n`. */
  readonly text: string;
  readonly symbology: Symbology;
  readonly corners: Corners;
  /** `null` for text that no scheme recognises. A label printed with a wrong check comes back invalid. */
  readonly verdict: Verdict | VerdictOf<Own> | null;
  /** Where `verdict` is `null` and the text would be valid with its scheme named: those schemes. Several may fit by chance. */
  readonly validAs?: readonly SchemeId[];
  /**
   * Of an `ocr-b` read only: the indices in `text` of the characters that may be misread. No check digit covers a
   * name, so have a person compare these with the document even when the verdict is valid.
   */
  readonly uncertain?: readonly number[];
  /** From 1, in a PDF, or in a TIFF that has several. */
  readonly page?: number;
}

/** Verifies what was seen. The checks of an identifier have had no say in how it was read. */
export function readOf({ text, symbology, corners, aim, uncertain }: Sighting, options: VerifyOptions<Scheme>): Read {
  const judged = (uncertain ? verify(text, options) : verifyDecoded(text, aim, options)) as Verdict;
  const verdict = judged.scheme === null ? null : judged;
  if (uncertain) return { text, symbology, corners, verdict, uncertain };
  const validAs = verdict ? [] : identify(text, { ...options, schemes: undefined }).map(({ scheme }) => scheme);
  return { text, symbology, corners, verdict, ...(validAs.length > 0 && { validAs }) };
}
