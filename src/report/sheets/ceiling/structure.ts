import { linesWithin, overlapOf, overlaps } from '../../../geometry/clipping.ts';
import { shaftsOf } from '../../../geometry/voids.ts';
import { groupBy, leastBy } from '../../../plan/group.ts';
import { nameOf } from '../../../plan/lookup.ts';
import { anticlockwise, edgesOf, longestEdge, polygonArea, polygonBounds } from '../../../plan/polygon.ts';
import type { Room } from '../../../plan/records/room.ts';
import type { Stairs } from '../../../plan/records/stairs.ts';
import { storeyOf } from '../../../plan/storeys.ts';
import { counted } from '../../../plan/text.ts';
import { stairPath } from '../../../plan/treads.ts';
import { distance2, sub2, unit2, type Vec2 } from '../../../plan/vector.ts';
import { cornersOf, holds, intersection } from '../../drawing/box.ts';
import { Canvas, MIND } from '../../drawing/canvas.ts';
import { arrowHead } from '../../drawing/dimensions.ts';
import { circle, line, type Path, PEN, type Style } from '../../drawing/shapes.ts';
import { printedLength } from '../../lengths.ts';
import { stepsOf } from '../../steps.ts';
import { namedFaces } from '../../wall-names.ts';
import type { StoreyReport } from '../report.ts';
import type { View } from '../view.ts';
import { reachesInto } from './building.ts';
import { type Caption, captionBeside, captionWithin } from './captions.ts';
import type { Subject } from './drawing.ts';

export const FLOOR_VOID_STYLE: Style = { layer: 'voids', lineMm: PEN.thick, grey: 0.2 };
export const CEILING_VOID_STYLE: Style = { ...FLOOR_VOID_STYLE, dash: 'dashed' };
export const TREAD_STYLE: Style = { layer: 'stairs', lineMm: PEN.thin, grey: 0.4 };
export const ARRIVING_STYLE: Style = { layer: 'stairs', lineMm: PEN.fine, grey: 0.55, dash: 'dotted' };
export const BALCONY_STYLE: Style = { layer: 'rooms', lineMm: PEN.fine, grey: 0.6, dash: 'dotted' };
const GOING_STYLE: Style = { layer: 'stairs', lineMm: PEN.medium };

const BOARD_MM = 2;
/** Words would hide a smaller void or flight. The legend still names it. */
const WORDED_FROM_MM2 = 1600;

/** An outline with the cross that marks an opening. */
export function voidLines(outline: Vec2[], style: Style): Path[] {
  const corners = cornersOf(polygonBounds(outline));
  const cross = [0, 1].flatMap((i) => linesWithin([corners[i], corners[i + 2]], outline));
  return [
    line([...outline, outline[0]], style),
    ...cross.map((points) => line(points, { ...style, lineMm: PEN.fine, grey: 0.5 })),
  ];
}

/** Level lines, as of decking. */
export function boardLines(outline: Vec2[], within = polygonBounds(outline)): Vec2[][] {
  const { min, max } = intersection(within, polygonBounds(outline));
  return Array.from({ length: Math.max(0, Math.floor((max[1] - min[1]) / BOARD_MM + 0.5)) }, (_, i) => {
    const y = min[1] + (i + 0.5) * BOARD_MM;
    return linesWithin(
      [
        [min[0], y],
        [max[0], y],
      ],
      outline,
    );
  }).flat();
}

/** The walking line: a dot at the foot, and an arrow that points up the flight. */
export function drawGoing(canvas: Canvas, path: Vec2[], showsFoot = true): void {
  if (path.length < 2) return;
  const [foot, before, head] = [path[0], ...path.slice(-2)];
  canvas.line(path, GOING_STYLE, MIND.some);
  if (showsFoot && holds(canvas.window, foot)) canvas.shapes.push(circle(foot, 0.7, { layer: 'stairs', fillGrey: 0 }));
  if (holds(canvas.window, head)) canvas.shapes.push(arrowHead(head, unit2(sub2(head, before)), 'stairs', 2.6));
}

