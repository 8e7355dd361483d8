// Groups finders into the three corners of a symbol.
import type { Point } from '../image/geometry.js';
import type { Finder } from './finders.js';

/** In modules between two finders' centres, with room for a curved or slanted symbol. */
const [NEAREST, FURTHEST] = [11, 200];
/** The tangent of the angle by which a finder may lie off another's side. */
const MOST_SKEW = 0.35;
const PARTNERS = 3;

/** Each finder's `u` runs along the symbol's rows and its `v` down its columns, as the symbol is seen. */
export interface Triple {
  readonly corner: Finder;
  readonly right: Finder;
  readonly below: Finder;
  /** The modules from the corner's centre to each of the others'. */
  readonly across: number;
  readonly down: number;
  /** About 1 at best. */
  readonly merit: number;
}

const cross = (a: Point, b: Point): number => a.x * b.y - a.y * b.x;
const opposite = ({ x, y }: Point): Point => ({ x: -x, y: -y });

/** The same finder with its sides named a quarter turn further on. */
const turned = (finder: Finder): Finder => ({ ...finder, u: finder.v, v: opposite(finder.u) });

/** Where a point lies in a finder's modules. */
function placeIn({ centre, u, v }: Finder, { x, y }: Point): Point {
  const apart = { x: x - centre.x, y: y - centre.y };
  return { x: cross(apart, v) / cross(u, v), y: cross(u, apart) / cross(u, v) };
}

interface Partner {
  readonly finder: Finder;
  readonly modules: number;
  readonly merit: number;
}

/** The likeliest finders that lie along the `u` of one, and are turned as it is. */
function partnersOf(corner: Finder, finders: readonly Finder[]): Partner[] {
  const partners: Partner[] = [];
  for (let finder of finders) {
    const there = placeIn(corner, finder.centre);
    if (finder.inkSign !== corner.inkSign || there.x < 0.7 * NEAREST || Math.abs(there.y) > MOST_SKEW * there.x)
      continue;
    let back = placeIn(finder, corner.centre);
    for (let turns = 0; turns < 3 && -back.x < Math.abs(back.y); turns++)
      back = placeIn((finder = turned(finder)), corner.centre);
    const modules = Math.sqrt(-there.x * back.x);
    const [skew, unlike] = [Math.abs(back.y / back.x), Math.abs(Math.log(-there.x / back.x))];
    if (!(modules > NEAREST && modules < FURTHEST && skew < MOST_SKEW && unlike < 0.6)) continue;
    const flaws = 0.25 * (skew + Math.abs(there.y / there.x)) + 0.12 * unlike + 0.03 * Math.log(modules / NEAREST);
    partners.push({ finder, modules, merit: finder.fit - flaws });
  }
  return partners.sort((a, b) => b.merit - a.merit).slice(0, PARTNERS);
}

/** The likeliest first. */
export function triplesOf(finders: readonly Finder[]): Triple[] {
  const triples: Triple[] = [];
  for (const finder of finders) {
    const turns = [finder];
    while (turns.length < 4) turns.push(turned(turns[turns.length - 1]));
    const partners = turns.map((corner) => partnersOf(corner, finders));
    for (const [turn, corner] of turns.entries()) {
      for (const right of partners[turn]) {
        for (const below of partners[(turn + 1) % 4]) {
          const unequal = Math.abs(Math.log(right.modules / below.modules));
          if (unequal > 0.45) continue;
          triples.push({
            corner,
            right: right.finder,
            below: turned(turned(turned(below.finder))),
            across: right.modules,
            down: below.modules,
            merit: (corner.fit + right.merit + below.merit) / 3 - 0.15 * unequal,
          });
        }
      }
    }
  }
  return triples.sort((a, b) => b.merit - a.merit);
}
