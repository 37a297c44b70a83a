import { WIDE_OPEN_DEG } from '../../plan/door-leaf.ts';
import { groupBy } from '../../plan/group.ts';
import { byId, roomAt } from '../../plan/lookup.ts';
import { memoByFirst } from '../../plan/memo.ts';
import { type FindNear, indexByPlace } from '../../plan/near.ts';
import {
  anticlockwise,
  containsPoint,
  distanceToOutline,
  edgesOf,
  polygonArea,
  polygonBounds,
} from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Storey } from '../../plan/records/storey.ts';
import type { Wall } from '../../plan/records/wall.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import { type StoreyView, storeyViews } from '../../plan/storey-view.ts';
import { along2, atHeight, distance2, left2, lerp2, sub2, unit2, type Vec2, type Xy } from '../../plan/vector.ts';
import { pointOnWall } from '../../plan/wall-path.ts';
import { overlapOf } from '../clipping.ts';
import { wallFootprints } from '../shell/footprints.ts';
import { indexRooms } from '../shell/shell.ts';
import type { Bounds } from '../surface.ts';
import { type Shaft, shaftsOf } from '../voids.ts';

/** `undefined` stands for everything that lies in no room. */
export type RoomId = string | undefined;

/** A way for light, sight and people between two rooms. */
export interface Portal {
  kind: 'open-plan' | 'doorway' | 'void' | 'sky' | 'model';
  rooms: [RoomId, RoomId];
  /** Around the opening, in building space. */
  bounds: Bounds;
  /** 0 for a door that is shut. */
  areaM2: number;
  /** The door, passage or void that it is. */
  owner?: RecordRef;
  /** The opening itself, where it is known: upright spans with the first room on their left, or a level outline at the bounds' top. */
  shape?: { spans: Span[] } | { outline: Vec2[] };
}

export interface Span {
  from: Vec2;
  to: Vec2;
  bottom: number;
  top: number;
}

/** A room in building space. */
export interface RoomVolume {
  room: Room;
  storey: Storey;
  bottom: number;
  top: number;
}

/** How far a room's outline may stop short of its wall or its neighbour. */
export const REACH_M = 0.08;
const STEP_M = 0.1;
const MOST_STEPS = 500;
/** A model's doorways are not known. This stands for those of one room. */
const MODEL_DOORWAY_M2 = 2;

export const boxAround = (points: readonly Xy[], bottom: number, top: number): Bounds => {
  const { min, max } = polygonBounds(points);
  return { min: atHeight(min, bottom), max: atHeight(max, top) };
};

/** A short piece of a room's outline with no wall on it above `bottom`, and the place just beyond. */
interface OpenStep {
  ends: Vec2[];
  beyond: Vec2;
  bottom: number;
}

const openEdgesOfRooms = memoByFirst((rooms: Room[], walls: Wall[]): Map<Room, OpenStep[][]> => {
  const footprintsNear = indexByPlace(wallFootprints(walls), ({ outline }) => outline);
  const stepsAlong = ([from, to]: [Vec2, Vec2]): OpenStep[] => {
    const inward = left2(unit2(sub2(to, from)));
    const near = footprintsNear([from, to], REACH_M);
    const count = Math.min(Math.ceil(distance2(from, to) / STEP_M), MOST_STEPS);
    return Array.from({ length: count }, (_, i): OpenStep => {
      const middle = lerp2(from, to, (i + 0.5) / count);
      const standing = near
        .filter(({ outline }) => containsPoint(outline, middle) || distanceToOutline(outline, middle) <= REACH_M)
        .map(({ wall }) => wall);
      return {
        ends: [lerp2(from, to, i / count), lerp2(from, to, (i + 1) / count)],
        beyond: along2(middle, inward, -REACH_M - Math.max(0, ...standing.map(({ thickness }) => thickness))),
        bottom: Math.max(0, ...standing.map(({ height }) => height ?? Infinity)),
      };
    }).filter(({ bottom }) => bottom < Infinity);
  };
  return new Map(
    rooms.filter(({ model }) => !model).map((room) => [room, edgesOf(anticlockwise(room.outline)).map(stepsAlong)]),
  );
});

/** The rooms over a place, of any storey, that reach between two heights. Outside when there is none. */
type FindRooms = (point: Xy, bottom: number, top: number) => RoomId[];

/** Joins the steps of one edge that follow each other at one height. */
function spansOf(steps: OpenStep[], elevation: number, top: number): Span[] {
  const spans: Span[] = [];
  for (const { ends, bottom } of steps) {
    const last = spans.at(-1);
    if (last?.bottom === elevation + bottom && distance2(last.to, ends[0]) < 1e-9) last.to = ends[1];
    else spans.push({ from: ends[0], to: ends[1], bottom: elevation + bottom, top });
  }
  return spans;
}

