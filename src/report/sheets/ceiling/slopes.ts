import type { CeilingPlane } from '../../../plan/ceiling.ts';
import { leastBy } from '../../../plan/group.ts';
import { containsPoint, interiorPoint, polygonBounds } from '../../../plan/polygon.ts';
import type { Room } from '../../../plan/records/room.ts';
import { along2, distance2, left2, scale2, sub2, unit2, type Vec2 } from '../../../plan/vector.ts';
import { holds, offsetBox } from '../../drawing/box.ts';
import { Canvas, MIND } from '../../drawing/canvas.ts';
import { arrowHead } from '../../drawing/dimensions.ts';
import { line, PEN, type Shape, type Style } from '../../drawing/shapes.ts';
import { printedPitch, printedRange } from '../../lengths.ts';
import { betweenWalls, facetsOf, isSloping, pitchOf, type SlopeEdge, slopeEdgesOf } from '../../slopes.ts';
import type { StoreyReport } from '../report.ts';
import type { View } from '../view.ts';
import { type Caption, captionBeside } from './captions.ts';

export const SLOPE_STYLE: Style = { layer: 'slopes', fillGrey: 0.955 };
export const KNEE_STYLE: Style = { layer: 'slopes', lineMm: PEN.heavy, grey: 0.35, dash: 'dotted' };
export const BEND_STYLE: Style = { layer: 'slopes', lineMm: PEN.thick, grey: 0.45 };
export const FALL_STYLE: Style = { layer: 'slopes', lineMm: PEN.medium };

/** The knee line is drawn this far into the room, where the wall does not hide it. */
const KNEE_INSET_MM = 0.8;
const FALL_ARROW_MM = 14;
/** Round the arrow, for its words. */
const FALL_LANE_MM = 4;
/** Shorter on paper, a line or a slope is drawn without words. */
const WORDED_FROM_MM = 12;

const EDGE_WORDS: Record<SlopeEdge['kind'], string> = {
  knee: 'knee',
  ceiling: 'meets ceiling',
  ridge: 'ridge',
  bend: 'bend',
};

export const fallArrow = (from: Vec2, to: Vec2): Shape[] => [
  line([from, to], FALL_STYLE),
  arrowHead(to, unit2(sub2(to, from)), 'slopes', 2.2),
];

/** Down the slope, where it crosses least. */
function drawFall(canvas: Canvas, outline: Vec2[], plane: CeilingPlane): Caption[] {
  const downhill = unit2(scale2(plane.gradient, -1));
  const middle = interiorPoint(outline);
  const arrows = [FALL_ARROW_MM, FALL_ARROW_MM / 3].flatMap((lengthMm) =>
    [0, 12, -12, 24, -24, 40, -40].flatMap((asideMm) => {
      const centre = along2(middle, left2(downhill), asideMm);
      const [from, to] = [-0.5, 0.5].map((half) => along2(centre, downhill, half * lengthMm));
      const fits = [from, to].every((end) => containsPoint(outline, end) && holds(canvas.window, end));
      if (!fits) return [];
      const covers = Math.min(
        2 * MIND.most,
        canvas.occupancy.costOfBox(offsetBox(polygonBounds([from, to]), FALL_LANE_MM)),
      );
      return { from, to, cost: covers + Math.abs(asideMm) / 10 - lengthMm };
    }),
  );
  if (!arrows.length) return [];
  const { from, to } = leastBy(arrows, ({ cost }) => cost);
  canvas.shapes.push(...fallArrow(from, to));
  canvas.occupancy.avoid([from, to], MIND.most);
  const beside = captionBeside(`falls ${printedPitch(pitchOf(plane))}`, [from, to], 1);
  return [{ ...beside, patchGrey: SLOPE_STYLE.fillGrey }];
}

/** Each slope tinted, with its knee line, the lines where it meets the ceiling or another slope, and its fall. */
export function drawSlopes(canvas: Canvas, view: View, { plan, units }: StoreyReport, rooms: Room[]): Caption[] {
  return rooms
    .filter(({ slopes }) => slopes?.length)
    .flatMap((room) => betweenWalls(room, plan))
    .flatMap((room) => {
      const facets = facetsOf(room)
        .filter(({ plane }) => isSloping(plane))
        .map(({ plane, outline }) => ({ plane, outline: outline.map(view.toPaper) }));
      for (const { outline } of facets) canvas.area([outline], SLOPE_STYLE);
      const heights = slopeEdgesOf(room).flatMap(({ kind, ends, heightsM }): Caption | [] => {
        const isKnee = kind === 'knee';
        const inward = left2(unit2(sub2(ends[1], ends[0])));
        const [from, to] = ends.map((end) => along2(view.toPaper(end), inward, isKnee ? KNEE_INSET_MM : 0));
        canvas.line([from, to], isKnee ? KNEE_STYLE : BEND_STYLE, MIND.some);
        if (distance2(from, to) < WORDED_FROM_MM) return [];
        const words = `${EDGE_WORDS[kind]} ${printedRange(heightsM, units)}`;
        return { ...captionBeside(words, [from, to], 0.7, false), patchGrey: SLOPE_STYLE.fillGrey };
      });
      return [...facets.flatMap(({ outline, plane }) => drawFall(canvas, outline, plane)), ...heights];
    });
}
