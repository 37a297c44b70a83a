import type { Scene } from '@babylonjs/core/scene.js';
import type { Ray } from '../../geometry/raycast.ts';
import { along3, atHeight, clamp, degrees, distance3, headingDeg, rotate2, sub3, unit3 } from '../../plan/vector.ts';
import type { Vec3 } from '../../plan/vector.ts';
import { falseColour } from '../../workspace/view/display.ts';
import { building } from '../../workspace/home.ts';
import { notices } from '../../workspace/notices.ts';
import { pointingTool } from '../../workspace/tools/vr-tools.ts';
import { lookDirection } from '../cameras/steered-camera.ts';
import type { GazeState } from '../xr/means.ts';
import { FrameRate } from '../xr/frame-rate.ts';
import { showFrameRate } from './pages/help.ts';
import { Caption, legendPlane } from './captions.ts';
import { Dock, type DockActions } from './dock.ts';
import type { GuiPlane } from './gui-plane.ts';
import { Menu, type MenuActions } from './menu.ts';
import { clearOfWalls, NEAREST_READABLE_M, panelAxes, whollyInView, type Placement } from './placement.ts';
import { SelectionLabel } from './selection-label.ts';

const READING_M = 0.85;
/** The dock shows once the head tips this far down, and lies further down still. */
const [DOCK_SHOWS_DEG, DOCK_DEG] = [-24, -44];
const MESSAGE_MS = 7000;

type Head = Ray & { headingDeg: number };

const pitchOf = (direction: Vec3): number => degrees(Math.asin(clamp(direction[2], -1, 1)));
const turnBetween = (fromDeg: number, toDeg: number): number => ((((toDeg - fromDeg) % 360) + 540) % 360) - 180;

/** Every panel in VR, and where each one floats. */
export class Hud {
  readonly menu: Menu;
  readonly dock: Dock;
  readonly label: SelectionLabel;
  readonly luxTag: Caption;
  readonly frameRate = new FrameRate();
  private readonly rateTag: Caption;
  private readonly actionTag: Caption;
  private readonly message: Caption;
  private readonly legend: GuiPlane;
  private readonly stopListening: () => void;
  private said = { text: '', untilMs: 0 };
  /** Follows the head lazily, so that what hangs from it holds still to be read and pressed. */
  private body = { headingDeg: 0, pitchDeg: 0 };

  constructor(scene: Scene, actions: MenuActions & DockActions) {
    this.menu = new Menu(scene, actions);
    this.dock = new Dock(scene, actions);
    this.label = new SelectionLabel(scene);
    this.luxTag = new Caption('lux', scene, [200, 64], { bold: true });
    this.actionTag = new Caption('action', scene, [560, 64], { sizePx: 31 });
    this.message = new Caption('message', scene, [960, 116], { sizePx: 31 });
    this.legend = legendPlane(scene);
    this.rateTag = new Caption('frame rate', scene, [760, 64], { sizePx: 31 });
    this.stopListening = notices.listen((all, before) => {
      const latest = all.at(-1);
      if (latest && !before?.includes(latest)) this.say(latest.text);
    });
  }

  /** Those that can be pressed. The label of a light on the move only shows its distances. */
  get panels(): GuiPlane[] {
    return [this.menu.plane, this.dock.plane, ...(pointingTool.get() ? [] : [this.label.plane])];
  }

  get planes(): GuiPlane[] {
    return [
      this.menu.plane,
      this.dock.plane,
      this.label.plane,
      this.luxTag,
      this.actionTag,
      this.message,
      this.legend,
      this.rateTag,
    ];
  }

  say(text: string): void {
    this.said = { text, untilMs: performance.now() + MESSAGE_MS };
  }

  /** In front of the eyes, or as near to just above a hand as leaves all of it in view. */
  summonMenu(head: Head, hand?: Vec3): void {
    const eye = head.origin;
    const toHand = hand && sub3(along3(hand, [0, 0, 1], 0.25), eye);
    const wanted = toHand
      ? lookDirection(headingDeg(toHand), clamp(pitchOf(unit3(toHand)), -30, 20))
      : lookDirection(head.headingDeg, -8);
    const direction = whollyInView(head.direction, wanted, this.menu.plane.sizePerM);
    const distanceM = toHand ? clamp(Math.hypot(...toHand) + 0.15, 0.55, READING_M) : READING_M;
    this.placeMenu({ eye, direction, distanceM });
  }

  /** After a teleport or a snap turn, takes the panels along and drops what was said before it. */
  carry(head: Head, turnedDeg: number): void {
    this.body.headingDeg = head.headingDeg;
    this.said.untilMs = 0;
    const direction = this.menu.plane.placement?.direction;
    if (!direction) return;
    const turned = atHeight(rotate2(direction, turnedDeg), direction[2]);
    this.placeMenu({ eye: head.origin, direction: turned, distanceM: READING_M });
  }

