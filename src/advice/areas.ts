import { roomAt, sameRef } from '../plan/lookup.ts';
import { interiorPoint } from '../plan/polygon.ts';
import type { Furniture } from '../plan/records/furniture.ts';
import type { Room } from '../plan/records/room.ts';
import type { TaskArea, VerticalArea } from '../plan/records/task-area.ts';
import type { Plan, RecordRef } from '../plan/schema.ts';
import { memoByRecord } from '../plan/memo.ts';
import { isStoreyView, storeyView, storeyViews } from '../plan/storey-view.ts';
import { along2, atHeight, left2, lerp2, sub2, unit2, type Vec2, type Vec3 } from '../plan/vector.ts';
import { FOUND_ON, type FoundArea, foundAreasOn } from './found-areas.ts';

/** A place with a target: level, like a counter, or upright, like a picture. */
export type Area = TaskArea | VerticalArea;
export interface AreaRef extends RecordRef {
  list: 'taskAreas' | 'verticalAreas';
}

export const isUpright = (area: Area): area is VerticalArea => !('outline' in area);

export const areaRef = (area: Area): AreaRef => ({
  list: isUpright(area) ? 'verticalAreas' : 'taskAreas',
  id: area.id,
});

/** The areas that the plan itself holds. */
export const markedAreas = (plan: Plan): Area[] => [...plan.taskAreas, ...plan.verticalAreas];

/** Those that its furniture gives with no marking. Of a storey view, that storey's. */
export const foundAreas = (plan: Plan): FoundArea[] =>
  isStoreyView(plan) ? foundAreasOn(plan) : storeyViews(plan).flatMap(foundAreasOn);

/** Every area that is judged. A found one has an `AreaRef` too, but is in no list of the plan: use `findArea`. */
export const allAreas = (plan: Plan): Area[] => [...markedAreas(plan), ...foundAreas(plan)];

export const findArea = (plan: Plan, ref: RecordRef): Area | undefined =>
  allAreas(plan).find((area) => sameRef(areaRef(area), ref));

export const findLevelArea = (plan: Plan, id: string | undefined): TaskArea | undefined =>
  allAreas(plan).find((area): area is TaskArea => area.id === id && !isUpright(area));

/** The furniture that an area was found on. None for a marked one. */
export const piecesOf = (area: Area): Furniture[] => (area as Partial<FoundArea>)[FOUND_ON] ?? [];

export const isFound = (area: Area): boolean => FOUND_ON in area;

/** What is selected to change an area: itself, or its furniture. */
export const recordOfArea = (area: Area): RecordRef =>
  isFound(area) ? { list: 'furniture', id: piecesOf(area)[0].id } : areaRef(area);

export const uprightNormal = (area: VerticalArea): Vec2 => left2(unit2(sub2(area.to, area.from)));

/** In its storey's space. */
export const areaCentre = memoByRecord((area: Area): Vec3 =>
  isUpright(area)
    ? atHeight(lerp2(area.from, area.to, 0.5), (area.bottom + area.top) / 2)
    : atHeight(interiorPoint(area.outline), area.height),
);

export function areaRoom(plan: Plan, area: Area): Room | undefined {
  const centre = areaCentre(area);
  return roomAt(
    storeyView(plan, area.storey).rooms,
    isUpright(area) ? along2(centre, uprightNormal(area), 0.03) : centre,
  );
}

/** The pieces that would make one area with a dismissed piece, if none were dismissed. */
export function dismissedWith(plan: Plan, piece: Furniture): Furniture[] {
  const view = storeyView(plan, piece.storey);
  const furniture = view.furniture.map((other) => ({ ...other, targetLux: other.targetLux || undefined }));
  const together = foundAreasOn({ ...view, furniture }).map(piecesOf);
  return (
    together.find((pieces) => pieces.some(({ id }) => id === piece.id))?.filter(({ targetLux }) => !targetLux) ?? [
      piece,
    ]
  );
}
