import { Constants } from '@babylonjs/core/Engines/constants.js';
import { Quaternion } from '@babylonjs/core/Maths/math.vector.js';
import { CreatePlane } from '@babylonjs/core/Meshes/Builders/planeBuilder.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';

import type { Control } from '@babylonjs/gui/2D/controls/control.js';
import { Rectangle } from '@babylonjs/gui/2D/controls/rectangle.js';
import { hitPlane, type Ray } from '../../geometry/raycast.ts';
import { along3, dot3, radians, scale2, sub3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { sceneFromPlan } from '../space.ts';
import { PanelTexture } from './panel-texture.ts';
import { panelAxes, type Placement } from './placement.ts';
import { THEME } from './theme.ts';
import { makeUnlit, PANEL_GROUP } from './unlit.ts';

/** A part of a panel that answers to a ray, a pinch or a gaze. */
export interface Hotspot {
  kind: 'button' | 'checkbox' | 'radio' | 'slider';
  label: string;
  /** All of it can be pointed at. */
  area: Control;
  value(): boolean | number | undefined;
  /** `share` runs from 0 at the area's left to 1 at its right. A slider is pressed again as the pointer drags. */
  press(share: number): void;
  release?(): void;
  hover(over: boolean): void;
}

/** About a standalone headset's own pixels, so that text is neither blurred nor shimmering. */
const PIXELS_PER_DEGREE = 23;

/** A Babylon GUI on a rounded card that floats in the room. It looks the same size at any distance. */
export class GuiPlane {
  readonly card = new Rectangle();
  hotspots: Hotspot[] = [];
  /** Null while it is hidden. */
  placement: Placement | null = null;
  /** Its width and height in metres, at one metre from the eye. */
  readonly sizePerM: Vec2;
  private readonly mesh: Mesh;
  private readonly texture: PanelTexture;

  constructor(
    readonly name: string,
    scene: Scene,
    private readonly sizePx: Vec2,
  ) {
    this.sizePerM = scale2(sizePx, radians(1) / PIXELS_PER_DEGREE);
    this.mesh = CreatePlane(name, { width: this.sizePerM[0], height: this.sizePerM[1] }, scene);
    this.texture = new PanelTexture(name, sizePx, scene);
    this.texture.hasAlpha = true;
    const material = makeUnlit(this.mesh, '#ffffff', PANEL_GROUP);
    material.depthFunction = Constants.ALWAYS;
    material.diffuseTexture = this.texture;
    material.useAlphaFromDiffuseTexture = true;
    // Blended for its round corners, yet solid to a beam or a leader behind it.
    material.forceDepthWrite = true;
    Object.assign(this.card, { background: THEME.panel, color: THEME.hover, thickness: 2 });
    Object.assign(this.card, { cornerRadius: 1.6 * THEME.cornerPx, fontFamily: THEME.font });
    this.texture.addControl(this.card);
    this.mesh.setEnabled(false);
  }

  place(placement: Placement | null): void {
    this.placement = placement;
    this.mesh.setEnabled(placement !== null);
    if (!placement) return;
    const { eye, direction, distanceM } = placement;
    const { right, up } = panelAxes(direction);
    this.mesh.position = sceneFromPlan(along3(eye, direction, distanceM));
    this.mesh.scaling.setAll(distanceM);
    const [x, y, z] = [right, up, direction].map(sceneFromPlan);
    this.mesh.rotationQuaternion = Quaternion.RotationQuaternionFromAxis(x, y, z);
  }

  /** Where a ray meets the card's plane, on the card or beyond its edge. */
  meet(ray: Ray): { point: Vec3; pixel: Vec2; onCard: boolean } | null {
    if (!this.placement) return null;
    const { eye, direction, distanceM } = this.placement;
    const centre = along3(eye, direction, distanceM);
    const point = dot3(ray.direction, direction) > 0 ? hitPlane(ray, centre, direction) : null;
    if (!point) return null;
    const { right, up } = panelAxes(direction);
    const across = dot3(sub3(point, centre), right) / (this.sizePerM[0] * distanceM);
    const down = -dot3(sub3(point, centre), up) / (this.sizePerM[1] * distanceM);
    const pixel: Vec2 = [(across + 0.5) * this.sizePx[0], (down + 0.5) * this.sizePx[1]];
    return { point, pixel, onCard: Math.max(Math.abs(across), Math.abs(down)) <= 0.5 };
  }

  /** Where a pixel of the card is in the room. */
  pointOf([x, y]: Vec2): Vec3 | null {
    if (!this.placement) return null;
    const { eye, direction, distanceM } = this.placement;
    const { right, up } = panelAxes(direction);
    const across = along3(direction, right, (x / this.sizePx[0] - 0.5) * this.sizePerM[0]);
    return along3(eye, along3(across, up, (0.5 - y / this.sizePx[1]) * this.sizePerM[1]), distanceM);
  }

  hotspotAt([x, y]: Vec2): Hotspot | undefined {
    return this.hotspots.find(
      ({ area }) =>
        area.isVisible &&
        area.isEnabled &&
        Math.abs(x - area.centerX) <= area.widthInPixels / 2 &&
        Math.abs(y - area.centerY) <= area.heightInPixels / 2,
    );
  }

  dispose(): void {
    this.mesh.dispose();
    this.texture.dispose();
  }
}
