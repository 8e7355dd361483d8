// From a configuration file to all that a kiosk needs. Every fault shows here, and not at the first scan.
import { readFile, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { schemeById } from '../../identifiers/registry.js';
import { refuseMistakes, validated } from '../../label/template/validate.js';
import { causeOf } from '../../platform/file-errors.js';
import { parseJson } from '../../platform/json.js';
import type { SchemeDeclaration } from '../../scheme/declared/declaration.js';
import { declared } from '../../scheme/declared/index.js';
import { configSchema, LOCKABLE, PAGES, type KioskConfig } from './config.js';

const MAX_BYTES = 1e6;
const LOGO_SIGNS = {
  png: /^\x89PNG/,
  jpg: /^\xff\xd8\xff/,
  webp: /^RIFF....WEBP/s,
  svg: /<svg[\s>]/,
};

/** A configuration with its files read, and its paths made whole. */
export interface Site extends Omit<KioskConfig, '$schema' | 'logo' | 'schemes' | 'locked' | 'pages'> {
  readonly logo?: { readonly name: string; readonly bytes: Buffer };
  readonly schemes?: readonly (string | SchemeDeclaration)[];
  readonly locked: readonly string[];
  readonly pages: readonly string[];
}

export const DEFAULT_SITE: Site = { version: 1, locked: [], pages: PAGES };

export const declarationsOf = ({ schemes = [] }: Site): SchemeDeclaration[] =>
  schemes.filter((scheme) => typeof scheme === 'object');

async function opened<Content>(path: string, parse: (bytes: Buffer) => Content): Promise<Content> {
  try {
    const file = await stat(path);
    if (!file.isFile()) throw new Error('it is not a file');
    if (file.size > MAX_BYTES) throw new Error(`it is larger than ${MAX_BYTES / 1e6} MB`);
    return parse(await readFile(path));
  } catch (error) {
    throw new Error(`Cannot read ${path}: ${causeOf(error)}.`, { cause: error });
  }
}

function logoOf(bytes: Buffer): Site['logo'] {
  const text = bytes.toString('latin1');
  const ending = Object.entries(LOGO_SIGNS).find(([, sign]) => sign.test(text))?.[0];
  if (!ending) throw new Error('it is no SVG, PNG, JPEG or WebP picture');
  return { name: `logo.${ending}`, bytes };
}

async function schemeOf(named: string | object, folder: string): Promise<string | SchemeDeclaration> {
  if (typeof named === 'string' && !/\.json$/i.test(named)) return schemeById(named).id;
  const declaration = typeof named === 'string' ? await opened(resolve(folder, named), parseJson) : named;
  declared(declaration as SchemeDeclaration, typeof named === 'string' ? named : 'The declaration');
  return declaration as SchemeDeclaration;
}

/** The text is never quoted, since an address may hold a secret. */
function addressOf(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || !/^(?:[\w.-]+|\[[\da-f:]+\])$/.test(url.hostname))
    throw new Error('It must be an address that begins with https:// or http://, and names one host.');
  if (url.username || url.password) throw new Error('It must hold no user or password.');
  return url;
}

function originOf(text: string): string {
  const { origin, href } = addressOf(text);
  if (href !== `${origin}/`) throw new Error(`It must be an origin, with no path: ${origin}`);
  return origin;
}

/** @throws An error that names the file and the JSON path of each mistake. */
export async function loadSite(path: string): Promise<Site> {
  const json = await opened(path, parseJson);
  const version: unknown = typeof json === 'object' && json !== null ? Reflect.get(json, 'version') : undefined;
  if (typeof version === 'number' && version > 1)
    refuseMistakes(path, [`$.version is ${version}, but this release of labelproof reads version 1.`]);
  const config = validated(configSchema, json, path);
  const folder = dirname(resolve(path));

  const mistakes: string[] = [];
  async function at<Given, Made>(
    place: string,
    given: Given | undefined,
    make: (given: Given) => Made | Promise<Made>,
  ): Promise<Made | undefined> {
    try {
      return given === undefined ? undefined : await make(given);
    } catch (error) {
      return void mistakes.push(`$.${place}: ${(error as Error).message}`);
    }
  }

  const schemes = new Map<string, string | SchemeDeclaration>();
  for (const [index, named] of (config.schemes ?? []).entries()) {
    await at(`schemes[${index}]`, named, async () => {
      const scheme = await schemeOf(named, folder);
      const id = typeof scheme === 'string' ? scheme : scheme.id;
      if (schemes.has(id)) throw new Error(`An earlier scheme has the id "${id}" too.`);
      schemes.set(id, scheme);
    });
  }
  const site: Site = {
    ...config,
    schemes: config.schemes && [...schemes.values()],
    logo: await at('logo', config.logo, (name) => opened(resolve(folder, name), logoOf)),
    locked: config.locked === true ? LOCKABLE : config.locked || [],
    // The other two pages change what the kiosk does: they set its scanner up, and can write to its register.
    pages: config.pages ?? (config.locked === true ? ['check', 'match'] : PAGES),
    register: await at('register', config.register, (name) => (name.includes('://') ? name : resolve(folder, name))),
    webhook: await at('webhook', config.webhook, (text) => addressOf(text).href),
    queue: config.queue === undefined ? resolve(path).replace(/(\.json)?$/i, '.queue') : resolve(folder, config.queue),
    postMessage: await at('postMessage', config.postMessage, originOf),
    studio: await at('studio', config.studio, (text) => addressOf(text).href),
    proxy: await at('proxy', config.proxy, originOf),
  };
  if (config.queue && !config.webhook) mistakes.push('$.queue has no use without $.webhook.');
  if (config.fields && (config.show ?? 'fields') !== 'fields')
    mistakes.push(`$.fields has no use while $.show is "${config.show}".`);
  refuseMistakes(path, mistakes);
  return site;
}
