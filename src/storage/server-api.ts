/** What `luxwalk serve` and the page agree on. Paths are relative to the page. */

export const LOOPBACK_NAMES = ['localhost', '127.0.0.1', '[::1]'];

/** The server names what it offers in this `<meta>`, so that a page on a static host asks for none of it. */
export const SERVER_META = 'luxwalk-server';
export type ServerOffer = 'plan' | 'link-host' | 'link-guest';

export const SERVED_PLAN_PATH = 'api/plan';

export type ServedPlan =
  | {
      /** Stands for the file's place on disk. */
      source: string;
      /** Stands for what it holds, photometric files included. */
      content: string;
      fileName: string;
      plan: unknown;
    }
  | { error: string };

/** With this query the server leaves the `<meta>` out: the copy kept for offline use must ask for nothing. */
export const OFFLINE_QUERY = '?offline';

export const SERVICE_WORKER_FILE = 'service-worker.js';
