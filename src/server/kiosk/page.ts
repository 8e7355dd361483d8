// The kiosk's page with a site's settings inside, whether it is served or exported.
import { readFile } from 'node:fs/promises';
import { packagePath } from '../../platform/assets.js';
import type { Site } from './site.js';

export const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; base-uri 'none'; form-action 'none'";

/** What the page can count on where it runs. It reads these beside the site's settings, in apps/kiosk/settings.ts. */
export interface Surroundings {
  readonly server?: { readonly hasRegister: boolean; readonly takesResults: boolean };
  /** Of an exported site, which posts its results itself. */
  readonly webhook?: string;
  readonly isExported?: boolean;
}

const PRIVATE: readonly (keyof Site | '$schema')[] = ['$schema', 'register', 'webhook', 'queue', 'proxy'];

export async function pageOf(site: Site, surroundings: Surroundings): Promise<string> {
  const shared = Object.entries(site).filter(([name]) => !PRIVATE.includes(name as keyof Site));
  const json = JSON.stringify({ ...Object.fromEntries(shared), logo: site.logo?.name, ...surroundings });
  const page = await readFile(packagePath('apps/kiosk/index.html'), 'utf8');
  // With no "<", nothing in a title can end the script.
  return page.replace(/(?<=id="site">)[^<]*/, () => json.replaceAll('<', '\\u003c'));
}
