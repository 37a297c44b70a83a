import type { XmlElement } from '@rgrove/parse-xml';
import {
  type Area,
  differenceOf,
  enclosedBy,
  intersectionOf,
  offsetOf,
  overlaps,
  unionOf,
} from '../../geometry/clipping.ts';
import { leastBy } from '../../plan/group.ts';
import { indexByPlace } from '../../plan/near.ts';
import { containsPoint, interiorPoint, polygonArea, polygonBounds, rectangleBetween } from '../../plan/polygon.ts';
import { distance2, type Vec2 } from '../../plan/vector.ts';
import { filledAcross, outlinesOf, partsOf, shareWithin, squareMetres, withoutSlivers } from '../outlines.ts';
import { childrenOf, isShown, placeOf } from './elements.ts';
import { envelopeOf, type HomeWall, wallOutlines } from './walls.ts';

// There a room is any polygon of floor or ceiling: it may be a rug, a lawn, or one slab under the whole house.

export interface Space {
  name: string;
  outline: Vec2[];
  /** Absent for a walled space with no room drawn in it. */
  element?: XmlElement;
  /** Whether the file shows a ceiling over it. Absent where it says nothing. */
  hasCeiling?: boolean;
  place: 'indoors' | 'balcony' | 'garden';
  /** The file gives it no name, and `name` is a number. */
  isNumbered?: boolean;
  /** It was drawn short of its walls. */
  isExtended?: boolean;
}

type Drawn = Pick<Space, 'name' | 'outline'> & { element: XmlElement; areaM2: number };

/** Narrower than this is a duct, a reveal, or the gap between a room and its wall. */
const NARROWEST_M = 0.5;
const SMALLEST_M2 = 0.5;
const WIDEST_DOORWAY_M = 1.4;
/** Far more than a storey of a home has. Bridging the gaps between more would take too long. */
const MOST_WALLS_BRIDGED = 2000;
/** A polygon with this share of it in another is drawn on top of that one. */
const MOSTLY = 0.8;
/** No terrace of a home is larger. */
const LARGEST_TERRACE_M2 = 100;
const GARDEN =
  /garden|lawn|grass|\byard|drive|street|road|pool|jardin|pelouse|garten|rasen|giardino|jardín|jardim|tuin|花园/i;
const BALCONY = /balcon|balkon|terra[cszç]|patio|\bdeck|porch|loggia|veranda|courtyard|балкон|阳台|露台/i;

export const outlinesOfRoom = (room: XmlElement): Vec2[][] =>
  outlinesOf(unionOf([childrenOf(room, 'point').map((point) => placeOf(point))]), 0.001);

/** A room's outline has no holes, so an area with one is cut in two through it. */
export function simpleOutlines(area: Area, cutsLeft = 4): Vec2[][] {
  return partsOf(area).flatMap((part) => {
    const hole = part.slice(1).find((ring) => polygonArea(ring) > SMALLEST_M2);
    if (!hole || !cutsLeft) return outlinesOf(part, 0.001);
    const { min, max } = polygonBounds(part[0]);
    const west = [rectangleBetween(min, [interiorPoint(hole)[0], max[1]])];
    return [intersectionOf(part, west), differenceOf(part, west)].flatMap((half) => simpleOutlines(half, cutsLeft - 1));
  });
}

const roomSized = (area: Area): Area =>
  partsOf(withoutSlivers(area, NARROWEST_M))
    .filter((part) => squareMetres(part) >= SMALLEST_M2)
    .flat();

/** The spaces that walls surround but for doorways. One that is no wider than a doorway may be a niche outdoors. */
function spacesWithGaps(footprints: Vec2[][], taken: Vec2[][]): Vec2[][] {
  const free = differenceOf(filledAcross(unionOf(footprints), WIDEST_DOORWAY_M), [...footprints, ...taken]);
  return partsOf(roomSized(free))
    .filter((part) => offsetOf(part, -WIDEST_DOORWAY_M / 2).length)
    .flatMap((part) => simpleOutlines(part));
}

/** A label names the room that it stands in, unless it is a measurement or a remark. */
function labelFinder(labels: XmlElement[]): (outline: Vec2[]) => string {
  const texts = labels
    .map((label) => ({
      place: placeOf(label),
      text: (childrenOf(label, 'text').at(0)?.text ?? '').trim().split('\n')[0].trim(),
    }))
    .filter(({ text }) => text.length <= 30 && /^\p{L}|\p{L}{4}|\p{Lo}/u.test(text) && !/[=:]/.test(text));
  const near = indexByPlace(texts, ({ place }) => [place]);
  return (outline) => {
    const inside = near(outline, 0).filter(({ place }) => containsPoint(outline, place));
    if (!inside.length) return '';
    const middle = interiorPoint(outline);
    return leastBy(inside, ({ place }) => distance2(place, middle)).text;
  };
}

export interface Spaces {
  spaces: Space[];
  /** Where the file shows a floor. */
  floor: Area;
  patches: number;
}

