import {
  type Area,
  differenceOf,
  enclosedBy,
  intersectionOf,
  offsetOf,
  overlaps,
  unionOf,
} from '../../geometry/clipping.ts';
import { wallFootprints } from '../../geometry/shell/footprints.ts';
import { DEFAULT_HEIGHT_M } from '../../geometry/shell/shell.ts';
import { type CeilingPlane, heightOn } from '../../plan/ceiling.ts';
import { leastBy } from '../../plan/group.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { type FindNear, indexByPlace } from '../../plan/near.ts';
import { anticlockwise, containsPoint, polygonArea, rectangleBetween } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import { roundToMm } from '../../plan/units.ts';
import { along2, clamp, left2, type Vec2 } from '../../plan/vector.ts';
import {
  planesUnderRoof,
  ridgeOf,
  type RoofFace,
  roofFaces,
  samplesIn,
  slopeOf,
  underPlanes,
} from '../building/roof-planes.ts';
import { isShaft } from '../building/room-outlines.ts';
import { outlinesOf, shareWithin, withoutSlivers } from '../outlines.ts';
import { type IfcElement, type IfcModel, middleOfElement, ofKind, shadowOf } from './model.ts';
import type { WallRun } from './walls.ts';

export interface IfcRoom extends Pick<Room, 'name' | 'outline' | 'height' | 'slopes' | 'roofless'> {
  /** The file has no shape for it: it is what the walls close. */
  isFromWalls: boolean;
  /** Nothing in the file says how high it is. */
  isHeightGuessed: boolean;
  hasRoughRoof: boolean;
}

/** A smaller or narrower space between walls is a shaft or a cavity. */
const SMALLEST = { areaM2: 0.8, widthM: 0.5 };
/** A space belongs to the storey whose floor is this near its underside. */
const SPACE_ON_FLOOR_M = 1;
const LOWEST_CEILING_M = 1.8;
const USUAL_SLAB_M = 0.25;
/** A level ceiling over less of a sloped room than this is a purlin or a ridge board. */
const LEVEL_SHARE = 0.1;
/** From a corner into its room: from the inside of a wall, or else from its outside. */
const STEPS_IN_M = [0.15, 0.5];
const OUTDOORS = /external|\b(roof|terra[cs]s?e|balcon[y]?|balkon|patio|deck|garden)\b/;

/** All that can be a ceiling. */
export const overheadOf = memoByRecord((model: IfcModel): FindNear<RoofFace> =>
  indexByPlace(
    roofFaces(ofKind(model, 'slab', 'covering').flatMap(({ triangles }) => triangles)),
    ({ outline }) => outline,
  ),
);

function ceilingOver(
  outline: Vec2[],
  floorM: number,
  facesNear: FindNear<RoofFace>,
): { height: number; planes: CeilingPlane[]; isRough: boolean } | undefined {
  const samples = samplesIn(outline);
  const levels = samples
    .flatMap((point) => {
      const over = facesNear([point], 0).filter(
        (face) => containsPoint(face.outline, point) && heightOn(face.plane, point) > floorM + LOWEST_CEILING_M,
      );
      const lowest = over.length ? leastBy(over, ({ plane }) => heightOn(plane, point)).plane : undefined;
      return lowest && Math.hypot(...lowest.gradient) < 0.05 ? [heightOn(lowest, point)] : [];
    })
    .sort((a, b) => a - b);
  const { planes, isRough } = planesUnderRoof(outline, floorM, facesNear);
  const levelM =
    levels.length > (planes.length ? LEVEL_SHARE : 0.5) * samples.length ? levels[levels.length >> 1] : undefined;
  if (!planes.length) return levelM === undefined ? undefined : { height: roundToMm(levelM - floorM), planes, isRough };
  return {
    height: roundToMm((levelM ?? ridgeOf(planes, outline)) - floorM),
    planes,
    isRough,
  };
}

const largest = (area: Area): Vec2[] | undefined =>
  outlinesOf(area)
    .sort((a, b) => polygonArea(b) - polygonArea(a))
    .at(0);

/** A space with no shape is placed by a corner of its room, as a rule, and runs along its own axes from there. */
function nameAt(outline: Vec2[], shapeless: IfcElement[]): IfcElement | undefined {
  const holds = ({ origin, axis }: IfcElement, stepM: number): boolean =>
    containsPoint(outline, along2(along2(origin, axis, stepM), left2(axis), stepM));
  return STEPS_IN_M.flatMap((stepM) => shapeless.filter((space) => holds(space, stepM))).at(0);
}

