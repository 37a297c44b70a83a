import type { Fixture } from '../plan/records/fixture.ts';
import type { BodyKind, Luminaire } from '../plan/records/luminaire.ts';
import {
  atHeight,
  degrees,
  distance3,
  dot2,
  dot3,
  headingDeg,
  left2,
  rotate2,
  sub2,
  unit2,
  type Vec3,
  type Xy,
} from '../plan/vector.ts';
import { aimOf } from './light-sources.ts';

export type FixtureAim = Pick<Fixture, 'rotation' | 'tilt' | 'spin'>;

/** A light further than this under a ceiling hangs on a cord, and keeps its height above the floor. */
export const ON_CEILING_M = 0.3;
/** A luminaire that names no body is taken to be recessed when it is this near its ceiling. */
const RECESSED_M = 0.02;
const FLUSH_BODIES: BodyKind[] = ['recessed', 'surface', 'ceiling', 'panel', 'strip'];
/** The cosine of 2°. A fixture turned further from its surface's normal was aimed on purpose. */
const SQUARE_ON = 0.9994;

/** Whether a fixture lies in its ceiling, and so tilts with a slope. Pendants and spots on a stem hang plumb. */
export const liesFlush = (luminaire: Pick<Luminaire, 'body'> | undefined, standoffM: number): boolean =>
  luminaire?.body ? FLUSH_BODIES.includes(luminaire.body) && standoffM < ON_CEILING_M : standoffM < RECESSED_M;

export const isLevel = ([x, y]: Vec3): boolean => Math.hypot(x, y) < 1e-6;

/** The point of a plane that is over or under a place on the floor plan. */
export const onPlane = (through: Vec3, normal: Vec3, place: Xy): Vec3 =>
  atHeight(place, isLevel(normal) ? through[2] : through[2] - dot2(normal, sub2(place, through)) / normal[2]);

/** How far below a ceiling, measured plumb, a point is that stands off it along `normal`. */
export const dropFor = (standoffM: number, normal: Vec3): number => standoffM / Math.abs(normal[2]);

/** A pendant keeps its height, unless the ceiling comes so low that its cord would have no length. */
export const pendantHeight = (heightM: number, ceilingM: number): number =>
  Math.min(heightM, Math.max(ceilingM - ON_CEILING_M, ceilingM / 2));

/** From -180 to 180. Six decimals keep a file free of rounding's digits. */
export const tidyDeg = (angleDeg: number): number =>
  Number((angleDeg - 360 * Math.round(angleDeg / 360)).toFixed(6)) + 0;

/** The aim with gamma 0 along a ceiling's normal, and C0 towards a compass heading. */
export function aimLyingIn(normal: Vec3, c0HeadingDeg: number): FixtureAim {
  if (isLevel(normal)) return { rotation: tidyDeg(c0HeadingDeg), tilt: 0, spin: 0 };
  const rotation = tidyDeg(headingDeg(normal));
  return { rotation, tilt: tidyDeg(degrees(Math.acos(-normal[2]))), spin: tidyDeg(c0HeadingDeg - rotation) };
}

/** A strip's run is level, so all that it can do for a slope is to roll about its first leg. */
function rollTowards({ path = [], rotation }: Pick<Fixture, 'path' | 'rotation'>, normal: Vec3): number {
  const left = left2(rotate2(unit2(sub2(path[1], path[0])), rotation));
  return tidyDeg(degrees(Math.atan2(dot2(normal, left), -normal[2])));
}

/** What changes in a fixture's aim as it goes from lying in one plane to another. One that was aimed keeps its aim. */
export function turnedWith(fixture: FixtureAim & Pick<Fixture, 'path'>, from: Vec3, to: Vec3): Partial<FixtureAim> {
  if (distance3(from, to) < 1e-9) return {};
  if (fixture.path)
    return Math.abs(fixture.tilt - rollTowards(fixture, from)) < 2 ? { tilt: rollTowards(fixture, to) } : {};
  return dot3(aimOf(fixture).nadir, from) > SQUARE_ON ? aimLyingIn(to, fixture.rotation + fixture.spin) : {};
}
