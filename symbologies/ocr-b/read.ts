// Finds blocks of fixed-pitch OCR-B in an image, and gives scored candidates for each cell. What the characters mean,
// and so which of them are likely where, is the caller's to know.
import { centreOf, coincide, contains, type Corners } from '../image/geometry.js';
import type { Picture } from '../image/grey.js';
import { Pyramid } from '../image/pyramid.js';
import type { ReaderOptions } from '../reader.js';
import { cutToShape, outlineOf, stackAround, type Shape } from './block.js';
import { candidatesOf, type Candidates } from './candidates.js';
import { shifted, type Cell } from './cell.js';
import { Eye } from './eye.js';
import { countOf, follow, footholds, refit, type Line } from './line.js';
import type { Network } from './network.js';
import { findRuns } from './runs.js';

/** The largest level that is searched, and how many looks of the network may find nothing in one level. */
const LIMITS = { fast: { pixels: 520_000, looks: 50 }, thorough: { pixels: 16e6, looks: 4000 } };
/** After one block is read. The runs of any other are among the longest, and so are tried first. */
const LOOKS_FOR_MORE = 200;
/** The share of its characters that a line must show when first followed. */
const SHOWN = 0.8;

export interface Block {
  readonly shape: Shape;
  /** Line after line. */
  readonly cells: readonly Candidates[];
  readonly corners: Corners;
  /** Whether the picture ends where the lines do, so that they may be longer. */
  readonly isAtEdge: boolean;
}

export interface BlockFindings<Reading> {
  readonly readings: Reading[];
  /** Where there are long lines of such print that gave no reading. */
  readonly unread: Corners[];
}

export interface BlockOptions<Reading> extends Pick<ReaderOptions, 'effort'> {
  readonly shapes: readonly Shape[];
  /** Gives nothing for a block that makes no sense, and the search goes on. */
  interpret(block: Block): Reading | undefined;
}

export function readBlocks<Reading>(
  picture: Picture,
  network: Network,
  options: BlockOptions<Reading>,
): Promise<BlockFindings<Reading>> {
  return Pyramid.of(picture, (pyramid) => searchThrough(new Eye(pyramid, network), options));
}

function searchThrough<Reading>(
  eye: Eye,
  { effort, shapes, interpret }: BlockOptions<Reading>,
): BlockFindings<Reading> {
  const shortest = SHOWN * Math.min(...shapes.map(({ lineLength }) => lineLength));
  const mostLines = Math.max(...shapes.map(({ lineCount }) => lineCount));
  const readings: Reading[] = [];
  const explained: Corners[] = [];
  const leads: Corners[] = [];

  const tryFrom = (foothold: Cell): boolean => {
    const line = follow(eye, foothold);
    if (countOf(line) < shortest) return false;
    const stack = stackAround(eye, line, shortest, mostLines);
    if (stack.length < 2) return false;
    leads.push(outlineOf(stack));
    const fitted = stack.map((rough) => refit(eye, rough));
    const lines = cutToShape(fitted, shapes)?.map((cut) => refit(eye, cut));
    if (!lines) return false;
    const corners = outlineOf(lines);
    if (explained.some((other) => coincide(other, corners))) return true;
    const reading = interpret(blockOf(eye, lines));
    if (reading === undefined) return false;
    readings.push(reading);
    explained.push(corners);
    return true;
  };

  for (const level of eye.pyramid.levels.toReversed()) {
    if (level.width * level.height > LIMITS[effort].pixels) break;
    if (Math.max(level.width, level.height) < 4 * shortest || Math.min(level.width, level.height) < 8) continue;
    const wasFound = readings.length > 0;
    // Each level has its own allowance, so that clutter in a coarse one cannot starve the next.
    let start = eye.looks;
    for (const run of findRuns(level)) {
      if (eye.looks - start > Math.min(LIMITS[effort].looks, readings.length > 0 ? LOOKS_FOR_MORE : Infinity)) break;
      if (explained.some((corners) => contains(corners, run.centres[run.centres.length >> 1]))) continue;
      if (footholds(eye, run).some(tryFrom)) start = eye.looks;
    }
    // The documents in one picture are of about one size, so one level more shows the rest.
    if (wasFound || (effort === 'fast' && readings.length > 0)) break;
  }

  const unread: Corners[] = [];
  for (const lead of leads) {
    if (![...explained, ...unread].some((other) => contains(other, centreOf(lead)))) unread.push(lead);
  }
  return { readings, unread };
}

function blockOf(eye: Eye, lines: readonly Line[]): Block {
  const ends = lines.map((line) => [shifted(line[0].cell, -1, 0), shifted(line[line.length - 1].cell, 1, 0)]);
  return {
    shape: { lineCount: lines.length, lineLength: lines[0].length },
    cells: lines.flatMap((line, row) => candidatesOf(eye, line, ends[row])),
    corners: outlineOf(lines),
    isAtEdge: !ends.flat().every((cell) => eye.sees(cell)),
  };
}
