// Lines, boxes and paths, all as filled shapes, so that no writer needs to know how to stroke.
import type { ShapeItem } from '../drawing.js';
import { flattened, mapped, polygon, type PathStep } from '../../template/path.js';
import { stepsOf } from '../../template/path-data.js';
import type { BoxElement, LineElement, PathElement } from '../../template/schema.js';
import { dotSize, snapToDot, type Box } from '../../units.js';
import { aligned, pointIn, uprightSize, type Area } from './area.js';

type Pen = Pick<LineElement, 'lineWidth' | 'color'>;

const JOIN_SIDES = 12;
/** How far a Bézier control point lies along the tangent of a quarter circle. */
const KAPPA = 0.5523;

const inDots = (lineWidth: number, dpi: number): number => Math.max(dotSize(dpi), snapToDot(lineWidth, dpi));

function snapped({ x, y, width, height }: Box, dpi: number): Box {
  const [left, top] = [snapToDot(x, dpi), snapToDot(y, dpi)];
  return { x: left, y: top, width: snapToDot(x + width, dpi) - left, height: snapToDot(y + height, dpi) - top };
}

export function placeLine({ lineWidth, color }: Pen, area: Area, dpi: number): ShapeItem {
  const thickness = inDots(lineWidth, dpi);
  const { x, y, width, height } = area;
  if (width > 0 && height > 0) {
    const size = uprightSize(area);
    const ends = [...pointIn(area, 0, 0), ...pointIn(area, size.width, size.height)];
    return { kind: 'shape', color, path: stroked([ends], thickness) };
  }
  const box =
    height === 0
      ? { x, y: y - thickness / 2, width, height: thickness }
      : { x: x - thickness / 2, y, width: thickness, height };
  return { kind: 'shape', color, path: roundedBox(snapped(box, dpi), 0, false) };
}

/** The outline lies inside the area. */
export function placeBox(
  { fill, lineWidth, radius, color }: Pen & Pick<BoxElement, 'fill' | 'radius'>,
  area: Area,
  dpi: number,
): ShapeItem {
  const outer = snapped(area, dpi);
  const line = inDots(lineWidth, dpi);
  const inner = {
    x: outer.x + line,
    y: outer.y + line,
    width: outer.width - 2 * line,
    height: outer.height - 2 * line,
  };
  const hole = fill || inner.width <= 0 || inner.height <= 0 ? [] : roundedBox(inner, radius - line, true);
  return { kind: 'shape', color, role: fill ? 'solid' : 'line', path: [...roundedBox(outer, radius, false), ...hole] };
}

/** Drawn backwards, it cuts a hole under the non-zero rule. */
function roundedBox({ x, y, width, height }: Box, radius: number, isBackwards: boolean): PathStep[] {
  const [left, right] = isBackwards ? [x + width, x] : [x, x + width];
  const corners = [
    [left, y],
    [right, y],
    [right, y + height],
    [left, y + height],
  ];
  if (radius <= 0) return polygon(corners.flat());
  const reach = Math.min(radius, width / 2, height / 2);
  const steps = corners.flatMap((corner, index): PathStep[] => {
    const towards = (other: number[], distance: number): number[] =>
      corner.map((value, axis) => value + Math.sign(other[axis] - value) * distance);
    const [before, after] = [corners[(index + 3) % 4], corners[(index + 1) % 4]];
    const handle = reach * (1 - KAPPA);
    return [
      { command: index === 0 ? 'M' : 'L', points: towards(before, reach) },
      { command: 'C', points: [...towards(before, handle), ...towards(after, handle), ...towards(after, reach)] },
    ];
  });
  return [...steps, { command: 'Z', points: [] }];
}

/** Scales the view box into the area, keeping its proportions. */
export function placePath(element: PathElement, area: Area, dpi: number): ShapeItem {
  const { d, viewBox, fill, lineWidth, color } = element;
  const room = uprightSize(area);
  const scale = Math.min(room.width / viewBox.width, room.height / viewBox.height);
  const origin = aligned({ width: viewBox.width * scale, height: viewBox.height * scale }, room, element);
  const path = mapped(stepsOf(d), (x, y) => pointIn(area, origin.x + x * scale, origin.y + y * scale));
  if (fill) return { kind: 'shape', color, role: 'solid', path };
  return { kind: 'shape', color, path: stroked(flattened(path), Math.max(lineWidth, dotSize(dpi))) };
}

/** A bar along each segment and a disc at each point, all wound the same way so that they unite. */
function stroked(polylines: readonly number[][], thickness: number): PathStep[] {
  const radius = thickness / 2;
  const steps: PathStep[] = [];
  for (const points of polylines) {
    for (let index = 0; index < points.length; index += 2) {
      const [x0, y0, x1 = x0, y1 = y0] = points.slice(index, index + 4);
      const disc = Array.from({ length: JOIN_SIDES }, (_, side) => (2 * Math.PI * side) / JOIN_SIDES);
      steps.push(...polygon(disc.flatMap((angle) => [x0 + radius * Math.cos(angle), y0 + radius * Math.sin(angle)])));
      const length = Math.hypot(x1 - x0, y1 - y0);
      if (length === 0) continue;
      const [dx, dy] = [(radius * (y1 - y0)) / length, (radius * (x0 - x1)) / length];
      steps.push(...polygon([x0 + dx, y0 + dy, x1 + dx, y1 + dy, x1 - dx, y1 - dy, x0 - dx, y0 - dy]));
    }
  }
  return steps;
}
