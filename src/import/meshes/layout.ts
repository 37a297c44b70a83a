import { boundsOf } from '../../geometry/bounds.ts';
import { distanceToOutline, distanceToSegment, polygonArea, rectangleBetween } from '../../plan/polygon.ts';
import { atHeight, left2, scale2 } from '../../plan/vector.ts';
import { samplesIn } from '../building/roof-planes.ts';
import { withoutHoles } from '../outlines.ts';
import { type Evidence, type Segment, SURE } from '../recognise/evidence.ts';
import type { Found, FoundOpening, FoundRoom, FoundWall } from '../recognise/found.ts';
import { Masonry, sidesOf, spaceFinder } from '../recognise/masonry.ts';
import { scaledFound } from '../recognise/mend.ts';
import { recognise } from '../recognise/recognise.ts';
import { directionOf, endsOf, lengthOf, middleOf, pointBeside } from '../recognise/segments.ts';
import { unclosedSpaces } from '../recognise/unclosed.ts';
import { floorOf } from './ceilings.ts';
import { withCornersMet, withoutFittings, withoutScraps } from './fittings.ts';
import { isPlausible } from './frame.ts';
import { windowsAlong } from './glass.ts';
import { holesIn, leavesOn } from './holes.ts';
import { mainDirection, type Plane, planesOf } from './planes.ts';
import { CUTS, tracesOf } from './sections.ts';
import { headroomM, Survey } from './survey.ts';
import { assumedWall, openSpaces, rectangleAround, wallsRound } from './unseen.ts';
import { facesOf, type MeshFace, outerTest } from './wall-faces.ts';
import { runsOf } from './wall-runs.ts';

/** What the recogniser finds in a storey of a mesh, and what it was found in. */
export interface Layout {
  found: Found;
  /** Cuts at the heights of a table and of the eyes, to compare it with. */
  section: Segment[];
}

/** A model of an implausible size is read as if its storey were this high. */
const USUAL_STOREY_M = 2.6;
/** What a partition of no thickness is given, so that each face can belong to its own room. */
const SHEET_M = 0.01;
/** How far the recogniser may move a face to square it up. */
const SQUARING_M = { drawn: 0.004, scanned: 0.02 };
const SHORTEST_TRACE_M = { drawn: 0.04, scanned: 0.2 };
const WIDEST_DOOR_M = 1.3;
const SHOWN_M = [0.7, 1.5];

function evidenceOf(faces: MeshFace[], planes: Plane[], survey: Survey): Evidence {
  const segment = ({ from, to }: Segment): Segment & { confidence: number } => ({
    from,
    to,
    confidence: survey.isRough ? 0.7 : SURE,
  });
  return {
    toleranceM: survey.isRough ? SQUARING_M.scanned : SQUARING_M.drawn,
    faces: faces.filter(({ isSheet }) => !isSheet).map((face) => ({ ...segment(face), backed: true })),
    walls: faces.filter(({ isSheet }) => isSheet).map((face) => ({ ...segment(face), thickness: SHEET_M })),
    signs: faces.flatMap((face) => [...holesIn(face, faces, survey), ...leavesOn(face, planes, survey)]),
  };
}

/** How many of an opening's two sides have a room. */
function roomCounter({ rooms, walls }: Found): (opening: Segment) => number {
  const [roomAt, masonry] = [spaceFinder(rooms.map(({ outline }) => outline)), new Masonry(walls)];
  return (opening) =>
    sidesOf({ ...opening, thickness: masonry.wallsAt(middleOf(opening)).at(0)?.thickness ?? 0 }, 0.15).filter(roomAt)
      .length;
}

/** What stands in a gap between walls, high and low. */
function fillOf(gap: Segment, survey: Survey): 'glass' | 'solid' | undefined {
  const across = atHeight(left2(directionOf(gap)), 0);
  const hits = [0.3, 0.6].flatMap((share) =>
    [1.1, 1.8].flatMap(
      (z) => survey.cast(atHeight(pointBeside(gap, share * lengthOf(gap), -0.3), z), across, 0.6) ?? [],
    ),
  );
  if (hits.some(({ triangle }) => survey.materialOf(triangle).glass)) return 'glass';
  return hits.length === 4 ? 'solid' : undefined;
}

