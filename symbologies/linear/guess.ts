// Three ways to part a span into the characters of a language, for sharp, blurred and very blurred symbols.
import { clamp } from '../image/statistics.js';
import { hasElement, match, matchCell, typefaceOf, type Look, type Templates, type Typeface } from './cells.js';
import { GAP, modulesOf, WIDE, type Language } from './language.js';
import type { Span } from './spans.js';

export interface Guess {
  readonly language: Language;
  readonly span: Span;
  readonly look: Look;
  /** Where each character begins, and where the last one ends. */
  readonly boundaries: readonly number[];
  readonly values: readonly number[];
  /** The mean correlation, less what an uneven spacing costs. */
  readonly fit: number;
}

const SHARP: Look = { sigma: 0.35, smear: 0, gain: 0, wide: 2.5, gap: 1 };
const BLURRED: Look = { ...SHARP, sigma: 0.65 };
const SMEARED: Look = { ...SHARP, smear: 2.3 };
/** In samples, which are half a pixel. */
const MIN_MODULE = 1.5;

const elementsOf = ({ patterns, slots }: Language, index: number): number => patterns[slots[index].values[0]].length;

/** The slot of each character, by its index, in a symbol with this many edges. */
function layoutFor(language: Language, edges: number): number[] | undefined {
  const { slots, leastRepeats } = language;
  const elements = edges - 1 + Number(hasElement(language, GAP));
  if (leastRepeats === undefined)
    return slots.reduce((sum, _, index) => sum + elementsOf(language, index), 0) === elements
      ? [...slots.keys()]
      : undefined;
  const repeats = (elements - elementsOf(language, 0) - elementsOf(language, 2)) / elementsOf(language, 1);
  return Number.isInteger(repeats) && repeats >= leastRepeats ? [0, ...Array<number>(repeats).fill(1), 2] : undefined;
}

/** Where no edge is lost, counting them gives the characters' places, however bent the symbol is. */
export function guessByCounting(language: Language, span: Span): Guess | undefined {
  const { edges } = span;
  const layout = layoutFor(language, edges.length);
  if (!layout) return undefined;
  const boundaries = [edges[0]];
  for (let index = 0, edge = 0; index < layout.length; index++) {
    edge += elementsOf(language, layout[index]);
    // The gap after the stop is out of sight, and is taken to be like the one before it.
    const gapStart = edge - elementsOf(language, layout[index]) - 1;
    boundaries.push(edges[edge] ?? edges[edge - 1] + edges[gapStart + 1] - edges[gapStart]);
  }
  let best = guessAt(language, span, SHARP, layout, boundaries);
  if (best.fit < 0.6) return undefined;
  const changes: Partial<Look>[] = [
    ...(hasElement(language, WIDE) ? [{ wide: 2 }, { wide: 3 }] : []),
    ...(hasElement(language, GAP) ? [{ gap: 2 }, { gap: 3 }] : []),
    { gain: -0.4 },
    { gain: 0.4 },
  ];
  for (const change of changes) {
    if (best.fit > 0.96) break;
    const other = guessAt(language, span, { ...best.look, ...change }, layout, boundaries);
    if (other.fit > best.fit) best = other;
  }
  return best;
}

/** Ink gain can make one character look like another all along a symbol. These are the other texts that it allows. */
export function guessesUnderOtherInk({ language, span, look, boundaries, values }: Guess): Guess[] {
  const last = values.length - 1;
  const layout = values.map((_, index) => (language.leastRepeats ? Math.sign(index) + Number(index === last) : index));
  const ratios = hasElement(language, WIDE) ? [2, 3] : [SHARP.wide];
  return [-0.4, 0, 0.4]
    .flatMap((gain) => ratios.map((wide) => ({ ...look, gain, wide, gap: clamp(Math.round(look.gap), 1, 3) })))
    .map((other) => guessAt(language, span, other, layout, boundaries))
    .sort((a, b) => b.fit - a.fit)
    .filter((guess, rank, all) => all.findIndex((other) => other.values.join() === guess.values.join()) === rank)
    .filter((guess) => guess.values.join() !== values.join());
}

