import { containsPoint, distanceToSegment } from '../../plan/polygon.ts';
import type { Evidence } from './evidence.ts';
import type { FoundRoom, FoundWall } from './found.ts';
import { type Closure, reasonToClose, signFinder, strongest } from './gap-reasons.ts';
import { type Gap, gapsAcrossCorridors, gapsIn } from './gaps.ts';
import { mergedInLine, withCorners } from './joints.ts';
import { USUAL_THICKNESS_M } from './lone-faces.ts';
import { Masonry, sidesOf, spaceFinder } from './masonry.ts';
import { JOINT_M } from './pairing.ts';
import { areParallel, endsOf, lengthOf, middleOf, partOf, pointBeside } from './segments.ts';
import { swingAcross } from './symbols.ts';

const MOST_PANES = 500;

/** Closes gaps in steps, from the surest to the least sure. Each step sees the walls that those before it added. */
export class GapCloser {
  closures: Closure[] = [];
  masonry: Masonry;
  private added: FoundWall[][] = [];
  private readonly signsAlong: ReturnType<typeof signFinder>;
  /** Reading the ink is most of the work, and most gaps are the same from step to step. */
  private readonly reasons = new Map<string, Closure | undefined>();

  constructor(
    private readonly walls: FoundWall[],
    private readonly evidence: Evidence,
  ) {
    this.masonry = new Masonry(walls);
    this.signsAlong = signFinder(evidence.signs ?? []);
  }

  private candidates(...reasons: Closure['reason'][]): Closure[] {
    // In a drawing, a thin wall in a thick one's gap may be its glazing. Other sources show only walls.
    const isWalled = (gap: Gap): boolean =>
      !this.evidence.ink &&
      [1, -1].some((side) =>
        [0.25, 0.75].every((share) =>
          this.masonry.covers(pointBeside(gap, share * lengthOf(gap), 0.35 * side * gap.thickness)),
        ),
      );
    return gapsIn(this.masonry).flatMap((gap) => {
      if (isWalled(gap)) return [];
      const key = [...gap.from, ...gap.to, gap.thickness, ...gap.jambs, +gap.isLoose]
        .map((value) => Math.round(value * 1000))
        .join();
      if (!this.reasons.has(key)) this.reasons.set(key, reasonToClose(gap, this.evidence.ink, this.signsAlong));
      const closure = this.reasons.get(key);
      return closure && reasons.includes(closure.reason) ? [{ ...closure, gap }] : [];
    });
  }

  private with(walls: FoundWall[]): Masonry {
    const { toleranceM } = this.evidence;
    return new Masonry(withCorners(mergedInLine([...this.masonry.walls, ...walls], toleranceM), toleranceM));
  }

  add(walls: FoundWall[]): void {
    if (!walls.length) return;
    this.added.push(walls);
    this.masonry = this.with(walls);
  }

  private take(closures: Closure[]): void {
    this.closures.push(...closures);
    this.add(closures.map(({ gap }) => gap.bridge));
  }

  close(...reasons: Closure['reason'][]): void {
    this.take(strongest(this.candidates(...reasons), this.closures));
  }

  closeCorridors(): void {
    const { ink } = this.evidence;
    if (!ink) return;
    const doors = gapsAcrossCorridors(this.masonry).flatMap((gap): Closure[] => {
      const swing = swingAcross(ink, gap);
      const meetsWalls = swing && endsOf(gap.bridge).every((end) => this.masonry.covers(end));
      return meetsWalls ? [{ gap, swing, reason: 'shown', strength: 0, lines: 0 }] : [];
    });
    this.take(strongest(doors, this.closures));
  }

