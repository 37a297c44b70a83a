import { leastBy } from '../../plan/group.ts';
import { containsPoint } from '../../plan/polygon.ts';
import { along2, distance2, sub2, unit2, type Vec3, type Xy } from '../../plan/vector.ts';
import type { Geometry } from '../geometry.ts';
import type { Surface } from '../surface.ts';
import { type Footprint, footprintOf, footprintsOf, isWithin, nearestIn, PlaceGrid } from './footprints.ts';

/** A rug or a threshold below this height is walked over. */
export const STEP_HEIGHT_M = 0.25;
/** The most that one step climbs or drops: that of a steep loft stair. */
export const HIGHEST_RISER_M = 0.32;
/** Treads this far above the feet are the flight ahead, and no obstacle. */
export const KNEE_HEIGHT_M = 0.7;
/** Gaps in the floor this narrow, as between two rooms' outlines, are stepped across. */
const FLOOR_GAP_M = 0.24;

/** Any nearer to a floor below, a point is in the air of a room, and not on a storey of its own. */
const LEAST_STOREY_M = 2;

export interface Underfoot {
  height: number;
  isTread: boolean;
}

type Piece = Underfoot & Footprint;

const facesUp = ({ chart, twoSided }: Surface): boolean =>
  (twoSided ? Math.abs(chart.normal[2]) : chart.normal[2]) > 0.7;

/** A doorway's threshold, or a low part of an imported model, if it is level with a floor. */
const mayBeFloor = ({ role, owner }: Surface): boolean =>
  role !== 'ceiling' && (owner.list === 'models' || (owner.list === 'walls' && role !== 'cap'));

/** The floors and treads of a building, which may lie one over another. */
export class Floors {
  private readonly pieces: PlaceGrid<Piece>;
  private readonly heights = new Set<number>();

  constructor({ surfaces, bounds }: Geometry) {
    this.pieces = new PlaceGrid(bounds);
    const levels = [...new Set(surfaces.filter(({ role }) => role === 'floor').map((floor) => floor.bounds.max[2]))];
    for (const surface of surfaces) {
      const { role, decorative } = surface;
      if (decorative || (role !== 'floor' && !facesUp(surface))) continue;
      const height = (surface.bounds.min[2] + surface.bounds.max[2]) / 2;
      const isLevel = (level: number): boolean => Math.abs(level - height) <= STEP_HEIGHT_M;
      if (role === 'floor' || role === 'stair' || (mayBeFloor(surface) && (levels.length ? levels : [0]).some(isLevel)))
        this.add(surface, { height, isTread: role === 'stair' });
    }
  }

  /** What a foot comes down on, after a step from the point's own height. Undefined over a drop, or at a tall riser. */
  under(point: Vec3): Underfoot | undefined {
    const isInReach = ({ height, isTread }: Piece): boolean =>
      height >= point[2] - HIGHEST_RISER_M && height <= point[2] + (isTread ? KNEE_HEIGHT_M : HIGHEST_RISER_M);
    const found =
      highest(this.piecesAt(point).filter(isInReach)) ??
      bridging([...this.pieces.near(point, FLOOR_GAP_M)].filter(isInReach), point);
    if (found) return found.height <= point[2] + HIGHEST_RISER_M ? found : undefined;
    // A storey with no floor yet can be walked anywhere.
    const isBare = [...this.heights].every(
      (height) => height > point[2] + HIGHEST_RISER_M || height < point[2] - LEAST_STOREY_M,
    );
    return isBare ? { height: point[2], isTread: false } : undefined;
  }

  /** The height of the first floor or tread straight down from a point. */
  heightBelow(point: Vec3): number | undefined {
    return highest(this.piecesAt(point).filter(({ height }) => height <= point[2]))?.height;
  }

  private piecesAt(point: Xy): Piece[] {
    const [cell] = this.pieces.cellsNear(point, 0);
    return this.pieces
      .itemsIn(cell)
      .filter((piece) => isWithin(piece, point, 0) && containsPoint(piece.outline, point));
  }

  private add(surface: Surface, underfoot: Underfoot): void {
    this.heights.add(underfoot.height);
    const { min, max } = surface.bounds;
    for (const footprint of footprintsOf(surface, min[2] - 1, max[2] + 1).map(footprintOf))
      this.pieces.add({ ...underfoot, ...footprint }, footprint);
  }
}

const highest = (pieces: Piece[]): Piece | undefined =>
  pieces.length ? leastBy(pieces, ({ height }) => -height) : undefined;

/** The nearer side of a narrow gap that a point is in. An edge with nothing beyond it is no gap. */
function bridging(pieces: Piece[], point: Xy): Piece | undefined {
  if (!pieces.length) return undefined;
  const { piece, edge } = leastBy(
    pieces.map((piece) => ({ piece, edge: nearestIn(piece.outline, point) })),
    (side) => distance2(side.edge, point),
  );
  const awayM = distance2(edge, point);
  if (awayM > FLOOR_GAP_M / 2) return undefined;
  const beyond = along2(edge, unit2(sub2(point, edge)), FLOOR_GAP_M);
  return awayM < 1e-6 || pieces.some(({ outline }) => containsPoint(outline, beyond)) ? piece : undefined;
}
