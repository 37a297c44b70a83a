import { offsetOf, unionOf } from '../../geometry/clipping.ts';
import { leastBy } from '../../plan/group.ts';
import { InputError } from '../../plan/input-error.ts';
import { containsPoint, distanceToSegment, interiorPoint, polygonArea } from '../../plan/polygon.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { overLimit } from '../limits.ts';
import { GapCloser } from './close-gaps.ts';
import { withBalconies, withoutSpurs, withoutStrays } from './clutter.ts';
import type { Evidence, Face } from './evidence.ts';
import type { Found } from './found.ts';
import { DOORWAY_M } from './gap-reasons.ts';
import { withoutBuried, withoutCornerPiers } from './joints.ts';
import { plugsFor } from './leaks.ts';
import { Masonry, sidesOf, spaceFinder } from './masonry.ts';
import { indoorName, isOutdoorName, namedRooms } from './names.ts';
import { openingsOf } from './openings.ts';
import { lengthOf, placeBeside } from './segments.ts';
import { isIndoors, unclosedSpaces, wallsToClose } from './unclosed.ts';
import { standingWalls } from './walls.ts';

/** A smaller or narrower space is a duct or a cavity. */
const SMALLEST_ROOM = { areaM2: 0.5, widthM: 0.4 };
/** A smaller space within a room is a bed or a table, and one with wall behind its faces a chimney. */
const FURNITURE_M2 = 5;
/** A space with few walls is a room if one's name is written in it. A larger one is the garden, or lies between dimension lines. */
const LARGEST_NAMED_M2 = 25;
const MOST_WALLS = 2000;

const isRoomSized = (space: Vec2[]): boolean =>
  polygonArea(space) >= SMALLEST_ROOM.areaM2 && offsetOf(unionOf([space]), -SMALLEST_ROOM.widthM / 2).length > 0;

export const roomSpaces = (masonry: Masonry): Vec2[][] => masonry.spaces().filter(isRoomSized);

/** A chimney or a very thick wall is walled round like a room, but its faces look outward. */
function isSolid(space: Vec2[], backed: Face[]): boolean {
  if (!backed.length || polygonArea(space) > FURNITURE_M2) return false;
  const point = interiorPoint(space);
  const nearest = leastBy(backed, ({ from, to }) => distanceToSegment(from, to, point));
  const [along, left] = placeBeside(nearest, point);
  return left > 0 && left < 1 && along > 0 && along < lengthOf(nearest);
}

/** Walls, openings and named rooms from what any source shows. `doubtsAbout` says what in the result was guessed. */
export function recognise(file: string, evidence: Evidence): Found {
  const { faces = [], texts = [], footprint = [], toleranceM } = evidence;
  const standing = standingWalls(evidence);
  if (standing.length > MOST_WALLS)
    throw new InputError(file, overLimit(MOST_WALLS, 'walls', 'Leave only one home in it.'));
  const closer = new GapCloser(standing, evidence);
  closer.close('joint');
  closer.close('joint', 'shown', 'lined');
  closer.closeCorridors();
  closer.close('joint', 'shown', 'lined', 'doorway');

  closer.closeGlazing();

  // The mouth of a bay is a gap in the outer wall too, but the footprint goes on beyond it.
  const inFootprint = spaceFinder(footprint);
  closer.closeOuterWall(
    ({ gap, lines }) => lines > 0 || lengthOf(gap) <= DOORWAY_M.framed || !sidesOf(gap, 0.3).every(inFootprint),
  );
  closer.add(plugsFor(closer.masonry));
  const labels = texts.filter((text) => indoorName(text) ?? isOutdoorName(text));
  const isNamed = (space: Vec2[]): boolean =>
    polygonArea(space) < LARGEST_NAMED_M2 && labels.some(({ at }) => containsPoint(space, at));
  const indoors = unclosedSpaces(footprint, closer.masonry).filter(
    (space) => isIndoors(space, closer.masonry) || isNamed(space),
  );
  closer.add(indoors.flatMap((space) => wallsToClose(space, closer.masonry)));
  if (footprint.length) closer.closeOuterWall(() => true);

  closer.reopenIdle();
  closer.thinRails(withBalconies(namedRooms(roomSpaces(closer.masonry), texts), closer.masonry));

  const built = withoutCornerPiers(withoutBuried(closer.masonry.walls, toleranceM), toleranceM);
  const tidy = new Masonry(withoutSpurs(new Masonry(built)));
  const masonry = new Masonry([...tidy.walls, ...plugsFor(tidy)]);
  const backed = faces.filter((face) => face.backed);
  const closed = roomSpaces(masonry).filter((space) => !isSolid(space, backed));

  const isFurniture = (space: Vec2[]): boolean =>
    polygonArea(space) < FURNITURE_M2 &&
    closed.some((other) => other !== space && space.every((corner) => containsPoint(other, corner)));
  const spaces = closed.filter((space) => !isFurniture(space));
  const { walls, strays } = withoutStrays(masonry, spaces);
  const rooms = withBalconies(namedRooms(spaces, texts), masonry);
  return {
    walls,
    openings: openingsOf(walls, closer.closures, rooms, evidence),
    rooms,
    texts,
    unclosed: unclosedSpaces(footprint, masonry),
    strays,
  };
}
