import { isSamePlane, slopePlane } from '../../../plan/ceiling.ts';
import { distanceToSegment, edgesOf } from '../../../plan/polygon.ts';
import type { Room, Slope } from '../../../plan/records/room.ts';
import type { Stairs } from '../../../plan/records/stairs.ts';
import type { Wall } from '../../../plan/records/wall.ts';
import { stairPath, treadsOf } from '../../../plan/treads.ts';
import { along2, distance2, dot2, left2, lerp2, scale2, sub2, unit2, type Vec2 } from '../../../plan/vector.ts';
import { wallSolids } from '../../solids.ts';
import { carriedOutline, liesOnWall, type Reshaping } from '../carry.ts';
import { isSame, moved, type StoreyChange, survivors, tidy, unmoved, type Update } from './storey-change.ts';
import {
  AGAINST_M,
  backOf,
  largestMoveM,
  motionAgainstWalls,
  motionWithWall,
  movingFacesOf,
  reshapingsOf,
} from './wall-contacts.ts';

/** The cosine within which two edges of an outline are opposite sides of it. */
const OPPOSITE = 0.99;

/** An edge on a wall goes with it. A free edge goes with the held one opposite, so that a bulkhead keeps its width. */
function followedOutline(outline: Vec2[], { before }: StoreyChange, reshapings: Map<string, Reshaping>): Vec2[] {
  const near = [...new Set(wallSolids(before.walls)(outline, AGAINST_M).map(({ leg }) => leg.wall))];
  const wallOn = (edge: [Vec2, Vec2]): Wall | undefined =>
    near.find((wall) => wall.kind !== 'column' && liesOnWall(wall, edge));
  const directionOf = ([from, to]: [Vec2, Vec2]): Vec2 => unit2(sub2(to, from));
  return carriedOutline(outline, (edge) => {
    const opposite = edgesOf(outline)
      .filter((other) => dot2(directionOf(edge), directionOf(other)) < -OPPOSITE)
      .sort((a, b) => distanceToSegment(...a, lerp2(...edge, 0.5)) - distanceToSegment(...b, lerp2(...edge, 0.5)));
    const wall = wallOn(edge) ?? (opposite.length ? wallOn(opposite[0]) : undefined);
    return wall && reshapings.get(wall.id);
  });
}

/**
 * A slope's line may run on past its room, so its knee wall is looked for along the edges of the rooms under it.
 * They all follow the longest, and so stay under one plane.
 */
function followedSlope(slope: Slope, rooms: Room[], reshapings: Map<string, Reshaping>): Slope {
  const direction = unit2(sub2(slope.to, slope.from));
  const onLine = (point: Vec2): Vec2 => along2(slope.from, direction, dot2(sub2(point, slope.from), direction));
  const edges = rooms
    .filter(({ slopes = [] }) => slopes.some((own) => isSamePlane(slopePlane(own), slopePlane(slope))))
    .flatMap(({ outline }) => edgesOf(outline));
  for (const edge of edges.sort((a, b) => distance2(...b) - distance2(...a))) {
    const stretch: [Vec2, Vec2] = [onLine(edge[0]), onLine(edge[1])];
    if (distance2(...stretch) < distance2(...edge) / 2) continue;
    const knee = [...reshapings.values()].find(({ before }) => liesOnWall(before, edge) && liesOnWall(before, stretch));
    if (!knee) continue;
    const motion = motionWithWall(knee, lerp2(...stretch, 0.5));
    return { ...slope, from: tidy(moved(motion, slope.from)), to: tidy(moved(motion, slope.to)) };
  }
  return slope;
}

/** Stairs keep their shape, and take along the void that was cut for them. */
function followedStairs(stairs: Stairs, change: StoreyChange): Update[] {
  const points = treadsOf(stairs).flatMap(({ outline }) => outline);
  const facing = left2(unit2(sub2(stairPath(stairs)[1], stairs.from)));
  const faces = movingFacesOf(change)(points);
  const extent = { points, bottom: 0, top: stairs.height };
  const side = [facing, scale2(facing, -1)].find(
    (way) => dot2(backOf(faces, extent, way)?.normal ?? [0, 0], way) > Math.SQRT1_2,
  );
  const motion = points.length ? motionAgainstWalls(faces, extent, { facing: side }) : undefined;
  if (!motion) return [];
  const carry = (point: Vec2): Vec2 => tidy(moved(motion, point));
  return [
    {
      list: 'stairs',
      id: stairs.id,
      fields: { from: carry(stairs.from), to: carry(stairs.to), turns: stairs.turns?.map(carry) },
    },
    ...change.after.building.voids
      .filter((hole) => hole.stairs === stairs.id)
      .map(({ id, outline }): Update => ({ list: 'voids', id, fields: { outline: outline.map(carry) } })),
  ];
}

/** Slopes, dropped ceilings, keep-outs, voids and stairs follow the walls that they are built against. */
export function buildingFollowsWalls(change: StoreyChange): Update[] {
  const reshapings = reshapingsOf(change.before.walls, change.after.walls);
  if (!largestMoveM(reshapings)) return [];
  const slopes = survivors(change, 'rooms').flatMap(([was, { id, slopes }]): Update[] =>
    slopes && isSame(was.slopes, slopes)
      ? [
          {
            list: 'rooms',
            id,
            fields: { slopes: slopes.map((slope) => followedSlope(slope, change.before.rooms, reshapings)) },
          },
        ]
      : [],
  );
  const outlines = (['droppedCeilings', 'keepOuts', 'voids', 'rooflights'] as const).flatMap((list) =>
    unmoved(change, list, 'outline')
      .filter((record) => !('stairs' in record && record.stairs))
      .map(({ id, outline }): Update => ({
        list,
        id,
        fields: { outline: followedOutline(outline, change, reshapings).map(tidy) },
      })),
  );
  const flights = unmoved(change, 'stairs', 'from', 'turns', 'to', 'width');
  return [...slopes, ...outlines, ...flights.flatMap((stairs) => followedStairs(stairs, change))];
}
