// ISO/IEC 15415 for Data Matrix. The symbol gets the lowest grade of its parameters.
import { placementOf } from '../../symbologies/datamatrix/placement.js';
import { fixedModule, type SymbolSize } from '../../symbologies/datamatrix/sizes.js';
import { distance, type Corners } from '../../symbologies/image/geometry.js';
import type { Level } from '../../symbologies/image/level.js';
import { quantile } from '../../symbologies/image/statistics.js';
import { centreOf, fitMatrix, type MatrixFit } from './matrix-fit.js';
import { graded, gradeOf, LIMITS, mean, passed, type Measurement, type GradeParameter } from './parameters.js';
import { Surface } from './surface.js';

const APERTURE = 0.8;
/** A smaller shift of the grid is within the noise of measuring it, and is not followed. */
const LEAST_SHIFT = 0.2;
const LEVELS = [4, 3, 2, 1];
/** The grade of the segments' mean is the whole number of these that it reaches. */
const MEAN_SEGMENT_LIMITS = [4, 3.5, 3, 2.5];

export function measureDataMatrix(level: Level, corners: Corners, text: string): Measurement {
  const fit = fitMatrix(level, corners, text);
  if (!fit) return undecoded(new Surface(level, corners, 16, 16));
  const { size, surface, meant } = fit;
  const shifts = fit.shifts.map((shift) => (Math.hypot(shift.x, shift.y) > LEAST_SHIFT ? shift : { x: 0, y: 0 }));
  const { rows, columns } = size;
  const seen = shifts.map(({ x, y }, module) => {
    const [column, row] = centreOf(module, size);
    return surface.through(APERTURE, column + x, row + y);
  });
  const quiet = [
    Array.from({ length: rows }, (_, row) => surface.through(APERTURE, -0.5 + shifts[row * columns].x, row + 0.5)),
    shifts.slice(-columns).map(({ y }, column) => surface.through(APERTURE, column + 0.5, rows + 0.5 + y)),
  ];
  const all = [...seen, ...quiet.flat()];
  const [lowest, highest] = [Math.min(...all), Math.max(...all)];
  const [contrast, threshold] = [highest - lowest, (highest + lowest) / 2];
  /** A module's modulation, negative if it is of the wrong colour. */
  const marginOf = (reflectance: number, colour: number): number => (2 * colour * (threshold - reflectance)) / contrast;
  const margins = seen.map((reflectance, module) => marginOf(reflectance, meant[module]));

  const placement = placementOf(size);
  const words = Array.from({ length: placement.length / 8 }, (_, word) =>
    Array.from(placement.subarray(8 * word, 8 * word + 8), (module) => margins[module]),
  );
  const unused = unusedCorrection(
    size,
    words.map((bits) => (bits.some((margin) => margin < 0) ? 2 : 0)),
  );
  const [across, down] = pitchesOf(surface);
  const parameters = [
    passed('decode', Number(unused >= 0), unused >= 0),
    graded('symbolContrast', contrast, LIMITS.symbolContrast),
    modulationOf(size, words),
    fixedPatternDamage(
      size,
      margins,
      quiet.map((side) => side.map((reflectance) => marginOf(reflectance, -1))),
    ),
    graded('axialNonUniformity', Math.abs(across - down) / mean([across, down]), LIMITS.axialNonUniformity),
    graded('gridNonUniformity', unevennessOf(fit), LIMITS.gridNonUniformity),
    graded('unusedErrorCorrection', Math.max(0, unused), LIMITS.unusedErrorCorrection),
  ];
  const isFlawed = (module: number): boolean => meant[module] !== 0 && margins[module] < LIMITS.matrixModulation[0];
  return {
    grade: Math.min(...parameters.map(({ grade }) => grade)),
    parameters,
    growth: growthOf(fit, margins, threshold, contrast),
    columns,
    flaws: [...meant.keys()].filter(isFlawed).map((module) => surface.pointAt(...centreOf(module, size))),
    isCutOff: !surface.isInImage(-0.9, rows + 0.9) || !surface.isInImage(columns + 0.9, -0.9),
  };
}

