import type { Room, RoomKind } from '../../plan/records/room.ts';
import type { Plan } from '../../plan/schema.ts';
import { clamp } from '../../plan/vector.ts';
import { roomKind } from '../room-kind.ts';
import { wholeLux } from '../verdict.ts';

/**
 * EN 17037's lowest level: half of a room gets 300 lx, and all but a twentieth of it a third of that, for half of the
 * daytime; and one room of the home gets an hour and a half of sun on 21 March.
 */
export const USUAL_DAYLIGHT_LUX = 300;
export const USUAL_SUN_HOURS = 1.5;
export const DARK_END = { share: 0.05, ofTarget: 1 / 3 };

const PASSED_THROUGH: RoomKind[] = ['bath', 'hall', 'stairs', 'store'];

/** The standard is for rooms that people stay in; the others get 0. */
export const usualDaylightLux = (plan: Plan, room: Room): number =>
  room.roofless || PASSED_THROUGH.includes(roomKind(plan, room)) ? 0 : USUAL_DAYLIGHT_LUX;

/** The diffuse light that half of the daytime exceeds, by latitude: near the standard's figures for Europe's capitals. */
export const usualMedianSkyLux = (latitude: number): number =>
  clamp(14_000 + 300 * (52 - Math.abs(latitude)), 11_500, 19_400);

/** The lux that half of a room, and all but its darkest end, get for half of the daytime. */
export interface Provision {
  halfLux: number;
  darkEndLux: number;
}

export interface DaylightVerdict extends Provision {
  targetLux: number;
  /** Undefined for a room with no target. */
  met: boolean | undefined;
  summary: string;
}

export function judgeDaylight(plan: Plan, room: Room, { halfLux, darkEndLux }: Provision): DaylightVerdict {
  const targetLux = room.daylightLux ?? usualDaylightLux(plan, room);
  const leastLux = Math.round(targetLux * DARK_END.ofTarget);
  const met = targetLux ? halfLux >= targetLux && darkEndLux >= leastLux : undefined;
  const gets = `Half of it gets ${wholeLux(halfLux)} lx for half of the daytime`;
  const summary =
    halfLux < 1
      ? 'It gets next to no daylight.'
      : met !== false
        ? `${gets}.`
        : halfLux < targetLux
          ? `${gets}; the guidance is ${targetLux}.`
          : `${gets}, but its far end only ${wholeLux(darkEndLux)}; the guidance there is ${leastLux}.`;
  return { halfLux, darkEndLux, targetLux, met, summary };
}

/** The value that this share of the values lie under. It sorts them in place. */
export const quantile = (values: Float32Array, share: number): number =>
  values.length ? values.sort()[Math.min(values.length - 1, Math.floor(share * values.length))] : 0;
