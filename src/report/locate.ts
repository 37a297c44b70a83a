import { ROUNDING_M } from '../advice/checks/buried.ts';
import { faceHeightAt, type Geometry, type WallFace } from '../geometry/geometry.ts';
import { wallFootprints } from '../geometry/shell/footprints.ts';
import { indexRooms } from '../geometry/shell/shell.ts';
import { gapToOutline } from '../geometry/solids.ts';
import { groupBy } from '../plan/group.ts';
import { findRecord, nameOf, roomAt } from '../plan/lookup.ts';
import { memoByFirst } from '../plan/memo.ts';
import { indexByPlace } from '../plan/near.ts';
import { distanceToSegment, lineCrossing } from '../plan/polygon.ts';
import type { Room } from '../plan/records/room.ts';
import type { Wall } from '../plan/records/wall.ts';
import type { StoreyView } from '../plan/storey-view.ts';
import { along2, cross2, dot2, left2, radians, scale2, sub2, unit2, type Vec2, type Xy } from '../plan/vector.ts';
import { datumOf, type Datum } from './datum.ts';
import { compassName, namedFaces, type NamedFace } from './wall-names.ts';

/** A distance measured square to a line on the floor: `point = foot + distanceM * normal`. */
export interface Measure {
  /** `North wall`; `North wall of Kitchen` when the face is another room's; `Line D1–D2, north side`. */
  name: string;
  /** Absent when the measure is from the datum. */
  face?: NamedFace;
  foot: Vec2;
  normal: Vec2;
  /** Negative only for a point inside a wall. */
  distanceM: number;
  /** The foot lies past the end of the face, which has to be extended with a straight edge. */
  extended: boolean;
  /** The face stops below the point, as a half wall or a knee wall may, so the point is set out lower and plumbed up. */
  plumbed: boolean;
}

export interface Location {
  room: Room | undefined;
  /** Of two walls, the nearer comes first. */
  measures: [Measure, Measure];
  /** Present when no two walls serve. */
  datum?: Datum;
}

/** Walls closer to parallel than this fix no position: a slip of the tape would grow nearly eightfold. */
const LEAST_ANGLE_DEG = 15;
const TOUCHING_M = 1e-4;
/** A fixture let into a wall still belongs to the room that it lights. */
const RECESS_M = 0.1;
/** A tape that slants by this much is still level enough. */
const LEVEL_M = 0.05;
/** Near walls are tried first, so that the cost does not grow with the home. */
const SEARCH_M = [3, 6, 15, Infinity];

type FaceMeasure = Omit<Measure, 'name'> & { face: NamedFace };
type Pair = [FaceMeasure, FaceMeasure];

function measureFrom(origin: Vec2, normal: Vec2, point: Xy): Omit<Measure, 'name'> {
  const distanceM = dot2(sub2(point, origin), normal);
  return { normal, distanceM, foot: along2(point, normal, -distanceM), extended: false, plumbed: false };
}

/** `columns` are outlines. A face runs on behind a column that stands against it. */
function measureFromFace(face: NamedFace, point: Xy, columns: Vec2[][]): FaceMeasure {
  const measure = measureFrom(face.from, face.normal, point);
  // As for the checks, what only rounding has put off a face is on it.
  if (Math.abs(measure.distanceM) < ROUNDING_M) measure.distanceM = 0;
  const touches = (outline: Vec2[], place: Vec2): boolean => gapToOutline(outline, place) < ROUNDING_M;
  const isOnFace =
    distanceToSegment(face.from, face.to, measure.foot) < ROUNDING_M ||
    columns.some(
      (outline) => touches(outline, measure.foot) && (touches(outline, face.from) || touches(outline, face.to)),
    );
  return { ...measure, face, extended: !isOnFace };
}

/** A tape from a point on a wall runs in front of that wall, and so cannot slip through the joint at a corner. */
function tapeStart(faces: WallFace[], point: Xy): Xy {
  const on = faces.filter(({ from, to }) => distanceToSegment(from, to, point) < ROUNDING_M);
  return on.reduce((start: Xy, { normal }) => along2(start, normal, 2 * ROUNDING_M), point);
}

/** Whether a tape from the point to the foot would pass into a wall on the way. */
function isBlocked(faces: WallFace[], point: Xy, { face: target, normal, distanceM }: FaceMeasure): boolean {
  if (distanceM <= TOUCHING_M) return false;
  const { foot } = measureFrom(target.from, normal, point);
  const margin = TOUCHING_M / distanceM;
  return faces.some((face) => {
    if (dot2(face.normal, normal) < 1e-6) return false;
    const crossing = lineCrossing(point, foot, face.from, face.to);
    return (
      !!crossing && crossing[0] > -margin && crossing[0] < 1 - margin && crossing[1] > 1e-6 && crossing[1] < 1 - 1e-6
    );
  });
}

/** The pair with the least sum of distances. `usable` is costly, so it is asked only of those that could win. */
function nearestPair(
  measures: FaceMeasure[],
  usable: (measure: FaceMeasure) => boolean = () => true,
): Pair | undefined {
  const cost = ({ distanceM, foot, face, extended }: FaceMeasure): number =>
    Math.round((Math.abs(distanceM) + (extended ? distanceToSegment(face.from, face.to, foot) : 0)) / 1e-6);
  const nearer: FaceMeasure[] = [];
  let best: Pair | undefined;
  let bestCost = Infinity;
  const nearestFirst = measures.map((measure) => ({ measure, key: cost(measure) })).sort((a, b) => a.key - b.key);
  for (const { measure } of nearestFirst) {
    if (nearer.length && cost(nearer[0]) + cost(measure) >= bestCost) break;
    if (!usable(measure)) continue;
    const partner = nearer.find(
      ({ normal }) => Math.abs(cross2(normal, measure.normal)) >= Math.sin(radians(LEAST_ANGLE_DEG)),
    );
    if (partner && cost(partner) + cost(measure) < bestCost) {
      best = [partner, measure];
      bestCost = cost(partner) + cost(measure);
    }
    nearer.push(measure);
  }
  return best;
}

