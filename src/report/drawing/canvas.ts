import { add2, along2, clamp, rotate2, type Vec2 } from '../../plan/vector.ts';
import { boxAround, clipArea, clipLine, cornersOf, offsetBox, holds } from './box.ts';
import { blockSize, textInBox, type Alignment, type TextLine } from './lettering.ts';
import { Occupancy } from './occupancy.ts';
import { line, PEN, polygon, type Box, type Layer, type PlacedMark, type Shape, type Style } from './shapes.ts';

export interface Label {
  lines: TextLine[];
  layer: Layer;
  upright?: boolean;
  framed?: boolean;
  /** Of the patch behind it, which hides the lines there. White when absent. */
  patchGrey?: number;
  /** Labels of one family keep to one side of their subjects, so that a row reads evenly. */
  family?: string;
  /** Left out rather than put at the end of a long leader. */
  dispensable?: boolean;
  /** Always has a leader, since there may be no symbol at its subject. */
  pointing?: boolean;
}

/** How much a label minds covering a line: see `Occupancy.avoid`. */
export const MIND = { faint: 0.4, some: 2, much: 9, most: 16 } as const;

const FRAME_MM = 0.6;
/** Gaps between a label and its subject. Beyond the first, a leader joins them. */
const GAPS_MM = [0.4, 3.5, 6.5, 10, 15, 21, 28];
/** Corners first, since centre lines leave a fixture along the axes. */
const BESIDE_DEG = [45, 135, -45, -135, 0, 180, 90, -90];
const AROUND_DEG = [...BESIDE_DEG, ...BESIDE_DEG.map((angle) => angle + 22.5)];

export function labelSize({ lines, upright, framed }: Label): Vec2 {
  const [width, height] = blockSize(lines).map((side) => side + (framed ? 2 * FRAME_MM : 0));
  return upright ? [height, width] : [width, height];
}

/** An area of a sheet that crops what is drawn on it, and on which no label can cover another or a symbol. */
export class Canvas {
  readonly shapes: Shape[] = [];
  readonly occupancy: Occupancy;
  /** How many labels found no room. */
  leftOut = 0;
  private readonly lastSideDeg = new Map<string | undefined, number | undefined>();

  /** Lines are cropped to `window`; labels may use all of `area`. */
  constructor(
    readonly window: Box,
    area = window,
  ) {
    this.occupancy = new Occupancy(area);
  }

  line(points: Vec2[], style: Style, mind = 0): void {
    for (const run of clipLine(this.window, points)) {
      this.shapes.push(line(run, style));
      if (mind) this.occupancy.avoid(run, mind);
    }
  }

  /** Rings within rings are holes. */
  area(rings: Vec2[][], style: Style, mind = 0): void {
    const { layer, fillGrey, ...pen } = style;
    if (rings.every((ring) => ring.every((point) => holds(this.window, point)))) {
      if (rings.length) this.shapes.push({ kind: 'path', rings, closed: true, ...style });
      if (mind) for (const ring of rings) this.occupancy.avoid([...ring, ring[0]], mind);
      return;
    }
    const cropped = rings.map((ring) => clipArea(this.window, ring)).filter((ring) => ring.length > 2);
    if (fillGrey !== undefined && cropped.length)
      this.shapes.push({ kind: 'path', rings: cropped, closed: true, layer, fillGrey });
    if (pen.lineMm) for (const ring of rings) this.line([...ring, ring[0]], { layer, ...pen }, mind);
  }

  /** False when it lies outside the window. */
  mark(placed: Omit<PlacedMark, 'kind'>, radiusMm: number): boolean {
    if (!holds(this.window, placed.at)) return false;
    this.shapes.push({ kind: 'mark', ...placed });
    this.occupancy.addSymbol(boxAround(placed.at, [2 * radiusMm, 2 * radiusMm]));
    return true;
  }

  /** Centres the label on the best of the places, the earlier being preferred. Returns its box, if one is free. */
  tryLabel(label: Label, centres: Vec2[]): Box | undefined {
    const size = labelSize(label);
    let best: { box?: Box; cost: number } = { cost: Infinity };
    for (const [i, centre] of centres.entries()) {
      if (i / 2 >= best.cost) break;
      const box = boxAround(centre, size);
      const cost = i / 2 + this.occupancy.costOfBox(box) + (this.occupancy.isCrowded(box) ? MIND.some : 0);
      if (cost < best.cost) best = { box, cost };
    }
    if (best.box) this.write(label, best.box);
    return best.box;
  }

  /** Puts the label beside a subject of some radius, or further off with a leader. */
  labelNear(label: Label, subject: Vec2, radiusMm: number): void {
    const size = labelSize(label);
    const usualDeg = this.lastSideDeg.get(label.family);
    let best: { box?: Box; leader?: Vec2; angleDeg?: number; cost: number } = { cost: Infinity };
    for (const [ring, gapMm] of GAPS_MM.slice(0, label.dispensable ? 4 : undefined).entries()) {
      if (label.pointing && !ring) continue;
      const distanceCost = ring ? gapMm + 3 : 0;
      if (distanceCost >= best.cost) break;
      for (const [i, angleDeg] of (ring ? AROUND_DEG : BESIDE_DEG).entries()) {
        const direction = rotate2([1, 0], angleDeg);
        const reach = Math.max(Math.abs(direction[0]), Math.abs(direction[1]));
        const touch = along2(subject, direction, (radiusMm + gapMm) / reach);
        const lean = (axis: number): number => (clamp(direction[axis] * 1.5, -1, 1) * size[axis]) / 2;
        const box = boxAround(add2(touch, [lean(0), lean(1)]), size);
        const habitCost = usualDeg === undefined || angleDeg === usualDeg ? 0 : 2 * MIND.some;
        let cost = distanceCost + habitCost + i / 10 + this.occupancy.costOfBox(box);
        if (cost >= best.cost) continue;
        if (ring)
          cost +=
            this.occupancy.costOfLine(subject, touch) + (this.occupancy.crossesWall(subject, touch) ? MIND.most : 0);
        else if (this.occupancy.isAmbiguous(box, subject)) cost += MIND.most;
        if (this.occupancy.isCrowded(box, subject)) cost += MIND.some;
        if (cost < best.cost) best = { box, leader: ring ? touch : undefined, angleDeg, cost };
      }
    }
    if (!best.box) return void this.leftOut++;
    if (label.family && !best.leader) this.lastSideDeg.set(label.family, best.angleDeg);
    if (best.leader) {
      // On the dimensions' layer, so that the subject's symbol covers its start.
      this.shapes.push(line([subject, best.leader], { layer: 'dimensions', lineMm: PEN.fine }));
      this.occupancy.avoid([subject, best.leader], MIND.most);
    }
    // Lines of unequal length are set towards their subject.
    const { min, max } = best.box;
    this.write(label, best.box, min[0] > subject[0] ? 'left' : max[0] < subject[0] ? 'right' : 'centre');
  }

  private write({ lines, layer, upright, framed, patchGrey = 1 }: Label, box: Box, align: Alignment = 'centre'): void {
    this.occupancy.block(box);
    this.shapes.push(polygon(cornersOf(box), { layer: 'masks', fillGrey: patchGrey }));
    if (framed) this.shapes.push(polygon(cornersOf(box), { layer: 'tags', lineMm: PEN.thin }));
    this.shapes.push(...textInBox(lines, framed ? offsetBox(box, -FRAME_MM) : box, layer, upright ? 'upright' : align));
  }
}
