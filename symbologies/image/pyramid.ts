import { bytesAt, inWorkspace, kernels, scoped, takeBytes } from '../kernels/workspace.js';
import type { Picture } from './grey.js';
import { Level } from './level.js';

/** Enough for nearly every search. Most of it is for the gradients of the largest level. */
const ROOM = { always: 12e6, perPixel: 2, perSearchedPixel: 9 };
/** A level that is any larger is only sampled, not searched. This admits an A4 page at 600 dpi. */
export const MOST_SEARCHED_PIXELS = 36e6;
/** RGBA goes to the kernel in pieces that stay in the cache. */
const PIECE = 8192;

/** An image and its halvings. A coarser level has less noise, and shows a large symbol at a size that is cheap to find. */
export class Pyramid {
  readonly levels: Level[] = [];
  readonly width: number;
  readonly height: number;

  private constructor({ data, width, height }: Picture) {
    this.width = width;
    this.height = height;
    const grey = takeBytes(width * height);
    if (data.length === grey.length) grey.set(data);
    else scoped(() => convert(data, grey));
    const coarsest = kernels.buildPyramid(grey.byteOffset, width, height);
    for (let scale = 1; scale <= coarsest; scale *= 2) {
      const [columns, rows] = [Math.floor(width / scale), Math.floor(height / scale)];
      this.levels.push(new Level(bytesAt(kernels.pixelsAt(scale), columns * rows), columns, rows, scale));
    }
  }

  /** The pyramid lies in the workspace, and lasts as long as `work`. */
  static of<Result>(picture: Picture, work: (pyramid: Pyramid) => Result | Promise<Result>): Promise<Result> {
    const pixels = (picture.width + 24) * (picture.height + 24);
    const bytes = ROOM.always + ROOM.perPixel * pixels + ROOM.perSearchedPixel * Math.min(pixels, MOST_SEARCHED_PIXELS);
    return inWorkspace(bytes, () => work(new Pyramid(picture)));
  }

  /** The coarsest level whose pixels are no larger than `pixels` of the full image. */
  levelFor(pixels: number): Level {
    return this.levels[pixels >= 2 ? Math.min(this.levels.length - 1, Math.floor(Math.log2(pixels))) : 0];
  }
}

function convert(rgba: Picture['data'], grey: Uint8Array): void {
  const piece = takeBytes(4 * PIECE);
  for (let first = 0; first < grey.length; first += PIECE) {
    const count = Math.min(PIECE, grey.length - first);
    piece.set(rgba.subarray(4 * first, 4 * (first + count)));
    kernels.greyFromRgba(piece.byteOffset, grey.byteOffset + first, count);
  }
}
