import type { RoomVolume } from '../../geometry/rooms/portals.ts';
import type { RoomGraph } from '../../geometry/rooms/room-graph.ts';
import { containsPoint, interiorPoint, longestEdge, polygonArea, polygonBounds } from '../../plan/polygon.ts';
import {
  atHeight,
  cross2,
  dot2,
  headingDeg,
  lerp2,
  rotate2,
  sub2,
  sub3,
  unit2,
  type Vec2,
  type Vec3,
} from '../../plan/vector.ts';

/** Where a room is seen from, and the box that stands for it when a reflection is looked up. */
export interface ProbeBox {
  place: Vec3;
  /** The unit direction of the box's first axis. */
  turn: Vec2;
  /** Along the box's axes, from `place`. */
  low: Vec3;
  high: Vec3;
}

/** Over worktops and under pendants. */
const PROBE_HEIGHT_M = 1.3;
/** Open-plan rooms share one box if they fill this much of it. */
const WELL_FILLED = 0.8;

export function probeBoxOf(graph: RoomGraph, { room, bottom, top }: RoomVolume): ProbeBox {
  const [from, to] = longestEdge(room.outline);
  const turn = unit2(sub2(to, from));
  const boxOf = (outlines: Vec2[][]): { min: Vec2; max: Vec2 } =>
    polygonBounds(outlines.flat().map((corner): Vec2 => [dot2(corner, turn), cross2(turn, corner)]));
  const joined = graph
    .waysOut(room.id)
    .flatMap(({ portal, to }) => (portal.kind === 'open-plan' && graph.volumes.get(to)) || []);
  const outlines = [room.outline, ...new Set(joined.map((volume) => volume.room.outline))];
  const [own, all] = [boxOf([room.outline]), boxOf(outlines)];
  const [widthM, depthM] = sub2(all.max, all.min);
  const filledM2 = outlines.reduce((sum, outline) => sum + polygonArea(outline), 0);
  const { min, max } = filledM2 >= WELL_FILLED * widthM * depthM ? all : own;

  const middle = rotate2(lerp2(own.min, own.max, 0.5), headingDeg(turn));
  const spot = containsPoint(room.outline, middle) ? middle : interiorPoint(room.outline);
  const place = atHeight(spot, Math.min(bottom + PROBE_HEIGHT_M, (bottom + top) / 2));
  const inBox: Vec3 = [dot2(spot, turn), cross2(turn, spot), place[2]];
  return { place, turn, low: sub3(atHeight(min, bottom), inBox), high: sub3(atHeight(max, top), inBox) };
}
