// Seeded trials for a reader: a picture, and the only text that may be read from it (or `null` for none).
import { CONDITIONS, encode, fromWidths, photograph, seededRandom } from './camera.mjs';

const DIGITS = '0123456789';
const ALPHANUMERIC = `${DIGITS}ABCDEFGHIJKLMNOPQRSTUVWXYZ`;

// Their check characters are random, so nearly all of these identifiers are misprints that must come back as printed.
const TEXTS = [
  (random) => `&:999${random.text(DIGITS, 16)}`,
  (random) => `&:999${random.text(DIGITS, 1)}${random.text(ALPHANUMERIC, 3)}${random.text(DIGITS, 12)}`,
  (random) => `++A999${random.text(ALPHANUMERIC, 3 + random.below(8))}`,
  (random) => `004400${random.text(DIGITS, 9)}`,
  (random) => `Lot-${random.text(ALPHANUMERIC, 6)}`,
  (random) => random.text(ALPHANUMERIC, 1 + random.below(4)),
];

const OTHER_SYMBOLOGIES = [
  (random) => encode('ean13', `952${random.text(DIGITS, 9)}`),
  (random) => encode('code39', random.text(ALPHANUMERIC, 8)),
  (random) => encode('code93', random.text(ALPHANUMERIC, 10)),
  (random) => encode('interleaved2of5', random.text(DIGITS, 14)),
  (random) => encode('qrcode', random.text(ALPHANUMERIC, 20)),
  (random) => encode('azteccode', random.text(ALPHANUMERIC, 20)),
];

/** The check character is swapped for another data character of the symbol. */
function withWrongCheck(text, random) {
  const widths = [...encode('code128', text).dark]
    .join('')
    .match(/0+|1+/g)
    .map((run) => run.length);
  const character = (index) => widths.slice(6 * index, 6 * index + 6);
  const checkIndex = (widths.length - 7) / 6 - 1;
  const others = Array.from({ length: checkIndex - 1 }, (_, index) => character(index + 1)).filter(
    (other) => `${other}` !== `${character(checkIndex)}`,
  );
  widths.splice(6 * checkIndex, 6, ...random.pick(others));
  return fromWidths(widths);
}

/** About half of the data is inverted, blanked, blackened or scrambled. */
function beyondRepair(text, random) {
  const modules = encode('datamatrix', text);
  const { rows, columns, dark } = modules;
  const height = Math.ceil((rows - 2) * random.between(0.45, 0.7));
  const top = 1 + random.below(rows - 1 - height);
  const damage = random.pick([(module) => 1 - module, () => 0, () => 1, () => random.below(2)]);
  for (let row = top; row < top + height; row++) {
    for (let column = 1; column < columns - 1; column++)
      dark[row * columns + column] = damage(dark[row * columns + column]);
  }
  return modules;
}

const withCheckDigit = (digits) =>
  digits + ((1000 - [...digits].reverse().reduce((sum, digit, place) => sum + digit * (place % 2 ? 1 : 3), 0)) % 10);
const symbolOf = (bcid, text, options) => ({ modules: encode(bcid, text, options), text });

/** With the wide elements at two or three modules. */
function twoWidths(bcid, text, random) {
  const runs = encode(bcid, text).dark.join('').match(/0+|1+/g);
  const wide = random.pick([2, 3, 3]);
  return { modules: fromWidths(runs.map(({ length }) => (length > 1 ? wide : 1))), text };
}

