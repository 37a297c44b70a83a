import { areaRoom, isUpright, uprightNormal } from '../../advice/areas.ts';
import { hasFloor } from '../../advice/floor-area.ts';
import { roundedDown, wholeLux } from '../../advice/verdict.ts';
import { linesWithin, ringsWithin } from '../../geometry/clipping.ts';
import { groupBy } from '../../plan/group.ts';
import { nameOf } from '../../plan/lookup.ts';
import { containsPoint, polygonBounds } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Plan } from '../../plan/schema.ts';
import { type Placed, storeyOf } from '../../plan/storeys.ts';
import { formatLength } from '../../plan/units.ts';
import { add2, distance2, scale2, type Vec2 } from '../../plan/vector.ts';
import { boxAround, centreOf, cornersOf, offsetBox, intersection, sizeOf } from '../drawing/box.ts';
import { Canvas, labelSize, MIND, type Label } from '../drawing/canvas.ts';
import { PEN, polygon, text, type Box, type Shape, type Style } from '../drawing/shapes.ts';
import type { ReportLux } from '../lux.ts';
import type { ScheduledFixture } from '../schedule/schedule.ts';
import { compassName } from '../wall-names.ts';
import { drawShell, FURNITURE_STYLE, WALL_STYLE } from './ceiling/building.ts';
import { drawFurniture } from './ceiling/furniture.ts';
import { drawSymbol, legsOf } from './ceiling/lights.ts';
import { drawVoids } from './ceiling/structure.ts';
import { greyAt, greyOf, LEVELS_LX, type LuxField, pointsApart, regionsReaching } from './lux-field.ts';
import { stairsPanel } from './lux-stairs.ts';
import { panelSheets, type Panel } from './panels.ts';
import { bodyOf } from './paper.ts';
import { type Draft, onOwnStorey, type Report, type StoreyReport, storeyReports } from './report.ts';
import { finerScalesFrom, scaleToFit, viewOf, type View } from './view.ts';

const KEY_MM = 9;
/** Dashed, since a solid line would be taken for the target's. */
const MAP_STRIP: Style = { layer: 'fixtures', lineMm: PEN.thick, dash: 'dashed' };

interface LuxMap extends LuxField {
  targetLux: number;
  /** Absent for an upright map, which shows no walls and no lights. */
  level?: { room: Room | undefined; blanks: Vec2[][]; fixtures: ScheduledFixture[] };
}

function drawBands(canvas: Canvas, view: View, map: LuxMap): void {
  const outline = map.outline.map(view.toPaper);
  const onPaper = (rings: Vec2[][]): Vec2[][] => rings.map((ring) => ring.map(view.toPaper));
  const regions = regionsReaching(map, [...LEVELS_LX, map.targetLux]);
  const target = onPaper(regions.pop() ?? []);
  canvas.area([outline], { layer: 'lux', fillGrey: greyOf(0) });
  for (const [i, rings] of regions.entries())
    canvas.area(onPaper(ringsWithin(rings, map.outline)), {
      layer: 'lux',
      fillGrey: greyOf(i + 1),
      lineMm: PEN.fine,
      grey: 0.45,
    });
  for (const run of target.flatMap((ring) => linesWithin(ring, outline)))
    canvas.line(run, { layer: 'lux', lineMm: PEN.heavy }, MIND.much);
  canvas.area([outline], { layer: 'lux', lineMm: PEN.thin });
}

/** Calculated values, each printed at its own point. */
function writeValues(canvas: Canvas, view: View, map: LuxMap, textMm: number): void {
  const outline = map.outline.map(view.toPaper);
  const gapMm = 3.8 * textMm;
  const written: Vec2[] = [];
  const onGrid = pointsApart(map, gapMm / view.mmPerMetre);
  // A narrow leg, such as a counter's, may lie between the columns of the grid. Its own points then fill in.
  for (const [n, i] of [...onGrid, ...map.points.keys()].entries()) {
    const at = view.toPaper(map.points[i]);
    if (n >= onGrid.length && written.some((other) => distance2(other, at) < 2 * gapMm)) continue;
    const label: Label = {
      layer: 'lux',
      patchGrey: greyAt(map.lux[i]),
      lines: [{ text: String(Math.round(map.lux[i])), sizeMm: textMm }],
    };
    const box = boxAround(at, labelSize(label));
    const isInside = cornersOf(box).every((corner) => containsPoint(outline, corner));
    if (isInside && canvas.occupancy.costOfBox(box) < MIND.much && canvas.tryLabel(label, [at])) written.push(at);
  }
}

function drawMap(report: StoreyReport, map: LuxMap, area: Box): ReturnType<Panel['draw']> {
  const extent = polygonBounds(map.outline);
  const scale = scaleToFit(finerScalesFrom(report.units, 10), sizeOf(extent), sizeOf(offsetBox(area, -2)));
  const view = viewOf(extent, centreOf(area), scale);
  const canvas = new Canvas(
    intersection(offsetBox(polygonBounds(map.outline.map(view.toPaper)), 0.3 * view.mmPerMetre), area),
  );
  drawBands(canvas, view, map);
  if (map.level) {
    drawShell(canvas, view, report, { ...WALL_STYLE, fillGrey: 0.35 });
    for (const outline of map.level.blanks)
      canvas.area([outline.map(view.toPaper)], { ...FURNITURE_STYLE, layer: 'lux', fillGrey: 1 }, MIND.much);
    drawFurniture(canvas, view, report, map.level.room, { ...FURNITURE_STYLE, grey: 0.3 });
    drawVoids(canvas, view, report, map.level.room);
    for (const item of map.level.fixtures) {
      for (const ends of legsOf(item)) canvas.line(ends.map(view.toPaper), MAP_STRIP, MIND.much);
      drawSymbol(canvas, view, item, 0.55);
    }
  }
  writeValues(canvas, view, map, report.paper.smallMm);
  return { shapes: canvas.shapes, scale };
}

