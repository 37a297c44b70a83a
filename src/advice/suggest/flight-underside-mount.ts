import { gapToOutline, treadSolids } from '../../geometry/solids.ts';
import { ceilingAt } from '../../plan/ceiling.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import { atHeight } from '../../plan/vector.ts';
import { endsOf, flightLineOf, standingHeightM } from '../stairs/flight.ts';
import { rulesOf } from '../rules.ts';
import { type Job, lengthOf, type Mount, rotationAlong } from './mount.ts';

/** From the luminaire to the edge of the tread that holds it. */
const EDGE_CLEAR_M = 0.02;

/** A row on the underside of the flight above, where there is one. A tread is too thin to recess a light in. */
export function flightUndersideMounts(job: Job, stairs: Stairs): Mount[] {
  const { plan, luminaire, role } = job;
  const upper = endsOf(plan, stairs)[1].view;
  const standoffM = luminaire.standoff ?? 0;
  if (role !== 'ceiling' || luminaire.body === 'recessed' || !standoffM || upper === plan) return [];
  const line = flightLineOf(stairs);
  const riseM = upper.storey.elevation - plan.storey.elevation;
  const radiusM = lengthOf(job) / 2;
  const mount: Mount = {
    where: 'on the underside of the flight above',
    project: line.project,
    poseAt(u, v) {
      if (Math.abs(u) > line.lengthM / 2 || Math.abs(v) > stairs.width / 2) return undefined;
      const { point, heading } = line.at(u, v);
      const tread = treadSolids(upper.stairs)([point], 0).find(
        ({ outline }) => gapToOutline(outline, point) <= -radiusM - EDGE_CLEAR_M,
      );
      // Stairs that are filled in down to their floor have no underside, and a floor may lie between.
      if (!tread || tread.bottom <= 0 || (ceilingAt(plan, point)?.height ?? Infinity) < riseM) return undefined;
      const z = riseM + tread.bottom - standoffM;
      if (z < standingHeightM(plan, point, radiusM) + rulesOf(plan).headroom) return undefined;
      return { position: atHeight(point, z), rotation: rotationAlong(job, heading), tilt: 0, spin: 0 };
    },
    rowSeeds: [0, -stairs.width / 4, stairs.width / 4],
    lengthSeeds: [1, 1.25],
    depthM: stairs.width,
    maxRows: 1,
    rowM: line.lengthM,
    // Two neighbours cut the corner of a turn.
    leastPitchM: [(lengthOf(job) + 0.25) * Math.SQRT2, stairs.width],
    gapM: 0.25,
  };
  return upper.stairs.length ? [mount] : [];
}
