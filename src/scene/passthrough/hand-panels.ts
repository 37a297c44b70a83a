import type { Scene } from '@babylonjs/core/scene.js';
import type { Ray } from '../../geometry/raycast.ts';
import { along3, clamp, distance3, headingDeg, type Vec3 } from '../../plan/vector.ts';
import type { SiteMark } from '../../report/site-marks.ts';
import { type Card, markLines } from '../../workspace/passthrough/cards.ts';
import { markAlong } from '../../workspace/passthrough/marks.ts';
import { canMove, moveMarkTool } from '../../workspace/passthrough/move-mark.ts';
import { rayInActiveStorey } from '../../workspace/storey.ts';
import { pickSurface } from '../../workspace/tools/picking.ts';
import { cancelPointing, pointingTool } from '../../workspace/tools/vr-tools.ts';
import { lookDirection } from '../cameras/steered-camera.ts';
import type { Hotspot } from '../panels/gui-plane.ts';
import { Cursor } from '../xr/cursor.ts';
import { type Hand, pulse } from '../xr/hands.ts';
import { clearSelection, grab, type Hold } from '../xr/targets.ts';
import { CardPlane } from './card-plane.ts';
import { under } from './tags.ts';
const READING_M = 0.9;
/** How far below the level the card's middle hangs: in view while it asks something, and out of the way afterwards. */
const PITCH_DEG = { asking: -20, aside: -46 };
/** The card stays put until the head has turned this far from it. */
const SLACK_DEG = 40;
const FAR_M = 3;

/** What a press in the room, and not on the card, does. */
export interface RoomActions {
  touch?(hand: Hand): void;
  marks: SiteMark[];
}

/** A headset's side of passthrough: the card on a panel, a mark's figures beside it, and the hands that point at both. */
export class HandPanels {
  readonly card: CardPlane;
  readonly label: CardPlane;
  /** The mark that the last hand points at. */
  pointed: SiteMark | undefined;
  private readonly cursor: Cursor;
  private headingDeg: number | undefined;
  private held?: { source: XRInputSource; hold: Hold };
  private lastUsed?: XRInputSource;
  private hovered?: Hotspot;

  constructor(scene: Scene) {
    this.card = new CardPlane('card', scene, [940, 680]);
    this.label = new CardPlane('label', scene, [660, 440]);
    this.cursor = new Cursor(scene);
  }

  /** `turnDeg` is that of the fit. The card is kept in the real room, so it does not jump when the plan does. */
  showCard(card: Card, head: Ray, turnDeg: number, isAside: boolean): void {
    const facingDeg = headingDeg(head.direction) - turnDeg;
    const gapDeg = ((((facingDeg - (this.headingDeg ??= facingDeg)) % 360) + 540) % 360) - 180;
    // Straight up or down, a face points nowhere.
    if (Math.abs(head.direction[2]) < 0.95) this.headingDeg += gapDeg - clamp(gapDeg, -SLACK_DEG, SLACK_DEG);
    this.card.set(card);
    const direction = lookDirection(this.headingDeg + turnDeg, PITCH_DEG[isAside ? 'aside' : 'asking']);
    this.card.place({ eye: head.origin, direction, distanceM: READING_M });
  }

  showLabel(mark: SiteMark | undefined, eye: Vec3): void {
    if (mark)
      this.label.set({
        title: `${mark.tag}: ${mark.title}`,
        lines: [...markLines(mark), 'Check with a tape before you drill.'],
        warning: mark.fault,
        buttons: [],
      });
    this.label.place(mark ? under(eye, mark.point, this.label.sizePerM) : null);
  }

  update(eye: Vec3, hands: Hand[], room: RoomActions): void {
    if (this.held && !hands.some(({ source }) => source === this.held?.source)) this.letGo('cancel');
    for (const hand of hands) {
      if (hand.source === this.held?.source) this.held.hold.move?.(hand.ray);
      for (const { button, down } of hand.events) {
        if (button === 'select' && down) this.press(hand, room);
        else if (button === 'select' && hand.source === this.held?.source) this.letGo('release');
        else if (button === 'menu' && down) cancelPointing();
      }
    }
    const hand =
      hands.find(({ source }) => source === this.lastUsed) ??
      hands.find(({ source }) => source.handedness === 'right') ??
      hands.at(0);
    const onCard = hand && !this.held ? this.card.along(hand.ray) : undefined;
    const tool = pointingTool.get();
    if (hand && !onCard) tool?.follow?.(hand.ray);
    this.pointed = hand && !onCard && !this.held && !tool ? markAlong(hand.ray, room.marks) : undefined;
    if (onCard?.button !== this.hovered) {
      this.hovered?.hover(false);
      (this.hovered = onCard?.button)?.hover(true);
    }
    if (!hand || (room.touch && !onCard)) return this.cursor.hide();
    const { origin, direction } = hand.ray;
    const reachM = this.pointed
      ? distance3(origin, this.pointed.point)
      : room.marks.length
        ? pickSurface(rayInActiveStorey(hand.ray))?.distance
        : undefined;
    this.cursor.show(eye, onCard?.point ?? along3(origin, direction, reachM ?? FAR_M), 0, origin);
  }

  private press(hand: Hand, room: RoomActions): void {
    if (this.held) return;
    this.lastUsed = hand.source;
    const onCard = this.card.along(hand.ray);
    const tool = pointingTool.get();
    const mark = markAlong(hand.ray, room.marks);
    if (onCard) onCard.button?.press(0);
    else if (tool) {
      tool.follow?.(hand.ray);
      if (tool.finish(null)) pointingTool.set(null);
    } else if (room.touch) room.touch(hand);
    else if (mark && canMove(mark)) this.held = { source: hand.source, hold: grab(moveMarkTool(mark), hand.ray) };
    else return clearSelection();
    pulse(hand, 0.4);
  }

  private letGo(how: 'release' | 'cancel'): void {
    this.held?.hold[how]();
    this.held = undefined;
  }
}
