// Looks for wrong reads in simulated symbols from easy to hopeless, beside plain zxing-wasm on the same pixels.
// node bench/wrong-reads.mjs [COUNT = 20000] [FIRST SEED = 0] [default | all]
import { scan } from 'labelproof/scan';
import { CONDITIONS, seededRandom } from '../test/support/camera.mjs';
import { trial } from '../test/support/trials.mjs';
import { readWithPlainZxing } from './support/zxing.mjs';

const [count = 20000, firstSeed = 0] = process.argv.slice(2, 4).map(Number);
const times = (repeats, ...kinds) => Array(repeats).fill(kinds).flat();
/** By what `scan` is asked for. */
const MIXES = {
  default: [
    ...times(3, 'code128'),
    ...times(2, 'datamatrix'),
    ...['cut-off code128', 'cut-off datamatrix', 'wrong mod 103', 'beyond repair', 'other symbology'],
  ],
  all: [
    ...times(8, 'ean13', 'code39', 'itf', 'qrcode'),
    ...['ean8', 'upca', 'upce', 'code93', 'codabar', 'aztec', 'pdf417', 'databar', 'databar-expanded'],
    ...['code128', 'datamatrix', 'wrong mod 103', 'wrong EAN check'],
    ...['ean13', 'code39', 'itf', 'codabar', 'qrcode'].map((kind) => `cut-off ${kind}`),
  ],
};

const blank = () => ({ symbols: 0, read: 0, wrong: 0, zxingRead: 0, zxingWrong: 0 });

async function run(asked) {
  const mix = MIXES[asked];
  const options = asked === 'all' ? { symbologies: ['all'] } : {};
  const [byKind, byCondition, withinReach, total] = [{}, {}, {}, blank()];
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const random = seededRandom(-seed);
    const setup = {
      seed,
      kind: mix[seed % mix.length],
      condition: random.pick(Object.keys(CONDITIONS)),
      severity: random.between(0, 2),
    };
    const { image, text } = trial(setup);
    const [ours, theirs] = [await scan(image, options), await readWithPlainZxing(image, options)].map((reads) =>
      reads.map((read) => read.text),
    );
    const wrong = ours.filter((other) => other !== text);
    if (wrong.length > 0 || ours.length > 1)
      console.log(wrong.length > 0 ? 'WRONG' : 'TWICE', JSON.stringify({ ...setup, text, ours }));
    const tallies = [total, (byKind[setup.kind] ??= blank())];
    if (mix.indexOf(setup.kind) !== mix.lastIndexOf(setup.kind)) {
      tallies.push((byCondition[`${setup.kind} ${setup.condition}`] ??= blank()));
      if (setup.severity <= 1) tallies.push((withinReach[`${setup.kind}, severity up to 1`] ??= blank()));
    }
    for (const tally of tallies) {
      tally.symbols++;
      tally.read += Number(ours.includes(text));
      tally.wrong += wrong.length;
      tally.zxingRead += Number(theirs.includes(text));
      tally.zxingWrong += theirs.filter((other) => other !== text).length;
    }
  }
  console.table(Object.fromEntries(Object.entries(byCondition).sort()));
  console.table({ ...withinReach, ...byKind, total });
  if (total.wrong > 0) process.exitCode = 1;
}

for (const asked of process.argv[4] ? [process.argv[4]] : Object.keys(MIXES)) await run(asked);
