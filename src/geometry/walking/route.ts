import { distance2, type Vec2 } from '../../plan/vector.ts';
import type { WalkableFloor } from './walking.ts';

/** Fine enough for a 0.6 m door, and too fine to jump a wall. */
const CELL_M = 0.1;
const MAX_CELLS = 20_000;
const NEIGHBOURS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => [x, y])).filter(([x, y]) => x || y);

interface Cell {
  column: number;
  row: number;
  spot: Vec2;
  walkedM: number;
  /** Walked so far, plus the straight line that is left. */
  estimateM: number;
  previous?: Cell;
}

/** The corners of a short way round walls and furniture, ending at `to`; undefined where there is none. */
export function routeBetween(floor: WalkableFloor, from: Vec2, to: Vec2): Vec2[] | undefined {
  if (floor.canWalkStraight(from, to)) return [to];
  const spots = searchGrid(floor, from, to);
  if (!spots) return undefined;
  const corners: Vec2[] = [];
  for (let at = 0; at < spots.length - 1;) {
    let next = at + 1;
    while (next + 1 < spots.length && floor.canWalkStraight(spots[at], spots[next + 1])) next++;
    corners.push(spots[next]);
    at = next;
  }
  return corners;
}

/** A* over a grid laid from the starting point. */
function searchGrid(floor: WalkableFloor, from: Vec2, to: Vec2): Vec2[] | undefined {
  const open: Cell[] = [{ column: 0, row: 0, spot: from, walkedM: 0, estimateM: 0 }];
  const seen = new Set(['0,0']);
  for (let cell = open.pop(); cell && seen.size < MAX_CELLS; cell = open.pop()) {
    if (distance2(cell.spot, to) <= 1.5 * CELL_M) {
      const spots = [to];
      for (let step: Cell | undefined = cell; step; step = step.previous) spots.unshift(step.spot);
      return spots;
    }
    for (const [right, up] of NEIGHBOURS) {
      const [column, row] = [cell.column + right, cell.row + up];
      if (seen.has(`${column},${row}`)) continue;
      seen.add(`${column},${row}`);
      const spot: Vec2 = [from[0] + column * CELL_M, from[1] + row * CELL_M];
      if (!floor.canStand(spot)) continue;
      const walkedM = cell.walkedM + distance2(cell.spot, spot);
      const estimateM = walkedM + distance2(spot, to);
      const place = open.findLastIndex((other) => other.estimateM > estimateM) + 1;
      open.splice(place, 0, { column, row, spot, walkedM, estimateM, previous: cell });
    }
  }
  return undefined;
}
