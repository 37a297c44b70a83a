import { byId } from '../../plan/lookup.ts';
import { edgesOf, lineCrossing, selfCrossing, signedArea } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Wall } from '../../plan/records/wall.ts';
import type { Plan } from '../../plan/schema.ts';
import {
  along2,
  atHeight,
  clamp,
  cross2,
  distance2,
  dot2,
  headingDeg,
  left2,
  lerp2,
  sub2,
  unit2,
  type Vec2,
  type Xy,
} from '../../plan/vector.ts';
import { pointOnWall, projectOnWall, wallLength } from '../../plan/wall-path.ts';

/** A wall before and after an edit. */
export interface Reshaping {
  before: Wall;
  after: Wall;
}

const directionOf = ({ from, to }: Wall): Vec2 => unit2(sub2(to, from));

/** A distance along the wall, after the edit. It keeps its place when an end slides, and goes along when both do. */
function carriedOffset({ before, after }: Reshaping, offset: number): number {
  if (before.arc || after.arc) return (offset * wallLength(after)) / wallLength(before);
  const slides = [sub2(after.from, before.from), sub2(after.to, before.to)].map((shift) =>
    dot2(shift, directionOf(before)),
  );
  return Math.abs(slides[0]) > Math.abs(slides[1]) ? offset + wallLength(after) - wallLength(before) : offset;
}

/** A point that keeps its distance from the wall's face, and the angle that the wall has turned there. */
function carriedPoint(change: Reshaping, point: Xy): { point: Vec2; turnDeg: number } {
  const { offset } = projectOnWall(change.before, point);
  const [old, now] = [pointOnWall(change.before, offset), pointOnWall(change.after, carriedOffset(change, offset))];
  const away = sub2(point, old.point);
  const side = cross2(old.direction, away);
  const depth = side + (Math.sign(side) * (change.after.thickness - change.before.thickness)) / 2;
  return {
    point: along2(along2(now.point, now.direction, dot2(away, old.direction)), left2(now.direction), depth),
    turnDeg: headingDeg(now.direction) - headingDeg(old.direction),
  };
}

const gapToFace = (wall: Wall, point: Xy): number => projectOnWall(wall, point).distance - wall.thickness / 2;

/** Each edge on a changed wall's face moves with it; corners are where the edges then meet. */
function carriedOutline({ outline }: Room, changes: Reshaping[]): Vec2[] {
  const edges = edgesOf(outline).map(([a, b]): [Vec2, Vec2] => {
    const runsAlong = (wall: Wall): boolean =>
      Math.abs(cross2(pointOnWall(wall, projectOnWall(wall, lerp2(a, b, 0.5)).offset).direction, unit2(sub2(b, a)))) <
      0.1;
    const change = changes.find(({ before }) => gapToFace(before, lerp2(a, b, 0.5)) < 0.03 && runsAlong(before));
    return change ? [carriedPoint(change, a).point, carriedPoint(change, b).point] : [a, b];
  });
  const carried = edges.map(([start, end], i) => {
    const previous = edges[(i || edges.length) - 1];
    const crossing = lineCrossing(start, end, ...previous);
    const isCorner = Math.abs(cross2(unit2(sub2(end, start)), unit2(sub2(previous[1], previous[0])))) > 0.2;
    if (crossing && isCorner) return lerp2(start, end, crossing[0]);
    return distance2(start, outline[i]) > 0 ? start : previous[1];
  });
  const isSound = !selfCrossing(carried) && signedArea(carried) / signedArea(outline) > 1e-3;
  return isSound && carried.some((corner, i) => distance2(corner, outline[i]) > 1e-9) ? carried : outline;
}

/** How far from a wall's face a light or a switch may be and still hang on it. */
const ON_WALL_M = 0.25;

function hangingOnWalls(plan: Plan): (Plan['fixtures'] | Plan['switches'])[number][] {
  const luminaires = byId(plan.luminaires);
  const isWallLight = ({ luminaire, position }: Plan['fixtures'][number]): boolean => {
    const mounting = luminaires.get(luminaire)?.mounting;
    return mounting ? mounting === 'wall' : plan.rooms.every((room) => Math.abs(room.height - position[2]) > 0.1);
  };
  return [...plan.fixtures.filter(isWallLight), ...plan.switches];
}

/** Takes openings, rooms, wall lights and switches along with walls that are about to change. */
export function carryWithWalls(plan: Plan, changes: Reshaping[]): void {
  const changeOf = new Map(changes.map((change) => [change.before.id, change]));
  for (const opening of plan.openings) {
    const change = changeOf.get(opening.wall);
    if (!change) continue;
    const length = wallLength(change.after);
    opening.width = Math.min(opening.width, length);
    opening.offset = clamp(carriedOffset(change, opening.offset), 0, length - opening.width);
  }
  for (const room of plan.rooms) if (!room.model) room.outline = carriedOutline(room, changes);
  for (const item of hangingOnWalls(plan)) {
    const holder = plan.walls.reduce((best, wall) =>
      gapToFace(wall, item.position) < gapToFace(best, item.position) ? wall : best,
    );
    const change = changeOf.get(holder.id);
    if (!change || gapToFace(holder, item.position) > ON_WALL_M) continue;
    const { point, turnDeg } = carriedPoint(change, item.position);
    if (distance2(point, item.position) < 1e-9) continue;
    item.position = atHeight(point, item.position[2]);
    item.rotation = (item.rotation + turnDeg) % 360;
  }
}
