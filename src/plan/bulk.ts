// A short file can still describe more than any machine could build. These count the work before any of it is done.
import { furnitureOutline } from './furniture-outline.ts';
import { groupBy, sumOf } from './group.ts';
import { InputError } from './input-error.ts';
import { GRIDS, PLAN_LIMITS, type Grid } from './limits.ts';
import { indexByPlace } from './near.ts';
import { lineCrossing, polygonBounds } from './polygon.ts';
import type { ListName, Plan } from './schema.ts';
import { storeyViews, wholePlan } from './storey-view.ts';
import { distance2, sub2, type Vec2 } from './vector.ts';
import { wallLegs, wallPoints, type WallLeg } from './wall-path.ts';

/** Pairs of shapes whose extents touch. It stops counting past the limit, as all of them may. */
function touchingPairs(shapes: Vec2[][]): number {
  const near = indexByPlace(shapes, (shape) => shape);
  let pairs = 0;
  for (let i = 0; i < shapes.length && pairs <= PLAN_LIMITS.touchingPairs; i++)
    pairs += (near(shapes[i], 0).length - 1) / 2;
  return pairs;
}

const wallExtents = ({ walls }: Plan): Vec2[][] =>
  walls.flatMap((wall) =>
    wallLegs(wall).map(({ from, to }) => {
      const { min, max } = polygonBounds([from, to]);
      return [min.map((part) => part - wall.thickness / 2), max.map((part) => part + wall.thickness / 2)] as Vec2[];
    }),
  );

function wallCrossings({ walls }: Plan): number {
  const legs = walls.flatMap(wallLegs);
  const near = indexByPlace(legs, ({ from, to }) => [from, to]);
  const crosses = (a: WallLeg, b: WallLeg): boolean | undefined =>
    lineCrossing(a.from, a.to, b.from, b.to)?.every((share) => share > 1e-6 && share < 1 - 1e-6);
  return sumOf(legs.map((leg) => near([leg.from, leg.to], 0).filter((other) => crosses(leg, other)).length)) / 2;
}

const pairsInOneWall = ({ openings }: Plan): number =>
  sumOf([...groupBy(openings, ({ wall }) => wall).values()].map(({ length }) => (length * (length - 1)) / 2));

const pointsOn = ([widthM, depthM]: Vec2, { spacingM, mostPoints }: Grid): number =>
  Math.min(mostPoints, Math.ceil(widthM / spacingM) * Math.ceil(depthM / spacingM));

function sizeOf(outline: Vec2[]): Vec2 {
  const { min, max } = polygonBounds(outline);
  return sub2(max, min);
}

const areaPoints = ({ taskAreas, verticalAreas }: Plan): number =>
  sumOf([
    ...taskAreas.map(({ outline }) => pointsOn(sizeOf(outline), GRIDS.area)),
    ...verticalAreas.map(({ from, to, bottom, top }) =>
      pointsOn([distance2(from, to), Math.abs(top - bottom)], GRIDS.area),
    ),
  ]);

/** What lies on different storeys does not meet. */
const byStorey =
  (count: (view: Plan) => number) =>
  (plan: Plan): number =>
    sumOf(storeyViews(plan).map(count));

const PAIRS = 'pairs that touch or overlap';

/** In an order in which each is quick to count once those before it are within their limits. */
const COUNTS: [list: ListName, what: string, limit: number, count: (plan: Plan) => number][] = [
  [
    'walls',
    'straight walls and facets of curved ones',
    PLAN_LIMITS.wallPieces,
    ({ walls }) => sumOf(walls.map((wall) => wallPoints(wall).length - 1)),
  ],
  [
    'furniture',
    'pieces that are not plain boxes',
    PLAN_LIMITS.shapedFurniture,
    ({ furniture }) => furniture.filter(({ kind }) => kind !== 'box').length,
  ],
  ['stairs', 'steps', PLAN_LIMITS.stepsInAll, ({ stairs }) => sumOf(stairs.map(({ steps }) => steps))],
  ['walls', PAIRS, PLAN_LIMITS.touchingPairs, byStorey((plan) => touchingPairs(wallExtents(plan)))],
  ['walls', 'places where two walls cross', PLAN_LIMITS.wallCrossings, byStorey(wallCrossings)],
  [
    'rooms',
    PAIRS,
    PLAN_LIMITS.touchingPairs,
    ({ rooms, voids }) => touchingPairs([...rooms, ...voids].map(({ outline }) => outline)),
  ],
  [
    'furniture',
    PAIRS,
    PLAN_LIMITS.touchingPairs,
    byStorey(({ furniture }) => touchingPairs(furniture.map(furnitureOutline))),
  ],
  ['openings', 'pairs that share a wall', PLAN_LIMITS.touchingPairs, pairsInOneWall],
  [
    'rooms',
    'points to measure',
    PLAN_LIMITS.gridPoints,
    ({ rooms }) => sumOf(rooms.map(({ outline }) => pointsOn(sizeOf(outline), GRIDS.room))),
  ],
  ['taskAreas', 'points to measure in task areas and vertical areas', PLAN_LIMITS.gridPoints, areaPoints],
];

/** Throws an `InputError` for a plan that is too much to build. */
export function refuseExcess(plan: Plan, file: string): void {
  for (const [list, what, limit, count] of COUNTS)
    if (count(wholePlan(plan)) > limit) throw new InputError(file, `the limit of ${limit} ${what} is passed`, list);
}
