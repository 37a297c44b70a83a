import { distance2, distance3, type Vec3 } from '../../plan/vector.ts';
import { HIGHEST_RISER_M } from './floors.ts';
import { WalkableFloor } from './walking.ts';

/** Fine enough for a 0.6 m door, and too fine to jump a wall. */
const CELL_M = 0.1;
/** 400 square metres of floor. */
const MAX_CELLS = 40_000;
const NEIGHBOURS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => [x, y])).filter(([x, y]) => x || y);

interface Cell {
  column: number;
  row: number;
  spot: Vec3;
  walkedM: number;
  /** Walked so far, plus the straight line that is left. */
  estimateM: number;
  previous?: Cell;
}

/**
 * A short way round walls and furniture and over stairs: its corners and each step up or down, ending at `to`.
 * Undefined where there is none.
 */
export function routeBetween(floor: WalkableFloor, from: Vec3, to: Vec3): Vec3[] | undefined {
  const straight = floor.straightWay(from, to);
  const spots = straight ? undefined : searchGrid(floor, from, to);
  if (!spots) return straight;
  const route: Vec3[] = [];
  for (let at = 0; at < spots.length - 1;) {
    let next = at + 1;
    let leg = [spots[next]];
    while (next + 1 < spots.length) {
      const longer = floor.straightWay(spots[at], spots[next + 1]);
      if (!longer) break;
      [leg, next] = [longer, next + 1];
    }
    route.push(...leg);
    at = next;
  }
  return route;
}

/** A* over a grid laid from the starting point, which has a cell for each floor over a place. */
function searchGrid(floor: WalkableFloor, from: Vec3, to: Vec3): Vec3[] | undefined {
  const open: Cell[] = [{ column: 0, row: 0, spot: from, walkedM: 0, estimateM: 0 }];
  const reached = new Set([`0,0,${from[2]}`]);
  // A cell that is out of reach from one height may be a step away from another.
  const tried = new Set<string>();
  for (let cell = open.pop(); cell && reached.size < MAX_CELLS; cell = open.pop()) {
    const height = cell.spot[2];
    if (distance2(cell.spot, to) <= 1.5 * CELL_M && Math.abs(height - to[2]) <= HIGHEST_RISER_M) {
      const spots = [to];
      for (let step: Cell | undefined = cell; step; step = step.previous) spots.unshift(step.spot);
      return spots;
    }
    for (const [right, up] of NEIGHBOURS) {
      const [column, row] = [cell.column + right, cell.row + up];
      if (!isNew(tried, `${column},${row},${height}`)) continue;
      const spot = floor.standingAt([from[0] + column * CELL_M, from[1] + row * CELL_M, height]);
      if (!spot || !isNew(reached, `${column},${row},${spot[2]}`)) continue;
      const walkedM = cell.walkedM + distance3(cell.spot, spot);
      const estimateM = walkedM + distance3(spot, to);
      const place = open.findLastIndex((other) => other.estimateM > estimateM) + 1;
      open.splice(place, 0, { column, row, spot, walkedM, estimateM, previous: cell });
    }
  }
  return undefined;
}

/** Adds it too. */
const isNew = (known: Set<string>, key: string): boolean => known.size < known.add(key).size;
