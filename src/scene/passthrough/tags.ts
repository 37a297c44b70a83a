import type { Scene } from '@babylonjs/core/scene.js';
import type { Ray } from '../../geometry/raycast.ts';
import { along3, distance3, dot3, sub3, unit3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { GuiPlane } from '../panels/gui-plane.ts';
import { panelAxes, type Placement } from '../panels/placement.ts';
import { THEME } from '../panels/theme.ts';
import { addText } from '../panels/widgets.ts';
export interface Tag {
  key: string;
  /** What it stands beside, in the space that is drawn. */
  at: Vec3;
  title: string;
  line?: string;
  colour?: string;
}

/** Each is a draw call, and more would hide the room. */
const MOST_TAGS = 12;
const SIZE_PX: Vec2 = [330, 84];
/** The cosine of 50°: further from where the head points, a tag is not read. */
const IN_VIEW_COS = 0.64;
const NEAREST_M = 0.4;

/** Small text that sticks to places of the room. Those nearest to the middle of the view show, and none covers another. */
export class Tags {
  private readonly slots;

  constructor(scene: Scene) {
    this.slots = Array.from({ length: MOST_TAGS }, () => {
      const plane = new GuiPlane('tag', scene, SIZE_PX);
      const [title, line] = [2, 40].map((top, i) =>
        addText(plane.card, '', [4, top, SIZE_PX[0] - 12, 38], { centred: true, bold: !i, sizePx: i ? 27 : 31 }),
      );
      return { plane, title, line, key: '' };
    });
  }

  get planes(): GuiPlane[] {
    return this.slots.map(({ plane }) => plane);
  }

  /** `clear` are other panels, which no tag may cover. */
  show(head: Ray, tags: Tag[], clear: GuiPlane[]): void {
    const { sizePerM } = this.slots[0].plane;
    const taken = clear.flatMap(({ placement, sizePerM: size }) =>
      placement ? { direction: placement.direction, size } : [],
    );
    const shown = new Map<string, { tag: Tag; placement: Placement }>();
    const wanted = tags
      .map((tag) => ({ tag, placement: under(head.origin, tag.at, sizePerM) }))
      .map((each) => ({ ...each, cos: dot3(each.placement.direction, head.direction) }))
      .filter(({ cos }) => cos > IN_VIEW_COS)
      .sort((a, b) => b.cos - a.cos);
    for (const each of wanted) {
      const { direction } = each.placement;
      if (shown.size === MOST_TAGS || taken.some((other) => overlap(direction, sizePerM, other.direction, other.size)))
        continue;
      taken.push({ direction, size: sizePerM });
      shown.set(each.tag.key, each);
    }
    // A tag keeps its slot, so that its text is not painted again.
    const unplaced = [...shown.keys()].filter((key) => this.slots.every((slot) => slot.key !== key));
    for (const slot of this.slots) {
      if (!shown.has(slot.key)) slot.key = unplaced.pop() ?? slot.key;
      const { tag, placement = null } = shown.get(slot.key) ?? {};
      slot.plane.place(placement);
      if (!tag) continue;
      Object.assign(slot.title, { text: tag.title, color: tag.colour ?? THEME.accent });
      slot.line.text = tag.line ?? '';
    }
  }
}

/** Clear of a mark's ring, in metres. */
const GAP_M = 0.1;

/** Just under a point as the eye sees it, and as far away, so that the eyes need not refocus. */
export function under(eye: Vec3, point: Vec3, sizePerM: Vec2): Placement {
  const distanceM = Math.max(NEAREST_M, distance3(eye, point));
  const direction = unit3(sub3(point, eye));
  const drop = sizePerM[1] / 2 + GAP_M / distanceM;
  return { eye, direction: unit3(along3(direction, panelAxes(direction).up, -drop)), distanceM };
}

function overlap(a: Vec3, aSize: Vec2, b: Vec3, bSize: Vec2): boolean {
  const { right, up } = panelAxes(b);
  return dot3(a, b) > 0 && [right, up].every((axis, i) => Math.abs(dot3(a, axis)) < (aSize[i] + bSize[i]) / 2);
}
