import { atom } from 'nanostores';
import type { Pose } from '../../storage/link/peer-message.ts';
import type { Invitation } from '../../storage/link/protocol.ts';
import { serverOffers } from '../../storage/server-offers.ts';

/** Under `luxwalk serve --lan` the desktop's page is the host, and a page on the network is a guest. */
export const linkRole = serverOffers('link-host') ? 'host' : serverOffers('link-guest') ? 'guest' : null;

export type LinkState =
  /** `problem` says why the last code was not taken. */
  | { kind: 'unpaired'; problem?: string }
  /** Trying to reach the server, at first or after a cut. */
  | { kind: 'connecting' }
  /** The page loads, but the browser or the network lets no live connection through. */
  | { kind: 'blocked' }
  /** The other side is not there. */
  | { kind: 'waiting' }
  | { kind: 'linked'; devices: number }
  /** The other side runs another release, so nothing is shared. `older` is the side that has to be reloaded. */
  | { kind: 'otherVersion'; older: 'here' | 'there' }
  /** Another tab has become the host, or this guest has opened a plan of its own. */
  | { kind: 'aside' };

export const linkState = atom<LinkState>({ kind: 'connecting' });
export const invitation = atom<Invitation | null>(null);

/** Where each guest that is walking through the home stands, by its number. */
export const wearers = atom<ReadonlyMap<number, Pose>>(new Map());

export const otherVersionText = (older: 'here' | 'there'): string =>
  older === 'here'
    ? 'The linked device runs a newer Luxwalk, so nothing is shared with it. Reload this page.'
    : 'The linked device runs an older Luxwalk, so nothing is shared with it. Reload the page there.';
