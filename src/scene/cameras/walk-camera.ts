import type { Scene } from '@babylonjs/core/scene.js';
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
} from '../../plan/vector.ts';
import { FIELD_OF_VIEW_DEG } from './field-of-view.ts';
import { lookDirection, SteeredCamera, type Pose, type Steering } from './steered-camera.ts';

const TURN_DEG_PER_S = 100;
const MAX_PITCH_DEG = 88;
/** Turning while walking follows a curve, cut into pieces this short whatever the frame rate. */
const STEERING_STEP_S = 1 / 120;

/** Where a step from a spot ends, once obstacles have had their say. */
export type Slide = (from: Vec2, step: Vec2) => Vec2;

/** A person on the floor. */
export class WalkCamera extends SteeredCamera {
  spot: Vec2 = [0, 0];
  headingDeg = 90;
  pitchDeg = 0;
  /** The height of what is underfoot. */
  floorM = 0;
  eyeHeightM = 1.6;
  speedMps = 1.4;

  constructor(
    scene: Scene,
    private readonly slide: Slide,
  ) {
    super('walk', scene);
    this.fov = radians(FIELD_OF_VIEW_DEG.walk);
    this.maxZ = 300;
  }

  get pose(): Pose {
    const eye = atHeight(this.spot, this.floorM + this.eyeHeightM);
    return { eye, target: add3(eye, lookDirection(this.headingDeg, this.pitchDeg)) };
  }

  /** How far the view turns for a drag of one CSS pixel, so that what is grabbed stays under the pointer. */
  get degreesPerPixel(): number {
    return degrees((2 * Math.tan(this.fov / 2)) / this.viewSize[1]);
  }

  takePose({ eye, target }: Pose): void {
    const direction = unit3(sub3(target, eye));
    this.eyeHeightM = eye[2] - this.floorM;
    this.standAt([eye[0], eye[1]], headingDeg(direction), degrees(Math.asin(direction[2])));
  }

  standAt(spot: Vec2, heading = this.headingDeg, pitchDeg = this.pitchDeg): void {
    this.spot = spot;
    this.headingDeg = heading;
    this.pitchDeg = clamp(pitchDeg, -MAX_PITCH_DEG, MAX_PITCH_DEG);
    this.place(this.pose.eye, this.headingDeg, this.pitchDeg);
  }

  turn(leftDeg: number, upDeg: number): void {
    this.standAt(this.spot, this.headingDeg + leftDeg, this.pitchDeg + upDeg);
  }

  /** Takes a step, in metres east and north. */
  walk(step: Vec2): void {
    this.standAt(this.slide(this.spot, step));
  }

  steer({ forward, right, turn, tilt }: Steering, seconds: number): void {
    const pieces = turn ? Math.ceil(seconds / STEERING_STEP_S) : 1;
    const turnDeg = (turn * TURN_DEG_PER_S * seconds) / pieces;
    const step = scale2([forward, -right], (this.speedMps * seconds) / pieces);
    let { spot, headingDeg: heading } = this;
    for (let i = 0; i < pieces; i++, heading += turnDeg) spot = this.slide(spot, rotate2(step, heading + turnDeg / 2));
    this.standAt(spot, heading, this.pitchDeg + tilt * TURN_DEG_PER_S * 0.6 * seconds);
  }
}
