import { ringsWithin, unionWithout } from '../../../geometry/clipping.ts';
import { shaftsOf } from '../../../geometry/voids.ts';
import { furnitureOutline } from '../../../plan/furniture-outline.ts';
import { byId, findRecord } from '../../../plan/lookup.ts';
import { interiorPoint } from '../../../plan/polygon.ts';
import type { Opening } from '../../../plan/records/opening.ts';
import { add2, dot2, sub2, type Vec2, type Xy } from '../../../plan/vector.ts';
import { boxAround, centreOf, cornersOf, intersection, overlaps, sizeOf } from '../../drawing/box.ts';
import { labelSize, MIND, type Canvas, type Label } from '../../drawing/canvas.ts';
import { wrappedLines } from '../../drawing/lettering.ts';
import { alongOpening } from '../../drawing/opening-lines.ts';
import { PEN, type Box, type Style } from '../../drawing/shapes.ts';
import { stepsOf } from '../../steps.ts';
import { wallKind } from '../../wall-names.ts';
import { BEAM_STYLE, DROPPED_STYLE, FURNITURE_STYLE, HALF_WALL_STYLE } from '../ceiling/building.ts';
import { pieceName } from '../ceiling/furniture.ts';
import { CEILING_VOID_STYLE, TREAD_STYLE } from '../ceiling/structure.ts';
import type { StoreyReport } from '../report.ts';
import type { View } from '../view.ts';
import { type Elevation, faceCorners, NEAR_WALL_M } from './walls.ts';

/** Something in or before the wall, which shows as a rectangle. */
interface Part {
  name: string;
  points: Vec2[];
  bottomM: number;
  topM: number;
  style: Style;
  mind: number;
}

/** The band that marks a void along the wall is high enough for its name. */
const VOID_BAND_M = 0.2;

const OPENING_NAMES: Record<Opening['kind'], string> = { door: 'Door', window: 'Window', passage: 'Passage' };

const areaOf = (box: Box): number => sizeOf(box)[0] * sizeOf(box)[1];

function partsOf({ plan, geometry }: StoreyReport, { faces, extent, items: [{ face }] }: Elevation): Part[] {
  const depthM = (point: Xy): number => dot2(sub2(point, face.from), face.normal);
  const isAtWall = (outline: Vec2[]): boolean =>
    Math.min(...outline.map(depthM)) <= NEAR_WALL_M / 2 && depthM(interiorPoint(outline)) >= 0;
  const openings = plan.openings.flatMap((opening): Part | [] => {
    const { kind, sill, height } = opening;
    const wall = faces.some(({ wallId }) => wallId === opening.wall) && findRecord(plan, 'walls', opening.wall);
    if (!wall) return [];
    const style: Style = { layer: 'openings', lineMm: PEN.thin, fillGrey: kind === 'passage' ? undefined : 0.94 };
    const points = alongOpening(wall, opening, 0);
    return { name: OPENING_NAMES[kind], points, bottomM: sill, topM: sill + height, style, mind: MIND.some };
  });
  const dropped = plan.droppedCeilings.map(({ name, outline: points, height: bottomM, thickness, kind }) => ({
    name: name || (kind === 'beam' ? 'Beam' : thickness ? 'Ledge' : 'Dropped ceiling'),
    points,
    bottomM,
    topM: thickness ? bottomM + thickness : face.height,
    style: kind === 'beam' ? BEAM_STYLE : DROPPED_STYLE,
    mind: MIND.faint,
  }));
  const pieces = plan.furniture.map((piece) => ({
    name: pieceName(piece),
    points: furnitureOutline(piece),
    bottomM: piece.position[2],
    topM: piece.position[2] + piece.size[2],
    style: FURNITURE_STYLE,
    mind: MIND.faint,
  }));
  const walls = byId(plan.walls);
  const standing = geometry.wallFootprints.flatMap(({ wallId, outline: points, height: topM }): Part | [] => {
    const kind = wallKind(walls.get(wallId), topM);
    if (kind === 'full' || faces.some((own) => own.wallId === wallId)) return [];
    return {
      name: kind === 'half' ? 'Half wall' : 'Column',
      points,
      bottomM: 0,
      topM,
      style: HALF_WALL_STYLE,
      mind: MIND.faint,
    };
  });
  const treads = plan.stairs.flatMap((stairs) =>
    stepsOf(stairs).map(({ outline: points, heightM: topM }) => {
      const bottomM = topM - stairs.height / stairs.steps;
      return { name: '', points, bottomM, topM, style: TREAD_STYLE, mind: MIND.faint };
    }),
  );
  const voids = shaftsOf(plan.building).flatMap(({ hole: { outline: points }, upper, lower }): Part | [] => {
    const part = { points, style: CEILING_VOID_STYLE, mind: MIND.faint };
    if (upper.storey === plan.storey) return { ...part, name: 'Void: no floor', bottomM: 0, topM: VOID_BAND_M };
    return lower?.storey === plan.storey
      ? { ...part, name: 'Void: no ceiling', bottomM: face.height - VOID_BAND_M, topM: extent.max[1] }
      : [];
  });
  return [
    ...openings,
    ...[...dropped, ...voids, ...standing, ...treads, ...pieces].filter(({ points }) => isAtWall(points)),
  ];
}

