// Finds the stretches of a profile that may be one symbol: many edges between two quiet zones.
import { Profile, type Edge } from './profile.js';

/** The shortest symbols have about 30 edges, and blur leaves half of them. */
const MIN_EDGES = 14;
const MOST_SPANS = 4;
/** No symbol has a longer run of even elements, with a few to spare for blur. */
const MOST_EVEN_EDGES = 13;

/** As it is read, so that it always begins with the start character. */
export interface Span {
  readonly profile: Profile;
  readonly isBackward: boolean;
  /** -1 where bars are darker than spaces, and 1 where they are lighter. */
  readonly inkSign: number;
  /** From the first bar's first edge to the last bar's last. */
  readonly edges: readonly number[];
}

/**
 * The likeliest first, each in both directions.
 * @param from and `to` bound the stretch that the band was laid for. Spans that lie wholly beside it come last.
 */
export function findSpans(profile: Profile, from: number, to: number): [Span, Span][] {
  const edges = profile.edges();
  const after = edges.map((_, index) => quietBeside(edges, index, 1));
  const ranked: { first: number; last: number; merit: number }[] = [];
  for (let first = 0; first + MIN_EDGES <= edges.length; first++) {
    const before = quietBeside(edges, first, -1);
    let widest = 0;
    let rises = 0;
    for (let last = first + 1; last < edges.length && 0.6 * widest < before; last++) {
      const gap = edges[last].position - edges[last - 1].position;
      widest = Math.max(widest, gap);
      rises += Math.abs(edges[last].rise);
      const gaps = last - first;
      if (gaps % 2 === 0 || gaps + 1 < MIN_EDGES || Math.min(before, after[last]) < 0.6 * widest) continue;
      const usual = (edges[last].position - edges[first].position) / gaps;
      // An outer bar that is very wide is a quiet zone, and a faint one is a speck in it.
      if (Math.max(gap, edges[first + 1].position - edges[first].position) > 2.8 * usual) continue;
      if (Math.min(Math.abs(edges[first].rise), Math.abs(edges[last].rise)) < (0.2 * rises) / gaps) continue;
      const quiet = Math.min(1.6, before / widest) * Math.min(1.6, after[last] / widest);
      const merit = gaps * quiet * Math.min(1, (3 * usual) / widest) * (edges[first].rise < 0 ? 1 : 0.8);
      ranked.push({ first, last, merit });
    }
  }
  const isBeside = ({ first, last }: (typeof ranked)[number]): number =>
    Number(edges[last].position < from || edges[first].position > to);
  ranked.sort((a, b) => isBeside(a) - isBeside(b) || b.merit - a.merit);

  const spans: [Span, Span][] = [];
  let reversed: Profile | undefined;
  for (const [rank, { first, last, merit }] of ranked.entries()) {
    if (spans.length === MOST_SPANS) break;
    const isOutdone = (other: (typeof ranked)[number], otherRank: number): boolean =>
      otherRank < rank && other.first < last && first < other.last && merit < 0.45 * other.merit;
    if (ranked.some(isOutdone)) continue;
    const positions = edges.slice(first, last + 1).map(({ position }) => position);
    if (isGrille(positions)) continue;
    const inkSign = Math.sign(edges[first].rise);
    const backwards = positions.map((position) => profile.length - 1 - position).reverse();
    spans.push([
      { profile, isBackward: false, inkSign, edges: positions },
      { profile: (reversed ??= profile.reversed()), isBackward: true, inkSign, edges: backwards },
    ]);
  }
  return spans;
}

/** Specks in a quiet zone do not end it. */
function quietBeside(edges: readonly Edge[], index: number, direction: number): number {
  const { position, rise } = edges[index];
  let other = index + direction;
  while (other >= 0 && other < edges.length && Math.abs(edges[other].rise) < 0.3 * Math.abs(rise)) other += direction;
  return other < 0 || other >= edges.length ? Infinity : Math.abs(position - edges[other].position);
}

/** In a symbol, at least four elements in ten differ in width from the one before the last. */
export function isGrille(edges: readonly number[]): boolean {
  let changes = 0;
  let [even, longestEven] = [0, 0];
  for (let index = 3; index < edges.length; index++) {
    const ratio = (edges[index] - edges[index - 2]) / (edges[index - 1] - edges[index - 3]);
    even = ratio > 1.17 || ratio < 1 / 1.17 ? 0 : even + 1;
    if (even === 0) changes++;
    longestEven = Math.max(longestEven, even);
  }
  return longestEven > MOST_EVEN_EDGES || changes < 0.28 * (edges.length - 3);
}
