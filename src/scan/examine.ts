import type { Corners } from '../../symbologies/image/geometry.js';
import type { SchemeId, Verdict } from '../identifiers/registry.js';
import { checkedChoice } from '../platform/options.js';
import { identify, namedSchemes, verify, verifyDecoded, type VerifyOptions } from '../verify/detect.js';
import { readBarcodes } from './barcodes.js';
import { openImage } from './open-image.js';
import { greyFromPixels, isPixels, type ImageSource } from './pixels.js';

const BARCODES = ['code128', 'datamatrix'] as const;
const SYMBOLOGIES = [...BARCODES, 'ocr-b'] as const;
const EFFORTS = ['fast', 'thorough'] as const;

/**
 * What `scan` can read.
 * @example const symbology: Symbology = 'ocr-b';
 */
export type Symbology = (typeof SYMBOLOGIES)[number];

/**
 * How a picture is read, whether it comes from a file or a camera.
 * @example const options: ReadOptions = { symbologies: ['ocr-b'], effort: 'fast' };
 */
export interface ReadOptions extends VerifyOptions {
  /** Default: `code128` and `datamatrix`. `ocr-b` reads the machine readable zone of a passport, card or visa. */
  readonly symbologies?: readonly Symbology[];
  /** `fast` suits video. Default: `thorough`. */
  readonly effort?: (typeof EFFORTS)[number];
}

/**
 * One symbol in an image or a document.
 * @example const accepted: Read[] = (await scan('label.png')).filter((read) => read.verdict?.valid);
 */
export interface Read {
  /** Exactly what is printed: no AIM prefix, and an inner FNC1 as U+001D. A zone's lines are joined by `\n`. */
  readonly text: string;
  readonly symbology: Symbology;
  readonly corners: Corners;
  /** `null` for text that no scheme recognises. A label printed with a wrong check comes back invalid. */
  readonly verdict: Verdict | null;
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

/** Reads one picture, and tells too where something looks like a symbol but was not read, as a live scanner must know. */
export async function examine(image: ImageSource, options: ReadOptions): Promise<{ reads: Read[]; unread: Corners[] }> {
  const effort = checkedChoice('effort', options.effort ?? 'thorough', EFFORTS);
  const symbologies = checkedSymbologies(options.symbologies ?? BARCODES);
  // An unknown scheme is the caller's mistake even when the image is empty.
  namedSchemes(options);
  const grey = isPixels(image) ? greyFromPixels(image) : await openImage(image);
  const reads: Read[] = [];
  const unread: Corners[] = [];
  const barcodes = symbologies.filter((symbology) => symbology !== 'ocr-b');
  if (barcodes.length > 0) {
    const findings = await readBarcodes(grey, { symbologies: barcodes, effort });
    for (const { text, symbology, corners, aim } of findings.symbols) {
      const verdict = recognised(verifyDecoded(text, aim, options));
      const validAs = verdict ? [] : identify(text, { ...options, schemes: undefined }).map(({ scheme }) => scheme);
      reads.push({ text, symbology, corners, verdict, ...(validAs.length > 0 && { validAs }) });
    }
    unread.push(...findings.unread);
  }
  if (symbologies.includes('ocr-b')) {
    const findings = await (await import('./mrz.js')).readZones(grey, effort);
    for (const { text, corners, uncertain } of findings.readings) {
      reads.push({ text, symbology: 'ocr-b', corners, verdict: recognised(verify(text, options)), uncertain });
    }
    unread.push(...findings.unread);
  }
  return { reads, unread };
}

function checkedSymbologies(symbologies: readonly Symbology[]): Symbology[] {
  if (!Array.isArray(symbologies) || symbologies.length === 0) {
    throw new RangeError(`symbologies must be a list of one or more of ${SYMBOLOGIES.join(', ')}.`);
  }
  return symbologies.map((symbology) => checkedChoice('symbology', symbology, SYMBOLOGIES));
}

function recognised(verdict: Verdict): Verdict | null {
  return verdict.scheme === null ? null : verdict;
}