function guessAt(language: Language, span: Span, look: Look, layout: number[], boundaries: readonly number[]): Guess {
  const typeface = typefaceOf(language, look);
  let total = 0;
  const values = layout.map((slot, index) => {
    let [value, fit] = [0, -2];
    for (const templates of typeface[slot]) {
      if (matchCell(span, templates, boundaries[index], boundaries[index + 1], 0) > fit) ({ value, fit } = match);
    }
    total += fit;
    return value;
  });
  return { language, span, look, boundaries, values, fit: total / layout.length };
}

/** Whether a symbol of fixed length could show this many edges, when blur has taken some and noise added some. */
function mayHave(language: Language, edges: number): boolean {
  const whole = language.slots.reduce((sum, _, index) => sum + elementsOf(language, index), 1);
  return language.leastRepeats !== undefined || (edges >= 0.28 * whole && edges <= 1.3 * whole);
}

/** Under heavy blur a character fits anywhere, and a symbol of fixed length is best taken as flat, or slightly tilted. */
export function guessEvenly(language: Language, span: Span): Guess[] {
  const { patterns, slots, leastRepeats } = language;
  const { edges } = span;
  if (leastRepeats !== undefined || !mayHave(language, edges.length)) return [];
  const marks = [0];
  for (const { values } of slots) marks.push(marks[marks.length - 1] + modulesOf(patterns[values[0]], SHARP));
  const [start, length, modules] = [edges[0], edges[edges.length - 1] - edges[0], marks[slots.length]];
  if (length < MIN_MODULE * modules) return [];
  return [BLURRED, SMEARED, { ...SHARP, sigma: 1 }].map((look) => {
    const guesses = [0, -0.5, 0.5, -1, 1, -1.6, 1.6].map((bulge) => {
      const boundaries = marks.map(
        (mark) => start + (length / modules) * (mark + 4 * bulge * (mark / modules) * (1 - mark / modules)),
      );
      const guess = guessAt(language, span, look, [...slots.keys()], boundaries);
      return { ...guess, fit: guess.fit - 0.004 * Math.abs(bulge) };
    });
    return guesses.reduce((best, guess) => (guess.fit > best.fit ? guess : best));
  });
}

/** A way through the characters so far. */
interface Path {
  readonly previous?: Path;
  readonly look: Look;
  readonly typeface: Typeface;
  readonly value: number;
  readonly end: number;
  readonly module: number;
  /** How much wider each module is than the one before it, as a share. */
  readonly growth: number;
  /** In modules: how far it has come, and its misfit summed over them. */
  readonly length: number;
  readonly cost: number;
}

const FIRST_PATHS = 10;
const PATHS = 4;
/** In modules from a character's expected end. */
const DRIFTS = [0, -0.4, 0.4, -0.9, 0.9];
const MOST_MISFIT = 0.17;

const misfitOf = ({ cost, length }: Path): number => cost / length;

