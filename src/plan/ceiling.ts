import { leastBy } from './group.ts';
import { roomAt } from './lookup.ts';
import { containsPoint } from './polygon.ts';
import type { Room, Slope } from './records/room.ts';
import type { RecordRef } from './schema.ts';
import { isStoreyView, type StoreyView, storeyViews } from './storey-view.ts';
import {
  atHeight,
  distance2,
  dot2,
  left2,
  radians,
  scale2,
  sub2,
  unit2,
  unit3,
  type Vec2,
  type Vec3,
  type Xy,
} from './vector.ts';

/** z = level + gradient . (x, y), above the storey's floor. */
export interface CeilingPlane {
  level: number;
  gradient: Vec2;
}

export const levelPlane = (level: number): CeilingPlane => ({ level, gradient: [0, 0] });

export const heightOn = ({ level, gradient }: CeilingPlane, point: Xy): number => level + dot2(gradient, point);

/** Unit, down into the room. */
export const normalUnder = ({ gradient }: CeilingPlane): Vec3 => unit3(atHeight(gradient, -1));

export function slopePlane({ from, to, height, pitch }: Slope): CeilingPlane {
  const gradient = scale2(left2(unit2(sub2(to, from))), Math.tan(radians(pitch)));
  return { level: height - dot2(gradient, from), gradient };
}

export const isSamePlane = (a: CeilingPlane, b: CeilingPlane): boolean =>
  Math.abs(a.level - b.level) < 1e-6 && distance2(a.gradient, b.gradient) < 1e-9;

/** A room's ceiling is the lowest of these: its `height` first, then each different slope. */
export const ceilingPlanes = ({ height, slopes = [], roofless }: Room): CeilingPlane[] =>
  [levelPlane(height), ...(roofless ? [] : slopes.map(slopePlane))].filter(
    (plane, i, all) => all.findIndex((other) => isSamePlane(plane, other)) === i,
  );

/** How high a room's own ceiling is over a point, whatever hangs under it or is cut through it. */
export const roomHeightAt = (room: Room, point: Xy): number =>
  Math.min(...ceilingPlanes(room).map((plane) => heightOn(plane, point)));

export interface Ceiling {
  /** Above the floor of the storey that was asked. */
  height: number;
  /** Unit, down into the room. */
  normal: Vec3;
  /** A room or a dropped ceiling. Through a void, it is one of a storey above. */
  owner: RecordRef;
}

/** The storey whose void lies over a point with no floor between. */
function storeyThroughVoid(view: StoreyView, point: Xy): StoreyView | undefined {
  const covers = ({ outline }: { outline: Vec2[] }): boolean => containsPoint(outline, point);
  if (!isStoreyView(view) || !view.building.voids.some(covers)) return undefined;
  const next = storeyViews(view.building).find(
    ({ storey, rooms, voids }) =>
      storey.elevation > view.storey.elevation && (rooms.some(covers) || voids.some(covers)),
  );
  return next?.voids.some(covers) ? next : undefined;
}

/** What is overhead at a place on the floor plan. Undefined outside every room, and under the open sky. */
export function ceilingAt(view: StoreyView, point: Xy): Ceiling | undefined {
  const upper = storeyThroughVoid(view, point);
  if (upper) {
    const ceiling = ceilingAt(upper, point);
    return ceiling && { ...ceiling, height: ceiling.height + upper.storey.elevation - view.storey.elevation };
  }
  const room = roomAt(view.rooms, point);
  const ceilings = [
    ...(room && !room.roofless
      ? ceilingPlanes(room).map((plane) => ({ plane, owner: { list: 'rooms', id: room.id } as const }))
      : []),
    ...view.droppedCeilings
      .filter(({ outline }) => containsPoint(outline, point))
      .map(({ id, height }) => ({ plane: levelPlane(height), owner: { list: 'droppedCeilings', id } as const })),
  ];
  if (!ceilings.length) return undefined;
  const { plane, owner } = leastBy(ceilings, (ceiling) => heightOn(ceiling.plane, point));
  return { height: heightOn(plane, point), normal: normalUnder(plane), owner };
}
