import { overlaps, unionOf } from '../../geometry/clipping.ts';
import { addRoomRecord } from '../../geometry/edits/fit-rooms.ts';
import { addOpening, updateOpening } from '../../plan/edits/openings.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { newId } from '../../plan/lookup.ts';
import { freeName } from '../../plan/names.ts';
import { indexByPlace } from '../../plan/near.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { DimensionSource } from '../../plan/records/room.ts';
import { isHalfWall, type Wall } from '../../plan/records/wall.ts';
import type { Plan } from '../../plan/schema.ts';
import { roundToMm } from '../../plan/units.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { GLAZED_DOOR } from '../building/glazing.ts';
import { outlinesOf } from '../outlines.ts';
import type { Found, FoundOpening, FoundWall } from './found.ts';
import { glassDoors } from './glass-doors.ts';
import { spaceFinder } from './masonry.ts';
import {
  areParallel,
  endsOf,
  lengthOf,
  middleOf,
  placeBeside,
  pointBeside,
  sharedLength,
  spanBeside,
  spansWhere,
} from './segments.ts';

/** A wall that only a balcony lies along is its parapet. */
const PARAPET_M = 1.1;

const rounded = ([x, y]: Vec2): Vec2 => [roundToMm(x), roundToMm(y)];

/** Which end a door hangs at, and to which side it opens. */
function hanging(wall: Wall, opening: FoundOpening): Partial<Opening> {
  if (!opening.swing) return {};
  const [hinge, middle] = [opening.swing.hinge, opening.swing.middle].map((point) => placeBeside(wall, point));
  return { hinge: hinge[0] < middle[0] ? 'from' : 'to', swing: middle[1] > 0 ? 'left' : 'right' };
}

/** An edit. Adds what was found to one storey. Heights are the usual ones, unless the source gave them. */
export function addFound(plan: Plan, found: Found, dimensionsFrom?: DimensionSource): void {
  const [indoorsAt, outdoorsAt] = [false, true].map((open) =>
    spaceFinder(found.rooms.flatMap(({ outline, roofless = false }) => (roofless === open ? [outline] : []))),
  );
  const borders = (wall: FoundWall, roomAt: typeof indoorsAt): boolean =>
    [1, -1].some((side) => {
      const [from, to] = [0, lengthOf(wall)].map((along) =>
        pointBeside(wall, along, side * (wall.thickness / 2 + 0.05)),
      );
      return spansWhere({ from, to }, 0.1, (point) => Boolean(roomAt(point))).length > 0;
    });
  const walls = found.walls.map((wall): Wall => ({
    id: newId('wall'),
    from: rounded(wall.from),
    to: rounded(wall.to),
    thickness: roundToMm(wall.thickness),
    ...((wall.assumed ?? wall.guessed === 'wall') && { assumed: true }),
    ...(borders(wall, outdoorsAt) && !borders(wall, indoorsAt) && { height: PARAPET_M }),
  }));
  for (const wall of walls) plan.walls.push(wall);

  const near = indexByPlace(
    walls.filter((wall) => !isHalfWall(wall)),
    endsOf,
  );
  const glazed = new Set(glassDoors(found));
  for (const opening of found.openings) {
    // Where walls overlap or lie side by side, each must be cut, or the opening would be blind.
    for (const wall of near(endsOf(opening), 0.3)) {
      const [beside, whole] = [spanBeside(wall, opening), spanBeside(wall, wall)];
      const width = sharedLength(beside, whole);
      const holdsIt = Math.abs(placeBeside(wall, middleOf(opening))[1]) <= wall.thickness / 2 + 0.005;
      if (!holdsIt || !areParallel(wall, opening) || width < lengthOf(opening) / 2) continue;
      const { kind, sill, height } = opening;
      const id = addOpening(plan, kind, wall, middleOf(opening));
      updateOpening(plan, id, {
        offset: Math.max(0, beside.start),
        width: roundToMm(width),
        ...(sill !== undefined && { sill }),
        ...(height !== undefined && { height }),
        ...hanging(wall, opening),
        ...(glazed.has(opening) && { transmittance: GLAZED_DOOR }),
      });
    }
  }

  const standing = [...plan.rooms];
  for (const { outline, name, roofless } of found.rooms) {
    if (standing.some((room) => overlaps(room.outline, outline))) continue;
    const [valid] = outlinesOf(unionOf([outline]), 0.001);
    const id = addRoomRecord(plan, valid);
    updateRecord(plan, 'rooms', id, {
      ...(name && { name: freeName(name, plan.rooms) }),
      ...(roofless && { roofless }),
      ...(dimensionsFrom && { dimensionsFrom }),
    });
  }
}