/** The symbologies that `scan` reads only when asked. */
export const FAMILIES = {
  ean13: (random) => symbolOf('ean13', withCheckDigit(random.text('123456789', 1) + random.text(DIGITS, 11))),
  code39: (random) => twoWidths('code39', random.text(`${ALPHANUMERIC}-.`, 3 + random.below(9)), random),
  itf: (random) => twoWidths('interleaved2of5', random.text(DIGITS, random.pick([6, 10, 14, 14, 18])), random),
  qrcode: (random) =>
    symbolOf('qrcode', random.pick(TEXTS)(random) + random.text(ALPHANUMERIC, random.below(50)), {
      eclevel: random.pick('LMMQH'),
    }),
  ean8: (random) => symbolOf('ean8', withCheckDigit(random.text(DIGITS, 7))),
  upca: (random) => symbolOf('upca', withCheckDigit(random.text(DIGITS, 11))),
  upce: (random) => {
    const [head, last] = [`0${random.text('123456789', 5)}`, random.pick('56789')];
    return symbolOf('upce', head + withCheckDigit(`${head}0000${last}`).slice(-2));
  },
  code93: (random) => symbolOf('code93', random.text(ALPHANUMERIC, 3 + random.below(10)), { includecheck: true }),
  codabar: (random) => {
    const data = random.text(`${DIGITS}${DIGITS}-$:/.+`, 4 + random.below(9));
    return twoWidths('rationalizedCodabar', random.pick('ABCD') + data + random.pick('ABCD'), random);
  },
  aztec: (random) => symbolOf('azteccode', random.pick(TEXTS)(random)),
  pdf417: (random) => {
    const { modules, text } = symbolOf('pdf417', random.pick(TEXTS)(random), { columns: 2 });
    const { columns, dark } = modules;
    // bwip-js gives each row once, and leaves its height to the drawing.
    const rows = (3 * dark.length) / columns;
    const tall = Uint8Array.from(
      { length: rows * columns },
      (_, index) => dark[Math.floor(index / columns / 3) * columns + (index % columns)],
    );
    return { modules: { columns, rows, dark: tall }, text };
  },
  databar: (random) => {
    const gtin = withCheckDigit(`0${random.text(DIGITS, 12)}`);
    return { modules: encode('databaromni', `(01)${gtin}`), text: `01${gtin}` };
  },
  'databar-expanded': (random) => {
    const [gtin, lot] = [withCheckDigit(`0${random.text(DIGITS, 12)}`), random.text(DIGITS, 4)];
    return { modules: encode('databarexpanded', `(01)${gtin}(10)${lot}`), text: `01${gtin}10${lot}` };
  },
};

/** One digit of the right half is another's, so the check digit is wrong. */
function withWrongDigit(random) {
  const { modules, text } = FAMILIES.ean13(random);
  const place = random.below(6);
  const other = encode('ean13', `9520000${String((Number(text[7 + place]) + 1 + random.below(9)) % 10).repeat(5)}`);
  modules.dark.set(other.dark.subarray(50, 57), 50 + 7 * place);
  return modules;
}

const KINDS = {
  code128: (text) => ({ modules: encode('code128', text), text }),
  datamatrix: (text) => ({ modules: encode('datamatrix', text), text }),
  'cut-off code128': (text, random) => ({
    modules: encode('code128', text),
    text,
    settings: { cutOff: random.between(0.03, 0.7) },
  }),
  'cut-off datamatrix': (text, random) => ({
    modules: encode('datamatrix', text),
    text,
    settings: { cutOff: random.between(0.03, 0.7) },
  }),
  'wrong mod 103': (text, random) => ({ modules: withWrongCheck(`${text}AB`, random), text: null }),
  'beyond repair': (text, random) => ({ modules: beyondRepair(text, random), text }),
  ...Object.fromEntries(
    Object.entries(FAMILIES).flatMap(([kind, make]) => [
      [kind, (_, random) => make(random)],
      [`cut-off ${kind}`, (_, random) => ({ ...make(random), settings: { cutOff: random.between(0.03, 0.7) } })],
    ]),
  ),
  'wrong EAN check': (_, random) => ({ modules: withWrongDigit(random), text: null }),
  'other symbology': (_, random) => ({ modules: random.pick(OTHER_SYMBOLOGIES)(random), text: null }),
};

export function trial({ seed, kind, condition, severity, settings }) {
  const random = seededRandom(seed);
  const symbol = KINDS[kind](random.pick(TEXTS)(random), random);
  const look = {
    ...CONDITIONS[condition](severity, random, symbol.modules.rows === 1),
    ...symbol.settings,
    ...settings,
  };
  return { ...photograph(symbol.modules, look, random), text: symbol.text };
}
