import type { Ray } from '../../geometry/raycast.ts';
import { teleportArc, type TeleportArc } from '../../geometry/walking/teleport-arc.ts';
import type { Vec2, Vec3 } from '../../plan/vector.ts';
import { building } from '../../workspace/home.ts';
import { aimTool, cancelPointing, moveTool, pointingTool } from '../../workspace/tools/vr-tools.ts';
import { walkableFloor } from '../../workspace/walking/standing.ts';
import { pulse, type Hand, type HandButton } from './hands.ts';
import { clearSelection, grab, type Hold, type Target } from './targets.ts';
import { Thumbstick } from './thumbstick.ts';

/** What a hand or a gaze can ask of the visit. */
export interface Wearer {
  eye(): Vec3;
  targetAlong(ray: Ray, hasStick?: boolean): Target;
  jumpTo(spot: Vec3): void;
  /** 1 to the left, -1 to the right. */
  turn(direction: number): void;
  toggleMenu(hand: Vec3): void;
}

/** What one controller or tracked hand is doing, from frame to frame. */
export class HandControl {
  /** While a teleport is being aimed. */
  arc: TeleportArc | null = null;
  private readonly stick = new Thumbstick();
  private held?: { button: HandButton; hold: Hold };

  constructor(private readonly wearer: Wearer) {}

  get busy(): boolean {
    return Boolean(this.held ?? this.arc);
  }

  update(hand: Hand): void {
    this.held?.hold.move?.(hand.ray);
    for (const { button, down } of hand.events) {
      if (down && !this.busy) this.press(hand, button);
      else if (!down && button === this.held?.button) {
        this.held.hold.release();
        this.held = undefined;
      }
    }
    if (hand.stick && !this.held) this.steer(hand, hand.stick);
  }

  cancel(): void {
    this.held?.hold.cancel();
    this.held = undefined;
    this.arc = null;
  }

  private press(hand: Hand, button: HandButton): void {
    if (button === 'menu') return pointingTool.get() ? cancelPointing() : this.wearer.toggleMenu(hand.ray.origin);
    const target = this.wearer.targetAlong(hand.ray, Boolean(hand.stick));
    const { fixture } = target;
    let hold: Hold | undefined;
    if (fixture) {
      target.press?.();
      hold = grab((button === 'select' ? moveTool : aimTool)(fixture), hand.ray);
    } else if (button === 'squeeze') return;
    else if (target.press) hold = target.press();
    else if (target.landing && !hand.stick) hold = this.pinchTeleport(hand.ray);
    else if (target.key === 'surface') clearSelection();
    if (target.press) pulse(hand, 0.4);
    this.held = hold && { button, hold };
  }

  private steer(hand: Hand, stick: Vec2): void {
    const action = this.stick.read(stick);
    if (action === 'aim') this.arc = teleportArc(building.get().surfaces, walkableFloor(), this.wearer.eye(), hand.ray);
    else if (action === 'jump') this.jump();
    else if (action) this.wearer.turn(action === 'turnLeft' ? 1 : -1);
  }

  /** Without a stick: pinch on the floor, adjust, and let go. The arc bows up over the line of sight. */
  private pinchTeleport(start: Ray): Hold {
    const move = (ray: Ray): void => {
      const { point, landing } = this.wearer.targetAlong(ray);
      this.arc = { points: bow(ray.origin, point), landing };
    };
    move(start);
    return { move, release: () => this.jump(), cancel: () => {} };
  }

  private jump(): void {
    if (this.arc?.landing) this.wearer.jumpTo(this.arc.landing);
    this.arc = null;
  }
}

const BOW_PIECES = 16;

function bow(from: Vec3, to: Vec3): Vec3[] {
  const riseM = Math.min(0.4, Math.hypot(to[0] - from[0], to[1] - from[1]) / 8);
  return Array.from({ length: BOW_PIECES + 1 }, (_, i) => {
    const t = i / BOW_PIECES;
    return from.map(
      (start, axis) => start + (to[axis] - start) * t + (axis === 2 ? 4 * riseM * t * (1 - t) : 0),
    ) as Vec3;
  });
}
