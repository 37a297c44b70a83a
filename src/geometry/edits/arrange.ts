import { updateOpening } from '../../plan/edits/openings.ts';
import { furnitureOutline } from '../../plan/furniture-outline.ts';
import { findRecord } from '../../plan/lookup.ts';
import { polygonBounds } from '../../plan/polygon.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import { add2, atHeight, dot2, lerp2, scale2, type Vec2, type Xy } from '../../plan/vector.ts';
import { pointOnWall, wallPoints } from '../../plan/wall-path.ts';
import { moveWalls } from './reshape-walls.ts';

/** The points of a record on the floor plan; none for one that has no place, such as a circuit. */
export function placeOf(plan: Plan, { list, id }: RecordRef): Xy[] {
  if (list === 'walls') return plan.walls.filter((wall) => wall.id === id).flatMap(wallPoints);
  if (list === 'furniture') return plan.furniture.filter((piece) => piece.id === id).flatMap(furnitureOutline);
  const record = findRecord(plan, list, id);
  if (!record) return [];
  if ('wall' in record) {
    const wall = findRecord(plan, 'walls', record.wall);
    return wall ? [record.offset, record.offset + record.width].map((offset) => pointOnWall(wall, offset).point) : [];
  }
  if ('outline' in record) return record.outline;
  if ('position' in record) return [record.position];
  return 'from' in record ? [record.from, record.to] : [];
}

/** Shifts a record that is placed by its own coordinates. */
export function shiftRecord(record: object, shift: Vec2): void {
  const fields = record as { position?: Xy; outline?: Vec2[]; from?: Vec2; to?: Vec2 };
  // Rounding to the micrometre keeps repeated nudges from filling the file with digits.
  const moved = (point: Xy): Vec2 => add2(point, shift).map((part) => Number(part.toFixed(6))) as Vec2;
  if (fields.position)
    fields.position =
      fields.position.length === 3 ? atHeight(moved(fields.position), fields.position[2]) : moved(fields.position);
  if (fields.outline) fields.outline = fields.outline.map(moved);
  if (fields.from && fields.to) [fields.from, fields.to] = [moved(fields.from), moved(fields.to)];
}

/** A room follows its walls, and an imported home would leave its rooms behind. */
export const isMovable = (plan: Plan, ref: RecordRef): boolean =>
  ref.list !== 'rooms' && ref.list !== 'models' && placeOf(plan, ref).length > 0;

/** Moves records together. Walls take their rooms, openings and lights along; an opening slides in its wall. */
export function moveRecords(plan: Plan, refs: readonly RecordRef[], shift: Vec2): void {
  const wallIds = refs.filter((ref) => ref.list === 'walls').map((ref) => ref.id);
  const others = refs
    .filter((ref) => ref.list !== 'walls' && isMovable(plan, ref))
    .map((ref) => ({ ref, start: JSON.stringify(placeOf(plan, ref)) }));
  moveWalls(plan, wallIds, shift);
  for (const { ref, start } of others) {
    const record = findRecord(plan, ref.list, ref.id);
    const hasGoneWithItsWall = JSON.stringify(placeOf(plan, ref)) !== start;
    if (!record || hasGoneWithItsWall) continue;
    const wall = 'wall' in record ? findRecord(plan, 'walls', record.wall) : undefined;
    if (wall && 'offset' in record)
      updateOpening(plan, record.id, {
        offset: record.offset + dot2(shift, pointOnWall(wall, record.offset).direction),
      });
    else shiftRecord(record, shift);
  }
}

/** 0 is east-west, 1 north-south. */
export type Axis = 0 | 1;

function extents(
  plan: Plan,
  refs: readonly RecordRef[],
  axis: Axis,
): { ref: RecordRef; min: number; centre: number; max: number }[] {
  return refs
    .filter((ref) => isMovable(plan, ref))
    .map((ref) => {
      const { min, max } = polygonBounds(placeOf(plan, ref));
      return { ref, min: min[axis], centre: lerp2(min, max, 0.5)[axis], max: max[axis] };
    });
}

const alongAxis = (axis: Axis, distance: number): Vec2 => scale2(axis === 0 ? [1, 0] : [0, 1], distance);

export function alignRecords(plan: Plan, refs: readonly RecordRef[], axis: Axis, edge: 'min' | 'centre' | 'max'): void {
  const items = extents(plan, refs, axis);
  const [min, max] = [Math.min(...items.map((item) => item.min)), Math.max(...items.map((item) => item.max))];
  const line = { min, centre: (min + max) / 2, max }[edge];
  for (const item of items) moveRecords(plan, [item.ref], alongAxis(axis, line - item[edge]));
}

/** Spaces the centres evenly between the two outermost. */
export function distributeRecords(plan: Plan, refs: readonly RecordRef[], axis: Axis): void {
  const items = extents(plan, refs, axis).sort((a, b) => a.centre - b.centre);
  if (items.length < 3) return;
  const step = (items[items.length - 1].centre - items[0].centre) / (items.length - 1);
  items.forEach((item, i) => moveRecords(plan, [item.ref], alongAxis(axis, items[0].centre + i * step - item.centre)));
}
