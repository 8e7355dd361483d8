// What is around the pages: the site's name and logo, the tabs, and the way to the studio.
import { byId } from './dom.js';
import { settings, site, type Page } from './settings.js';

/** Where `labelproof studio` listens, unless it is told otherwise. */
const USUAL_STUDIO = 'http://127.0.0.1:8130/';

const tabs = (): HTMLAnchorElement[] => [...document.querySelectorAll<HTMLAnchorElement>('nav a')];

export function setUpFrame(): void {
  if (site.title) document.title = document.querySelector('h1 span')!.textContent = site.title;
  if (site.logo) document.querySelector<HTMLImageElement>('h1 img')!.src = site.logo;
  const offered = settings.pages.flatMap((page) => tabs().filter(({ hash }) => hash === `#${page}`));
  const nav = document.querySelector('nav')!;
  nav.replaceChildren(...offered);
  nav.hidden = offered.length < 2;

  // The kiosk's server starts a studio when it is asked for one, but only this computer can reach that.
  const isStartedForUs = !site.studio && site.server && /^(?:localhost|127\.[\d.]+)$/.test(location.hostname);
  const studio = new URL(isStartedForUs ? '/studio' : (site.studio ?? USUAL_STUDIO), location.href);
  studio.searchParams.set('lang', settings.language);
  byId<HTMLAnchorElement>('studio').href = Object.assign(studio, { hash: 'one' }).href;
  byId('studio-hint').hidden = Boolean(isStartedForUs || site.studio);
}

/** Shows the page that the address names, or else the first. */
export function turnPage(): Page {
  const page = settings.pages.find((name) => location.hash === `#${name}`) ?? settings.pages[0];
  for (const tab of tabs()) tab.ariaCurrent = tab.hash === `#${page}` ? 'page' : null;
  byId('scan-page').hidden = page !== 'check' && page !== 'match';
  byId('setup-page').hidden = page !== 'setup';
  byId('make-page').hidden = page !== 'make';
  return page;
}
