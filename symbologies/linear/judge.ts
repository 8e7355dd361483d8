// Decides whether a fitted symbol was read beyond doubt. A check only ever confirms a reading: it never chooses one.
import { hasElement } from './cells.js';
import { GAP } from './language.js';
import type { Model } from './model.js';

/** `fair` will do to agree with another reading, `clear` needs another to agree with it, and `sure` stands alone. */
export const SURENESS = { doubtful: 0, fair: 1, clear: 2, sure: 3 } as const;

/** The least margin of the least clear character, and of the next. A check catches any one wrong character. */
const CLEAR_MARGINS = { none: [2, 2], digit: [1, 2], strong: [0.3, 0.6] };
/** Under more blur, a wrong text with its characters a little displaced can fit as well as the true one. */
const MIN_SHARPNESS = { none: 0.72, digit: 0.64, strong: 0 };
const FAIR_MARGIN = 0.3;
const SURE_MARGIN = 4;
const MOST_CHARACTER_MISFIT = 0.35;

export function surenessOf(model: Model): number {
  const { language, misfit, misfits, values } = model;
  const [least, next] = model.margins.toSorted((a, b) => a - b);
  // A few bars can fit by chance where many cannot, so a short symbol must fit better.
  const elements = values.reduce((sum, value) => sum + language.patterns[value].length, 0);
  const edges = model.span.edges.length;
  // Where blur has left few edges, another text could leave the same.
  if (language.check !== 'digit' && edges < 0.45 * elements) return SURENESS.doubtful;
  const mostMisfit = Math.min(0.14, 0.0022 * Math.min(elements, 1.3 * edges));
  if (!(misfit < 1.5 * mostMisfit && least > FAIR_MARGIN * Number(language.check === 'none'))) return SURENESS.doubtful;
  if (model.sharpness < MIN_SHARPNESS[language.check]) return SURENESS.doubtful;
  if (!isEven(model) || fadesOut(model)) return SURENESS.doubtful;

  const quiet = Math.min(quietModules(model, -1), quietModules(model, 1));
  const isFlawless = least >= SURE_MARGIN && misfit < 0.6 * mostMisfit;
  if (quiet < (isFlawless ? language.quiet.crowded : language.quiet.proving)) return SURENESS.doubtful;
  if (isFlawless && language.check !== 'none' && quiet >= language.quiet.proving) return SURENESS.sure;
  const [leastNeeded, nextNeeded] = CLEAR_MARGINS[language.check];
  const isClear =
    misfit < mostMisfit && Math.max(...misfits) < MOST_CHARACTER_MISFIT && least >= leastNeeded && next >= nextNeeded;
  return isClear ? SURENESS.clear : SURENESS.fair;
}

/** No surface makes neighbouring characters very unlike in size. */
function isEven(model: Model): boolean {
  const count = model.values.length;
  for (let index = 1; index < count; index++) {
    const ratio = model.module(index) / model.module(index - 1);
    if (!(ratio > 0.7 && ratio < 1 / 0.7)) return false;
  }
  return true;
}

/** Where the bars fade towards an end, glare or worn ink may hide more of them. A shadow dims the paper too, and is no fade. */
function fadesOut(model: Model): boolean {
  const { profile } = model.span;
  const strengths = model.values.map((_, index) => {
    const contrast = model.contrastAt(index);
    return contrast / (profile.mean(model.boundary(index), model.boundary(index + 1)) + contrast / 2);
  });
  const least = model.language.hasPlainEnds ? 0.6 : 0.2;
  return Math.min(strengths[0], strengths[strengths.length - 1]) < least * Math.max(...strengths);
}

export function hasQuietEnds(model: Model): boolean {
  return Math.min(quietModules(model, -1), quietModules(model, 1)) >= model.language.quiet.crowded;
}

/** The outer edge of the first bar (-1) or the last (1), in the profile. */
export function outerEdge(model: Model, side: number): number {
  const count = model.values.length;
  if (side < 0) return model.boundary(0);
  return model.boundary(count) - (hasElement(model.language, GAP) ? model.shape.gap * model.module(count - 1) : 0);
}

/** How far beyond an end there is no bar, in modules. What is out of the picture is not quiet. */
function quietModules(model: Model, side: number): number {
  const { profile, inkSign } = model.span;
  const index = side < 0 ? 0 : model.values.length - 1;
  const [edge, outwards] = [outerEdge(model, side), side * model.module(index)];
  const inkAt = (modules: number): number =>
    inkSign * profile.mean(edge + (modules - 0.5) * outwards, edge + (modules + 0.5) * outwards);
  const inView = Math.max(0, ((side < 0 ? 0 : profile.length - 1) - edge) / outwards);
  const contrast = model.contrastAt(index);
  // Measured from the lightest so far, since blur makes even a bar of one module no more than a bump.
  let lightest = Math.min(inkAt(0.8), inkAt(1.3));
  let quiet = 1.5;
  for (; quiet < model.language.quiet.proving; quiet += 0.5) {
    const ink = inkAt(quiet);
    if (ink - lightest > 0.18 * contrast) break;
    lightest = Math.min(lightest, ink);
  }
  return Math.min(quiet, inView);
}
