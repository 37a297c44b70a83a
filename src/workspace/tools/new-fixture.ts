import { cabinetRuns, stripUnder } from '../../advice/cabinet-runs.ts';
import { toFrame } from '../../advice/frame.ts';
import { isWall } from '../../geometry/holding-surfaces.ts';
import { mountAt } from '../../geometry/mounting.ts';
import { drawnToOutlet } from '../../geometry/outlets.ts';
import type { SurfaceHit } from '../../geometry/raycast.ts';
import { CONTACT_M } from '../../geometry/solids.ts';
import { cabinetAt, FROM_EDGE_M, poseUnder } from '../../geometry/under-cabinet.ts';
import { ceilingAt } from '../../plan/ceiling.ts';
import { edited, type Edit } from '../../plan/editor.ts';
import { addFixture, type NewFixture } from '../../plan/edits/fixtures.ts';
import { findRecord, nameOf } from '../../plan/lookup.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import { isSoldByTheMetre, type Luminaire } from '../../plan/records/luminaire.ts';
import { roundToMm } from '../../plan/units.ts';
import { clamp, type Vec3 } from '../../plan/vector.ts';
import { geometry } from '../home.ts';
import { notify } from '../notices.ts';
import { select } from '../selection.ts';
import { activeStorey, editStorey } from '../storey.ts';

/** Gives the id of the luminaire to place, adding it to the plan first if it comes from the catalogue. */
export type ProvideLuminaire = Edit<string>;
export const ON_CEILING_TEXT = 'There is no wall cabinet there, so it is on the ceiling.';

export type Placement = Omit<NewFixture, 'luminaire'>;

/** The luminaire that `provide` would give. The plan is left as it is. */
export function luminaireOf(provide: ProvideLuminaire): Luminaire | undefined {
  let id = '';
  const provided = edited(activeStorey.get(), (draft) => (id = provide(draft)));
  return findRecord(provided, 'luminaires', id);
}

/** A strip runs from end to end of the cabinets that stand side by side with the one that is meant. */
function poseUnderCabinets(luminaire: Luminaire, cabinet: Furniture, point: Vec3): Placement {
  const { standoff = 0 } = luminaire;
  const run = cabinetRuns(activeStorey.get()).find(({ pieces }) => pieces.includes(cabinet));
  if (!run || !isSoldByTheMetre(luminaire)) return poseUnder(cabinet, point, standoff);
  const mostM = Math.max(0, run.frame.depth / 2 - FROM_EDGE_M);
  return stripUnder(run, standoff, undefined, clamp(toFrame(run.frame, point)[1], -mostM, mostM));
}

/** Where a fixture goes when the user points at a surface, on the desktop or in VR. Null where nothing can hold it. */
export function placementAt(luminaire: Luminaire, hit: SurfaceHit): Placement | null {
  const hangsUnder = luminaire.mounting === 'underside' && luminaire.body !== 'cove';
  const cabinet = hangsUnder ? cabinetAt(activeStorey.get(), hit.point) : undefined;
  if (cabinet) return poseUnderCabinets(luminaire, cabinet, hit.point);
  const pose = mountAt(geometry.get(), luminaire, hit);
  return pose && drawnToOutlet(activeStorey.get(), luminaire, pose, { fromAbove: !isWall(hit) });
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
  const isOnCeiling =
    (ceilingAt(activeStorey.get(), position)?.height ?? Infinity) - z <= (luminaire.standoff ?? 0) + CONTACT_M;
  if (luminaire.mounting === 'underside' && isOnCeiling) notify({ tone: 'info', text: ON_CEILING_TEXT });
}
