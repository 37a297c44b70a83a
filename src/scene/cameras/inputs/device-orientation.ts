import { degrees, headingDeg, radians, type Vec3 } from '../../../plan/vector.ts';
import type { WalkCamera } from '../walk-camera.ts';
import { CameraInput, type InputHost } from './camera-input.ts';

/**
 * Where the back of the device points, east, north and up: minus the third column of
 * Rz(alpha) Rx(beta) Ry(gamma), the rotation that the W3C's Device Orientation specification defines.
 * Turning the screen about that axis does not change it.
 */
function backOfDevice(...anglesDeg: Vec3): Vec3 {
  const [sinA, sinB, sinG] = anglesDeg.map((angle) => Math.sin(radians(angle)));
  const [cosA, cosB, cosG] = anglesDeg.map((angle) => Math.cos(radians(angle)));
  return [-cosA * sinG - sinA * sinB * cosG, -sinA * sinG + cosA * sinB * cosG, -cosB * cosG];
}

/** Nearer to straight up or down than this, the heading is mostly noise. */
const STEEPEST_SIN = 0.98;

/** The phone is a window into the room. It turns from the present heading, so a drag can still turn too. */
export class DeviceOrientationInput extends CameraInput<WalkCamera> {
  constructor(host: InputHost) {
    super('deviceOrientation', host);
  }

  protected listen(camera: WalkCamera, signal: AbortSignal): void {
    let previousDeg: number | undefined;
    const follow = ({ alpha, beta, gamma }: DeviceOrientationEvent): void => {
      if (alpha === null || beta === null || gamma === null) return;
      const direction = backOfDevice(alpha, beta, gamma);
      const heading = Math.abs(direction[2]) < STEEPEST_SIN ? headingDeg(direction) : previousDeg;
      const turnDeg = heading === undefined ? 0 : heading - (previousDeg ?? heading);
      previousDeg = heading;
      camera.turn(turnDeg, degrees(Math.asin(direction[2])) - camera.pitchDeg);
    };
    window.addEventListener('deviceorientation', follow, { signal });
  }
}
