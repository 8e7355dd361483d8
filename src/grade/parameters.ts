// The graded parameters: their limits, and what usually cures them.
import type { Point } from '../../symbologies/image/geometry.js';

export type ParameterName = keyof typeof CURES;

/**
 * One parameter of a symbol's print quality.
 * @example const lineOf = (parameter: GradeParameter) => `${parameter.name}: ${parameter.grade}`;
 */
export interface GradeParameter {
  readonly name: ParameterName;
  /** The measure that is graded, mostly from 0 to 1. For Code 128, the mean of ten scans. */
  readonly value: number;
  /** From 4 (A) down to 0 (F). */
  readonly grade: number;
}

/** What measuring one symbol gives. */
export interface Measurement {
  readonly grade: number;
  readonly parameters: readonly GradeParameter[];
  /** How much wider than nominal the bars or dark modules are, in modules. */
  readonly growth: number;
  /** Its width in modules. */
  readonly columns: number;
  /** The places that cost it a grade. */
  readonly flaws: readonly Point[];
  readonly isCutOff: boolean;
}

/** The limits of grades 4, 3, 2 and 1. They fall where more is better, and rise where less is. */
export const LIMITS = {
  symbolContrast: [0.7, 0.55, 0.4, 0.2],
  linearModulation: [0.7, 0.6, 0.5, 0.4],
  matrixModulation: [0.5, 0.4, 0.3, 0.2],
  defects: [0.15, 0.2, 0.25, 0.3],
  decodability: [0.62, 0.5, 0.37, 0.25],
  axialNonUniformity: [0.06, 0.08, 0.1, 0.12],
  gridNonUniformity: [0.38, 0.5, 0.63, 0.75],
  unusedErrorCorrection: [0.62, 0.5, 0.37, 0.25],
  fixedPatternDamage: [0, 0.09, 0.13, 0.17],
};

export function gradeOf(value: number, limits: readonly number[]): number {
  return limits.filter((limit) => (limits[0] > limits[3] ? value >= limit : value <= limit)).length;
}

export const graded = (name: ParameterName, value: number, limits: readonly number[]): GradeParameter => ({
  name,
  value,
  grade: gradeOf(value, limits),
});

export const passed = (name: ParameterName, value: number, isPassed: boolean): GradeParameter => ({
  name,
  value,
  grade: isPassed ? 4 : 0,
});

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / (values.length || 1);

/** Causes come before their effects, so that of equal grades the first is the one to cure. */
const CURES = {
  quietZone:
    'Something is printed too near the ends of the bars. Keep 10 modules clear, also of the edge of the label.',
  symbolContrast:
    'Bars and ground are too alike. Use black on white, renew the ribbon or toner, or raise the darkness.',
  minimumReflectance: 'The bars are too pale. Print them in black, renew the ribbon or toner, or raise the darkness.',
  axialNonUniformity: 'The symbol is stretched one way. Print at 100%, lower the speed, and check the feed rollers.',
  gridNonUniformity: 'The grid is uneven. Look for slipping or vibrating stock, and scan the label flat.',
  modulation: 'Narrow elements are fainter than wide ones. If the scan is sharp, use a wider module or a slower speed.',
  defects:
    'There are voids in the bars or spots in the spaces. Clean the print head, and look for a dead dot or a creased ribbon.',
  decodability: 'Bars and spaces are off their widths. Print at 100%, with dpi set to that of the printer.',
  edgeContrast: 'Some bar is too like the space beside it. Raise the contrast, or use a wider module.',
  unusedErrorCorrection:
    'Modules are lost or of the wrong colour. Clean the print head, and protect the label from scratches.',
  fixedPatternDamage:
    'The solid sides, the dotted sides or the quiet zone are damaged. Clean the print head, and keep other print away.',
  decode:
    "The standard's own decoder fails, although ours read it. Look for lines through the symbol, and print it again.",
};

const NOTABLE_GROWTH = 0.2;
const SHOWN_BY_GROWTH: readonly ParameterName[] = [
  'modulation',
  'decodability',
  'edgeContrast',
  'fixedPatternDamage',
  'decode',
];

/** `null` when every parameter has the top grade. */
export function worstOf({ parameters, growth }: Measurement): { name: ParameterName; cure: string } | null {
  const order = Object.keys(CURES);
  const [{ name, grade }] = parameters.toSorted(
    (a, b) => a.grade - b.grade || order.indexOf(a.name) - order.indexOf(b.name),
  );
  if (grade === 4) return null;
  if (!SHOWN_BY_GROWTH.includes(name)) return { name, cure: CURES[name] };
  if (growth > NOTABLE_GROWTH)
    return { name, cure: 'The ink has spread. Lower the darkness, or set a bar-width reduction.' };
  if (growth < -NOTABLE_GROWTH)
    return { name, cure: 'The print is too thin. Raise the darkness, or reduce the bars less.' };
  // Blur shifts edges and fades the clock track too.
  const isSoft = parameters.some((each) => each.name === 'modulation' && each.grade <= 2);
  return { name, cure: CURES[isSoft ? 'modulation' : name] };
}
