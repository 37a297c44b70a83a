import { leastBy } from '../../plan/group.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { newId, roomAt } from '../../plan/lookup.ts';
import { freeName } from '../../plan/names.ts';
import { distanceToSegment, lineCrossing } from '../../plan/polygon.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import type { Storey } from '../../plan/records/storey.ts';
import { type StoreyView, storeyViews } from '../../plan/storey-view.ts';
import { roundToMm } from '../../plan/units.ts';
import { along2, cross2, dot2, lerp2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import type { WallFace } from '../geometry.ts';
import { DEFAULT_HEIGHT_M } from '../shell/shell.ts';
import { USUAL_SLAB_M } from '../voids.ts';
import { legsOf, pathFields, stepsFor } from './stairs.ts';

const USUAL_STAIR_WIDTH_M = 0.9;
/** A flight drawn this near a wall was meant to touch it. */
const AGAINST_WALL_M = 0.1;
/** The sine of the angle within which a flight runs along a wall. */
const PARALLEL = 0.02;

/** The walls that a leg of the centre line runs along, each with how far the stairs reach into it. */
function wallsBeside(
  faces: WallFace[],
  [from, to]: [Vec2, Vec2],
  widthM: number,
): { normal: Vec2; overlapM: number }[] {
  const middle = lerp2(from, to, 0.5);
  return faces.flatMap((face) => {
    const clearM = dot2(sub2(middle, face.from), face.normal);
    const isBeside =
      face.roomId !== undefined &&
      Math.abs(dot2(face.normal, unit2(sub2(to, from)))) < PARALLEL &&
      clearM > -1e-3 &&
      distanceToSegment(face.from, face.to, middle) < widthM / 2 + AGAINST_WALL_M;
    return isBeside ? { normal: face.normal, overlapM: widthM / 2 - clearM } : [];
  });
}

/** Moves each leg that was drawn on or near a wall until the stairs just touch it. */
function clearOfWalls(faces: WallFace[], path: Vec2[], widthM: number): Vec2[] {
  const legs = legsOf(path).map((leg) => {
    const beside = wallsBeside(faces, leg, widthM);
    const wall = beside.length ? leastBy(beside, ({ overlapM }) => -overlapM) : undefined;
    return leg.map((end) => (wall ? along2(end, wall.normal, wall.overlapM) : end));
  });
  const corners = legs.slice(1).map(([from, to], i) => {
    const crossing = lineCrossing(from, to, legs[i][0], legs[i][1]);
    return crossing ? lerp2(from, to, crossing[0]) : from;
  });
  return [legs[0][0], ...corners, legs[legs.length - 1][1]].map(([x, y]) => [roundToMm(x), roundToMm(y)]);
}

/** A rail goes on each side that is open anywhere. */
function railFor(faces: WallFace[], path: Vec2[], widthM: number): Stairs['rail'] {
  const [left, right] = [-1, 1].map((side) =>
    legsOf(path).some(
      ([from, to]) =>
        !wallsBeside(faces, [from, to], widthM).some(({ normal }) => side * cross2(sub2(to, from), normal) > 0),
    ),
  );
  return left && right ? 'both' : left ? 'left' : 'right';
}

/** The storey that stairs starting at a place should lead to: the first above that is built over it, or else the next. */
function storeyOver(view: StoreyView, head: Vec2): Storey | undefined {
  const above = storeyViews(view).filter(({ storey }) => storey.elevation > view.storey.elevation);
  return (above.find(({ rooms }) => roomAt(rooms, head, USUAL_STAIR_WIDTH_M / 2)) ?? above.at(0))?.storey;
}

/** New stairs along a line of two points or more, from the foot up. */
export function stairsAlong(view: StoreyView, faces: WallFace[], drawn: Vec2[]): Stairs {
  const width = USUAL_STAIR_WIDTH_M;
  const path = clearOfWalls(faces, drawn, width);
  const { from, turns, to } = pathFields(path);
  const upper = storeyOver(view, to);
  const riseM = upper
    ? upper.elevation - view.storey.elevation
    : (roomAt(view.rooms, to)?.height ?? DEFAULT_HEIGHT_M) + USUAL_SLAB_M;
  const height = Math.min(roundToMm(riseM), PLAN_LIMITS.heightM);
  return {
    id: newId('stairs'),
    name: freeName('Stairs', view.building.stairs),
    from,
    ...(turns && { turns }),
    to,
    width,
    steps: stepsFor(height),
    height,
    finish: { reflectance: 0.3, color: '#b08a5e', material: 'wood' },
    rail: railFor(faces, path, width),
  };
}
