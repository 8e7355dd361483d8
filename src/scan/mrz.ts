// Machine readable zones in an image. This module and the network's weights load when `ocr-b` is first asked for.
import type { Corners } from '../../symbologies/image/geometry.js';
import type { Picture } from '../../symbologies/image/grey.js';
import { Network } from '../../symbologies/ocr-b/network.js';
import { readBlocks, type Block, type BlockFindings } from '../../symbologies/ocr-b/read.js';
import type { ReaderOptions } from '../../symbologies/reader.js';
import { mrz } from '../identifiers/mrz/index.js';
import { LAYOUTS } from '../identifiers/mrz/layouts.js';
import { nationalLayoutOf } from '../identifiers/mrz/national.js';
import { loadOcrWeights } from '../platform/assets.js';
import { once } from '../platform/once.js';
import { zoneTextOf } from './mrz-text.js';

export interface ZoneRead {
  readonly text: string;
  readonly corners: Corners;
  readonly uncertain: number[];
}

const SHAPES = [LAYOUTS.TD1, LAYOUTS.TD2, LAYOUTS.TD3];

const loadNetwork = once(async () => new Network(await loadOcrWeights()));

export async function readZones(image: Picture, effort: ReaderOptions['effort']): Promise<BlockFindings<ZoneRead>> {
  return readBlocks(image, await loadNetwork(), { effort, shapes: SHAPES, interpret });
}

function interpret({ shape: { lineCount, lineLength }, cells, corners, isAtEdge }: Block): ZoneRead | undefined {
  const zone = zoneTextOf(cells);
  if (!zone || (lineLength === LAYOUTS.TD2.lineLength && mayBePartOfLonger(zone.text, isAtEdge))) return undefined;
  const lines = Array.from({ length: lineCount }, (_, row) =>
    zone.text.slice(row * lineLength, (row + 1) * lineLength),
  );
  const uncertain = zone.uncertain.map((index) => index + Math.floor(index / lineLength));
  return { text: lines.join('\n'), corners, uncertain };
}

/**
 * Two lines of 36 may be those of 44, under a thumb or partly out of the picture. A passport would then be rejected as
 * a bad card, and a large visa, which has no composite check digit, would pass as a small one.
 */
function mayBePartOfLonger(text: string, isAtEdge: boolean): boolean {
  const isVisa = text[0] === 'V';
  if (!isVisa && mrz.isValid(text)) return false;
  const hasDatesInPlace = /^.{49}[\d<]{6}..\d{4}/.test(text) || nationalLayoutOf(text) !== undefined;
  return isAtEdge || !hasDatesInPlace || !(isVisa || LAYOUTS.TD2.firstLetters.includes(text[0]));
}
