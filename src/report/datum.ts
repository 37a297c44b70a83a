import { leastBy } from '../plan/group.ts';
import { findRecord } from '../plan/lookup.ts';
import { distanceToOutline, edgesOf, nearestOnSegment } from '../plan/polygon.ts';
import type { Room } from '../plan/records/room.ts';
import type { StoreyView } from '../plan/storey-view.ts';
import { distance2, dot2, radians, sub2, unit2, type Vec2 } from '../plan/vector.ts';
import { pointOnWall } from '../plan/wall-path.ts';

/** Two marks, D1 and D2, between which the installer snaps a chalk line where no two walls serve. */
export interface Datum {
  from: Vec2;
  to: Vec2;
}

/** A smaller turn is a facet of a curve, which nobody could find on site. */
const CORNER_DEG = 25;

const cornersOf = (outline: Vec2[]): Vec2[] =>
  outline.filter((point, i) => {
    const before = unit2(sub2(point, outline[(i + outline.length - 1) % outline.length]));
    const after = unit2(sub2(outline[(i + 1) % outline.length], point));
    return dot2(before, after) < Math.cos(radians(CORNER_DEG));
  });

/** The edges of the openings in the room's walls, on the room's side. */
function jambsOf(plan: StoreyView, room: Room): Vec2[] {
  return plan.openings.flatMap(({ wall: wallId, offset, width }) => {
    const wall = findRecord(plan, 'walls', wallId);
    if (!wall) return [];
    return [offset, offset + width]
      .map((distance) => pointOnWall(wall, distance).point)
      .filter((jamb) => distanceToOutline(room.outline, jamb) <= wall.thickness)
      .map((jamb) =>
        leastBy(
          edgesOf(room.outline).map(([a, b]) => nearestOnSegment(a, b, jamb)),
          (point) => distance2(point, jamb),
        ),
      );
  });
}

/** Far apart, and at corners or jambs where the room has any. Outside all rooms it is the plan's x axis. */
export function datumOf(plan: StoreyView, room: Room | undefined): Datum {
  if (!room) return { from: [0, 0], to: [1, 0] };
  const landmarks = [...cornersOf(room.outline), ...jambsOf(plan, room)];
  const from = leastBy(landmarks.length ? landmarks : room.outline, ([x, y]) => x + y / 1000);
  const farthest = (points: Vec2[]): Vec2 => leastBy(points, (point) => -distance2(point, from));
  const landmark = farthest([from, ...landmarks]);
  const across = farthest(room.outline);
  return { from, to: distance2(landmark, from) > distance2(across, from) / 3 ? landmark : across };
}
