import { between, coincide, contains, type Corners, type Point } from './image/geometry.js';
import { clamp } from './image/statistics.js';
import type { SymbolRead } from './reader.js';

/** In pixels. Symbols are filed by the cells that they touch, so a look-up costs the same among 5 or 500. */
const CELL = 128;
const NONE: readonly Entry[] = [];

/** Bars can be followed from a linear symbol into one that is stacked on it, so its outline is only likely. */
export interface LinearRead extends SymbolRead {
  /** The part that looks, from end to end, like the line that was read. */
  readonly core?: Corners;
  /** In pixels. */
  readonly module?: number;
}

export interface Entry {
  symbol: LinearRead;
  /** What is surely this symbol, and the most that may be. It is reported as the second, until a neighbour is read there. */
  core: Corners;
  reach: Corners;
  outline: Corners;
}

const keyOf = (column: number, row: number): number => row * 4096 + column;

/** The symbols read so far in one image. A place is reported once; two equal labels are in two places. */
export class Found {
  readonly entries: Entry[] = [];
  private readonly cells = new Map<number, Entry[]>();

  get symbols(): SymbolRead[] {
    return this.entries.map(({ symbol: { text, aim, symbology }, outline }) => ({
      text,
      aim,
      symbology,
      corners: outline,
    }));
  }

  explains(point: Point): boolean {
    for (const { outline } of this.near(point)) if (contains(outline, point)) return true;
    return false;
  }

  /** The symbol that surely lies there. */
  holderOf(point: Point): Entry | undefined {
    for (const entry of this.near(point)) if (contains(entry.core, point)) return entry;
    return undefined;
  }

  coincidesWith(corners: Corners): boolean {
    return keysOf(corners).some((key) => this.cells.get(key)?.some(({ outline }) => coincide(outline, corners)));
  }

  /** The entries that may touch an outline. */
  around(corners: Corners): Entry[] {
    return [...new Set(keysOf(corners).flatMap((key) => this.cells.get(key) ?? NONE))];
  }

  add(symbol: LinearRead): Entry | undefined {
    const { corners, core } = symbol;
    if (core ? this.around(core).some((other) => coincide(other.core, core)) : this.coincidesWith(corners))
      return undefined;
    const entry = { symbol, core: core ?? corners, reach: corners, outline: corners };
    this.entries.push(entry);
    this.place(entry, entry.core, corners);
    return entry;
  }

  /** Also to give a symbol a larger outline. */
  place(entry: Entry, core: Corners, reach: Corners): void {
    Object.assign(entry, { core, reach, outline: reach });
    for (const other of this.around(reach)) {
      if (other === entry) continue;
      if (reachesInto(other.outline, core)) other.outline = other.core;
      if (reachesInto(reach, other.core)) entry.outline = core;
    }
    for (const key of [...keysOf(reach), ...keysOf(core)]) {
      const cell = this.cells.get(key) ?? NONE;
      if (!cell.includes(entry)) this.cells.set(key, [...cell, entry]);
    }
  }

  private near({ x, y }: Point): readonly Entry[] {
    return this.cells.get(keyOf(Math.floor(x / CELL), Math.floor(y / CELL))) ?? NONE;
  }
}

/** Whether an outline covers the middle of a core, or of either of its ends. */
function reachesInto(outline: Corners, [a, b, c, d]: Corners): boolean {
  return [0.1, 0.5, 0.9].some((share) => contains(outline, between(between(a, d, 0.5), between(b, c, 0.5), share)));
}

function keysOf(corners: Corners): number[] {
  // A wild outline must not make a wild number of cells.
  const cellsAlong = (axis: 'x' | 'y'): number[] =>
    corners.map((corner) => clamp(Math.floor(corner[axis] / CELL), -1, 512));
  const [columns, rows] = [cellsAlong('x'), cellsAlong('y')];
  const keys: number[] = [];
  for (let row = Math.min(...rows); row <= Math.max(...rows); row++) {
    for (let column = Math.min(...columns); column <= Math.max(...columns); column++) keys.push(keyOf(column, row));
  }
  return keys;
}
