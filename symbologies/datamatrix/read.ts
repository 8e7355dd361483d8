// The ways from a finder to text, from the cheapest to the costliest.
import { distance, type Corners } from '../image/geometry.js';
import type { Pyramid } from '../image/pyramid.js';
import type { Finder } from '../locate/finders.js';
import type { SymbolRead } from '../reader.js';
import { takeFloats } from '../kernels/workspace.js';
import { alignBorder, alignModules } from '../matrix/align.js';
import { guessSizes, type SizeGuess } from './clock.js';
import { Deblurrer } from '../matrix/deblur.js';
import { decodeModules } from './decode.js';
import { fieldOf } from './field.js';
import { Grid, NO_BENDS } from '../matrix/grid.js';
import { outlinesOf, sharpened } from './outline.js';
import { SIZES, type SymbolSize } from './sizes.js';
import { biased, BIASES } from '../matrix/field.js';

const MIN_CLOCK_STRENGTH = 0.2;
const CLEAR_CLOCK_STRENGTH = 0.7;
/** In pixels: from here on a symbol may have more modules than the first outline can tell apart. */
const DENSE_DIAGONAL = 130;
const MIN_AGREEMENT = 0.72;
/**
 * The smallest symbols pass error correction by accident once in a million tries. They may use all of it only where
 * the finder is clear, and so in one try and not in hundreds.
 */
const MAX_RISK = 1e-8;
const CLEAR_AGREEMENT = 0.95;

/** A grid that looks like a symbol and did not decode. */
export interface Suspect {
  readonly finder: Finder;
  readonly grid: Grid<SymbolSize>;
  /** Higher for those more worth another try; about 1.5 at best. */
  readonly promise: number;
}

/**
 * Outline, size, threshold.
 * @param breadth how many outlines and sizes to try, beyond the likeliest.
 */
export function readFinder(pyramid: Pyramid, finder: Finder, breadth: number): SymbolRead | Suspect[] {
  const suspects: Suspect[] = [];
  for (const corners of outlinesOf(pyramid, finder).slice(0, 1 + breadth)) {
    const guess = (outline: Corners): SizeGuess[] => guessSizes(pyramid, outline, finder.inkSign, 1 + breadth);
    let guesses = guess(corners);
    for (const rough of mayBeDense(corners, finder) ? [corners, finder.corners] : []) {
      if (guesses[0]?.strength > CLEAR_CLOCK_STRENGTH) break;
      const fine = guess(sharpened(pyramid, rough, finder));
      if (fine[0]?.strength > (guesses[0]?.strength ?? 0)) guesses = fine;
    }
    for (const { grid: guessed, strength } of guesses) {
      if (strength < Math.max(MIN_CLOCK_STRENGTH, guesses[0].strength - 0.2)) break;
      const grid = alignBorder(guessed);
      const field = fieldOf(grid);
      const darkness = field.darkness(grid);
      const agreement = field.agreement(grid, darkness);
      if (agreement < MIN_AGREEMENT) continue;
      const symbol = decodeGrid(grid, darkness, false, agreement >= CLEAR_AGREEMENT ? 1 : MAX_RISK);
      if (symbol) return symbol;
      suspects.push({ finder, grid, promise: agreement + strength / 4 + finder.likeness / 4 });
    }
  }
  return suspects;
}

function mayBeDense(corners: Corners, { likeness }: Finder): boolean {
  const [across, down] = [distance(corners[3], corners[2]), distance(corners[3], corners[0])];
  // The locator holds its shape against a long rectangle, so that one never scores much above a half.
  const isLong = Math.max(across, down) > 4 * Math.min(across, down);
  return distance(corners[0], corners[2]) > DENSE_DIAGONAL && likeness > (isLong ? 0.35 : 0.6);
}

/** For a sharp symbol that is noisy, glaring, scratched or badly printed: a closer grid, and other thresholds. */
export function readClosely({ grid: rough }: Suspect): SymbolRead | undefined {
  const field = fieldOf(rough);
  const grid = alignModules(rough);
  const readings = [field.darkness(grid, 2, 'areas'), field.darkness(grid, 1, 'areas'), field.darkness(grid, 4)];
  for (const [index, darkness] of readings.entries()) {
    for (const bias of index === 1 ? [0] : BIASES) {
      const symbol = decodeGrid(grid, biased(darkness, bias), bias === 0, MAX_RISK);
      if (symbol) return symbol;
    }
  }
  return undefined;
}