function openPlanPortals({ rooms, walls, storey }: StoreyView, roomsAt: FindRooms): Portal[] {
  const { elevation } = storey;
  return [...openEdgesOfRooms(rooms, walls)].flatMap(([room, edges]) =>
    edges.flatMap((steps) => {
      const top = elevation + room.height;
      const crossings = steps
        .filter(({ bottom }) => bottom < room.height)
        .flatMap((step) => roomsAt(step.beyond, elevation + step.bottom, top).map((other) => ({ step, other })));
      return [...groupBy(crossings, ({ other }) => other)].map(([other, own]): Portal => {
        const areaM2 = own.reduce(
          (sum, { step: { ends, bottom } }) => sum + distance2(ends[0], ends[1]) * (room.height - bottom),
          0,
        );
        const bounds = boxAround(
          own.flatMap(({ step }) => [...step.ends, step.beyond]),
          elevation + Math.min(...own.map(({ step }) => step.bottom)),
          top,
        );
        // Between two rooms it is found from each side.
        return {
          kind: 'open-plan',
          rooms: [room.id, other],
          bounds,
          areaM2: other === undefined ? areaM2 : areaM2 / 2,
          shape: {
            spans: spansOf(
              own.map(({ step }) => step),
              elevation,
              top,
            ),
          },
        };
      });
    }),
  );
}

function doorways({ walls, openings, storey }: StoreyView, roomsAt: FindRooms): Portal[] {
  const wallById = byId(walls);
  return openings.flatMap((opening) => {
    const wall = wallById.get(opening.wall);
    if (!wall || opening.kind === 'window') return [];
    const [bottom, top] = [0, opening.height].map((z) => storey.elevation + opening.sill + z);
    const beside = (share: number, side: number): Vec2 => {
      const { point, direction } = pointOnWall(wall, opening.offset + opening.width * share);
      return along2(point, left2(direction), side * (wall.thickness / 2 + REACH_M));
    };
    const pairs = [0.15, 0.5, 0.85].flatMap((share) =>
      roomsAt(beside(share, 1), bottom, top).flatMap((left) =>
        roomsAt(beside(share, -1), bottom, top).map((right): Portal['rooms'] => [left, right]),
      ),
    );
    const different = [...groupBy(pairs, (pair) => JSON.stringify(pair)).values()].map(([pair]) => pair);
    const openShare = opening.kind === 'passage' ? 1 : Math.min(1, (opening.open ?? 0) / WIDE_OPEN_DEG);
    const areaM2 = (openShare * opening.width * opening.height) / different.length;
    const bounds = boxAround(
      [0, 0.5, 1].flatMap((share) => [beside(share, 1), beside(share, -1)]),
      bottom,
      top,
    );
    const [from, to] = [0, opening.width].map((along) => pointOnWall(wall, opening.offset + along).point);
    return different.map((rooms): Portal => ({
      kind: 'doorway',
      rooms,
      shape: { spans: [{ from, to, bottom, top }] },
      bounds,
      areaM2,
      owner: { list: 'openings', id: opening.id },
    }));
  });
}

function voidPortals({ hole, upper, lower }: Shaft): Portal[] {
  const partsIn = (view: StoreyView | undefined, outline: Vec2[]): { room?: Room; outline: Vec2[] }[] => {
    const parts = (view ? indexRooms(view.rooms)(outline, 0) : []).flatMap((room) =>
      overlapOf(room.outline, outline).map((part) => ({ room, outline: part })),
    );
    return parts.length ? parts : [{ outline }];
  };
  const top = upper.storey.elevation;
  return partsIn(upper, hole.outline).flatMap((above) =>
    partsIn(lower, above.outline).map(({ room, outline }): Portal => ({
      kind: 'void',
      rooms: [above.room?.id, room?.id],
      bounds: boxAround(outline, lower && room ? Math.min(top, lower.storey.elevation + room.height) : top, top),
      areaM2: polygonArea(outline),
      shape: { outline },
      owner: { list: 'voids', id: hole.id },
    })),
  );
}

/** A balcony is open to the sky, and a model's room to whatever lies around it. */
function unboundedPortals({ room, bottom, top }: RoomVolume): Portal[] {
  const portal = { rooms: [room.id, undefined] as Portal['rooms'], bounds: boxAround(room.outline, bottom, top) };
  if (room.model) return [{ ...portal, kind: 'model', areaM2: MODEL_DOORWAY_M2 }];
  return room.roofless ? [{ ...portal, kind: 'sky', areaM2: polygonArea(room.outline) }] : [];
}

export function findPortals(plan: Plan, volumes: RoomVolume[], volumesNear: FindNear<RoomVolume>): Portal[] {
  const roomsAt: FindRooms = (point, bottom, top) => {
    const level = volumesNear([point], REACH_M).filter(
      (volume) => volume.bottom < top - 1e-3 && volume.top > bottom + 1e-3,
    );
    const found = [...groupBy(level, ({ storey }) => storey).values()].flatMap(
      (own) =>
        roomAt(
          own.map(({ room }) => room),
          point,
          REACH_M / 4,
        ) ?? [],
    );
    return found.length ? found.map(({ id }) => id) : [undefined];
  };
  return [
    ...storeyViews(plan).flatMap((view) => [...openPlanPortals(view, roomsAt), ...doorways(view, roomsAt)]),
    ...shaftsOf(plan).flatMap(voidPortals),
    ...volumes.flatMap(unboundedPortals),
  ].filter(({ rooms }) => rooms[0] !== rooms[1]);
}
