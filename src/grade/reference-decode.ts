// The reference decoder of Code 128 (ISO/IEC 15417, 4.5), which judges by the distances between like edges.
import { CHARACTER_MODULES, checkHolds, PATTERNS, STOP } from '../../symbologies/code128/patterns.js';
import { code128Message } from '../../symbologies/code128/text.js';
import { mean } from './parameters.js';

/** How far the three bars of a character together may be from their nominal width, in modules. */
const BAR_TOLERANCE = 1.75;

const likeEdges = (widths: readonly number[]): number[] =>
  [0, 1, 2, 3].map((index) => widths[index] + widths[index + 1]);
const barSum = (widths: readonly number[]): number => widths[0] + widths[2] + widths[4];
const VALUES = new Map(PATTERNS.map((widths, value) => [likeEdges(widths).join(''), value]));

export interface ReferenceDecode {
  readonly isRight: boolean;
  /** The share of its tolerance that the worst character has left, and the edge at which that character begins. */
  readonly decodability: number;
  readonly worstEdge: number;
  /** Known only when the characters are. */
  readonly growth?: number;
}

/** `undefined` when the edges are not those of whole characters and a final bar. */
export function referenceDecode(edges: readonly number[], text: string): ReferenceDecode | undefined {
  if (edges.length % 6 !== 2 || edges.length < 20) return undefined;
  const values: number[] = [];
  const growths: number[] = [];
  let [decodability, worstEdge] = [1, edges[0]];
  for (let first = 0; first + 6 < edges.length; first += 6) {
    const module = (edges[first + 6] - edges[first]) / CHARACTER_MODULES;
    const widths = [0, 1, 2, 3, 4, 5].map((index) => (edges[first + index + 1] - edges[first + index]) / module);
    const distances = likeEdges(widths);
    const value = VALUES.get(distances.map(Math.round).join(''));
    const excess = value === undefined ? BAR_TOLERANCE : barSum(widths) - barSum(PATTERNS[value]);
    const margins = distances.map((distance) => 1 - 2 * Math.abs(distance - Math.round(distance)));
    const margin = Math.max(0, Math.min(1 - Math.abs(excess) / BAR_TOLERANCE, ...margins));
    if (margin < decodability) [decodability, worstEdge] = [margin, edges[first]];
    if (value === undefined) continue;
    values.push(value);
    growths.push(excess / 3);
  }
  const isKnown = values.pop() === STOP && checkHolds(values) && code128Message(values.slice(0, -1))?.text === text;
  return { isRight: isKnown && decodability > 0, decodability, worstEdge, ...(isKnown && { growth: mean(growths) }) };
}
