import { wallFootprints } from '../../geometry/shell/footprints.ts';
import { ceilingAt } from '../../plan/ceiling.ts';
import { memoByFirst, memoByRecord } from '../../plan/memo.ts';
import { indexByPlace } from '../../plan/near.ts';
import { containsPoint, interiorPoint } from '../../plan/polygon.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import type { Wall } from '../../plan/records/wall.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView, type StoreyView } from '../../plan/storey-view.ts';
import { raised, storeyAbove, storeyOf } from '../../plan/storeys.ts';
import { type Tread, treadsOf } from '../../plan/treads.ts';
import { atHeight, sub2, unit2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { frameAlong, fromFrame } from '../frame.ts';
import { pieceAround } from '../furniture-space.ts';
import { raisedSamples, type Sample } from '../samples.ts';

export interface TreadSample extends Sample {
  /** Its place in `treadsOf`. */
  tread: number;
  /** Towards the left, looking up the flight: from -1 to 1. */
  side: number;
}

export interface TreadGrid {
  samples: TreadSample[];
  /** The treads that have no sample, since they lie in a ceiling, a wall or furniture. */
  buried: number[];
}

/** About one tread deep, so that a landing weighs by its area. */
export const TREAD_CELL_M = 0.2;
/** A tread with less than this over it cannot be stepped on, nor lit. */
const LEAST_GAP_M = 0.1;

/** The centres of equal cells, in rows along the nosing. */
function cellsOn({ outline }: Tread): { point: Vec2; side: number }[] {
  const frame = frameAlong(outline, unit2(sub2(outline[0], outline[1])));
  const shares = (lengthM: number): number[] => {
    const count = Math.max(1, Math.round(lengthM / TREAD_CELL_M));
    return Array.from({ length: count }, (_, i) => (i + 0.5) / count - 0.5);
  };
  const cells = shares(frame.depth)
    .flatMap((v) =>
      shares(frame.length).map((u) => ({ point: fromFrame(frame, u * frame.length, v * frame.depth), side: 2 * u })),
    )
    .filter(({ point }) => containsPoint(outline, point));
  return cells.length ? cells : [{ point: interiorPoint(outline), side: 0 }];
}

const wallsNearOf = memoByRecord((walls: Wall[]) => indexByPlace(wallFootprints(walls), ({ outline }) => outline));

function isBuried(view: StoreyView, position: Vec3): boolean {
  const z = position[2];
  const above = storeyAbove(view.building, view.storey);
  const upperFloorM = above ? above.elevation - view.storey.elevation : Infinity;
  // The top tread is level with the floor above, and open to that storey.
  if (above && z > upperFloorM - LEAST_GAP_M / 10)
    return isBuried(storeyView(view, above.id), atHeight(position, z - upperFloorM));
  const isInWall = wallsNearOf(view.walls)([position], 0).some(
    ({ wall, outline }) => (wall.height ?? Infinity) > z + LEAST_GAP_M && containsPoint(outline, position),
  );
  return (
    isInWall ||
    (ceilingAt(view, position)?.height ?? Infinity) < z + LEAST_GAP_M ||
    pieceAround(view.furniture, raised(position, LEAST_GAP_M / 10)) !== undefined
  );
}

const cellsOf = memoByRecord((stairs: Stairs): TreadSample[] =>
  treadsOf(stairs).flatMap((shape, tread) =>
    cellsOn(shape).map(({ point, side }): TreadSample => ({
      position: atHeight(point, shape.height),
      normal: [0, 0, 1],
      tread,
      side,
    })),
  ),
);

const gridOf = memoByFirst((stairs: Stairs, view: StoreyView): TreadGrid => {
  const cells = cellsOf(stairs);
  const open = cells.filter(({ position }) => !isBuried(view, position));
  const samples = open.length ? open : cells;
  const measured = new Set(samples.map(({ tread }) => tread));
  return { samples, buried: [...new Set(cells.map(({ tread }) => tread))].filter((tread) => !measured.has(tread)) };
});

/** Where stairs are measured: on every tread. In building space; or, of a storey view, in that storey's. */
export function treadGrid(plan: Plan, stairs: Stairs): TreadGrid {
  const { samples, buried } = gridOf(stairs, storeyView(plan, stairs.storey));
  return { samples: raisedSamples(samples, storeyOf(plan, stairs).elevation), buried };
}
