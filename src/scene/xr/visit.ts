import type { WebXRSessionManager } from '@babylonjs/core/XR/webXRSessionManager.js';
import type { Standpoint } from '../../geometry/walking/standpoints.ts';
import { add3, atHeight, distance3 } from '../../plan/vector.ts';
import { shownStorey } from '../../workspace/storey.ts';
import { controls } from '../../workspace/view/controls.ts';
import { editor, plan } from '../../workspace/document.ts';
import { viewpoint } from '../../workspace/view/view.ts';
import { cancelPointing, pointingTool } from '../../workspace/tools/vr-tools.ts';
import { standpointIn, standpointOn } from '../../workspace/walking/standing.ts';
import { StoreyFollower } from '../../workspace/walking/walker.ts';
import { isWebKit } from '../../storage/web-kit.ts';
import { Hud } from '../panels/hud.ts';
import { Blink } from './blink.ts';
import { HandModels } from './hand-models.ts';
import type { Wearer } from './hand-control.ts';
import { HandReader } from './hands.ts';
import { MeansInUse, type Means } from './means.ts';
import { PlaySpace } from './play-space.ts';
import { Pointing } from './pointing.ts';
import { targetAlong } from './targets.ts';

const WELCOME: Record<Means, string> = {
  controllers: 'Push a thumbstick forward to move, sideways to turn.\nA or X opens the menu.',
  hands: 'Pinch at the floor to go there, or at a light to select it.\nLook down for the menu.',
  eyes: 'Look at the floor and pinch to go there, or at a light to select it.\nLook down for the menu.',
  gaze: 'Gaze at the floor to go there, or at a light to select it.\nLook down for the menu.',
};

/** A head is never still. Less movement than this is not news to the picture or to a linked desktop. */
const VIEWPOINT_STEP_M = 0.02;

/** One stay in VR: everything that exists from a session's first frame to its end. */
export class Visit {
  readonly hud: Hud;
  readonly space: PlaySpace;
  private readonly pointing: Pointing;
  // The only headset with WebKit is Apple's.
  private readonly inUse = new MeansInUse(isWebKit());
  private readonly reader: HandReader;
  private readonly models: HandModels;
  private readonly blink: Blink;
  private readonly unsubscribers: (() => void)[] = [];
  private readonly welcomed = new Set<string>();
  private previousMs?: number;
  private follower?: StoreyFollower;

  constructor(
    private readonly sessions: WebXRSessionManager,
    private readonly start: Standpoint,
  ) {
    const { scene } = sessions;
    const space = (this.space = new PlaySpace(sessions));
    const turn = (direction: number): void => space.turn(direction * controls.get().snapTurnDeg);
    const hud = (this.hud = new Hud(scene, {
      turn,
      goTo: (room) => this.standAt(standpointIn(room)),
      // After this frame, which still needs what ending the session disposes of.
      leave: () => queueMicrotask(() => void sessions.exitXRAsync()),
      openMenu: () => hud.summonMenu(space.head),
      toggleGaze: () => this.inUse.toggleGaze(),
      means: () => this.inUse.means,
    }));
    const wearer: Wearer = {
      turn,
      eye: () => space.head.origin,
      targetAlong: (ray, hasStick) => targetAlong(ray, hud.panels, hasStick),
      jumpTo: (spot) => space.moveTo(spot),
      toggleMenu: (hand) => (hud.menu.plane.placement ? hud.menu.plane.place(null) : hud.summonMenu(space.head, hand)),
    };
    this.pointing = new Pointing(scene, hud, wearer, this.inUse);
    this.reader = new HandReader(sessions.session);
    this.models = new HandModels(scene);
    this.blink = new Blink(scene);
    space.onMoved.add((turnedDeg) => {
      this.follower?.moved();
      hud.carry(space.head, turnedDeg);
      if (controls.get().fadeOnMove) this.blink.close();
    });
  }

  get standpoint(): Standpoint {
    const { origin, headingDeg } = this.space.head;
    return { spot: atHeight(origin, this.space.floorM), headingDeg };
  }

  /** Call it in each of the session's frames, before Babylon draws. */
  update(frame: XRFrame): void {
    const nowMs = performance.now();
    const seconds = (nowMs - (this.previousMs ?? nowMs)) / 1000;
    if (!this.space.track(frame, seconds)) return;
    if (this.previousMs === undefined) this.arrive();
    this.previousMs = nowMs;

    // A move made in this frame shows in the next: the camera and the hands are already posed.
    const { referenceSpace, session } = this.sessions;
    const { head } = this.space;
    const hands = this.reader.read(frame, referenceSpace);
    this.models.show(hands, frame, referenceSpace);
    this.blink.update(head.origin, seconds);
    this.hud.frameRate.count(this.sessions.currentTimestamp, session);
    this.hud.update(head, this.inUse.gaze, seconds);
    // Behind the headset's own menu the hands vanish, and a gaze there is not meant for us.
    if (session.visibilityState === 'visible') this.pointing.update(head, hands, [...session.inputSources], seconds);
    else this.pointing.cancel();
    this.welcome(this.inUse.means);

    const [eye, target] = [head.origin, add3(head.origin, head.direction)];
    const known = viewpoint.get();
    if (Math.max(distance3(eye, known.eye), distance3(target, known.target)) > VIEWPOINT_STEP_M)
      viewpoint.set({ eye, target });
  }

  /** A drag under way is kept as far as it got, since the wearer saw it there. */
  end(): void {
    editor.endGesture();
    cancelPointing();
    this.follower?.stop();
    for (const unsubscribe of this.unsubscribers) unsubscribe();
    for (const part of [this.pointing, this.hud, this.models, this.blink]) part.dispose();
  }

  private arrive(): void {
    this.standAt(this.start);
    this.follower = new StoreyFollower({
      standpoint: () => this.standpoint,
      standAt: (standpoint) => this.standAt(standpoint),
    });
    let height: number | undefined;
    const followPosture = ({ posture, eyeHeightM } = controls.get()): void => {
      const wanted = posture === 'seated' ? eyeHeightM : undefined;
      if (wanted !== height) this.space.setEyeHeight((height = wanted));
    };
    const followPlan = (): void => {
      if (editor.origin !== 'open') return;
      // Its light or luminaire was the other plan's.
      pointingTool.set(null);
      this.standAt(standpointOn(shownStorey.get()));
    };
    this.unsubscribers.push(controls.subscribe(followPosture), plan.listen(followPlan));
  }

  private standAt({ spot, headingDeg }: Standpoint): void {
    this.space.moveTo(spot, headingDeg);
  }

  /** Says once how to get about with whatever the wearer is using. */
  private welcome(means: Means): void {
    if (!this.welcomed.has(means)) this.hud.say(WELCOME[means]);
    this.welcomed.add(means);
  }
}
