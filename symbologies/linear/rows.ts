// The second reader gathers the halves of a DataBar from all over a picture, and where there are several it pairs halves
// that do not belong together, until the check holds. Shown one run of bars along one line, it cannot.
import type { Found } from '../found.js';
import type { Pyramid } from '../image/pyramid.js';
import { clamp } from '../image/statistics.js';
import { takeBytes } from '../kernels/workspace.js';
import { pointOfBars, type BarRegion } from '../locate/bars.js';
import type { Asker, SymbolRead } from '../reader.js';
import { Band } from './band.js';
import { placeOf, record } from './outline.js';

/** The shortest has 46 elements, and the outermost of them are spaces. */
const MIN_EDGES = 42;
/** In usual gaps between edges, which are about two modules. No element is wider than 9 modules. */
const PARTING_GAP = 6.5;
/** It wants to see a symbol on several lines. */
const COPIES = 4;
/** In pixels of a region's level. */
const LINE_SPACING = 5;
/** The wide elements of its finders break a symbol into several regions. */
const OVERHANG = 1200;

/** Reads each run of bars that lines through the region cross. Returns how many runs gave nothing. */
export async function readRows(pyramid: Pyramid, found: Found, region: BarRegion, ask: Asker): Promise<number> {
  const bandAt = (offset: number): Band =>
    new Band(pyramid, region, {
      offset,
      thickness: 2 * region.scale,
      lines: 2,
      overhang: region.length + OVERHANG * region.scale,
    });
  let failures = 0;
  const lines = Math.max(1, Math.ceil(region.height / (LINE_SPACING * region.scale)));
  for (let line = 0; line < lines; line++) {
    const offset = region.height * ((line + 0.5) / lines - 0.5);
    if ([-0.3, 0.3].every((share) => found.holderOf(pointOfBars(region, share, offset)))) continue;
    const band = bandAt(offset);
    for (const edges of runsOf(band.profile.edges().map(({ position }) => position))) {
      const [first, last] = [edges[0], edges[edges.length - 1]];
      if (found.holderOf(band.pointAt((first + last) / 2))) continue;
      // One that lies beside the region may be cut short, and has a region of its own.
      if (
        Math.abs(band.start + ((first + last) / 2) * band.step) >
        region.length / 2 + ((last - first) / 2) * band.step
      )
        continue;
      const module = (last - first) / edges.length / 2.1;
      const [from, to] = [first - 6 * module, last + 6 * module].map((position) => band.start + position * band.step);
      const symbol = await readStretch(band, from, to, ask);
      // A line that slants from one symbol into the next has halves of both, but not the same ones a little higher or lower.
      const isSeenAt = async (modules: number): Promise<boolean> =>
        (await readStretch(bandAt(offset + modules * module * band.step), from, to, ask))?.text === symbol?.text;
      if (!symbol || !((await isSeenAt(2.5)) || (await isSeenAt(-2.5)))) {
        failures++;
        continue;
      }
      const ends = [
        [first, first + 22 * module],
        [last, last - 22 * module],
      ] as const;
      const [start, stop] = symbol.corners[0].x < symbol.corners[1].x ? ends : [ends[1], ends[0]];
      record(pyramid, found, { ...symbol, ...placeOf(pyramid, band, start, stop) });
    }
  }
  return failures;
}

function runsOf(edges: readonly number[]): number[][] {
  const gaps = edges.slice(1).map((edge, index) => edge - edges[index]);
  const runs: number[][] = [[]];
  for (const [index, edge] of edges.entries()) {
    runs[runs.length - 1].push(edge);
    const first = clamp(index - MIN_EDGES / 2, 0, Math.max(0, gaps.length - MIN_EDGES));
    const near = gaps
      .slice(first, first + MIN_EDGES)
      .sort((a, b) => a - b)
      .slice(0, -1);
    if (gaps[index] > (PARTING_GAP * near.reduce((sum, gap) => sum + gap, 0)) / near.length) runs.push([]);
  }
  return runs.filter((run) => run.length >= MIN_EDGES);
}

/** @param from and `to` are in pixels from the centre of the band's region. */
async function readStretch(
  { profile, start, step }: Band,
  from: number,
  to: number,
  ask: Asker,
): Promise<SymbolRead | undefined> {
  const values = profile.values.subarray(...[from, to].map((along) => Math.max(0, Math.round((along - start) / step))));
  if (values.length < MIN_EDGES) return undefined;
  const data = takeBytes(COPIES * values.length);
  for (let copy = 0; copy < COPIES; copy++) data.set(values, copy * values.length);
  const symbols = await ask({ image: { data, width: values.length, height: COPIES }, placeOf: (point) => point });
  const fills = ({ corners }: SymbolRead): boolean => Math.abs(corners[1].x - corners[0].x) > 0.7 * values.length;
  return symbols.length === 1 && fills(symbols[0]) ? symbols[0] : undefined;
}
