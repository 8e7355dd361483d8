// Follows a row of characters from a start character to the stop, letting their width drift as on a vial.
import { clamp } from '../image/statistics.js';
import { CellMatcher } from './matcher.js';
import { CHARACTER_MODULES, STOP } from './patterns.js';
import type { Edge, Profile } from '../linear/profile.js';
import { BLURS, INK_GAINS, templatesFor, type Look, type Templates } from './templates.js';

const MIN_START_FIT = 0.82;
const MIN_RUNNING_FIT = 0.86;
const MIN_CHARACTER_FIT = 0.65;
/** Some character fits almost anything, but by a small margin. A track lives on the credit that wider margins earn it. */
const USUAL_FALSE_MARGIN = 0.75;
const FIRST_CREDIT = 1;
const MOST_CREDIT = 2.5;
/** In samples, which are half a pixel: a module of 0.8 pixels. */
const MIN_CHARACTER_WIDTH = 1.6 * CHARACTER_MODULES;
/** The standard asks for 10 modules, but labels crowd their symbols. */
const MIN_QUIET_MODULES = 3;
/** The shortest symbol has 26 edges; blur leaves about two thirds of them. */
export const MIN_EDGES = 16;
const CURVED_GROWTH = 0.18;
const FIRST_LOOKS: readonly Look[] = [
  { blur: 1, gain: 3 },
  { blur: 1, gain: 1 },
  { blur: 1, gain: 5 },
  { blur: 4, gain: 3 },
  { blur: 8, gain: 3 },
];

/** A first reading of a symbol, from its start character to its stop or to where it was lost. */
export interface Track {
  readonly matcher: CellMatcher;
  /** Where each character begins, and where the last one ends. */
  readonly boundaries: number[];
  readonly values: number[];
  look: Look;
  /** How many of the characters stood out from their runners-up. Text and grilles have next to none. */
  clearCharacters: number;
}

interface Match {
  start: number;
  end: number;
  value: number;
  fit: number;
  /** How much better it fitted than its runner-up. */
  lead: number;
}

interface Opening {
  readonly match: Match;
  readonly look: Look;
  readonly growth: number;
}

/**
 * Every run from a start character onwards, reading towards the end of the profile.
 * @param isOpen whether a symbol may still begin at a position.
 */
export function* trackSymbols(
  profile: Profile,
  edges: readonly Edge[],
  isOpen: (position: number) => boolean,
): Generator<Track> {
  const matchers = [new CellMatcher(profile, -1), new CellMatcher(profile, 1)];
  for (let index = 0; index <= edges.length - MIN_EDGES; index++) {
    const quiet = quietBefore(edges, index);
    if (!mayOpenSymbol(edges, index, quiet) || !isOpen(edges[index].position)) continue;
    const matcher = matchers[edges[index].rise < 0 ? 0 : 1];
    const opening = matchStart(matcher, edges, index, quiet);
    if (opening) yield follow(matcher, opening);
  }
}

/** Specks in the quiet zone do not end it. */
function quietBefore(edges: readonly Edge[], index: number): number {
  const { position, rise } = edges[index];
  let before = index - 1;
  while (before >= 0 && Math.abs(edges[before].rise) < 0.4 * Math.abs(rise)) before--;
  return before < 0 ? Infinity : position - edges[before].position;
}

/** After a quiet zone come many edges with no long gap, and not evenly spaced as in a grille. */
function mayOpenSymbol(edges: readonly Edge[], index: number, quiet: number): boolean {
  const meanGap = (edges[index + MIN_EDGES - 1].position - edges[index].position) / (MIN_EDGES - 1);
  if (quiet < 1.4 * meanGap) return false;
  let narrowestPair = Infinity;
  let widestPair = 0;
  for (let edge = index; edge < index + MIN_EDGES - 2; edge++) {
    const pair = edges[edge + 2].position - edges[edge].position;
    narrowestPair = Math.min(narrowestPair, pair);
    widestPair = Math.max(widestPair, pair);
  }
  return widestPair > 1.4 * narrowestPair && widestPair < 6 * meanGap;
}

function matchStart(matcher: CellMatcher, edges: readonly Edge[], index: number, quiet: number): Opening | undefined {
  const start = edges[index].position;
  const match = { start, end: start, value: 0, fit: MIN_START_FIT - 0.15, lead: 0 };
  let look: Look | undefined;
  // A sharp character has six edges. Blur joins some, and noise adds some.
  for (const edgeCount of [6, 4, 8]) {
    const end = edges[index + edgeCount].position;
    if (end - start < MIN_CHARACTER_WIDTH || quiet < (MIN_QUIET_MODULES * (end - start)) / CHARACTER_MODULES) continue;
    matcher.sample(start, end, 0);
    for (const candidate of FIRST_LOOKS) {
      const fit = matcher.bestStart(templatesFor(candidate));
      if (fit <= match.fit) continue;
      Object.assign(match, { end, value: matcher.value, fit });
      look = candidate;
    }
  }
  if (!look) return undefined;
  const templates = templatesFor(look);
  // On a vial the first characters are the narrowest, and widen quickly.
  const curvedFit = matcher.sample(start, match.end, CURVED_GROWTH).fit(templates, match.value);
  const growth = curvedFit > match.fit + 0.02 ? CURVED_GROWTH : 0;
  if (growth > 0) match.fit = curvedFit;
  refine(matcher, templates, match, growth, 0.3);
  refine(matcher, templates, match, growth, 0.12);
  if (
    match.fit < MIN_START_FIT ||
    match.fit < matcher.sample(match.start, match.end, growth).bestData(templates) - 0.01
  )
    return undefined;
  return { match, look, growth };
}

