import { addWalls } from '../../geometry/edits/walls.ts';
import { InputError } from '../../plan/input-error.ts';
import { newId } from '../../plan/lookup.ts';
import { indexByPlace } from '../../plan/near.ts';
import { distanceToSegment, lineCrossing } from '../../plan/polygon.ts';
import type { Plan } from '../../plan/schema.ts';
import { roundToMm } from '../../plan/units.ts';
import { add2, along2, cross2, distance2, dot2, lerp2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { projectOnWall, wallLength } from '../../plan/wall-path.ts';
import { withCommas } from '../limits.ts';
import { centreLines, JOINT_M, type TracedWall } from './centre-lines.ts';
import type { Line } from './drawing.ts';

const MAX_LINES = 20_000;
const MAX_WALLS = 1000;
/** The widest gaps that become a door, and a passage. */
const [DOOR_M, PASSAGE_M] = [1.25, 2.5];
const DOOR_HEIGHT_M = 2.05;

/** How far a wall's end has to go on to meet another wall, across its way or in line with it. */
function distanceAhead(wall: TracedWall, end: Vec2, direction: Vec2, other: TracedWall): number {
  const along = unit2(sub2(other.to, other.from));
  if (Math.abs(cross2(direction, along)) < 0.1) {
    const aside = Math.abs(cross2(direction, sub2(other.from, end)));
    const ahead = [other.from, other.to].map((point) => dot2(sub2(point, end), direction));
    const inLine = aside < Math.max(wall.thickness, other.thickness) / 2 + 0.005 && Math.max(...ahead) > 0;
    return inLine ? Math.max(0, Math.min(...ahead)) : Infinity;
  }
  const [ahead, share] = lineCrossing(end, add2(end, direction), other.from, other.to) ?? [Infinity, 0];
  const slack = (wall.thickness / 2 + 0.06) / distance2(other.from, other.to);
  return ahead > -other.thickness / 2 - 0.01 && share > -slack && share < 1 + slack ? ahead : Infinity;
}

/** Runs each loose end on to the next wall, and returns the doorways that it crossed. */
function closeGaps(walls: TracedWall[]): Line[] {
  const near = indexByPlace(walls, ({ from, to }) => [from, to]);
  const doorways: Line[] = [];
  for (const reachM of [JOINT_M, DOOR_M + JOINT_M / 2, PASSAGE_M]) {
    for (const wall of walls) {
      for (const [side, back] of [
        ['to', 'from'],
        ['from', 'to'],
      ] as const) {
        const end = wall[side];
        const direction = unit2(sub2(end, wall[back]));
        const others = near([end], 2 * PASSAGE_M).filter((other) => other !== wall);
        if (others.some((other) => distanceToSegment(other.from, other.to, end) < 0.002)) continue;
        const distances = others.map((other) => distanceAhead(wall, end, direction, other));
        const distance = Math.min(...distances);
        if (distance > reachM) continue;
        const met = others[distances.indexOf(distance)];
        wall[side] = along2(end, direction, distance);
        const across = Math.abs(cross2(direction, unit2(sub2(met.to, met.from)))) > 0.1;
        const width = distance - (across ? met.thickness / 2 : 0);
        if (width > JOINT_M) doorways.push([end, along2(end, direction, width)]);
      }
    }
  }
  return doorways;
}

/** An edit. Adds the walls that the lines show, with a door or passage in each gap. Rooms appear where they close. */
export function addWallsFromLines(plan: Plan, file: string, lines: Line[]): { walls: number; openings: number } {
  const drawn = lines.filter((line) => distance2(...line) > 0.02);
  const traced = drawn.length > MAX_LINES ? [] : centreLines(drawn);
  if (drawn.length > MAX_LINES || traced.length > MAX_WALLS) {
    const cause = `its ${withCommas(drawn.length)} lines would make more than ${withCommas(MAX_WALLS)} walls`;
    throw new InputError(file, `${cause}. Use only the layers that hold the walls.`);
  }
  if (!traced.length) throw new InputError(file, 'no line is long enough for a wall. Check its scale and its layers.');
  const doorways = closeGaps(traced);
  const before = { walls: plan.walls.length, openings: plan.openings.length };
  const rounded = ([x, y]: Vec2): Vec2 => [roundToMm(x), roundToMm(y)];
  addWalls(
    plan,
    traced.map((wall) => ({ ...wall, from: rounded(wall.from), to: rounded(wall.to) })),
  );

  const added = plan.walls.slice(before.walls);
  for (const [a, b] of doorways) {
    const wall = added.find((each) => projectOnWall(each, lerp2(a, b, 0.5)).distance < 0.02);
    if (!wall) continue;
    const [start, end] = [a, b].map((point) => projectOnWall(wall, point).offset).sort((x, y) => x - y);
    const offset = roundToMm(start);
    const width = roundToMm(Math.min(end, wallLength(wall)) - offset);
    const kind = width <= DOOR_M ? 'door' : 'passage';
    if (width > 0)
      plan.openings.push({ id: newId('opening'), wall: wall.id, kind, offset, width, sill: 0, height: DOOR_HEIGHT_M });
  }
  return { walls: added.length, openings: plan.openings.length - before.openings };
}
