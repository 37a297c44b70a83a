import { updateOpening } from '../../plan/edits/openings.ts';
import { furnitureOutline } from '../../plan/furniture-outline.ts';
import { findRecord, referredIn } from '../../plan/lookup.ts';
import { polygonBounds } from '../../plan/polygon.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import type { ListName, Plan, RecordOf, RecordRef } from '../../plan/schema.ts';
import { isStoreyView, storeyView, type StoreyView } from '../../plan/storey-view.ts';
import { stairPath, treadsOf } from '../../plan/treads.ts';
import { add2, atHeight, dot2, lerp2, scale2, type Vec2, type Xy } from '../../plan/vector.ts';
import { pointOnWall, wallPoints } from '../../plan/wall-path.ts';
import { joinPolygons } from '../clipping.ts';
import { withFixedThings } from './fixed.ts';
import { beamMember, columnFields, columnMember, type Member, outlineOfMember } from './members.ts';
import { moveWalls } from './reshape-walls.ts';
import { changeStairs, turnedStairs, withStairwell } from './stairs.ts';
import { turnedTrack } from './tracks.ts';

const footprintOfStairs = (stairs: Stairs): Vec2[] =>
  joinPolygons(treadsOf(stairs).map(({ outline }) => outline)).at(0) ?? stairPath(stairs);

/** The points of a record on the floor plan; none for one that has no place, such as a circuit. */
export function placeOf(plan: Plan, { list, id }: RecordRef): Xy[] {
  if (list === 'walls')
    return referredIn(plan, list, { list, id }).flatMap((wall) =>
      wall.kind === 'column' ? outlineOfMember(columnMember(wall)) : wallPoints(wall),
    );
  if (list === 'furniture') return plan.furniture.filter((piece) => piece.id === id).flatMap(furnitureOutline);
  if (list === 'stairs') return referredIn(plan, list, { list, id }).flatMap(footprintOfStairs);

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
  const fields = record as { position?: Xy; outline?: Vec2[]; from?: Xy; to?: Xy; turns?: Vec2[] };
  // Rounding to the micrometre keeps repeated nudges from filling the file with digits.
  const moved = (point: Xy): Vec2 => add2(point, shift).map((part) => Number(part.toFixed(6))) as Vec2;
  const atItsHeight = (point: Xy): Xy => (point.length === 3 ? atHeight(moved(point), point[2]) : moved(point));
  if (fields.position) fields.position = atItsHeight(fields.position);
  if (fields.turns) fields.turns = fields.turns.map(moved);
  if (fields.outline) fields.outline = fields.outline.map(moved);
  if (fields.from && fields.to) [fields.from, fields.to] = [atItsHeight(fields.from), atItsHeight(fields.to)];
}

/** A room follows its walls and a stairwell its stairs, and an imported home would leave its rooms behind. */
export const isMovable = (plan: Plan, ref: RecordRef): boolean =>
  ref.list !== 'rooms' &&
  ref.list !== 'models' &&
  !referredIn(plan, 'voids', ref).some(({ stairs }) => stairs !== undefined) &&
  placeOf(plan, ref).length > 0;

export function moveRecord(view: StoreyView, ref: RecordRef, shift: Vec2): void {
  const record = findRecord(view, ref.list, ref.id);
  if (record && 'wall' in record) {
    const wall = findRecord(view, 'walls', record.wall);
    if (wall)
      updateOpening(view, record.id, {
        offset: record.offset + dot2(shift, pointOnWall(wall, record.offset).direction),
      });
  } else if (record && 'steps' in record) withStairwell(view, record, () => shiftRecord(record, shift));
  else if (record) shiftRecord(record, shift);
}

/** Moves records together. Walls take their rooms, openings and lights along; an opening slides in its wall. */
export function moveRecords(plan: Plan, refs: readonly RecordRef[], shift: Vec2): void {
  const isJoined = (ref: RecordRef): boolean => referredIn(plan, 'walls', ref).some(({ kind }) => kind !== 'column');
  const wallIds = refs.filter(isJoined).map((ref) => ref.id);
  const others = refs
    .filter((ref) => !isJoined(ref) && isMovable(plan, ref))
    .map((ref) => ({ ref, start: JSON.stringify(placeOf(plan, ref)) }));
  withFixedThings(plan, () => {
    moveWalls(plan, wallIds, shift);
    const view = isStoreyView(plan) ? plan : storeyView(plan);
    // An opening may have gone with its wall already.
    for (const { ref, start } of others) if (JSON.stringify(placeOf(plan, ref)) === start) moveRecord(view, ref, shift);
  });
}

/** Turns each record about its own middle. */
export function turnRecords(view: StoreyView, refs: readonly RecordRef[], byDeg: number): void {
  const turned = (member: Member): Member => ({ ...member, headingDeg: member.headingDeg + byDeg });
  const turn = (record: { rotation: number }): unknown => (record.rotation = (record.rotation + byDeg + 360) % 360);
  const all = <List extends ListName>(list: List): RecordOf<List>[] =>
    refs.flatMap((ref) => referredIn(view, list, ref));
  const tracks = new Set(all('tracks').map(({ id }) => id));
  const fixtures = all('fixtures')
    .filter(({ track = '' }) => !tracks.has(track))
    .map((fixture) => ({ fixture, rotation: fixture.rotation }));

  withFixedThings(view, () => {
    all('furniture').forEach(turn);
    for (const track of all('tracks')) Object.assign(track, turnedTrack(track, byDeg));
    for (const wall of all('walls'))
      if (wall.kind === 'column') Object.assign(wall, columnFields(turned(columnMember(wall))));
    for (const ceiling of all('droppedCeilings')) {
      const beam = beamMember(ceiling);
      if (beam) ceiling.outline = outlineOfMember(turned(beam));
    }
  });
  for (const { fixture, rotation } of fixtures) if (fixture.rotation === rotation) turn(fixture);
  for (const stairs of all('stairs')) {
    const { min, max } = polygonBounds(stairPath(stairs));
    changeStairs(view, stairs.id, turnedStairs(stairs, lerp2(min, max, 0.5), byDeg));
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
