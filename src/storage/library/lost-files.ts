import { storedMesh } from '../../geometry/models/stored-mesh.ts';
import { catalogueEntry, genericId, PRODUCT_KEYS } from '../../photometry/catalogue/catalogue.ts';
import { resolveLuminaire } from '../../photometry/luminaire.ts';
import { fitBox } from '../../photometry/own-light.ts';
import { edited } from '../../plan/editor.ts';
import { messageOf } from '../../plan/input-error.ts';
import { findRecord, nameOf } from '../../plan/lookup.ts';
import type { Luminaire } from '../../plan/records/luminaire.ts';
import type { Plan } from '../../plan/schema.ts';

/** The plan is sound as far as we can tell, and must be left exactly as it is. */
export class NewerPlanError extends Error {}

function fails(read: () => unknown): boolean {
  try {
    read();
    return false;
  } catch (error) {
    if (messageOf(error).includes('by a newer Luxwalk')) throw new NewerPlanError(messageOf(error));
    return true;
  }
}

/** The ids of the files that the plan uses, and that are absent or cannot be read. Throws a `NewerPlanError`. */
export function lostFileIds(plan: Plan): Set<string> {
  const meshes = [...plan.models, ...plan.furniture, ...plan.luminaires].flatMap(({ mesh }) => mesh ?? []);
  return new Set([
    ...plan.luminaires.flatMap((luminaire) =>
      fails(() => resolveLuminaire(plan, luminaire)) ? luminaire.photometry : [],
    ),
    ...meshes.filter((mesh) => fails(() => storedMesh(plan, mesh))),
    // A drawing that is there but damaged is reported when it is shown.
    ...plan.underlays.flatMap(({ file }) => (findRecord(plan, 'files', file) ? [] : file)),
  ]);
}

/** No light rather than a guess, so that no lux is ever overstated. The name says so wherever it is listed. */
function darken(luminaire: Luminaire): string {
  const name = nameOf(luminaire);
  const loss = `The fixtures of “${name}” are in place, but give no light: add ${luminaire.photometry} again, and choose it for them.`;
  Object.assign(luminaire, { name: `${name} (file lost)`, photometry: 'lambertian', lumens: 0 });
  delete luminaire.lampSet;
  return loss;
}

function replacePhotometry(plan: Plan, luminaire: Luminaire): string {
  if (luminaire.box) {
    fitBox(plan, luminaire, luminaire.box);
    return `“${nameOf(luminaire)}” has its light from the figures of its box again.`;
  }
  const key = PRODUCT_KEYS.find((each) => luminaire.photometry === `${genericId(each)}.ies`);
  if (!key) return darken(luminaire);
  if (!findRecord(plan, 'files', luminaire.photometry)) plan.files.push(catalogueEntry(key).files[0]);
  return `“${nameOf(luminaire)}” has its light from the catalogue again.`;
}

/** The plan with all that can stand without those files, and a sentence for each thing that had to change. */
export function withoutFiles(whole: Plan, lost: ReadonlySet<string | undefined>): { plan: Plan; losses: string[] } {
  const losses: string[] = [];
  const plan = edited(whole, (draft) => {
    draft.files = draft.files.filter(({ id }) => !lost.has(id));
    for (const luminaire of draft.luminaires) {
      if (lost.has(luminaire.photometry)) losses.push(replacePhotometry(draft, luminaire));
      if (!lost.has(luminaire.mesh)) continue;
      delete luminaire.mesh;
      delete luminaire.body;
      losses.push(`“${nameOf(luminaire)}” has lost its shape.`);
    }
    for (const piece of draft.furniture.filter(({ mesh }) => lost.has(mesh))) {
      delete piece.mesh;
      delete piece.finishes;
      if (piece.kind === 'model') piece.kind = 'box';
      losses.push(`“${nameOf(piece)}” is a ${piece.kind === 'box' ? 'box' : 'simple piece'} of its size.`);
    }
    for (const model of draft.models.filter(({ mesh }) => lost.has(mesh))) {
      for (const room of draft.rooms) if (room.model === model.id) delete room.model;
      losses.push(`The model “${nameOf(model)}” is gone with its walls; its rooms and lights are kept.`);
    }
    for (const underlay of draft.underlays.filter(({ file }) => lost.has(file)))
      losses.push(`The drawing “${nameOf(underlay)}” is gone.`);
    draft.models = draft.models.filter(({ mesh }) => !lost.has(mesh));
    draft.underlays = draft.underlays.filter(({ file }) => !lost.has(file));
  });
  return { plan, losses: [...new Set(losses)] };
}
