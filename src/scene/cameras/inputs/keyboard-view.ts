import { NO_STEERING, type SteeredCamera } from '../steered-camera.ts';
import { CameraInput, type InputHost } from './camera-input.ts';
import { keyAxis, watchKeys } from './held-keys.ts';

/** By the character, since + and − lie elsewhere on each layout. */
const ZOOM_KEYS: Record<string, string | undefined> = { '+': 'in', '=': 'in', '-': 'out', _: 'out' };

/** The arrows orbit the 3D view (with Shift they pan it) and pan the plan; + and − zoom. */
export class KeyboardViewInput extends CameraInput<SteeredCamera> {
  private held = new Set<string>();

  constructor(
    host: InputHost,
    /** True while the arrows do something else, such as nudging a selection. */
    private readonly arrowsClaimed: () => boolean = () => false,
  ) {
    super('keyboardView', host);
  }

  protected listen(_camera: SteeredCamera, signal: AbortSignal): void {
    const nameOf = ({ key }: KeyboardEvent): string | undefined =>
      key === 'Shift' || (key.startsWith('Arrow') && !this.arrowsClaimed()) ? key : ZOOM_KEYS[key];
    const follow = (held: Set<string>): void => {
      this.checkInputs();
      this.held = held;
      this.setMoving([...held].some((key) => key !== 'Shift'));
    };
    watchKeys(nameOf, follow, signal);
  }

  protected override move(camera: SteeredCamera, seconds: number): void {
    const right = keyAxis(this.held, 'ArrowRight', 'ArrowLeft');
    const up = keyAxis(this.held, 'ArrowUp', 'ArrowDown');
    const arrows = this.held.has('Shift') ? { forward: up, right } : { turn: -right, tilt: up };
    camera.steer({ ...NO_STEERING, ...arrows, zoom: keyAxis(this.held, 'in', 'out') }, seconds);
  }
}