/** A storey's rooms, no two overlapping: those drawn, in their order, then the walled spaces that are left. `walls` is undefined for a home drawn with none. */
export function spacesOf(rooms: XmlElement[], labels: XmlElement[], walls: HomeWall[] | undefined): Spaces {
  const drawn = rooms.flatMap((element) =>
    outlinesOfRoom(element).map((outline): Drawn => ({
      element,
      outline,
      name: element.attributes.name?.trim() ?? '',
      areaM2: polygonArea(outline),
    })),
  );
  const footprints = wallOutlines(walls ?? []);
  const closed = enclosedBy(footprints).filter((outline) => polygonArea(outline) >= SMALLEST_M2);
  const [closedNear, footprintsNear] = [closed, footprints].map((all) => indexByPlace(all, (outline) => outline));
  const drawnNear = indexByPlace(drawn, ({ outline }) => outline);
  const rank = new Map(drawn.toSorted((a, b) => b.areaM2 - a.areaM2).map((each, i) => [each, i]));
  const isLarger = (a: Drawn, b: Drawn): boolean => (rank.get(a) ?? 0) < (rank.get(b) ?? 0);

  const isWalledIn = ({ outline }: Drawn): boolean =>
    closedNear(outline, 0).some((space) => shareWithin([space], [outline]) > MOSTLY);
  const isPatchOn = (patch: Drawn, room: Drawn): boolean =>
    isLarger(room, patch) &&
    shareWithin([patch.outline], [room.outline]) > MOSTLY &&
    (patch.areaM2 > MOSTLY * room.areaM2 || (!patch.name && !isWalledIn(patch) && !GARDEN.test(room.name)));
  const hosts = new Map(
    drawn.map((each) => [each, drawnNear(each.outline, 0).find((other) => isPatchOn(each, other))]),
  );
  const kept = drawn.filter((each) => !hosts.get(each));

  let envelope: Area | undefined;
  function placeOfSpace(name: string, outline: Vec2[], hasCeiling: boolean): Space['place'] {
    const isNamed = GARDEN.test(name) || BALCONY.test(name);
    if ((hasCeiling && !isNamed) || shareWithin([outline], closedNear(outline, 0)) > 0.5)
      return isNamed && !hasCeiling && BALCONY.test(name) ? 'balcony' : 'indoors';
    if (!isNamed && (!walls || shareWithin([outline], (envelope ??= envelopeOf(walls))) > 0.5)) return 'indoors';
    return GARDEN.test(name) || polygonArea(outline) > LARGEST_TERRACE_M2 ? 'garden' : 'balcony';
  }

  const labelIn = labelFinder(labels);
  const spaces = kept.flatMap((room): Space[] => {
    const near = drawnNear(room.outline, 0);
    const patches = near.filter((other) => hosts.get(other) === room && other.areaM2 > room.areaM2 / 2);
    const hasCeiling = [room, ...patches].some(({ element }) => isShown(element, 'ceilingVisible'));
    const onTop = near.filter((other) => isLarger(room, other) && !hosts.get(other)).map(({ outline }) => outline);
    const coveredM2 = onTop.length ? room.areaM2 * shareWithin([room.outline], onTop) : 0;
    const isUnderHouse = GARDEN.test(room.name) && !isWalledIn(room) ? false : coveredM2 > SMALLEST_M2;
    const rest =
      coveredM2 < 0.01
        ? [room.outline]
        : differenceOf([room.outline], [...onTop, ...(isUnderHouse ? footprintsNear(room.outline, 0) : [])]);
    const outlines =
      coveredM2 < 0.01 ? rest : simpleOutlines(isUnderHouse ? roomSized(rest) : withoutSlivers(rest, 0.02));
    return outlines.map((outline) => {
      const name = room.name || patches.find((patch) => patch.name)?.name || labelIn(outline);
      return { name, outline, element: room.element, hasCeiling, place: placeOfSpace(name, outline, hasCeiling) };
    });
  });

  const takenNear = indexByPlace(
    spaces.filter(({ place }) => place !== 'garden').map(({ outline }) => outline),
    (outline) => outline,
  );
  const undrawn = closed.flatMap((space) => {
    const islands = closedNear(space, 0).filter(
      (other) => polygonArea(other) < polygonArea(space) && containsPoint(space, other[0]),
    );
    const taken = [...takenNear(space, 0), ...islands].filter((other) => overlaps(space, other));
    if (taken.length) return simpleOutlines(roomSized(differenceOf([space], [...taken, ...footprintsNear(space, 0)])));
    return roomSized([space]).length ? outlinesOf([space], 0.001) : [];
  });
  const found = [...takenNear(footprints.flat(), 0), ...undrawn];
  const unclosed = footprints.length > MOST_WALLS_BRIDGED ? [] : spacesWithGaps(footprints, found);
  return {
    spaces: [
      ...spaces,
      ...[...undrawn, ...unclosed].map((outline): Space => ({ name: labelIn(outline), outline, place: 'indoors' })),
    ],
    floor: drawn.filter(({ element }) => isShown(element, 'floorVisible')).map(({ outline }) => outline),
    patches: drawn.length - kept.length,
  };
}
