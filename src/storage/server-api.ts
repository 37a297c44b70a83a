/** What `luxwalk serve` and the page agree on. Paths are relative to the page. */

/** The server names what it offers in this `<meta>`, so that a page on a static host asks for none of it. */
export const SERVER_META = 'luxwalk-server';
export type ServerOffer = 'plan' | 'link-host' | 'link-guest';

export const SERVED_PLAN_PATH = 'api/plan';

export type ServedPlan =
  | {
      /** Stands for the file's place on disk. */
      source: string;
      /** Stands for its content, photometric files included. */
      revision: string;
      fileName: string;
      plan: unknown;
    }
  | { error: string };
