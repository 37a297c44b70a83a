import { buildGeometry } from '../../geometry/build.ts';
import { intersectionOf } from '../../geometry/clipping.ts';
import { FURNITURE_DEFAULTS } from '../../geometry/furniture/kinds.ts';
import { nearestWallSpot } from '../../geometry/mounting.ts';
import { roomHeightAt } from '../../plan/ceiling.ts';
import { wallNear } from '../../plan/edits/openings.ts';
import { leastBy } from '../../plan/group.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { roomAt } from '../../plan/lookup.ts';
import type { DroppedCeiling } from '../../plan/records/dropped-ceiling.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import type { Switch } from '../../plan/records/switch.ts';
import type { Wall } from '../../plan/records/wall.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { roundToMm } from '../../plan/units.ts';
import { along2, atHeight, distance2, headingDeg, left2, rotate2, type Vec3 } from '../../plan/vector.ts';
import { furnitureKindOf } from '../building/furniture-kind.ts';
import { Guesses } from '../building/guesses.ts';
import { heldLight } from '../building/held-light.ts';
import { flightThrough, treadsIn, treadsOfFlight } from '../building/stair-shape.ts';
import type { ImportedLight } from '../imported-home.ts';
import { outlinesOf } from '../outlines.ts';
import { boxAlong, type IfcElement, lengthwise, middleOfElement, shadowOf } from './model.ts';

// What stands in a storey whose walls and rooms are known. Each takes the storey's view, and gives records in its space.

const SMALLEST_PIECE_M = 0.4;
const SHADE_M = 0.3;
const NEAR_M = 0.3;
const LOWEST_BEAM_M = 1.8;

type Fresh<Record> = Omit<Record, 'id'>;

/** Revit appends the family, the type and a number to every name. */
export const plainName = ({ name }: IfcElement): string => name.split(':')[0].replace(/^M_/, '');

export function columnOf(element: IfcElement): Fresh<Wall> | undefined {
  const direction = lengthwise(element);
  const { centre, size } = boxAlong(element, direction);
  const [from, to] = [-0.5, 0.5].map((share) => along2(centre, direction, share * size[0]));
  return size[1] > 0.01 && size[1] <= PLAN_LIMITS.wallThicknessM
    ? { name: plainName(element), kind: 'column', from, to, thickness: roundToMm(size[1]) }
    : undefined;
}

/** Only a level beam that shows under a ceiling. */
export function beamOfElement(view: StoreyView, element: IfcElement): Fresh<DroppedCeiling> | undefined {
  const [bottomM, topM] = [element.bounds.min[2], element.bounds.max[2]].map((z) => z - view.storey.elevation);
  const room = roomAt(view.rooms, middleOfElement(element), 0);
  const outline = room && outlinesOf(intersectionOf(shadowOf(element), [room.outline])).at(0);
  if (
    !room ||
    !outline ||
    room.roofless ||
    bottomM < LOWEST_BEAM_M ||
    topM - bottomM > 1 ||
    bottomM > roomHeightAt(room, middleOfElement(element)) - 0.05
  )
    return undefined;
  return {
    name: plainName(element),
    kind: 'beam',
    outline,
    height: roundToMm(bottomM),
    thickness: roundToMm(topM - bottomM) || undefined,
    finish: { reflectance: 0.5 },
  };
}

