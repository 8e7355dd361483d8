import type { GreyImage } from './grey.js';

/** The image at 1/`scale` of its size. */
export class Level implements GreyImage {
  private readonly shrink: number;

  constructor(
    readonly data: Uint8Array,
    readonly width: number,
    readonly height: number,
    readonly scale: number,
  ) {
    this.shrink = 1 / scale;
  }

  /** The grey level at a place given in the pixels of the full image. The border stretches outwards without end. */
  sample(fullX: number, fullY: number): number {
    const { data, width, height } = this;
    let x = fullX * this.shrink - 0.5;
    let y = fullY * this.shrink - 0.5;
    // Written so that NaN, from a degenerate outline, lands on the border too.
    x = x > 0 ? (x < width - 1.001 ? x : width - 1.001) : 0;
    y = y > 0 ? (y < height - 1.001 ? y : height - 1.001) : 0;
    const column = x | 0;
    const row = y | 0;
    const index = row * width + column;
    const across = x - column;
    const upper = data[index] + (data[index + 1] - data[index]) * across;
    const lower = data[index + width] + (data[index + width + 1] - data[index + width]) * across;
    return upper + (lower - upper) * (y - row);
  }
}
