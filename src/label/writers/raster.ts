import type { GreyImage } from '../../../symbologies/image/grey.js';
import type { Drawing } from '../layout/drawing.js';
import { isColored } from '../layout/grounds.js';
import { blankImage, paintItem, sizeInDots } from './paint.js';
import { inOneColor } from './raster-color.js';

export const hasColor = ({ items }: Drawing): boolean => items.some(isColored);

/** The drawing as a printer of one colour makes it, one pixel a printer dot. Modules are pure black and white; only outlines have grey edges. */
export function rasterise(drawing: Drawing): GreyImage {
  if (hasColor(drawing)) return inOneColor(drawing);
  const image = blankImage(sizeInDots(drawing));
  for (const item of drawing.items) paintItem(image, item, drawing.dpi);
  return image;
}
