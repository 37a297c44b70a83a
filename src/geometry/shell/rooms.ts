import { ceilingPlanes, levelPlane } from '../../plan/ceiling.ts';
import { roomAt } from '../../plan/lookup.ts';
import type { FindNear } from '../../plan/near.ts';
import { anticlockwise, containsPoint, edgesOf, interiorPoint } from '../../plan/polygon.ts';
import type { DroppedCeiling } from '../../plan/records/dropped-ceiling.ts';
import type { Room } from '../../plan/records/room.ts';
import { along2, left2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { overlaps, type Region, regionsWithout } from '../clipping.ts';
import { partOver, partUnder, roofOver } from '../cut-surface.ts';
import { planeSurface, prism, prismSides, type SurfaceInfo, uprightSurface } from '../make-surface.ts';
import type { Surface } from '../surface.ts';
import { stretchesAlong } from './stretches.ts';

const PROBE_M = 0.002;

/** What voids take out of a storey's floors and ceilings. */
export interface Holes {
  inFloor: Vec2[][];
  inCeiling: Vec2[][];
}

/** An outline that no hole touches is kept exactly as it is. */
function withHoles(outline: Vec2[], holes: Vec2[][]): Region[] {
  const cutting = holes.filter((hole) => overlaps(outline, hole));
  return cutting.length ? regionsWithout([outline], cutting) : [[outline]];
}

/** Where a room opens into a lower one, the upright band between their ceilings. It has the higher room's wall finish. */
function ceilingSteps(room: Room, info: SurfaceInfo, roomsNear: FindNear<Room>): Surface[] {
  const mayBeLower = (other: Room): boolean =>
    other !== room && !other.model && !other.roofless && (other.height < room.height || Boolean(other.slopes?.length));
  return edgesOf(anticlockwise(room.outline)).flatMap(([from, to]) => {
    const lower = roomsNear([from, to], PROBE_M).filter(mayBeLower);
    const inward = left2(unit2(sub2(to, from)));
    const roomBeyond = (middle: Vec2): Room | undefined =>
      lower.find(({ outline }) => containsPoint(outline, along2(middle, inward, -PROBE_M)));
    return stretchesAlong(
      from,
      to,
      lower.map(({ outline }) => outline),
      PROBE_M,
      roomBeyond,
    ).flatMap(({ from, to, kind: other }) => {
      if (!other) return [];
      const band = (bottom: number): Surface =>
        uprightSurface({ ...info, finish: room.walls }, from, to, bottom, room.height);
      const steps = other.slopes?.length ? partOver(band(0), ceilingPlanes(other)) : [band(other.height)];
      return steps.flatMap((step) => partUnder(step, ceilingPlanes(room)));
    });
  });
}

export function roomSurfaces(room: Room, roomsNear: FindNear<Room>, holes: Holes): Surface[] {
  if (room.model) return [];
  const ceiling: SurfaceInfo = {
    role: 'ceiling',
    owner: { list: 'rooms', id: room.id },
    roomId: room.id,
    finish: room.ceiling,
  };
  const floors = withHoles(room.outline, holes.inFloor).map((region) =>
    planeSurface({ ...ceiling, role: 'floor', finish: room.floor }, region, levelPlane(0), 'up'),
  );
  if (room.roofless) return floors;
  return [
    ...floors,
    ...withHoles(room.outline, holes.inCeiling).flatMap((region) =>
      roofOver(ceiling, region, ceilingPlanes(room), 'down'),
    ),
    ...ceilingSteps(room, ceiling, roomsNear),
  ];
}

/** The thickness of a dropped ceiling that has no ceiling to reach up to. */
const FREE_SLAB_M = 0.1;

export function droppedCeilingSurfaces(dropped: DroppedCeiling, roomsNear: FindNear<Room>, holes: Holes): Surface[] {
  const { id, outline, height, thickness, finish } = dropped;
  const room = roomAt(roomsNear(outline, 0), interiorPoint(outline));
  const info: SurfaceInfo = { role: 'ceiling', owner: { list: 'droppedCeilings', id }, roomId: room?.id, finish };
  if (!room || room.roofless) return prism(info, outline, height, height + (thickness ?? FREE_SLAB_M));
  // A beam runs on across a void.
  const isOverVoid = dropped.kind === 'beam' && holes.inCeiling.some((hole) => overlaps(outline, hole));
  if (height >= room.height) return [];
  const top = Math.min(room.height, height + (thickness ?? Infinity));
  return withHoles(outline, isOverVoid ? [] : holes.inCeiling)
    .flatMap((region) => [
      ...(top < room.height || isOverVoid ? [planeSurface(info, region, levelPlane(top), 'up')] : []),
      planeSurface(info, region, levelPlane(height), 'down'),
      ...prismSides(info, region[0], height, top),
      ...region.slice(1).flatMap((hole) => edgesOf(hole).map(([a, b]) => uprightSurface(info, b, a, height, top))),
    ])
    .flatMap((surface) => partUnder(surface, ceilingPlanes(room)));
}
