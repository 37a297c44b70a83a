import { indexByPlace } from '../../plan/near.ts';
import { roundToMm } from '../../plan/units.ts';
import { along2, distance2, dot2, left2, lerp2, scale2, type Vec2 } from '../../plan/vector.ts';
import type { Line } from './drawing.ts';
import { isFaceOf, joinRails, pairRails, parallelRails, type Rail } from './rails.ts';

export interface TracedWall {
  from: Vec2;
  to: Vec2;
  thickness: number;
}

/** A gap no wider than this is where walls meet. */
export const JOINT_M = 0.55;
const SINGLE_LINE_THICKNESS_M = 0.1;
/** Shorter single lines are ticks, or the facets of a door's swing. */
const SHORTEST_M = 0.2;
const CORNER_M = 0.02;

interface Face {
  rail: Rail;
  direction: Vec2;
  ends: Line;
  paired: boolean;
}

const endsOf = ({ offset, start, end }: Rail, direction: Vec2): Line => [
  along2(scale2(left2(direction), offset), direction, start),
  along2(scale2(left2(direction), offset), direction, end),
];

/**
 * Outer walls are often drawn by their inner face alone. Such a line carries on from the face of another wall,
 * corner to corner, which furniture and door leaves do not. Its wall lies on the side away from those corners.
 */
function loneFaces(faces: Face[]): Face[] {
  const near = indexByPlace(
    faces.flatMap((face) => face.ends.map((end) => ({ face, end }))),
    ({ end }) => [end],
  );
  const meeting = (face: Face, end: Vec2): Face[] =>
    near([end], CORNER_M).flatMap((found) => (found.face === face ? [] : found.face));
  const reached = new Set(faces.filter((face) => face.paired));
  for (const face of reached)
    for (const next of face.ends.flatMap((end) => meeting(face, end)))
      if (next.ends.every((end) => meeting(next, end).length)) reached.add(next);

  return [...reached]
    .filter((face) => !face.paired && distance2(...face.ends) > JOINT_M)
    .map((face) => {
      const sideOf = ({ ends }: Face): number =>
        Math.sign(dot2(lerp2(...ends, 0.5), left2(face.direction)) - face.rail.offset);
      const room = Math.sign(
        face.ends.flatMap((end) => meeting(face, end)).reduce((sum, other) => sum + sideOf(other), 0),
      );
      const offset = face.rail.offset - (room * SINGLE_LINE_THICKNESS_M) / 2;
      return { ...face, rail: { ...face.rail, offset, thickness: SINGLE_LINE_THICKNESS_M } };
    });
}

const totalLength = (rails: Rail[]): number => rails.reduce((sum, { start, end }) => sum + end - start, 0);

/** A drawing shows its walls by both faces, or else by one line each, in which case few lines pair up. */
export function centreLines(lines: Line[]): TracedWall[] {
  const groups = parallelRails(lines).map((group) => ({ ...group, pairs: pairRails(group.rails) }));
  const faces = groups.flatMap(({ direction, rails, pairs }) =>
    rails
      .filter(({ start, end }) => end - start >= SHORTEST_M)
      .map((rail) => ({
        rail,
        direction,
        ends: endsOf(rail, direction),
        paired: pairs.some((pair) => isFaceOf(rail, pair)),
      })),
  );
  const pairedM = 2 * totalLength(groups.flatMap((group) => group.pairs));
  if (pairedM < 0.25 * totalLength(faces.map(({ rail }) => rail)))
    return faces.map(({ ends: [from, to] }) => ({ from, to, thickness: SINGLE_LINE_THICKNESS_M }));

  const lone = loneFaces(faces);
  return groups.flatMap(({ direction, pairs }) => {
    const single = lone.filter((face) => face.direction === direction).map(({ rail }) => rail);
    return joinRails([...pairs, ...single], JOINT_M).map((rail) => {
      const [from, to] = endsOf(rail, direction);
      return { from, to, thickness: roundToMm(rail.thickness) };
    });
  });
}
