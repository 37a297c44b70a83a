import { finishReader, type FinishReader } from './textures.ts';
import { leastBy } from '../../plan/group.ts';
import { indexByPlace } from '../../plan/near.ts';
import { emptyPlan, type Plan } from '../../plan/schema.ts';
import type { Storey } from '../../plan/records/storey.ts';
import { withoutEnding } from '../../plan/text.ts';
import { joinCorners } from '../building/corners.ts';
import { rooflightUnder } from '../building/glazing.ts';
import { Guesses } from '../building/guesses.ts';
import { LOWEST_ROOM_M, type RoofFace, roofFaces } from '../building/roof-planes.ts';
import { bottomOf, footprintOf, type OnLevel, topOf } from './elements.ts';
import { finishedWalls, type Layout, layoutOf, type NextId, openingsIn } from './layout.ts';
import { elementsOn, type HomeStorey, type Level, PIECES, wallsOn } from './levels.ts';
import { isRoofWindow } from './openings.ts';
import { shapeReader } from './piece-model.ts';
import type { SweetHome } from './read.ts';
import { isRoof } from './roofs.ts';
import { falseCeilingsOf, gablesOf, roomOf } from './rooms.ts';
import { heightUnderStairs, type ImportedStairs, isStaircase, stairsOf } from './stairs.ts';
import { voidsOf } from './voids.ts';

export function idCounter(): NextId {
  const counts = new Map<string, number>();
  return (prefix) => {
    const count = (counts.get(prefix) ?? 0) + 1;
    counts.set(prefix, count);
    return `${prefix}${count}`;
  };
}

const levelsIn = (storeys: HomeStorey[]): Level[] => storeys.flatMap(({ layers, annexes }) => [...layers, ...annexes]);

/** From the lowest up, with every space named. */
export function layoutsOf(storeys: HomeStorey[], nextId: NextId, guesses: Guesses): Layout[] {
  const walls = wallsOn(levelsIn(storeys));
  const layouts = storeys.map((storey) => {
    const [own, hosted] = [storey.layers, storey.annexes].map(
      (levels) => new Set(levels.flatMap(({ elements }) => elements)),
    );
    const lower = walls.filter(({ element, baseM }) => baseM < storey.elevation + 0.6 && !own.has(element));
    const rising = lower.filter((each) => hosted.has(each.element) || each.baseM <= storey.elevation - LOWEST_ROOM_M);
    const layout = layoutOf(storey, rising, storeys.length === 1, nextId, guesses);
    const taken = new Set(layout.walls.map(({ element }) => element));
    for (const level of storey.annexes)
      for (const { element } of wallsOn([level]))
        if (!taken.has(element)) guesses.note('annexWall', level.name, storey.id);
    return layout;
  });
  let count = 0;
  for (const { spaces, storey } of layouts)
    for (const space of spaces) {
      count++;
      if (spaces.length === 1 && layouts.length > 1) space.name ||= storey.name;
      space.isNumbered = !space.name;
      space.name ||= `Room ${count}`;
      if (space.isExtended) guesses.note('closedGap', space.name, storey.id);
      if (!space.element && spaces.some(({ element }) => element))
        guesses.note('addedRoom', space.name, storey.id, space.outline);
    }
  return layouts;
}

function addRoomsAndWalls(
  plan: Plan,
  layouts: Layout[],
  faces: RoofFace[],
  finishOfPart: FinishReader,
  nextId: NextId,
  guesses: Guesses,
): void {
  const facesNear = indexByPlace(faces, ({ outline }) => outline);
  const gables = layouts.map(gablesOf);
  layouts.forEach((layout, i) => {
    const storey = layout.storey.id;
    const above = layouts.filter((other) => other.storey.elevation >= layout.storey.elevation + LOWEST_ROOM_M);
    const overhead = { storeys: above, facesNear, gables: gables.slice(i, i + 2).flat() };
    const rooms = layout.spaces.map((space) => ({
      id: nextId('room'),
      storey,
      ...roomOf(space, layout, overhead, finishOfPart, guesses),
    }));
    plan.rooms = plan.rooms.concat(rooms);
    plan.walls = plan.walls.concat(finishedWalls(layout, rooms, guesses).map((wall) => ({ ...wall, storey })));
    for (const ceiling of falseCeilingsOf(layout, rooms, guesses))
      plan.droppedCeilings.push({ id: nextId('dropped'), storey, ...ceiling });
  });
}

