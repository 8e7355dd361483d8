// Every output format. Nothing else asks which one it has: it asks the row. A writer is loaded on first use.
import { THERMAL_SETTINGS, thermalSettingsOf, type ThermalSettings } from './thermal/settings.js';
import type { Writer } from './writer.js';

/**
 * What many labels can be written as.
 * @example const format: SheetFormat = 'pdf';
 */
export type SheetFormat = 'pdf' | 'zpl' | 'tspl' | 'epl';

/**
 * What one label or symbol can be written as.
 * @example const format: LabelFormat = 'zpl';
 */
export type LabelFormat = 'svg' | 'png' | SheetFormat;

/**
 * SVG and ZPL are text; the others are bytes.
 * @example const png: Rendered<'png'> = await renderLabel(donor, { format: 'png' });
 */
export type Rendered<F extends LabelFormat> = F extends 'svg' | 'zpl' ? string : Uint8Array;

export interface Format {
  readonly ending: string;
  readonly mediaType: string;
  /** One label, the pages of a stock, or labels one after another for a roll. */
  readonly holds: 'one' | 'pages' | 'labels';
  /** What the person who prints the file must know. */
  advice?(dpi: number): string;
  load(): Promise<Writer>;
}

export const FORMATS: Readonly<Record<LabelFormat, Format>> = {
  svg: {
    ending: '.svg',
    mediaType: 'image/svg+xml',
    holds: 'one',
    load: async () => (await import('./svg.js')).svgWriter,
  },
  png: { ending: '.png', mediaType: 'image/png', holds: 'one', load: async () => (await import('./png.js')).pngWriter },
  pdf: {
    ending: '.pdf',
    mediaType: 'application/pdf',
    holds: 'pages',
    advice: () => 'Print it at 100%.',
    load: async () => (await import('./pdf/index.js')).pdfWriter,
  },
  zpl: {
    ending: '.zpl',
    mediaType: 'application/vnd.zebra-zpl',
    holds: 'labels',
    advice: (dpi) => `It is for a ${dpi} dpi printer.`,
    load: async () => (await import('./zpl/index.js')).zplWriter,
  },
  tspl: {
    ending: '.tspl',
    mediaType: 'application/octet-stream',
    holds: 'labels',
    advice: (dpi) => `It is for a ${dpi} dpi printer.`,
    load: async () => (await import('./tspl.js')).tsplWriter,
  },
  epl: {
    ending: '.epl',
    mediaType: 'application/octet-stream',
    holds: 'labels',
    advice: (dpi) => `It is for a ${dpi} dpi printer.`,
    load: async () => (await import('./epl.js')).eplWriter,
  },
};

export const LABEL_FORMATS = Object.keys(FORMATS) as LabelFormat[];
export const SHEET_FORMATS = LABEL_FORMATS.filter((id): id is SheetFormat => FORMATS[id].holds !== 'one');

/** @throws RangeError when the path has none of their endings. */
export function formatOfPath<const Id extends LabelFormat>(path: string, formats: readonly Id[]): Id {
  const format = formats.find((id) => path.toLowerCase().endsWith(FORMATS[id].ending));
  if (format) return format;
  throw new RangeError(`The output must end in ${formats.map((id) => FORMATS[id].ending).join(', ')}, but is ${path}.`);
}

/** @throws RangeError for a setting that the format has no way to carry. */
export function settingsFor(format: LabelFormat, options: ThermalSettings): ThermalSettings {
  const lost =
    FORMATS[format].holds === 'labels' ? undefined : THERMAL_SETTINGS.find((name) => options[name] !== undefined);
  if (lost)
    throw new RangeError(`${lost} is for a label printer's own language, and ${format.toUpperCase()} cannot set it.`);
  return thermalSettingsOf(options);
}
