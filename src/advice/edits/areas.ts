import { updateRecord } from '../../plan/edits/records.ts';
import { newId } from '../../plan/lookup.ts';
import { freeName } from '../../plan/names.ts';
import { containsPoint } from '../../plan/polygon.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import type { Plan } from '../../plan/schema.ts';
import { type StoreyView, wholePlan } from '../../plan/storey-view.ts';
import { distance3 } from '../../plan/vector.ts';
import { type Area, areaCentre, areaRef, type AreaRef, isUpright, markedAreas } from '../areas.ts';
import { FOUND_ON, type FoundArea } from '../found-areas.ts';

/** An area that is already where this one would be. */
export function areaLike(plan: StoreyView, area: Area): Area | undefined {
  const centre = areaCentre(area);
  return markedAreas(plan).find((other) =>
    isUpright(other) || isUpright(area)
      ? isUpright(other) === isUpright(area) && distance3(areaCentre(other), centre) < 0.15
      : Math.abs(other.height - area.height) < 0.05 && containsPoint(other.outline, centre),
  );
}

/** The edit. A name that is taken gets a number. */
export function addArea(plan: Plan, area: Area): AreaRef {
  const name = freeName(area.name, markedAreas(wholePlan(plan)));
  if (isUpright(area)) plan.verticalAreas.push({ ...area, name });
  else plan.taskAreas.push({ ...area, name });
  return areaRef(area);
}

/** The target of what is found on some furniture: undefined for the usual one, and 0 to leave it unjudged. */
export function setFoundTarget(plan: Plan, pieces: Furniture[], targetLux: number | undefined): void {
  for (const { id } of pieces) updateRecord(plan, 'furniture', id, { targetLux });
}

/** Makes a found area one of the plan's own, whose outline can be changed. */
export function markFoundArea(plan: Plan, found: Area): AreaRef {
  const { [FOUND_ON]: _pieces, ...area } = found as FoundArea;
  return addArea(plan, { ...structuredClone(area), id: newId('task') });
}
