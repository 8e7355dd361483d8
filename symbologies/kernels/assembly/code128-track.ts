// Follows a row of Code 128 characters from a start character to the stop, letting their width drift as on a vial.
import { bestData, bestStart, chosen, fitOf, profileLength, runnerUpFit, sampleCell, useInk } from './code128-matcher';
import { BLURS, CHARACTER_MODULES, GAINS, STOP } from './code128-templates';
import { Bytes, Doubles, exchange, Floats, from, Ints } from './memory';
import { clamp, least, most } from './numbers';

const MIN_START_FIT = 0.82;
const MIN_RUNNING_FIT = 0.86;
const MIN_CHARACTER_FIT = 0.65;
/** Some character fits almost anything, but by a small margin. A track lives on the credit that wider margins earn it. */
const USUAL_FALSE_MARGIN = 0.75;
const FIRST_CREDIT = 1.0;
const MOST_CREDIT = 2.5;
/** In samples, which are half a pixel: a module of 0.8 pixels. */
const MIN_CHARACTER_WIDTH = 1.6 * CHARACTER_MODULES;
/** The standard asks for 10 modules, but labels crowd their symbols. */
const MIN_QUIET_MODULES = 3.0;
/** The shortest symbol has 26 edges; blur leaves about two thirds of them. */
const MIN_EDGES = 16;
const CURVED_GROWTH = 0.18;
const FIRST_LOOKS = changetype<Ints>(memory.data<i32>([GAINS + 3, GAINS + 1, GAINS + 5, 4 * GAINS + 3, 8 * GAINS + 3]));
/** A sharp character has six edges. Blur joins some, and noise adds some. */
const EDGE_COUNTS = changetype<Bytes>(memory.data<u8>([6, 4, 8]));
/** In modules from the expected end, the nearest first. */
const DRIFTS = changetype<Doubles>(memory.data<f64>([0, -0.45, 0.45, -0.9, 0.9, -1.4, 1.4, -2, 2]));
const totals = changetype<Doubles>(memory.data(8 * BLURS));

/** The character in hand. */
let start: f64 = 0;
let end: f64 = 0;
let value = 0;
let fit: f64 = 0;
/** How much better it fitted than its runner-up. */
let lead: f64 = 0;
let look = 0;
let growth: f64 = 0;

/** The first edge from `index` on that may begin a symbol, or -1. */
export function nextOpening(edges: Floats, count: i32, index: i32): i32 {
  for (; index <= count - MIN_EDGES; index++)
    if (mayOpenSymbol(from(edges, 2 * index), quietBefore(edges, index))) return index;
  return -1;
}

/** Specks in the quiet zone do not end it. */
function quietBefore(edges: Floats, index: i32): f64 {
  let before = index - 1;
  while (before >= 0 && abs(edges[2 * before + 1]) < 0.4 * abs(edges[2 * index + 1])) before--;
  return before < 0 ? Infinity : edges[2 * index] - edges[2 * before];
}

/** After a quiet zone come many edges with no long gap, and not evenly spaced as in a grille. */
function mayOpenSymbol(edges: Floats, quiet: f64): bool {
  const meanGap = <f64>(edges[2 * (MIN_EDGES - 1)] - edges[0]) / (MIN_EDGES - 1);
  if (quiet < 1.4 * meanGap) return false;
  let narrowestPair = Infinity;
  let widestPair = 0.0;
  for (let edge = 0; edge < MIN_EDGES - 2; edge++) {
    const pair = edges[2 * edge + 4] - edges[2 * edge];
    narrowestPair = least(narrowestPair, pair);
    widestPair = most(widestPair, pair);
  }
  return widestPair > 1.4 * narrowestPair && widestPair < 6 * meanGap;
}

/**
 * Reads from an edge towards the end of the profile, and returns how many characters it found. Leaves the look in
 * `exchange`, and then how many of the characters stood out from their runners-up.
 */
export function trackFrom(edges: Floats, index: i32, boundaries: Doubles, values: Ints): i32 {
  useInk(edges[2 * index + 1] < 0 ? -1 : 1);
  if (!matchStart(from(edges, 2 * index), quietBefore(edges, index))) return 0;
  boundaries[0] = start;
  boundaries[1] = end;
  values[0] = value;
  let count = 1;
  let clearCharacters = 0;
  let width = end - start;
  let credit = FIRST_CREDIT;
  let runningFit = most(fit, 0.9);
  while (values[count - 1] !== STOP) {
    const expected = boundaries[count];
    if (!(expected + 0.8 * width <= profileLength && width >= 0.8 * MIN_CHARACTER_WIDTH)) break;
    matchNext(expected, width * (1 + growth), runningFit);
    runningFit += (fit - runningFit) / 3;
    const margin = lead / (1.001 - fit);
    credit = least(MOST_CREDIT, credit + least(margin, 2) - USUAL_FALSE_MARGIN);
    if (margin > 1.5) clearCharacters++;
    if (credit < 0 || fit < MIN_CHARACTER_FIT || runningFit < MIN_RUNNING_FIT) break;
    boundaries[count] = (expected + start) / 2;
    const newWidth = end - boundaries[count];
    values[count++] = value;
    boundaries[count] = end;
    growth = clamp(0.4 * growth + 0.4 * (newWidth / width - 1), -0.25, 0.25);
    width = newWidth;
    if (count === 3) look = bestLook(boundaries, values, count, look);
  }
  exchange[0] = look;
  exchange[1] = clearCharacters;
  return count;
}

