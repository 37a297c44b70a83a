import { roomAt } from '../plan/lookup.ts';
import { interiorPoint } from '../plan/polygon.ts';
import type { Room } from '../plan/records/room.ts';
import type { TaskArea, VerticalArea } from '../plan/records/task-area.ts';
import type { Plan, RecordRef } from '../plan/schema.ts';
import { memoByRecord } from '../plan/memo.ts';
import { storeyView } from '../plan/storey-view.ts';
import { along2, atHeight, left2, lerp2, sub2, unit2, type Vec2, type Vec3 } from '../plan/vector.ts';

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

export const allAreas = (plan: Plan): Area[] => [...plan.taskAreas, ...plan.verticalAreas];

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
