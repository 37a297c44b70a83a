import { mattressHeightM } from '../../geometry/furniture/seating.ts';
import { angleSteps } from '../../photometry/distribution.ts';
import { memoByRecord } from '../../plan/memo.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyOf } from '../../plan/storeys.ts';
import { add2, atHeight, clamp, rotate2, type Vec3 } from '../../plan/vector.ts';
import { packProbes, type Probes } from '../../solver/probes.ts';
import type { Gaze } from './ugr.ts';

export type Posture = 'sitting' | 'lying' | 'standing';

/** Someone whose glare is the worst of the ways that they may look. */
export interface Viewer {
  posture: Posture;
  /** In building space; or, of a storey view, in that storey's. */
  gazes: Gaze[];
}

export interface Seat extends Viewer {
  piece: Furniture;
}

/** Above the floor. CIE 117 seats its observer at 1.2 m; a sofa is lower and deeper. */
export const EYE_HEIGHT_M = { sitting: 1.2, standing: 1.6, sofa: 1.1 };
/** Above the mattress. */
const EYE_IN_BED_M = { sitting: 0.65, lying: 0.4 };
/** Nobody stares straight ahead for long. */
const HEAD_TURNS_DEG = [0, -30, 30];
/** A pillow tips the gaze from straight up towards the feet. */
const LYING_GAZE_DEG = 65;
const PLACE_WIDTH_M = 0.75;
const MOST_PLACES = 4;

function gazeOf(eye: Vec3, heading: number, riseDeg = 0): Gaze {
  const [level, rise] = rotate2([1, 0], riseDeg);
  return {
    eye,
    ahead: atHeight(rotate2([level, 0], heading), rise),
    up: atHeight(rotate2([-rise, 0], heading), level),
  };
}

/** Someone at a chosen point, who looks all round. */
export const viewerAt = (eye: Vec3, posture: Posture): Viewer => ({
  posture,
  gazes: angleSteps(0, 330, 30).map((heading) => gazeOf(eye, heading)),
});

function seatsOn(piece: Furniture, floorM: number): Seat[] {
  const { kind, position, rotation } = piece;
  const [width, depth, height] = piece.size;
  const count = kind === 'chair' ? 1 : clamp(Math.floor(width / PLACE_WIDTH_M), 1, MOST_PLACES);
  const eyes = (backM: number, heightM: number): Vec3[] =>
    Array.from({ length: count }, (_, i) =>
      atHeight(
        add2(position, rotate2([((i + 0.5) / count - 0.5) * width * 0.9, backM], rotation)),
        floorM + position[2] + heightM,
      ),
    );
  const facing = rotation - 90;
  const sitting = (backM: number, heightM: number): Seat => ({
    piece,
    posture: 'sitting',
    gazes: eyes(backM, heightM).flatMap((eye) => HEAD_TURNS_DEG.map((turn) => gazeOf(eye, facing + turn))),
  });
  if (kind === 'chair') return [sitting(0, EYE_HEIGHT_M.sitting)];
  if (kind === 'sofa') return [sitting(0, EYE_HEIGHT_M.sofa)];
  if (kind !== 'bed') return [];
  const [pillowM, mattressM] = [Math.max(0, depth / 2 - 0.5), mattressHeightM(height)];
  const lying = eyes(pillowM, mattressM + EYE_IN_BED_M.lying).map((eye) => gazeOf(eye, facing, LYING_GAZE_DEG));
  return [sitting(pillowM, mattressM + EYE_IN_BED_M.sitting), { piece, posture: 'lying', gazes: lying }];
}

/** Someone on each sofa, bed and chair, at every place of it. A bed is there twice: sitting up, and lying down. */
export const seatsOf = memoByRecord((plan: Plan): Seat[] =>
  plan.furniture.flatMap((piece) => seatsOn(piece, storeyOf(plan, piece).elevation)),
);

/** For the reflected light at each gaze of each viewer, in turn. */
export const eyeProbes = (viewers: readonly Viewer[]): Probes =>
  packProbes(viewers.flatMap(({ gazes }) => gazes.map(({ eye, ahead }) => ({ position: eye, normal: ahead }))));
