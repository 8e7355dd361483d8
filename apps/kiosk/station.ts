// What this computer remembers of its hand scanner. The address has the last word.
import type { WedgeOptions, WedgeSetup } from 'labelproof/camera';
import { settings } from './settings.js';

const KEY = 'labelproof.station';
const VERSION = 1;

/** `undefined` also where the browser forbids storage, or the record is damaged or of a later version. */
export function storedSetup(): WedgeSetup | undefined {
  try {
    const record = JSON.parse(localStorage.getItem(KEY) ?? '') as WedgeSetup & { version: number };
    return record.version === VERSION ? record : undefined;
  } catch {
    return undefined;
  }
}

/** @returns Whether the browser allowed it. */
export function storeSetup(setup: WedgeSetup | undefined): boolean {
  try {
    if (setup) localStorage.setItem(KEY, JSON.stringify({ version: VERSION, ...setup }));
    else localStorage.removeItem(KEY);
    return true;
  } catch {
    return false;
  }
}

export function optionsFor(setup: WedgeSetup | undefined): WedgeOptions {
  const { schemes, layout = 'auto', separator = setup?.separator } = settings;
  return { schemes, layout: layout === 'auto' ? setup?.layout : layout, separator, suffix: setup?.suffix };
}

const KEYBOARDS = { host: "this computer's", us: 'US', fr: 'French', de: 'German' };

export function describe(setup: WedgeSetup | undefined): string {
  const { layout = 'auto', separator, suffix } = optionsFor(setup);
  const from = (isNamed: boolean): string => (isNamed ? ", by this page's address" : '');
  return [
    layout === 'auto'
      ? 'The keyboard layout is not set, so characters are taken as they come.'
      : `The keyboard layout is ${KEYBOARDS[layout]}${from(layout === settings.layout)}.`,
    separator && `${separator} stands for the separator GS${from(separator === settings.separator)}.`,
    suffix === false && 'The scanner sends no Enter, so a result takes two seconds.',
  ]
    .filter(Boolean)
    .join(' ');
}
