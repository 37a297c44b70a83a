import type { ICameraInput } from '@babylonjs/core/Cameras/cameraInputsManager.js';
import type { SteeredCamera } from '../steered-camera.ts';

/** What an input needs of the page round it. */
export interface InputHost {
  canvas: HTMLElement;
  look(): { lookSpeed: number; invertX: boolean; invertY: boolean };
  /** Draws every frame until the returned function is called. */
  holdFrames(): () => void;
  /** True while something else drags with the pointer. */
  pointerClaimed(): boolean;
}

/** After a stall the camera moves on by at most this much, rather than across the home. */
const LONGEST_FRAME_S = 1;

/** A Babylon camera input whose listeners and held frames end when it is detached. */
export abstract class CameraInput<Target extends SteeredCamera> implements ICameraInput<Target> {
  camera: Target | null = null;
  private attachment?: AbortController;
  private motion?: { release: () => void; sinceMs: number };

  constructor(
    private readonly name: string,
    protected readonly host: InputHost,
  ) {}

  getSimpleName(): string {
    return this.name;
  }

  getClassName(): string {
    return `${this.name[0].toUpperCase()}${this.name.slice(1)}Input`;
  }

  attachControl(): void {
    if (this.attachment || !this.camera) return;
    this.attachment = new AbortController();
    this.listen(this.camera, this.attachment.signal);
  }

  detachControl(): void {
    this.attachment?.abort();
    this.attachment = undefined;
    this.setMoving(false);
  }

  /** Moves by the time since the last call. Call it before the motion changes too, so a tap between frames counts. */
  checkInputs(): void {
    if (!this.motion || !this.camera) return;
    const nowMs = performance.now();
    const seconds = Math.min((nowMs - this.motion.sinceMs) / 1000, LONGEST_FRAME_S);
    this.motion.sinceMs = nowMs;
    this.move?.(this.camera, seconds);
  }

  /** Adds the input's listeners, each with `signal`. */
  protected abstract listen(camera: Target, signal: AbortSignal): void;

  /** Called before each frame while the input is moving. */
  protected move?(camera: Target, seconds: number): void;

  protected setMoving(moving: boolean): void {
    if (moving) this.motion ??= { release: this.host.holdFrames(), sinceMs: performance.now() };
    else {
      this.motion?.release();
      this.motion = undefined;
    }
  }

  /** A turn to the left and upwards, with the user's speed and inversion applied. */
  protected adjusted(left: number, up: number): [number, number] {
    const { lookSpeed, invertX, invertY } = this.host.look();
    return [left * lookSpeed * (invertX ? -1 : 1), up * lookSpeed * (invertY ? -1 : 1)];
  }
}
