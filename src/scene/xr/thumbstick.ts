import type { Vec2 } from '../../plan/vector.ts';

const PUSHED = 0.7;
const RELEASED = 0.3;

export type StickAction = 'aim' | 'jump' | 'turnLeft' | 'turnRight';

/** Forward aims a teleport, and letting go jumps. Sideways turns once, until the stick has come back. */
export class Thumbstick {
  private state: 'centred' | 'aiming' | 'spent' = 'centred';

  read([right, forward]: Vec2): StickAction | undefined {
    const { state } = this;
    if (Math.hypot(right, forward) < RELEASED) {
      this.state = 'centred';
      return state === 'aiming' ? 'jump' : undefined;
    }
    if (state === 'aiming') return 'aim';
    if (state === 'spent' || Math.hypot(right, forward) < PUSHED) return undefined;
    if (forward >= Math.abs(right)) {
      this.state = 'aiming';
      return 'aim';
    }
    this.state = 'spent';
    if (-forward > Math.abs(right)) return undefined;
    return right > 0 ? 'turnRight' : 'turnLeft';
  }
}
