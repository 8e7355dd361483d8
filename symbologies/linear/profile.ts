/** A step from light to dark or back. */
export interface Edge {
  readonly position: number;
  /** The change in grey level: below 0 where it gets darker. */
  readonly rise: number;
}

/** Grey levels along a line. Position n is the middle of sample n. */
export class Profile {
  /** Running sums, so that the mean over any stretch costs the same. */
  private readonly sums: Float64Array;

  constructor(readonly values: Float32Array) {
    this.sums = new Float64Array(values.length + 1);
    for (let index = 0; index < values.length; index++) this.sums[index + 1] = this.sums[index] + values[index];
  }

  get length(): number {
    return this.values.length;
  }

  reversed(): Profile {
    return new Profile(this.values.toReversed());
  }

  /** The sum of all that lies before `position`. The first and last samples stretch outwards. */
  sumTo(position: number): number {
    const place = position + 0.5;
    const last = this.values.length - 1;
    const index = place > 0 ? (place < last ? place | 0 : last) : 0;
    return this.sums[index] + this.values[index] * (place - index);
  }

  mean(from: number, to: number): number {
    return (this.sumTo(to) - this.sumTo(from)) / (to - from);
  }

  /** The swings between extremes that stand out from the noise, each placed where it is steepest. */
  edges(): Edge[] {
    const { values } = this;
    if (values.length < 8) return [];
    const levels = this.thinned().sort();
    const threshold = Math.max(4, 0.07 * (levels[levels.length - 3] - levels[2]));
    const edges: Edge[] = [];
    let from = 0;
    let extreme = 0;
    let direction = 0;
    for (let index = 1; index < values.length; index++) {
      const change = values[index] - values[extreme];
      if (direction === 0) {
        if (Math.abs(change) <= threshold) continue;
        direction = Math.sign(change);
        extreme = index;
      } else if (change * direction > 0) extreme = index;
      else if (-change * direction > threshold) {
        edges.push(this.edgeBetween(from, extreme));
        from = extreme;
        extreme = index;
        direction = -direction;
      }
    }
    if (direction !== 0) edges.push(this.edgeBetween(from, extreme));
    return edges;
  }

  private thinned(): Float32Array {
    const thinned = new Float32Array(Math.min(48, this.length));
    for (let index = 0; index < thinned.length; index++)
      thinned[index] = this.values[Math.floor((index * this.length) / thinned.length)];
    return thinned;
  }

  /** The centre of the steep part, which a slow drift of the light before or after it does not move. */
  private edgeBetween(from: number, to: number): Edge {
    const { values } = this;
    const rise = values[to] - values[from];
    const sign = Math.sign(rise);
    let weights = 0;
    let moment = 0;
    for (let index = from; index < to; index++) {
      const slope = Math.max(0, (values[index + 1] - values[index]) * sign);
      const weight = slope * slope * slope;
      weights += weight;
      moment += weight * (index + 0.5);
    }
    return { position: moment / weights, rise };
  }
}
