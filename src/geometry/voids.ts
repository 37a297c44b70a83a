import { ceilingPlanes } from '../plan/ceiling.ts';
import { roomAt } from '../plan/lookup.ts';
import { memoByFirst, memoByRecord } from '../plan/memo.ts';
import { indexByPlace } from '../plan/near.ts';
import { containsPoint, distanceToOutline, edgesOf } from '../plan/polygon.ts';
import type { Room } from '../plan/records/room.ts';
import type { Stairs } from '../plan/records/stairs.ts';
import type { Void } from '../plan/records/void.ts';
import { isHalfWall, type Wall } from '../plan/records/wall.ts';
import type { Plan } from '../plan/schema.ts';
import { type StoreyView, storeyViews } from '../plan/storey-view.ts';
import { treadsOf } from '../plan/treads.ts';
import { add2, along2, atHeight, distance2, left2, lerp2, scale2, sub2, unit2, type Vec2 } from '../plan/vector.ts';
import { overlaps, type Region, regionsWithout } from './clipping.ts';
import { partOver } from './cut-surface.ts';
import { RAIL_HEIGHT_M, RAIL_INSET_M, railOver } from './handrail.ts';
import { type SurfaceInfo, uprightSurface } from './make-surface.ts';
import { wallFootprints } from './shell/footprints.ts';
import { OUTSIDE_FINISH } from './shell/openings.ts';
import { indexRooms } from './shell/shell.ts';
import { stretchesAlong } from './shell/stretches.ts';
import type { Surface } from './surface.ts';

/** A void as it is cut: from its own storey's floor down to the ceilings of the first storey under it. */
export interface Shaft {
  hole: Void;
  upper: StoreyView;
  /** Absent for a void over nothing. */
  lower: StoreyView | undefined;
  /** The void's outline without the full walls of either storey, which carry on through it. */
  regions: Region[];
}

/** All that a void's own surfaces depend on. */
interface Well extends Pick<Shaft, 'hole' | 'regions'> {
  upper: Pick<StoreyView, 'rooms' | 'walls' | 'voids' | 'stairs'>;
  lower: Pick<StoreyView, 'rooms' | 'stairs'> | undefined;
}

/** The thickness of a floor with no room under it. */
export const USUAL_SLAB_M = 0.25;
const PROBE_M = 0.003;
/** A wall or the head of stairs this near a void's edge takes the place of its rail. */
const GUARDED_M = 0.1;
/** Nobody gets on to a scrap of floor that is shallower than this, as in the corners around a round well. */
const STANDING_M = 0.45;

const footprintsOfWalls = memoByRecord((walls: Wall[]) =>
  indexByPlace(wallFootprints(walls), ({ outline }) => outline),
);

const regionsOf = memoByFirst((hole: Void, upperWalls: Wall[], lowerWalls: Wall[] | undefined) => {
  const walls = [upperWalls, lowerWalls ?? []].flatMap((list) => footprintsOfWalls(list)(hole.outline, 0));
  return regionsWithout(
    [hole.outline],
    walls.filter(({ wall }) => !isHalfWall(wall) && wall.kind !== 'column').map(({ outline }) => outline),
  );
});

export const shaftsOf = memoByRecord((plan: Plan): Shaft[] => {
  if (!plan.voids.length) return [];
  const views = storeyViews(plan);
  return views.flatMap((upper) =>
    upper.voids.map((hole) => {
      const lower = views.findLast(
        ({ storey, rooms }) =>
          storey.elevation < upper.storey.elevation &&
          indexRooms(rooms)(hole.outline, 0).some(({ outline }) => overlaps(outline, hole.outline)),
      );
      return { hole, upper, lower, regions: regionsOf(hole, upper.walls, lower?.walls) };
    }),
  );
});

export const dropOf = ({ upper, lower }: Shaft): number =>
  lower ? upper.storey.elevation - lower.storey.elevation : USUAL_SLAB_M;

/** The faces of the floor's thickness around a void, in the upper storey's space. */
function edgeSurfaces({ hole, upper, lower, regions }: Well, dropM: number): Surface[] {
  const others = upper.voids.filter((other) => other !== hole).map(({ outline }) => outline);
  const outlines = [
    ...others,
    ...[upper, lower].flatMap((view) =>
      view ? indexRooms(view.rooms)(hole.outline, PROBE_M).map(({ outline }) => outline) : [],
    ),
  ];
  return regions
    .flat()
    .flatMap(edgesOf)
    .flatMap(([from, to]) => {
      const inward = left2(unit2(sub2(to, from)));
      const roomIn = (view: Pick<StoreyView, 'rooms'> | undefined, point: Vec2): Room | undefined =>
        view && roomAt(view.rooms, along2(point, inward, PROBE_M));
      const kindAt = (point: Vec2): string | undefined =>
        others.some((other) => containsPoint(other, along2(point, inward, -PROBE_M)))
          ? undefined
          : JSON.stringify([roomIn(upper, point)?.id, roomIn(lower, point)?.id]);
      return stretchesAlong(from, to, outlines, PROBE_M, kindAt).flatMap((stretch) => {
        if (!stretch.kind) return [];
        const middle = lerp2(stretch.from, stretch.to, 0.5);
        const [above, below] = [roomIn(upper, middle) ?? roomAt(upper.rooms, middle, GUARDED_M), roomIn(lower, middle)];
        const info: SurfaceInfo = {
          role: 'reveal',
          owner: { list: 'voids', id: hole.id },
          roomId: (above ?? below)?.id,
          finish: (above ?? below)?.walls ?? OUTSIDE_FINISH,
        };
        if (!below) return uprightSurface(info, stretch.from, stretch.to, -Math.min(dropM, USUAL_SLAB_M), 0);
        const ceiling = ceilingPlanes(below).map((plane) => ({ ...plane, level: plane.level - dropM }));
        return partOver(uprightSurface(info, stretch.from, stretch.to, -dropM, 0), ceiling);
      });
    });
}

