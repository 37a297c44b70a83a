// Compiled by itself at build time, so it can import nothing. The build defines APP.
declare const APP: { version: string; page: string; files: string[] };

// The DOM's types and a worker's cannot both be loaded, so the little that is used is declared here.
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
const worker = self as unknown as {
  registration: ServiceWorkerRegistration;
  clients: {
    claim(): Promise<void>;
    matchAll(options: { includeUncontrolled: boolean }): Promise<{ url: string }[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install' | 'activate' | 'message' | 'fetch', listener: (event: WorkerEvent) => void): void;
};

// Caches belong to the whole host, which may hold other copies of the app under other paths.
const { scope } = worker.registration;
const cachePrefix = `luxwalk ${scope} `;
const cacheName = cachePrefix + APP.version;
const appUrls = new Set(APP.files.map((file) => new URL(file, scope).href));

const bare = (url: string): string => url.split(/[?#]/)[0];
const isPage = (url: string): boolean => [scope, `${scope}index.html`].includes(bare(url));
/** The names in assets/ carry a hash of the content, so a copy is right whichever release it was kept for. */
const isAsset = (url: string): boolean => url.startsWith(`${scope}assets/`);

async function install(): Promise<void> {
  const cache = await caches.open(cacheName);
  const urls = [new URL(APP.page, scope).href, ...appUrls];
  await cache.addAll(urls.map((url) => new Request(url, { cache: isAsset(url) ? 'default' : 'no-cache' })));
  // Waiting would last until every tab is closed, and until then the older release would be the one that opens offline.
  await worker.skipWaiting();
}

/** Each page holds a lock named after its script. A page without one may be of any release. */
async function everyTabIsOfThisRelease(): Promise<boolean> {
  const tabs = await worker.clients.matchAll({ includeUncontrolled: true });
  const { held = [] } = await navigator.locks.query();
  // By count, since Chromium's locks and clients have different ids.
  return held.filter(({ name = '' }) => appUrls.has(name)).length >= tabs.filter(({ url }) => isPage(url)).length;
}

/** A tab of an older release still loads parts on demand, which the host no longer has. */
async function dropUnusedReleases(): Promise<void> {
  const others = (await caches.keys()).filter((name) => name.startsWith(cachePrefix) && name !== cacheName);
  const unused = await everyTabIsOfThisRelease();
  const { installing, waiting } = worker.registration;
  // Otherwise one of the others is the next release's.
  if (unused && !installing && !waiting) await Promise.all(others.map((name) => caches.delete(name)));
}

const takeOver = (): Promise<void> => worker.clients.claim().then(dropUnusedReleases);

const cached = (url: string): Promise<Response | undefined> =>
  caches.match(url, { ignoreVary: true, ...(!isAsset(url) && { cacheName }) });

/** The host comes first, even before the browser's own cache, so that a new release and a served plan show at once. */
async function page(request: Request): Promise<Response> {
  const fresh = await fetch(request, { cache: 'no-cache' }).catch(() => Response.error());
  if (fresh.type !== 'error' && fresh.status < 500) return fresh;
  const kept = await cached(APP.page);
  // A copy, since a navigation may not be answered with a response that came by a redirect.
  return kept ? new Response(kept.body, kept) : fresh;
}

worker.addEventListener('install', (event) => event.waitUntil(install()));
worker.addEventListener('activate', (event) => event.waitUntil(takeOver()));
// Sent by each page once it has started.
worker.addEventListener('message', (event) => event.waitUntil(takeOver()));
worker.addEventListener('fetch', (event) => {
  const { request } = event;
  const url = bare(request.url);
  if (request.mode === 'navigate' && isPage(url)) event.respondWith(page(request));
  else if (isAsset(url) || appUrls.has(url)) event.respondWith(cached(url).then((kept) => kept ?? fetch(request)));
});