function drawKey({ stairs, voids, rooms }: Plan, [left, bottom]: Vec2, sizeMm: number): Shape[] {
  const stepMm = 4.4 * sizeMm;
  const style = { layer: 'sheet', sizeMm } as const;
  const swatches = [0, ...LEVELS_LX].flatMap((level, band) => {
    const min: Vec2 = [left + band * stepMm, bottom + 4.6];
    return [
      polygon(cornersOf({ min, max: add2(min, [stepMm, 2.8]) }), {
        layer: 'sheet',
        lineMm: PEN.fine,
        fillGrey: greyOf(band),
      }),
      text(String(level), [min[0], bottom + 1.8], { ...style, align: 'centre' }),
    ];
  });
  const isPlain = !stairs.length && !voids.length && !rooms.some(({ slopes }) => slopes?.length);
  const blank = isPlain ? 'furniture that rises through the plane' : 'tall furniture, stairs, voids, low slopes';
  const words = `Maintained lux, dimmed as in the summary. Heavy line: the target. Dashed: a strip. Blank: ${blank}.`;
  return [...swatches, text(words, [left + (LEVELS_LX.length + 1) * stepMm + 4, bottom + 4.9], style)];
}

/** A map of each of a storey's rooms, followed by its task areas; then its stairs. */
function panelsOn(report: StoreyReport, light: ReportLux): Panel[] {
  const { plan, units } = report;
  const isHere = (record: Placed): boolean => storeyOf(plan.building, record) === plan.storey;
  const rooms = light.rooms.filter(({ room }) => isHere(room));
  const areas = light.areas.filter(({ area }) => isHere(area));
  const fixturesIn = groupBy(report.fixtures, ({ room }) => room);
  const areasIn = groupBy(areas, ({ area }) => areaRoom(plan, area));
  const panel = (title: string, note: string, map: LuxMap): Panel => ({
    title: onOwnStorey(report, title),
    note,
    draw: (area) => drawMap(report, map, area),
  });
  const above = (heightM: number): string => `${formatLength(heightM, units)} above the floor`;

  const areaPanel = ({ area, verdict, positions, lux }: ReportLux['areas'][number]): Panel => {
    const figures = `Mean ${wholeLux(verdict.mean)} lx, least ${wholeLux(verdict.min)} lx, uniformity ${roundedDown(verdict.uniformity)}`;
    const note = (where: string): string =>
      `${verdict.met ? 'Met' : 'Not met'}: ${verdict.summary}. ${figures}; ${where}.`;
    const title = `Task area: ${verdict.name}`;
    const { targetLux } = area;
    if (!isUpright(area)) {
      const room = areaRoom(plan, area);
      const points = positions.map(([x, y]): Vec2 => [x, y]);
      return panel(title, note(above(area.height)), {
        outline: area.outline,
        points,
        lux,
        targetLux,
        level: { room, blanks: [], fixtures: fixturesIn.get(room) ?? [] },
      });
    }
    // It faces left of from→to, so whoever looks at it has `to` on the left.
    const outline = cornersOf(
      polygonBounds([
        [0, area.bottom],
        [Math.max(0.01, distance2(area.from, area.to)), area.top === area.bottom ? area.top + 0.01 : area.top],
      ]),
    );
    const points = positions.map((position): Vec2 => [distance2(area.to, position), position[2]]);
    return panel(title, note(`upright, seen looking ${compassName(scale2(uprightNormal(area), -1))}`), {
      outline,
      points,
      lux,
      targetLux,
    });
  };

  const panels = rooms.flatMap(({ room, verdict, mean, min, max, positions, lux, blanks }) => {
    const points = positions.map(([x, y]): Vec2 => [x, y]);
    const { targetLux, met, dark } = verdict;
    const figures = `Mean ${wholeLux(mean)} lx, least ${wholeLux(min)} lx, most ${wholeLux(max)} lx, less a border along the walls`;
    const note = `${met ? 'Met' : 'Not met'}: the target is ${targetLux} lx${dark ? `, and ${dark.place} ${dark.plural ? 'are' : 'is'} dark` : ''}. ${figures}; ${above(positions[0][2])}.`;
    const map = {
      outline: room.outline,
      points,
      lux,
      targetLux,
      level: { room, blanks, fixtures: fixturesIn.get(room) ?? [] },
    };
    return [
      ...(hasFloor(plan, room) ? [panel(nameOf(room), note, map)] : []),
      ...(areasIn.get(room) ?? []).map(areaPanel),
    ];
  });
  const stairs = light.stairs.filter(({ flight }) => isHere(flight)).map((judged) => stairsPanel(report, judged));
  return [...panels, ...(areasIn.get(undefined) ?? []).map(areaPanel), ...stairs];
}

export function luxSheets(report: Report, light: ReportLux): Draft[] {
  const { plan, paper } = report;
  const { min, max } = bodyOf(paper);
  const area: Box = { min: [min[0], min[1] + KEY_MM], max };
  const all = storeyReports(report).flatMap((storey) => panelsOn(storey, light));
  return panelSheets(report, 'Lux maps', all, area, paper.name === 'A3' ? [2, 2] : [2, 1]).map((draft) => ({
    ...draft,
    shapes: [...draft.shapes, ...drawKey(plan, [min[0] + 5, min[1]], paper.smallMm)],
  }));
}
