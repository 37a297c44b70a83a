import { Camera } from '@babylonjs/core/Cameras/camera.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Bounds } from '../../geometry/surface.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { raised } from '../../plan/storeys.ts';
import { along2, atHeight, clamp, lerp2, type Vec2, type Xy } from '../../plan/vector.ts';
import { SteeredCamera, type Pose, type Steering } from './steered-camera.ts';

const MIN_PIXELS_PER_METRE = 0.5;
const MAX_PIXELS_PER_METRE = 2000;
const PAN_PIXELS_PER_S = 500;
/** Room round a framed home for its dimensions. */
const MARGIN_PIXELS = 64;

/** What is brought into view stays this far from the edge. */
const EDGE_PIXELS = 28;

interface Extent {
  min: Xy;
  max: Xy;
}

/** Looks straight down, north up, without perspective. */
export class PlanCamera extends SteeredCamera {
  centre: Vec2 = [0, 0];
  /** CSS pixels. */
  pixelsPerMetre = 60;
  /** The height of the floor that it looks at. */
  floorM = 0;

  constructor(scene: Scene) {
    super('plan', scene);
    this.mode = Camera.ORTHOGRAPHIC_CAMERA;
    this.upVector.set(0, 0, 1);
  }

  /** The eye is above the tallest room by the view's height in metres, so that a pose holds the zoom too. */
  get pose(): Pose {
    const spanM = this.viewSize[1] / this.pixelsPerMetre;
    const target = atHeight(this.centre, this.floorM);
    return { eye: raised(target, PLAN_LIMITS.heightM + spanM), target };
  }

  takePose({ eye, target }: Pose): void {
    const spanM = eye[2] - target[2] - PLAN_LIMITS.heightM;
    this.floorM = target[2];
    this.lookAt([target[0], target[1]], spanM > 0 ? this.viewSize[1] / spanM : this.pixelsPerMetre);
  }

  lookAt(centre: Vec2, pixelsPerMetre = this.pixelsPerMetre): void {
    this.centre = centre;
    this.pixelsPerMetre = clamp(pixelsPerMetre, MIN_PIXELS_PER_METRE, MAX_PIXELS_PER_METRE);
    const [halfWidthM, halfHeightM] = this.viewSize.map((pixels) => pixels / 2 / this.pixelsPerMetre);
    this.orthoLeft = -halfWidthM;
    this.orthoRight = halfWidthM;
    this.orthoBottom = -halfHeightM;
    this.orthoTop = halfHeightM;
    const { eye } = this.pose;
    this.minZ = eye[2] - this.floorM - PLAN_LIMITS.heightM;
    this.maxZ = eye[2] - this.floorM + PLAN_LIMITS.heightM;
    this.place(eye, 90, -90);
  }

  frame({ min, max }: Bounds): void {
    const fits = this.viewSize.map(
      (pixels, axis) => Math.max(pixels - 2 * MARGIN_PIXELS, pixels * 0.7) / Math.max(max[axis] - min[axis], 1),
    );
    this.lookAt(lerp2(min, max, 0.5), Math.min(...fits));
  }

  /** Whether all of a box is in view. */
  shows({ min, max }: Extent): boolean {
    return this.viewSize.every(
      (pixels, axis) =>
        Math.max(max[axis] - this.centre[axis], this.centre[axis] - min[axis]) * this.pixelsPerMetre <= pixels / 2,
    );
  }

  /** Pans as little as shows a box, or as much of it as fits. It zooms out to fit only if it `mayShrink`. */
  reveal({ min, max }: Extent, mayShrink = false): void {
    const roomPixels = this.viewSize.map((pixels) => Math.max(pixels - 2 * EDGE_PIXELS, pixels / 2));
    const fits = roomPixels.map((pixels, axis) => (mayShrink ? pixels / (max[axis] - min[axis]) : Infinity));
    const pixelsPerMetre = Math.min(this.pixelsPerMetre, ...fits);
    const [x, y] = roomPixels.map((pixels, axis) => {
      const limits = [max[axis] - pixels / 2 / pixelsPerMetre, min[axis] + pixels / 2 / pixelsPerMetre];
      return clamp(this.centre[axis], Math.min(...limits), Math.max(...limits));
    });
    this.lookAt([x, y], pixelsPerMetre);
  }

  /** Enlarges by `factor` about a point, which stays where it is on the screen. */
  zoomAbout(point: Vec2, factor: number): void {
    const pixelsPerMetre = clamp(this.pixelsPerMetre * factor, MIN_PIXELS_PER_METRE, MAX_PIXELS_PER_METRE);
    this.lookAt(lerp2(point, this.centre, this.pixelsPerMetre / pixelsPerMetre), pixelsPerMetre);
  }

  steer({ forward, right, turn, tilt, zoom }: Steering, seconds: number): void {
    const centre = along2(
      this.centre,
      [right - turn, forward + tilt],
      (PAN_PIXELS_PER_S * seconds) / this.pixelsPerMetre,
    );
    this.lookAt(centre, this.pixelsPerMetre * 3 ** (zoom * seconds));
  }
}