/** Moves each end of a character by a step, in modules, if it fits better so. */
function refine(matcher: CellMatcher, templates: Templates, match: Match, growth: number, modules: number): void {
  const step = (modules * (match.end - match.start)) / CHARACTER_MODULES;
  for (let move = 0; move < 4; move++) {
    const change = move & 1 ? step : -step;
    const start = match.start + (move < 2 ? 0 : change);
    const end = match.end + (move < 2 ? change : 0);
    const fit = matcher.sample(start, end, growth).fit(templates, match.value);
    if (fit <= match.fit) continue;
    match.start = start;
    match.end = end;
    match.fit = fit;
    move |= 1;
  }
}

function follow(matcher: CellMatcher, { match: opening, look, growth: firstGrowth }: Opening): Track {
  const track: Track = {
    matcher,
    boundaries: [opening.start, opening.end],
    values: [opening.value],
    look,
    clearCharacters: 0,
  };
  const { boundaries, values } = track;
  let width = opening.end - opening.start;
  let growth = firstGrowth;
  let credit = FIRST_CREDIT;
  let runningFit = Math.max(opening.fit, 0.9);
  while (values[values.length - 1] !== STOP) {
    const start = boundaries[boundaries.length - 1];
    if (start + 0.8 * width > matcher.profile.length || width < 0.8 * MIN_CHARACTER_WIDTH) break;
    const match = matchNext(matcher, templatesFor(track.look), start, width * (1 + growth), growth, runningFit);
    runningFit += (match.fit - runningFit) / 3;
    const margin = match.lead / (1.001 - match.fit);
    credit = Math.min(MOST_CREDIT, credit + Math.min(margin, 2) - USUAL_FALSE_MARGIN);
    if (margin > 1.5) track.clearCharacters++;
    if (credit < 0 || match.fit < MIN_CHARACTER_FIT || runningFit < MIN_RUNNING_FIT) break;
    boundaries[boundaries.length - 1] = (start + match.start) / 2;
    boundaries.push(match.end);
    values.push(match.value);
    const newWidth = match.end - boundaries[boundaries.length - 2];
    growth = clamp(0.4 * growth + 0.4 * (newWidth / width - 1), -0.25, 0.25);
    width = newWidth;
    if (values.length === 3) track.look = bestLook(track);
  }
  return track;
}

/** In modules from the expected end, the nearest first. */
const DRIFTS = [0, -0.45, 0.45, -0.9, 0.9, -1.4, 1.4, -2, 2];

function matchNext(
  matcher: CellMatcher,
  templates: Templates,
  start: number,
  expected: number,
  growth: number,
  usualFit: number,
): Match {
  const match = { start, end: start + expected, value: 0, fit: -1, lead: 0 };
  let bestScore = -Infinity;
  for (const drift of DRIFTS) {
    // A surprise must earn its place by a better fit.
    const penalty = 0.025 * drift * drift;
    if (bestScore > Math.max(usualFit - 0.02, 0.93) - penalty || Math.abs(drift) > 1 + 8 * Math.abs(growth)) break;
    const end = start + expected * (1 + drift / CHARACTER_MODULES);
    const dataFit = matcher.sample(start, end, growth + drift / 22).bestData(templates);
    const fit = Math.max(dataFit, matcher.fit(templates, STOP));
    if (fit - penalty <= bestScore) continue;
    bestScore = fit - penalty;
    match.end = end;
    match.fit = fit;
    match.lead = fit - (fit > dataFit ? dataFit : matcher.runnerUpFit);
    match.value = fit > dataFit ? STOP : matcher.value;
  }
  if (match.fit < MIN_CHARACTER_FIT) return match;
  if (match.fit < 0.95) refine(matcher, templates, match, growth, 0.3);
  refine(matcher, templates, match, growth, 0.12);
  return match;
}

/** How much wider the characters after `index` are than those before it, per character. */
export function growthAt(boundaries: readonly number[], index: number): number {
  const before = Math.max(0, index - 1);
  const after = Math.min(boundaries.length - 2, index + 1);
  const change = boundaries[after + 1] - boundaries[after] - (boundaries[before + 1] - boundaries[before]);
  return after > before ? change / (after - before) / (boundaries[index + 1] - boundaries[index]) : 0;
}

/** The blur, and then the ink gain, under which the characters read so far fit best. */
export function bestLook({ matcher, boundaries, values, look }: Track): Look {
  const bestOf = (looks: Look[]): Look => {
    const totals = looks.map(() => 0);
    const tables = looks.map(templatesFor);
    for (let index = 0; index < values.length; index += Math.ceil(values.length / 10)) {
      matcher.sample(boundaries[index], boundaries[index + 1], growthAt(boundaries, index));
      for (let choice = 0; choice < tables.length; choice++)
        totals[choice] += matcher.fit(tables[choice], values[index]);
    }
    return looks[Math.max(0, totals.indexOf(Math.max(...totals)))];
  };
  const { blur } = bestOf(BLURS.map((_, index) => ({ blur: index, gain: look.gain })));
  return bestOf(INK_GAINS.map((_, gain) => ({ blur, gain })));
}
