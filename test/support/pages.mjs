// Seeded pages of many symbols, as a flatbed scanner sees them. Lengths are in millimetres.
import { encode, seededRandom } from './camera.mjs';
import { FAMILIES } from './trials.mjs';

const DIGITS = '0123456789';
const SYMBOLS = {
  code128: (random) => {
    const text = random.pick([
      `004400${random.text(DIGITS, 9)}`,
      `S${random.text(`${DIGITS}ABCDEF`, 5 + random.below(6))}`,
    ]);
    return { text, modules: encode('code128', text) };
  },
  datamatrix: (random) => {
    const text = `T${random.text(DIGITS, random.pick([7, 9, 18]))}`;
    return { text, modules: encode('datamatrix', text) };
  },
  ...FAMILIES,
};
export const KINDS = Object.keys(SYMBOLS);

const A4 = { width: 210, height: 297 };
const MARGIN = 8;

/** A module has at least two pixels, and a matrix's half as much again. */
function symbolFor(kind, random, dpi, enlargement = 1) {
  const { text, modules } = SYMBOLS[kind](random);
  const isLinear = modules.rows === 1;
  const module = enlargement * Math.max(0.25, (2 * 25.4) / dpi) * (isLinear || kind === 'pdf417' ? 1.05 : 1.5);
  const height = isLinear ? enlargement * random.between(3, 6) : module * modules.rows;
  return { kind, text, modules, module, isLinear, width: module * modules.columns, height };
}

/** Sets groups of symbols side by side, row after row, until the page or the count is full. */
function flowed(count, nextGroup, page = A4) {
  const symbols = [];
  for (let [left, top, bottom] = [MARGIN, MARGIN, MARGIN]; symbols.length < count;) {
    const group = nextGroup();
    const width = Math.max(...group.map((symbol) => symbol.width));
    const height = group.at(-1).top + group.at(-1).height;
    const quiet = (group[0].isLinear ? 12 : 5) * group[0].module;
    if (left + quiet + width > page.width - MARGIN) [left, top] = [MARGIN, bottom];
    if (top + height > page.height - MARGIN) break;
    symbols.push(...group.map((symbol) => ({ ...symbol, left: left + quiet, top: top + symbol.top })));
    left += width + 2 * quiet;
    bottom = Math.max(bottom, top + height + (group.length > 1 ? 8 : 3));
  }
  return { symbols, width: page.width, height: Math.max(...symbols.map(({ top, height }) => top + height)) + MARGIN };
}

/** Five to a stack, left-aligned, as on a phone's box. A matrix keeps two modules of quiet zone. */
const stacks = (gap) => (kind, random, dpi) =>
  flowed(30, () => {
    let top = 0;
    return Array.from({ length: 5 }, () => {
      const symbol = { ...symbolFor(kind, random, dpi), top };
      top += symbol.height + Math.max(gap, symbol.isLinear ? 0 : 2 * symbol.module);
      return symbol;
    });
  });

export const LAYOUTS = {
  stacks: stacks(1),
  'touching stacks': stacks(0),
  'mixed sizes': (kind, random, dpi) =>
    flowed(24, () => [{ ...symbolFor(kind, random, dpi, random.pick([1, 1, 1.3, 1.8, 2.6])), top: 0 }]),
  'full sheet': (kind, random, dpi) =>
    flowed(200, () => [{ ...symbolFor(kind, random, dpi), top: 0 }], { width: 297, height: 840 }),
  /** The bases of 96 tubes, 9 mm apart, each turned anyhow, and pale on black. */
  rack: (kind, random) => ({
    width: 128,
    height: 86,
    isInverted: true,
    symbols: Array.from({ length: 96 }, (_, well) => {
      const { text, modules } = SYMBOLS[kind](random);
      const [left, top] = [12.5 + 9 * (well % 12), 9.5 + 9 * Math.floor(well / 12)];
      return { kind, text, modules, left, top, width: 4, height: 4, turn: random.between(0, 2 * Math.PI) };
    }),
  }),
};

/** Each pixel is the mean of this many samples each way. */
const FINENESS = 3;

/**

 * @param skew in degrees.
 * @returns the picture, and the text of each symbol.
 */
export function scannedPage({ layout, kind, seed, dpi, skew = 0 }) {
  const random = seededRandom(seed);
  const page = LAYOUTS[layout](kind, random, dpi);
  const scale = dpi / 25.4;
  const [width, height] = [Math.round(page.width * scale), Math.round(page.height * scale)];
  const ink = new Float32Array(width * height);
  const lean = (skew * Math.PI) / 180;
  for (const symbol of page.symbols) {
    const x = symbol.left + symbol.width / 2 - page.width / 2;
    const y = symbol.top + symbol.height / 2 - page.height / 2;
    const centre = {
      x: width / 2 + scale * (x * Math.cos(lean) - y * Math.sin(lean)),
      y: height / 2 + scale * (x * Math.sin(lean) + y * Math.cos(lean)),
    };
    draw(
      { ink, width, height },
      symbol.modules,
      centre,
      scale * symbol.width,
      scale * symbol.height,
      lean + (symbol.turn ?? 0),
    );
  }
  const data = new Uint8Array(ink.length);
  for (let index = 0; index < data.length; index++) {
    const dark = page.isInverted ? 1 - ink[index] : ink[index];
    data[index] = 240 - 210 * dark + 6 * (random() - 0.5);
  }
  return { image: { data, width, height }, texts: page.symbols.map(({ text }) => text) };
}

function draw({ ink, width, height }, { columns, rows, dark }, centre, across, down, angle) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const reachX = (Math.abs(across * cos) + Math.abs(down * sin)) / 2 + 1;
  const reachY = (Math.abs(across * sin) + Math.abs(down * cos)) / 2 + 1;
  for (let y = Math.max(0, Math.floor(centre.y - reachY)); y < Math.min(height, centre.y + reachY); y++) {
    for (let x = Math.max(0, Math.floor(centre.x - reachX)); x < Math.min(width, centre.x + reachX); x++) {
      for (let sample = 0; sample < FINENESS ** 2; sample++) {
        const right = x + ((sample % FINENESS) + 0.5) / FINENESS - centre.x;
        const below = y + (Math.floor(sample / FINENESS) + 0.5) / FINENESS - centre.y;
        const column = Math.floor(((right * cos + below * sin) / across + 0.5) * columns);
        const row = Math.floor(((below * cos - right * sin) / down + 0.5) * rows);
        if (column >= 0 && column < columns && row >= 0 && row < rows)
          ink[y * width + x] += dark[row * columns + column] / FINENESS ** 2;
      }
    }
  }
}