  /** Glass that turns a corner or fills a whole side stands in no gap. It is a wall itself, where it closes the home. */
  closeGlazing(): void {
    const panes: FoundWall[] = [];
    const signs = (this.evidence.signs ?? []).filter((sign) => sign.kind === 'window' && lengthOf(sign) > JOINT_M);
    for (const sign of signs.sort((a, b) => lengthOf(b) - lengthOf(a)).slice(0, MOST_PANES)) {
      const middle = middleOf(sign);
      if (
        this.masonry.covers(middle, 0.05) ||
        panes.some((pane) => areParallel(pane, sign) && distanceToSegment(pane.from, pane.to, middle) < 0.2)
      )
        continue;
      panes.push({
        ...partOf(sign, { start: -0.08, end: lengthOf(sign) + 0.08 }),
        thickness: USUAL_THICKNESS_M,
        confidence: sign.confidence,
      });
    }
    if (!panes.length) return;
    const outer = strongest(this.candidates('outer'), this.closures).map(({ gap }) => gap.bridge);
    const spaceAt = spaceFinder(this.with([...panes, ...outer]).spaces());
    this.add(panes.filter((pane) => sidesOf(pane).some(spaceAt)));
  }

  /** Opens again the gaps whose closing parts nothing, unless the source is clear about them. */
  reopenIdle(): void {
    const spaceAt = spaceFinder(this.masonry.spaces());
    const bridges = this.added.flat();
    const bearsAnother = ({ gap }: Closure): boolean =>
      bridges.some(
        (other) =>
          other !== gap.bridge &&
          endsOf(other).some((end) => distanceToSegment(gap.from, gap.to, end) < gap.thickness / 2 + 0.01),
      );
    const isClear = ({ gap, sign, swing }: Closure): boolean =>
      Boolean(sign || swing) && gap.jambs[0] + gap.jambs[1] >= 3 && !gap.isLoose && !gap.skew;
    const idle = this.closures.filter((closure) => {
      const [left, right] = sidesOf(closure.gap).map(spaceAt);
      return left && left === right && closure.reason !== 'joint' && !isClear(closure) && !bearsAnother(closure);
    });
    if (!idle.length) return;
    const kept = this.added.map((walls) => walls.filter((wall) => !idle.some(({ gap }) => gap.bridge === wall)));
    this.closures = this.closures.filter((closure) => !idle.includes(closure));
    this.rebuild(kept);
  }

  private rebuild(steps: FoundWall[][]): void {
    [this.masonry, this.added] = [new Masonry(this.walls), []];
    for (const walls of steps) this.add(walls);
  }

  /** Where a thick wall was carried on along a balcony only to close it, a rail takes its place, on the balcony's face. */
  thinRails(rooms: FoundRoom[]): void {
    const rails = new Map<FoundWall, FoundWall>();
    for (const { gap } of this.closures.filter(
      (closure) => closure.gap.thickness > 2 * USUAL_THICKNESS_M && !closure.swing,
    )) {
      const beside = sidesOf(gap).map((point) => rooms.find(({ outline }) => containsPoint(outline, point)));
      if (beside.filter(Boolean).length !== 1 || !beside.some((room) => room?.roofless)) continue;
      const left = ((beside[0] ? 1 : -1) * (gap.thickness - USUAL_THICKNESS_M)) / 2;
      const [from, to] = [-0.02, lengthOf(gap) + 0.02].map((along) => pointBeside(gap, along, left));
      rails.set(gap.bridge, { ...gap.bridge, from, to, thickness: USUAL_THICKNESS_M });
    }
    if (!rails.size) return;
    const [before, count] = [this.added, this.masonry.spaces().length];
    this.rebuild(before.map((walls) => walls.map((wall) => rails.get(wall) ?? wall)));
    if (this.masonry.spaces().length < count) this.rebuild(before);
  }

  /** Tries all the gaps that are left, and keeps shut those that then have the home on one side and not on the other. */
  closeOuterWall(mayBeOuter: (closure: Closure) => boolean): void {
    const tried = strongest(this.candidates('outer').filter(mayBeOuter), this.closures);
    if (!tried.length) return;
    const spaceAt = spaceFinder(this.with(tried.map(({ gap }) => gap.bridge)).spaces());
    this.take(tried.filter(({ gap }) => sidesOf(gap).filter(spaceAt).length === 1));
  }
}
