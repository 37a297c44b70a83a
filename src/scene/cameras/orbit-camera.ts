import type { Scene } from '@babylonjs/core/scene.js';
import type { Bounds } from '../../geometry/surface.ts';
import {
  add3,
  along3,
  atHeight,
  clamp,
  cross3,
  degrees,
  distance3,
  dot3,
  headingDeg,
  radians,
  rotate2,
  scale2,
  sub3,
  unit3,
  type Vec2,
  type Vec3,
} from '../../plan/vector.ts';
import { FIELD_OF_VIEW_DEG } from './field-of-view.ts';
import { lookDirection, SteeredCamera, type Pose, type Steering } from './steered-camera.ts';

const MIN_DISTANCE_M = 0.8;
const MAX_DISTANCE_M = 2000;
const TURN_DEG_PER_S = 80;
/** The share of the view that a framed home fills. */
const FRAME_FILL = 0.9;

/** Circles a point, and never goes under the floor. */
export class OrbitCamera extends SteeredCamera {
  focus: Vec3 = [0, 0, 0];
  headingDeg = 112;
  pitchDeg = -50;
  distanceM = 12;

  constructor(scene: Scene) {
    super('orbit', scene);
    this.fov = radians(FIELD_OF_VIEW_DEG.orbit);
  }

  get pose(): Pose {
    return { eye: along3(this.focus, this.direction, -this.distanceM), target: this.focus };
  }

  get metresPerPixel(): number {
    return (2 * this.distanceM * Math.tan(this.fov / 2)) / this.viewSize[1];
  }

  takePose({ eye, target }: Pose): void {
    const direction = unit3(sub3(target, eye));
    this.headingDeg = headingDeg(direction);
    this.pitchDeg = degrees(Math.asin(direction[2]));
    this.lookAt(target, distance3(eye, target));
  }

  lookAt(focus: Vec3, distanceM = this.distanceM): void {
    this.focus = focus;
    this.distanceM = clamp(distanceM, MIN_DISTANCE_M, MAX_DISTANCE_M);
    this.minZ = this.distanceM / 50;
    this.maxZ = this.distanceM * 4 + 200;
    this.place(this.pose.eye, this.headingDeg, this.pitchDeg);
  }

  /** Backs away until every corner of a box is in view. */
  frame({ min, max }: Bounds): void {
    const focus: Vec3 = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2, min[2] + (max[2] - min[2]) / 5];
    const right = atHeight(rotate2([0, -1], this.headingDeg), 0);
    const up = cross3(right, this.direction);
    const halfHeight = Math.tan(this.fov / 2) * FRAME_FILL;
    const halfWidth = (halfHeight * this.viewSize[0]) / this.viewSize[1];
    const distances = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => {
      const corner = sub3([(bits & 1 ? max : min)[0], (bits & 2 ? max : min)[1], (bits & 4 ? max : min)[2]], focus);
      const fitM = Math.max(Math.abs(dot3(corner, right)) / halfWidth, Math.abs(dot3(corner, up)) / halfHeight);
      return fitM - dot3(corner, this.direction);
    });
    this.lookAt(focus, Math.max(...distances));
  }

  turn(leftDeg: number, upDeg: number): void {
    this.headingDeg += leftDeg;
    this.pitchDeg = clamp(this.pitchDeg + upDeg, -89, -3);
    this.lookAt(this.focus);
  }

  /** Moves level with the floor, in metres ahead and to the right. */
  pan([aheadM, rightM]: Vec2): void {
    this.lookAt(add3(this.focus, atHeight(rotate2([aheadM, -rightM], this.headingDeg), 0)));
  }

  /** Comes `factor` times nearer to a point, which stays where it is on the screen. */
  zoomAbout(point: Vec3, factor: number): void {
    const distanceM = clamp(this.distanceM / factor, MIN_DISTANCE_M, MAX_DISTANCE_M);
    this.lookAt(along3(point, sub3(this.focus, point), distanceM / this.distanceM), distanceM);
  }

  steer({ forward, right, turn, tilt, zoom }: Steering, seconds: number): void {
    this.pan(scale2([forward, right], this.distanceM * 0.5 * seconds));
    this.zoomAbout(this.focus, 3 ** (zoom * seconds));
    this.turn(turn * TURN_DEG_PER_S * seconds, tilt * TURN_DEG_PER_S * 0.6 * seconds);
  }

  private get direction(): Vec3 {
    return lookDirection(this.headingDeg, this.pitchDeg);
  }
}