/** The file's spaces on one storey, and a room for whatever else its walls close. */
export function roomsOn(model: IfcModel, runs: WallRun[], floorM: number, nextFloorM: number): IfcRoom[] {
  const spaces = ofKind(model, 'space').filter(
    ({ bounds }) => Math.abs(bounds.min[2] - floorM) < SPACE_ON_FLOOR_M && bounds.min[2] < nextFloorM - 0.3,
  );
  const shaped = spaces.flatMap((space) => {
    const outline = largest(shadowOf(space));
    return outline ? { space, outline } : [];
  });
  // A flat's gross area is often drawn as one more space, over its rooms.
  const holdsOthers = ({ outline }: (typeof shaped)[number]): boolean =>
    shaped.filter((other) => other.outline !== outline && shareWithin([other.outline], [outline]) > 0.9).length > 1;
  const stated = shaped.filter((each) => !holdsOthers(each));
  const tall = runs.filter(
    ({ element }) =>
      element.bounds.max[2] > floorM + LOWEST_CEILING_M || overheadOf(model)([middleOfElement(element)], 0).length > 0,
  );
  const footprints = wallFootprints(
    tall.map(({ from, to, thickness }, i) => ({ id: `${i}`, from, to, thickness })),
  ).map(({ outline }) => outline);
  const unclaimed = withoutSlivers(
    differenceOf(
      enclosedBy(footprints),
      stated.map(({ outline }) => outline),
    ),
    SMALLEST.widthM,
  );
  const shapeless = spaces.filter(({ triangles }) => !triangles.length);
  const walled = outlinesOf(unclaimed)
    .filter((outline) => polygonArea(outline) >= SMALLEST.areaM2)
    .map((outline) => ({ space: nameAt(outline, shapeless), outline }));
  const hasRoofs = ofKind(model, 'slab').some(({ bounds }) => bounds.max[2] > floorM + LOWEST_CEILING_M);
  const wallM = Math.max(0, ...tall.map(({ element }) => element.bounds.max[2] - floorM));

  const rising = ofKind(model, 'space').filter(
    ({ bounds }) => bounds.min[2] < floorM - SPACE_ON_FLOOR_M && bounds.max[2] > floorM + SPACE_ON_FLOOR_M,
  );

  return [...stated, ...walled].map(({ space, outline }): IfcRoom => {
    const under = space ? undefined : rising.find((other) => shareWithin([outline], shadowOf(other)) > 0.5);
    const ceiling = ceilingOver(outline, floorM, overheadOf(model));
    const spaceM = space?.triangles.length ? space.bounds.max[2] - floorM : undefined;
    const roofless =
      !ceiling &&
      (OUTDOORS.test(space?.words ?? '') ||
        (hasRoofs &&
          !overheadOf(model)(outline, 0).some(
            (face) =>
              heightOn(face.plane, face.outline[0]) > floorM + LOWEST_CEILING_M && overlaps(face.outline, outline),
          )));
    const foundM = ceiling?.height ?? spaceM ?? (wallM > LOWEST_CEILING_M ? wallM : DEFAULT_HEIGHT_M);
    // A room that rises through the floor above ends under it here, and a void carries it on.
    const height = roundToMm(
      clamp(foundM > nextFloorM - floorM ? nextFloorM - floorM - USUAL_SLAB_M : foundM, 0.1, PLAN_LIMITS.heightM),
    );
    // Through a void, the roof is seen from rooms whose own ceiling is far below it.
    const planes = (ceiling?.planes ?? [])
      .filter((plane) => outline.some((corner) => heightOn(plane, corner) < floorM + height))
      .slice(0, PLAN_LIMITS.slopesPerRoom);
    const kept = underPlanes(outline, planes, floorM) ?? outline;
    return {
      name: space?.name ?? (under ? `${under.name}, upper part` : ''),
      outline: kept.map((corner) => corner.map((part) => Math.round(part * 1e4) / 1e4 + 0) as Vec2),
      height,
      ...(planes.length > 0 && { slopes: planes.map((plane) => slopeOf(plane, kept, floorM)) }),
      ...(roofless && { roofless }),
      isFromWalls: !space?.triangles.length && !under,
      isHeightGuessed: !ceiling && !roofless && spaceM === undefined,
      hasRoughRoof: ceiling?.isRough ?? false,
    };
  });
}

export function withoutShafts(model: IfcModel, rooms: IfcRoom[], floorM: number): IfcRoom[] {
  const openings = ofKind(model, 'opening', 'door', 'window')
    .filter(({ bounds }) => bounds.min[2] < floorM + LOWEST_CEILING_M && bounds.max[2] > floorM + SPACE_ON_FLOOR_M)
    .map(({ bounds: { min, max } }) => rectangleBetween([min[0], min[1]], [max[0], max[1]]));
  const outlines = rooms.map(({ outline }) => outline);
  return rooms.filter(
    ({ name, outline, isFromWalls }) => name || !isFromWalls || !isShaft(outline, openings, outlines),
  );
}

/** Where a storey's rooms lie over those below with no slab between. A file with no slab there says nothing of voids. */
export function voidsOn(
  model: IfcModel,
  floorM: number,
  rooms: Pick<Room, 'outline'>[],
  roomsBelow: Pick<Room, 'outline'>[],
): Vec2[][] {
  const slabs = ofKind(model, 'slab').filter(
    ({ bounds }) => bounds.min[2] < floorM + 0.1 && bounds.max[2] > floorM - 0.3,
  );
  if (!slabs.length) return [];
  const [above, below] = [rooms, roomsBelow].map((list) => unionOf(list.map(({ outline }) => anticlockwise(outline))));
  const open = differenceOf(intersectionOf(above, offsetOf(below, 0.2)), unionOf(slabs.flatMap(shadowOf)));
  return outlinesOf(withoutSlivers(open, SMALLEST.widthM)).filter((outline) => polygonArea(outline) >= SMALLEST.areaM2);
}
