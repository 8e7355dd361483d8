import { Perspective, type Corners, type Point } from '../../symbologies/image/geometry.js';
import type { Level } from '../../symbologies/image/level.js';

/** Points that share a disc of diameter 1 evenly: a sunflower's spiral, with the opposite of each point. */
const DISC = Array.from({ length: 8 }, (_, index) => {
  const [radius, angle] = [Math.sqrt((index + 0.5) / 8) / 2, index * 2.39996];
  return [1, -1].map((sign) => [sign * radius * Math.cos(angle), sign * radius * Math.sin(angle)]);
}).flat();

/** A symbol in an image, measured in modules from its top left corner. */
export class Surface {
  private readonly perspective: Perspective;

  constructor(
    readonly level: Level,
    readonly corners: Corners,
    readonly columns: number,
    readonly rows: number,
  ) {
    this.perspective = new Perspective(corners);
  }

  pointAt(column: number, row: number): Point {
    return this.perspective.at(column / this.columns, row / this.rows);
  }

  isInImage(column: number, row: number): boolean {
    const { x, y } = this.pointAt(column, row);
    return x >= 0 && y >= 0 && x <= this.level.width && y <= this.level.height;
  }

  /** From 0 to 1. With no calibration, a grey level is taken to be in proportion to reflectance. */
  reflectance(column: number, row: number): number {
    const { x, y } = this.pointAt(column, row);
    return this.level.sample(x, y) / 255;
  }

  /** As seen through a round aperture, whose diameter is in modules. */
  through(aperture: number, column: number, row: number): number {
    let sum = 0;
    for (const [across, down] of DISC) sum += this.reflectance(column + aperture * across, row + aperture * down);
    return sum / DISC.length;
  }
}
