import type { SymbolSettings } from '../../../symbologies/symbology.js';
import { BARCODES, SYMBOLOGIES, type BarcodeSymbology } from '../../../symbologies/table.js';

export const ERROR_LEVELS = ['L', 'M', 'Q', 'H'] as const;
export const SHAPES = ['square', 'rectangle', 'dmre'] as const;
const SETTINGS = ['errorLevel', 'shape', 'ratio'] as const;

/** Those that are given, but that none of the symbologies has. */
export function unusedSettings(
  settings: SymbolSettings,
  symbologies: readonly BarcodeSymbology[],
): { name: string; problem: string }[] {
  return SETTINGS.flatMap((name) => {
    const takers = BARCODES.filter((id) => SYMBOLOGIES[id].settings?.includes(name));
    if (settings[name] === undefined || takers.some((id) => symbologies.includes(id))) return [];
    return { name, problem: `is for the symbology ${takers.join(' or ')}` };
  });
}
