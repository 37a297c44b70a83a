import { faceHeightAt } from '../../../geometry/geometry.ts';
import { leastBy } from '../../../plan/group.ts';
import { counted } from '../../../plan/text.ts';
import { roundToMm } from '../../../plan/units.ts';
import { add2, along2, distance2, dot2, left2, lerp2, type Vec2, type Vec3 } from '../../../plan/vector.ts';
import { centreOf, offsetBox, holds, sizeOf } from '../../drawing/box.ts';
import { Canvas, labelSize, MIND } from '../../drawing/canvas.ts';
import type { Station } from '../../drawing/chains.ts';
import { drawDimensions } from '../../drawing/dimensions.ts';
import type { Box } from '../../drawing/shapes.ts';
import { SWITCH_PLATE, SYMBOL_RADIUS_MM } from '../../drawing/symbols.ts';
import { fixtureLabel, legsOf, STRIP_STYLE, switchLabel } from '../ceiling/lights.ts';
import { measureCode, wallLabel } from '../ceiling/setting-out.ts';
import type { Panel } from '../panels.ts';
import type { StoreyReport } from '../report.ts';
import { finerScalesFrom, scaleToFit, viewOf, type View } from '../view.ts';
import { drawWallFace } from './wall-face.ts';
import type { Elevation, OnWall } from './walls.ts';

/** The height above the floor; and the distance from a switch's door, from a wall that is square to this one, or else from the nearer end. */
function stationsOf(
  report: StoreyReport,
  view: View,
  { project, extent }: Elevation,
  { item, position, face }: OnWall,
): Station[] {
  const [x, z] = [project(position), position[2]];
  const station = (foot: Vec2, normal: Vec2, ends: [Vec2, Vec2], name = ''): Station => ({
    at: view.toPaper([x, z]),
    foot: view.toPaper(foot),
    normal,
    distanceM: distance2(foot, [x, z]),
    baseline: { key: String(ends.flat().map(roundToMm)), name, ends: [view.toPaper(ends[0]), view.toPaper(ends[1])] },
  });
  const height = station(
    [x, 0],
    [0, z < 0 ? -1 : 1],
    [
      [extent.min[0], 0],
      [extent.max[0], 0],
    ],
  );
  if (face.curved) return [height];
  if ('control' in item && item.door) {
    const jamb = project(item.door.jamb);
    return [
      height,
      station(
        [jamb, z],
        [x < jamb ? -1 : 1, 0],
        [
          [jamb, 0],
          [jamb, 2 * z],
        ],
      ),
    ];
  }
  const { room, measures } = item.location;
  const square = measures.find((measure) => measure.face && Math.abs(dot2(measure.normal, face.normal)) < 1e-4);
  const end = square ? project(square.foot) : leastBy([face.from, face.to].map(project), (edge) => Math.abs(edge - x));
  return [
    height,
    station(
      [end, z],
      [x < end ? -1 : 1, 0],
      [
        [end, 0],
        [end, faceHeightAt(face, along2(position, left2(face.normal), end - x))],
      ],
      square && measureCode(report, room, square, 0),
    ),
  ];
}

export function drawElevation(report: StoreyReport, elevation: Elevation, area: Box): ReturnType<Panel['draw']> {
  const { paper, units } = report;
  const { items, project, extent } = elevation;
  const scale = scaleToFit(finerScalesFrom(units, 16), sizeOf(extent), sizeOf(offsetBox(area, -3.5)));
  const view = viewOf(extent, centreOf(area), scale);
  const canvas = new Canvas(area);
  const size = paper.textMm / 3;
  const onPaper = (point: Vec3): Vec2 => view.toPaper([project(point), point[2]]);
  const writeNames = drawWallFace(canvas, view, report, elevation);
  for (const { item, position } of items) {
    const isLight = 'fixture' in item;
    for (const ends of isLight ? legsOf(item) : []) canvas.line(ends.map(onPaper), STRIP_STYLE, MIND.most);
    const mark = isLight ? item.type.symbol : SWITCH_PLATE;
    canvas.mark(
      { layer: 'fixtures', mark, at: onPaper(position), angleDeg: -90, scale: size },
      SYMBOL_RADIUS_MM * size,
    );
  }
  const stations = items.flatMap((item) => stationsOf(report, view, elevation, item));
  const isOpen = (point: Vec2): boolean => holds(extent, view.fromPaper(point));
  drawDimensions(canvas, stations, { units, textMm: paper.smallMm * 1.08, metresPerMm: 1 / view.mmPerMetre, isOpen })();
  for (const { item, position } of items) {
    const label = 'fixture' in item ? fixtureLabel(report, item) : switchLabel(report, item);
    canvas.labelNear(label, onPaper(position), SYMBOL_RADIUS_MM * size);
  }
  for (const { name, ends } of new Map(stations.map(({ baseline }) => [baseline.key, baseline])).values()) {
    const label = wallLabel(report, name, true);
    const asideMm = labelSize(label)[0] / 2 + 0.8;
    const places = [-1, 1].flatMap((side) => [0.2, 0.85].map((t) => add2(lerp2(...ends, t), [side * asideMm, 0])));
    if (name) canvas.tryLabel(label, [...places.filter((place) => !isOpen(place)), ...places]);
  }
  writeNames();
  if (canvas.leftOut)
    report.warnings.push(
      `An elevation has no room for ${counted(canvas.leftOut, 'label')}. The schedules have the heights.`,
    );
  return { shapes: canvas.shapes, scale };
}