/** Within the rectangle and clear of the smaller ones, or not at all: it only helps to find one's bearings. */
function writeName(canvas: Canvas, { name, style }: Part, box: Box, smaller: Box[], sizeMm: number): void {
  const lines = wrappedLines(name, { sizeMm, grey: 0.4 }, 12 * sizeMm, 2);
  const label: Label = { layer: 'tags', lines, patchGrey: style.fillGrey };
  const [slackX, slackY] = sub2(sizeOf(box), labelSize(label)).map((mm) => mm / 2 - 0.5);
  if (!lines.length || Math.min(slackX, slackY) < 0) return;
  const places = [0, 0.8, -0.8].flatMap((up) =>
    [0, 0.7, -0.7].map((across) => add2(centreOf(box), [across * slackX, up * slackY])),
  );
  const isClear = (taken: Box): boolean =>
    canvas.occupancy.costOfBox(taken) < MIND.some && !smaller.some((other) => overlaps(other, taken));
  canvas.tryLabel(
    label,
    places.filter((place) => isClear(boxAround(place, labelSize(label)))),
  );
}

/** Draws the wall with what is in and before it. Returns a function that names those, to be called last. */
export function drawWallFace(canvas: Canvas, view: View, report: StoreyReport, elevation: Elevation): () => void {
  const { faces, project, extent } = elevation;
  const onPaper = (points: Xy[], bottomM: number, topM: number): Box[] => {
    const along = points.map(project);
    const { min, max } = intersection({ min: [Math.min(...along), bottomM], max: [Math.max(...along), topM] }, extent);
    return sub2(max, min).every((side) => side > 0.001) ? [{ min: view.toPaper(min), max: view.toPaper(max) }] : [];
  };
  const outlines = unionWithout(
    faces.map((face) => faceCorners(face).map((corner): Vec2 => [project(corner), corner[2]])),
  );
  canvas.area(
    outlines.map((ring) => ring.map(view.toPaper)),
    { layer: 'walls', lineMm: PEN.thick },
    MIND.much,
  );
  const floor = [extent.min[0], extent.max[0]].map((x, i) => add2(view.toPaper([x, 0]), [i ? 3 : -3, -0.2]));
  canvas.line(floor, { layer: 'walls', lineMm: 0.7 }, MIND.much);
  const shown = partsOf(report, elevation).flatMap((part) =>
    onPaper(part.points, part.bottomM, part.topM).map((box) => ({ part, box })),
  );
  const slopes = faces.some(({ top }) => top);
  for (const { part, box } of shown) {
    const rings = slopes
      ? ringsWithin(outlines, cornersOf(box).map(view.fromPaper)).map((ring) => ring.map(view.toPaper))
      : [cornersOf(box)];
    canvas.area(rings, part.style, part.mind);
  }
  const smallestFirst = shown.toSorted((a, b) => areaOf(a.box) - areaOf(b.box));
  const boxes = smallestFirst.map(({ box }) => box);
  return () =>
    smallestFirst.forEach(({ part, box }, i) => writeName(canvas, part, box, boxes.slice(0, i), report.paper.smallMm));
}
