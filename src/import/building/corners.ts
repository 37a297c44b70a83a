import { groupBy } from '../../plan/group.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { indexByPlace } from '../../plan/near.ts';
import { lineCrossing } from '../../plan/polygon.ts';
import type { Plan } from '../../plan/schema.ts';
import { isHalfWall, type Wall } from '../../plan/records/wall.ts';
import { roundToMm } from '../../plan/units.ts';
import { clamp, cross2, distance2, dot2, lerp2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { wallLength } from '../../plan/wall-path.ts';

type Run = Pick<Wall, 'from' | 'to' | 'thickness' | 'arc'>;

/** Ends this close are one corner. */
const JOIN_M = 0.005;
const SHORTEST_M = 0.01;

const directionOf = ({ from, to }: Run): Vec2 => unit2(sub2(to, from));
const sineBetween = (a: Run, b: Run): number => Math.abs(cross2(directionOf(a), directionOf(b)));
const toEndOf = ({ from, to }: Run, point: Vec2): number => Math.min(distance2(point, from), distance2(point, to));

/** Two walls that end at one corner are made to end at one point, so that it is mitred, and stays joined when one is moved. */
export function withCornersJoined<Each extends Run>(runs: Each[]): Each[] {
  const near = indexByPlace(runs, ({ from, to }) => [from, to]);
  const cornerAt = (run: Run, end: Vec2): Vec2 => {
    const others = near([end], PLAN_LIMITS.wallThicknessM / 2).filter((other) => other !== run);
    if (others.some((other) => toEndOf(other, end) < 1e-4 && (other.arc || sineBetween(run, other) > 0.02))) return end;
    const corners = others.flatMap((other) => {
      const isAcross = !other.arc && sineBetween(run, other) > 0.5;
      const crossing = isAcross ? lineCrossing(run.from, run.to, other.from, other.to) : null;
      const point = crossing && lerp2(run.from, run.to, crossing[0]);
      const endsThere =
        point &&
        distance2(point, end) <= other.thickness / 2 + JOIN_M &&
        toEndOf(other, point) <= run.thickness / 2 + JOIN_M;
      return endsThere ? [point] : [];
    });
    return corners.at(0) ?? end;
  };
  return runs.map((run) => {
    if (run.arc) return run;
    const [from, to] = [cornerAt(run, run.from), cornerAt(run, run.to)];
    return distance2(from, to) > SHORTEST_M ? { ...run, from, to } : run;
  });
}

/** The same for a plan's walls, whose openings stay in their places. A half wall only butts against a full one. */
export function joinCorners(plan: Plan): void {
  const openingsIn = groupBy(plan.openings, ({ wall }) => wall);
  const walls = plan.walls.filter(({ kind }) => kind !== 'column');
  for (const alike of groupBy(walls, (wall) => `${wall.storey} ${isHalfWall(wall)}`).values())
    withCornersJoined(alike).forEach(({ from, to }, i) => {
      const wall = alike[i];
      if (from === wall.from && to === wall.to) return;
      const shiftM = dot2(sub2(wall.from, from), directionOf(wall));
      [wall.from, wall.to] = [from, to].map((end) => end.map((part) => Math.round(part * 1e4) / 1e4 + 0) as Vec2);
      const lengthM = Math.floor(wallLength(wall) * 1000) / 1000;
      for (const opening of openingsIn.get(wall.id) ?? []) {
        const start = clamp(roundToMm(opening.offset + shiftM), 0, lengthM - SHORTEST_M);
        const end = clamp(opening.offset + shiftM + opening.width, start + SHORTEST_M, lengthM);
        Object.assign(opening, { offset: start, width: roundToMm(end - start) });
      }
    });
}