/** The stretches of a void's edge that someone could fall from: not at a wall, another void or the head of stairs. */
export function openEdgesOf({ hole, upper, lower, regions }: Well): [Vec2, Vec2][] {
  const heads = (lower?.stairs ?? []).flatMap((stairs) => {
    const back = treadsOf(stairs).at(-1)?.back;
    const ahead = back ? scale2(left2(unit2(sub2(back[0], back[1]))), 2 * GUARDED_M) : ([0, 0] as Vec2);
    return back ? [[add2(back[0], ahead), add2(back[1], ahead), sub2(back[1], ahead), sub2(back[0], ahead)]] : [];
  });
  // A flight that goes on upwards starts at the edge of the well of the one under it.
  const feet = upper.stairs.flatMap((stairs) => {
    const [left, right] = treadsOf(stairs).at(0)?.outline ?? [];
    const ahead = left && scale2(left2(unit2(sub2(right, left))), 2 * GUARDED_M);
    return left ? [[add2(left, ahead), add2(right, ahead), sub2(right, ahead), sub2(left, ahead)]] : [];
  });
  // The top of a flight's own rail guards the edge beside it.
  const railed = (lower?.stairs ?? []).flatMap((stairs) =>
    stairs.rail ? treadsOf(stairs).filter(({ height }) => height > stairs.height - RAIL_HEIGHT_M / 2) : [],
  );
  const guards = [
    ...heads,
    ...feet,
    ...upper.voids.filter((other) => other !== hole).map(({ outline }) => outline),
    ...footprintsOfWalls(upper.walls)(hole.outline, GUARDED_M).map(({ outline }) => outline),
  ];
  return regions
    .flatMap(([outer]) => edgesOf(outer))
    .flatMap(([from, to]) => {
      const inward = left2(unit2(sub2(to, from)));
      const isOpen = (point: Vec2): boolean =>
        [GUARDED_M, STANDING_M].every((outM) => roomAt(upper.rooms, along2(point, inward, -outM), 0)) &&
        !railed.some(({ outline }) => distanceToOutline(outline, point) < GUARDED_M / 2) &&
        [PROBE_M, GUARDED_M].every(
          (outM) => !guards.some((guard) => containsPoint(guard, along2(point, inward, -outM))),
        );
      return stretchesAlong(from, to, guards, GUARDED_M, isOpen)
        .filter((stretch) => stretch.kind && distance2(stretch.from, stretch.to) > GUARDED_M)
        .map((stretch): [Vec2, Vec2] => [stretch.from, stretch.to]);
    });
}

function railSurfaces(well: Well): Surface[] {
  const { hole, upper } = well;
  return (hole.rail ? openEdgesOf(well) : []).flatMap(([from, to]) => {
    const back = scale2(left2(unit2(sub2(to, from))), -RAIL_INSET_M);
    const roomId = roomAt(upper.rooms, add2(lerp2(from, to, 0.5), back))?.id;
    return railOver({ list: 'voids', id: hole.id }, roomId, atHeight(add2(from, back), 0), atHeight(add2(to, back), 0));
  });
}

const surfacesOf = memoByFirst(
  (
    regions: Region[],
    hole: Void,
    dropM: number,
    rooms: Well['upper']['rooms'],
    walls: Wall[],
    voids: Void[],
    stairsAbove: Stairs[],
    roomsBelow: Well['upper']['rooms'] | undefined,
    stairs: Stairs[] | undefined,
  ) => {
    const well = {
      hole,
      regions,
      upper: { rooms, walls, voids, stairs: stairsAbove },
      lower: roomsBelow && stairs && { rooms: roomsBelow, stairs },
    };
    return [...edgeSurfaces(well, dropM), ...railSurfaces(well)];
  },
);

/** A void's edges and its rail, in its own storey's space. */
export function voidSurfaces(shaft: Shaft): Surface[] {
  const { regions, hole, upper, lower } = shaft;
  return surfacesOf(
    regions,
    hole,
    dropOf(shaft),
    upper.rooms,
    upper.walls,
    upper.voids,
    upper.stairs,
    lower?.rooms,
    lower?.stairs,
  );
}
