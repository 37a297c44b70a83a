import { joinPolygons, offsetOf, overlapOf, overlaps, simplified, unionOf } from '../geometry/clipping.ts';
import { roomHeightAt } from '../plan/ceiling.ts';
import { furnitureOutline } from '../plan/furniture-outline.ts';
import { groupBy, leastBy } from '../plan/group.ts';
import { roomAt } from '../plan/lookup.ts';
import { freeName } from '../plan/names.ts';
import { indexByPlace } from '../plan/near.ts';
import { anticlockwise, containsPoint, distanceToOutline, distanceToSegment, polygonArea } from '../plan/polygon.ts';
import type { Furniture } from '../plan/records/furniture.ts';
import type { Room } from '../plan/records/room.ts';
import type { TaskUse, VerticalArea } from '../plan/records/task-area.ts';
import type { StoreyView } from '../plan/storey-view.ts';
import { distance2, lerp2, rotate2, scale2, type Vec2 } from '../plan/vector.ts';
import type { Area } from './areas.ts';
import { type Frame, frameAlong, frameOutline, fromFrame } from './frame.ts';
import { bottomOf, distanceToPiece, topOf } from './furniture-space.ts';
import { faceArea, levelArea } from './new-areas.ts';
import { withoutTap } from './own-shapes.ts';
import { roomKind } from './room-kind.ts';
import { type Run, runsOf } from './runs.ts';
import { furnitureUse, useFromName } from './targets.ts';

/** A symbol, since a plan file may hold any field by name. */
export const FOUND_ON = Symbol('the furniture that an area was found on');

/** An area that the plan does not hold: it comes and goes with its furniture. */
export type FoundArea = Area & { [FOUND_ON]: Furniture[] };

type TopUse = Extract<TaskUse, 'counter' | 'desk' | 'dining'>;

/** Lower tops are coffee tables and sideboards, higher ones cupboards, and narrower ones consoles and shelves. */
const TOPS: Record<TopUse, { heightM: Vec2; leastDepthM: number; leastM2: number }> = {
  counter: { heightM: [0.75, 1.15], leastDepthM: 0.35, leastM2: 0.2 },
  desk: { heightM: [0.6, 1.2], leastDepthM: 0.4, leastM2: 0.2 },
  dining: { heightM: [0.65, 1.15], leastDepthM: 0.55, leastM2: 0.25 },
};

/** Units with no more than this between them, sideways or in height, make one top. */
const JOINT_M = 0.05;
/** Nobody works on the very edge. */
const RIM_M = 0.05;
/** A worktop that is drawn as a piece of its own is no thicker. */
const SLAB_M = 0.1;
/** A counter or a basin with a wall this near stands against it. */
const BY_WALL_M = 0.25;
/** A mirror this near to a basin is that basin's, and a marked face this near to a found one is the same. */
const BY_BASIN_M = 0.5;

function topUseOf(piece: Furniture, isInKitchen: boolean): TopUse | undefined {
  // A cooker that stands on the floor is a part of its counter, and so is a kitchen's sink unit.
  const isUnit =
    bottomOf(piece) < SLAB_M && (piece.kind === 'hob' || (isInKitchen && ['sink', 'basin'].includes(piece.kind)));
  const use = isUnit ? 'counter' : furnitureUse(piece);
  const isPlain = isUnit || ['base-unit', 'hob', 'desk', 'table', 'box', 'model'].includes(piece.kind);
  if (!isPlain || (use !== 'counter' && use !== 'desk' && use !== 'dining')) return undefined;
  const { heightM, leastDepthM } = TOPS[use];
  const depthM = use === 'counter' ? Math.max(piece.size[0], piece.size[1]) : Math.min(piece.size[0], piece.size[1]);
  return topOf(piece) >= heightM[0] && topOf(piece) <= heightM[1] && depthM >= leastDepthM ? use : undefined;
}

const sharedM2 = (a: Vec2[], b: Vec2[]): number => overlapOf(a, b).reduce((sum, part) => sum + polygonArea(part), 0);

const isMostlyOn = (a: Vec2[], b: Vec2[]): boolean => sharedM2(a, b) > Math.min(polygonArea(a), polygonArea(b)) / 2;

