// Compiled by itself at build time, so it can import nothing. The build defines APP.
declare const APP: { version: string; page: string; files: string[] };

// The DOM's types and a worker's cannot both be loaded, so the little that is used is declared here.
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
const worker = self as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  addEventListener(type: 'install' | 'activate' | 'fetch', listener: (event: WorkerEvent) => void): void;
};

// Caches belong to the whole host, which may hold other copies of the app under other paths.
const { scope } = worker.registration;
const cachePrefix = `luxwalk ${scope} `;
const cacheName = cachePrefix + APP.version;
const appUrls = new Set(APP.files.map((file) => new URL(file, scope).href));

async function fillCache(): Promise<void> {
  const cache = await caches.open(cacheName);
  // The names in assets/ carry a hash of the content; any other file may be stale in the browser's own cache.
  const requests = [APP.page, ...APP.files].map(
    (file) => new Request(file, { cache: file.startsWith('assets/') ? 'default' : 'no-cache' }),
  );
  await cache.addAll(requests);
}

async function takeOver(): Promise<void> {
  const stale = (await caches.keys()).filter((name) => name.startsWith(cachePrefix) && name !== cacheName);
  await Promise.all(stale.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

const cached = (url: string): Promise<Response | undefined> => caches.match(url, { cacheName, ignoreVary: true });

/** The network comes first, so that a new release and a served plan show at once. */
async function page(request: Request): Promise<Response> {
  const fresh = await fetch(request).catch(() => Response.error());
  if (fresh.type !== 'error' && fresh.status < 500) return fresh;
  const kept = await cached(APP.page);
  // A copy, since a navigation may not be answered with a response that came by a redirect.
  return kept ? new Response(kept.body, kept) : fresh;
}

// No skipWaiting: a new release takes over when the old one's tabs are closed, which still need their own files.
worker.addEventListener('install', (event) => event.waitUntil(fillCache()));
worker.addEventListener('activate', (event) => event.waitUntil(takeOver()));
worker.addEventListener('fetch', (event) => {
  const { request } = event;
  const url = request.url.split(/[?#]/)[0];
  if (request.mode === 'navigate' && (url === scope || url === `${scope}index.html`)) event.respondWith(page(request));
  else if (appUrls.has(url)) event.respondWith(cached(url).then((response) => response ?? fetch(request)));
});
