import { type Area, differenceOf, intersectionOf, offsetOf, unionOf } from '../../geometry/clipping.ts';
import { groupBy } from '../../plan/group.ts';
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
import {
  add2,
  along2,
  clamp,
  distance2,
  dot2,
  headingDeg,
  left2,
  rotate2,
  scale2,
  type Vec2,
  type Xy,
} from '../../plan/vector.ts';
import { filledAcross, outlinesOf, withoutHoles, withoutSlivers } from '../outlines.ts';
import type { Segment } from '../recognise/evidence.ts';
import type { FoundWall } from '../recognise/found.ts';
import { USUAL_THICKNESS_M } from '../recognise/lone-faces.ts';
import { Masonry, spaceFinder } from '../recognise/masonry.ts';
import {
  directionOf,
  endsOf,
  joinSpans,
  lengthOf,
  medianOf,
  partOf,
  pointBeside,
  sharedLength,
  spanBeside,
  spansWhere,
  spanTotal,
} from '../recognise/segments.ts';
import { mainDirection } from './planes.ts';
import { Survey } from './survey.ts';
import { firstMet } from './wall-faces.ts';

// Where a model is open or a scan stops, finds the floor that is indoors, and the walls that would close it.

const STEP_M = 0.1;
/** Furniture hides this much of a scan's floor. */
const HIDDEN_M = 0.8;
const SMALLEST = { widthM: 0.8, areaM2: 1.5 };
/** The bays between piers are this wide at most. */
const BAY_M = 3;
/** A scan's ragged edge is made straight, if the room fills this share of its rectangle. */
const NEARLY_RECTANGULAR = 0.75;

/** The rectangle round some points, turned to a direction. */
export function rectangleAround(points: Xy[], direction: Vec2): Vec2[] {
  const turnDeg = headingDeg(direction);
  const { min, max } = polygonBounds(points.map((point) => rotate2(point, -turnDeg)));
  return rectangleBetween(min, max).map((corner) => rotate2(corner, turnDeg));
}

function isCovered(survey: Survey, place: Vec2): boolean {
  const { hasCeiling, isRough } = survey;
  return Boolean((hasCeiling && survey.ceilingOver(place)) || ((isRough || !hasCeiling) && survey.floorUnder(place)));
}

/** The floor in front of a face: as far as the face opposite, or failing one, as far as there is a floor or a ceiling. */
function floorBefore(face: Segment, faces: Segment[], survey: Survey, reachM: number): Vec2[][] {
  const [length, outward] = [lengthOf(face), scale2(left2(directionOf(face)), -1)];
  const count = Math.ceil(length / STEP_M);
  const others = faces.filter((other) => other !== face);
  const samples = Array.from({ length: count }, (_, i) => {
    const place = pointBeside(face, ((i + 0.5) * length) / count);
    return {
      start: (i * length) / count,
      end: ((i + 1) * length) / count,
      place,
      hit: firstMet(others, place, outward),
    };
  });
  const coveredM = (place: Vec2): number => {
    let [depthM, stepM] = [0, STEP_M];
    for (let at = stepM; at < Math.min(reachM, depthM + HIDDEN_M); at += stepM)
      if (isCovered(survey, along2(place, outward, at))) depthM = at;
    while ((stepM /= 2) > 0.001) if (isCovered(survey, along2(place, outward, depthM + stepM))) depthM += stepM;
    return depthM;
  };
  return [...groupBy(samples, ({ hit }) => hit?.met)].flatMap(([opposite, own]) =>
    joinSpans(own, 1e-6).flatMap((span) => {
      const within = own.filter((sample) => sharedLength(sample, span) > 0);
      if (!opposite) {
        const depthM = medianOf(within, ({ place }) => coveredM(place)) ?? 0;
        const { from, to } = partOf(face, span);
        return depthM > SMALLEST.widthM ? [[from, along2(from, outward, depthM), along2(to, outward, depthM), to]] : [];
      }
      const inside = within.flatMap(({ place, hit }) =>
        [0.3, 0.7].map((share) => along2(place, outward, share * (hit?.distanceM ?? 0))),
      );
      const isBare = !survey.hasCeiling && !survey.hasFloor;
      if (dot2(directionOf(face), directionOf(opposite)) > -0.5) return [];
      if (!isBare && inside.filter((place) => isCovered(survey, place)).length < 0.25 * inside.length) return [];
      const beside = spanBeside(face, opposite);
      const exact = (at: number, end: number): number => (Math.abs(at - end) < STEP_M ? clamp(end, 0, length) : at);
      const { from, to } = partOf(face, { start: exact(span.start, beside.start), end: exact(span.end, beside.end) });
      const across = (point: Vec2): Vec2 =>
        along2(point, outward, lineCrossing(point, add2(point, outward), opposite.from, opposite.to)?.[0] ?? 0);
      return [[from, across(from), across(to), to]];
    }),
  );
}