/** The voids in this storey's floor, and those in its ceiling. */
export function drawVoids(canvas: Canvas, view: View, { plan }: StoreyReport, only?: Room): Caption[] {
  return shaftsOf(plan.building).flatMap(({ hole, upper, lower }) => {
    const inFloor = upper.storey === plan.storey;
    if ((!inFloor && lower?.storey !== plan.storey) || !reachesInto(only, hole.outline)) return [];
    const outline = hole.outline.map(view.toPaper);
    for (const { rings, layer, lineMm, grey, dash } of voidLines(
      outline,
      inFloor ? FLOOR_VOID_STYLE : CEILING_VOID_STYLE,
    ))
      canvas.line(rings[0], { layer, lineMm, grey, dash }, MIND.faint);
    const words = inFloor
      ? `open to ${lower ? `${nameOf(lower.storey)} ` : ''}below`
      : `open to ${nameOf(upper.storey)} above`;
    return polygonArea(outline) < WORDED_FROM_MM2 ? [] : captionWithin(words, outline);
  });
}

/** The stairs that start on this storey, and what its voids show of those that arrive. */
function drawStairs(canvas: Canvas, view: View, { plan, units }: StoreyReport, only?: Room): Caption[] {
  const shafts = shaftsOf(plan.building).filter(({ upper }) => upper.storey === plan.storey);
  const outlinesOf = (stairs: Stairs): Vec2[][] => stepsOf(stairs).map(({ outline }) => outline);
  const own = plan.stairs.flatMap(outlinesOf);
  // A flight that starts here hides the one under it.
  const isHidden = (stairs: Stairs): boolean =>
    outlinesOf(stairs).every((outline) => own.some((other) => overlaps(outline, other)));
  const arriving = [...new Set(shafts.flatMap(({ lower }) => lower?.stairs ?? []))].filter(
    (stairs) => !isHidden(stairs),
  );
  return [...plan.stairs, ...arriving].flatMap((stairs) => {
    const starts = !arriving.includes(stairs);
    const treads = outlinesOf(stairs).flatMap((outline) =>
      starts ? [outline] : shafts.flatMap(({ hole }) => overlapOf(outline, hole.outline)),
    );
    if (!treads.some((outline) => reachesInto(only, outline))) return [];
    for (const outline of treads) canvas.area([outline.map(view.toPaper)], starts ? TREAD_STYLE : ARRIVING_STYLE);
    const whole = stairPath(stairs);
    const seen = starts ? whole : shafts.flatMap(({ hole }) => linesWithin(whole, hole.outline)).at(-1);
    const path = (seen ?? []).map(view.toPaper);
    drawGoing(canvas, path, starts);
    const areaMm2 = treads.reduce((sum, outline) => sum + polygonArea(outline), 0) * view.mmPerMetre ** 2;
    if (path.length < 2 || areaMm2 < WORDED_FROM_MM2) return [];
    if (!starts) return captionBeside(`up from ${nameOf(storeyOf(plan.building, stairs))}`, path.slice(-2), 0.6);
    const longestRun = leastBy(edgesOf(path).slice(0, -1), (run) => -distance2(...run));
    return captionBeside(
      `${counted(stairs.steps, 'step')} up to ${printedLength(stairs.height, units)}`,
      longestRun,
      0.6,
    );
  });
}

function halfWallCaptions(view: View, { plan, geometry, units }: StoreyReport, only?: Room): Caption[] {
  const faces = namedFaces(plan.walls, geometry.wallFaces).filter(
    ({ half, roomId }) => half && (!only || roomId === only.id),
  );
  return [...groupBy(faces, ({ wallId }) => wallId).values()].map((own) => {
    const { from, to, height } = leastBy(own, (face) =>
      face.roomId === undefined ? 0 : -distance2(face.from, face.to),
    );
    return captionBeside(`half wall ${printedLength(height, units)}`, [from, to].map(view.toPaper), 0.6, false);
  });
}

const beamCaptions = (view: View, { plan, units }: StoreyReport, only?: Room): Caption[] =>
  plan.droppedCeilings
    .filter(({ kind, outline }) => kind === 'beam' && reachesInto(only, outline))
    .map(({ outline, height }) =>
      captionBeside(
        `beam ${printedLength(height, units)}`,
        longestEdge(anticlockwise(outline)).toReversed().map(view.toPaper),
        0.6,
        false,
      ),
    );

/** Balconies, stairs and voids. Returns their captions, and those of the half walls and beams. */
export function drawStructure(canvas: Canvas, view: View, report: StoreyReport, { rooms, only }: Subject): Caption[] {
  for (const { outline } of rooms.filter(({ roofless }) => roofless))
    for (const points of boardLines(outline.map(view.toPaper), canvas.window)) canvas.line(points, BALCONY_STYLE);
  return [
    ...drawStairs(canvas, view, report, only),
    ...drawVoids(canvas, view, report, only),
    ...halfWallCaptions(view, report, only),
    ...beamCaptions(view, report, only),
  ];
}
