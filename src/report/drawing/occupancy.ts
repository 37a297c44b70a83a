import { distanceToSegment, lineCrossing, polygonBounds } from '../../plan/polygon.ts';
import { cross2, distance2, lerp2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { clipSegment, offsetBox, holds, overlaps } from './box.ts';
import type { Box } from './shapes.ts';

interface Stroke {
  from: Vec2;
  to: Vec2;
  cost: number;
}

const CELL_MM = 8;
/** Between a label and anything else that may not be covered. */
const CLEAR_MM = 0.3;
/** A label this near a symbol seems to belong to it. */
const OWN_MM = 2.5;
/** Parallel lines nearer than this read as one. */
const LANE_MM = 3.4;

/** Items by the cells that they touch, so that a question costs the same however full the sheet is. */
class Cells<Item> {
  private readonly cells = new Map<number, Item[]>();

  private keysOf({ min, max }: Box): number[] {
    const keys: number[] = [];
    for (let x = Math.floor(min[0] / CELL_MM); x <= max[0] / CELL_MM; x++)
      for (let y = Math.floor(min[1] / CELL_MM); y <= max[1] / CELL_MM; y++) keys.push(x * 65_536 + y);
    return keys;
  }

  add(item: Item, box: Box): void {
    for (const key of this.keysOf(box)) {
      const cell = this.cells.get(key);
      if (cell) cell.push(item);
      else this.cells.set(key, [item]);
    }
  }

  some(box: Box, test: (item: Item) => boolean): boolean {
    return this.keysOf(box).some((key) => this.cells.get(key)?.some(test));
  }

  near(box: Box): Set<Item> {
    const found = new Set<Item>();
    for (const key of this.keysOf(box)) this.cells.get(key)?.forEach((item) => found.add(item));
    return found;
  }
}

function addStrokes(cells: Cells<Stroke>, points: Vec2[], cost: number): void {
  for (let i = 1; i < points.length; i++) {
    const [from, to] = [points[i - 1], points[i]];
    const stroke = { from, to, cost };
    const pieces = Math.ceil(distance2(from, to) / CELL_MM);
    for (let piece = 0; piece < pieces; piece++)
      cells.add(stroke, polygonBounds([lerp2(from, to, piece / pieces), lerp2(from, to, (piece + 1) / pieces)]));
  }
}

/** One that only starts or ends on the stroke does not cross it. */
function crosses(from: Vec2, to: Vec2, stroke: Stroke): boolean {
  const [along, alongStroke] = lineCrossing(from, to, stroke.from, stroke.to) ?? [0, 0];
  return along > 0.01 && along < 0.99 && alongStroke >= 0 && alongStroke <= 1;
}

/** What is already on a drawing: boxes that nothing may cover, and lines that it is better not to. */
export class Occupancy {
  private readonly boxes = new Cells<Box>();
  private readonly strokes = new Cells<Stroke>();
  private readonly walls = new Cells<Stroke>();
  private readonly symbols = new Cells<Box>();

  constructor(readonly area: Box) {}

  block(box: Box): void {
    this.boxes.add(box, box);
  }

  /** Blocks a box, and keeps the labels of other things from seeming to be its own. */
  addSymbol(box: Box): void {
    this.block(box);
    this.symbols.add(box, box);
  }

  /** Whether a label without a leader could be taken for that of another symbol than its subject. */
  isAmbiguous(label: Box, subject: Vec2): boolean {
    const reach = offsetBox(label, OWN_MM);
    return this.symbols.some(reach, (symbol) => !holds(symbol, subject) && overlaps(reach, symbol));
  }

  /** `cost` weighs covering the line against moving a label by as many millimetres. */
  avoid(points: Vec2[], cost: number): void {
    addStrokes(this.strokes, points, cost);
  }

  /** What is drawn beyond a wall seems to belong to the next room. */
  addWall(points: Vec2[]): void {
    addStrokes(this.walls, points, 0);
  }

  crossesWall(from: Vec2, to: Vec2): boolean {
    return this.walls.some(polygonBounds([from, to]), (wall) => crosses(from, to, wall));
  }

  /** Whether a label would sit so close to something other than its subject that the two read as one. */
  isCrowded(label: Box, subject?: Vec2): boolean {
    const reach = offsetBox(label, OWN_MM);
    return this.boxes.some(reach, (box) => !(subject && holds(box, subject)) && overlaps(reach, box));
  }

  /** Infinite where a label may not go. */
  costOfBox(box: Box): number {
    const clear = offsetBox(box, CLEAR_MM);
    if (!holds(this.area, box.min) || !holds(this.area, box.max)) return Infinity;
    if (this.boxes.some(clear, (other) => overlaps(clear, other))) return Infinity;
    let cost = 0;
    for (const stroke of this.strokes.near(clear)) if (clipSegment(clear, stroke.from, stroke.to)) cost += stroke.cost;
    return cost;
  }

  /** For a new line: the boxes that it would strike through, but for one that it starts in, and the lines it would hug. */
  costOfLine(from: Vec2, to: Vec2): number {
    const reach = offsetBox(polygonBounds([from, to]), LANE_MM);
    const direction = unit2(sub2(to, from));
    let cost = 0;
    for (const box of this.boxes.near(reach)) if (!holds(box, from) && clipSegment(box, from, to)) cost += 15;
    for (const other of this.strokes.near(reach)) {
      const parallel = Math.abs(cross2(direction, unit2(sub2(other.to, other.from)))) < 0.1;
      const gapMm = Math.min(
        distanceToSegment(from, to, lerp2(other.from, other.to, 0.5)),
        distanceToSegment(other.from, other.to, lerp2(from, to, 0.5)),
      );
      if (parallel && gapMm < LANE_MM) cost += 2 * other.cost;
      else if (crosses(from, to, other)) cost += other.cost / 20;
    }
    return cost;
  }
}