/** The spaces that are indoors, by what stands round them and lies over or under them, but that no walls close. */
export function openSpaces(faces: Segment[], masonry: Masonry, survey: Survey): Vec2[][] {
  if (!faces.length) return [];
  const main = mainDirection(faces);
  const around = rectangleAround(faces.flatMap(endsOf), main);
  const closedAt = spaceFinder(masonry.spaces());
  const built = withoutHoles(
    offsetOf(offsetOf(unionOf(masonry.pieces.map(({ outline }) => outline)), 0.004), -0.004).map(anticlockwise),
  );
  // The outer face of a wall with a room behind it looks outdoors, unless a ceiling says otherwise.
  const isOpen = (face: Segment): boolean => {
    const [before, ...behind] = [-0.15, 0.2, 0.4, 0.7].map((left) => pointBeside(face, lengthOf(face) / 2, left));
    return !closedAt(before) && (survey.hasCeiling || survey.isRough || !behind.some(closedAt));
  };
  const floors = faces
    .filter(isOpen)
    .flatMap((face) => floorBefore(face, faces, survey, distance2(around[0], around[2])));
  const free = (area: Area): Vec2[][] =>
    outlinesOf(withoutSlivers(differenceOf(intersectionOf(area, [around]), built), SMALLEST.widthM)).filter(
      (space) => polygonArea(space) >= SMALLEST.areaM2,
    );
  const bare = filledAcross(unionOf(floors.map(anticlockwise)), 0.3);
  const spaces = free(bare).length ? free(filledAcross(differenceOf(bare, built), BAY_M)) : [];
  return spaces.map((space) => {
    const rectangle = rectangleAround(space, main);
    if (!survey.isRough || polygonArea(space) < NEARLY_RECTANGULAR * polygonArea(rectangle)) return space;
    return free([rectangle]).find((part) => containsPoint(part, interiorPoint(space))) ?? space;
  });
}

export const assumedWall = (centre: Segment, thickness = USUAL_THICKNESS_M): FoundWall => ({
  from: centre.from,
  to: centre.to,
  thickness,
  confidence: 0,
  guessed: 'wall',
});

/** Walls behind those edges of a space that have none. */
export const wallsRound = (space: Vec2[], masonry: Masonry): FoundWall[] =>
  edgesOf(anticlockwise(space)).flatMap(([from, to]) => {
    const edge = { from, to };
    const centre = {
      from: pointBeside(edge, 0, -USUAL_THICKNESS_M / 2),
      to: pointBeside(edge, lengthOf(edge), -USUAL_THICKNESS_M / 2),
    };
    const behind = { from: pointBeside(edge, 0, -0.004), to: pointBeside(edge, lengthOf(edge), -0.004) };
    return spansWhere(behind, 0.02, (point) => !masonry.covers(point, 0.005))
      .filter((span) => spanTotal([span]) > 0.05)
      .map(({ start, end }) => assumedWall(partOf(centre, { start: start - 0.02, end: end + 0.02 })));
  });
