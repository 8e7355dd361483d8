// The one adapter round bwip-js. Only its modules are taken: its own drawing rounds sizes to pixels.
import { isAscii, type SymbolContent } from './content.js';
import type { Modules } from './modules.js';

type Raw = (options: object) => { pixs: number[]; pixx: number; pixy: number }[];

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

/** The smallest square Data Matrix, by whichever encodations are shortest. */
export function compactDataMatrix(content: SymbolContent): Modules {
  const [{ pixs, pixx, pixy }] = raw({ bcid: 'datamatrix', ...escaped(content) });
  return { columns: pixx, rows: pixy, dark: Uint8Array.from(pixs) };
}

/** Without parsefnc a caret is plain data; with it, a caret starts an escape and is doubled to stay a caret. */
function escaped({ text, gs1 }: SymbolContent): object {
  const doubled = text.replaceAll('^', '^^');
  if (gs1) return { text: `^FNC1${doubled.replaceAll('\x1d', '^FNC1')}`, parsefnc: true };
  // bwip-js writes text as UTF-8, and ECI 26 tells the reader so.
  return isAscii(text) ? { text } : { text: `^ECI000026${doubled}`, parsefnc: true };
}
