// Finds what may be the core of a QR Code's finder: a spot about 3 to 5 pixels across that stands out on every side.
import { append, exchange, Floats, Shorts, take } from './memory';
import { least, most } from './numbers';
import { columns, cos2, energy, height, noise, pixels, rows, scale, sin2, TILE, width } from './tiles';

/** In grey levels, summed over 3 x 3 pixels. */
const MIN_DEPTH = 9 * 6;
const REACH = 3;

/** The sum of the 3 x 3 pixels round each. It means nothing on the border. */
let sums = changetype<Shorts>(0);

function sumBoxes(): void {
  sums = changetype<Shorts>(take(2 * width * height));
  let index = width + 1;
  const end = width * (height - 1) - 1;
  if (ASC_FEATURE_SIMD) {
    for (; index + 8 <= end; index += 8) {
      let sum = i16x8.splat(0);
      for (let line = 0, at = pixels + index - width - 1; line < 3; line++, at += width)
        sum = i16x8.add(i16x8.add(sum, v128.load8x8_u(at)), i16x8.add(v128.load8x8_u(at, 1), v128.load8x8_u(at, 2)));
      v128.store(changetype<usize>(sums) + 2 * index, sum);
    }
  }
  for (; index < end; index++) {
    let sum = 0;
    for (let line = 0, at = pixels + index - width - 1; line < 3; line++, at += width)
      sum += <i32>load<u8>(at) + load<u8>(at, 1) + load<u8>(at, 2);
    sums[index] = <i16>sum;
  }
}

/** Returns x, y and the sign of ink for each, and leaves their number in `exchange`. */
export function findSpots(): Floats {
  sumBoxes();
  const leastEnergy = most(6, least(2 * noise, 40));
  const spots = append(0);
  let count = 0;
  for (let tile = 0; tile < columns * rows; tile++) {
    if (energy[tile] < leastEnergy) continue;
    if (cos2[tile] * cos2[tile] + sin2[tile] * sin2[tile] > 0.8 * energy[tile] * energy[tile]) continue;
    const left = max((tile % columns) * TILE, REACH + 1);
    const right = min((tile % columns) * TILE + TILE, width - REACH - 1);
    const top = (tile / columns) * TILE;
    for (let y = max(top, REACH + 1); y < min(top + TILE, height - REACH - 1) && left < right; y++) {
      for (let peaks = peaksFrom(y * width + left) & ((1 << (right - left)) - 1); peaks !== 0; peaks &= peaks - 1) {
        const x = left + ctz(peaks);
        const index = y * width + x;
        const sign = sums[index] < sums[index - 1] ? -1 : 1;
        if (!standsOut(index, sign)) continue;
        const spot = append(3);
        spot[0] = <f32>((peakOffset(index, 1) + x + 0.5) * scale);
        spot[1] = <f32>((peakOffset(index, width) + y + 0.5) * scale);
        spot[2] = <f32>sign;
        count++;
      }
    }
  }
  exchange[0] = count;
  return spots;
}

/** A bit for each of eight pixels that is lighter or darker than its neighbours. Of equal ones, the first is the peak. */
function peaksFrom(first: i32): i32 {
  if (ASC_FEATURE_SIMD) {
    const at = changetype<usize>(sums) + 2 * first;
    const own = v128.load(at);
    let isLight = i16x8.splat(-1);
    let isDark = isLight;
    for (let way = 0; way < 4; way++) {
      const step = 2 * (way === 0 ? 1 : width + way - 2);
      const before = v128.load(at - step);
      const after = v128.load(at + step);
      isLight = v128.and(isLight, v128.andnot(i16x8.gt_s(own, before), i16x8.gt_s(after, own)));
      isDark = v128.and(isDark, v128.andnot(i16x8.gt_s(before, own), i16x8.gt_s(own, after)));
    }
    return i16x8.bitmask(v128.or(isLight, isDark));
  }
  let peaks = 0;
  for (let index = first; index < first + TILE; index++) {
    const sign = sums[index] < sums[index - 1] ? -1 : 1;
    let way = 0;
    for (; way < 4; way++) {
      const step = way === 0 ? 1 : width + way - 2;
      if (sign * (<i32>sums[index] - sums[index - step]) <= 0 || sign * (<i32>sums[index] - sums[index + step]) < 0)
        break;
    }
    if (way === 4) peaks |= 1 << (index - first);
  }
  return peaks;
}

function standsOut(index: i32, sign: i32): bool {
  let sum = 0;
  let leastOne = i32.MAX_VALUE;
  let leastPair = i32.MAX_VALUE;
  for (let way = 0; way < 4; way++) {
    const step = way === 0 ? REACH : way === 1 ? REACH * width : 2 * width + (way === 2 ? 2 : -2);
    const one = sign * (<i32>sums[index] - sums[index + step]);
    const opposite = sign * (<i32>sums[index] - sums[index - step]);
    sum += one + opposite;
    leastOne = min(leastOne, min(one, opposite));
    leastPair = min(leastPair, one + opposite);
  }
  const depth = <f64>sum / 8;
  return depth >= MIN_DEPTH && 0.1 * depth < leastOne && 0.85 * depth < leastPair;
}

function peakOffset(index: i32, step: i32): f64 {
  const bend = 2 * <i32>sums[index] - sums[index - step] - sums[index + step];
  return bend === 0 ? 0 : <f64>(<i32>sums[index + step] - sums[index - step]) / (2 * bend);
}
