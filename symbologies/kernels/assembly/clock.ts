// Measures how well the two clock tracks of a Data Matrix alternate, if it has the grid's number of modules.
import { flatInkAt } from './grid';
import {
  add,
  addProduct,
  counting,
  firstOf,
  get,
  greater,
  interpolated,
  LANES,
  lesser,
  mul,
  put,
  splat,
  sub,
  total,
  whole,
} from './lanes';
import { exchange, Floats } from './memory';
import { least, most, rounded } from './numbers';

const UNMISTAKABLE = 0.95;
const PER_MODULE = 3;
const MOST_MODULES = 144;
const track = changetype<Floats>(memory.data(4 * (PER_MODULE * MOST_MODULES + 4), 16));
const signs = changetype<Floats>(memory.data(4 * (MOST_MODULES + 4), 16));

/** For the outline of the grid, whatever its own size. Leaves the shift and squeeze of each track in `exchange`. */
export function clockStrength(rowCount: i32, columnCount: i32): f64 {
  // Both tracks are read from the L outwards, so both begin with ink.
  const top = rhythmOf(columnCount, -1, 1.0 / rowCount - 1, 2, 0, 0);
  const right = rhythmOf(rowCount, 1 - 1.0 / columnCount, 1, 0, -2, 2);
  return (top + right + least(top, right)) / 3;
}

/** How strongly a track alternates, as a share of its contrast, under the bends that suit it best. */
function rhythmOf(count: i32, u: f64, v: f64, runU: f64, runV: f64, result: i32): f64 {
  const samples = PER_MODULE * count;
  let sums = splat(0);
  let squares = splat(0);
  for (let index = 0; index < samples; index += LANES) {
    const along = mul(add(counting(index), splat(0.5)), splat(1.0 / samples));
    const ink = firstOf(
      flatInkAt(addProduct(splat(u), splat(runU), along), addProduct(splat(v), splat(runV), along)),
      samples - index,
    );
    put(track, index, ink);
    sums = add(sums, ink);
    squares = addProduct(squares, ink, ink);
  }
  const mean = total(sums) / samples;
  const spread = sqrt(most(0, total(squares) / samples - mean * mean)) + 2;
  for (let module = 0; module < count + 3; module++) signs[module] = module < count ? (module & 1 ? -1 : 1) : 0;
  // The two ends count half, so that a slope of light cancels.
  signs[0] /= 2;
  signs[count - 1] /= 2;

  let best = alternation(count, 0, 0) / spread;
  exchange[result] = exchange[result + 1] = 0;
  if (best > UNMISTAKABLE || count > 64) return best;
  const reach = least(2, 0.5 * rounded(<f64>count / 8));
  for (let shift = -reach; shift <= reach; shift += 0.5) {
    for (let squeeze = 0.0; squeeze <= reach / 2; squeeze += 0.5) {
      // Every bend that is tried is another chance of a false rhythm, so a bend must pay for itself.
      const strength =
        alternation(count, shift, squeeze) / spread - 0.12 * (abs(shift) + squeeze) * least(1, 16.0 / count);
      if (strength <= best) continue;
      best = strength;
      exchange[result] = shift;
      exchange[result + 1] = squeeze;
    }
  }
  return best;
}

function alternation(count: i32, shift: f64, squeeze: f64): f64 {
  let sum = splat(0);
  for (let module = 0; module < count; module += LANES) {
    const centre = add(counting(module), splat(0.5));
    const place = addProduct(splat(-1), centre, splat(2.0 / count));
    const bent = addProduct(
      centre,
      sub(splat(1), mul(place, place)),
      addProduct(splat(shift), place, splat(2.6 * squeeze)),
    );
    const index = lesser(splat(PER_MODULE * count - 1), greater(splat(0), whole(mul(bent, splat(PER_MODULE)))));
    sum = addProduct(sum, get(signs, module), interpolated(track, index, splat(0)));
  }
  return total(sum) / (count - 1);
}
