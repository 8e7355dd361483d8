// The shape that every symbology's folder has. table.ts lists them.
import type { SymbolContent } from './content.js';
import type { Found } from './found.js';
import type { Corners } from './image/geometry.js';
import type { Pyramid } from './image/pyramid.js';
import type { Level } from './image/level.js';
import type { Modules } from './modules.js';
import type { Asker, SymbolRead } from './reader.js';

/** The search for one symbology in one image. pipeline.ts calls its steps in this order, and it adds to `Found`. */
export interface Search {
  /** For each level, from the smallest, once its tiles are measured. At the fast effort the largest may be too costly for some. */
  tryQuickly(level: Level, isCostly: boolean): void;
  /** The last step of the fast effort. */
  finishQuickly?(): void;
  tryBeforeSecondReader?(): void;
  /** What it has located and is still unread, which is worth the second reader's time. */
  leads(): Corners[];
  /** Takes a read of the second reader, or refuses it. */
  confirm?(symbol: SymbolRead): void;
  /** In place of that, for a search that only locates: takes all the reads at once, and may ask for more. */
  review?(symbols: readonly SymbolRead[], ask: Asker): Promise<void>;
  tryAfterSecondReader?(): void;
  unread(): Corners[];
}

/** Choices that only some symbologies offer. */
export interface SymbolSettings {
  /** QR Code: the share of it that may be lost, 7, 15, 25 or 30%. Default: the highest that fits the size for `M`. */
  readonly errorLevel?: 'L' | 'M' | 'Q' | 'H';
  /** Data Matrix. `dmre` allows the longer rectangles of ISO/IEC 21471 too, which older readers do not know. Default: `square`. */
  readonly shape?: 'square' | 'rectangle' | 'dmre';
  /** Code 39, Codabar and ITF: a wide bar's width in narrow ones, from 2 to 3. Default: 3. */
  readonly ratio?: number;
}

/** What a linear symbol's standard draws round its bars. Lengths are in modules, and columns count from the first bar. */
export interface Trim {
  /** The columns, from and up to, whose bars reach further down. */
  readonly guards?: readonly (readonly [number, number])[];
  /** The characters under the bars, each with the column of its middle. */
  readonly digits?: readonly { readonly text: string; readonly column: number; readonly isSmall?: boolean }[];
  /** The thickness of a bar above the symbol and one below, which keep a slanted scan from reading a part of it. */
  readonly bearer?: number;
}

export interface Symbology {
  readonly title: string;
  readonly isLinear: boolean;
  /** Rows of bars: it is printed as a matrix is, but is long and low. */
  readonly isStacked?: boolean;
  /** The modules that a label leaves clear on each side, and the fewest that the standard allows. */
  readonly quietZone: { readonly printed: number; readonly least: number; readonly leastOnLeft?: number };
  /** In modules, if its standard gives the bars a height. */
  readonly barHeight?: number;
  readonly settings?: readonly (keyof SymbolSettings)[];
  trimOf?(content: SymbolContent): Trim;
  /** In millimetres: the default, the narrowest that a template gets without asking, and the narrowest that a proof passes. */
  readonly moduleWidth: { readonly usual: number; readonly narrowest: number; readonly least: number };
  /** Its code character in a symbology identifier (ISO/IEC 15424). */
  readonly aimCode: string;
  /** Its error correction is so strong that one frame of video is enough to trust a read. */
  readonly vouchesForItself: boolean;
  /** Whether `scan` looks for it unasked. */
  readonly isReadByDefault: boolean;
  /** Its name in zxing-wasm, the second reader. */
  readonly zxingFormat: string;
  /** The content as it holds it and a reader gives it back, where that differs: an EAN has a GTIN's digits alone. */
  adapted?(content: SymbolContent): SymbolContent;
  /** Why it cannot hold the content, as a sentence, if it cannot. */
  refusalOf(content: SymbolContent): string | undefined;
  /** Call it inside `withEncoders`. It throws for content that is too long. */
  encode(content: SymbolContent, settings?: SymbolSettings): Modules;
  /** The text of bytes whose character set the symbol does not name. */
  textOf(bytes: number[]): string;
  /** Our own reader, loaded when it is first needed so that printing does not pay for it. Some have none.
   * Rows that give the same class share one search. */
  loadSearch?(): Promise<new (pyramid: Pyramid, found: Found, wanted: readonly string[]) => Search>;
}
