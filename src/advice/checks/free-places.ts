import { buildGeometry } from '../../geometry/build.ts';
import { tidy } from '../../geometry/edits/follow/storey-change.ts';
import { meanOf, spanAlong } from '../../geometry/edits/follow/wall-contacts.ts';
import { isLevel, tidyDeg } from '../../geometry/flush.ts';
import { faceHeightAt } from '../../geometry/geometry.ts';
import { DOWN } from '../../geometry/raycast.ts';
import type { Solid } from '../../geometry/solids.ts';
import { ceilingAt } from '../../plan/ceiling.ts';
import { leastBy } from '../../plan/group.ts';
import { anticlockwise, distanceToSegment, edgesOf } from '../../plan/polygon.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import {
  add2,
  along2,
  atHeight,
  clamp,
  distance2,
  distance3,
  dot2,
  headingDeg,
  left2,
  rotate2,
  scale2,
  sub2,
  unit2,
  type Vec2,
  type Vec3,
  type Xy,
} from '../../plan/vector.ts';
import { shaftUnder } from './between-storeys.ts';

/** A mend looks no further than this: beyond it, the user has to say where a thing was meant to go. */
const SEARCH_M = 2;
const STEP_M = 0.05;
/** From a plate's or a wall light's centre to a corner or to the top of its wall. */
const MARGIN_M = 0.1;
/** In metres of detour: how much rather a thing stays on a wall that faces the same way. */
const TURNING_COST_M = 0.3;
/** Trying a place can be costly, and a place that is free comes early or not at all. */
const MOST_TRIED = 60;

export interface WallPlace {
  position: Vec3;
  /** The way the wall faces there. */
  headingDeg: number;
}

/** Places before the walls of a storey's rooms, nearest to a point first, for something that faces `facingDeg`. */
export function placesOnWalls(
  view: StoreyView,
  from: Vec3,
  facingDeg: number,
  standoffM: number,
  marginM = MARGIN_M,
): WallPlace[] {
  const facing = rotate2([1, 0], facingDeg);
  return buildGeometry(view)
    .wallFaces.filter((face) => face.roomId !== undefined && distanceToSegment(face.from, face.to, from) <= SEARCH_M)
    .flatMap((face) => {
      const [direction, lengthM] = [unit2(sub2(face.to, face.from)), distance2(face.from, face.to)];
      const insetM = Math.min(marginM, lengthM / 2);
      const nearestM = clamp(dot2(sub2(from, face.from), direction), insetM, lengthM - insetM);
      const steps = Math.round(SEARCH_M / STEP_M);
      return Array.from({ length: 2 * steps + 1 }, (_, i) => nearestM + (i - steps) * STEP_M)
        .filter((alongM) => alongM >= insetM - 1e-9 && alongM <= lengthM - insetM + 1e-9)
        .map((alongM) => {
          const foot = along2(face.from, direction, alongM);
          const position = atHeight(
            along2(foot, face.normal, standoffM),
            Math.min(from[2], faceHeightAt(face, foot) - MARGIN_M),
          );
          const cost = distance3(position, from) + (TURNING_COST_M * (1 - dot2(face.normal, facing))) / 2;
          return { position: tidy(position), headingDeg: tidyDeg(headingDeg(face.normal)), cost };
        });
    })
    .filter(({ position }) => position[2] > 0)
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MOST_TRIED);
}

/** The shifts that take some points just clear of one of the solids that they reach into, or of two in a corner. Shortest first. */
export function shiftsClearOf(solids: Pick<Solid, 'outline'>[], points: Xy[], clearM: number): Vec2[] {
  const pushes = solids.map(({ outline }) =>
    edgesOf(outline).map(([from, to]) => {
      const outward = left2(unit2(sub2(from, to)));
      return scale2(outward, spanAlong(outline, outward)[1] - spanAlong(points, outward)[0] + clearM);
    }),
  );
  const pairs = pushes.flatMap((own, i) =>
    pushes.slice(i + 1).flatMap((others) => own.flatMap((a) => others.map((b) => add2(a, b)))),
  );
  return [...pushes.flat(), ...pairs]
    .filter((shift) => Math.hypot(...shift) <= SEARCH_M)
    .sort((a, b) => Math.hypot(...a) - Math.hypot(...b))
    .slice(0, MOST_TRIED);
}

/** Ever longer shifts up the slope of the ceiling that is lowest over some points. */
export function shiftsUpSlope(view: StoreyView, points: Xy[]): Vec2[] {
  const ceilings = points.flatMap((point) => ceilingAt(view, point) ?? []);
  const normal = ceilings.length ? leastBy(ceilings, ({ height }) => height).normal : DOWN;
  return isLevel(normal)
    ? []
    : Array.from({ length: SEARCH_M / STEP_M }, (_, i) => scale2(unit2(normal), (i + 1) * STEP_M));
}

/** The shortest shifts that take some points out of the void that it is over. */
export function shiftsOffVoid(view: StoreyView, points: Xy[], clearM: number): Vec2[] {
  const hole = shaftUnder(view, meanOf(points))?.hole;
  return hole ? shiftsClearOf([{ outline: anticlockwise(hole.outline) }], points, clearM) : [];
}

/** Ever longer shifts ahead, back and to both sides of something that is turned by `rotationDeg`. */
export const shiftsSquareTo = (rotationDeg: number): Vec2[] =>
  Array.from({ length: SEARCH_M / MARGIN_M }, (_, i) =>
    [0, 90, 180, 270].map((turnDeg) => rotate2([(i + 1) * MARGIN_M, 0], rotationDeg + turnDeg)),
  ).flat();
