import type { WebXRSessionManager } from '@babylonjs/core/XR/webXRSessionManager.js';
import { disagreementM, type Fit, type Match, NO_FIT, toPlan, toReal, turned } from '../../geometry/alignment/fit.ts';
import { realRoomOf } from '../../geometry/alignment/real-room.ts';
import { hitPlane, type Ray, UP } from '../../geometry/raycast.ts';
import { keepWhileEqual } from '../../plan/memo.ts';
import { roundToMm } from '../../plan/units.ts';
import type { Vec3 } from '../../plan/vector.ts';
import { editor, plan } from '../../workspace/document.ts';
import { type Card, cardOf, type Device, scanCard } from '../../workspace/passthrough/cards.ts';
import { LiningUp, PATIENCE_S } from '../../workspace/passthrough/lining-up.ts';
import { phoneCard, sensedRoom } from '../../workspace/passthrough/state.ts';
import { cancelPointing, pointingTool } from '../../workspace/tools/vr-tools.ts';
import { type Hand, HandReader } from '../xr/hands.ts';
import { rayOf } from '../xr/xr-space.ts';
import { Anchors, xrPose } from './anchors.ts';
import { HandPanels } from './hand-panels.ts';
import { Overlay } from './overlay.ts';
import { PlanOnRoom, type Shown } from './plan-on-room.ts';
import { boxesOf, FloorProbe, planesOf, tipOf } from './sensing.ts';
/** `plan` lays the open plan on the room. `scan` takes the headset's room scan for a new one. */
export type Purpose = 'plan' | 'scan';

/** A room scan hardly changes, so it is read this often and not in every frame. */
const SENSE_EVERY_MS = 1000;
/** An anchor that has moved less than this is noise. */
const STILL_M = 0.002;

/** One stay in passthrough: everything that exists from a session's first frame to its end. */
export class PassthroughVisit {
  readonly overlay: Overlay;
  /** A phone has the page instead. */
  readonly panels: HandPanels | undefined;
  private readonly lining = new LiningUp((match) => (this.accepted = match));
  private readonly reader: HandReader;
  private readonly probe: FloorProbe | undefined;
  private readonly stopListening: () => void;
  private anchors: Anchors;
  private startMs = performance.now();
  private sensedMs = -Infinity;
  private planes = '';
  /** The fit by which this frame is drawn. A new one takes hold in the next, since the camera is already posed. */
  private drawn = NO_FIT;
  /** Waits for a frame, within which alone an anchor can be set. */
  private accepted: Match | undefined;
  private mayCapture = true;
  private wantsScan = false;
  private readonly sameCard = keepWhileEqual<Card>([]);

  private readonly planView: PlanOnRoom;
  /** Where a phone aims at the floor. */
  private floor: Vec3 | undefined;

  constructor(
    private readonly sessions: WebXRSessionManager,
    private readonly purpose: Purpose,
  ) {
    const { scene, session, baseReferenceSpace } = sessions;
    this.overlay = new Overlay(scene);
    this.planView = new PlanOnRoom(this.overlay, this.lining);
    this.panels = session.domOverlayState?.type === 'screen' ? undefined : new HandPanels(scene);
    this.reader = new HandReader(session);
    this.probe = this.panels ? undefined : new FloorProbe(sessions);
    this.anchors = new Anchors(session, baseReferenceSpace);
    // Recentring shifts the device's space. An anchor moves with it; a fit alone would be left behind.
    baseReferenceSpace.addEventListener('reset', () => this.restart());
    this.stopListening = plan.listen(() => {
      if (editor.origin !== 'open') return;
      pointingTool.set(null);
      this.restart();
      // The new plan gets its id a moment later.
      queueMicrotask(() => (this.anchors = new Anchors(session, baseReferenceSpace)));
    });
  }

  /** Call it in each of the session's frames, before Babylon draws. */
  update(frame: XRFrame): void {
    const { baseReferenceSpace: base, referenceSpace, session } = this.sessions;
    const pose = frame.getViewerPose(base)?.transform;
    if (!pose) return;
    const { lining, drawn, panels } = this;
    const view = rayOf(pose);
    const head = { origin: toPlan(drawn, view.origin), direction: turned(view.direction, drawn.turnDeg) };
    lining.eye = view.origin;
    this.sense(frame);
    if (this.wantsScan) return this.takeScan(frame);
    if (this.purpose === 'plan') this.followAnchors(frame);

    // Behind the headset's own menu the hands are not meant for us.
    const hands = session.visibilityState === 'visible' ? this.reader.read(frame, referenceSpace) : [];
    const { step } = lining;
    this.floor = step.kind === 'corners' ? this.probe?.floorAlong(view, frame, base) : undefined;
    const cornerOf = (hand: Hand): Vec3 | undefined => tipOf(hand, frame, base) ?? this.pointedFloor(hand.ray);
    const touch = (hand: Hand): void => {
      const corner = cornerOf(hand);
      if (corner) lining.touch(corner, false);
    };
    panels?.update(head.origin, hands, { marks: this.overlay.marks, ...(step.kind === 'corners' && { touch }) });
    if (!panels) pointingTool.get()?.follow?.(head);
    const inPlan = (points: (Vec3 | undefined)[]): Vec3[] =>
      points.flatMap((point) => (point ? [toPlan(drawn, point)] : []));
    this.overlay.showProbes(
      inPlan([this.floor, step.kind === 'corners' ? step.first : undefined]),
      inPlan(step.kind === 'corners' && panels ? hands.map(cornerOf) : []),
    );
    if (this.purpose === 'scan') this.overlay.showScan(lining.scan);
    const shown: Shown = this.purpose === 'scan' ? { walls: [] } : this.planView.show(head, drawn, panels);
    this.showCard(head, shown);
    this.overlay.showTags(head, shown.walls, panels && shown.focus, panels ? [panels.card, panels.label] : []);
    this.lay(lining.match?.fit ?? NO_FIT);
  }

