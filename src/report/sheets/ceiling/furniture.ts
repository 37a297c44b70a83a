import { FURNITURE_DEFAULTS } from '../../../geometry/furniture/kinds.ts';
import { furnitureOutline } from '../../../plan/furniture-outline.ts';
import { memoByRecord } from '../../../plan/memo.ts';
import { indexByPlace } from '../../../plan/near.ts';
import { containsPoint, polygonArea, polygonBounds } from '../../../plan/polygon.ts';
import type { Furniture } from '../../../plan/records/furniture.ts';
import type { Room } from '../../../plan/records/room.ts';
import { add2, sub2, type Vec2 } from '../../../plan/vector.ts';
import { boxAround, centreOf, cornersOf, intersection, sizeOf } from '../../drawing/box.ts';
import { Canvas, type Label, labelSize, MIND } from '../../drawing/canvas.ts';
import { wrappedLines } from '../../drawing/lettering.ts';
import { PEN, type Style } from '../../drawing/shapes.ts';
import { textWidthMm } from '../../drawing/typeface.ts';
import type { StoreyReport } from '../report.ts';
import type { View } from '../view.ts';
import { FURNITURE_STYLE, reachesInto, seenBy } from './building.ts';

/** Rugs and mats would only clutter a ceiling plan. */
const LOWEST_PIECE_M = 0.1;
/** What hangs above this, as a wall cabinet does, is dashed. */
const HUNG_M = 1.2;
const NAME_GREY = 0.35;

export const HUNG_STYLE: Style = { ...FURNITURE_STYLE, lineMm: PEN.thin, grey: 0.5, dash: 'dashed' };

export const pieceName = ({ name, kind }: Furniture): string =>
  name || (kind === 'model' || kind === 'box' ? '' : FURNITURE_DEFAULTS[kind].label);

const piecesNear = memoByRecord(({ plan }: StoreyReport) =>
  indexByPlace(
    plan.furniture.filter(({ position, size }) => position[2] + size[2] > LOWEST_PIECE_M),
    furnitureOutline,
  ),
);

const piecesSeen = (canvas: Canvas, view: View, report: StoreyReport, only: Room | undefined): Furniture[] =>
  piecesNear(report)(seenBy(canvas, view), 0).filter((piece) => reachesInto(only, furnitureOutline(piece)));

export function drawFurniture(canvas: Canvas, view: View, report: StoreyReport, only?: Room, style?: Style): void {
  for (const piece of piecesSeen(canvas, view, report, only)) {
    const own = piece.position[2] > HUNG_M ? HUNG_STYLE : FURNITURE_STYLE;
    canvas.area([furnitureOutline(piece).map(view.toPaper)], style ?? own, MIND.faint);
  }
}

/** Shares of the slack on each side of a label, from the middle outwards. */
const SLIDES = [0, 0.35, -0.35, 0.7, -0.7, 1, -1];

/** Within its piece and clear of the smaller ones, or not at all: a name only helps to find one's bearings. */
export function nameFurniture(canvas: Canvas, view: View, report: StoreyReport, only: Room | undefined): void {
  const sizeMm = report.paper.smallMm;
  const pieces = piecesSeen(canvas, view, report, only)
    .map((piece) => ({ name: pieceName(piece), outline: furnitureOutline(piece).map(view.toPaper) }))
    .sort((a, b) => polygonArea(a.outline) - polygonArea(b.outline));
  for (const [i, { name, outline }] of pieces.entries()) {
    if (!name) continue;
    const box = intersection(polygonBounds(outline), canvas.window);
    const [width, height] = sizeOf(box);
    const upright = height > 1.5 * width && textWidthMm(name, { sizeMm }) > width - 1;
    const lines = wrappedLines(
      name,
      { sizeMm, grey: NAME_GREY },
      Math.max(6 * sizeMm, (upright ? height : width) - 1),
      2,
    );
    const label: Label = { layer: 'furniture', lines, upright };
    const size = labelSize(label);
    const slack = sub2(sizeOf(box), size).map((mm) => mm / 2 - 0.4);
    if (Math.min(...slack) < 0) continue;
    const isClear = (place: Vec2): boolean => {
      const taken = boxAround(place, size);
      const corners = cornersOf(taken);
      return (
        corners.every((corner) => containsPoint(outline, corner)) &&
        canvas.occupancy.costOfBox(taken) < MIND.some &&
        !pieces
          .slice(0, i)
          .some((smaller) => [place, ...corners].some((point) => containsPoint(smaller.outline, point)))
      );
    };
    const places = SLIDES.flatMap((up) =>
      SLIDES.map((across) => add2(centreOf(box), [across * slack[0], up * slack[1]])),
    );
    canvas.tryLabel(label, places.filter(isClear));
  }
}