function fromDatum(datum: Datum, point: Xy): [Measure, Measure] {
  const along = unit2(sub2(datum.to, datum.from));
  const [ahead, aside] = [along, left2(along)].map((axis) =>
    scale2(axis, dot2(sub2(point, datum.from), axis) < 0 ? -1 : 1),
  );
  return [
    { ...measureFrom(datum.from, ahead, point), name: `D1, ${dot2(ahead, along) > 0 ? 'towards' : 'away from'} D2` },
    { ...measureFrom(datum.from, aside, point), name: `Line D1–D2, ${compassName(aside)} side` },
  ];
}

const indexFaces = memoByFirst((faces: WallFace[], walls: Wall[]) => {
  const named = namedFaces(walls, faces);
  // A tape can be laid beside a column.
  const columns = walls.filter(({ kind }) => kind === 'column');
  const columnIds = new Set(columns.map(({ id }) => id));
  return {
    columns: wallFootprints(columns).map(({ outline }) => outline),
    facesNear: indexByPlace(
      faces.filter(({ wallId }) => !columnIds.has(wallId)),
      ({ from, to }) => [from, to],
    ),
    namedNear: indexByPlace(named, ({ from, to }) => [from, to]),
    namedIn: groupBy(named, ({ roomId }) => roomId),
  };
});

function pairFor(plan: StoreyView, { wallFaces }: Geometry, point: Xy, room: Room | undefined): Pair | undefined {
  const { columns, facesNear, namedNear, namedIn } = indexFaces(wallFaces, plan.walls);
  const inWall = room && !roomAt([room], point, TOUCHING_M);
  // Over a half wall, a point is not in it.
  const mayBeIn = (face: NamedFace): boolean =>
    Boolean(inWall) && face.roomId === room?.id && !(face.half && (point.at(2) ?? 0) >= face.height - ROUNDING_M);
  const inFrontOf = (faces: NamedFace[]): FaceMeasure[] =>
    faces
      .map((face) => measureFromFace(face, point, columns))
      .filter(({ face, distanceM }) => distanceM >= (mayBeIn(face) ? -RECESS_M : -TOUCHING_M));
  const squareTo = (counts: (face: NamedFace) => boolean): Pair | undefined => {
    for (const reachM of SEARCH_M) {
      const blockers = facesNear([point], reachM);
      const start = tapeStart(blockers, point);
      const squarely = inFrontOf(namedNear([point], reachM).filter(counts)).filter(({ extended }) => !extended);
      const pair = nearestPair(
        squarely,
        (measure) => measure.distanceM <= reachM && !isBlocked(blockers, start, measure),
      );
      // No face beyond the reach could be part of a smaller sum.
      if (pair && pair[0].distanceM + pair[1].distanceM <= reachM) return pair;
    }
    return undefined;
  };
  const pairOf = (counts: (face: NamedFace) => boolean): Pair | undefined =>
    squareTo(counts) ?? nearestPair(inFrontOf((namedIn.get(room?.id) ?? []).filter(counts)));
  const nearest = pairOf(() => true);
  // There may be nothing to hold a tape against where a wall is only assumed.
  return nearest?.some(({ face }) => face.assumed) ? (pairOf(({ assumed }) => !assumed) ?? nearest) : nearest;
}

/** A full wall under a level ceiling is out of reach only from up in a void. */
function stopsBelow(plan: StoreyView, room: Room | undefined, { face, foot }: FaceMeasure, [, , z = 0]: Xy): boolean {
  if (z <= faceHeightAt(face, foot) + LEVEL_M) return false;
  return face.half || !!findRecord(plan, 'rooms', face.roomId)?.slopes?.length || z > (room?.height ?? z) + LEVEL_M;
}

/**
 * Where a point is, as an installer would set it out: its room, and its distances from the nearest two finished
 * faces that are not parallel and that a tape can reach squarely, across open plan too. Failing that, the room's own
 * faces are extended; failing that, a datum serves. An assumed wall is used only where no two others serve.
 * `geometry` is the storey's own.
 */
export function locate(plan: StoreyView, geometry: Geometry, point: Xy): Location {
  const rooms = indexRooms(plan.rooms)([point], RECESS_M);
  const room = roomAt(rooms, point, TOUCHING_M) ?? roomAt(rooms, point, RECESS_M);
  const pair = pairFor(plan, geometry, point, room);
  if (!pair) {
    const datum = datumOf(plan, room);
    return { room, datum, measures: fromDatum(datum, point) };
  }
  const named = (measure: FaceMeasure): Measure => {
    const other = measure.face.roomId === room?.id ? undefined : findRecord(plan, 'rooms', measure.face.roomId);
    return {
      ...measure,
      plumbed: stopsBelow(plan, room, measure, point),
      name: other ? `${measure.face.name} of ${nameOf(other)}` : measure.face.name,
    };
  };
  return { room, measures: [named(pair[0]), named(pair[1])] };
}
