// What the site has configured, and what the page's address changes of it: /?scheme=grid,imei&clear=5&layout=de
import { declareScheme, type IssueCode, type Scheme, type SchemeDeclaration, type SchemeId } from 'labelproof';
import type { WedgeOptions } from 'labelproof/camera';
import { languageFor } from 'labelproof/messages';

export type Page = 'check' | 'match' | 'make' | 'setup';

/** The configuration file as `labelproof kiosk` has checked it and written it into the page. */
interface Site {
  readonly title?: string;
  readonly logo?: string;
  readonly language?: string;
  readonly pages?: readonly Page[];
  readonly schemes?: readonly (SchemeId | SchemeDeclaration)[];
  readonly symbologies?: readonly string[];
  readonly refuse?: readonly IssueCode[];
  readonly match?: readonly string[];
  readonly layout?: string;
  readonly separator?: string;
  readonly camera?: string;
  readonly mirror?: boolean;
  readonly sound?: boolean;
  readonly show?: 'fields' | 'identifier' | 'verdict';
  readonly fields?: readonly string[];
  readonly clear?: number;
  readonly locked?: readonly string[];
  readonly postMessage?: string;
  readonly studio?: string;
  /** Of a page that `labelproof kiosk` serves. */
  readonly server?: { readonly hasRegister: boolean; readonly takesResults: boolean };
  /** Of an exported site, which posts its results itself. */
  readonly webhook?: string;
  readonly isExported?: boolean;
}

export const site = JSON.parse(document.getElementById('site')?.textContent ?? '{}') as Site;
export const isLocked = (setting: keyof Site): boolean => site.locked?.includes(setting) ?? false;

const query = new URLSearchParams(location.search);
const asked = (setting: keyof Site, name: string = setting): string | undefined =>
  isLocked(setting) ? undefined : (query.get(name) ?? undefined);
const list = (text: string | undefined): string[] | undefined => text?.match(/[^\s,]+/g) ?? undefined;
const isOn = (text: string | undefined): boolean | undefined => (text === undefined ? undefined : text !== 'off');

const idOf = (scheme: string | Scheme): string => (typeof scheme === 'string' ? scheme : scheme.id);
const siteSchemes = site.schemes?.map((scheme) => (typeof scheme === 'string' ? scheme : declareScheme(scheme)));
const askedSchemes = list(asked('schemes', 'scheme')) as SchemeId[] | undefined;

export const settings = {
  language: languageFor(asked('language', 'lang'), site.language, ...navigator.languages),
  pages: site.pages ?? ['check', 'match', 'make', 'setup'],
  schemes: (askedSchemes?.map((id) => siteSchemes?.find((scheme) => idOf(scheme) === id) ?? id) ?? siteSchemes) as
    readonly (SchemeId | Scheme)[] | undefined,
  symbologies: list(asked('symbologies', 'symbology')) ?? site.symbologies ?? ['code128', 'datamatrix', 'ocr-b'],
  /** The fields in which two labels must agree. */
  match: list(asked('match')) ?? site.match,
  layout: (asked('layout') || site.layout) as WedgeOptions['layout'],
  separator: asked('separator') || site.separator,
  camera: asked('camera') || site.camera,
  mirror: isOn(asked('mirror')) ?? site.mirror ?? false,
  sound: isOn(asked('sound')) ?? site.sound ?? true,
  /** How long a result stays. */
  clearAfter: 1000 * Number(asked('clear') ?? site.clear ?? 6),
} as const;

/** @throws RangeError for a fault in the address that no scanner would find. */
export function checkSettings(): void {
  if (!(settings.clearAfter >= 1000 && settings.clearAfter <= 600_000))
    throw new RangeError('clear must be a number of seconds from 1 to 600.');
  // The address may narrow the site's list, and never widen it.
  const allowed = siteSchemes?.map(idOf);
  const foreign = allowed && askedSchemes?.find((id) => !allowed.includes(id));
  if (foreign) throw new RangeError(`scheme must be among ${allowed.join(', ')}, but is "${foreign}".`);
}

/** How long a first label or typed text waits for someone who may have walked away. */
export const IDLE_MS = 60_000;
