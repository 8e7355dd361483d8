/**
 * A place in an image, in pixels from its top left corner.
 * @example const [topLeft]: readonly Point[] = (await scan('label.png'))[0].corners;
 */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/**
 * The top left, top right, bottom right and bottom left corners of a symbol, as the symbol itself is oriented.
 * @example const pointsOf = (corners: Corners) => corners.map(({ x, y }) => `${x},${y}`).join(' ');
 */
export type Corners = readonly [Point, Point, Point, Point];

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

export function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}

export function centreOf([a, b, c, d]: Corners): Point {
  return { x: (a.x + b.x + c.x + d.x) / 4, y: (a.y + b.y + c.y + d.y) / 4 };
}

/** As x and y by turns. */
export function putCorners(corners: Corners, target: Float64Array): void {
  for (let index = 0; index < 4; index++) {
    target[2 * index] = corners[index].x;
    target[2 * index + 1] = corners[index].y;
  }
}

/** For a convex outline, in either direction of travel. */
export function contains(corners: Corners, { x, y }: Point): boolean {
  let leftTurns = 0;
  for (let index = 0; index < 4; index++) {
    const from = corners[index];
    const to = corners[(index + 1) & 3];
    if ((to.x - from.x) * (y - from.y) > (to.y - from.y) * (x - from.x)) leftTurns++;
  }
  return leftTurns === 4 || (leftTurns === 0 && distance(corners[0], corners[2]) > 0);
}

/** Whether two outlines are of one thing: the centre of either lies in the other. */
export function coincide(a: Corners, b: Corners): boolean {
  return contains(a, centreOf(b)) || contains(b, centreOf(a));
}

/** The perspective that takes the unit square to four corners; u runs from the first to the second, v to the fourth. */
export class Perspective {
  private readonly xu: number;
  private readonly xv: number;
  private readonly x0: number;
  private readonly yu: number;
  private readonly yv: number;
  private readonly y0: number;
  private readonly wu: number;
  private readonly wv: number;

  constructor([a, b, c, d]: Corners) {
    const skewX = a.x - b.x + c.x - d.x;
    const skewY = a.y - b.y + c.y - d.y;
    const determinant = (b.x - c.x) * (d.y - c.y) - (d.x - c.x) * (b.y - c.y);
    this.wu = (skewX * (d.y - c.y) - (d.x - c.x) * skewY) / determinant;
    this.wv = ((b.x - c.x) * skewY - skewX * (b.y - c.y)) / determinant;
    this.xu = b.x - a.x + this.wu * b.x;
    this.xv = d.x - a.x + this.wv * d.x;
    this.x0 = a.x;
    this.yu = b.y - a.y + this.wu * b.y;
    this.yv = d.y - a.y + this.wv * d.y;
    this.y0 = a.y;
  }

  at(u: number, v: number): Point {
    const scale = 1 / (this.wu * u + this.wv * v + 1);
    return { x: (this.xu * u + this.xv * v + this.x0) * scale, y: (this.yu * u + this.yv * v + this.y0) * scale };
  }
}
