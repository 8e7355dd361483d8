// One reflectance profile across a linear symbol, cut into its bars and spaces (ISO/IEC 15416, 5.4).

/** A bar or a space. Places are indexes into the profile. */
export interface ProfileElement {
  readonly start: number;
  readonly end: number;
  readonly isBar: boolean;
}

export function elementsOf(profile: readonly number[], threshold: number): ProfileElement[] {
  const elements: ProfileElement[] = [];
  for (let start = 0, end = 1; start < profile.length; end++) {
    const isBar = profile[start] < threshold;
    if (end < profile.length && profile[end] < threshold === isBar) continue;
    elements.push({ start, end, isBar });
    start = end;
  }
  return elements;
}

/** Joins up, across the narrowest first, what voids and spots have split, until `count` elements are left. */
export function withoutSplits(
  elements: readonly ProfileElement[],
  count: number,
  isFlaw: (element: ProfileElement) => boolean,
): ProfileElement[] {
  const kept = [...elements];
  const widthOf = ({ start, end }: ProfileElement): number => end - start;
  while (kept.length >= count + 2) {
    const flaws = kept.slice(1, -1).filter(isFlaw);
    if (flaws.length === 0) break;
    const index = kept.indexOf(
      flaws.reduce((narrowest, each) => (widthOf(each) < widthOf(narrowest) ? each : narrowest)),
    );
    kept.splice(index - 1, 3, { ...kept[index - 1], end: kept[index + 1].end });
  }
  return kept;
}

/** A bar's lowest reflectance or a space's highest, and where it is. */
export function peakOf(
  profile: readonly number[],
  { start, end, isBar }: ProfileElement,
): { value: number; at: number } {
  let at = start;
  for (let index = start; index < end; index++)
    if (isBar ? profile[index] < profile[at] : profile[index] > profile[at]) at = index;
  return { value: profile[at], at };
}

/** The element's reflectance non-uniformity: from its own peak to the furthest turn in the other direction. */
export function nonUniformityOf(profile: readonly number[], element: ProfileElement): { value: number; at: number } {
  const sign = element.isBar ? -1 : 1;
  const values = profile.slice(element.start, element.end).map((value) => sign * value);
  const peak = Math.max(...values);
  // A valley counts only between two rises. The slopes at the element's edges are none.
  const RISE = 0.02;
  let worst = { value: 0, at: element.start };
  const highestAfter = [...values];
  for (let index = values.length - 2; index >= 0; index--)
    highestAfter[index] = Math.max(values[index], highestAfter[index + 1]);
  for (let index = 0, highestBefore = -Infinity; index < values.length; index++) {
    highestBefore = Math.max(highestBefore, values[index]);
    const isValley = Math.min(highestBefore, highestAfter[index]) - values[index] > RISE;
    if (isValley && peak - values[index] > worst.value)
      worst = { value: peak - values[index], at: element.start + index };
  }
  return worst;
}

/** Where the profile passes midway between two neighbouring elements, nearest to where they meet. */
export function edgeBetween(profile: readonly number[], before: ProfileElement, after: ProfileElement): number {
  const [from, to] = [peakOf(profile, before), peakOf(profile, after)];
  const middle = (from.value + to.value) / 2;
  let edge = Infinity;
  for (let index = from.at; index < to.at; index++) {
    const [here, next] = [profile[index], profile[index + 1]];
    if (here < middle === next < middle) continue;
    const crossing = index + (middle - here) / (next - here);
    if (Math.abs(crossing - after.start) < Math.abs(edge - after.start)) edge = crossing;
  }
  return Number.isFinite(edge) ? edge : after.start;
}
