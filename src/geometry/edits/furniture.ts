import { newId } from '../../plan/lookup.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import type { Plan } from '../../plan/schema.ts';
import { along2, atHeight, distance2, dot2, headingDeg, sub2, unit2, type Xy } from '../../plan/vector.ts';
import { FURNITURE_DEFAULTS, type ParametricKind } from '../furniture/kinds.ts';
import type { Geometry } from '../geometry.ts';
import { treadOrLedgeAt } from '../holding-surfaces.ts';
import { nearestWallSpot } from '../mounting.ts';
import { fitsOnLedge } from '../solids.ts';

const WALL_REACH_M = 0.4;

/** A new piece at a place. One that belongs against a wall turns its back to the one beside it, clear of the corners. */
export function furnitureAt(geometry: Geometry, kind: ParametricKind, place: Xy): Omit<Furniture, 'id'> {
  const { label, size, elevationM, againstWall, finish, trim } = FURNITURE_DEFAULTS[kind];
  const piece = { name: label, kind, size, finish, ...(trim && { trim }) };
  const spot = againstWall ? nearestWallSpot(geometry, place, size[1] + WALL_REACH_M) : null;
  if (!spot) {
    const step = fitsOnLedge({ kind, size }) ? treadOrLedgeAt(geometry, place, size[2]) : undefined;
    return { ...piece, position: atHeight(place, step?.point[2] ?? elevationM), rotation: 0 };
  }

  const { from, to, normal } = spot.face;
  const direction = unit2(sub2(to, from));
  const margin = Math.min(size[0], distance2(from, to)) / 2;
  const offset = Math.min(Math.max(dot2(sub2(spot.foot, from), direction), margin), distance2(from, to) - margin);
  const centre = along2(along2(from, direction, offset), normal, size[1] / 2);
  return { ...piece, position: atHeight(centre, elevationM), rotation: (headingDeg(normal) + 450) % 360 };
}

export function addFurniture(plan: Plan, piece: Omit<Furniture, 'id'>): string {
  const id = newId('furniture');
  plan.furniture.push({ id, ...structuredClone(piece) });
  return id;
}
