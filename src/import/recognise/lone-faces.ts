import { leastBy } from '../../plan/group.ts';
import { indexByPlace } from '../../plan/near.ts';
import { distanceToSegment, lineCrossing } from '../../plan/polygon.ts';
import { distance2, left2, scale2, type Vec2 } from '../../plan/vector.ts';
import { type Face, SURE } from './evidence.ts';
import type { FoundWall } from './found.ts';
import { Masonry } from './masonry.ts';
import {
  areParallel,
  directionOf,
  endsOf,
  isSlanted,
  lengthOf,
  linkedGroups,
  middleOf,
  partOf,
  placeBeside,
  pointBeside,
  spansWhere,
  spanTotal,
} from './segments.ts';

/** For a wall of which only one line or one face is seen. */
export const USUAL_THICKNESS_M = 0.1;
/** Shorter lines are ticks, jambs or the facets of a door's swing. */
const SHORTEST_M = { backed: 0.15, drawn: 0.2, amongPairs: 0.55 };
/** A line this near a parallel wall may be the front of a worktop or a wardrobe. */
const FITTINGS_DEPTH_M = 0.8;
const TREAD_M = 0.4;
const STEP_M = 0.04;

const wallOn = (face: Face, left: number, thickness = USUAL_THICKNESS_M): FoundWall => ({
  from: pointBeside(face, 0, left * (thickness / 2)),
  to: pointBeside(face, lengthOf(face), left * (thickness / 2)),
  thickness,
  confidence: face.confidence,
  guessed: 'thickness',
});

/** The parts of faces that no wall accounts for. */
function uncovered(faces: Face[], masonry: Masonry, toleranceM: number, shortestM: number): Face[] {
  return faces
    .filter((face) => lengthOf(face) >= shortestM)
    .flatMap((face) =>
      spansWhere(face, STEP_M, (point) => !masonry.covers(point, 1.5 * toleranceM))
        .filter((span) => spanTotal([span]) >= shortestM)
        .map(({ start, end }) => ({
          ...face,
          ...partOf(face, { start: Math.max(0, start - STEP_M), end: Math.min(lengthOf(face), end + STEP_M) }),
        })),
    );
}

/** Behind each face that has no parallel partner stands a wall, as thick as the nearest face behind it allows. */
export function wallsBehind(faces: Face[], masonry: Masonry, toleranceM: number): FoundWall[] {
  const near = indexByPlace(faces, endsOf);
  const deepestM = 4 * USUAL_THICKNESS_M;
  return uncovered(faces, masonry, toleranceM, SHORTEST_M.backed).map((face) => {
    const depths = [0.2, 0.5, 0.8].flatMap((share) => {
      const [from, to] = [0, deepestM].map((left) => pointBeside(face, share * lengthOf(face), left));
      return near([from, to], 0).flatMap((other) => {
        const crossing = lineCrossing(from, to, other.from, other.to);
        return crossing?.every((t) => t >= 0 && t <= 1) && crossing[0] > 0.05 ? [crossing[0] * deepestM] : [];
      });
    });
    if (!depths.length) return wallOn(face, 1);
    return { ...wallOn(face, 1, Math.max(USUAL_THICKNESS_M / 2, Math.min(...depths))), guessed: undefined };
  });
}

/** In a drawing of single lines, each is a wall's centre line. */
export const wallsOnLines = (lines: Face[]): FoundWall[] =>
  lines.filter((line) => lengthOf(line) >= SHORTEST_M.drawn).map((line) => wallOn(line, 0));

/**
 * Single lines among double ones. Furniture and door leaves are single too, so a line counts only if it leads from wall
 * to wall. One that carries on from another wall's face, corner to corner, is an inner face; any other is a centre line.
 */
export function wallsAmongPairs(lines: Face[], masonry: Masonry, toleranceM: number): FoundWall[] {
  const reachM = 4 * toleranceM + STEP_M;
  const isFitting = (line: Face): boolean =>
    line.confidence < SURE &&
    [1, -1].some((side) =>
      masonry
        .hits(middleOf(line), scale2(left2(directionOf(line)), side), FITTINGS_DEPTH_M)
        .some(({ wall }) => areParallel(wall, line)),
    );
  const unpaired = uncovered(lines, masonry, toleranceM, SHORTEST_M.amongPairs);
  const near = indexByPlace(unpaired, endsOf);
  // Lines side by side are treads, and a cross marks a shaft or a void.
  const isPattern = (line: Face): boolean =>
    near(endsOf(line), TREAD_M).some(
      (other) =>
        other !== line &&
        (areParallel(line, other)
          ? line.confidence < SURE && distanceToSegment(other.from, other.to, middleOf(line)) < TREAD_M
          : distance2(middleOf(line), middleOf(other)) < 0.1 && isSlanted(directionOf(line), main)),
    );
  const main = masonry.walls.length ? directionOf(leastBy(masonry.walls, (wall) => -lengthOf(wall))) : ([1, 0] as Vec2);

  let lone = unpaired.filter(
    (line) => !isFitting(line) && !isPattern(line) && (line.confidence >= SURE || !isSlanted(directionOf(line), main)),
  );
  const meeting = (line: Face, end: Vec2): Face[] =>
    near([end], reachM).filter((other) => other !== line && distanceToSegment(other.from, other.to, end) <= reachM);
  for (let kept = new Set<Face>(); kept.size !== lone.length;) {
    const standing = (kept = new Set(lone));
    const isHeld = (line: Face, end: Vec2): boolean =>
      masonry.covers(end, reachM) || meeting(line, end).some((other) => standing.has(other));
    // On a layer of walls, a line may stop at a doorway.
    lone = lone.filter(
      (line) => endsOf(line).filter((end) => isHeld(line, end)).length >= (line.confidence >= SURE ? 1 : 2),
    );
  }
  const kept = new Set(lone);
  const corners = indexByPlace(
    lines.flatMap((line) => endsOf(line).map((end) => ({ line, end }))),
    ({ end }) => [end],
  );
  return linkedGroups(lone, (line) =>
    endsOf(line).flatMap((end) => meeting(line, end).filter((other) => kept.has(other))),
  )
    .filter((group) =>
      group.some((line) => line.confidence >= SURE || endsOf(line).some((end) => masonry.covers(end, reachM))),
    )
    .flat()
    .map((line) => {
      const sides = endsOf(line)
        .flatMap((end) => corners([end], reachM))
        .filter((other) => !areParallel(other.line, line) && lengthOf(other.line) >= SHORTEST_M.amongPairs)
        .map((other) => Math.sign(placeBeside(line, middleOf(other.line))[1]));
      return wallOn(line, -Math.sign(sides.reduce((sum, side) => sum + side, 0)));
    });
}
