import { type Area, differenceOf, offsetOf, unionOf } from '../../geometry/clipping.ts';
import { groupBy, leastBy } from '../../plan/group.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import {
  anticlockwise,
  containsPoint,
  distanceToOutline,
  edgesOf,
  polygonArea,
  polygonBounds,
  signedArea,
} from '../../plan/polygon.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import { type Tread, treadsOf } from '../../plan/treads.ts';
import {
  add2,
  along2,
  cross2,
  degrees,
  distance2,
  dot2,
  headingDeg,
  radians,
  rotate2,
  scale2,
  sub2,
  unit2,
  type Vec2,
} from '../../plan/vector.ts';
import type { Triangle } from '../meshes/soup.ts';
import { outlinesOf, shareWithin, squareMetres, withoutSlivers } from '../outlines.ts';

// A staircase there is only a model. Its treads are read from it, and the flight of ours that fits them best is taken.

export interface ModelTread {
  outline: Vec2[];
  centre: Vec2;
  /** In building space. */
  z: number;
}

export type Flight = Pick<Stairs, 'from' | 'to' | 'turns' | 'winders' | 'width' | 'steps'> & {
  /** Of a spiral: 1 if it climbs anticlockwise, -1 if clockwise. */
  spiral?: number;
};

/** Anything level and narrower than this is a rail, a post or a nosing. */
const NARROWEST_TREAD_M = 0.1;
const SMALLEST_TREAD_M2 = 0.04;
export const HIGHEST_RISE_M = 0.45;
const LOWEST_RISE_M = 0.08;
/** What a tread of ours may turn, in `treadsOf`, before it is made two. */
const WIDEST_WINDER_DEG = 32;

function centroidOf(outline: Vec2[]): Vec2 {
  const moment = edgesOf(outline).reduce((sum: Vec2, [a, b]) => along2(sum, add2(a, b), cross2(a, b)), [0, 0]);
  return scale2(moment, 1 / (6 * signedArea(outline)));
}

/** The level faces that a foot can be put on, from the lowest up. A tread's underside is hidden by its top. */
export function treadsIn(triangles: Triangle[], floorM: number): ModelTread[] {
  const level = triangles.filter(([a, b, c]) => Math.abs(a[2] - b[2]) + Math.abs(a[2] - c[2]) < 0.004);
  const faces = [...groupBy(level, ([a]) => Math.round(a[2] * 500)).values()]
    .map((group) => ({
      z: group[0][0][2],
      outlines: group.map((corners) => anticlockwise(corners.map(([x, y]): Vec2 => [x, y]))),
    }))
    .filter(({ z, outlines }) => z > floorM + LOWEST_RISE_M / 2 && squareMetres(outlines) > SMALLEST_TREAD_M2)
    .sort((a, b) => a.z - b.z)
    .slice(0, 4 * PLAN_LIMITS.steps)
    .map(({ z, outlines }) => ({ z, area: withoutSlivers(offsetOf(unionOf(outlines), 0.002), NARROWEST_TREAD_M) }));
  const treads = faces.flatMap(({ z, area }): ModelTread[] => {
    const over = faces.filter((other) => other.z > z && other.z < z + HIGHEST_RISE_M).flatMap((other) => other.area);
    const parts = outlinesOf(withoutSlivers(differenceOf(area, over), NARROWEST_TREAD_M / 2));
    const outline = parts.sort((a, b) => polygonArea(b) - polygonArea(a)).at(0);
    return outline && polygonArea(outline) > SMALLEST_TREAD_M2 ? [{ outline, centre: centroidOf(outline), z }] : [];
  });
  const distinct = treads.filter(({ z }, i) => (treads.at(i + 1)?.z ?? Infinity) - z > LOWEST_RISE_M);
  const end = distinct.findIndex(({ z }, i) => z - (i ? distinct[i - 1].z : floorM) > HIGHEST_RISE_M);
  return end < 0 ? distinct : distinct.slice(0, end);
}

const medianOf = (values: number[]): number => values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) / 2)];

/** Straight, quarter-turn and half-turn flights that start towards `headingDeg` and fill the box around the treads. */
function squareFlights(treads: ModelTread[], startDeg: number): Flight[] {
  const boxes = treads.map(({ outline }) => polygonBounds(outline.map((corner) => rotate2(corner, -startDeg))));
  const { min, max } = polygonBounds(boxes.flatMap((box) => [box.min, box.max]));
  const [first, last] = [boxes[0], boxes[boxes.length - 1]];
  const acrossM = max[1] - min[1];
  const width = Math.min(acrossM, max[0] - min[0], medianOf(boxes.map((box) => Math.max(...sub2(box.max, box.min)))));
  const far = max[0] - width / 2;
  const flight = (widthM: number, ...path: Vec2[]): Flight => {
    const [from, ...turns] = path.map((point) => rotate2(point, startDeg));
    return {
      from,
      to: turns[turns.length - 1],
      ...(turns.length > 1 && { turns: turns.slice(0, -1) }),
      width: widthM,
      steps: treads.length,
    };
  };
  const middle = (min[1] + max[1]) / 2;
  const turning = [1, -1].flatMap((side) => {
    const [near, beyond] = [-side, side].map((way) => middle + (way * (acrossM - width)) / 2);
    const start: Vec2[] = [
      [Math.min(first.min[0], far - width / 2), near],
      [far, near],
    ];
    const quarter = flight(width, ...start, [far, middle + (side * acrossM) / 2]);
    const half = flight(
      Math.min(width, acrossM / 2),
      ...start,
      [far, beyond],
      [Math.min(last.min[0], far - width / 2), beyond],
    );
    return acrossM > 1.8 * width ? [quarter, half] : [quarter];
  });
  return [
    flight(acrossM, [min[0], middle], [max[0], middle]),
    ...turning,
    ...turning.map((each) => ({ ...each, winders: true })),
  ];
}

