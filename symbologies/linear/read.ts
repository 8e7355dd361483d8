// From a band to the symbols that it crosses. Every language competes for a span, asked for or not, since the
// likeliest way to misread a symbol is to take it for another kind.
import { CODABAR } from '../codabar/language.js';
import { CODE_39 } from '../code39/language.js';
import { CODE_93 } from '../code93/language.js';
import type { LinearRead } from '../found.js';
import type { Point } from '../image/geometry.js';
import type { Pyramid } from '../image/pyramid.js';
import { ITF } from '../itf/language.js';
import { kernels } from '../kernels/workspace.js';
import { Band } from './band.js';
import { hasTrueEnds } from './ends.js';
import { guessByCounting, guessByTracking, guessesUnderOtherInk, guessEvenly, type Guess } from './guess.js';
import { hasQuietEnds, outerEdge, SURENESS, surenessOf } from './judge.js';
import type { Spelling } from './language.js';
import { Model } from './model.js';
import { placeOf } from './outline.js';
import { EAN_13, EAN_8, UPC_E } from './retail.js';
import { findSpans, type Span } from './spans.js';

const LANGUAGES = [EAN_13, EAN_8, UPC_E, CODE_39, ITF, CODE_93, CODABAR];
const MIN_COUNTED_FIT = 0.82;
const MIN_GUESS_FIT = 0.8;
const MOST_FITTED_GUESSES = 4;
const MOST_ROUNDS = 7;
/** A span that is explained this well is some symbol, read or not. */
const PROMISING_MISFIT = 0.13;

export class BandReader {
  readonly spans: readonly [Span, Span][];
  /** Whether something here fits a language well. */
  isPromising = false;
  /** Every character was sure and the check still failed, so trying again could only do harm. */
  isMisprinted = false;

  /** The best readings that were not believed on their own. */
  private readonly doubts: { model: Model; spelling: Spelling; sureness: number }[] = [];

  constructor(
    private readonly pyramid: Pyramid,
    readonly band: Band,
    private readonly wanted: readonly string[],
  ) {
    const [from, to] = [-0.5, 0.5].map((share) => (share * band.region.length - band.start) / band.step);
    this.spans = findSpans(band.profile, from, to).filter(([{ edges }]) => band.hasBarsAlong(edges));
  }

  /** The place that lies `share` of the way along a span. */
  pointOf([{ edges }]: readonly Span[], share: number): Point {
    return this.band.pointAt(edges[0] + share * (edges[edges.length - 1] - edges[0]));
  }

  readSharp(directions: readonly Span[]): LinearRead | undefined {
    const guesses = directions.flatMap((span) =>
      LANGUAGES.flatMap((language) => guessByCounting(language, span) ?? []),
    );
    return this.readBest(guesses, 0.04, MIN_COUNTED_FIT);
  }

  readBlurred(directions: readonly Span[]): LinearRead | undefined {
    const guesses = directions.flatMap((span) =>
      LANGUAGES.flatMap((language) => [guessByTracking(language, span) ?? [], guessEvenly(language, span)].flat()),
    );
    return this.readBest(guesses, 0.07, MIN_GUESS_FIT);
  }

  /** Frees the models' part of the workspace, unless one of them is kept as a doubt. */
  private readBest(guesses: Guess[], reach: number, leastFit: number): LinearRead | undefined {
    const [start, doubts] = [kernels.mark(), this.doubts.length];
    const symbol = this.chooseAmong(guesses, reach, leastFit);
    if (this.doubts.length === doubts) kernels.release(start);
    return symbol;
  }

