import type { WallFace } from '../../geometry/geometry.ts';
import { furnitureOutline } from '../../plan/furniture-outline.ts';
import { findRecord, nameOf } from '../../plan/lookup.ts';
import { distanceToSegment, polygonBounds } from '../../plan/polygon.ts';
import { counted } from '../../plan/text.ts';
import { roundToMm } from '../../plan/units.ts';
import {
  add2,
  distance2,
  dot2,
  left2,
  lerp2,
  rotate2,
  scale2,
  sub2,
  type Vec2,
  type Vec3,
  type Xy,
} from '../../plan/vector.ts';
import { centreOf, cornersOf, grown, holds, intersection, sizeOf } from '../drawing/box.ts';
import { Canvas, labelSize, MIND } from '../drawing/canvas.ts';
import type { Station } from '../drawing/chains.ts';
import { drawDimensions } from '../drawing/dimensions.ts';
import { alongOpening } from '../drawing/opening-lines.ts';
import { unionLess } from '../drawing/regions.ts';
import { PEN, type Box, type Style } from '../drawing/shapes.ts';
import { SWITCH_PLATE, SYMBOL_RADIUS_MM } from '../drawing/symbols.ts';
import { groupBy, leastBy } from '../../plan/group.ts';
import { printedLength } from '../lengths.ts';
import type { ScheduledFixture, ScheduledSwitch } from '../schedule/schedule.ts';
import { compassName, namedFaces, type NamedFace } from '../wall-names.ts';
import { FURNITURE_STYLE } from './ceiling/building.ts';
import { endsOf, fixtureLabel, STRIP_STYLE, switchLabel } from './ceiling/lights.ts';
import { measureCode, wallLabel } from './ceiling/setting-out.ts';
import { panelSheets, type Panel } from './panels.ts';
import { bodyOf } from './paper.ts';
import type { Draft, Report } from './report.ts';
import { scalesFrom, scaleToFit, viewOf, type View } from './view.ts';

/** A light or a switch, and the face that it is on. */
interface OnWall {
  item: ScheduledFixture | ScheduledSwitch;
  position: Vec3;
  face: WallFace | NamedFace;
}

/** A wall seen square on from inside its room: x runs to the viewer's right, and y is the height. */
interface Elevation {
  faces: WallFace[];
  items: OnWall[];
  project: (point: Xy) => number;
  extent: Box;
}

/** Lights under a cabinet are fed from the wall, and furniture this near it is drawn. */
const NEAR_WALL_M = 0.6;

function thingsOnWalls({ plan, geometry, schedule }: Report): OnWall[] {
  const wallFaces = [
    ...namedFaces(plan.walls, geometry.wallFaces),
    ...geometry.wallFaces.filter(({ curved }) => curved),
  ];
  // A light outside the rooms has no mount to go by, so any that is near an outer face counts.
  const lights = schedule.fixtures.filter(
    ({ mount, room }) =>
      !room || mount.kind === 'wall' || (mount.kind === 'overhead' && mount.surface?.role === 'furniture'),
  );
  const facesIn = groupBy(wallFaces, ({ roomId }) => roomId);
  return [...lights, ...schedule.switches].flatMap((item) => {
    const { position } = 'fixture' in item ? item.fixture : item.control;
    const faces = facesIn.get(item.location.room?.id) ?? [];
    const away = ({ from, to, normal }: WallFace): number =>
      distanceToSegment(from, to, position) +
      ('control' in item && dot2(normal, rotate2([1, 0], item.control.rotation)) < 0.5 ? 0.2 : 0);
    const face = faces.length ? leastBy(faces, away) : undefined;
    return face && away(face) <= NEAR_WALL_M ? { item, position, face } : [];
  });
}

/** A curved wall is seen square to the facet that holds the light. */
const planeKey = (face: OnWall['face']): string =>
  JSON.stringify([face.roomId, 'code' in face ? face.code : face.from]);

function elevationOf({ plan, geometry }: Report, items: OnWall[]): Elevation {
  const { face } = items[0];
  const faces = face.curved
    ? geometry.wallFaces.filter(
        (other) =>
          other.wallId === face.wallId && other.roomId === face.roomId && dot2(other.normal, face.normal) > 0.5,
      )
    : namedFaces(plan.walls, geometry.wallFaces).filter(
        (other) => other.roomId === face.roomId && planeKey(other) === planeKey(face),
      );
  const project = (point: Xy): number => dot2(point, left2(face.normal));
  const corners = faces.flatMap(({ from, to, height }): Vec2[] => [
    [project(from), 0],
    [project(to), height],
  ]);
  return {
    faces,
    items,
    project,
    extent: polygonBounds([...corners, ...items.map(({ position }): Vec2 => [project(position), position[2]])]),
  };
}

