import { wallFootprints } from '../geometry/shell/footprints.ts';
import { roomHeightAt } from '../plan/ceiling.ts';
import { furnitureOutline } from '../plan/furniture-outline.ts';
import { GRIDS } from '../plan/limits.ts';
import { memoByFirst, memoByRecord } from '../plan/memo.ts';
import { indexByPlace } from '../plan/near.ts';
import { containsPoint, distanceToOutline, interiorPoint, longestEdge, polygonBounds } from '../plan/polygon.ts';
import type { Furniture } from '../plan/records/furniture.ts';
import type { Room } from '../plan/records/room.ts';
import type { Stairs } from '../plan/records/stairs.ts';
import type { Void } from '../plan/records/void.ts';
import type { Wall } from '../plan/records/wall.ts';
import type { Plan } from '../plan/schema.ts';
import { storeyView } from '../plan/storey-view.ts';
import { storeyOf } from '../plan/storeys.ts';
import { treadsOf } from '../plan/treads.ts';
import { headingDeg, rotate2, sub2, type Vec2 } from '../plan/vector.ts';
import { PROBE_LENGTH, type Probes, raisedProbes } from './probes.ts';
import { OFF_TIE } from './rounding.ts';

export interface Statistics {
  mean: number;
  min: number;
  max: number;
}

/** The height at which a room's light is judged: just above a table. */
export const WORKING_PLANE_M = 0.8;
/** EN 12464-1 leaves out a strip along the walls: this wide, or a share of the shorter side of a small room. */
const BORDER_M = 0.5;
const BORDER_SHARE = 0.15;
const { spacingM: SPACING_M, mostPoints: MAX_POINTS } = GRIDS.room;

/** The centres of equal cells, in rows along the longest wall so that they turn with the room. */
function cellCentres(outline: Vec2[]): Vec2[] {
  const [from, to] = longestEdge(outline);
  const turnDeg = headingDeg(sub2(to, from));
  const square = outline.map((corner) => rotate2(corner, -turnDeg));
  const { min, max } = polygonBounds(square);
  const size = sub2(max, min);
  const borderM = Math.min(BORDER_M, BORDER_SHARE * Math.min(...size));
  const [widthM, depthM] = size.map((side) => side - 2 * borderM);
  const spacingM = Math.max(SPACING_M, Math.sqrt((widthM * depthM) / MAX_POINTS), widthM / MAX_POINTS);
  const [columns, rows] = [widthM, depthM].map((side) => Math.max(2, Math.ceil(side / spacingM - OFF_TIE)));
  const centres: Vec2[] = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const x = min[0] + borderM + ((column + 0.5) / columns) * widthM;
      const centre: Vec2 = [x, min[1] + borderM + ((row + 0.5) / rows) * depthM];
      // The cells of a rectangle already keep the border.
      const inside =
        containsPoint(square, centre) && (square.length < 5 || distanceToOutline(square, centre) > borderM);
      if (inside) centres.push(rotate2(centre, turnDeg));
    }
  }
  return centres.length ? centres : [interiorPoint(outline)];
}

const footprintOf = memoByRecord(furnitureOutline);
const indexFurniture = memoByRecord((furniture: readonly Furniture[]) => indexByPlace(furniture, footprintOf));

/** The outlines of the furniture that rises through a height. */
export const outlinesThrough = (furniture: readonly Furniture[], heightM: number): Vec2[][] =>
  furniture
    .filter(({ position, size }) => position[2] <= heightM && position[2] + size[2] > heightM + 1e-6)
    .map(footprintOf);

/** Under a slope this low, over the working plane, nobody works. */
export const LEAST_CLEARANCE_M = 0.2;

const gridOf = memoByFirst(
  (room: Room, furniture: readonly Furniture[], walls: Wall[], stairs: Stairs[], voids: Void[]): Probes => {
    const heightM = Math.min(WORKING_PLANE_M, room.height / 2);
    const standing = walls.filter((wall) => wall.kind === 'column' || (wall.height ?? 0) > heightM);
    const inTheWay = [
      ...outlinesThrough(indexFurniture(furniture)(room.outline, 0), heightM),
      ...[...wallFootprints(standing), ...stairs.flatMap(treadsOf), ...voids].map(({ outline }) => outline),
    ];
    const isLow = (centre: Vec2): boolean =>
      Boolean(room.slopes?.length) && roomHeightAt(room, centre) < heightM + LEAST_CLEARANCE_M;
    const centres = cellCentres(room.outline);
    const free = centres.filter(
      (centre) => !isLow(centre) && !inTheWay.some((outline) => containsPoint(outline, centre)),
    );
    const points = free.length ? free : centres;
    const probes = new Float64Array(points.length * PROBE_LENGTH);
    points.forEach((point, i) => probes.set([point[0], point[1], heightM, 0, 0, 1], i * PROBE_LENGTH));
    return probes;
  },
);

const raisedGrid = memoByFirst(raisedProbes);

/**
 * Where a room is measured: its working plane, without a border, voids, stairs and what rises through it.
 * In building space; or, of a storey view, in that storey's.
 */
export function roomGrid(plan: Plan, room: Room): Probes {
  const { furniture, walls, stairs, voids } = storeyView(plan, room.storey);
  return raisedGrid(gridOf(room, furniture, walls, stairs, voids), storeyOf(plan, room).elevation);
}

function statisticsOf(lux: ArrayLike<number>): Statistics {
  if (!lux.length) return { mean: 0, min: 0, max: 0 };
  let [sum, min, max] = [0, Infinity, 0];
  for (let i = 0; i < lux.length; i++) {
    sum += lux[i];
    min = Math.min(min, lux[i]);
    max = Math.max(max, lux[i]);
  }
  return { mean: sum / lux.length, min, max };
}

export const isModelled = (room: Room): boolean => room.model !== undefined || room.furnishedByModel === true;

/** From the lux on `roomGrid`. A model's own furniture is not in the plan, so points that are shut away in it are left out. */
export const roomStatistics = (room: Room, lux: Float32Array): Statistics =>
  statisticsOf(isModelled(room) ? lux.filter((value) => value > 0) : lux);
