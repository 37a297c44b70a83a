import { CameraInputsManager } from '@babylonjs/core/Cameras/cameraInputsManager.js';
import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { Observable } from '@babylonjs/core/Misc/observable.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { atHeight, radians, rotate2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { sceneFromPlan } from '../space.ts';

/** What keys or sticks ask for, each from -1 to 1. */
export interface Steering {
  forward: number;
  right: number;
  /** To the left. */
  turn: number;
  /** Upwards. */
  tilt: number;
  /** Inwards. */
  zoom: number;
}

export const NO_STEERING: Readonly<Steering> = { forward: 0, right: 0, turn: 0, tilt: 0, zoom: 0 };

export interface Pose {
  eye: Vec3;
  target: Vec3;
}

/** A heading of 0 looks east; a positive pitch looks up. */
export const lookDirection = (headingDeg: number, pitchDeg: number): Vec3 =>
  atHeight(rotate2([Math.cos(radians(pitchDeg)), 0], headingDeg), Math.sin(radians(pitchDeg)));

/** A camera that is moved in plan space, by the inputs in its input manager. */
export abstract class SteeredCamera extends TargetCamera {
  readonly onMoved = new Observable<void>();

  constructor(name: string, scene: Scene) {
    super(name, Vector3.Zero(), scene, false);
    this.inputs = new CameraInputsManager<Camera>(this);
    this.minZ = 0.05;
  }

  abstract get pose(): Pose;
  abstract takePose(pose: Pose): void;
  /** Moves as held keys or sticks would in that time. */
  abstract steer(steering: Steering, seconds: number): void;

  override attachControl(): void {
    this.inputs.attachElement();
  }

  override detachControl(): void {
    this.inputs.detachElement();
  }

  /** Babylon calls this before each frame, and leaves polling the inputs to each kind of camera. */
  override _checkInputs(): void {
    this.inputs.checkInputs();
    super._checkInputs();
  }

  /** The canvas's size in CSS pixels. */
  protected get viewSize(): Vec2 {
    const canvas = this.getEngine().getRenderingCanvas();
    return [canvas?.clientWidth || 800, canvas?.clientHeight || 600];
  }

  protected place(eye: Vec3, headingDeg: number, pitchDeg: number): void {
    this.position.copyFrom(sceneFromPlan(eye));
    this.rotation.set(-radians(pitchDeg), radians(90 - headingDeg), 0);
    this.onMoved.notifyObservers();
  }
}