  update(head: Head, gaze: GazeState, seconds: number): void {
    const tool = pointingTool.get();
    if (tool) this.menu.plane.place(null);
    const menuOpen = this.menu.plane.placement !== null;
    const pitchDeg = pitchOf(head.direction);
    const lookingDown = pitchDeg < DOCK_SHOWS_DEG;
    // The dock appears straight ahead, wherever the body had lagged to.
    if (lookingDown && !menuOpen && !this.dock.plane.placement) this.body.headingDeg = head.headingDeg;
    this.followHead(head.headingDeg, pitchDeg, lookingDown ? 30 : 14, seconds);
    const hanging = (plane: GuiPlane, shown: boolean, atDeg: number, distanceM: number): void =>
      this.show(plane, shown && { eye: head.origin, direction: lookDirection(this.body.headingDeg, atDeg), distanceM });

    hanging(this.dock.plane, lookingDown && !menuOpen, DOCK_DEG, 0.7);
    const text = tool?.hint ?? (performance.now() < this.said.untilMs ? this.said.text : '');
    if (text) this.message.text = text;
    hanging(this.message, Boolean(text) && !menuOpen, Math.min(this.body.pitchDeg + 21, 89), 1.2);
    hanging(this.legend, falseColour.get() && !menuOpen, Math.max(this.body.pitchDeg - 22, DOCK_DEG + 8), 1.2);
    if (menuOpen && falseColour.get()) this.show(this.legend, this.besideMenu(this.legend, -1));
    if (showFrameRate.get()) this.rateTag.text = this.frameRate.text;
    hanging(this.rateTag, showFrameRate.get() && !menuOpen, Math.min(this.body.pitchDeg + 15, 85), 1.2);
    if (menuOpen && showFrameRate.get()) this.show(this.rateTag, this.besideMenu(this.rateTag, 1));

    this.menu.update();
    this.dock.update(gaze);
    this.label.update();
    const position = menuOpen ? undefined : this.label.subject?.position;
    this.show(this.label.plane, position ? beside(head.origin, position, this.label.plane) : false);
    this.label.tieTo(this.label.plane.placement);
  }

  /** Shows a reading beside the point that it is for. */
  showLux(eye: Vec3, reading?: { point: Vec3; text: string }): void {
    if (reading) this.luxTag.text = reading.text;
    this.show(this.luxTag, reading ? beside(eye, reading.point, this.luxTag, 0.04) : false);
  }

  /** Says what selecting a point does, beyond the lux reading. */
  showAction(eye: Vec3, target?: { point: Vec3; action?: string }): void {
    if (target?.action) this.actionTag.text = target.action;
    this.show(this.actionTag, target?.action ? beside(eye, target.point, this.actionTag, 0.1) : false);
  }

  dispose(): void {
    this.stopListening();
    for (const part of [
      this.menu,
      this.dock.plane,
      this.label,
      this.luxTag,
      this.actionTag,
      this.message,
      this.legend,
      this.rateTag,
    ])
      part.dispose();
  }

  private followHead(heading: number, pitchDeg: number, slackDeg: number, seconds: number): void {
    const beyond = (gapDeg: number, slack: number): number => gapDeg - clamp(gapDeg, -slack, slack);
    const share = 1 - Math.exp(-6 * seconds);
    this.body.headingDeg += share * beyond(turnBetween(this.body.headingDeg, heading), slackDeg);
    this.body.pitchDeg += share * beyond(pitchDeg - this.body.pitchDeg, 6);
  }

  /** Over it for a `side` of 1, and under it for -1. */
  private besideMenu(plane: GuiPlane, side: number): Placement | false {
    const { placement, sizePerM } = this.menu.plane;
    if (!placement) return false;
    const rise = side * ((sizePerM[1] + plane.sizePerM[1]) / 2 + 0.03);
    return { ...placement, direction: unit3(along3(placement.direction, panelAxes(placement.direction).up, rise)) };
  }

  private placeMenu(wanted: Placement): void {
    const { distanceM } = clearOfWalls(building.get().surfaces, wanted, this.menu.plane.sizePerM);
    this.menu.plane.place({ ...wanted, distanceM: Math.max(distanceM, NEAREST_READABLE_M) });
  }

  private show(plane: GuiPlane, wanted: Placement | false): void {
    plane.place(wanted ? clearOfWalls(building.get().surfaces, wanted, plane.sizePerM) : null);
  }
}

/** Just under a point as the eye sees it, or over one that is low down, and never covering it. */
function beside(eye: Vec3, point: Vec3, { sizePerM }: GuiPlane, gap = 0.09): Placement {
  const direction = unit3(sub3(point, eye));
  const offset = (sizePerM[1] / 2 + gap) * (direction[2] > -0.25 ? -1 : 1);
  return {
    eye,
    direction: unit3(along3(direction, panelAxes(direction).up, offset)),
    distanceM: Math.max(0.5, distance3(eye, point)),
  };
}
