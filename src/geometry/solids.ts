import { type Ceiling, ceilingAt } from '../plan/ceiling.ts';
import { leastBy } from '../plan/group.ts';
import { memoByRecord } from '../plan/memo.ts';
import { type FindNear, indexByPlace } from '../plan/near.ts';
import { anticlockwise, containsPoint, distanceToOutline } from '../plan/polygon.ts';
import type { DroppedCeiling } from '../plan/records/dropped-ceiling.ts';
import type { Furniture } from '../plan/records/furniture.ts';
import type { Stairs } from '../plan/records/stairs.ts';
import type { Wall } from '../plan/records/wall.ts';
import type { RecordRef } from '../plan/schema.ts';
import type { StoreyView } from '../plan/storey-view.ts';
import { treadsOf } from '../plan/treads.ts';
import type { Vec2, Vec3, Xy } from '../plan/vector.ts';
import { type Footprint, wallFootprints } from './shell/footprints.ts';
import { undersideOf } from './stairs.ts';

/** An upright block of the building: a leg of a wall or a column, a tread, a beam or a dropped ceiling. */
export interface Solid {
  owner: RecordRef;
  /** Anticlockwise. */
  outline: Vec2[];
  bottom: number;
  /** Infinite for what reaches the ceiling. */
  top: number;
}

export interface WallSolid extends Solid {
  leg: Footprint;
}

/** A surface this near is touched, not missed. */
export const CONTACT_M = 0.02;

export const wallSolids = memoByRecord((walls: Wall[]): FindNear<WallSolid> =>
  indexByPlace(
    wallFootprints(walls).map((leg): WallSolid => ({
      owner: { list: 'walls', id: leg.wall.id },
      outline: leg.outline,
      bottom: 0,
      top: leg.wall.height ?? Infinity,
      leg,
    })),
    ({ outline }) => outline,
  ),
);

export const treadSolids = memoByRecord((flights: Stairs[]): FindNear<Solid> =>
  indexByPlace(
    flights.flatMap((stairs) =>
      treadsOf(stairs).map((tread): Solid => ({
        owner: { list: 'stairs', id: stairs.id },
        outline: tread.outline,
        bottom: undersideOf(stairs, tread),
        top: tread.height,
      })),
    ),
    ({ outline }) => outline,
  ),
);

export const ceilingSolids = memoByRecord((ceilings: DroppedCeiling[]): FindNear<Solid> =>
  indexByPlace(
    ceilings.map(({ id, outline, height, thickness = Infinity }): Solid => ({
      owner: { list: 'droppedCeilings', id },
      outline: anticlockwise(outline),
      bottom: height,
      top: height + thickness,
    })),
    ({ outline }) => outline,
  ),
);

/** Those of a storey's solids that come within reach of some points. */
export const solidsNear = (view: StoreyView, points: readonly Xy[], reachM: number): Solid[] => [
  ...wallSolids(view.walls)(points, reachM),
  ...treadSolids(view.stairs)(points, reachM),
  ...ceilingSolids(view.droppedCeilings)(points, reachM),
];

/** From a point to an outline on the floor plan; negative inside it. */
export const gapToOutline = (outline: Vec2[], point: Xy): number =>
  distanceToOutline(outline, point) * (containsPoint(outline, point) ? -1 : 1);

/** The tread, half wall or floating ceiling that is next under a point. */
export function ledgeUnder(view: StoreyView, point: Vec3): Solid | undefined {
  const under = solidsNear(view, [point], 0).filter(
    ({ outline, top }) => top <= point[2] + CONTACT_M && containsPoint(outline, point),
  );
  return under.length ? leastBy(under, ({ top }) => -top) : undefined;
}

/** `ceilingAt`, for a point that may be above a floating ceiling. */
export function ceilingAbove(view: StoreyView, point: Vec3): Ceiling | undefined {
  const isBelow = ({ height, thickness = Infinity }: DroppedCeiling): boolean => height + thickness <= point[2] + 1e-6;
  if (!view.droppedCeilings.some(isBelow)) return ceilingAt(view, point);
  return ceilingAt({ ...view, droppedCeilings: view.droppedCeilings.filter((slab) => !isBelow(slab)) }, point);
}

const SMALL_PIECE_M = 0.7;

/** A plant or an ornament can stand on a tread or a half wall; a sofa cannot. */
export const fitsOnLedge = ({ kind, size }: Pick<Furniture, 'kind' | 'size'>): boolean =>
  ['plant', 'box', 'model'].includes(kind) && Math.max(size[0], size[1]) <= SMALL_PIECE_M;