/** Follows the characters from the start, with a few ways open at once, letting their width drift as on a vial. */
export function guessByTracking(language: Language, span: Span): Guess | undefined {
  const { slots, leastRepeats } = language;
  const { edges } = span;
  if (!mayHave(language, edges.length)) return undefined;
  const spanEnd = edges[edges.length - 1];
  // An element is under two modules wide on average, and a reading may lose little more than half of the edges.
  const showsEnough = (end: number, modules: number): boolean =>
    leastRepeats === undefined || end >= edges[Math.min(edges.length - 1, Math.max(0, Math.floor(modules / 4.5) - 2))];
  let paths = openings(language, span);
  let best: Path | undefined;
  for (let index = 1; paths.length > 0; index++) {
    const isStop = index === slots.length - 1 && leastRepeats === undefined;
    const next: Path[] = [];
    for (const path of paths) {
      for (const templates of isStop || index > (leastRepeats ?? Infinity) ? path.typeface[slots.length - 1] : []) {
        const end = spanEnd + (hasElement(language, GAP) ? path.look.gap * path.module : 0);
        const drift = (end - expectedEnd(path, templates)) / path.module;
        const whole = Math.abs(drift) < 2.2 && extended(span, path, templates, drift / 2);
        if (whole && match.fit > 0.5 && (!best || misfitOf(whole) < misfitOf(best))) best = whole;
      }
      for (const templates of isStop ? [] : path.typeface[leastRepeats === undefined ? index : 1]) {
        if (expectedEnd(path, templates) > spanEnd) continue;
        const reach = Math.sqrt(templates.modules / 9);
        for (const drift of DRIFTS) {
          next.push(extended(span, path, templates, drift * reach));
          if (drift === 0 && match.fit > 0.975) break;
        }
      }
    }
    paths = fittest(
      next.filter(({ end, length }) => showsEnough(end, length)),
      index === 1 ? PATHS + 2 : PATHS,
      MOST_MISFIT + 0.1 / index,
    );
  }
  if (!best) return undefined;
  const steps: Path[] = [];
  for (let path: Path | undefined = best; path; path = path.previous) steps.unshift(path);
  const boundaries = [steps[0].end - steps[0].module * steps[0].length, ...steps.map(({ end }) => end)];
  return {
    language,
    span,
    look: best.look,
    boundaries,
    values: steps.map(({ value }) => value),
    fit: 1 - misfitOf(best),
  };
}

function openings(language: Language, span: Span): Path[] {
  const { edges } = span;
  // Blur leaves fewer edges than there are, so the module is at most their spacing over the mean element's width.
  const spacing = (edges[12] - edges[0]) / 12;
  const ratios = hasElement(language, WIDE) ? [2.1, 2.9] : [SHARP.wide];
  const paths: Path[] = [];
  for (const look of ratios.flatMap((wide) => [SHARP, BLURRED, SMEARED].map((blur) => ({ ...blur, wide })))) {
    const typeface = typefaceOf(language, look);
    for (let module = 0.8 * spacing; module > Math.max(MIN_MODULE, 0.22 * spacing); module *= 0.9) {
      for (const templates of typeface[0]) {
        const { modules } = templates;
        const end = edges[0] + module * modules;
        if (matchCell(span, templates, edges[0], end, 0) < 0.72) continue;
        const cost = (1 - match.fit) * modules;
        paths.push({
          previous: undefined,
          look,
          typeface,
          value: match.value,
          end,
          module,
          growth: 0,
          length: modules,
          cost,
        });
      }
    }
  }
  // A short guard says little of the module's width, so more ways stay open.
  return fittest(paths, elementsOf(language, 0) < 6 ? FIRST_PATHS : PATHS, 0.3);
}

function expectedEnd({ end, module, growth }: Path, { modules }: Templates): number {
  return end + module * modules * (1 + growth * modules);
}

function extended(span: Span, path: Path, templates: Templates, drift: number): Path {
  const { modules } = templates;
  const end = expectedEnd(path, templates) + drift * path.module;
  const module = (end - path.end) / modules;
  const growth = clamp(0.45 * path.growth + (0.4 * (module / path.module - 1)) / Math.max(7, modules), -0.02, 0.02);
  const fit = matchCell(span, templates, path.end, end, growth * modules);
  // A surprise must earn its place by a better fit.
  const cost = path.cost + (1 - fit) * modules + (path.previous ? 0.4 : 0.1) * drift * drift;
  const { look, typeface } = path;
  return {
    previous: path,
    look,
    typeface,
    value: match.value,
    end,
    module,
    growth,
    length: path.length + modules,
    cost,
  };
}

/** Of ways that have come to one place, only the best goes on. */
function fittest(paths: Path[], count: number, mostMisfit: number): Path[] {
  const kept: Path[] = [];
  for (const path of paths.sort((a, b) => misfitOf(a) - misfitOf(b))) {
    if (kept.length === count || misfitOf(path) > mostMisfit) break;
    const isSame = ({ end, look }: Path): boolean =>
      look.wide === path.look.wide && Math.abs(end - path.end) < 0.025 * path.module * Math.min(12, path.length);
    if (!kept.some(isSame)) kept.push(path);
  }
  return kept;
}
