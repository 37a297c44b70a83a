import { atom } from 'nanostores';
import { SERVICE_WORKER_FILE } from '../storage/server-api.ts';
import { linkRole } from './link.ts';
import { startup } from './status.ts';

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

export function keepAppOffline(): void {
  // Browsers refuse a service worker under a certificate that the user had to accept.
  if (import.meta.env.DEV || linkRole === 'guest') return;
  // Only after the first picture, which should have the network to itself.
  const stop = startup.listen(async () => {
    stop();
    try {
      await navigator.serviceWorker.register(SERVICE_WORKER_FILE);
      await navigator.serviceWorker.ready;
      worksOffline.set(true);
    } catch {
      // Plain HTTP, a private window or forbidden storage. The app works all the same, and does not claim to be offline.
    }
  });
}
