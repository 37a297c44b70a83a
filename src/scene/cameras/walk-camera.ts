import type { Scene } from '@babylonjs/core/scene.js';
import { EasedHeight } from '../../geometry/walking/eased-height.ts';
import {
  add3,
  atHeight,
  clamp,
  degrees,
  headingDeg,
  radians,
  rotate2,
  scale2,
  sub3,
  unit3,
  type Vec2,
  type Vec3,
  type Xy,
} from '../../plan/vector.ts';
import { FIELD_OF_VIEW_DEG } from './field-of-view.ts';
import { lookDirection, SteeredCamera, type Pose, type Steering } from './steered-camera.ts';

const TURN_DEG_PER_S = 100;
const MAX_PITCH_DEG = 88;
/** Turning while walking follows a curve, cut into pieces this short whatever the frame rate. */
const STEERING_STEP_S = 1 / 120;

/**
 * Where a step from a spot ends, once obstacles have had their say. `floorM` is the height underfoot; where there are
 * stairs, the answer's third number is the height underfoot after the step.
 */
export type Slide = (from: Vec2, step: Vec2, floorM: number) => Xy;

/** A person on the floor. */
export class WalkCamera extends SteeredCamera {
  spot: Vec2 = [0, 0];
  headingDeg = 90;
  pitchDeg = 0;

  eyeHeightM = 1.6;
  speedMps = 1.4;
  private readonly floor = new EasedHeight();
  private easedAtMs = 0;

  constructor(
    scene: Scene,
    private readonly slide: Slide,
  ) {
    super('walk', scene);
    this.fov = radians(FIELD_OF_VIEW_DEG.walk);
    this.maxZ = 300;
  }

  /** The height of what is underfoot. The eye follows it smoothly. */
  get floorM(): number {
    return this.floor.goal;
  }

  get feet(): Vec3 {
    return atHeight(this.spot, this.floorM);
  }

  get pose(): Pose {
    const eye = atHeight(this.spot, this.floor.value + this.eyeHeightM);
    return { eye, target: add3(eye, lookDirection(this.headingDeg, this.pitchDeg)) };
  }

  /** How far the view turns for a drag of one CSS pixel, so that what is grabbed stays under the pointer. */
  get degreesPerPixel(): number {
    return degrees((2 * Math.tan(this.fov / 2)) / this.viewSize[1]);
  }

  takePose({ eye, target }: Pose, floorM = this.floorM): void {
    const direction = unit3(sub3(target, eye));
    this.eyeHeightM = eye[2] - floorM;
    this.standAt(atHeight(eye, floorM), headingDeg(direction), degrees(Math.asin(direction[2])));
  }

  /** Jumps to a spot, on the same floor unless the spot has a height. */
  standAt(spot: Xy, heading = this.headingDeg, pitchDeg = this.pitchDeg): void {
    if (spot.length === 3) this.floor.jumpTo(spot[2]);
    this.spot = [spot[0], spot[1]];
    this.headingDeg = heading;
    this.pitchDeg = clamp(pitchDeg, -MAX_PITCH_DEG, MAX_PITCH_DEG);
    this.place(this.pose.eye, this.headingDeg, this.pitchDeg);
  }

  /** As `standAt`, but the eye takes a moment to rise or sink to the spot's height. */
  stepTo([x, y, floorM = this.floorM]: Xy, heading?: number, pitchDeg?: number): void {
    this.ease();
    this.floor.easeTo(floorM);
    this.standAt([x, y], heading, pitchDeg);
  }

  turn(leftDeg: number, upDeg: number): void {
    this.standAt(this.spot, this.headingDeg + leftDeg, this.pitchDeg + upDeg);
  }

  /** Takes a step, in metres east and north. */
  walk(step: Vec2): void {
    this.stepTo(this.slide(this.spot, step, this.floorM));
  }

  steer({ forward, right, turn, tilt }: Steering, seconds: number): void {
    const pieces = turn ? Math.ceil(seconds / STEERING_STEP_S) : 1;
    const turnDeg = (turn * TURN_DEG_PER_S * seconds) / pieces;
    const step = scale2([forward, -right], (this.speedMps * seconds) / pieces);
    let { feet, headingDeg: heading } = this;
    for (let i = 0; i < pieces; i++, heading += turnDeg) {
      const [x, y, z = feet[2]] = this.slide([feet[0], feet[1]], rotate2(step, heading + turnDeg / 2), feet[2]);
      feet = [x, y, z];
    }
    this.stepTo(feet, heading, this.pitchDeg + tilt * TURN_DEG_PER_S * 0.6 * seconds);
  }

  override _checkInputs(): void {
    if (!this.floor.atRest) this.stepTo(this.spot);
    super._checkInputs();
  }

  private ease(): void {
    const nowMs = performance.now();
    this.floor.advance((nowMs - this.easedAtMs) / 1000);
    this.easedAtMs = nowMs;
  }
}
