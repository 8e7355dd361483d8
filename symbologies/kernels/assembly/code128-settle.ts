// A second look at a Code 128 track, now that the whole symbol is in view.
import { bestData, bestStart, chosen, fitOf, runnerUpFit } from './code128-matcher';
import { STOP } from './code128-templates';
import { sampleCharacter } from './code128-track';
import { Doubles, Floats, Ints } from './memory';
import { clamp, most } from './numbers';

/**
 * Chooses each character afresh. A start or stop has every other character as its rival: the check is no guard against
 * a false end.
 */
export function classify(
  boundaries: Doubles,
  values: Ints,
  count: i32,
  look: i32,
  fits: Floats,
  runnerUpFits: Floats,
): void {
  for (let index = 0; index < count; index++) {
    sampleCharacter(boundaries, count, index);
    const dataFit = bestData(look);
    const isStop = index === count - 1;
    fits[index] = <f32>(isStop ? fitOf(look, STOP) : index === 0 ? bestStart(look) : dataFit);
    runnerUpFits[index] = <f32>(isStop ? dataFit : index === 0 ? most(dataFit, runnerUpFit) : runnerUpFit);
    if (!isStop) values[index] = chosen;
  }
}

/** Moves each boundary to suit the characters on both its sides, and towards an even spacing with its neighbours. */
export function settleBoundaries(boundaries: Doubles, values: Ints, count: i32, look: i32): void {
  for (let index = 0; index <= count; index++) {
    const module =
      (boundaries[min(count, index + 1)] - boundaries[max(0, index - 1)]) / (index % count === 0 ? 11 : 22);
    const origin = boundaries[index];
    const step = 0.2 * module;
    const below = meritAt(origin - step, index, module, boundaries, values, count, look);
    const here = meritAt(origin, index, module, boundaries, values, count, look);
    const above = meritAt(origin + step, index, module, boundaries, values, count, look);
    const bend = 2 * here - below - above;
    const move = bend > 1e-6 ? (above - below) / (2 * bend) : above > below ? 1 : above < below ? -1 : 0;
    boundaries[index] = origin + clamp(move, -1.5, 1.5) * step;
  }
}

function meritAt(place: f64, index: i32, module: f64, boundaries: Doubles, values: Ints, count: i32, look: i32): f64 {
  boundaries[index] = place;
  let merit = 0.0;
  for (let character = max(0, index - 1); character <= min(index, count - 1); character++) {
    sampleCharacter(boundaries, count, character);
    merit += fitOf(look, values[character]);
  }
  if (index < 2 || index > count - 2) return merit;
  const even =
    (4 * (boundaries[index - 1] + boundaries[index + 1]) - boundaries[index - 2] - boundaries[index + 2]) / 6;
  return merit - (0.08 * (place - even) * (place - even)) / (module * module);
}
