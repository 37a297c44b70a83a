import { buildGeometry } from '../../geometry/build.ts';
import { vertexAt } from '../../geometry/models/chart-surface.ts';
import type { Plan } from '../../plan/schema.ts';
import type { ModelMaterial } from '../formats/materials.ts';
import type { PlacedHome } from './home.ts';
import { headroomM } from './layout.ts';
import { centreOf, cornersOf, facetsOf, SoupBuilder, type Soup, type Triangle } from './soup.ts';

/** A home with its ceiling taken off, so that a preview shows its rooms. */
export function rooflessSoup({ soup, storeyM }: PlacedHome): Soup {
  const { normals, areas } = facetsOf(soup);
  const overhead = (i: number): boolean =>
    Math.abs(normals[3 * i + 2]) > 0.3 && centreOf(soup, i)[2] > headroomM(storeyM);
  const kept = [...areas.keys()].filter((i) => !overhead(i));
  return kept.length
    ? { corners: cornersOf(soup, kept), material: Uint32Array.from(kept, (i) => soup.material[i]) }
    : soup;
}

/** A drawn plan without its ceilings. */
export function planSoup(plan: Plan): { soup: Soup; materials: ModelMaterial[] } {
  const surfaces = buildGeometry(plan).surfaces.filter(({ role }) => role !== 'ceiling');
  const soup = new SoupBuilder();
  surfaces.forEach(({ positions, indices }, material) => {
    for (let i = 0; i < indices.length; i += 3)
      soup.add([0, 1, 2].map((k) => vertexAt(positions, indices[i + k])) as Triangle, material);
  });
  return { soup: soup.finish(), materials: surfaces.map(({ finish }) => ({ name: '', finish })) };
}
