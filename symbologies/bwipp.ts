// The one adapter round bwip-js. Only its modules are taken: its own drawing rounds sizes to pixels.
import { isAscii, type SymbolContent } from './content.js';
import type { Modules } from './modules.js';

type Raw = (options: object) => { pixs: number[]; pixx: number; pixy: number; sbs: number[] }[];

let loaded: Raw | undefined;

/** Not a fault: `withEncoders` answers it. Whatever catches an encoder's errors must let it through. */
export class EncoderNotLoaded extends Error {}

/**
 * Runs work that may encode symbols. Loading bwip-js takes as long as hundreds of labels that our own encoders can make,
 * so it is loaded only if the work asks for it, and the work is then run again.
 */
export async function withEncoders<Result>(work: () => Result): Promise<Result> {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof EncoderNotLoaded)) throw error;
    // The package's types describe its named export `raw`, which is the encoder of that name and not this function.
    loaded = (await import('bwip-js')).default.raw as unknown as Raw;
    return work();
  }
}

function raw(options: object): ReturnType<Raw> {
  if (!loaded) throw new EncoderNotLoaded('Encode inside withEncoders.');
  return loaded(options);
}

/** A symbol of square modules. `options` are those of the encoder that BWIPP calls `bcid`. */
export function matrixOf(bcid: string, content: SymbolContent, options: object = {}): Modules {
  const [{ pixs, pixx, pixy }] = raw({ bcid, ...escaped(content), ...options });
  // A stacked symbol gives each row once, though it is several modules high.
  const rowHeight = (pixx * pixy) / pixs.length;
  const dark = new Uint8Array(pixx * pixy);
  for (let row = 0; row < pixy; row++) {
    const start = Math.floor(row / rowHeight) * pixx;
    dark.set(pixs.slice(start, start + pixx), row * pixx);
  }
  return { columns: pixx, rows: pixy, dark };
}

/** A linear symbol, from its first bar to its last. */
export function barsOf(bcid: string, text: string, options: object = {}): Modules {
  const [{ sbs }] = raw({ bcid, text, ...options });
  const row = sbs.flatMap((width, index) => Array<number>(width).fill(1 - (index % 2)));
  const dark = Uint8Array.from(row.slice(row.indexOf(1), row.lastIndexOf(1) + 1));
  return { columns: dark.length, rows: 1, dark };
}

/** Without parsefnc a caret is plain data; with it, a caret starts an escape and is doubled to stay a caret. */
function escaped({ text, gs1, keepsGs }: SymbolContent): object {
  const doubled = text.replaceAll('^', '^^');
  if (gs1) return { text: `^FNC1${keepsGs ? doubled : doubled.replaceAll('\x1d', '^FNC1')}`, parsefnc: true };
  // bwip-js writes text as UTF-8, and ECI 26 tells the reader so.
  return isAscii(text) ? { text } : { text: `^ECI000026${doubled}`, parsefnc: true };
}
