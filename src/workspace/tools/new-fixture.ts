import { mountAt } from '../../geometry/mounting.ts';
import type { SurfaceHit } from '../../geometry/raycast.ts';
import { cabinetAt, poseUnder } from '../../geometry/under-cabinet.ts';
import { edited, type Edit } from '../../plan/editor.ts';
import { addFixture, type NewFixture } from '../../plan/edits/fixtures.ts';
import { findRecord, nameOf } from '../../plan/lookup.ts';
import { isSoldByTheMetre, type Luminaire } from '../../plan/records/luminaire.ts';
import { roundToMm } from '../../plan/units.ts';
import type { Vec3 } from '../../plan/vector.ts';
import { geometry } from '../home.ts';
import { select } from '../selection.ts';
import { activeStorey, editStorey } from '../storey.ts';

/** Gives the id of the luminaire to place, adding it to the plan first if it comes from the catalogue. */
export type ProvideLuminaire = Edit<string>;
export type Placement = Omit<NewFixture, 'luminaire'>;

/** The luminaire that `provide` would give. The plan is left as it is. */
export function luminaireOf(provide: ProvideLuminaire): Luminaire | undefined {
  let id = '';
  const provided = edited(activeStorey.get(), (draft) => (id = provide(draft)));
  return findRecord(provided, 'luminaires', id);
}

/** Where a fixture goes when the user points at a surface, on the desktop or in VR. Null where nothing can hold it. */
export function placementAt(luminaire: Luminaire, hit: SurfaceHit): Placement | null {
  const hangsUnder = luminaire.mounting === 'underside' && luminaire.body !== 'cove';
  const cabinet = hangsUnder ? cabinetAt(activeStorey.get(), hit.point) : undefined;
  return cabinet
    ? poseUnder(cabinet, hit.point, luminaire.standoff ?? 0, isSoldByTheMetre(luminaire))
    : mountAt(geometry.get(), luminaire, hit);
}

/** Adds the fixture as one step to undo, and selects it. */
export function placeFixture(luminaire: Luminaire, provide: ProvideLuminaire, placement: Placement): void {
  const [x, y, z] = placement.position;
  // Rounding the height could lift a flush fixture through its ceiling.
  const position: Vec3 = [roundToMm(x), roundToMm(y), z];
  const id = editStorey(`Add ${nameOf(luminaire)}`, (draft) =>
    addFixture(draft, { ...placement, position, luminaire: provide(draft) }),
  );
  select({ list: 'fixtures', id });
}
