// Paths of lines and curves, as templates, fonts and writers share them.

/** A step of a path; `points` is x, y, x, y, ... in millimetres. */
export interface PathStep {
  readonly command: 'M' | 'L' | 'Q' | 'C' | 'Z';
  readonly points: readonly number[];
}

const SEGMENTS_PER_CURVE = 8;

export function polygon(points: readonly number[]): PathStep[] {
  const steps: PathStep[] = [];
  for (let index = 0; index < points.length; index += 2) {
    steps.push({ command: index === 0 ? 'M' : 'L', points: points.slice(index, index + 2) });
  }
  return [...steps, { command: 'Z', points: [] }];
}

export function mapped(path: readonly PathStep[], place: (x: number, y: number) => readonly number[]): PathStep[] {
  return path.map(({ command, points }) => ({
    command,
    points: points.flatMap((x, index) => (index % 2 ? [] : place(x, points[index + 1]))),
  }));
}

export function boundsOf(polylines: readonly (readonly number[])[]): {
  left: number;
  top: number;
  right: number;
  bottom: number;
} {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const points of polylines) {
    for (let index = 0; index < points.length; index += 2) {
      [left, right] = [Math.min(left, points[index]), Math.max(right, points[index])];
      [top, bottom] = [Math.min(top, points[index + 1]), Math.max(bottom, points[index + 1])];
    }
  }
  return { left, top, right, bottom };
}

/** Each subpath as x, y, x, y, ... with its curves cut into straight pieces. */
export function flattened(path: readonly PathStep[], pieces = SEGMENTS_PER_CURVE): number[][] {
  const polylines: number[][] = [];
  let current: number[] = [];
  for (const { command, points } of path) {
    if (command === 'M') polylines.push((current = [...points]));
    else if (command === 'L') current.push(...points);
    else if (command === 'Z') current.push(current[0], current[1]);
    else {
      const controls = [...current.slice(-2), ...points];
      for (let step = 1; step <= pieces; step++) addPoint(current, controls, step / pieces);
    }
  }
  return polylines;
}

/** Adds the point at `t` on a quadratic or cubic Bézier curve. */
function addPoint(polyline: number[], controls: readonly number[], t: number): void {
  const s = 1 - t;
  for (let axis = 0; axis < 2; axis++) {
    const [a, b, c] = [controls[axis], controls[2 + axis], controls[4 + axis]];
    if (controls.length === 6) polyline.push(s * s * a + 2 * s * t * b + t * t * c);
    else polyline.push(s * s * s * a + 3 * s * t * (s * b + t * c) + t * t * t * controls[6 + axis]);
  }
}
