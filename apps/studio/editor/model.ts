// The template as it was written, and changes to it. Only what is changed is touched, so nothing of a file is lost.
import { computed, signal } from '@preact/signals';
import type { Placement } from '../../../src/label/layout/layout.js';
import { uprightSize } from '../../../src/label/layout/place/area.js';
import { fitting } from '../fitting.js';
import { design, redesign, templateJson, type Json } from '../state.js';

/** The indexes from the template down to an element. */
export type Path = readonly number[];

const MAX_UNDOS = 200;
const SMALLEST_SIDE = 0.5;
const SHARE = /^([\d.]+%)(?: *([+-]) *([\d.]+))?$/;

export const template = computed(() =>
  templateJson(design.value.template ?? fitting.result.value?.templateName ?? 'general'),
);
export const selection = signal<Path | undefined>(undefined);
export const [undos, redos] = [signal<readonly Json[]>([]), signal<readonly Json[]>([])];

export const pathText = (path: Path): string => `$${path.map((index) => `.elements[${index}]`).join('')}`;
export const pathOf = (text: string): Path => text.match(/\d+/g)?.map(Number) ?? [];
export const childrenOf = (parent: Json): Json[] => (Array.isArray(parent.elements) ? (parent.elements as Json[]) : []);
export const elementAt = (root: Json, path: Path): Json | undefined =>
  path.reduce<Json | undefined>((parent, index) => parent && childrenOf(parent)[index], root);

function replaced(root: Json, [index, ...rest]: Path, change: (element: Json) => Json): Json {
  return index === undefined
    ? change(root)
    : { ...root, elements: childrenOf(root).with(index, replaced(childrenOf(root)[index], rest, change)) };
}

/** @param isContinued Whether it is the same gesture as the last change, and is undone with it. */
export function change(path: Path, edit: (element: Json) => Json, isContinued = false): void {
  if (!isContinued) undos.value = [...undos.value.slice(-MAX_UNDOS), template.value];
  redos.value = [];
  redesign({ template: replaced(template.value, path, edit) });
}

export function setMembers(path: Path, members: Json, isContinued = false): void {
  change(
    path,
    (element) =>
      Object.fromEntries(Object.entries({ ...element, ...members }).filter(([, value]) => value !== undefined)),
    isContinued,
  );
}

export function travel(from: typeof undos, to: typeof undos): void {
  const last = from.value.at(-1);
  if (!last) return;
  [from.value, to.value] = [from.value.slice(0, -1), [...to.value, template.value]];
  redesign({ template: last });
  if (selection.value && !elementAt(last, selection.value)) selection.value = undefined;
}

export function changeSiblings(path: Path, edit: (siblings: Json[], index: number) => Json[]): void {
  change(path.slice(0, -1), (parent) => ({ ...parent, elements: edit(childrenOf(parent), path.at(-1)!) }));
}

export function add(element: Json): void {
  const { length } = childrenOf(template.value);
  changeSiblings([length], (siblings) => [...siblings, element]);
  selection.value = [length];
}

export function remove(path: Path): void {
  changeSiblings(path, (siblings, index) => siblings.toSpliced(index, 1));
  selection.value = undefined;
}

const tidy = (millimetres: number): number => Math.round(100 * millimetres) / 100;

/** A share stays a share, so that the template still follows the size of its label. */
function plus(length: unknown, millimetres: number): unknown {
  if (tidy(millimetres) === 0) return length;
  if (typeof length !== 'string') return tidy(Number(length) + millimetres);
  const [, share, sign = '+', own = '0'] = SHARE.exec(length) ?? [];
  const sum = tidy(Number(sign + own) + millimetres);
  return sum === 0 ? share : `${share} ${sum < 0 ? '-' : '+'} ${Math.abs(sum)}`;
}

export interface Edges {
  readonly left?: number;
  readonly top?: number;
  readonly right?: number;
  readonly bottom?: number;
}

/** The members of an element whose edges are moved by so many millimetres on the label, to the right or down. */
export function withEdgesMoved(
  element: Json,
  { area, parent }: Placement,
  { left = 0, top = 0, right = 0, bottom = 0 }: Edges,
): Json {
  const [x0, y0, x1, y1] = {
    0: [left, top, right, bottom],
    90: [top, -right, bottom, -left],
    180: [-right, -bottom, -left, -top],
    270: [-bottom, left, -top, right],
  }[parent.rotate];
  const size = uprightSize({ ...area, rotate: parent.rotate });
  const least = element.type === 'line' ? 0 : SMALLEST_SIDE;
  const [wider, taller] = [
    Math.max(x1 - x0, Math.min(0, least - size.width)),
    Math.max(y1 - y0, Math.min(0, least - size.height)),
  ];
  const { x = 0, y = 0, width = '100%', height = element.type === 'line' ? 0 : '100%' } = element;
  const moved = {
    x: plus(x, x0 && x1 - wider),
    y: plus(y, y0 && y1 - taller),
    width: plus(width, wider),
    height: plus(height, taller),
  };
  const before: Json = { x, y, width, height };
  return Object.fromEntries(Object.entries(moved).filter(([name, value]) => value !== before[name]));
}

export const shifted = (x: number, y: number): Edges => ({ left: x, right: x, top: y, bottom: y });

/** @param share 0 for the left or the top of its group, 0.5 for the middle, and 1 for the right or the bottom. */
export function aligning({ area, parent }: Placement, axis: 'x' | 'y', share: number): Edges {
  const side = axis === 'x' ? 'width' : 'height';
  const by = parent[axis] + share * (parent[side] - area[side]) - area[axis];
  return axis === 'x' ? shifted(by, 0) : shifted(0, by);
}
