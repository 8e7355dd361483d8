import { LabelError } from '../errors.js';

/** What one label may hold. Within these, every format fits a heap of 512 MB. */
const LIMITS = {
  characters: { most: 10_000, excess: "the label's text to over 10,000 characters" },
  imageDots: { most: 25e6, excess: "the label's images to over 25 million dots. Lower the dpi" },
  // SVG and PDF draw each run as a rectangle, and a shade of grey is nearly all runs of one dot.
  imageRuns: {
    most: 1e6,
    excess: "the label's images to over a million runs of dots. Use less grey, or lower the dpi",
  },
};

export class Budget {
  readonly #spent = { characters: 0, imageDots: 0, imageRuns: 0 };

  /** @throws LabelError */
  spend(kind: keyof typeof LIMITS, amount: number): void {
    if ((this.#spent[kind] += amount) > LIMITS[kind].most) throw new LabelError(`This brings ${LIMITS[kind].excess}.`);
  }
}
