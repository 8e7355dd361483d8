import { floatsAt, kernels, scoped, takeFloats } from '../kernels/workspace.js';

/** A step from light to dark or back. */
export interface Edge {
  readonly position: number;
  /** The change in grey level: below 0 where it gets darker. */
  readonly rise: number;
}

/** Grey levels along a line. Position n is the middle of sample n. */
export class Profile {
  /** Running sums of how far the values are above their mean, so that the mean over any stretch costs the same. */
  readonly sums: Float32Array;
  private readonly level: number;

  /** @param values lie in the workspace. */
  constructor(readonly values: Float32Array) {
    this.sums = takeFloats(values.length + 1);
    this.level = kernels.accumulate(values.byteOffset, values.length, this.sums.byteOffset);
  }

  get length(): number {
    return this.values.length;
  }

  reversed(): Profile {
    const values = takeFloats(this.length);
    kernels.reverse(this.values.byteOffset, this.length, values.byteOffset);
    return new Profile(values);
  }

  /** The sum of all that lies before `position`. The first and last samples stretch outwards. */
  sumTo(position: number): number {
    const place = position + 0.5;
    const last = this.values.length - 1;
    const index = place > 0 ? (place < last ? place | 0 : last) : 0;
    return this.sums[index] + this.level * index + this.values[index] * (place - index);
  }

  mean(from: number, to: number): number {
    return (this.sumTo(to) - this.sumTo(from)) / (to - from);
  }

  /** The swings between extremes that stand out from the noise, each placed where it is steepest. */
  edges(): Edge[] {
    return scoped(() => {
      const list = this.edgeList();
      const edges: Edge[] = [];
      for (let at = 0; at < list.length; at += 2) edges.push({ position: list[at], rise: list[at + 1] });
      return edges;
    });
  }

  /** The same in the workspace, as positions and rises by turns. */
  edgeList(): Float32Array {
    const address = kernels.take(8 * this.length);
    return floatsAt(address, 2 * kernels.findEdges(this.values.byteOffset, this.length, address));
  }
}
