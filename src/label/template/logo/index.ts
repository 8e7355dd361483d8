// An SVG logo as filled shapes. What we would not draw as a browser does is refused, never left out.
import svgpath from 'svgpath';
import { stepsOf } from '../path-data.js';
import { boundsOf, flattened, mapped, type PathStep } from '../path.js';
import type { Logo, LogoShape } from '../picture.js';
import { documentOf, refuse, unsupported, type SvgNode } from './document.js';
import { strokeOf } from './stroke.js';
import { lengthOf, paintOf, pathDataOf } from './values.js';

const MAX_BYTES = 1e6;
const MAX_POINTS = 200_000;
/** `use` can multiply a few elements, or lead back to itself. */
const [MAX_VISITS, MAX_DEPTH] = [10_000, 100];
/** A drawing program may let a curve stray a little. */
const OVERHANG = 0.01;

const INHERITED = {
  ...{ fill: 'black', 'fill-rule': 'nonzero', 'fill-opacity': '1', color: 'black', visibility: 'visible' },
  ...{
    stroke: 'none',
    'stroke-width': '1',
    'stroke-opacity': '1',
    'stroke-dasharray': 'none',
    'paint-order': 'normal',
  },
  ...{ 'stroke-linecap': 'butt', 'stroke-linejoin': 'miter', 'stroke-miterlimit': '4' },
};
const EFFECTS = [
  ...['mask', 'filter', 'marker', 'marker-start', 'marker-mid', 'marker-end'],
  ...['vector-effect', 'mix-blend-mode', 'transform-origin'],
];
const UNDRAWN = /:|^(?:defs|title|desc|metadata|style|clipPath|mask|filter|marker|pattern|symbol|\w+Gradient)$/;
const TRANSFORMS = /^(?:(?:matrix|translate|scale|rotate|skew[XY])\s*\([-+\d.eE,\s]+\)[\s,]*)*$/;

type Place = (x: number, y: number) => number[];

interface Context {
  readonly style: typeof INHERITED;
  /** From an element's own units to those of the logo. */
  readonly place: Place;
  readonly depth: number;
}

/** @throws Error, whose message says what the file holds that cannot be drawn. */
export function logoOf(data: Uint8Array): Logo {
  if (data.length > MAX_BYTES) refuse(`more than ${MAX_BYTES / 1e6} MB`);
  const { root, byId } = documentOf(new TextDecoder().decode(data));
  const { viewBox, width: across, height: down } = root.attributes;
  const [x, y, width, height] = viewBox
    ?.trim()
    .split(/[\s,]+/)
    .map(Number) ?? [0, 0, lengthOf(across), lengthOf(down)];
  if (!(width > 0 && height > 0 && Number.isFinite(x + y + width + height)))
    refuse('no viewBox, and no width and height');
  const reader = new Reader(byId, { width, height });
  reader.draw({ ...root, name: 'g' }, { style: INHERITED, place: (px, py) => [px - x, py - y], depth: 0 });
  const { shapes } = reader;
  if (shapes.length === 0) refuse('nothing to draw');
  // It could cover a symbol.
  if (!isInside(shapes, { left: 0, top: 0, right: width, bottom: height })) {
    refuse('shapes outside its viewBox. Fit the page to the drawing');
  }
  return { data, width, height, shapes };
}

function isInside(shapes: readonly LogoShape[], box: ReturnType<typeof boundsOf>): boolean {
  const { left, top, right, bottom } = boundsOf(shapes.flatMap(({ path }) => flattened(path)));
  const [across, down] = [OVERHANG * (box.right - box.left), OVERHANG * (box.bottom - box.top)];
  return Math.max(box.left - left, right - box.right) <= across && Math.max(box.top - top, bottom - box.bottom) <= down;
}

function transformed(place: Place, transform = ''): Place {
  if (transform === '' || transform === 'none') return place;
  if (!TRANSFORMS.test(transform.trim())) unsupported(`the transform "${transform.slice(0, 60)}"`);
  const corners = stepsOf(svgpath('M0 0L1 0L0 1').transform(transform).toString());
  const [[x0, y0], [x1, y1], [x2, y2]] = corners.map(({ points }) => place(points[0], points[1]));
  return (x, y) => [x0 + x * (x1 - x0) + y * (x2 - x0), y0 + x * (y1 - y0) + y * (y2 - y0)];
}

function isOpaque(opacity = '1'): boolean {
  const share = lengthOf(opacity, 1);
  return share > 0 && (share >= 1 || unsupported('something partly transparent'));
}

class Reader {
  readonly shapes: LogoShape[] = [];
  #visits = 0;
  #points = 0;

  constructor(
    private readonly byId: ReadonlyMap<string, SvgNode>,
    private readonly view: { width: number; height: number },
  ) {}

