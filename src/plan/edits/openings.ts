import { findRecord, newId } from '../lookup.ts';
import type { Opening } from '../records/opening.ts';
import type { Wall } from '../records/wall.ts';
import type { Plan } from '../schema.ts';
import { roundToMm } from '../units.ts';
import { clamp, type Xy } from '../vector.ts';
import { projectOnWall, wallLength } from '../wall-path.ts';

type Size = Pick<Opening, 'width' | 'sill' | 'height' | 'finish'>;

const USUAL: Record<Opening['kind'], Size> = {
  door: { width: 0.85, sill: 0, height: 2.05, finish: { reflectance: 0.6 } },
  window: { width: 1.2, sill: 0.9, height: 1.3, finish: { reflectance: 0.1 } },
  passage: { width: 1, sill: 0, height: 2.1 },
};

/** The wall whose face is nearest to a point, if any is within reach. */
export function wallNear({ walls }: Pick<Plan, 'walls'>, point: Xy, reachM: number): Wall | undefined {
  const gap = (wall: Wall): number => projectOnWall(wall, point).distance - wall.thickness / 2;
  return walls.filter((wall) => gap(wall) <= reachM).sort((a, b) => gap(a) - gap(b))[0];
}

/** Changes an opening, and keeps it within its wall. */
export function updateOpening(plan: Plan, id: string, fields: Partial<Opening>): void {
  const opening = findRecord(plan, 'openings', id);
  const wall = findRecord(plan, 'walls', fields.wall ?? opening?.wall);
  if (!opening || !wall) return;
  Object.assign(opening, fields);
  opening.width = Math.min(opening.width, wallLength(wall));
  opening.offset = roundToMm(clamp(opening.offset, 0, wallLength(wall) - opening.width));
}

/** Makes an opening of another kind. A window's heights do not suit a doorway, nor the other way round. */
export function setOpeningKind(plan: Plan, id: string, kind: Opening['kind']): void {
  const opening = findRecord(plan, 'openings', id);
  if (!opening || opening.kind === kind) return;
  const { sill, height, finish } = structuredClone(USUAL[kind]);
  if (opening.kind === 'window' || kind === 'window') Object.assign(opening, { sill, height });
  Object.assign(opening, { kind, finish, transmittance: undefined });
}

/** Adds an opening of the usual size, centred where the point lies along the wall. Returns its id. */
export function addOpening(plan: Plan, kind: Opening['kind'], wall: Wall, point: Xy): string {
  const id = newId(kind);
  plan.openings.push({ id, wall: wall.id, kind, offset: 0, ...structuredClone(USUAL[kind]) });
  updateOpening(plan, id, {
    offset: Math.round((projectOnWall(wall, point).offset - USUAL[kind].width / 2) * 100) / 100,
  });
  return id;
}

export const NARROWEST_OPENING_M = 0.1;

/** An opening from an edge that stays to a place along its wall, whichever comes first, with a round width. */
export function spanBetween(
  heldM: number,
  atM: number,
  round: (metres: number) => number,
): Pick<Opening, 'offset' | 'width'> {
  const width = Number(Math.max(NARROWEST_OPENING_M, round(Math.abs(atM - heldM))).toFixed(6));
  return { offset: atM < heldM ? heldM - width : heldM, width };
}
