import {
  add2,
  add3,
  along3,
  atHeight,
  distance3,
  rotate2,
  sub3,
  type Vec2,
  type Vec3,
  type Xy,
} from '../../plan/vector.ts';

/** Takes the device's space to building space: a turn about the vertical, then a shift. Both have z up, at true scale. */
export interface Fit {
  turnDeg: number;
  shift: Vec3;
}

export const NO_FIT: Fit = { turnDeg: 0, shift: [0, 0, 0] };

export const turned = (direction: Vec3, turnDeg: number): Vec3 => atHeight(rotate2(direction, turnDeg), direction[2]);

export const toPlan = ({ turnDeg, shift }: Fit, real: Vec3): Vec3 => add3(turned(real, turnDeg), shift);

export const toFloorPlan = ({ turnDeg, shift }: Fit, real: Xy): Vec2 => add2(rotate2(real, turnDeg), shift);

export const toReal = ({ turnDeg, shift }: Fit, planned: Vec3): Vec3 => turned(sub3(planned, shift), -turnDeg);

/** The fit with this turn that takes one real point to its place in the plan. */
export const fitThrough = (real: Vec3, planned: Vec3, turnDeg: number): Fit => ({
  turnDeg,
  shift: sub3(planned, turned(real, turnDeg)),
});

const AROUND: Vec3[] = [
  [1, 0, 0],
  [-1, 0, 0],
  [0, 1, 0],
  [0, -1, 0],
];
/** About the reach of a room from its middle. */
const ROOM_M = 2;

/** How far two fits disagree in a room round a real point. */
export const disagreementM = (a: Fit, b: Fit, real: Vec3): number =>
  Math.max(
    ...AROUND.map((way) => along3(real, way, ROOM_M)).map((point) => distance3(toPlan(a, point), toPlan(b, point))),
  );

/** One way in which the plan may lie on the real room. */
export interface Match {
  fit: Fit;
  storeyId: string;
}
