// The shape that every symbology's folder has. table.ts lists them.
import type { SymbolContent } from './content.js';
import type { Found } from './found.js';
import type { Corners } from './image/geometry.js';
import type { Pyramid } from './image/pyramid.js';
import type { Tiles } from './locate/tiles.js';
import type { Modules } from './modules.js';
import type { SymbolRead } from './reader.js';

/** The search for one symbology in one image. pipeline.ts calls its steps in this order, and it adds to `Found`. */
export interface Search {
  /** For each level of the pyramid, from the smallest. At the fast effort the largest may be too costly for some. */
  tryQuickly(tiles: Tiles, isCostly: boolean): void;
  /** The last step of the fast effort. */
  finishQuickly?(): void;
  tryBeforeSecondReader?(): void;
  /** Whether anything that it has located is still unread, which is worth the second reader's time. */
  hasLeads(): boolean;
  /** Takes a read of the second reader, or refuses it. */
  confirm(symbol: SymbolRead): void;
  tryAfterSecondReader?(): void;
  unread(): Corners[];
}

export interface Symbology {
  readonly title: string;
  readonly isLinear: boolean;
  /** The modules that a label leaves clear on each side, and the fewest that the standard allows. */
  readonly quietZone: { readonly printed: number; readonly least: number };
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
  encode(content: SymbolContent): Modules;
  /** The text of bytes whose character set the symbol does not name. */
  textOf(bytes: number[]): string;
  /** Our own reader, loaded when it is first needed so that printing does not pay for it. Some have none. */
  loadSearch?(): Promise<new (pyramid: Pyramid, found: Found) => Search>;
}