  /** @param reach how much worse than the best a guess may fit, and still be followed up. */
  private chooseAmong(guesses: Guess[], reach: number, leastFit: number): LinearRead | undefined {
    guesses.sort((a, b) => b.fit - a.fit);
    const models: Model[] = [];
    for (const guess of guesses.slice(0, MOST_FITTED_GUESSES)) {
      if (guess.fit < Math.max(leastFit, guesses[0].fit - reach)) break;
      models.push(fitted(guess));
      if (isBeyondDoubt(models[models.length - 1])) break;
    }
    const [first] = models.sort((a, b) => a.misfit - b.misfit);
    if (!first) return undefined;
    if (first.misfit < PROMISING_MISFIT && !isBeyondDoubt(first))
      models.push(...guessesUnderOtherInk(first.guessFor(first.span, 0)).slice(0, 2).map(fitted));
    const [model, ...others] = models.sort((a, b) => a.misfit - b.misfit);
    this.isPromising ||= model.misfit < PROMISING_MISFIT;
    const spelling = model.language.spell(model.values, this.wanted);
    const sureness = surenessOf(model);
    this.isMisprinted ||= !spelling && sureness === SURENESS.sure;
    const isRival = ({ language, values, misfit }: Model): boolean =>
      misfit < (model.language.check === 'none' ? 1.6 : 1.3) * model.misfit &&
      (language !== model.language || values.join() !== model.values.join());
    if (!spelling) return undefined;
    const isBelieved = sureness === SURENESS.sure || (sureness === SURENESS.clear && this.isSeenAgain(model));
    if (isBelieved && !others.some(isRival)) return this.symbolOf(model, spelling);
    this.doubts.push({ model, spelling, sureness });
    return undefined;
  }

  /** A doubtful reading counts if another reader, which shares nothing with ours, came to the same text. */
  seconded(text: string): LinearRead | undefined {
    for (const { model, spelling, sureness } of this.doubts) {
      if (spelling.text !== text) continue;
      const isChecked = model.language.check !== 'none';
      if (isChecked ? hasQuietEnds(model) : sureness >= SURENESS.fair && this.isSeenAgain(model))
        return this.symbolOf(model, spelling);
    }
    return undefined;
  }

  private symbolOf(model: Model, spelling: Spelling): LinearRead | undefined {
    const [start, stop] = [-1, 1].map((side) => {
      const edge = outerEdge(model, side);
      const inner = edge - side * 22 * model.module(side < 0 ? 0 : model.values.length - 1);
      const inBand = (position: number): number =>
        model.span.isBackward ? this.band.profile.length - 1 - position : position;
      return [inBand(edge), inBand(inner)] as const;
    });
    const place = placeOf(this.pyramid, this.band, start, stop);
    const isWhole = model.language.check !== 'none' || hasTrueEnds(this.pyramid, this.band, model, place.corners);
    return isWhole ? { ...spelling, ...place } : undefined;
  }

  /**
   * Whether a band at another height shows the same, from end to end. It does not where a scratch made a character, or
   * where the first band left the bars by their top or bottom and took that for a quiet zone.
   */
  private isSeenAgain(model: Model): boolean {
    const { band } = this;
    const { offset, thickness } = band.shape;
    const apart = Math.max(thickness, 3 * model.module(1) * band.step);
    return [1.2, -1.2, 0.45, -0.45].some((share) => {
      const shape = {
        ...band.shape,
        offset: offset + share * apart,
        thickness: thickness * Math.min(1, Math.abs(share)),
      };
      const other = new Band(this.pyramid, band.region, shape);
      const { isBackward } = model.span;
      const lead = (band.start - other.start) / band.step;
      const span = { ...model.span, profile: isBackward ? other.profile.reversed() : other.profile };
      const again = fitted(model.guessFor(span, isBackward ? other.profile.length - band.profile.length - lead : lead));
      return again.values.join() === model.values.join() && surenessOf(again) >= SURENESS.fair;
    });
  }
}

const isBeyondDoubt = ({ misfit, misfits, margins }: Model): boolean =>
  misfit < 0.045 && Math.max(...misfits) < 0.1 && Math.min(...margins) > 5;

function fitted(guess: Guess): Model {
  const model = new Model(guess);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = model.misfit;
    const changes = model.improve();
    if (changes === 0 && (isBeyondDoubt(model) || model.misfit > 0.9 * before)) break;
    if (model.misfit > 0.15 + 0.3 / (round + 1)) break;
  }
  return model;
}
