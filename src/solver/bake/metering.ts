import { luminance } from '../../photometry/color.ts';
import { polygonArea } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Ambient } from './ambient.ts';

/** The reflected lux of a comfortably lit living room. */
const USUAL_LUX = 80;
/** Like an eye, the exposure makes up for only a part of a change, so a dim room still looks dim. */
const ADAPTATION = { toDesign: 0.8, toDimming: 0.4, toRoom: 0.65 };

/** Takes luminance in cd/m² to 1 where an ISO 100 sensor saturates (ISO 12232: 78 / (0.65 x 100) = 1.2). */
export const exposureFactor = (ev100: number): number => 1 / (1.2 * 2 ** ev100);

/** A reflected-light meter with the usual calibration constant, 12.5 (ISO 2720). */
const ev100Of = (luminanceCdM2: number): number => Math.log2((luminanceCdM2 * 100) / 12.5);

const towards = (from: number, to: number, share: number): number => from ** (1 - share) * to ** share;

/**
 * Automatic exposure for a room, or for the whole home. A room's mean luminance is its reflected lux over pi.
 * It needs no picture, so it neither waits for the bake nor pumps as the view turns.
 */
export function meterEv100(rooms: readonly Room[], full: Ambient, dimmed: Ambient, roomId: string | undefined): number {
  const luxIn = (ambient: Ambient, id: string | undefined): number => luminance(ambient.get(id) ?? [0, 0, 0]);
  // By day a balcony is a hundred times as bright as the rooms, and would darken them all.
  const lit = rooms.filter((room) => !room.roofless && luxIn(full, room.id) > 0);
  const litM2 = lit.reduce((sum, room) => sum + polygonArea(room.outline), 0);
  const homeLux = (ambient: Ambient): number =>
    litM2
      ? lit.reduce((sum, room) => sum + luxIn(ambient, room.id) * polygonArea(room.outline), 0) / litM2
      : luxIn(ambient, undefined);
  const seenLux = (ambient: Ambient): number => {
    const home = homeLux(ambient);
    return roomId === undefined ? home : towards(home, Math.max(luxIn(ambient, roomId), home / 8), ADAPTATION.toRoom);
  };
  const design = seenLux(full) || USUAL_LUX;
  const dimming = Math.max(seenLux(dimmed) / design, 0.02);
  return ev100Of((towards(USUAL_LUX, design, ADAPTATION.toDesign) * dimming ** ADAPTATION.toDimming) / Math.PI);
}