  /** A drag under way is kept as far as it got, since the wearer saw it there. */
  end(): void {
    editor.endGesture();
    cancelPointing();
    phoneCard.set(null);
    this.stopListening();
  }

  private get seconds(): number {
    return (performance.now() - this.startMs) / 1000;
  }

  private restart(): void {
    cancelPointing();
    [this.startMs, this.sensedMs] = [performance.now(), -Infinity];
    this.probe?.forget();
    this.lining.restart();
  }

  private pointedFloor({ origin, direction }: Ray): Vec3 | undefined {
    const ray = { origin: toReal(this.drawn, origin), direction: turned(direction, -this.drawn.turnDeg) };
    return hitPlane(ray, [0, 0, this.lining.scan.floorM], UP) ?? undefined;
  }

  private sense(frame: XRFrame): void {
    const { lining } = this;
    if (
      performance.now() - this.sensedMs < SENSE_EVERY_MS &&
      (lining.scan.walls.length || lining.step.kind !== 'looking')
    )
      return;
    this.sensedMs = performance.now();
    const scan = realRoomOf(planesOf(frame, this.sessions.baseReferenceSpace), lining.eye);
    const planes = JSON.stringify(scan, (_, value: unknown) => (typeof value === 'number' ? roundToMm(value) : value));
    if (planes === this.planes) return;
    [this.planes, lining.scan] = [planes, scan];
  }

  private followAnchors(frame: XRFrame): void {
    const { lining, anchors } = this;
    if (this.accepted) void anchors.set(this.accepted, lining.eye, frame);
    this.accepted = undefined;
    const anchored = anchors.matchNear(lining.eye, frame);
    const walls = Boolean(this.panels && this.sessions.session.enabledFeatures?.includes('plane-detection'));
    lining.look(this.seconds, anchored, { anchor: anchors.awaited, walls });
    const hasMoved = anchored && lining.match && disagreementM(anchored.fit, lining.match.fit, lining.eye) > STILL_M;
    if (hasMoved && lining.step.kind === 'marks') lining.match = anchored;
  }

  private takeScan(frame: XRFrame): void {
    const space = this.sessions.baseReferenceSpace;
    const sensed = { planes: planesOf(frame, space), boxes: boxesOf(frame, space), eye: this.lining.eye };
    this.wantsScan = false;
    this.sessions.onXRSessionEnded.addOnce(() => sensedRoom.set(sensed));
    this.leave();
  }

  /** After this frame, which still needs what ending the session disposes of. */
  private readonly leave = (): void => queueMicrotask(() => void this.sessions.exitXRAsync());

  private readonly capture = (): void => {
    this.mayCapture = false;
    this.sessions.session.initiateRoomCapture?.().then(
      () => this.restart(),
      () => (this.lining.problem = 'The headset did not start its scan. Start it from the headset’s own settings.'),
    );
  };

  private showCard(head: Ray, { focus, differences }: Shown): void {
    const { lining, panels, floor } = this;
    const device: Device = {
      isPhone: !panels,
      // A phone's card outlives this frame, and must mark where the phone aims when it is pressed.
      markCorner: floor && (() => lining.touch(this.floor ?? floor, true)),
      capture: this.mayCapture && panels && this.sessions.session.initiateRoomCapture ? this.capture : undefined,
      focus,
      differences,
      remembers: this.anchors.remembers,
      leave: this.leave,
    };
    const take = (): void => void (this.wantsScan = true);
    const card =
      this.purpose === 'scan'
        ? { ...scanCard(lining.scan, this.seconds < PATIENCE_S, take, device), warning: lining.problem }
        : cardOf(lining, device);
    if (!panels) return phoneCard.set(this.sameCard(card));
    panels.showCard(card, head, this.drawn.turnDeg, lining.step.kind === 'marks');
    panels.showLabel(focus, head.origin);
  }

  private lay(fit: Fit): void {
    if (fit === this.drawn) return;
    this.drawn = fit;
    this.sessions.referenceSpace = this.sessions.baseReferenceSpace.getOffsetReferenceSpace(
      xrPose(fit.shift, fit.turnDeg).inverse,
    );
  }
}