/** With no grid, only the contrast can be told, and a nominal size serves to sample it. */
function undecoded(surface: Surface): Measurement {
  const seen = Array.from({ length: surface.rows * surface.columns }, (_, at) =>
    surface.through(0.5, ...centreOf(at, surface)),
  );
  const contrast = graded('symbolContrast', Math.max(...seen) - Math.min(...seen), LIMITS.symbolContrast);
  const parameters = [passed('decode', 0, false), contrast];
  return { grade: 0, parameters, growth: 0, columns: surface.columns, flaws: [], isCutOff: false };
}

/** From the median shift, because the fitted grid has itself been pulled towards any part that slipped. */
function unevennessOf({ shifts }: MatrixFit): number {
  const [usualX, usualY] = (['x', 'y'] as const).map((axis) =>
    quantile(
      shifts.map((shift) => shift[axis]),
      0.5,
    ),
  );
  return Math.max(...shifts.map(({ x, y }) => Math.hypot(x - usualX, y - usualY)));
}

function pitchesOf({ corners: [a, b, c, d], columns, rows }: Surface): [across: number, down: number] {
  return [mean([distance(a, b), distance(d, c)]) / columns, mean([distance(a, d), distance(b, c)]) / rows];
}

/** In the worst block. @param costs For each codeword, 2 for an error and 1 for an erasure. */
function unusedCorrection({ blocks, dataWords, checkWords }: SymbolSize, costs: readonly number[]): number {
  const used = Array<number>(blocks).fill(0);
  costs.forEach((cost, word) => (used[(word < dataWords ? word : word - dataWords) % blocks] += cost));
  return 1 - Math.max(...used) / (checkWords / blocks);
}

/** The best that holds at any level, when whatever is below that level counts as lost. */
const overlaid = (gradeAt: (least: number) => number): number =>
  Math.max(...LEVELS.map((level, index) => Math.min(level, gradeAt(LIMITS.matrixModulation[index]))));

function modulationOf(size: SymbolSize, words: readonly number[][]): GradeParameter {
  const weakest = words.map((bits) => Math.min(...bits.map(Math.abs)));
  const grade = overlaid((least) => {
    const erasures = weakest.map((modulation) => Number(modulation < least));
    return gradeOf(unusedCorrection(size, erasures), LIMITS.unusedErrorCorrection);
  });
  return { name: 'modulation', value: Math.min(...weakest), grade };
}

/** Five segments: the two solid sides, their quiet zones, and the clock tracks with any alignment patterns. */
function fixedPatternDamage(size: SymbolSize, margins: readonly number[], quiet: readonly number[][]): GradeParameter {
  const { rows, columns } = size;
  const [left, bottom, clocks]: number[][] = [[], [], []];
  margins.forEach((margin, module) => {
    const [row, column] = [Math.floor(module / columns), module % columns];
    if (column === 0) left.push(margin);
    if (row === rows - 1) bottom.push(margin);
    if (column > 0 && row < rows - 1 && fixedModule(size, row, column) >= 0) clocks.push(margin);
  });
  const segments = [left, bottom, clocks, ...quiet];
  const damageOf = (segment: readonly number[], least: number): number =>
    mean(segment.map((margin) => Number(margin < least)));
  const grades = segments.map((segment) =>
    overlaid((least) => gradeOf(damageOf(segment, least), LIMITS.fixedPatternDamage)),
  );
  return {
    name: 'fixedPatternDamage',
    value: Math.max(...segments.map((segment) => damageOf(segment, LIMITS.matrixModulation[0]))),
    grade: Math.min(...grades, gradeOf(mean(grades), MEAN_SEGMENT_LIMITS)),
  };
}

/** From the darkness along the way between the centres of unlike neighbours, which is a half when there is none. */
function growthOf(
  { surface, meant }: MatrixFit,
  margins: readonly number[],
  threshold: number,
  contrast: number,
): number {
  const { columns, rows } = surface;
  const excesses: number[] = [];
  for (let module = 0; module < meant.length; module++) {
    const [column, row] = centreOf(module, surface);
    for (const [across, down] of [
      [1, 0],
      [0, 1],
    ]) {
      const other = module + across + down * columns;
      if (column + across > columns || row + down > rows || meant[module] * meant[other] >= 0) continue;
      if (margins[module] < 0 || margins[other] < 0) continue;
      for (let share = 0.05; share < 1; share += 0.1) {
        excesses.push((threshold - surface.reflectance(column + share * across, row + share * down)) / contrast);
      }
    }
  }
  return 2 * mean(excesses);
}
