import type { Batch } from './batches.ts';
import { fingerprint } from './fingerprint.ts';
import type { Zoning } from './zones.ts';

export interface Zone {
  /** Changes with anything in the zone that casts a shadow. */
  key: number;
  /** Changes with anything in the zone that reflects. */
  lookKey: number;
  batches: Batch[];
}

/** The batches of each of `zoning.zones`. */
export function groupByZone(batches: readonly Batch[], zoning: Zoning): Zone[] {
  const members = zoning.zones.map((): Batch[] => []);
  for (const batch of batches) members[zoning.zoneOf(batch.roomId)].push(batch);
  return members.map((inZone) => {
    const solid = inZone.filter(({ sides }) => sides.some(({ surface }) => !surface.decorative));
    return {
      key: fingerprint(solid.map((batch) => batch.key)),
      lookKey: fingerprint(solid.map((batch) => batch.lookKey)),
      batches: inZone,
    };
  });
}