function matchStart(edges: Floats, quiet: f64): bool {
  start = edges[0];
  fit = MIN_START_FIT - 0.15;
  look = -1;
  for (let trial = 0; trial < 3; trial++) {
    const trialEnd: f64 = edges[2 * EDGE_COUNTS[trial]];
    if (trialEnd - start < MIN_CHARACTER_WIDTH || quiet < (MIN_QUIET_MODULES * (trialEnd - start)) / CHARACTER_MODULES)
      continue;
    sampleCell(start, trialEnd, 0);
    for (let choice = 0; choice < 5; choice++) {
      const trialFit = bestStart(FIRST_LOOKS[choice]);
      if (trialFit <= fit) continue;
      end = trialEnd;
      value = chosen;
      fit = trialFit;
      look = FIRST_LOOKS[choice];
    }
  }
  if (look < 0) return false;
  // On a vial the first characters are the narrowest, and widen quickly.
  sampleCell(start, end, CURVED_GROWTH);
  const curvedFit = fitOf(look, value);
  growth = curvedFit > fit + 0.02 ? CURVED_GROWTH : 0;
  if (growth > 0) fit = curvedFit;
  refine(0.3);
  refine(0.12);
  if (fit < MIN_START_FIT) return false;
  sampleCell(start, end, growth);
  return fit >= bestData(look) - 0.01;
}

/** Moves each end of the character by a step, in modules, if it fits better so. */
function refine(modules: f64): void {
  const step = (modules * (end - start)) / CHARACTER_MODULES;
  for (let move = 0; move < 4; move++) {
    const change = move & 1 ? step : -step;
    const trialStart = start + (move < 2 ? 0 : change);
    const trialEnd = end + (move < 2 ? change : 0);
    sampleCell(trialStart, trialEnd, growth);
    const trialFit = fitOf(look, value);
    if (!(trialFit > fit)) continue;
    start = trialStart;
    end = trialEnd;
    fit = trialFit;
    move |= 1;
  }
}

function matchNext(at: f64, expected: f64, usualFit: f64): void {
  start = at;
  fit = -1;
  lead = 0;
  let bestScore = -Infinity;
  for (let trial = 0; trial < 9; trial++) {
    const drift = DRIFTS[trial];
    // A surprise must earn its place by a better fit.
    const penalty = 0.025 * drift * drift;
    if (bestScore > most(usualFit - 0.02, 0.93) - penalty || abs(drift) > 1 + 8 * abs(growth)) break;
    const trialEnd = start + expected * (1 + drift / CHARACTER_MODULES);
    sampleCell(start, trialEnd, growth + drift / 22);
    const dataFit = bestData(look);
    const trialFit = most(dataFit, fitOf(look, STOP));
    if (trialFit - penalty <= bestScore) continue;
    bestScore = trialFit - penalty;
    end = trialEnd;
    fit = trialFit;
    lead = fit - (fit > dataFit ? dataFit : runnerUpFit);
    value = fit > dataFit ? STOP : chosen;
  }
  if (fit < MIN_CHARACTER_FIT) return;
  if (fit < 0.95) refine(0.3);
  refine(0.12);
}

/** Samples one of `count` characters, which widens as those round it do. */
export function sampleCharacter(boundaries: Doubles, count: i32, index: i32): void {
  const before = max(0, index - 1);
  const after = min(count - 1, index + 1);
  const change = boundaries[after + 1] - boundaries[after] - (boundaries[before + 1] - boundaries[before]);
  const width = boundaries[index + 1] - boundaries[index];
  sampleCell(boundaries[index], boundaries[index + 1], after > before ? change / (after - before) / width : 0);
}

/** The blur, and then the ink gain, under which the characters fit best. */
export function bestLook(boundaries: Doubles, values: Ints, count: i32, present: i32): i32 {
  const blurred = bestOf(boundaries, values, count, present % GAINS, GAINS, BLURS);
  return bestOf(boundaries, values, count, blurred - (blurred % GAINS), 1, GAINS);
}

function bestOf(boundaries: Doubles, values: Ints, count: i32, first: i32, step: i32, choices: i32): i32 {
  for (let choice = 0; choice < choices; choice++) totals[choice] = 0;
  for (let index = 0; index < count; index += (count + 9) / 10) {
    sampleCharacter(boundaries, count, index);
    for (let choice = 0; choice < choices; choice++) totals[choice] += fitOf(first + choice * step, values[index]);
  }
  let best = 0;
  for (let choice = 1; choice < choices; choice++) if (totals[choice] > totals[best]) best = choice;
  return first + best * step;
}
