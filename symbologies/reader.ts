import type { Corners, Point } from './image/geometry.js';
import type { GreyImage } from './image/grey.js';

/** What a symbol holds. */
export interface Message {
  readonly text: string;
  /** The AIM symbology identifier (ISO/IEC 15424), which tells whether FNC1 came first. */
  readonly aim: string;
}

/** A symbol as a reader finds it. Readers know nothing of identifiers. */
export interface SymbolRead<Id extends string = string> extends Message {
  readonly symbology: Id;
  readonly corners: Corners;
}

export interface Findings<Id extends string = string> {
  readonly symbols: SymbolRead<Id>[];
  /** Where something looks like a symbol but could not be read. */
  readonly unread: Corners[];
}

export interface ReaderOptions<Id extends string = string> {
  readonly symbologies: readonly Id[];
  readonly effort: 'fast' | 'thorough';
}

/** A part of the picture, redrawn. */
export interface View {
  readonly image: GreyImage;
  /** Where a point of it lies in the picture. */
  placeOf(point: Point): Point;
}

/** Shows a view to the second reader. The corners that come back are in the picture. */
export type Asker = (view: View) => Promise<SymbolRead[]>;

/** A reader of the usual kind, which thresholds first. It sees some symbols that our locator does not. */
export type SecondReader<Id extends string = string> = (
  image: GreyImage,
  options: ReaderOptions<Id>,
) => Promise<SymbolRead<Id>[]>;