const isMostlyUnder = (piece: Furniture, other: Furniture): boolean =>
  sharedM2(furnitureOutline(piece), furnitureOutline(other)) > (piece.size[0] * piece.size[1]) / 2;

/** The outline of each group of pieces that touch, less its rim. */
function joinedTops(pieces: Furniture[]): { outline: Vec2[]; pieces: Furniture[] }[] {
  const closed = offsetOf(unionOf(pieces.map((piece) => anticlockwise(furnitureOutline(piece)))), JOINT_M / 2);
  // The small steps between units of different depths are not corners of the counter.
  return joinPolygons(simplified(offsetOf(closed, -JOINT_M / 2 - RIM_M), JOINT_M / 2))
    .map((outline) => ({ outline, pieces: pieces.filter((piece) => overlaps(outline, furnitureOutline(piece))) }))
    .filter((top) => top.pieces.length);
}

/** Pieces whose tops are level with each other. */
function byLevel(pieces: Furniture[]): Furniture[][] {
  const levels: Furniture[][] = [];
  for (const piece of pieces.toSorted((a, b) => topOf(a) - topOf(b))) {
    const level = levels.at(-1);
    if (level && topOf(piece) - topOf(level[level.length - 1]) <= JOINT_M) level.push(piece);
    else levels.push([piece]);
  }
  return levels;
}

/** A room, with the furniture that stands in it. */
interface Furnished {
  view: StoreyView;
  room: Room;
  furniture: Furniture[];
}

/** Outside a kitchen, a cabinet is a counter only by its name or by a sink or hob in it. */
function isWorkedAt({ view, room, furniture }: Furnished, outline: Vec2[], pieces: Furniture[]): boolean {
  const kind = roomKind(view, room);
  if (pieces.every((piece) => piece.kind === 'hob')) return false;
  return (
    kind === 'kitchen' ||
    pieces.some(({ name, targetLux }) => targetLux !== undefined || useFromName(name) === 'counter') ||
    furniture.some((other) => ['sink', 'hob'].includes(other.kind) && containsPoint(outline, other.position))
  );
}

function topName({ view }: Furnished, use: TopUse, outline: Vec2[], pieces: Furniture[]): string {
  if (use !== 'counter') return pieces[0].name || (use === 'desk' ? 'Desk' : 'Table');
  if (pieces.every(({ kind }) => kind === 'sink' || kind === 'basin')) return 'Sink';
  const isByWall = (corner: Vec2): boolean =>
    view.walls.some(({ from, to, thickness }) => distanceToSegment(from, to, corner) < thickness / 2 + BY_WALL_M);
  return view.walls.length && !outline.some(isByWall) ? 'Island' : 'Counter';
}

function topsIn(furnished: Furnished, use: TopUse): FoundArea[] {
  const { view, room, furniture } = furnished;
  const isMarked = ({ frame, heightM }: Run): boolean =>
    view.taskAreas.some(
      ({ outline, height }) => Math.abs(height - heightM) <= SLAB_M && isMostlyOn(outline, frameOutline(frame)),
    );
  const isInKitchen = roomKind(view, room) === 'kitchen';
  const tops = furniture
    .map((piece) => withoutTap(view, piece))
    .filter((piece) => topUseOf(piece, isInKitchen) === use);
  // Units may come with their worktop as another piece.
  const isCovered = (piece: Furniture): boolean =>
    tops.some((other) => topOf(other) > topOf(piece) + JOINT_M && isMostlyUnder(piece, other));
  const unmarked = runsOf(
    tops.filter((piece) => piece.targetLux !== 0 && !isCovered(piece)),
    topOf,
    [1, 0],
  ).flatMap((run) => (isMarked(run) ? [] : run.pieces));
  return byLevel(unmarked)
    .flatMap(joinedTops)
    .filter(({ outline }) => polygonArea(outline) >= TOPS[use].leastM2)
    .filter(({ outline, pieces }) => use !== 'counter' || isWorkedAt(furnished, outline, pieces))
    .map(({ outline, pieces }) => {
      const ownM = Math.max(...pieces.map(topOf));
      const slabs = furniture.filter(
        (other) =>
          topOf(other) > ownM &&
          topOf(other) <= ownM + SLAB_M &&
          other.kind === 'box' &&
          overlaps(outline, furnitureOutline(other)) &&
          polygonArea(furnitureOutline(other)) >= TOPS[use].leastM2,
      );
      const heightM = Math.max(ownM, ...slabs.map(topOf));
      return foundOn(pieces, levelArea(use, topName(furnished, use, outline, pieces), outline, heightM));
    });
}

