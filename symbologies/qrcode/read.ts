// The ways from a grid to text, from the cheapest to the costliest.
import { alignModules } from '../matrix/align.js';
import { Deblurrer } from '../matrix/deblur.js';
import { biased, BIASES } from '../matrix/field.js';
import type { Grid } from '../matrix/grid.js';
import type { SymbolRead } from '../reader.js';
import { decodeModules, formatsOf } from './decode.js';
import type { Version } from './versions.js';

const HOPELESS_MISFIT = 0.3;

/** The symbol, or else how much the grid looks like one: about 2 at best. */
export function readPlainly(grid: Grid<Version>): SymbolRead | number {
  const { field } = grid.size;
  const darkness = field.darkness(grid);
  return decodeGrid(grid, darkness, false) ?? field.agreement(grid, darkness) + formatsOf(grid.size, darkness)[0].fit;
}

/** For a sharp symbol that is noisy, glaring, scratched or badly printed: a closer grid, and other thresholds. */
export function readClosely(rough: Grid<Version>): SymbolRead | undefined {
  const { field } = rough.size;
  const grid = alignModules(rough);
  for (const darkness of [field.darkness(grid, 2, 'areas'), field.darkness(grid, 4)]) {
    for (const bias of BIASES) {
      const symbol = decodeGrid(grid, biased(darkness, bias), bias === 0);
      if (symbol) return symbol;
    }
  }
  return undefined;
}

/** Undoes the blur, and refits the grid to the modules as they emerge. */
export function readDeblurred(grid: Grid<Version>, rounds: number): SymbolRead | undefined {
  const deblurrer = new Deblurrer(grid, grid.size.field);
  while (deblurrer.rounds < rounds && (deblurrer.rounds < 3 || deblurrer.misfit < HOPELESS_MISFIT)) {
    const darkness = deblurrer.improve();
    const symbol = decodeGrid(deblurrer.grid, darkness, deblurrer.rounds % 3 === 0);
    if (symbol) return symbol;
  }
  return undefined;
}

function decodeGrid(grid: Grid<Version>, darkness: Float32Array, usesErasures: boolean): SymbolRead | undefined {
  const decoded = decodeModules(grid.size, darkness, usesErasures);
  if (!decoded) return undefined;
  const [a, b, c, d] = grid.corners;
  return {
    text: decoded.text,
    aim: decoded.aim,
    symbology: 'qrcode',
    corners: decoded.isMirrored ? [a, d, c, b] : [a, b, c, d],
  };
}