const deblurrerOf = (grid: Grid<SymbolSize>): Deblurrer<SymbolSize> => new Deblurrer(grid, fieldOf(grid));

/** Undoes the blur, and refits the grid to the modules as they emerge. */
export function readSuspect({ grid }: Suspect, rounds: number): SymbolRead | undefined {
  return deblurUntil(deblurrerOf(grid), rounds);
}

/** The one-region squares. A larger symbol that is this blurred is beyond reach. */
const BLURRED_SIZES = SIZES.filter(({ rows, columns }) => rows === columns && rows <= 26);
/** After how many rounds how many sizes go on, if the best misfit is within about twice that of symbols that are read. */
const HEATS = [
  { rounds: 2, survivors: 4, mostMisfit: 0.065 },
  { rounds: 5, survivors: 2, mostMisfit: 0.025 },
  { rounds: 18, survivors: 0, mostMisfit: 0 },
];
/** A blurred matrix is explained this well even by a wrong size; other things are not. */
const BLURRED_MISFIT = 0.09;
/** In modules: blur moves the steepest part of a solid side outwards. */
const BLURRED_INSET = 0.25;

/** For a symbol so blurred that its clock tracks are gone: each size is deblurred, and those that fit best go on. */
export function readBlurred(pyramid: Pyramid, finder: Finder): SymbolRead | undefined {
  const [corners] = outlinesOf(pyramid, finder);
  if (!corners) return undefined;
  const insets = [1, 0, 0, 0, 0, -1, 1, -1, ...NO_BENDS];
  let racers = BLURRED_SIZES.map((size) =>
    deblurrerOf(Grid.over(pyramid, corners, finder.inkSign, size, true, NO_BENDS).moved(insets, BLURRED_INSET)),
  );

  const scout = racers[racers.length >> 1];
  const scouted = deblurUntil(scout, HEATS[0].rounds);
  if (scouted || scout.misfit > BLURRED_MISFIT) return scouted;
  // More modules fit anything better, which is held against them.
  const rank = ({ misfit, grid }: Deblurrer<SymbolSize>): number => misfit * Math.sqrt(grid.rows);
  for (const { rounds, survivors, mostMisfit } of HEATS) {
    for (const racer of racers) {
      const symbol = deblurUntil(racer, rounds);
      if (symbol) return symbol;
    }
    racers = racers.sort((a, b) => rank(a) - rank(b)).slice(0, survivors);
    if (racers.every(({ misfit }) => misfit > mostMisfit)) break;
  }
  return undefined;
}

const HOPELESS_MISFIT = 0.25;

function deblurUntil(deblurrer: Deblurrer<SymbolSize>, rounds: number): SymbolRead | undefined {
  while (deblurrer.rounds < rounds && (deblurrer.rounds < 2 || deblurrer.misfit < HOPELESS_MISFIT)) {
    const darkness = deblurrer.improve();
    const symbol = decodeGrid(deblurrer.grid, darkness, deblurrer.rounds % 3 === 0, MAX_RISK);
    if (symbol) return symbol;
  }
  return undefined;
}

function decodeGrid(
  grid: Grid<SymbolSize>,
  darkness: Float32Array,
  usesErasures: boolean,
  maxRisk: number,
): SymbolRead | undefined {
  const { size, rows, columns } = grid;
  const field = fieldOf(grid);
  const modules = takeFloats(rows * columns);
  for (const isMirrored of rows === columns ? [false, true] : [rows !== size.rows]) {
    for (let row = 0, index = 0; row < size.rows; row++) {
      for (let column = 0; column < size.columns; column++) {
        modules[index++] =
          darkness[isMirrored ? field.indexOf(rows - 1 - column, columns - 1 - row) : field.indexOf(row, column)];
      }
    }
    const decoded = decodeModules(size, modules, usesErasures);
    if (!decoded || decoded.risk > maxRisk) continue;
    const [a, b, c, d] = grid.corners;
    const corners: Corners = isMirrored ? [c, b, a, d] : grid.corners;
    return { text: decoded.text, aim: decoded.aim, symbology: 'datamatrix', corners };
  }
  return undefined;
}
