import type { Pyramid } from '../image/pyramid.js';
import { takeFloats } from '../kernels/workspace.js';
import { PATCH_SIZE, samplePatch, type Cell, type Pose } from './cell.js';
import { NOTHING, type Network, type Sighting } from './network.js';

/** What the network made of a cell. */
export interface Glimpse extends Sighting {
  readonly cell: Cell;
  /** The probability that the cell holds a character. */
  readonly presence: number;
}

/** Shows the cells of one image to the network, and counts them, since they are what a search costs. */
export class Eye {
  looks = 0;
  private readonly patch = takeFloats(PATCH_SIZE);
  private readonly sightingOf: (patch: Float32Array) => Sighting;

  constructor(
    readonly pyramid: Pyramid,
    network: Network,
  ) {
    this.sightingOf = network.load();
  }

  look(cell: Cell): Glimpse {
    this.looks++;
    samplePatch(this.pyramid, cell, this.patch);
    const { scores, pose } = this.sightingOf(this.patch);
    return { cell, scores, pose, presence: this.sees(cell) ? 1 - Math.exp(scores[NOTHING]) : 0 };
  }

  sees({ origin: { x, y } }: Cell): boolean {
    return x > 0 && y > 0 && x < this.pyramid.width && y < this.pyramid.height;
  }
}

/** Whether it is plainly one character, and not the edge of a card that is a little like several. */
export function isClear({ presence, scores }: Glimpse): boolean {
  return presence > 0.9 && Math.max(...scores) > Math.log(0.9);
}

export function meanPresence(glimpses: readonly Glimpse[]): number {
  return glimpses.reduce((sum, { presence }) => sum + presence, 0) / glimpses.length;
}

export function meanPose(glimpses: readonly Glimpse[]): Pose {
  const total = meanPresence(glimpses) * glimpses.length + 1e-6;
  const mean = (part: keyof Pose): number =>
    glimpses.reduce((sum, { pose, presence }) => sum + presence * pose[part], 0) / total;
  return { across: mean('across'), down: mean('down'), height: mean('height'), slant: mean('slant') };
}