function drawWall(canvas: Canvas, view: View, { plan }: Report, { faces, items, project, extent }: Elevation): void {
  const { face } = items[0];
  const rectangle = (points: Xy[], bottom: number, top: number): Vec2[][] => {
    const box = intersection(
      polygonBounds(
        points.flatMap((point): Vec2[] => [
          [project(point), bottom],
          [project(point), top],
        ]),
      ),
      extent,
    );
    return sizeOf(box).every((side) => side > 0.001) ? [cornersOf(box).map(view.toPaper)] : [];
  };
  const outline = unionLess(
    faces.flatMap(({ from, to, height }) => rectangle([from, to], 0, height)),
    [],
  );
  canvas.area(outline, { layer: 'walls', lineMm: PEN.thick }, MIND.much);
  const floor = [extent.min[0], extent.max[0]].map((x, i) => add2(view.toPaper([x, 0]), [i ? 3 : -3, -0.2]));
  canvas.line(floor, { layer: 'walls', lineMm: 0.7 }, MIND.much);
  for (const opening of plan.openings) {
    const wall = faces.some(({ wallId }) => wallId === opening.wall) && findRecord(plan, 'walls', opening.wall);
    if (!wall) continue;
    const style: Style = {
      layer: 'openings',
      lineMm: PEN.thin,
      fillGrey: opening.kind === 'passage' ? undefined : 0.94,
    };
    canvas.area(
      rectangle(alongOpening(wall, opening, 0), opening.sill, opening.sill + opening.height),
      style,
      MIND.some,
    );
  }
  for (const piece of plan.furniture) {
    const corners = furnitureOutline(piece);
    const depthM = (point: Xy): number => dot2(sub2(point, face.from), face.normal);
    if (depthM(piece.position) < 0 || Math.min(...corners.map(depthM)) > NEAR_WALL_M / 2) continue;
    canvas.area(rectangle(corners, piece.position[2], piece.position[2] + piece.size[2]), FURNITURE_STYLE, MIND.faint);
  }
}

/** The height above the floor; and the distance from a wall that is square to this one, or else from the nearer end. */
function stationsOf(
  report: Report,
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
        [end, face.height],
      ],
      square && measureCode(report, room, square, 0),
    ),
  ];
}

function drawElevation(report: Report, elevation: Elevation, area: Box): ReturnType<Panel['draw']> {
  const { paper, units } = report;
  const { items, project, extent } = elevation;
  const scale = scaleToFit(scalesFrom(units, 24), sizeOf(extent), sizeOf(grown(area, -3.5)));
  const view = viewOf(extent, centreOf(area), scale);
  const canvas = new Canvas(area);
  const size = paper.textMm / 3;
  const onPaper = (point: Vec3): Vec2 => view.toPaper([project(point), point[2]]);
  drawWall(canvas, view, report, elevation);
  for (const { item, position } of items) {
    const isLight = 'fixture' in item;
    for (const emitter of isLight ? item.source.emitters : [])
      canvas.line((endsOf(emitter) ?? []).map(onPaper), STRIP_STYLE, MIND.most);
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
  if (canvas.leftOut)
    report.warnings.push(
      `An elevation has no room for ${counted(canvas.leftOut, 'label')}. The schedules have the heights.`,
    );
  return { shapes: canvas.shapes, scale };
}

/** With more on one wall, it is drawn again for the rest. */
const MOST_ON_A_PANEL = 12;

/** Each wall that carries a light or a switch. */
export function elevationSheets(report: Report): Draft[] {
  const { plan, paper, units } = report;
  const roomOrder = new Map<string | undefined, number>(plan.rooms.map(({ id }, i) => [id, i]));
  const order = ({ face }: OnWall): number => roomOrder.get(face.roomId) ?? plan.rooms.length;
  const onWalls = thingsOnWalls(report).sort((a, b) => order(a) - order(b));
  const panels = [...groupBy(onWalls, ({ face }) => planeKey(face)).values()].flatMap((all) => {
    const { face } = all[0];
    const room = findRecord(plan, 'rooms', face.roomId);
    const name = 'code' in face ? `${face.name} (${face.code})` : 'curved wall';
    return [...groupBy(all.entries(), ([i]) => Math.floor(i / MOST_ON_A_PANEL)).values()].map((entries): Panel => ({
      title: `${room ? nameOf(room) : 'Outside'}: ${name}`,
      note: `Looking ${compassName(scale2(face.normal, -1))}. Heights are to centres, above the finished floor. The ceiling is at ${printedLength(face.height, units)}.`,
      draw: (area) =>
        drawElevation(
          report,
          elevationOf(
            report,
            entries.map(([, item]) => item),
          ),
          area,
        ),
    }));
  });
  return panelSheets(report, 'Elevations', panels, bodyOf(paper), [paper.name === 'A3' ? 2 : 1, 2]);
}
