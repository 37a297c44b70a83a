import { buildGeometry } from '../geometry/build.ts';
import { partsLowerThan } from '../geometry/ceiling-facets.ts';
import { regionsWithout } from '../geometry/clipping.ts';
import type { Geometry } from '../geometry/geometry.ts';
import { type CeilingPlane, ceilingPlanes, heightOn, isSamePlane } from '../plan/ceiling.ts';
import { leastBy } from '../plan/group.ts';
import { byId } from '../plan/lookup.ts';
import { memoByFirst, memoByRecord } from '../plan/memo.ts';
import { distanceToOutline, edgesOf } from '../plan/polygon.ts';
import type { Room } from '../plan/records/room.ts';
import type { StoreyView } from '../plan/storey-view.ts';
import { along2, degrees, dot2, left2, lerp2, sub2, unit2, type Vec2 } from '../plan/vector.ts';
import { wallKind } from './wall-names.ts';

/** The part of a room's ceiling that lies in one plane. */
export interface Facet {
  plane: CeilingPlane;
  /** Anticlockwise. */
  outline: Vec2[];
}

/** A `knee` is a slope's lower edge at the side of its room. The others are where two planes meet. */
export interface SlopeEdge {
  kind: 'knee' | 'ceiling' | 'ridge' | 'bend';
  /** With the slope on their left. */
  ends: [Vec2, Vec2];
  heightsM: number[];
}

/** Outlines are cut to a hundredth of a millimetre, and heights are printed to one. */
const SAME_M = 0.001;

export const isSloping = ({ gradient }: CeilingPlane): boolean => Math.hypot(...gradient) > 1e-6;
export const pitchOf = ({ gradient }: CeilingPlane): number => degrees(Math.atan(Math.hypot(...gradient)));

export const facetsOf = memoByRecord((room: Room): Facet[] => {
  const planes = room.roofless ? [] : ceilingPlanes(room);
  return planes.flatMap((plane) =>
    partsLowerThan(
      room.outline,
      plane,
      planes.filter((other) => other !== plane),
    ).map((outline) => ({ plane, outline })),
  );
});

/** The parts of a sloping room that can be seen. An imported outline may run on into a wall, where the slope is lower. */
export const betweenWalls = memoByFirst((room: Room, plan: StoreyView): Room[] => {
  if (!room.slopes?.length) return [room];
  const walls = byId(plan.walls);
  const isFull = ({ wallId, height }: Geometry['wallFootprints'][number]): boolean =>
    wallKind(walls.get(wallId), height) === 'full';
  const footprints = buildGeometry(plan)
    .wallFootprints.filter(isFull)
    .map(({ outline }) => outline);
  return regionsWithout([room.outline], footprints).map(([outline]) => ({ ...room, outline }));
});

/** The lowest and the highest point of a room's own ceiling. */
export function ceilingRange(plan: StoreyView, room: Room): number[] {
  const heights = betweenWalls(room, plan)
    .flatMap(facetsOf)
    .flatMap(({ plane, outline }) => outline.map((corner) => Math.max(0, heightOn(plane, corner))));
  return room.slopes?.length && heights.length ? [Math.min(...heights), Math.max(...heights)] : [room.height];
}

/** The lines that a ceiling plan draws of a room's slopes. One between two slopes comes once. */
export function slopeEdgesOf(room: Room): SlopeEdge[] {
  const planes = ceilingPlanes(room);
  return facetsOf(room)
    .filter(({ plane }) => isSloping(plane))
    .flatMap(({ plane, outline }) =>
      edgesOf(outline).flatMap((ends): SlopeEdge | [] => {
        const middle = lerp2(...ends, 0.5);
        const inward = left2(unit2(sub2(ends[1], ends[0])));
        const heightsM = ends.map((end) => Math.max(0, heightOn(plane, end)));
        if (distanceToOutline(room.outline, middle) < SAME_M)
          return dot2(inward, unit2(plane.gradient)) > Math.SQRT1_2 ? { kind: 'knee', ends, heightsM } : [];
        const other = leastBy(planes, (candidate) => heightOn(candidate, along2(middle, inward, -SAME_M)));
        if (!isSloping(other)) return { kind: 'ceiling', ends, heightsM };
        if (planes.indexOf(other) < planes.findIndex((own) => isSamePlane(own, plane))) return [];
        const isRidge = dot2(plane.gradient, other.gradient) < 0 && Math.abs(heightsM[0] - heightsM[1]) < SAME_M;
        return { kind: isRidge ? 'ridge' : 'bend', ends, heightsM };
      }),
    );
}