const backOf = (frame: Frame): Vec2 => fromFrame(frame, 0, frame.depth / 2);

/** A basin from a mirrored drawing may come turned, so its back is the side at the wall if its own is not. */
function backToWall(room: Room, basin: Furniture): Frame {
  const frames = [0, 180, 90, 270].map((turnDeg) =>
    frameAlong(furnitureOutline(basin), rotate2([1, 0], basin.rotation + turnDeg)),
  );
  return frames.find((frame) => distanceToOutline(room.outline, backOf(frame)) < BY_WALL_M) ?? frames[0];
}

/** The face of someone at each basin that has a mirror, or a wall for one. */
function facesIn({ view, room, furniture }: Furnished): FoundArea[] {
  const kind = roomKind(view, room);
  const isBasin = (piece: Furniture): boolean => piece.kind === 'basin' || (piece.kind === 'sink' && kind === 'bath');
  const middleOf = ({ from, to }: VerticalArea): Vec2 => lerp2(from, to, 0.5);
  const taken = view.verticalAreas.filter(({ use, name }) => (use ?? useFromName(name)) !== 'picture').map(middleOf);
  return furniture.filter(isBasin).flatMap((basin) => {
    const frame = backToWall(room, basin);
    const back = backOf(frame);
    const hasMirror = furniture.some((other) => other.kind === 'mirror' && distanceToPiece(other, back) < BY_BASIN_M);
    const face = faceArea(`Face at the ${hasMirror ? 'mirror' : 'basin'}`, back, scale2(frame.across, -1));
    const middle = middleOf(face);
    const isUsable =
      (hasMirror || (kind !== 'kitchen' && kind !== 'store' && distanceToOutline(room.outline, back) < BY_WALL_M)) &&
      containsPoint(room.outline, middle) &&
      roomHeightAt(room, middle) > face.top;
    if (basin.targetLux === 0 || !isUsable || taken.some((other) => distance2(other, middle) < BY_BASIN_M)) return [];
    taken.push(middle);
    return foundOn([basin], face);
  });
}

function foundOn(pieces: Furniture[], area: Area): FoundArea {
  const stated = pieces.flatMap(({ targetLux }) => targetLux ?? []);
  const { id, storey } = leastBy(pieces, (piece) => -piece.size[0] * piece.size[1]);
  return {
    ...area,
    id: `found-${id}`,
    ...(storey !== undefined && { storey }),
    ...(stated.length > 0 && { targetLux: Math.max(...stated) }),
    [FOUND_ON]: pieces,
  };
}

function findAreas(view: StoreyView): FoundArea[] {
  const roomsNear = indexByPlace(view.rooms, ({ outline }) => outline);
  const byRoom = groupBy(view.furniture, ({ position }) => roomAt(roomsNear([position], 0), position, 0));
  return view.rooms
    .filter(({ roofless }) => !roofless)
    .flatMap((room) => {
      const furnished = { view, room, furniture: byRoom.get(room) ?? [] };
      // What stands in a bathroom holds towels.
      const tops = (roomKind(view, room) === 'bath' ? [] : (['counter', 'dining', 'desk'] as const)).flatMap((use) =>
        topsIn(furnished, use),
      );
      return [...tops, ...facesIn(furnished)].reduce(
        (named: FoundArea[], area) => [...named, { ...area, name: freeName(area.name, named) }],
        [],
      );
    });
}

/** Keyed by the furniture, and found again only when one of the other lists has changed. */
const known = new WeakMap<Furniture[], { lists: unknown[]; areas: FoundArea[] }>();

/** A storey's counters, islands, desks, tables and basins, except those that are marked or dismissed. */
export function foundAreasOn(view: StoreyView): FoundArea[] {
  const lists = [view.rooms, view.walls, view.taskAreas, view.verticalAreas];
  let entry = known.get(view.furniture);
  if (!entry?.lists.every((list, i) => list === lists[i]))
    known.set(view.furniture, (entry = { lists, areas: findAreas(view) }));
  return entry.areas;
}
