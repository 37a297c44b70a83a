import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { Observable } from '@babylonjs/core/Misc/observable.js';
import type { WebXRSessionManager } from '@babylonjs/core/XR/webXRSessionManager.js';
import type { Ray } from '../../geometry/raycast.ts';
import { add2, along2, atHeight, headingDeg, radians, rotate2, sub2, type Vec2, type Xy } from '../../plan/vector.ts';
import { Seat } from './seat.ts';
import { axisOf, rayOf } from './xr-space.ts';

export interface Head extends Ray {
  /** Where the face points, level: it holds even when looking straight up or down. */
  headingDeg: number;
}

/** Lays the wearer's real floor on the plan's, at true scale. Moving them is moving this, so the floor stays level. */
export class PlaySpace {
  /** After a teleport or a turn, with the turn to the left in degrees. */
  readonly onMoved = new Observable<number>();
  /** In the real room, as if that were plan space. */
  private realHead: Head = { origin: [0, 0, 1.6], direction: [0, 1, 0], headingDeg: 90 };
  private origin: Vec2 = [0, 0];
  private turnDeg = 0;
  /** While the eyes are lifted from a seat to another height. */
  private lift?: { seat: Seat; toM: number };
  /** The height in the building at which the real floor lies. */
  floorM = 0;
  private recentred = false;

  constructor(private readonly sessions: WebXRSessionManager) {
    sessions.baseReferenceSpace.addEventListener('reset', () => (this.recentred = true));
  }

  get head(): Head {
    const { origin, direction, headingDeg } = this.realHead;
    return {
      origin: atHeight(add2(this.origin, rotate2(origin, this.turnDeg)), origin[2] + this.floorM + this.liftM),
      direction: atHeight(rotate2(direction, this.turnDeg), direction[2]),
      headingDeg: headingDeg + this.turnDeg,
    };
  }

  private get liftM(): number {
    return this.lift ? this.lift.toM - this.lift.seat.eyeM : 0;
  }

  /** False while the headset has lost track of itself. */
  track(frame: XRFrame, seconds = 0): boolean {
    const pose = frame.getViewerPose(this.sessions.baseReferenceSpace)?.transform;
    if (!pose) return false;
    const ray = rayOf(pose);
    const facing = along2(ray.direction, axisOf(pose, Vector3.Up()), -ray.direction[2]);
    const before = this.head;
    this.realHead = { ...ray, headingDeg: headingDeg(facing) };
    // Recentring the headset shifts the real room's origin, which could otherwise put the wearer in a wall.
    if (this.recentred) this.moveTo([before.origin[0], before.origin[1]], before.headingDeg);
    this.recentred = false;
    if (this.lift?.seat.follow(ray.origin[2], seconds)) this.apply(0);
    return true;
  }

  /** Puts the head over a spot, wherever in the real room it is. A spot with a height takes the real floor there. */
  moveTo(spot: Xy, heading = this.head.headingDeg): void {
    this.floorM = spot.at(2) ?? this.floorM;
    const turnedDeg = heading - this.head.headingDeg;
    this.turnDeg += turnedDeg;
    this.origin = sub2(spot, rotate2(this.realHead.origin, this.turnDeg));
    this.apply(turnedDeg);
  }

  turn(leftDeg: number): void {
    const { origin, headingDeg } = this.head;
    this.moveTo([origin[0], origin[1]], headingDeg + leftDeg);
  }

  /** Lifts the eyes to a height from where they are now; undefined returns them to their real height. */
  setEyeHeight(heightM: number | undefined): void {
    this.lift = heightM === undefined ? undefined : { seat: new Seat(this.realHead.origin[2]), toM: heightM };
    this.apply(0);
  }

  private apply(turnedDeg: number): void {
    const half = radians(this.turnDeg) / 2;
    const planFromReal = new XRRigidTransform(
      { x: this.origin[0], y: this.floorM + this.liftM, z: -this.origin[1], w: 1 },
      { x: 0, y: Math.sin(half), z: 0, w: Math.cos(half) },
    );
    this.sessions.referenceSpace = this.sessions.baseReferenceSpace.getOffsetReferenceSpace(planFromReal.inverse);
    this.onMoved.notifyObservers(turnedDeg);
  }
}
