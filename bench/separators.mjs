// How often an ordinary lot or serial, sent by a hand scanner, gets the warning `separator`.
import { verify } from '../dist/index.js';
import { flaggedOf, SHAPES } from '../test/support/lots.mjs';

const COUNT = 20_000;
const percent = (flagged, count) => `${((100 * flagged) / count).toFixed(3)}%`;

let total = 0;
for (const shape of SHAPES) {
  const flagged = flaggedOf(verify, shape, COUNT);
  total += flagged;
  console.log(shape.padEnd(22), percent(flagged, COUNT));
}
console.log(`All: ${total} of ${COUNT * SHAPES.length}, ${percent(total, COUNT * SHAPES.length)}`);
