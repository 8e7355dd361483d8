// What the file of an image element becomes.
import type { GreyImage } from '../../../symbologies/image/grey.js';
import type { Size } from '../units.js';
import type { Color } from './color.js';
import type { PathStep } from './path.js';

export interface Picture extends GreyImage {
  /** Red, green and blue for each pixel, if an element keeps its colours. */
  readonly rgb?: Uint8Array;
}

export interface LogoShape {
  readonly path: readonly PathStep[];
  readonly color: Color;
  readonly isEvenOdd?: boolean;
}

/** An SVG, as filled shapes in the units of its view box. */
export interface Logo extends Size {
  /** The file, for a register's hash of the template. */
  readonly data: Uint8Array;
  readonly shapes: readonly LogoShape[];
}
