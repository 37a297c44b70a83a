import { ceilingAt } from '../../plan/ceiling.ts';
import { leastBy } from '../../plan/group.ts';
import { roomAt } from '../../plan/lookup.ts';
import { containsPoint, distanceToSegment } from '../../plan/polygon.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { along2, atHeight, distance2, dot2, lerp2, sub2, type Vec2, type Vec3, type Xy } from '../../plan/vector.ts';
import { buildGeometry } from '../build.ts';
import type { WallFace } from '../geometry.ts';
import type { RealFace, RealRoom } from './real-room.ts';

/** A real surface further than this from the plan's is another surface, and no longer the same one misplaced. */
export const SAME_SURFACE_M = 0.3;
/** The cosine of 8°. */
export const SAME_WAY_COS = 0.99;
const SAMPLE_STEP_M = 0.25;

/** A point of a real wall, standing for `lengthM` of it. */
export interface WallSample {
  at: Vec2;
  normal: Vec2;
  lengthM: number;
}

export function samplesOf({ from, to, normal }: RealFace): WallSample[] {
  const count = Math.ceil(distance2(from, to) / SAMPLE_STEP_M);
  const lengthM = distance2(from, to) / count;
  return Array.from({ length: count }, (_, i) => ({ at: lerp2(from, to, (i + 0.5) / count), normal, lengthM }));
}

/** The nearest face that looks the same way. `gapM` is how far the point lies behind it, which makes the real room larger. */
export function counterpart<Face extends Pick<WallFace, 'from' | 'to' | 'normal'>>(
  faces: readonly Face[],
  at: Xy,
  normal: Xy,
): { face: Face; gapM: number } | undefined {
  let [nearest, least]: [Face | undefined, number] = [undefined, SAME_SURFACE_M];
  for (const face of faces) {
    const distance = dot2(face.normal, normal) > SAME_WAY_COS ? distanceToSegment(face.from, face.to, at) : Infinity;
    if (distance < least) [nearest, least] = [face, distance];
  }
  return nearest && { face: nearest, gapM: dot2(sub2(nearest.from, at), nearest.normal) };
}

export interface WallDifference {
  /** In the plan's space. */
  wall: RealFace;
  /** Where the two are furthest apart. Absent when the plan lacks a fifth or more of this wall. */
  worst?: { face: WallFace; gapM: number };
}

export interface Differences {
  walls: WallDifference[];
  /** Of the real walls' length, how much the plan has too. */
  sharedPart: number;
  /** By how much the real ceiling is higher than the plan's, where the room's is level and the scan has one. */
  ceilingM?: number;
}

/** The faces that a headset could have scanned. */
export const indoorFaces = (view: StoreyView): WallFace[] =>
  buildGeometry(view).wallFaces.filter(({ roomId }) => roomId !== undefined);

const realCeilingOver = ({ ceilings }: RealRoom, point: Xy): number =>
  Math.min(...ceilings.filter(({ outline }) => containsPoint(outline, point)).map(({ height }) => height));

/** `real` and `eye` are in building space. */
export function differencesOf(view: StoreyView, real: RealRoom, eye: Xy): Differences {
  const faces = indoorFaces(view);
  let [sharedM, wholeM] = [0, 0];
  const walls = real.walls.map((wall): WallDifference => {
    const samples = samplesOf(wall);
    const found = samples.flatMap(({ at, normal }) => counterpart(faces, at, normal) ?? []);
    sharedM += found.length * samples[0].lengthM;
    wholeM += samples.length * samples[0].lengthM;
    return found.length > 0.8 * samples.length
      ? { wall, worst: leastBy(found, ({ gapM }) => -Math.abs(gapM)) }
      : { wall };
  });
  const room = roomAt(view.rooms, eye);
  const ceiling = room && !room.slopes?.length ? ceilingAt(view, eye) : undefined;
  const ceilingM = realCeilingOver(real, eye) - view.storey.elevation - (ceiling?.height ?? NaN);
  return { walls, sharedPart: sharedM / (wholeM || 1), ...(Number.isFinite(ceilingM) && { ceilingM }) };
}

/**
 * Takes a point of a planned wall or level ceiling straight onto the scanned one. Left a few centimetres off it, a mark
 * would seem to slide as the wearer walks. All is in building space.
 */
export function ontoRealSurface(real: RealRoom, point: Vec3, facing: Vec3): Vec3 {
  if (facing[2] < -0.9999) {
    const heightM = realCeilingOver(real, point);
    return Math.abs(heightM - point[2]) < SAME_SURFACE_M ? atHeight(point, heightM) : point;
  }
  const wall = counterpart(
    real.walls.filter(({ bottom, top }) => point[2] > bottom && point[2] < top),
    point,
    facing,
  );
  return wall ? atHeight(along2(point, wall.face.normal, wall.gapM), point[2]) : point;
}
