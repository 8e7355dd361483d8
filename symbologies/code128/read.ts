import type { Entry, Found } from '../found.js';
import type { Pyramid } from '../image/pyramid.js';
import { kernels, scoped } from '../kernels/workspace.js';
import type { BarRegion } from '../locate/bars.js';
import { Band, type BandShape } from '../linear/band.js';
import { judge, type Judgement } from './judge.js';
import { placeOf, record, type EndPositions } from '../linear/outline.js';
import { CHARACTER_MODULES, checkHolds, FINAL_BAR_MODULES, STOP } from './patterns.js';
import { code128Message } from './text.js';
import { MIN_EDGES, trackSymbols, type Track } from './track.js';

export interface BandResult {
  readonly shape: BandShape;
  readonly hasBars: boolean;
  /** The most clear characters that any track had. */
  longestTrack: number;
  /** Of each run from a start character to a stop, read or not. */
  readonly judgements: Judgement[];
  readonly entries: Entry[];
}

/**
 * Reads the symbols that one band crosses, in either direction and polarity, into `found`.
 * @param secondOpinion what another reader made of this place. A doubtful reading counts if it is the same.
 */
export function readBand(
  pyramid: Pyramid,
  region: BarRegion,
  shape: BandShape,
  found: Found,
  secondOpinion?: string,
): BandResult {
  return scoped(() => readSymbolsAlong(pyramid, new Band(pyramid, region, shape), found, secondOpinion));
}

function readSymbolsAlong(pyramid: Pyramid, band: Band, found: Found, secondOpinion?: string): BandResult {
  const edges = band.profile.edgeList();
  const result: BandResult = {
    shape: band.shape,
    hasBars: edges.length / 2 >= MIN_EDGES,
    longestTrack: 0,
    judgements: [],
    entries: [],
  };
  if (!result.hasBars) return result;

  const last = band.profile.length - 1;
  for (const isBackward of [false, true]) {
    const inBand = (position: number): number => (isBackward ? last - position : position);
    const isOpen = (position: number): boolean => !found.holderOf(band.pointAt(inBand(position + 8)));
    if (isBackward) kernels.reverseEdges(edges.byteOffset, edges.length / 2, last + 1);
    trackSymbols(isBackward ? band.profile.reversed() : band.profile, edges, isOpen, (track) => {
      result.longestTrack = Math.max(result.longestTrack, track.clearCharacters);
      if (track.values.length < 4 || track.values[track.values.length - 1] !== STOP) return;
      const judgement = judge(track);
      result.judgements.push(judgement);
      const values = [...track.values];
      const message = checkHolds(values.slice(0, -1)) && code128Message(values.slice(0, -2));
      if (!message || !(judgement.outcome === 'read' || (judgement.hasTrueEnds && message.text === secondOpinion)))
        return;
      const [start, stop] = endsOf(track, inBand);
      const entry = record(pyramid, found, {
        ...message,
        symbology: 'code128',
        ...placeOf(pyramid, band, start, stop),
      });
      if (entry) result.entries.push(entry);
    });
  }
  return result;
}

function endsOf({ boundaries }: Track, inBand: (position: number) => number): EndPositions[] {
  const last = boundaries.length - 1;
  const finalBar = ((boundaries[last] - boundaries[last - 1]) * FINAL_BAR_MODULES) / CHARACTER_MODULES;
  return [
    [inBand(boundaries[0]), inBand(boundaries[2])],
    [inBand(boundaries[last] + finalBar), inBand(boundaries[last - 2] + finalBar)],
  ];
}
