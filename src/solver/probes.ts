import type { Plan } from '../plan/schema.ts';
import { positionInBuilding } from '../plan/storeys.ts';
import type { Vec2, Vec3 } from '../plan/vector.ts';
import { ProbeWord } from './kernel/layout.ts';

/** Places where light is measured: six numbers each, a position and a unit normal in plan space. */
export type Probes = Float64Array | Float32Array;
export const PROBE_LENGTH: number = ProbeWord.stride;

export const probeCount = (probes: Probes): number => probes.length / PROBE_LENGTH;

export function packProbes(points: readonly { position: Vec3; normal: Vec3 }[]): Probes {
  const probes = new Float64Array(points.length * PROBE_LENGTH);
  points.forEach(({ position, normal }, i) => {
    probes.set(position, i * PROBE_LENGTH);
    // A meter's normal may have any length, even one whose square is out of range.
    const length = Math.hypot(...normal) || 1;
    for (let axis = 0; axis < 3; axis++) probes[i * PROBE_LENGTH + ProbeWord.normal + axis] = normal[axis] / length;
  });
  return probes;
}

/** Takes probes from a storey's space to the building's. */
export const raisedProbes = (probes: Probes, byM: number): Probes =>
  byM ? Float64Array.from(probes, (value, i) => (i % PROBE_LENGTH === 2 ? value + byM : value)) : probes;

/** In building space; or, of a storey view, in that storey's. */
export const meterProbes = (plan: Plan): Probes =>
  packProbes(plan.meters.map((meter) => ({ position: positionInBuilding(plan, meter), normal: meter.normal })));

export function joinProbes(sets: readonly Probes[]): Probes {
  const joined = new Float64Array(sets.reduce((sum, set) => sum + set.length, 0));
  let start = 0;
  for (const set of sets) {
    joined.set(set, start);
    start += set.length;
  }
  return joined;
}

/** The values of joined probes, as one array for each of the sets. */
export function splitValues(values: Float32Array, sets: readonly Probes[]): Float32Array[] {
  let end = 0;
  return sets.map((set) => values.subarray(end, (end += probeCount(set))));
}

/** Where they are on the floor plan. */
export const placesOf = (probes: Probes): Vec2[] =>
  Array.from({ length: probeCount(probes) }, (_, i) => [probes[i * PROBE_LENGTH], probes[i * PROBE_LENGTH + 1]]);
