import { checkedChoice, checkedNumber } from '../../../platform/options.js';
import type { Stock } from '../../template/stocks.js';

/** For ZPL, TSPL and EPL. Each one that is not given stays as it is set on the printer. */
export interface ThermalSettings {
  /** 0-30 in ZPL, and 0-15 in TSPL and EPL. */
  readonly darkness?: number;
  /** Inches a second. In EPL it is the number of one of the printer's speeds, 0-6. */
  readonly speed?: number;
  /** How the printer finds the next label: by the gap, by a black mark, or not at all. */
  readonly media?: 'gap' | 'mark' | 'continuous';
  /** Millimetres between labels, or the length of the mark, which TSPL and EPL must be told with `media`. Default: 3. */
  readonly gap?: number;
  /** Whether to cut after each label. */
  readonly cut?: boolean;
  /** `false` keeps a long ZPL job to plain hex, for firmware that lacks Z64 or stored graphics. Default: `true`. */
  readonly compress?: boolean;
}

export const THERMAL_SETTINGS = ['darkness', 'speed', 'media', 'gap', 'cut', 'compress'] as const;

export function thermalSettingsOf({ darkness, speed, media, gap, cut, compress }: ThermalSettings): ThermalSettings {
  return { darkness, speed, media, gap, cut, compress };
}

/** To name a continuous stock is to ask for that: the printer would otherwise feed on in search of a gap. */
export function mediaOf(
  { media, gap }: ThermalSettings,
  stock?: Stock,
): { media: ThermalSettings['media']; gap: number } {
  const implied = stock && stock.label.height === undefined ? 'continuous' : gap === undefined ? undefined : 'gap';
  const kind = media === undefined ? implied : checkedChoice('media', media, ['gap', 'mark', 'continuous']);
  return { media: kind, gap: kind === 'continuous' ? 0 : checkedNumber('gap', gap ?? 3, 0.5, 25) };
}
