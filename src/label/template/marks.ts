// The marks of ISO 15223-1, in our own drawing. Each comment gives the clause of the 2021 edition.

/** On a grid that is `GRID` high. */
export interface Mark {
  readonly width: number;
  /** SVG path data. */
  readonly stroke?: string;
  readonly fill?: string;
  /** In the bold sans face: the text, its middle across and down, and its em. */
  readonly letters?: readonly (readonly [text: string, x: number, y: number, size: number])[];
}

export const GRID = 40;
export const PEN = 2.2;
export const MARK_FONT = 'sans-bold';

const circle = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 0 1 ${2 * r} 0a${r} ${r} 0 0 1 ${-2 * r} 0Z`;

/** Each cell is a text and its width. */
function boxed(...cells: [text: string, width: number][]): Mark {
  let [left, stroke] = [1.5, ''];
  const letters = cells.map(([text, width]) => {
    stroke += `M${left} 4h${width}v32h${-width}Z`;
    return [text, (left += width) - width / 2, 20, 25] as const;
  });
  return { width: left + 1.5, stroke, letters };
}

const FACTORY = 'M2 38V24L11 15V24L20 15V24L29 15V2H38V38Z';
const RING = circle(20, 20, 18.5);
const SLASH = 'M6.9 6.9L33.1 33.1';
const BOOK = 'M26 10Q15 3 2 5V32Q15 30 26 37Q37 30 50 32V5Q37 3 26 10V37';
const THERMOMETER = 'M17 27V5a3 3 0 0 1 6 0V27a6 6 0 1 1-6 0Z';
const MERCURY = `${circle(20, 32.2, 3.4)}M19.2 14h1.6V30h-1.6Z`;
const [LOWER, UPPER] = ['M1.5 29H9L17 22', 'M23 16L31 9H38.5'];
const sterileBy = (method: string): Mark => boxed(['STERILE', 124], [method, 22 + 14 * method.length]);

export const MARKS = {
  md: boxed(['MD', 61]), // 5.7.7
  udi: boxed(['UDI', 61]), // 5.7.10
  lot: boxed(['LOT', 61]), // 5.1.5
  sn: boxed(['SN', 61]), // 5.1.7
  ref: boxed(['REF', 61]), // 5.1.6
  ivd: boxed(['IVD', 61]), // 5.5.1
  manufacturer: { width: 40, stroke: FACTORY, fill: FACTORY }, // 5.1.1
  'manufacture-date': { width: 40, stroke: FACTORY }, // 5.1.3
  // 5.1.4
  'use-by': {
    width: 40,
    stroke: 'M9 2H31V7L9 33V38H31V33L9 7ZM9 7H31M9 33H31',
    fill: 'M20 26L26 33H14Z',
  },
  sterile: boxed(['STERILE', 124]), // 5.2.1
  'sterile-aseptic': sterileBy('A'), // 5.2.2
  'sterile-eo': sterileBy('EO'), // 5.2.3
  'sterile-irradiation': sterileBy('R'), // 5.2.4
  'single-use': { width: 40, stroke: RING + SLASH, letters: [['2', 20, 20, 32]] }, // 5.4.2
  // 5.4.3
  'read-instructions': {
    width: 52,
    stroke: BOOK,
    fill: `${circle(38, 12.5, 2.3)}M34 16.5H40V27H42V29H34V27H36V18.5H34Z`,
  },
  // 5.4.4
  caution: { width: 44, stroke: 'M22 2.5L42 37.5H2Z', fill: `M19.8 14H24.2L23.2 28H20.8Z${circle(22, 32.3, 2.2)}` },
  temperature: { width: 40, stroke: THERMOMETER + LOWER + UPPER, fill: MERCURY }, // 5.3.7
  'temperature-lower': { width: 40, stroke: THERMOMETER + LOWER, fill: MERCURY }, // 5.3.5
  'temperature-upper': { width: 40, stroke: THERMOMETER + UPPER, fill: MERCURY }, // 5.3.6
} satisfies Record<string, Mark>;

export const MARK_NAMES = Object.keys(MARKS) as (keyof typeof MARKS)[];
