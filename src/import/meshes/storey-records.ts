import { PLAN_LIMITS } from '../../plan/limits.ts';
import { byId, newId, roomAt } from '../../plan/lookup.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { indexByPlace } from '../../plan/near.ts';
import { emptyPlan, type Plan } from '../../plan/schema.ts';
import { roundToMm } from '../../plan/units.ts';
import { atHeight, clamp, left2, type Vec2 } from '../../plan/vector.ts';
import { samplesIn } from '../building/roof-planes.ts';
import { addFound } from '../recognise/add-found.ts';
import type { FoundRoom } from '../recognise/found.ts';
import { directionOf, pointBeside } from '../recognise/segments.ts';
import { ceilingOf, dropsUnder } from './ceilings.ts';
import { rooflightsOver, transmittanceOfDoor } from './glass.ts';
import { CLOSING_PARTS, type ClosingPart, type PlacedHome } from './placed-home.ts';
import { skinOf } from './skin.ts';
import type { Soup } from './soup.ts';
import { Survey } from './survey.ts';

/** A room lacks a floor if the mesh has one under less of it than this. Furniture hides much of a scanned one. */
const FLOORED_SHARE = { drawn: 0.5, scanned: 0.15 };

/** Of the parts that a mesh lacks: those of a room that is drawn. */
const ADDED_FINISHES = { ceiling: { reflectance: 0.7 }, floor: { reflectance: 0.2 }, walls: { reflectance: 0.5 } };

function hasFloor({ outline }: FoundRoom, survey: Survey): boolean {
  const places = samplesIn(outline).filter((_, i) => i % 3 === 0);
  return (
    places.filter((place) => survey.floorUnder(place)).length >=
    FLOORED_SHARE[survey.isRough ? 'scanned' : 'drawn'] * places.length
  );
}

/** The parts that some room of the mesh lacks, and that an import adds. */
export const missingParts = memoByRecord(({ found, survey }: PlacedHome): ClosingPart[] => {
  const lacks = {
    ceiling: found.rooms.some(({ outline, roofless }) => !roofless && !ceilingOf(outline, survey)),
    floor: found.rooms.some((room) => !hasFloor(room, survey)),
    walls: found.walls.some(({ guessed }) => guessed === 'wall'),
  };
  return CLOSING_PARTS.filter((part) => lacks[part]);
});

/** A door's or a window's panel takes the finish of what fills its hole, and no opening is higher than its rooms. */
function fitOpenings({ openings, walls, rooms }: Plan, survey: Survey): void {
  const [wallById, roomsNear] = [byId(walls), indexByPlace(rooms, ({ outline }) => outline)];
  for (const opening of openings) {
    const wall = wallById.get(opening.wall);
    if (!wall) continue;
    const reachM = wall.thickness / 2 + 0.1;
    const at = (left: number): Vec2 => pointBeside(wall, opening.offset + 0.35 * opening.width, left);
    const ceilings = [reachM, -reachM].flatMap((left) => roomAt(roomsNear([at(left)], 0), at(left), 0)?.height ?? []);
    opening.sill = roundToMm(opening.sill);
    opening.height = Math.max(0.01, roundToMm(Math.min(opening.height, Math.min(...ceilings) - opening.sill)));
    const hit = survey.cast(
      atHeight(at(-reachM), opening.sill + 0.6 * opening.height),
      atHeight(left2(directionOf(wall)), 0),
      2 * reachM,
    );
    if (hit && opening.kind !== 'passage' && !survey.isRough) opening.finish = survey.materialOf(hit.triangle).finish;
    const transmittance = opening.kind === 'door' && transmittanceOfDoor(opening, wall, survey);
    if (transmittance) opening.transmittance = transmittance;
  }
}

/** One storey's walls, openings, rooms and beams, as a plan of their own; and what is left of the mesh beside them. */
export function recordsOf(home: PlacedHome, leaveOpen: readonly ClosingPart[]): { records: Plan; contents: Soup } {
  const { found, survey } = home;
  const records = emptyPlan();
  addFound(
    records,
    leaveOpen.includes('walls') ? { ...found, walls: found.walls.filter(({ guessed }) => guessed !== 'wall') } : found,
    survey.isRough ? 'scan' : undefined,
  );
  for (const room of records.rooms) {
    const ceiling = ceilingOf(room.outline, survey);
    Object.assign(
      room,
      ceiling ?? { height: roundToMm(survey.storeyM) },
      !ceiling && leaveOpen.includes('ceiling') && { roofless: true },
    );
    room.height = clamp(room.height, 0.01, PLAN_LIMITS.heightM);
  }
  fitOpenings(records, survey);
  records.rooflights = rooflightsOver(records.rooms, survey).map((shaft, i) => ({
    id: newId('rooflight'),
    name: `Rooflight ${i + 1}`,
    ...shaft,
  }));
  for (const drop of dropsUnder(records.rooms, survey)) {
    const alike = records.droppedCeilings.filter(({ kind }) => kind === drop.kind);
    records.droppedCeilings.push({
      id: newId('ceiling'),
      name: `${drop.kind === 'beam' ? 'Beam' : 'Bulkhead'} ${alike.length + 1}`,
      ...drop,
    });
  }
  const { contents, finishes } = skinOf(records, survey);
  for (const room of records.rooms) {
    Object.assign(room, structuredClone({ ...ADDED_FINISHES, ...finishes.get(room) }));
    // A floor that reflects nothing is as good as none.
    if (leaveOpen.includes('floor') && !hasFloor(room, survey)) room.floor = { reflectance: 0 };
  }
  return { records, contents };
}
