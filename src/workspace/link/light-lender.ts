import { z } from 'zod';
import type { Plan } from '../../plan/schema.ts';
import { bakeRequest, litRoomsMaker } from '../../solver/bake/bake-request.ts';
import type { BakeWorker } from '../../solver/bake/bake-worker.ts';
import { Baker } from '../../solver/bake/baker.ts';
import { PRESETS } from '../../solver/bake/presets.ts';
import { type Keeper, packRecord } from '../../solver/keeper.ts';
import type { SolverPool } from '../../solver/pool.ts';
import type { Head } from '../../storage/link/peer-message.ts';

/** Well within a guest's patience, so that it can tell a long bake from a desktop that has gone to sleep. */
const SIGN_OF_LIFE_MS = 3000;

export interface Lending {
  build: string;
  pool: () => SolverPool<BakeWorker>;
  keeper: () => Keeper | undefined;
  plan: () => Plan;
  send: (head: Head, body?: Uint8Array) => void;
}

/**
 * The desktop's part: bakes the layers that a guest asks for, on the guest's preset. It does not wait for the picture,
 * which stands still while its tab is hidden.
 */
export class LightLender {
  private readonly guests = new Map<number, { roomsOf: ReturnType<typeof litRoomsMaker>; stop?: () => void }>();

  constructor(private readonly lending: Lending) {}

  /** Takes the place of the guest's last request. */
  hear(
    guestId: number,
    { request, build, preset, withPlanes }: Extract<Head, { kind: 'wantsLight' }>,
    body: Uint8Array,
  ): void {
    const { lending } = this;
    const keys = z.array(z.string()).parse(JSON.parse(new TextDecoder().decode(body)));
    const guest = this.guests.get(guestId) ?? { roomsOf: litRoomsMaker() };
    this.guests.set(guestId, guest);
    guest.stop?.();

    const parts: Uint8Array[] = [];
    const answer = (isLast: boolean): void => {
      lending.send({ kind: 'light', to: guestId, request, isLast }, packRecord('', parts.splice(0)));
      if (isLast) guest.stop?.();
    };
    const settings = PRESETS[preset].bake;
    if (!settings || !keys.length || build !== lending.build) return answer(true);

    const plan = lending.plan();
    const turns = new Map(keys.map((key, turn) => [key, turn]));
    const baker: Baker = new Baker(lending.pool(), {
      keeper: lending.keeper(),
      onRecord: (key, record) => parts.push(new TextEncoder().encode(key), record),
      onLayers: () => answer(baker.finished),
      onFailure: () => answer(true),
    });
    const signs = setInterval(() => answer(false), SIGN_OF_LIFE_MS);
    guest.stop = () => {
      clearInterval(signs);
      baker.plan(undefined);
    };
    baker.plan({ ...bakeRequest(plan, guest.roomsOf(plan, settings, withPlanes), settings), only: turns });
    if (baker.finished) answer(true);
    else baker.start();
  }

  forgetAllBut(guestIds: readonly number[]): void {
    for (const [id, { stop }] of this.guests) {
      if (guestIds.includes(id)) continue;
      stop?.();
      this.guests.delete(id);
    }
  }
}
