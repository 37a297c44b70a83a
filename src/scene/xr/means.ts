import { controls } from '../../workspace/view/controls.ts';
import { isBareHand, isLookAndPinch, type Hand } from './hands.ts';

/** What the wearer chooses things with. With `eyes` they look and pinch, as on a Vision Pro; `gaze` is the head alone. */
export type Means = 'controllers' | 'hands' | 'eyes' | 'gaze';
export type GazeState = 'off' | 'on' | 'paused';

/** Works out what the wearer points with, and whether a resting head may choose things. */
export class MeansInUse {
  means: Means = 'gaze';
  /** The hands or controllers are only out of the cameras' sight. */
  private isOutOfSight = false;
  /** Undefined until the wearer has said. */
  private wantsGaze: boolean | undefined;
  /** Tracked hands that have pinched by themselves. A Vision Pro's never do: they are only there to be drawn. */
  private readonly selecting = new WeakSet<XRInputSource>();

  /** A headset that works by look and pinch gives no sign of it before the first pinch, so the caller says if it knows. */
  constructor(private looksAndPinches: boolean) {}

  get gaze(): GazeState {
    if (this.hasPointer) return controls.get().gaze === 'always' ? 'on' : 'off';
    // Someone who lowers their arms to look at the room has not asked to be teleported.
    return (this.wantsGaze ?? (!this.isOutOfSight || controls.get().gaze === 'always')) ? 'on' : 'paused';
  }

  toggleGaze(): void {
    if (this.hasPointer) controls.setKey('gaze', this.gaze === 'on' ? 'auto' : 'always');
    else this.wantsGaze = this.gaze !== 'on';
  }

  /** Call it each frame with what is tracked and what is connected. It returns those that point. */
  follow(hands: Hand[], connected: XRInputSource[]): Hand[] {
    for (const { source, events } of hands) {
      this.looksAndPinches ||= isLookAndPinch(source);
      if (events.some(({ button }) => button === 'select')) this.selecting.add(source);
    }
    const pointers = hands.filter(({ source }) => this.points(source));
    const lasting = pointers.filter(({ source }) => !isLookAndPinch(source));
    this.isOutOfSight = false;
    if (lasting.length) {
      this.means = lasting.some(({ source }) => !isBareHand(source)) ? 'controllers' : 'hands';
      this.wantsGaze = undefined;
    } else if (this.looksAndPinches) this.means = 'eyes';
    else {
      // A browser may keep a lost hand among its sources, or take it away.
      const waiting = connected.find((source) => this.points(source));
      if (waiting) this.means = isBareHand(waiting) ? 'hands' : 'controllers';
      else if (this.means !== 'hands') this.means = 'gaze';
      this.isOutOfSight = this.means !== 'gaze';
    }
    return pointers;
  }

  private get hasPointer(): boolean {
    return this.means !== 'gaze' && !this.isOutOfSight;
  }

  private points(source: XRInputSource): boolean {
    if (source.targetRayMode === 'gaze') return false;
    return isLookAndPinch(source) || !this.looksAndPinches || !isBareHand(source) || this.selecting.has(source);
  }
}
