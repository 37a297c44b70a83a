import { atom } from 'nanostores';
import { SERVICE_WORKER_FILE } from '../../storage/server-api.ts';
import { linkRole } from '../link/link.ts';
import { notify } from '../notices.ts';
import { startup } from '../status.ts';

/** True once every file of the app is in the browser's cache. */
export const worksOffline = atom(false);

/** Shows the browser's own question. Null where the browser offers none, or the app is installed. */
export const installApp = atom<(() => void) | null>(null);

addEventListener('beforeinstallprompt', (event) => {
  installApp.set(() => {
    installApp.set(null);
    void (event as Event & { prompt: () => Promise<unknown> }).prompt();
  });
});

/** Its name carries a hash of all that it loads, and so stands for this page's release. */
const pageScript = (): string => document.querySelector<HTMLScriptElement>('script[type="module"]')?.src ?? '';

async function followWorker(): Promise<void> {
  (await navigator.serviceWorker.ready).active?.postMessage('started');
  // The worker may still be an older release's. A release is cached whole or not at all.
  worksOffline.set((await caches.match(pageScript(), { ignoreVary: true })) !== undefined);
}

async function startWorker(): Promise<void> {
  // Held until the page closes, which tells the service worker what releases are in use.
  await new Promise<void>((held, refused) => {
    navigator.locks.request(pageScript(), { mode: 'shared' }, () => new Promise(() => held())).catch(refused);
  });
  navigator.serviceWorker.addEventListener('controllerchange', () => void followWorker());
  await navigator.serviceWorker.register(SERVICE_WORKER_FILE);
  await followWorker();
}

export function keepAppOffline(): void {
  addEventListener('vite:preloadError', () => {
    const text = 'A part of Luxwalk could not be loaded: it has been updated, or cannot be reached.';
    notify({ tone: 'error', text, action: { label: 'Reload', run: () => location.reload() } });
  });
  // Browsers refuse a service worker under a certificate that the user had to accept.
  if (import.meta.env.DEV || linkRole === 'guest') return;
  // Only after the first picture, which should have the network to itself.
  const stop = startup.listen(() => {
    stop();
    // It fails over plain HTTP, in a private window or with storage forbidden. The app then just needs the network.
    startWorker().catch(() => undefined);
  });
}
