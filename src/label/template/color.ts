/** `black`, `white`, `#rgb` or `#rrggbb`. */
export type Color = string;

/** Red, green and blue, each 0-255. */
export function rgbOf(color: Color): number[] {
  if (color === 'black') return [0, 0, 0];
  if (color === 'white') return [255, 255, 255];
  const digits = color.length === 4 ? color.replace(/\w/g, '$&$&') : color;
  return [1, 3, 5].map((at) => parseInt(digits.slice(at, at + 2), 16));
}

/** By the weights of ITU-R BT.601. */
export function greyOf(color: Color): number {
  const [red, green, blue] = rgbOf(color);
  return (299 * red + 587 * green + 114 * blue) / 1000;
}

export const isBlackOrWhite = (color: Color): boolean => color === 'black' || /^(?:white|#0+|#f+)$/i.test(color);