/** A drawing leaves the recogniser to guess at things that a mesh shows: what is in a gap, and what has a ceiling. */
function settled(found: Found, survey: Survey): Found {
  const roomsBeside = roomCounter(found);
  const openings = found.openings.flatMap((opening): FoundOpening[] => {
    const { from, to, kind, sill, guessed } = opening;
    const [isOuter, isWide] = [roomsBeside(opening) < 2, lengthOf(opening) > WIDEST_DOOR_M];
    if (sill === undefined) {
      const whole = { from, to, sill: 0, height: survey.storeyM };
      if (!guessed) return [];
      const fill = fillOf(opening, survey);
      if (fill === 'solid') return lengthOf(opening) > 0.6 && !isWide ? [{ from, to, kind: 'door', guessed }] : [];
      if (fill) return [{ ...whole, kind: 'window' }];
      return [isOuter ? { from, to, kind: isWide ? 'window' : 'door', guessed } : { ...whole, kind: 'passage' }];
    }
    if (!isOuter || kind === 'window') return [{ ...opening, guessed: survey.isRough && kind !== 'passage' }];
    const isWindow = sill > 0 || isWide;
    return [
      { ...opening, kind: isWindow ? 'window' : 'door', guessed: survey.isRough || (kind === 'passage' && !sill) },
    ];
  });
  // The space between the inner faces of two rooms, a shaft or a courtyard.
  const isIndoors = ({ outline }: FoundRoom): boolean =>
    (!survey.hasFloor && !survey.hasCeiling) ||
    samplesIn(outline).some(
      (place, i) =>
        i % 5 === 0 &&
        distanceToOutline(outline, place) > 0.1 &&
        (survey.floorUnder(place) ?? survey.ceilingOver(place)),
    );
  const rooms = found.rooms.filter(isIndoors);
  const glazing = found.walls
    .flatMap((wall) => (wall.guessed === 'wall' ? windowsAlong(wall, survey) : []))
    .filter((pane) => !openings.some(({ from, to }) => distanceToSegment(from, to, middleOf(pane)) < 0.1));
  return {
    ...found,
    openings: [...openings, ...glazing],
    walls: found.walls.map((wall) => (wall.guessed === 'thickness' ? { ...wall, guessed: undefined } : wall)),
    rooms: (rooms.length ? rooms : found.rooms)
      .map(({ outline }) => ({ outline }))
      .sort((a, b) => polygonArea(b.outline) - polygonArea(a.outline)),
    strays: [],
    unclosed: survey.isRough ? [] : unclosedSpaces(withoutHoles(floorOf(survey)), new Masonry(found.walls)),
  };
}

/** Failing any room or floor, the rectangle round whatever there is becomes the room. */
function wallsRoundOpenSpaces({ walls, rooms }: Found, survey: Survey, faces: MeshFace[]): FoundWall[] {
  const masonry = new Masonry(walls);
  const bothSides = faces.flatMap((face) => (face.isSheet ? [face, { from: face.to, to: face.from }] : [face]));
  const spaces = openSpaces(bothSides, masonry, survey);
  if (!spaces.length && !rooms.length) {
    const { min, max } = boundsOf(survey.soup.corners);
    const walled = rectangleAround(faces.flatMap(endsOf), mainDirection(faces));
    spaces.push(faces.length && polygonArea(walled) > 2 ? walled : rectangleBetween(min, max));
  }
  return spaces.flatMap((space) => wallsRound(space, masonry));
}

/** In a drawing, a gap in the outer wall is a window. In a mesh it is a part that was left out. */
function wallsInOuterGaps(found: Found, survey: Survey): FoundWall[] {
  const [masonry, roomsBeside] = [new Masonry(found.walls), roomCounter(found)];
  return found.openings
    .filter(
      (gap) =>
        gap.guessed &&
        roomsBeside(gap) < 2 &&
        (survey.isRough || lengthOf(gap) > WIDEST_DOOR_M) &&
        fillOf(gap, survey) !== 'glass',
    )
    .map((gap) => assumedWall(gap, masonry.wallsAt(middleOf(gap)).at(0)?.thickness));
}

function recognised(file: string, survey: Survey): Layout {
  const traces = tracesOf(survey, survey.isRough ? SHORTEST_TRACE_M.scanned : SHORTEST_TRACE_M.drawn);
  const planes = planesOf(traces, survey);
  const standing = withoutFittings(
    withoutScraps(facesOf(runsOf(planes, survey, outerTest(survey)), survey), survey),
    survey,
  );
  const faces = survey.isRough ? withCornersMet(standing, survey) : standing;
  const evidence = evidenceOf(faces, planes, survey);
  const assumed: FoundWall[] = [];
  let found = recognise(file, evidence);
  for (const wallsToAdd of [wallsRoundOpenSpaces, wallsInOuterGaps]) {
    const added = wallsToAdd(found, survey, faces);
    assumed.push(...added);
    if (added.length) found = recognise(file, { ...evidence, walls: [...(evidence.walls ?? []), ...assumed] });
  }
  const shown = SHOWN_M.map((heightM) => Math.floor((heightM / survey.storeyM) * CUTS));
  return { found: settled(found, survey), section: traces.filter(({ cut }) => shown.includes(cut)) };
}

export function layoutOf(file: string, survey: Survey): Layout {
  const { soup, storeyM } = survey;
  if (isPlausible('home', storeyM)) return recognised(file, survey);
  const scale = storeyM / USUAL_STOREY_M;
  const usual = new Survey(
    { ...soup, corners: soup.corners.map((metres) => metres / scale) },
    survey.materials,
    USUAL_STOREY_M,
  );
  const { found, section } = recognised(file, usual);
  const scaled = scaledFound(found, scale);
  const openings = scaled.openings.map(({ sill = 0, height = headroomM(USUAL_STOREY_M), ...opening }) => ({
    ...opening,
    sill: sill * scale,
    height: height * scale,
  }));
  return {
    found: { ...scaled, openings },
    section: section.map(({ from, to }) => ({ from: scale2(from, scale), to: scale2(to, scale) })),
  };
}
