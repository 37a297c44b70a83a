import { computed } from 'nanostores';
import { moveCorner } from '../../geometry/edits/reshape-walls.ts';
import { endOf, stretched } from '../../geometry/edits/resize-furniture.ts';
import { pathCorners } from '../../geometry/light-sources.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { findRecord } from '../../plan/lookup.ts';
import { distanceToSegment, polygonArea, selfCrossing } from '../../plan/polygon.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import { distance2, headingDeg, rotate2, sub2, type Vec2 } from '../../plan/vector.ts';
import { geometry } from '../home.ts';
import { selection } from '../selection.ts';
import { activeStorey } from '../storey.ts';
import type { SnapOptions } from './snapping.ts';

/** A corner or an end of the selected record that can be dragged in the Plan view. */
export interface Handle {
  point: Vec2;
  snap: SnapOptions;
  moveTo(draft: Plan, point: Vec2): void;
}

function wallHandles(current: Plan, id: string): Handle[] {
  const wall = findRecord(current, 'walls', id);
  if (!wall) return [];
  return [
    [wall.from, wall.to],
    [wall.to, wall.from],
  ].map(([point, otherEnd]) => {
    const joined = current.walls.filter(
      ({ from, to }) => Math.min(distance2(from, point), distance2(to, point)) < 0.005,
    );
    return {
      point,
      snap: { to: 'centres', drawn: [otherEnd], exceptWalls: joined.map((other) => other.id) },
      moveTo: (draft, to) => moveCorner(draft, point, to),
    };
  });
}

function stripHandles(current: Plan, id: string): Handle[] {
  const fixture = findRecord(current, 'fixtures', id);
  const corners = fixture ? pathCorners(fixture) : [];
  return corners.map((point, i) => ({
    point,
    snap: { to: 'faces', drawn: [corners[i === 0 ? 1 : i - 1]] },
    moveTo(draft, to) {
      const strip = findRecord(draft, 'fixtures', id);
      if (strip?.path) strip.path[i] = rotate2(sub2(to, strip.position), -strip.rotation);
    },
  }));
}

/** A narrower piece would be all handle, and could not be dragged. */
const STRETCHABLE_FROM_M = 0.8;

function furnitureHandles(current: Plan, id: string): Handle[] {
  const piece = findRecord(current, 'furniture', id);
  if (!piece || piece.kind === 'model' || piece.size[0] < STRETCHABLE_FROM_M) return [];
  return [-1, 1].map((side) => ({
    point: endOf(piece, side),
    snap: { to: 'faces', drawn: [endOf(piece, -side)] },
    moveTo: (draft, to) => updateRecord(draft, 'furniture', id, stretched(piece, side, to)),
  }));
}

function wallsAt(point: Vec2): number {
  const faces = geometry.get().wallFaces.filter(({ from, to }) => distanceToSegment(from, to, point) < 0.02);
  return new Set(faces.map(({ normal }) => Math.round(headingDeg(normal) + 360) % 360)).size;
}

function outlineHandles(current: Plan, { list, id }: RecordRef): Handle[] {
  const record = findRecord(current, list, id);
  if (!record || !('outline' in record)) return [];
  const corners = record.outline.map((point, i): Handle => ({
    point,
    snap: { to: 'faces', drawn: [record.outline[(i + 1) % record.outline.length]] },
    moveTo(draft, to) {
      const changed = findRecord(draft, list, id);
      const outline = record.outline.with(i, to);
      if (changed && 'outline' in changed && !selfCrossing(outline) && polygonArea(outline) > 1e-3)
        changed.outline = outline;
    },
  }));
  // Where two walls make a room's corner, it moves with them; pulled away alone it would leave a hole in the floor.
  return list === 'rooms' ? corners.filter(({ point }) => wallsAt(point) < 2) : corners;
}

export const handles = computed([activeStorey, selection], (current, refs): Handle[] => {
  if (refs.length !== 1) return [];
  const [ref] = refs;
  if (ref.list === 'walls') return wallHandles(current, ref.id);
  if (ref.list === 'furniture') return furnitureHandles(current, ref.id);
  return ref.list === 'fixtures' ? stripHandles(current, ref.id) : outlineHandles(current, ref);
});
