import type { Evidence, Segment } from './evidence.ts';
import type { FoundWall } from './found.ts';
import { mergedInLine, withCorners, withoutBuried, withoutDoubles } from './joints.ts';
import { wallsAmongPairs, wallsBehind, wallsOnLines } from './lone-faces.ts';
import { Masonry } from './masonry.ts';
import { JOINT_M, pairedWalls, STOUT_M } from './pairing.ts';
import { faceOf, parallelRails } from './rails.ts';
import { directionOf, isSlanted, lengthOf, totalLength } from './segments.ts';

/** With less of its length in pairs than this, a drawing shows each wall by one line. */
const PAIRED_SHARE = 0.25;

/** By how much walls may miss each other and still meet. */
export const slackFor = (toleranceM: number): number => Math.max(0.06, 3 * toleranceM);

/** The walls that stand in the source, squared up and joined, with their gaps still open. */
export function standingWalls({ faces = [], walls: stated = [], toleranceM }: Evidence): FoundWall[] {
  const groups = parallelRails(faces, toleranceM);
  const squared = groups.flatMap(({ direction, rails }) => rails.map((rail) => faceOf(direction, rail)));
  const [backed, drawn] = [true, false].map((isBacked) => squared.filter((face) => face.backed === isBacked));
  const joined = (walls: FoundWall[]): FoundWall[] =>
    withoutBuried(
      withCorners(withoutDoubles(mergedInLine(walls, toleranceM), toleranceM), slackFor(toleranceM)),
      toleranceM,
    );

  // Blots and rounded corners leave short pieces at every angle.
  const isChip = (piece: Segment): boolean =>
    lengthOf(piece) < 10 * toleranceM && isSlanted(directionOf(piece), groups[0].direction);
  const paired = [...stated, ...groups.flatMap(pairedWalls).filter((wall) => !isChip(wall))];
  if (
    !backed.length &&
    2 * totalLength(paired.filter(({ thickness }) => thickness <= STOUT_M)) <
      PAIRED_SHARE * totalLength(drawn.filter((line) => lengthOf(line) > JOINT_M))
  )
    return joined([...stated, ...wallsOnLines(drawn)]);
  const masonry = new Masonry(joined(paired));
  return joined([
    ...masonry.walls,
    ...wallsBehind(backed, masonry, toleranceM).filter((wall) => !isChip(wall)),
    ...wallsAmongPairs(drawn, masonry, toleranceM),
  ]);
}
