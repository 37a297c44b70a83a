import { containsPoint, distanceToSegment, lineCrossing } from '../../plan/polygon.ts';
import type { Opening } from '../../plan/records/opening.ts';
import {
  along2,
  cross2,
  distance2,
  dot2,
  left2,
  lerp2,
  rotate2,
  scale2,
  sub2,
  unit2,
  type Vec2,
  type Vec3,
  type Xy,
} from '../../plan/vector.ts';
import { boundsOf } from '../bounds.ts';
import { type Fit, toFloorPlan } from './fit.ts';

/** A flat surface as a device reports it, in the device's own space with z up. */
export interface SensedPlane {
  /** WebXR's semantic label, in lower case. A phone gives none. */
  label: string;
  corners: Vec3[];
  /** Unit. Devices differ in whether it points into the room or out of it. */
  normal: Vec3;
}

/** An upright plane, with the room on its left looking from `from` to `to`, as for a `WallFace`. */
export interface RealFace {
  from: Vec2;
  to: Vec2;
  /** Unit, into the room. */
  normal: Vec2;
  bottom: number;
  top: number;
}

export interface RealOpening extends RealFace {
  kind: Opening['kind'];
}

/** What a headset knows of the storey that it is on. */
export interface RealRoom {
  walls: RealFace[];
  /** A passage stands where the scan was ended with no wall. */
  openings: RealOpening[];
  ceilings: { outline: Vec2[]; height: number }[];
  floorM: number;
}

export const UNSCANNED: RealRoom = { walls: [], openings: [], ceilings: [], floorM: 0 };

/** The sine of 10°. */
const UPRIGHT_SINE = 0.17;
const SHORTEST_M = 0.05;
/** A plane that ends this near the floor reaches it. */
const AT_FLOOR_M = 0.3;
/** A door or a window lies this near the plane of its wall. */
const IN_WALL_M = 0.15;
/** A door, a sill or a picture of the storey above or below is further from the eyes than this. */
const SAME_STOREY_M = 1.3;

const heightOf = ({ corners }: SensedPlane): number => corners.reduce((sum, [, , z]) => sum + z, 0) / corners.length;

export const isUprightPlane = ({ normal }: SensedPlane): boolean => Math.abs(normal[2]) < UPRIGHT_SINE;

/** With the room on the side of its `normal`, or with `side` -1 on the other. A plane that leans is taken at half height. */
export function realFace({ corners, normal: sensed }: SensedPlane, side = 1): RealFace {
  const normal = scale2(unit2(sensed), side);
  const along = scale2(left2(normal), -1);
  const { min, max } = boundsOf(corners.flatMap((corner) => [dot2(corner, along), dot2(corner, normal), corner[2]]));
  const at = (distance: number): Vec2 => along2(scale2(normal, (min[1] + max[1]) / 2), along, distance);
  return { from: at(min[0]), to: at(max[0]), normal, bottom: min[2], top: max[2] };
}

export const liesIn = (wall: RealFace, { from, to, normal }: RealFace): boolean =>
  Math.abs(cross2(wall.normal, normal)) < UPRIGHT_SINE &&
  distanceToSegment(wall.from, wall.to, lerp2(from, to, 0.5)) < IN_WALL_M;

/** Walls that face inward face any point of their room, and by the divergence theorem this sum has that sign from outside it too. */
const inwardSide = (walls: RealFace[], eye: Xy): number =>
  Math.sign(
    walls.reduce((sum, { from, to, normal }) => sum + distance2(from, to) * dot2(sub2(eye, from), normal), 0),
  ) || 1;

/** Only labelled planes count: an unlabelled upright one may as well be a wardrobe. */
export function realRoomOf(planes: SensedPlane[], eye: Vec3): RealRoom {
  const sound = planes.filter(
    ({ corners, normal }) => corners.length > 2 && [...corners.flat(), ...normal].every(Number.isFinite),
  );
  const upright = (label: RegExp, side = 1): RealFace[] =>
    sound
      .filter((plane) => label.test(plane.label) && isUprightPlane(plane))
      .map((plane) => realFace(plane, side))
      .filter(
        ({ from, to, bottom, top }) =>
          distance2(from, to) > SHORTEST_M && bottom < eye[2] + AT_FLOOR_M && top > eye[2] - SAME_STOREY_M,
      );
  const level = (label: string): RealRoom['ceilings'] =>
    sound
      .filter((plane) => plane.label === label && Math.hypot(plane.normal[0], plane.normal[1]) < UPRIGHT_SINE)
      .map((plane) => ({ outline: plane.corners.map(([x, y]): Vec2 => [x, y]), height: heightOf(plane) }));

  const side = inwardSide(upright(/^wall$/), eye);
  const walls = upright(/^wall$/, side);
  const underfoot = level('floor').filter(({ outline, height }) => height < eye[2] && containsPoint(outline, eye));
  const floorM = underfoot.length ? Math.max(...underfoot.map(({ height }) => height)) : 0;

  // A Quest's "invisible wall", where the wearer ended a room in the open, can come labelled as a window.
  const isOpenSide = (face: RealFace): boolean =>
    face.bottom < floorM + AT_FLOOR_M && !walls.some((wall) => liesIn(wall, face));
  return {
    walls,
    openings: [
      ...upright(/^door/, side).map((face): RealOpening => ({ ...face, kind: 'door' })),
      ...upright(/^window|^invisible/, side).map((face): RealOpening => ({
        ...face,
        kind: isOpenSide(face) ? 'passage' : 'window',
      })),
    ],
    ceilings: level('ceiling').filter(({ height }) => height > eye[2]),
    floorM,
  };
}

/** The part of a scan that can be seen from a place: one room, or a part of one. */
export function inSightFrom(real: RealRoom, eye: Xy): RealRoom {
  const blockers = [...real.walls, ...real.openings.filter(({ kind }) => kind === 'passage')];
  const isClear = (point: Vec2): boolean =>
    blockers.every(({ from, to }) => !lineCrossing(eye, point, from, to)?.every((share) => share > 0 && share < 0.999));
  const walls = real.walls.filter(
    ({ from, to, normal }) =>
      dot2(sub2(eye, from), normal) > 0 && [0.1, 0.5, 0.9].some((share) => isClear(lerp2(from, to, share))),
  );
  return { ...real, walls, openings: real.openings.filter((opening) => walls.some((wall) => liesIn(wall, opening))) };
}

/** The same room in building space. */
export function realInPlan({ walls, openings, ceilings, floorM }: RealRoom, fit: Fit): RealRoom {
  const liftM = fit.shift[2];
  const moved = <Face extends RealFace>(face: Face): Face => ({
    ...face,
    from: toFloorPlan(fit, face.from),
    to: toFloorPlan(fit, face.to),
    normal: rotate2(face.normal, fit.turnDeg),
    bottom: face.bottom + liftM,
    top: face.top + liftM,
  });
  return {
    walls: walls.map(moved),
    openings: openings.map(moved),
    ceilings: ceilings.map(({ outline, height }) => ({
      outline: outline.map((corner) => toFloorPlan(fit, corner)),
      height: height + liftM,
    })),
    floorM: floorM + liftM,
  };
}
