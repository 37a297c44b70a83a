import { linesWithin, overlapOf, unionWithout } from '../../../geometry/clipping.ts';
import { groupBy } from '../../../plan/group.ts';
import { byId } from '../../../plan/lookup.ts';
import { memoByRecord } from '../../../plan/memo.ts';
import { indexByPlace } from '../../../plan/near.ts';
import { polygonBounds } from '../../../plan/polygon.ts';
import type { Room } from '../../../plan/records/room.ts';
import { add2, type Vec2 } from '../../../plan/vector.ts';
import { clipLine, cornersOf, sizeOf } from '../../drawing/box.ts';
import { MIND, type Canvas } from '../../drawing/canvas.ts';
import { alongOpening, openingLines } from '../../drawing/opening-lines.ts';
import { PEN, type Style } from '../../drawing/shapes.ts';
import { wallKind } from '../../wall-names.ts';
import type { StoreyReport } from '../report.ts';
import type { View } from '../view.ts';

export const WALL_STYLE: Style = { layer: 'walls', lineMm: PEN.thick, fillGrey: 0.72 };
export const FURNITURE_STYLE: Style = { layer: 'furniture', lineMm: PEN.fine, grey: 0.6 };
export const DROPPED_STYLE: Style = { layer: 'ceiling', lineMm: PEN.medium, dash: 'dotted', fillGrey: 0.94 };
export const HALF_WALL_STYLE: Style = { layer: 'half-walls', lineMm: PEN.medium, fillGrey: 0.88 };
export const ASSUMED_WALL_STYLE: Style = { layer: 'walls', lineMm: PEN.medium, dash: 'dashed' };
export const COLUMN_STYLE: Style = { layer: 'columns', lineMm: PEN.thick, fillGrey: 0 };
export const BEAM_STYLE: Style = { layer: 'ceiling', lineMm: PEN.thick, dash: 'dashed', fillGrey: 0.86 };
export const KEEP_OUT_STYLE: Style = { layer: 'ceiling', lineMm: PEN.fine, grey: 0.4 };
const HATCH_MM = 2.5;

/** Indexed, so that a room's sheet costs the same in any size of home. */
const partsOf = memoByRecord(({ plan, geometry }: StoreyReport) => {
  const walls = byId(plan.walls);
  const openings = plan.openings.flatMap((opening) => {
    const wall = walls.get(opening.wall);
    if (!wall) return [];
    const reachM = wall.thickness / 2 + (wall.arc ? 0.02 : 0.001);
    const hole = [...alongOpening(wall, opening, -reachM), ...alongOpening(wall, opening, reachM).reverse()];
    return { hole, lines: openingLines(wall, opening), kind: opening.kind };
  });

  return {
    footprints: indexByPlace(
      geometry.wallFootprints.map((footprint) => ({
        ...footprint,
        kind: walls.get(footprint.wallId)?.assumed
          ? ('assumed' as const)
          : wallKind(walls.get(footprint.wallId), footprint.height),
      })),
      ({ outline }) => outline,
    ),
    modelFaces: indexByPlace(
      geometry.wallFaces.filter(({ wallId }) => !walls.has(wallId)),
      ({ from, to }) => [from, to],
    ),
    openings: indexByPlace(openings, ({ hole, lines }) => [...hole, ...lines.flat()]),
    rooms: indexByPlace(plan.rooms, ({ outline }) => outline),
  };
});

/** Lines at 45° across an outline, as far as the window shows it. */
export function hatchLines(outline: Vec2[], within = polygonBounds(outline)): Vec2[][] {
  const [width, height] = sizeOf(within);
  return Array.from({ length: Math.ceil((width + height) / HATCH_MM) }, (_, i) => {
    const from = add2(within.min, [(i + 0.3) * HATCH_MM - height, 0]);
    return linesWithin([from, add2(from, [height, height])], outline);
  }).flat();
}

export const seenBy = (canvas: Canvas, view: View): Vec2[] => cornersOf(canvas.window).map(view.fromPaper);

/** Walls, openings and the edges of open-plan rooms. */
export function drawShell(canvas: Canvas, view: View, report: StoreyReport, wallStyle = WALL_STYLE): void {
  const parts = partsOf(report);
  const seen = seenBy(canvas, view);
  const onPaper = (points: Vec2[]): Vec2[] => points.map(view.toPaper);
  const openings = parts.openings(seen, 0);
  const footprints = groupBy(parts.footprints(seen, 0), ({ kind }) => kind);
  const outlinesOf = (kind: ReturnType<typeof wallKind> | 'assumed'): Vec2[][] =>
    (footprints.get(kind) ?? []).map(({ outline }) => outline);
  for (const { outline } of parts.rooms(seen, 0))
    canvas.area([onPaper(outline)], { layer: 'rooms', lineMm: PEN.fine, grey: 0.55 });
  const holes = openings.map(({ hole }) => hole);
  for (const [kind, style] of [
    ['full', wallStyle],
    ['assumed', ASSUMED_WALL_STYLE],
    ['half', HALF_WALL_STYLE],
    ['column', COLUMN_STYLE],
  ] as const)
    if (footprints.has(kind)) canvas.area(unionWithout(outlinesOf(kind), holes).map(onPaper), style, MIND.most);
  for (const outline of outlinesOf('full').map(onPaper))
    for (const run of clipLine(canvas.window, [...outline, outline[0]])) canvas.occupancy.addWall(run);
  for (const { from, to } of parts.modelFaces(seen, 0))
    canvas.line(onPaper([from, to]), { layer: 'walls', lineMm: PEN.heavy }, MIND.much);
  for (const { lines, kind } of openings)
    for (const points of lines)
      canvas.line(onPaper(points), { layer: 'openings', lineMm: PEN.thin, grey: 0.2 }, kind === 'door' ? 1 : MIND.some);
}

/** Scraps of what stands next door would only puzzle the reader of one room's sheet. */
export const reachesInto = (room: Room | undefined, outline: Vec2[]): boolean =>
  !room || overlapOf(room.outline, outline).length > 0;

/** Dropped ceilings, beams, and the joists, ducts and rooflights where nothing may be mounted. */
export function drawCeilingZones(canvas: Canvas, view: View, { plan }: StoreyReport, only?: Room): void {
  for (const { outline, kind } of plan.droppedCeilings)
    if (reachesInto(only, outline))
      canvas.area([outline.map(view.toPaper)], kind === 'beam' ? BEAM_STYLE : DROPPED_STYLE, MIND.some);
  for (const outline of [...plan.keepOuts, ...plan.rooflights].map((zone) => zone.outline.map(view.toPaper))) {
    canvas.area([outline], KEEP_OUT_STYLE, MIND.faint);
    for (const points of hatchLines(outline, canvas.window)) canvas.line(points, KEEP_OUT_STYLE);
  }
}
