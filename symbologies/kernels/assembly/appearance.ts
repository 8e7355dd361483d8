// A quick look at whether the area spanned by an L could be a Data Matrix, before any time is spent on it.
import { Floats } from './memory';
import { clamp, least, lengthOf, most } from './numbers';
import { sampleLine, samplePatch, scaleFor, useLevel } from './pyramid';
import { scale } from './tiles';

/** In grey levels. */
const MIN_CONTRAST = 10.0;
/** What is left of the likeness of an area that seems to be a whole label: enough for a thorough search to try it. */
const LABEL_SHARE = 0.25;
const GRID = 12;
const STEP = 1.0 / 13;
const samples = changetype<Floats>(memory.data(4 * (GRID * GRID + 4), 16));
const quarters = changetype<Floats>(memory.data(4 * 4, 16));

/** Of the last area: between the L and the quiet beside it, in grey levels. */
export let contrast: f64 = 0;
/** Whether it is a smooth square in a clean quiet zone, as a badly blurred matrix is. */
export let isBlurredSquare = false;

/** Of the last arm: the ink just outside it, and how much that changes along it. */
let armGround: f64 = 0;
let armUnrest: f64 = 0;

/**
 * From 0 to 1. A matrix is about half ink, changes often in both directions, and has quiet beside its L, whose arms
 * are u and v from (x, y).
 */
export function likenessOf(x: f64, y: f64, ux: f64, uy: f64, vx: f64, vy: f64, inkSign: f64): f64 {
  const width = lengthOf(ux, uy);
  const height = lengthOf(vx, vy);
  const shorter = least(width, height);
  // A large L that shows at a fine level may have many small modules.
  useLevel(scaleFor(least(shorter / 32, 2 * scale)));
  const depth = clamp(shorter / 30, 0.8, 2.5 * scale);
  const foot = armContrast(x, y, ux * STEP, uy * STEP, (vx * depth) / height, (vy * depth) / height, inkSign);
  const footGround = armGround;
  const footUnrest = armUnrest;
  const side = armContrast(x, y, vx * STEP, vy * STEP, (ux * depth) / width, (uy * depth) / width, inkSign);
  const ground = (footGround + armGround) / 2;
  contrast = (foot + side) / 2;
  const balance = least(foot, side) / contrast;
  const quiet = 1 - most(footUnrest, armUnrest) / contrast;
  if (contrast < MIN_CONTRAST || balance < 0.2 || quiet < 0.6) return 0;

  samplePatch(
    x + (ux + vx) * STEP,
    y + (uy + vy) * STEP,
    ux * STEP,
    uy * STEP,
    vx * STEP,
    vy * STEP,
    inkSign,
    samples,
    GRID,
    GRID,
  );
  // Differences between neighbours, so that a slope of light does not count; by quarters, so that a blank part shows.
  let sum: f32 = 0;
  let across: f32 = 0;
  let down: f32 = 0;
  for (let quarter = 0; quarter < 4; quarter++) {
    let saddles: f32 = 0;
    for (let row = quarter & 2 ? GRID / 2 : 0; row < (quarter & 2 ? GRID - 1 : GRID / 2); row++) {
      const end = row * GRID + (quarter & 1 ? GRID - 1 : GRID / 2);
      for (let index = row * GRID + (quarter & 1 ? GRID / 2 : 0); index < end; index++) {
        const stepAcross = samples[index + 1] - samples[index];
        sum += samples[index];
        across += abs(stepAcross);
        down += abs(samples[index + GRID] - samples[index]);
        saddles += abs(samples[index + GRID + 1] - samples[index + GRID] - stepAcross);
      }
    }
    quarters[quarter] = saddles;
  }
  const twist: f64 = quarters[0] + quarters[1] + quarters[2] + quarters[3];
  const count = <f64>((GRID - 1) * (GRID - 1));
  const inkShare = (<f64>sum / count - ground) / contrast;
  const evenness = least(least(quarters[0], quarters[1]), least(quarters[2], quarters[3])) / (twist / 4);
  const squareness = shorter / most(width, height);
  const likeness =
    rising(twist / count / contrast, 0.1, 0.4) *
    rising(inkShare, 0, 0.3) *
    rising(inkShare, 1.5, 0.85) *
    rising(least(across, down) / most(across, down), 0.3, 0.7) *
    rising(evenness, 0.15, 0.6) *
    rising(quiet, 0.55, 0.95) *
    rising(balance, 0, 0.7) *
    rising(squareness, -0.6, 0.8) *
    (hasPlainFarSides(ground, <f64>(across + down) / (2 * count)) ? LABEL_SHARE : 1);
  const isSmooth = twist < 0.65 * (across + down);
  isBlurredSquare = isSmooth && likeness > 0.3 && shorter >= 22 && squareness > 0.65 && quiet > 0.86 && evenness > 0.55;
  return likeness;
}

/**
 * A pale label on a dark ground is an L at each corner, with its print for speckle. Its margin gives it away: the
 * sides opposite the L are solid too.
 * @param usualStep between neighbouring samples, over the whole area.
 */
function hasPlainFarSides(ground: f64, usualStep: f64): bool {
  let ink = 0.0;
  let unrest = 0.0;
  for (let place = 1; place < GRID; place++) {
    const top = (GRID - 1) * GRID + place;
    const right = (place + 1) * GRID - 1;
    ink += samples[top] + samples[right];
    unrest += abs(samples[top] - samples[top - 1]) + abs(samples[right] - samples[right - GRID]);
  }
  const count = 2 * (GRID - 1);
  return ink / count - ground > 0.8 * contrast && unrest / count < 0.35 * usualStep;
}

/**
 * 0 at `none`, rising in a straight line to 1 at `full`.
 * @inline
 */
function rising(value: f64, none: f64, full: f64): f64 {
  return clamp((value - none) / (full - none), 0, 1);
}

/** How much more ink there is just inside an arm than just outside it. */
function armContrast(x: f64, y: f64, stepX: f64, stepY: f64, inX: f64, inY: f64, inkSign: f64): f64 {
  let ink: f32 = 0;
  let ground: f32 = 0;
  let unrest: f32 = 0;
  sampleLine(x + stepX + inX, y + stepY + inY, stepX, stepY, inkSign, samples, GRID);
  for (let place = 0; place < GRID; place++) ink += samples[place];
  sampleLine(x + stepX - inX, y + stepY - inY, stepX, stepY, inkSign, samples, GRID);
  for (let place = 0; place < GRID; place++) ground += samples[place];
  for (let place = 1; place < GRID; place++) unrest += abs(samples[place] - samples[place - 1]);
  armGround = <f64>ground / GRID;
  armUnrest = <f64>unrest / (GRID - 1);
  return <f64>(ink - ground) / GRID;
}
