import { scale2, unit2 } from '../../../plan/vector.ts';
import { NO_STEERING } from '../steered-camera.ts';
import type { WalkCamera } from '../walk-camera.ts';
import { CameraInput, type InputHost } from './camera-input.ts';
import { keyAxis, watchKeys } from './held-keys.ts';

type Action = 'forward' | 'back' | 'left' | 'right' | 'turnLeft' | 'turnRight' | 'up' | 'down' | 'hurry';

/** By position on the keyboard, not by letter: W A S D is Z Q S D on a French one. */
const ACTIONS: Record<string, Action | undefined> = {
  KeyW: 'forward',
  KeyS: 'back',
  KeyA: 'left',
  KeyD: 'right',
  KeyQ: 'turnLeft',
  KeyE: 'turnRight',
  ArrowUp: 'forward',
  ArrowDown: 'back',
  ArrowLeft: 'turnLeft',
  ArrowRight: 'turnRight',
  PageUp: 'up',
  PageDown: 'down',
  ShiftLeft: 'hurry',
  ShiftRight: 'hurry',
};

export class KeyboardWalkInput extends CameraInput<WalkCamera> {
  private held = new Set<Action>();

  constructor(host: InputHost) {
    super('keyboardWalk', host);
  }

  protected listen(_camera: WalkCamera, signal: AbortSignal): void {
    const follow = (held: Set<Action>): void => {
      this.checkInputs();
      this.held = held;
      this.setMoving([...held].some((action) => action !== 'hurry'));
    };
    watchKeys(({ code }) => ACTIONS[code], follow, signal);
  }

  protected override move(camera: WalkCamera, seconds: number): void {
    const { held } = this;
    const direction = unit2([keyAxis(held, 'forward', 'back'), keyAxis(held, 'right', 'left')]);
    const [forward, right] = scale2(direction, held.has('hurry') ? 2 : 1);
    const { lookSpeed } = this.host.look();
    const turn = keyAxis(held, 'turnLeft', 'turnRight') * lookSpeed;
    camera.steer({ ...NO_STEERING, forward, right, turn, tilt: keyAxis(held, 'up', 'down') * lookSpeed }, seconds);
  }
}
