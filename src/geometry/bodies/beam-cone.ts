import { beamOf, candelaInPlane } from '../../photometry/beam.ts';
import { angleSteps, maxCandela } from '../../photometry/distribution.ts';
import { add3, along3, distance3, radians, scale3, type Vec3 } from '../../plan/vector.ts';
import type { Emitter, LightSource } from '../light-source.ts';
import { raycast } from '../raycast.ts';
import type { Surface } from '../surface.ts';
import { aimAlong } from './part.ts';
import { polyline, type Segment } from './shapes.ts';

const REACH_M = 4;
const POLAR_RADIUS_M = 0.5;
/** Starts rays clear of the ceiling that a flush fixture lies in. */
const START_M = 0.01;

/** The edge of a beam, where it has fallen to half its peak: from the fixture to the points where it lands. */
export interface BeamCone {
  apex: Vec3;
  rim: Vec3[];
  axisEnd: Vec3;
}

function directionOf({ c0, c90, nadir }: Pick<Emitter, 'c0' | 'c90' | 'nadir'>, cDeg: number, gammaDeg: number): Vec3 {
  const level = add3(scale3(c0, Math.cos(radians(cDeg))), scale3(c90, Math.sin(radians(cDeg))));
  return along3(scale3(nadir, Math.cos(radians(gammaDeg))), level, Math.sin(radians(gammaDeg)));
}

/** Null for light that goes all around, which `polarCurves` shows. */
export function beamCone({ distribution, emitters: [emitter] }: LightSource, surfaces: Surface[]): BeamCone | null {
  const beam = beamOf(distribution);
  if (beam.diffuse) return null;
  const axis = directionOf(emitter, beam.cDeg, beam.gammaDeg);
  const landing = (direction: Vec3): Vec3 => {
    const ray = { origin: along3(emitter.position, direction, START_M), direction };
    const hit = raycast(surfaces, ray, { maxDistance: REACH_M, accept: (surface) => !surface.decorative });
    return along3(ray.origin, direction, hit?.distance ?? REACH_M);
  };
  const around = aimAlong(axis);
  const rim = angleSteps(0, 360, 5).map((turnDeg) => landing(directionOf(around, turnDeg, beam.angleDeg / 2)));
  return { apex: emitter.position, rim, axisEnd: landing(axis) };
}

/** The polar curves of the planes C0-C180 and C90-C270, drawn around the fixture. */
export function polarCurves({ distribution, emitters: [emitter] }: LightSource): Segment[] {
  const metresPerCandela = POLAR_RADIUS_M / maxCandela(distribution);
  return [0, 90].flatMap((cDeg) =>
    polyline(
      angleSteps(-180, 180, 5).map((angleDeg) =>
        along3(
          emitter.position,
          directionOf(emitter, cDeg, angleDeg),
          metresPerCandela * candelaInPlane(distribution, cDeg, angleDeg),
        ),
      ),
    ),
  );
}

/** Where the rim drops from a table to the floor it lies on nothing, and is left out. */
export const landedRim = ({ apex, rim }: BeamCone): Segment[] =>
  polyline(rim).filter(
    ([from, to]) => distance3(from, to) < 0.2 * Math.min(distance3(apex, from), distance3(apex, to)),
  );
