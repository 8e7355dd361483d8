import type { Field } from './field.js';

/**
 * Sampled ink as about 1 for a dark module and -1 for a light one, whatever the light that falls on it.
 * @param radius in modules, of the neighbourhood that each is compared with.
 */
export function evenedInk(field: Field, ink: Float32Array, radius = 2): Float32Array {
  const mean = field.smoothed(ink, radius);
  // The plain mean leans towards whichever colour a neighbourhood has more of, so take the middle of the two colours.
  const isDark = new Float32Array(field.length);
  const darkInk = new Float32Array(field.length);
  for (let index = 0; index < field.length; index++) {
    isDark[index] = field.fixed[index] < 0 ? Number(ink[index] > mean[index]) : field.fixed[index];
    darkInk[index] = (ink[index] - mean[index]) * isDark[index];
  }
  const darkShare = field.smoothed(isDark, radius);
  const darkSum = field.smoothed(darkInk, radius);
  const darkness = new Float32Array(field.length);
  for (let index = 0; index < field.length; index++) {
    const share = Math.min(0.95, Math.max(0.05, darkShare[index]));
    const dark = darkSum[index] / share;
    const light = -darkSum[index] / (1 - share);
    darkness[index] = (ink[index] - mean[index] - (dark + light) / 2) / Math.max(1, (dark - light) / 2);
  }
  return darkness;
}

/** The share of the finder and alignment patterns that has the right colour. */
export function fixedAgreement(field: Field, darkness: Float32Array): number {
  let right = 0;
  let count = 0;
  for (let row = 0; row < field.rows; row++) {
    for (let column = 0, index = field.indexOf(row, 0); column < field.columns; column++, index++) {
      if (field.fixed[index] < 0) continue;
      count++;
      if (darkness[index] > 0 === (field.fixed[index] === 1)) right++;
    }
  }
  return right / count;
}