/** Over the highest storey that has a room right under it. */
function addRooflight(plan: Plan, layouts: Layout[], piece: OnLevel, nextId: NextId): boolean {
  const [pane, middleM] = [footprintOf(piece.element), (bottomOf(piece) + topOf(piece)) / 2];
  return layouts.toReversed().some(({ storey: { id, elevation } }) => {
    const shaft = rooflightUnder(
      pane,
      middleM - elevation,
      plan.rooms.filter(({ storey }) => storey === id),
    );
    if (shaft)
      plan.rooflights.push({
        id: nextId('rooflight'),
        storey: id,
        name: piece.element.attributes.name ?? '',
        ...shaft,
      });
    return shaft !== undefined;
  });
}

function addOpenings(plan: Plan, layouts: Layout[], nextId: NextId, guesses: Guesses): void {
  const ceilingsM = layouts.map(
    ({ storey, usualM }) =>
      plan.rooms.reduce((most, room) => (room.storey === storey.id ? Math.max(most, room.height) : most), 0) || usualM,
  );
  for (const { storey } of layouts)
    for (const piece of elementsOn(levelsIn([storey]), 'doorOrWindow')) {
      if (isRoofWindow(piece.element)) {
        if (!addRooflight(plan, layouts, piece, nextId))
          guesses.note('rooflight', '', storey.id, footprintOf(piece.element));
        continue;
      }
      const cuts = layouts.flatMap((layout, i) => openingsIn(layout, piece, ceilingsM[i]));
      for (const cut of cuts) plan.openings.push({ id: nextId('opening'), ...cut });
      if (!cuts.length) guesses.note('looseDoor', '', storey.id, footprintOf(piece.element));
    }
}

function addStairsAndVoids(
  plan: Plan,
  layouts: Layout[],
  flights: ImportedStairs[],
  nextId: NextId,
  guesses: Guesses,
): void {
  plan.stairs = flights.map(({ stairs, lower }) => ({ id: nextId('stairs'), storey: lower.storey.id, ...stairs }));
  for (const stairs of plan.stairs)
    for (const wall of plan.walls) {
      const height = wall.storey === stairs.storey ? heightUnderStairs(wall, stairs) : undefined;
      if (height === undefined) continue;
      wall.height = height;
      guesses.note('wallUnderStairs', stairs.name, stairs.storey);
    }
  for (const layout of layouts) {
    const { id, name, elevation } = layout.storey;
    const arriving = plan.stairs.filter(
      (_, i) => flights[i].lower.storey.elevation < elevation && flights[i].upper.storey.elevation >= elevation,
    );
    const lower = layouts.findLast(({ storey }) => storey.elevation <= elevation - LOWEST_ROOM_M);
    for (const hole of voidsOf(layout, lower, lower ? arriving : [], guesses))
      plan.voids.push({ id: nextId('void'), storey: id, ...hole });
    const isJoined = flights.some((flight) => flight.lower === layout || flight.upper === layout);
    if (!isJoined && id !== plan.storeys[0].id) guesses.note('unreached', name, id);
  }
}

/** Everything that is built: storeys, rooms, walls, openings, stairs and voids. Every record names its storey. */
export function buildHome(home: SweetHome, layouts: Layout[], nextId: NextId, guesses: Guesses): Plan {
  const plan = emptyPlan(withoutEnding(home.file));
  const storeys = layouts.map(({ storey: { id, name, elevation } }): Storey => ({ id, name, elevation }));
  // A plan opens on the first in its list.
  const ground = leastBy(storeys, ({ elevation }) => Math.abs(elevation));
  plan.storeys = [ground, ...storeys.filter((other) => other !== ground)];

  const shapeOf = shapeReader(home);
  const pieces = elementsOn(levelsIn(layouts.map(({ storey }) => storey)), ...PIECES);
  const flights = stairsOf(
    pieces.filter(({ element }) => isStaircase(element)),
    layouts,
    shapeOf,
    guesses,
  );
  const roofs = pieces
    .filter(({ element }) => isRoof(element) && !isStaircase(element))
    .map((piece) => ({ piece, faces: roofFaces(shapeOf(piece)) }));
  addRoomsAndWalls(
    plan,
    layouts,
    roofs.flatMap(({ faces }) => faces),
    finishReader(home, plan),
    nextId,
    guesses,
  );
  const slopedNear = indexByPlace(
    plan.rooms.filter(({ slopes }) => slopes),
    ({ outline }) => outline,
  );
  for (const { piece, faces } of roofs)
    if (!faces.length || !slopedNear(footprintOf(piece.element), 0).length)
      guesses.note('roof', piece.element.attributes.name || 'Roof');
  addOpenings(plan, layouts, nextId, guesses);
  joinCorners(plan);
  addStairsAndVoids(plan, layouts, flights, nextId, guesses);
  return plan;
}
