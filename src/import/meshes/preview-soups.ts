import { boundsOf } from '../../geometry/bounds.ts';
import type { PlacedHome } from './placed-home.ts';
import { centreOf, joinSoups, partOfSoup, type Soup } from './soup.ts';
import { headroomM } from './survey.ts';

/** A home with its ceiling taken off, so that a preview shows its rooms. */
export function rooflessSoup({ survey: { soup, storeyM, facets } }: PlacedHome): Soup {
  const { normals, areas } = facets;
  const overhead = (i: number): boolean =>
    Math.abs(normals[3 * i + 2]) > 0.3 && centreOf(soup, i)[2] > headroomM(storeyM);
  const kept = [...areas.keys()].filter((i) => !overhead(i));
  return kept.length ? partOfSoup(soup, kept) : soup;
}

/** In an exploded view a storey hangs this far over the one below, so that some of that one's rooms show. */
const EXPLODED_GAP_M = 1.6;

/** Storeys that each have their floor at 0, stacked with a gap between them. */
export function liftedOver(lower: Soup, upper: Soup): Soup {
  const liftM = lower.material.length ? boundsOf(lower.corners).max[2] + EXPLODED_GAP_M : 0;
  return joinSoups(lower, {
    ...upper,
    corners: upper.corners.map((value, i) => (i % 3 === 2 ? value + liftM : value)),
  });
}
