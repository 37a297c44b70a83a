import { storedMesh } from '../geometry/models/stored-mesh.ts';
import { resolveLuminaire } from '../photometry/luminaire.ts';
import type { Plan } from '../plan/schema.ts';

/** Reads the plan's photometry and meshes, so that a broken one is refused before the plan opens. Both are cached. */
export function withSoundFiles(plan: Plan): Plan {
  for (const luminaire of plan.luminaires) resolveLuminaire(plan, luminaire);
  for (const { mesh } of [...plan.models, ...plan.furniture, ...plan.luminaires]) if (mesh) storedMesh(plan, mesh);
  return plan;
}