/** Winders all the way round a post, from `startDeg` through `sweepDeg`; positive is anticlockwise. */
export function spiralFlight(
  post: Vec2,
  innerM: number,
  outerM: number,
  startDeg: number,
  sweepDeg: number,
  steps: number,
): Flight {
  const count = Math.min(PLAN_LIMITS.stairTurns, Math.max(steps, Math.ceil(Math.abs(sweepDeg) / WIDEST_WINDER_DEG)));
  const stepDeg = sweepDeg / count;
  const radiusM = (innerM + outerM) / 2;
  const at = (step: number, outM: number): Vec2 => add2(post, rotate2([outM, 0], startDeg + step * stepDeg));
  const turns = Array.from({ length: count }, (_, i) => at(i + 0.5, radiusM / Math.cos(radians(stepDeg / 2))));
  return {
    from: at(0, radiusM),
    to: at(count, radiusM),
    turns,
    winders: true,
    width: outerM - innerM,
    steps: Math.max(steps, count),
    spiral: Math.sign(sweepDeg),
  };
}

/** The post is the centre of the circle through the treads' centres, by Kåsa's least squares. */
function spiralThrough(treads: ModelTread[], extraSteps: number): Flight[] {
  const mean = scale2(
    treads.reduce((sum: Vec2, { centre }) => add2(sum, centre), [0, 0]),
    1 / treads.length,
  );
  const points = treads.map(({ centre }) => sub2(centre, mean));
  const sum = (term: (point: Vec2) => number): number => points.reduce((total, point) => total + term(point), 0);
  const [xx, xy, yy] = [sum(([x]) => x * x), sum(([x, y]) => x * y), sum(([, y]) => y * y)];
  const [xr, yr] = [0, 1].map((axis) => sum((point) => point[axis] * dot2(point, point)) / 2);
  const post = along2(mean, [xr * yy - yr * xy, yr * xx - xr * xy], 1 / (xx * yy - xy * xy));
  const spokes = treads.map(({ centre }) => sub2(centre, post));
  const turnsDeg = spokes
    .slice(1)
    .map((next, i) => degrees(Math.atan2(cross2(spokes[i], next), dot2(spokes[i], next))));
  const stepDeg = turnsDeg.reduce((total, each) => total + each, 0) / turnsDeg.length;
  if (!(Math.abs(stepDeg) > 3) || turnsDeg.some((each) => Math.abs(each / stepDeg - 1) > 0.6)) return [];
  const innerM = medianOf(treads.map(({ outline }) => distanceToOutline(outline, post)));
  const outerM = medianOf(treads.map(({ outline }) => Math.max(...outline.map((corner) => distance2(corner, post)))));
  const steps = treads.length + extraSteps;
  // Our winders have straight rims, whose corners must stay within the model's circle.
  return [
    spiralFlight(
      post,
      Math.min(innerM, 0.9 * outerM),
      outerM * Math.cos(radians(stepDeg / 2)),
      headingDeg(spokes[0]) - stepDeg / 2,
      stepDeg * steps,
      steps,
    ),
  ];
}

export const treadsOfFlight = (flight: Flight, height: number): Tread[] =>
  treadsOf({ id: '', name: '', finish: { reflectance: 0 }, ...flight, height });

/** How far a flight is from the model: in steps of height at the model's treads, and by the floor that only one covers. */
function misfitOf(flight: Flight, treads: ModelTread[]): number {
  const own = treadsOfFlight(flight, flight.steps);
  const MISSED_STEPS = 4;
  const stepsOff = treads.map(({ centre }, i) =>
    Math.min(
      MISSED_STEPS,
      ...own
        .filter(({ outline }) => containsPoint(outline, centre))
        .map(({ height }) => Math.abs((height * treads.length) / flight.steps - i - 1)),
    ),
  );
  const [ours, theirs]: Area[] = [own, treads].map((all) => unionOf(all.map(({ outline }) => outline)));
  return (
    stepsOff.reduce((total, each) => total + each, 0) / treads.length +
    2 -
    shareWithin(ours, theirs) -
    shareWithin(theirs, ours)
  );
}

/** `extraSteps` is 1 for a model that ends a riser below the floor: our last tread is level with it. */
export function flightThrough(
  treads: ModelTread[],
  rotationDeg: number,
  extraSteps: number,
): { flight: Flight; misfit: number } {
  const candidates = [
    ...[0, 90, 180, 270].flatMap((turnDeg) => squareFlights(treads, rotationDeg + turnDeg)),
    ...spiralThrough(treads, 0),
  ];
  const best = leastBy(candidates, (flight) => misfitOf(flight, treads));
  const misfit = misfitOf(best, treads);
  if (!extraSteps) return { flight: best, misfit };
  if (best.spiral) return { flight: spiralThrough(treads, extraSteps)[0], misfit };
  const goingM = medianOf(treads.slice(1).map(({ centre }, i) => distance2(centre, treads[i].centre)));
  const to = along2(best.to, unit2(sub2(best.to, best.turns?.at(-1) ?? best.from)), goingM * extraSteps);
  return { flight: { ...best, to, steps: best.steps + extraSteps }, misfit };
}
