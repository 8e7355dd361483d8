import { distance } from '../../symbologies/image/geometry.js';
import type { GreyImage } from '../../symbologies/image/grey.js';
import { Level } from '../../symbologies/image/level.js';
import type { BarcodeSymbology } from '../../symbologies/table.js';
import { checkedChoice } from '../platform/options.js';
import type { Read } from '../scan/examine.js';
import { scanPages, type ScanOptions } from '../scan/scan.js';
import { greyFromPixels, type ImageSource, type Pixels } from '../scan/pixels.js';
import type { Scheme } from '../scheme/scheme.js';
import { annotated } from './annotate.js';
import { GRADED, type Graded } from './graded.js';
import { measureCode128 } from './linear.js';
import { measureDataMatrix } from './matrix.js';
import { worstOf, type Measurement, type GradeParameter, type ParameterName } from './parameters.js';

/**
 * The options of `grade`.
 * @example const options: GradeOptions = { symbologies: ['code128'], annotate: true };
 */
export interface GradeOptions<Own extends Scheme = never> extends ScanOptions<Own> {
  /** Default: `code128` and `datamatrix`. */
  readonly symbologies?: readonly BarcodeSymbology[];
  /** Whether to give each result a `picture`. Default: `false`. */
  readonly annotate?: boolean;
}

/**
 * A read, with an estimate of its print quality.
 * @example const failing: Grade[] = (await grade('scan.tif')).filter((result) => result.grade < 1.5);
 */
export interface Grade extends Read {
  readonly standard: 'ISO/IEC 15416' | 'ISO/IEC 15415';
  /** From 4 down to 0. ISBT 128, HIBC and GS1 ask for 1.5. */
  readonly grade: number;
  readonly letter: 'A' | 'B' | 'C' | 'D' | 'F';
  readonly parameters: readonly GradeParameter[];
  /** The parameter with the lowest grade, and what usually cures it. `null` when all have the top grade. */
  readonly worst: { readonly name: ParameterName; readonly cure: string } | null;
  /** How much wider than nominal the bars or dark modules are, in modules. It is not graded. */
  readonly growth: number;
  /** That this is no calibrated verification, and anything about the image that makes it less sure. */
  readonly caveats: readonly string[];
  /** In RGBA: the symbol outlined in the colour of its grade, with its flaws ringed. */
  readonly picture?: Pixels;
}

const NOT_A_VERIFIER =
  'This is an estimate from an ordinary image. It is no calibrated verifier, and proves no conformance.';
const FEWEST_PIXELS_PER_MODULE = 4;
const STANDARDS = {
  code128: { standard: 'ISO/IEC 15416', measure: measureCode128 },
  datamatrix: { standard: 'ISO/IEC 15415', measure: measureDataMatrix },
} as const;

/**
 * Estimates the print quality of each symbol that can be read in a flat scan. It is no calibrated verifier.
 * @throws ImageError when the file cannot be opened.
 * @example for (const { letter, worst } of await grade('scan.tif')) console.log(letter, worst?.cure);
 */
export async function grade(image: ImageSource, options: GradeOptions<Scheme> = {}): Promise<Grade[]> {
  if (Array.isArray(options.symbologies)) {
    for (const symbology of options.symbologies) checkedChoice('symbology', symbology, GRADED);
  }
  const grades: Grade[] = [];
  for await (const { image: page, reads } of scanPages(image, options)) {
    const grey = greyFromPixels(page);
    for (const read of reads) grades.push(gradeRead(grey, read, options.annotate ?? false));
  }
  return grades;
}

const round = (value: number, decimals: number): number => Number(value.toFixed(decimals)) + 0;

export function gradeRead({ data, width, height }: GreyImage, read: Read, annotate: boolean): Grade {
  const { standard } = STANDARDS[read.symbology as Graded];
  const level = new Level(data, width, height, 1);
  const measured = bestMeasurement(level, read);
  const { columns, flaws, isCutOff } = measured;
  const grade = round(measured.grade, 1);
  const pixels = distance(read.corners[0], read.corners[1]) / columns;
  const caveats = [NOT_A_VERIFIER];
  if (round(pixels, 1) < FEWEST_PIXELS_PER_MODULE) {
    caveats.push(
      `A module is only ${round(pixels, 1)} pixels wide, which may lower the grade. Scan at a higher resolution.`,
    );
  }
  if (isCutOff) caveats.push('The image ends inside the quiet zone, so that could not be checked.');
  return {
    ...read,
    standard,
    grade,
    letter: (['F', 'D', 'C', 'B', 'A'] as const)[Math.round(grade)],
    parameters: measured.parameters.map((each) => ({
      ...each,
      value: round(each.value, 3),
      grade: round(each.grade, 1),
    })),
    worst: worstOf(measured),
    growth: round(measured.growth, 2),
    caveats,
    ...(annotate && { picture: annotated(level, read.corners, columns, grade, flaws) }),
  };
}

/** A symbol that is light on dark fails as it stands, and is measured on the negative. */
function bestMeasurement(level: Level, { symbology, corners, text }: Read): Measurement {
  const { measure } = STANDARDS[symbology as Graded];
  const decodeOf = ({ parameters }: Measurement): number => parameters[0].grade;
  const measured = measure(level, corners, text);
  if (decodeOf(measured) > 0) return measured;
  const negative = measure(new Negative(level.data, level.width, level.height, 1), corners, text);
  return decodeOf(negative) > 0 ? negative : measured;
}

class Negative extends Level {
  override sample(x: number, y: number): number {
    return 255 - super.sample(x, y);
  }
}