  draw(node: SvgNode, outer: Context): void {
    const { name, attributes, children } = node;
    if (++this.#visits > MAX_VISITS || outer.depth > MAX_DEPTH) refuse('too many uses of its own parts');
    if (UNDRAWN.test(name) || attributes.display === 'none' || !isOpaque(attributes.opacity)) return;
    for (const effect of EFFECTS)
      if (!/^(?:none|normal)$/.test(attributes[effect] ?? 'none')) unsupported(`a ${effect}`);
    const style = { ...outer.style };
    for (const key of Object.keys(style) as (keyof typeof style)[]) {
      if (attributes[key] !== 'inherit') style[key] = attributes[key] ?? style[key];
    }
    const shift = name === 'use' ? ` translate(${lengthOf(attributes.x)} ${lengthOf(attributes.y)})` : '';
    const place = transformed(transformed(outer.place, attributes.transform), shift);
    const context = { style, place, depth: outer.depth + 1 };
    const first = this.shapes.length;
    if (name === 'use') {
      const target = this.#named(attributes.href ?? attributes['xlink:href']);
      this.draw(target.name === 'symbol' ? unsupported('a <symbol>') : target, context);
    } else if (name !== 'g') this.#paint(this.#stepsOf(node), context);
    for (const child of children) this.draw(child, context);
    this.#checkClip(attributes['clip-path'] ?? 'none', place, first);
  }

  #named(reference = ''): SvgNode {
    const [, id = ' '] = /^(?:url\(["']?)?#([^"')]+)/.exec(reference) ?? [];
    return this.byId.get(id) ?? refuse(`a reference to something outside it (${reference.slice(0, 60)})`);
  }

  #stepsOf(node: SvgNode): PathStep[] {
    const d = pathDataOf(node, this.view) ?? unsupported(`a <${node.name.slice(0, 60)}>`);
    const { err } = svgpath(d);
    if (err) refuse(`a <${node.name}> with bad path data (${err})`);
    // What follows a closed subpath starts a new one at the same point.
    let start: PathStep;
    return this.#counted(stepsOf(d)).flatMap((step, index, steps) => {
      if (step.command === 'M') start = step;
      return step.command !== 'M' && steps[index - 1].command === 'Z' ? [start, step] : step;
    });
  }

  #counted(path: PathStep[]): PathStep[] {
    this.#points += path.reduce((sum, { points }) => sum + (points.length > 2 ? 8 : 1), 0);
    return this.#points > MAX_POINTS ? refuse(`more than ${MAX_POINTS} points. Simplify it`) : path;
  }

  #paint(path: PathStep[], { style, place }: Context): void {
    if (style.visibility !== 'visible' || path.length < 2) return;
    const paints = (['fill', 'stroke'] as const).flatMap((kind): LogoShape | [] => {
      const color = paintOf(/^currentcolor$/i.test(style[kind]) ? style.color : style[kind]);
      if (!color || !isOpaque(style[`${kind}-opacity`])) return [];
      if (kind === 'fill') return { path: mapped(path, place), color, isEvenOdd: style['fill-rule'] === 'evenodd' };
      if (style['stroke-dasharray'] !== 'none') unsupported('a dashed line');
      const [width, miterLimit] = [lengthOf(style['stroke-width']), lengthOf(style['stroke-miterlimit'])];
      const pen = { width, miterLimit, cap: style['stroke-linecap'], join: style['stroke-linejoin'] };
      return width > 0 ? { path: mapped(this.#counted(strokeOf(path, pen)), place), color } : [];
    });
    const drawn = paints.filter((shape) => shape.path.length > 0);
    this.shapes.push(...(/^(?:markers )?stroke/.test(style['paint-order']) ? drawn.reverse() : drawn));
  }

  /** Drawing programs clip a logo to its own frame. Only such a clip, which cuts nothing, is taken. */
  #checkClip(reference: string, place: Place, first: number): void {
    if (reference === 'none') return;
    const { children, attributes } = this.#named(reference);
    if (children.length !== 1) unsupported('a clipping path');
    const own = transformed(transformed(place, attributes.transform), children[0].attributes.transform);
    const outline = flattened(mapped(this.#stepsOf(children[0]), own));
    const box = boundsOf(outline);
    const edges = (index: number): number[] => (index % 2 ? [box.top, box.bottom] : [box.left, box.right]);
    const isFrame = outline.flat().every((value, index) => edges(index).some((edge) => Math.abs(edge - value) < 1e-6));
    const corners = new Set(outline[0]?.flatMap((x, index, all) => (index % 2 ? [] : `${x} ${all[index + 1]}`)));
    if (!isFrame || corners.size < 4 || !isInside(this.shapes.slice(first), box)) unsupported('a clipping path');
  }
}
