import { buildGeometry } from '../geometry/build.ts';
import type { WallFace } from '../geometry/geometry.ts';
import { CONTACT_M, gapToOutline, wallSolids } from '../geometry/solids.ts';
import { REACH_M } from '../geometry/rooms/portals.ts';
import { groupBy } from '../plan/group.ts';
import { findRecord, roomAt } from '../plan/lookup.ts';
import { anticlockwise, distanceToSegment, edgesOf } from '../plan/polygon.ts';
import type { Room } from '../plan/records/room.ts';
import type { Plan } from '../plan/schema.ts';
import { storeyView, type StoreyView, wholePlan } from '../plan/storey-view.ts';
import { along2, distance2, left2, lerp2, sub2, unit2, type Vec2 } from '../plan/vector.ts';
import { pointOnWall } from '../plan/wall-path.ts';
import { entranceStorey, walkTo } from './front-door.ts';
import { endsOf } from './stairs/flight.ts';
import { hasRoomToStand } from './stance.ts';
import { facesOf } from './walls.ts';

/** Where someone who comes into a room reaches for a switch. */
export interface WayIn {
  point: Vec2;
  /** A switch further off is not at it. */
  reachM: number;
  /** A door's other jamb. */
  hinge?: Vec2;
  /** How much further from the front door it is than the nearest part of its entrance. */
  detourM?: number;
}

const ARM_M = 1;
/** Stairs may end in the open, a stride or two from a wall. */
const STRIDES_M = 2;
const EDGE_STEP_M = 0.2;

export const byStairs = (point: Vec2): WayIn => ({ point, reachM: STRIDES_M });

/** A door, a passage, an open side or an end of stairs, by which people come into a room. */
export interface Entrance {
  kind: 'door' | 'open-plan' | 'stairs';
  ways: WayIn[];
  /** Undefined for the outside. */
  beyond: Room | undefined;
  /** From the front door. Infinite where nothing leads there from outside. */
  walkM: number;
}

type Opened = Omit<Entrance, 'walkM'>;

/** The handle side of each door, and both sides of a passage. */
function doorways(view: StoreyView, room: Room): Opened[] {
  const faces = facesOf(buildGeometry(view), room);
  const wallIds = new Set(faces.map(({ wallId }) => wallId));
  return view.openings.flatMap(({ wall: wallId, kind, offset, width, hinge }): Opened[] => {
    const wall = wallIds.has(wallId) ? findRecord(view, 'walls', wallId) : undefined;
    if (!wall || kind === 'window') return [];
    const jambs = [offset, offset + width].map((along) => pointOnWall(wall, along).point);
    if (hinge === 'to') jambs.reverse();
    const faceAt = (point: Vec2): WallFace | undefined =>
      faces.find((face) => face.wallId === wallId && distanceToSegment(face.from, face.to, point) < wall.thickness);
    const sides = kind === 'passage' ? jambs.map((point) => ({ point })) : [{ point: jambs[1], hinge: jambs[0] }];
    const ways = sides
      .filter(({ point }) => faceAt(point))
      .map((way) => ({ ...way, reachM: ARM_M + wall.thickness / 2 }));
    const face = ways.length ? faceAt(ways[0].point) : undefined;
    if (!face) return [];
    const across = along2(lerp2(jambs[0], jambs[1], 0.5), face.normal, -wall.thickness / 2 - REACH_M);
    return [{ kind: 'door', ways, beyond: roomAt(view.rooms, across) }];
  });
}

/** Along the room's outline, where no wall parts it from the floor of another. */
function openSides(view: StoreyView, room: Room): Opened[] {
  const crossings = edgesOf(anticlockwise(room.outline)).flatMap(([from, to]) => {
    const walls = wallSolids(view.walls)([from, to], REACH_M);
    const count = Math.ceil(distance2(from, to) / EDGE_STEP_M);
    return Array.from({ length: count }, (_, i) => lerp2(from, to, (i + 0.5) / count)).flatMap((point) => {
      if (walls.some(({ outline }) => gapToOutline(outline, point) <= REACH_M)) return [];
      const across = along2(point, left2(unit2(sub2(from, to))), REACH_M + CONTACT_M);
      const beyond = roomAt(view.rooms, across, 0);
      return beyond?.id !== room.id && hasRoomToStand(view, across) ? { point, beyond } : [];
    });
  });
  return [...groupBy(crossings, ({ beyond }) => beyond)].map(([beyond, side]) => ({
    kind: 'open-plan',
    ways: side.map(({ point }) => ({ point, reachM: STRIDES_M })),
    beyond,
  }));
}

/**
 * A room's entrances, the nearest to the front door first. Where nothing leads in from outside: stairs that come from the
 * entrance storey, then doors, open plan, and stairs that lead further from it.
 */
export function entrancesOf(plan: Plan, room: Room): Entrance[] {
  const view = storeyView(plan, room.storey);
  const whole = wholePlan(plan);
  const aboveM = view.storey.elevation - entranceStorey(view).storey.elevation;
  const flights = whole.stairs.flatMap((stairs) =>
    endsOf(whole, stairs).flatMap(({ name, point, room: own }, i, ends) =>
      own?.id === room.id && ends[1 - i].room?.id !== room.id
        ? {
            isArriving: name === 'head' ? aboveM > 0 : aboveM < 0,
            opened: { kind: 'stairs', ways: [byStairs(point)], beyond: ends[1 - i].room } satisfies Opened,
          }
        : [],
    ),
  );
  const stairs = (arriving: boolean): Opened[] =>
    flights.filter(({ isArriving }) => isArriving === arriving).map(({ opened }) => opened);
  return [...stairs(true), ...doorways(view, room), ...openSides(view, room), ...stairs(false)]
    .map((opened): Entrance => {
      const walks = opened.ways.map(({ point }) =>
        opened.beyond || opened.kind === 'door' ? walkTo(whole, room, opened.beyond, point) : Infinity,
      );
      const walkM = Math.min(...walks);
      // A long open side is crossed where the way from the front door meets it.
      const ways = opened.ways.map((way, i) => ({ ...way, detourM: walkM < Infinity ? walks[i] - walkM : 0 }));
      return { ...opened, ways, walkM };
    })
    .sort((a, b) => (a.walkM === b.walkM ? 0 : a.walkM - b.walkM));
}

/** Where to try for a switch, in turn. Entrances of one kind that nothing tells apart are tried together. */
export const waysInto = (plan: Plan, room: Room): WayIn[][] =>
  [...groupBy(entrancesOf(plan, room), ({ kind, walkM }) => `${kind} ${walkM}`).values()].map((alike) =>
    alike.flatMap(({ ways }) => ways),
  );
