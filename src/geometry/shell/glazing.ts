import { type CeilingPlane, ceilingPlanes } from '../../plan/ceiling.ts';
import type { FindNear } from '../../plan/near.ts';
import { edgesOf } from '../../plan/polygon.ts';
import { type Blind, USUAL_TRANSMITTANCE } from '../../plan/records/daylight.ts';
import type { Finish } from '../../plan/records/finish.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Rooflight } from '../../plan/records/site.ts';
import { polygonWithout, regionsWithout } from '../clipping.ts';
import { partOver, partUnder, roofOver } from '../cut-surface.ts';
import { type SurfaceInfo, uprightSurface } from '../make-surface.ts';
import type { Surface } from '../surface.ts';

export const GLASS_FINISH: Finish = { reflectance: 0.1 };
const BLIND_FINISH: Finish = { reflectance: 0.6, color: '#e8e0d2', material: 'fabric' };

/** Keeps a panel's two faces apart, so that a ray never meets the back of one before the front of the other. */
export const PANEL_HALF_M = 0.001;

export const isSheltered = (room: Room | undefined): boolean => room !== undefined && !room.roofless;

/** What makes a face a pane, given whether it and the other face are under a roof. */
export function glazed(
  { transmittance = USUAL_TRANSMITTANCE, blind }: { transmittance?: number; blind?: Blind },
  isInside: boolean,
  isOtherInside: boolean,
): Pick<SurfaceInfo, 'glazing'> & { finish?: Finish } {
  const faces = isInside === isOtherInside ? undefined : isInside ? 'in' : 'out';
  if (!blind?.closed) return { glazing: { transmittance, faces } };
  return { glazing: { transmittance, faces, blind: blind.transmittance }, finish: BLIND_FINISH };
}

/** A door is glazed when it has a transmittance. */
export const isGlazed = ({ kind, transmittance }: Opening): boolean =>
  kind === 'window' || (kind === 'door' && transmittance !== undefined);

/** A rooflight's shaft and pane over each room that it lies in. */
export function rooflightSurfaces(rooflight: Rooflight, roomsNear: FindNear<Room>): Surface[] {
  const { id, depth } = rooflight;
  const rooms = roomsNear(rooflight.outline, 0).filter((room) => isSheltered(room) && !room.model);
  return rooms.flatMap((room) => {
    const shaft: SurfaceInfo = {
      role: 'reveal',
      owner: { list: 'rooflights', id },
      roomId: room.id,
      finish: room.ceiling,
    };
    const pane = (isInside: boolean): SurfaceInfo => ({
      ...shaft,
      role: 'panel',
      roomId: isInside ? room.id : undefined,
      finish: GLASS_FINISH,
      ...glazed(rooflight, isInside, !isInside),
    });
    const ceilingRaised = (byM: number): CeilingPlane[] =>
      ceilingPlanes(room).map((plane) => ({ ...plane, level: plane.level + byM }));
    return regionsWithout([rooflight.outline], polygonWithout(rooflight.outline, [room.outline])).flatMap((region) => [
      ...region
        .flatMap(edgesOf)
        .flatMap(([from, to]) => partOver(uprightSurface(shaft, from, to, 0, room.height + depth), ceilingRaised(0)))
        .flatMap((side) => partUnder(side, ceilingRaised(depth))),
      ...roofOver(pane(true), region, ceilingRaised(depth), 'down'),
      ...roofOver(pane(false), region, ceilingRaised(depth + 2 * PANEL_HALF_M), 'up'),
    ]);
  });
}
