// Addresses of cells and blocks of cells, such as AB12 and C2:C4.

/** Columns count from 0 and rows from 1. Both ends are inside. */
export interface Range {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export function columnOf(address: string): number {
  const [letters] = /^[A-Z]*/.exec(address) ?? [''];
  return [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
}

export function rangeOf(reference: string | undefined): Range | undefined {
  const [, left, top, right, bottom] =
    /^([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)$/.exec(reference?.replaceAll('$', '') ?? '') ?? [];
  if (left === undefined) return undefined;
  return { left: columnOf(left), top: Number(top), right: columnOf(right), bottom: Number(bottom) };
}
