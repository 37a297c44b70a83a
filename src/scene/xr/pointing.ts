import type { Scene } from '@babylonjs/core/scene.js';
import type { Ray } from '../../geometry/raycast.ts';
import { distance3, type Vec3 } from '../../plan/vector.ts';
import { inActiveStorey } from '../../workspace/storey.ts';
import { controls } from '../../workspace/view/controls.ts';
import { pointAt, spotLux } from '../../workspace/light/lux.ts';
import { pointingTool } from '../../workspace/tools/vr-tools.ts';
import type { Hotspot } from '../panels/gui-plane.ts';
import type { Hud } from '../panels/hud.ts';
import { showLuxAtPointer } from '../panels/pages/view.ts';
import { Cursor } from './cursor.ts';
import { Dwell } from './dwell.ts';
import { HandControl, type Wearer } from './hand-control.ts';
import { isLookAndPinch, pulse, type Hand } from './hands.ts';
import type { MeansInUse } from './means.ts';
import type { Target } from './targets.ts';
import { TeleportMarks } from './teleport-marks.ts';

/** A gaze rests on the floor for many reasons, so a teleport waits longer than a button. */
const TELEPORT_DWELLS = 1.6;
/** A stalled frame counts for this much, so that a glance cannot fire. */
const LONGEST_FRAME_S = 0.25;
const METER_STEP_M = 0.02;

/** Turns hands and gaze into selections. One of them points at a time: the hand last used, or else the eyes. */
export class Pointing {
  private readonly controls = new Map<XRInputSource, HandControl>();
  private readonly dwell = new Dwell();
  private readonly cursor: Cursor;
  private readonly marks: TeleportMarks;
  private lastUsed?: XRInputSource;
  private hovered?: Hotspot;
  private metered?: Vec3;

  constructor(
    scene: Scene,
    private readonly hud: Hud,
    private readonly wearer: Wearer,
    private readonly inUse: MeansInUse,
  ) {
    this.cursor = new Cursor(scene);
    this.marks = new TeleportMarks(scene);
  }

  /** `connected` has the sources that are out of sight too. */
  update(head: Ray, hands: Hand[], connected: XRInputSource[], seconds: number): void {
    const tracked = this.inUse.follow(hands, connected);
    this.updateHands(hands);
    const { gaze } = this.inUse;
    const busy = tracked.find(({ source }) => this.controls.get(source)?.busy);
    const preferred = tracked.find(({ source }) => source === this.lastUsed) ?? tracked.find(isRight) ?? tracked.at(0);
    const hand = busy ?? (gaze === 'off' ? preferred : undefined);
    const ray = hand?.ray ?? head;
    const target = this.wearer.targetAlong(ray, Boolean(hand?.stick));
    if (target.key === 'tool') pointingTool.get()?.follow?.(ray);
    this.dwellOn(hand ? null : target, head, seconds);

    const arc = (hand && this.controls.get(hand.source)?.arc) ?? null;
    // A head that chooses nothing only reads the lux.
    const chooses = Boolean(hand) || gaze === 'on';
    this.marks.show(arc ?? { points: [], landing: chooses && !hand?.stick ? target.landing : undefined });
    // A look has no beam, which would start between the eyes.
    const beamFrom = hand && !isLookAndPinch(hand.source) ? hand.ray.origin : undefined;
    if (arc) this.cursor.hide();
    else this.cursor.show(head.origin, target.point, this.dwell.progress, beamFrom);
    this.hover(arc || (!hand && gaze === 'off') ? undefined : target.hotspot, hand);
    this.hud.showAction(head.origin, arc || busy || !chooses ? undefined : target);
    this.meter(head.origin, arc || busy ? null : target.hit);
  }

  /** Lets go of whatever is held, as when the headset's own menu takes the hands away. */
  cancel(): void {
    this.updateHands([]);
  }

  dispose(): void {
    this.cancel();
    pointAt(null);
    this.cursor.dispose();
    this.marks.dispose();
  }

  private updateHands(hands: Hand[]): void {
    for (const [source, control] of this.controls) {
      if (hands.some((hand) => hand.source === source)) continue;
      control.cancel();
      this.controls.delete(source);
    }
    for (const hand of hands) {
      const control = this.controls.get(hand.source) ?? new HandControl(this.wearer);
      this.controls.set(hand.source, control);
      if (hand.events.some(({ button, down }) => down && button !== 'menu')) this.lastUsed = hand.source;
      control.update(hand);
    }
  }

  private dwellOn(target: Target | null, head: Ray, seconds: number): void {
    const { gaze } = this.inUse;
    const awake = gaze === 'on' || (gaze === 'paused' && target?.hotspot === this.hud.dock.gazeButton);
    const chosen = awake && (target?.press ?? target?.landing) ? target : null;
    const dwellS = controls.get().dwellS * (chosen?.press ? 1 : TELEPORT_DWELLS);
    if (!this.dwell.advance(chosen, head.direction, Math.min(seconds, LONGEST_FRAME_S) / dwellS)) return;
    if (chosen?.press) chosen.press()?.release();
    else if (chosen?.landing) this.wearer.jumpTo(chosen.landing);
  }

  private hover(hotspot: Hotspot | undefined, hand: Hand | undefined): void {
    if (hotspot === this.hovered) return;
    this.hovered?.hover(false);
    hotspot?.hover(true);
    this.hovered = hotspot;
    if (hotspot && hand) pulse(hand, 0.1);
  }

  private meter(eye: Vec3, pointedAt: Target['hit']): void {
    const hit = showLuxAtPointer.get() ? pointedAt : undefined;
    if (hit ? !this.metered || distance3(hit.point, this.metered) > METER_STEP_M : this.metered) {
      this.metered = hit?.point;
      pointAt(hit ? { position: inActiveStorey(hit.point), normal: hit.normal } : null);
    }
    const lux = spotLux.get();
    this.hud.showLux(eye, hit && lux !== null ? { point: hit.point, text: `${Math.round(lux)} lx` } : undefined);
  }
}

const isRight = ({ source }: Hand): boolean => source.handedness === 'right';
