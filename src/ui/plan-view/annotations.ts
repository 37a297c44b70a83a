// What Plan says of rooms and voids, in metres.
import { linesWithin, overlapOf } from '../../geometry/clipping.ts';
import { measuresOf } from '../../geometry/edits/slopes.ts';
import { arrivalOf } from '../../geometry/edits/stairs.ts';
import type { Shaft } from '../../geometry/voids.ts';
import { isSamePlane, slopePlane } from '../../plan/ceiling.ts';
import { leastBy } from '../../plan/group.ts';
import { byId, nameOf } from '../../plan/lookup.ts';
import { memoByFirst, memoByRecord } from '../../plan/memo.ts';
import {
  anticlockwise,
  containsPoint,
  edgesOf,
  interiorPoint,
  lineCrossing,
  polygonArea,
  polygonBounds,
  rectangleBetween,
} from '../../plan/polygon.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Void } from '../../plan/records/void.ts';
import type { Wall } from '../../plan/records/wall.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { along2, cross2, distance2, headingDeg, lerp2, rotate2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { projectOnWall } from '../../plan/wall-path.ts';
import { facetsOf, isSloping, pitchOf } from '../../report/slopes.ts';

type Edge = [Vec2, Vec2];

/** How far an imported floor's threshold may stray from its doorway. */
const THRESHOLD_M = 0.03;

/**
 * An edge is measured once: the far side of a rectangle would only repeat it. A floor's edge in a doorway is not
 * measured, since it would be read as the door's width.
 */
export const measuredEdges = memoByFirst((room: Room, walls: Wall[], openings: Opening[]): Edge[] => {
  const wallOf = byId(walls);
  const isInDoorway = (edge: Edge): boolean =>
    openings.some(({ wall: id, offset: start, width, sill }) => {
      const wall = wallOf.get(id);
      if (!wall || sill > THRESHOLD_M || distance2(...edge) > width - 0.001) return false;
      return edge
        .map((end) => projectOnWall(wall, end))
        .every(
          ({ offset, distance }) =>
            distance < wall.thickness / 2 + THRESHOLD_M &&
            Math.abs(offset - start - width / 2) < width / 2 + THRESHOLD_M,
        );
    });
  const edges = edgesOf(anticlockwise(room.outline)).filter((edge) => !isInDoorway(edge));
  const direction = ([a, b]: Edge): Vec2 => unit2(sub2(b, a));
  const repeats = (edge: Edge, other: Edge): boolean =>
    Math.abs(distance2(...edge) - distance2(...other)) < 0.001 &&
    Math.abs(cross2(direction(edge), direction(other))) < 0.001;
  return edges.filter((edge, i) => !edges.slice(0, i).some((other) => repeats(edge, other)));
});

export interface SlopeArrow {
  /** The wall that the slope is measured from. */
  wall: Edge;
  foot: Vec2;
  top: Vec2;
  pitchDeg: number;
}

/** Off the middle first, where the room's name and dimensions are. */
const ARROW_SHARES = [0.3, 0.7, 0.5, 0.1, 0.9];
const INSIDE_M = 0.005;

/** An arrow up each slope, from the wall that it is measured from. */
export const slopeArrows = memoByRecord((room: Room): SlopeArrow[] =>
  (room.roofless ? [] : (room.slopes ?? [])).flatMap((slope) => {
    const plane = slopePlane(slope);
    if (!isSloping(plane)) return [];
    const { wall } = measuresOf(room, slope);
    const uphill = unit2(plane.gradient);
    const outlines = facetsOf(room).flatMap((facet) => (isSamePlane(facet.plane, plane) ? [facet.outline] : []));
    const arrowThrough = (point: Vec2, outline: Vec2[]): SlopeArrow[] => {
      if (!containsPoint(outline, point)) return [];
      const crossings = edgesOf(outline).flatMap((edge) => {
        const shares = lineCrossing(point, along2(point, uphill, 1), ...edge);
        return shares && shares[1] >= 0 && shares[1] <= 1 ? shares[0] : [];
      });
      const reaches = [Math.max(...crossings.filter((m) => m <= 0)), Math.min(...crossings.filter((m) => m > 0))];
      const [foot, top] = reaches.map((metres) => along2(point, uphill, metres));
      return reaches.every(Number.isFinite) ? [{ wall, foot, top, pitchDeg: pitchOf(plane) }] : [];
    };
    const atWall = ARROW_SHARES.map((share) => along2(lerp2(...wall, share), uphill, INSIDE_M));
    return [...atWall, ...outlines.map((outline) => interiorPoint(outline))]
      .flatMap((point) => outlines.flatMap((outline) => arrowThrough(point, outline)))
      .slice(0, 1);
  }),
);

/** "Open to Kitchen": the room that most of a void looks down into. */
export function voidText({ hole, lower }: Shaft): string {
  const areaUnder = ({ outline }: Room): number =>
    overlapOf(outline, hole.outline).reduce((sum, part) => sum + polygonArea(part), 0);
  return lower ? `Open to ${nameOf(leastBy(lower.rooms, (room) => -areaUnder(room)))}` : 'No floor';
}

/** The voids that need a cross and a label to say that there is no floor. In the others, stairs show that. */
export const bareVoids = memoByRecord(({ building, storey, voids }: StoreyView): Void[] => {
  const heads = building.stairs
    .filter((flight) => arrivalOf(building, flight)?.id === storey.id)
    .map((flight) => lerp2(flight.to, flight.turns?.at(-1) ?? flight.from, 0.1));
  return voids.filter(({ outline, stairs }) => !stairs && !heads.some((head) => containsPoint(outline, head)));
});

/** The diagonals of the box round an outline, square to its longest side, where they lie within it. */
export function crossOf(outline: Vec2[]): Vec2[][] {
  const [from, to] = leastBy(edgesOf(outline), (edge) => -distance2(...edge));
  const turnDeg = headingDeg(sub2(to, from));
  const { min, max } = polygonBounds(outline.map((corner) => rotate2(corner, -turnDeg)));
  const box = rectangleBetween(min, max).map((corner) => rotate2(corner, turnDeg));
  return [0, 1].flatMap((i) => linesWithin([box[i], box[i + 2]], outline));
}
