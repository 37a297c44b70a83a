import { DEFAULT_HEIGHT_M } from '../../geometry/shell/shell.ts';
import { type CeilingPlane, heightOn } from '../../plan/ceiling.ts';
import { distanceToOutline } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import { roundToMm } from '../../plan/units.ts';
import { distance2, dot2, lerp2, scale2, sub2, unit2, type Vec2, type Xy } from '../../plan/vector.ts';
import { ridgeOf, slopeOf } from '../building/roof-planes.ts';
import { medianOf } from '../recognise/segments.ts';
import type { ScannedSurface } from './scan.ts';

// A scan has no ceilings. They are read from the tops of its walls.

/** A wall's top that rises less than this is level. */
const LEAST_GRADIENT = 0.1;
const SHORTEST_EDGE_M = 0.5;
/** RoomPlan's heights are good to about this. */
const MEETS_M = 0.35;
const BESIDE_M = 0.25;

/** `walls` have their heights from the storey's floor. */
export function scannedCeiling(outline: Vec2[], walls: ScannedSurface[]): Pick<Room, 'height' | 'slopes'> | undefined {
  const borders = (point: Xy): boolean => distanceToOutline(outline, point) < BESIDE_M;
  const edges = walls
    .flatMap(({ top }) => top.slice(1).map((to, i) => ({ from: top[i], to, lengthM: distance2(top[i], to) })))
    .filter(({ from, to, lengthM }) => lengthM >= SHORTEST_EDGE_M && borders(lerp2(from, to, 0.5)))
    .sort((a, b) => b.lengthM - a.lengthM);
  if (!edges.length) return undefined;
  const tops = edges.flatMap(({ from, to }) => [from, to]).filter(borders);
  const planes: CeilingPlane[] = [];
  for (const { from, to, lengthM } of edges) {
    const gradient = scale2(sub2(to, from), (to[2] - from[2]) / lengthM ** 2);
    const plane = { level: from[2] - dot2(gradient, from), gradient };
    const isKnown = planes.some((other) => dot2(unit2(other.gradient), unit2(gradient)) > 0.9);
    const cutsWalls = tops.filter((top) => heightOn(plane, top) < top[2] - MEETS_M).length > tops.length / 5;
    const cutsFloor = outline.some((corner) => heightOn(plane, corner) < 0);
    if (Math.hypot(...gradient) >= LEAST_GRADIENT && !isKnown && !cutsWalls && !cutsFloor) planes.push(plane);
  }
  if (!planes.length)
    return {
      height: roundToMm(
        medianOf(
          edges,
          ({ from, to }) => (from[2] + to[2]) / 2,
          ({ lengthM }) => lengthM,
        ) ?? DEFAULT_HEIGHT_M,
      ),
    };
  const highestM = Math.max(...edges.flatMap(({ from, to }) => [from[2], to[2]]));
  return {
    height: roundToMm(Math.min(highestM, ridgeOf(planes, outline))),
    slopes: planes.map((plane) => slopeOf(plane, outline, 0)),
  };
}
