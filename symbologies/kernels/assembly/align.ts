// Moves the grid until its modules lie where the image has them, and leaves its pose in `exchange`.
import { indexOf, sampleField, strideOf } from './field';
import { columns, copyPose, inkAt, movedPose, PARAMETERS, rows, setPose } from './grid';
import { add, addProduct, firstOf, get, LANES, splat, sub, total } from './lanes';
import { Doubles, exchange, Floats, mark, release, zeroFloats } from './memory';

/** Growing or shrinking, as ink spread makes an outline do, and sliding across and down. */
const WHOLE_MOVES = changetype<Doubles>(
  memory.data<f64>([1, 1, -1, 1, -1, -1, 1, -1, 1, 0, 1, 0, 1, 0, 1, 0, 0, 1, 0, 1, 0, 1, 0, 1]),
);
const changes = changetype<Doubles>(memory.data(8 * PARAMETERS));
const forth = changetype<Doubles>(memory.data(8 * PARAMETERS));
const back = changetype<Doubles>(memory.data(8 * PARAMETERS));

/** @param firstMove 0 to move one parameter at a time, or -3 to begin with the whole moves. */
function climb(measure: () => f64, firstMove: i32, firstStep: f64, secondStep: f64): void {
  let best = measure();
  copyPose(exchange);
  for (let round = 0; round < 2; round++) {
    const step = round === 0 ? firstStep : secondStep;
    for (let move = firstMove; move < PARAMETERS; move++) {
      for (let index = 0; index < PARAMETERS; index++)
        changes[index] = move < 0 && index < 8 ? WHOLE_MOVES[8 * (move + 3) + index] : index === move ? 1 : 0;
      movedPose(changes, step, forth);
      movedPose(changes, -step, back);
      // Most symbols are flat, so a bend must gain more than noise would.
      const toll = move >= 8 ? 0.015 * abs(best) : 0;
      for (let way = 0; way < 2; way++) {
        setPose(way === 0 ? forth : back);
        const value = measure();
        if (!(value > best + toll)) continue;
        best = value;
        copyPose(exchange);
        break;
      }
      setPose(exchange);
    }
  }
}

/** How much neighbouring modules differ, which is most when they are sampled at their centres. */
export function moduleContrast(): f64 {
  const start = mark();
  const ink = sampleField(0, 0);
  const stride = strideOf();
  let sum = 0.0;
  for (let row = 0; row < rows - 1; row++) {
    let squares = splat(0);
    for (let index = indexOf(row, 0), end = index + columns - 1; index < end; index += LANES) {
      const falling = add(get(ink, index), get(ink, index + stride + 1));
      const twist = firstOf(sub(falling, add(get(ink, index + 1), get(ink, index + stride))), end - index);
      squares = addProduct(squares, twist, twist);
    }
    sum += total(squares);
  }
  release(start);
  return sum;
}

/** By the data, which is slower, but is not misled by ink spread or by damage to the border. */
export function alignModules(): void {
  climb(moduleContrast, -3, 0.25, 0.12);
}

/** Places on and beside the border of a Data Matrix, and how much the ink at each counts. */
let probeColumns = changetype<Floats>(0);
let probeRows = changetype<Floats>(0);
let probeWeights = changetype<Floats>(0);
let probes = 0;

/** By the finder, the clock tracks and the quiet zone of a Data Matrix. */
export function alignBorder(): void {
  const start = mark();
  const room = 48 + 2 * (rows + columns);
  probeColumns = zeroFloats(room);
  probeRows = zeroFloats(room);
  probeWeights = zeroFloats(room);
  probes = 0;
  probeSolidSide(rows, 0, 0, 0, 1, 1, 0);
  probeSolidSide(columns, 0, rows, 1, 0, 0, -1);
  probeClockSide(columns, 0, 0, 1, 0, 0, 1);
  probeClockSide(rows, columns, rows, 0, -1, -1, 0);
  climb(borderContrast, 0, 0.4, 0.2);
  release(start);
}

/** How much more ink the border has where it should than beside it. */
function borderContrast(): f64 {
  let sum = splat(0);
  for (let probe = 0; probe < probes; probe += LANES)
    sum = addProduct(sum, get(probeWeights, probe), inkAt(get(probeColumns, probe), get(probeRows, probe)));
  return total(sum);
}

function addProbe(column: f64, row: f64, weight: f64): void {
  probeColumns[probes] = <f32>column;
  probeRows[probes] = <f32>row;
  probeWeights[probes++] = <f32>weight;
}

// A side starts at (x, y), runs along (alongX, alongY) and has the symbol towards (inX, inY).
function probeSolidSide(count: i32, x: f64, y: f64, alongX: f64, alongY: f64, inX: f64, inY: f64): void {
  const places = <f64>min(count >> 1, 12);
  for (let place = 0.5; place < places; place++) {
    const column = x + (alongX * place * count) / places;
    const row = y + (alongY * place * count) / places;
    addProbe(column + inX / 2, row + inY / 2, 1 / places);
    addProbe(column - inX / 2, row - inY / 2, -1 / places);
  }
}

function probeClockSide(count: i32, x: f64, y: f64, alongX: f64, alongY: f64, inX: f64, inY: f64): void {
  for (let module = 0; module < count; module += 2) {
    // Off centre, alternately, so that the best place is the middle of a module and not anywhere on it.
    const along = (module & 2 ? 0.35 : 0.65) + module;
    const column = x + alongX * along + inX / 2;
    const row = y + alongY * along + inY / 2;
    addProbe(column, row, 2.0 / count);
    addProbe(column + alongX, row + alongY, -1.0 / count);
    addProbe(column - inX, row - inY, -1.0 / count);
  }
}
