// The service worker of an exported site. It keeps a copy of every file, so the kiosk opens with no network.
export {};

/** `labelproof kiosk --export` writes this in front of the script. */
declare const EXPORTED: { readonly version: string; readonly files: readonly string[] };

/** The compiler cannot have the types of a page and of a service worker at once. */
interface WorkerEvent {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
const worker = self as unknown as {
  readonly registration: { readonly scope: string };
  readonly clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const { scope } = worker.registration;
/** Several kiosks may share an origin, and so its caches. */
const PREFIX = `labelproof ${scope} `;
const CACHE = PREFIX + EXPORTED.version;

async function install(): Promise<void> {
  const cache = await caches.open(CACHE);
  await Promise.all(
    EXPORTED.files.map(async (file) => {
      const response = await fetch(scope + file, { cache: 'no-cache' });
      if (!response.ok) throw new Error(`${file} has the status ${response.status}.`);
      // Some hosts redirect index.html to its folder, and a browser refuses a redirected answer for a page.
      await cache.put(scope + file, new Response(await response.blob(), response));
    }),
  );
  await worker.skipWaiting();
}

async function activate(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

worker.addEventListener('install', (event) => event.waitUntil(install()));
worker.addEventListener('activate', (event) => event.waitUntil(activate()));
worker.addEventListener('fetch', (event) => {
  const { url, method } = event.request;
  const file = url.split(/[?#]/)[0].slice(scope.length) || 'index.html';
  if (method !== 'GET' || !url.startsWith(scope) || !EXPORTED.files.includes(file)) return;
  event.respondWith(caches.match(scope + file, { cacheName: CACHE }).then((kept) => kept ?? fetch(event.request)));
});
