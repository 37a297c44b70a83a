import { enclosedBy } from '../../geometry/clipping.ts';
import { wallFootprints } from '../../geometry/shell/footprints.ts';
import { type FindNear, indexByPlace } from '../../plan/near.ts';
import { containsPoint, distanceToOutline, edgesOf, lineCrossing } from '../../plan/polygon.ts';
import { add2, along2, type Vec2 } from '../../plan/vector.ts';
import type { Segment } from './evidence.ts';
import type { FoundWall } from './found.ts';
import { lengthOf, linkedGroups, pointBeside, type Span } from './segments.ts';

/** A stretch of a ray that lies in a wall. */
export interface Hit extends Span {
  wall: FoundWall;
}

interface Piece {
  wall: FoundWall;
  outline: Vec2[];
}

/** The floor that walls cover, joined exactly as the plan will join them. */
export class Masonry {
  readonly pieces: Piece[];
  private readonly near: FindNear<Piece>;

  constructor(readonly walls: FoundWall[]) {
    const records = walls.map(({ from, to, thickness }, i) => ({ id: `${i}`, from, to, thickness }));
    this.pieces = wallFootprints(records).map(({ wall, outline }) => ({ wall: walls[Number(wall.id)], outline }));
    this.near = indexByPlace(this.pieces, ({ outline }) => outline);
  }

  wallsAt(point: Vec2, withinM = 0): FoundWall[] {
    return this.near([point], withinM)
      .filter(
        ({ outline }) => containsPoint(outline, point) || (withinM && distanceToOutline(outline, point) <= withinM),
      )
      .map(({ wall }) => wall);
  }

  covers(point: Vec2, withinM = 0): boolean {
    return this.wallsAt(point, withinM).length > 0;
  }

  /** The walls that a ray passes through, nearest first. */
  hits(from: Vec2, direction: Vec2, reachM: number): Hit[] {
    const ahead = add2(from, direction);
    return this.near([from, along2(from, direction, reachM)], 0)
      .flatMap(({ wall, outline }) => {
        const distances = edgesOf(outline).flatMap((edge) => {
          const crossing = lineCrossing(from, ahead, ...edge);
          return crossing && crossing[1] >= -1e-6 && crossing[1] <= 1 + 1e-6 ? [crossing[0]] : [];
        });
        const hit = { wall, start: Math.min(...distances), end: Math.max(...distances) };
        return hit.end > 0 && hit.start < reachM ? [hit] : [];
      })
      .sort((a, b) => a.start - b.start);
  }

  /** The spaces that the walls close, by their faces. */
  spaces(): Vec2[][] {
    return enclosedBy(this.pieces.map(({ outline }) => outline));
  }

  /** The groups of walls that touch, or come within `withinM`. */
  groups(withinM: number): FoundWall[][] {
    const reaches = (a: Vec2[], b: Vec2[]): boolean =>
      a.some((corner) => containsPoint(b, corner) || distanceToOutline(b, corner) <= withinM);
    const touching = ({ outline, wall }: Piece): Piece[] =>
      this.near(outline, withinM).filter(
        (other) => reaches(outline, other.outline) || reaches(other.outline, outline) || cross(wall, other.wall),
      );
    return linkedGroups(this.pieces, touching).map((group) => group.map(({ wall }) => wall));
  }
}

export const cross = (a: Segment, b: Segment): boolean =>
  lineCrossing(a.from, a.to, b.from, b.to)?.every((share) => share > 0.02 && share < 0.98) ?? false;

/** Finds the space that holds a point. */
export function spaceFinder(spaces: Vec2[][]): (point: Vec2) => Vec2[] | undefined {
  const near = indexByPlace(spaces, (space) => space);
  return (point) => near([point], 0).find((space) => containsPoint(space, point));
}

/** Points just clear of a wall's two faces, half way along it. */
export const sidesOf = (wall: Segment & { thickness: number }, clearM = 0.08): Vec2[] =>
  [1, -1].map((side) => pointBeside(wall, lengthOf(wall) / 2, side * (wall.thickness / 2 + clearM)));