export function pieceOf(view: StoreyView, element: IfcElement): Fresh<Furniture> | undefined {
  const [bottomM, heightM] = [
    Math.max(0, element.bounds.min[2] - view.storey.elevation),
    element.bounds.max[2] - element.bounds.min[2],
  ];
  const { centre, size } = boxAlong(element, element.axis);
  const longestM = Math.max(...size, heightM);
  if (longestM < SMALLEST_PIECE_M || longestM > PLAN_LIMITS.heightM || !roomAt(view.rooms, centre, NEAR_M))
    return undefined;
  const kind = furnitureKindOf(
    element.words
      .replace('refrigerator', 'fridge')
      .replace(/water closet/, 'toilet')
      .replace('lavatory', 'basin')
      .replace(/wood burning stove/, ''),
    bottomM,
    heightM,
  );
  // No rule says which side of a piece is its back, so it is the long side that is nearest to a wall.
  const gapBehind = (quarters: number): number => {
    const back = along2(centre, rotate2(left2(element.axis), 90 * quarters), size[1 - (quarters % 2)] / 2);
    const spot = nearestWallSpot(buildGeometry(view), back, NEAR_M);
    return (spot ? distance2(spot.foot, back) : NEAR_M) + (quarters % 2) * NEAR_M + 0.01 * quarters;
  };
  const quarters = kind !== 'model' && FURNITURE_DEFAULTS[kind].againstWall ? leastBy([0, 2, 1, 3], gapBehind) : 0;
  const extents = [...(quarters % 2 ? size.toReversed() : size), heightM].map((extent) =>
    Math.max(0.005, roundToMm(extent)),
  ) as Vec3;
  return {
    name: plainName(element),
    kind,
    position: atHeight(centre, bottomM).map(roundToMm) as Vec3,
    size: extents,
    rotation: Math.round(headingDeg(element.axis) + 90 * quarters + 360) % 360,
    finish: { reflectance: 0.5 },
  };
}

/** A pendant's light is near the bottom of its shape, which takes in its cord. */
export function lightOf(view: StoreyView, element: IfcElement, guesses: Guesses): ImportedLight {
  const { min, max } = element.bounds;
  const centre = atHeight(middleOfElement(element), min[2] + Math.min(max[2] - min[2], SHADE_M) / 2);
  return heldLight(view, element.words, centre, min[2], guesses);
}

export function switchOf(view: StoreyView, element: IfcElement): Fresh<Switch> {
  const spot = nearestWallSpot(buildGeometry(view), middleOfElement(element), NEAR_M);
  const heightM = (element.bounds.min[2] + element.bounds.max[2]) / 2 - view.storey.elevation;
  return {
    name: '',
    kind: element.words.includes('dimmer') ? 'dimmer' : 'switch',
    position: atHeight(spot?.foot ?? middleOfElement(element), heightM).map(roundToMm) as Vec3,
    rotation: headingDeg(spot?.face.normal ?? left2(element.axis)),
    circuits: [],
  };
}

/** The flight of ours that fits the treads of the file's, made to end on the floor above. */
export function stairsOfElement(
  view: StoreyView,
  element: IfcElement,
  name: string,
  riseM: number,
  railings: IfcElement[],
): { stairs: Fresh<Stairs>; misfit: number } | undefined {
  const floorM = view.storey.elevation;
  const treads = treadsIn(element.triangles, floorM)
    .filter(({ z }) => z < floorM + riseM + 0.1)
    .slice(0, PLAN_LIMITS.steps - 1);
  const reachM = (treads.at(-1)?.z ?? floorM) - floorM;
  if (treads.length < 3 || reachM < 0.75 * riseM) return undefined;
  const isRiserShort = (riseM - reachM) / (reachM / treads.length) > 0.6;
  const fitted = (extraSteps: number): ReturnType<typeof flightThrough> =>
    flightThrough(treads, headingDeg(lengthwise(element)), extraSteps);
  const { flight: longer, misfit } = fitted(Number(isRiserShort));
  // Our last tread is level with the floor above. Where a wall below is in its way, the steps share the flight's own length.
  const { spiral, ...flight } =
    isRiserShort && wallNear(view, longer.to, 0) ? { ...fitted(0).flight, steps: longer.steps } : longer;
  const isWalled = (side: number): boolean =>
    2 *
      treadsOfFlight(flight, riseM).filter(({ back }) => nearestWallSpot(buildGeometry(view), back[side], NEAR_M / 2))
        .length >=
    flight.steps;
  const [right, left] = spiral ? [spiral > 0, spiral < 0] : [!isWalled(0), !isWalled(1)];
  const hasRail =
    element.bounds.max[2] > floorM + riseM + 0.5 ||
    railings.some((railing) => distance2(middleOfElement(railing), middleOfElement(element)) < 2 * flight.width);
  const rail = hasRail && (left || right) ? (left && right ? 'both' : left ? 'left' : 'right') : undefined;
  return {
    stairs: { name, ...flight, height: roundToMm(riseM), finish: { reflectance: 0.3 }, underside: 'open', rail },
    misfit,
  };
}
