import type { Room } from '../plan/records/room.ts';
import type { Plan } from '../plan/schema.ts';
import { storeyView } from '../plan/storey-view.ts';
import type { Vec3 } from '../plan/vector.ts';
import { PROBE_LENGTH } from '../solver/probes.ts';
import { isModelled, roomGrid, roomStatistics } from '../solver/room-grid.ts';
import { type DarkPart, nameDarkPartOfRoom } from './dark-part.ts';
import { type Dimming, dimmingIn } from './dimmed.ts';
import { floorAreaM2, hasFloor } from './floor-area.ts';
import { roomTargetLux } from './targets.ts';
import { NO_LIGHT_LUX, percent, wholeLux } from './verdict.ts';

/**
 * Pools of light and shade belong in a home, so a room has no limit on its uniformity. But it fails when more than
 * `mostShare` of it, and more than `mostM2`, gets less than `ofTarget` of its target: too little to find things by.
 */
export const DARK_PATCH = { ofTarget: 0.3, mostShare: 0.2, mostM2: 1.5 };

/** The share of a room's grid that may be under `DARK_PATCH.ofTarget` of its target. */
export const mostDarkShare = (plan: Plan, room: Room): number =>
  Math.max(DARK_PATCH.mostShare, DARK_PATCH.mostM2 / floorAreaM2(plan, room));

export interface RoomVerdict {
  mean: number;
  targetLux: number;
  met: boolean;
  /** Only where the mean reaches the target, and a large part is dark all the same. */
  dark?: DarkPart;
  /** Only where the target is not met. */
  dimming?: Dimming;
  summary: string;
}

/** The points of `roomGrid` that are dark, in their storey's space, if there are too many of them. */
function darkPatchOf(
  plan: Plan,
  room: Room,
  lux: Float32Array,
  limitLux: number,
): (DarkPart & { share: number }) | undefined {
  const probes = roomGrid(storeyView(plan, room.storey), room);
  // As in `roomStatistics`: a point with no light at all is shut away in a model's furniture.
  const open = [...lux.keys()].filter((i) => !isModelled(room) || lux[i] > 0);
  const isDark = open.map((i) => lux[i] < limitLux);
  const share = isDark.filter(Boolean).length / (open.length || 1);
  if (share <= mostDarkShare(plan, room)) return undefined;
  const positions = open.map((i) => [...probes.subarray(i * PROBE_LENGTH, i * PROBE_LENGTH + 3)] as Vec3);
  return { share, ...nameDarkPartOfRoom(room, positions, isDark) };
}

/** Judges a room from the lux at each point of `roomGrid(plan, room)`. */
export function judgeRoom(plan: Plan, room: Room, lux: Float32Array): RoomVerdict {
  const { mean } = roomStatistics(room, lux);
  if (!hasFloor(plan, room)) return { mean, targetLux: 0, met: true, summary: 'open to below, with no floor to light' };
  const targetLux = roomTargetLux(plan, room);
  if (!targetLux) return { mean, targetLux, met: true, summary: 'it has no target' };
  const limitLux = DARK_PATCH.ofTarget * targetLux;
  const dark = mean >= targetLux ? darkPatchOf(plan, room, lux, limitLux) : undefined;
  if (mean >= targetLux && !dark)
    return { mean, targetLux, met: true, summary: `bright enough, at ${wholeLux(mean)} lx for ${targetLux} lx` };

  const dimming = dimmingIn(plan, room);
  const missed = (summary: string): RoomVerdict => ({ mean, targetLux, met: false, dark, dimming, summary });
  if (dimming.isOff) return missed('its lights are switched off');
  const dimmed = dimming.circuitIds.length ? ', with some of its lights dimmed or off' : '';
  if (dark) {
    const where = `${dark.place} ${dark.plural ? 'are' : 'is'} dark`;
    return missed(
      `${wholeLux(mean)} lx on average, but ${where}: ${percent(dark.share)} of the room gets under ${Math.round(limitLux)} lx${dimmed}`,
    );
  }
  return missed(
    mean < NO_LIGHT_LUX ? 'no light reaches it' : `too dim, at ${wholeLux(mean)} of ${targetLux} lx${dimmed}`,
  );
}
