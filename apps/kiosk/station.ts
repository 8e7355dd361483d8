// What this computer remembers of its hand scanner. The settings have the last word.
import type { Scheme } from 'labelproof';
import type { WedgeOptions, WedgeSetup } from 'labelproof/camera';
import { settings } from './settings.js';
import { say } from './words.js';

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

export function optionsFor(setup: WedgeSetup | undefined): WedgeOptions<Scheme> {
  const { schemes, layout = 'auto', separator = setup?.separator } = settings;
  return { schemes, layout: layout === 'auto' ? setup?.layout : layout, separator, suffix: setup?.suffix };
}

const KEYBOARDS = { host: say("this computer's"), us: say('US'), fr: say('French'), de: say('German') };

export function describe(setup: WedgeSetup | undefined): string {
  const { layout = 'auto', separator, suffix } = optionsFor(setup);
  const fixed = (isNamed: boolean): string | false => isNamed && say("The kiosk's settings say so.");
  return [
    layout === 'auto'
      ? say('The keyboard layout is not set, so characters are taken as they come.')
      : say('The keyboard layout is {layout}.', { layout: KEYBOARDS[layout] }),
    fixed(layout !== 'auto' && layout === settings.layout),
    separator && say('{separator} stands for the separator GS.', { separator }),
    separator && fixed(separator === settings.separator),
    suffix === false && say('The scanner sends no Enter, so a result takes two seconds.'),
  ]
    .filter(Boolean)
    .join(' ');
}
