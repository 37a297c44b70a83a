import { areaRoom, isUpright, uprightNormal } from '../../advice/areas.ts';
import { roomTargetLux } from '../../advice/targets.ts';
import { judgeRoom } from '../../advice/verdict.ts';
import { nameOf } from '../../plan/lookup.ts';
import { containsPoint, polygonBounds } from '../../plan/polygon.ts';
import { formatLength } from '../../plan/units.ts';
import { add2, distance2, headingDeg, scale2, type Vec2 } from '../../plan/vector.ts';
import { boxAround, centreOf, cornersOf, grown, intersection, sizeOf } from '../drawing/box.ts';
import { Canvas, labelSize, MIND, type Label } from '../drawing/canvas.ts';
import { Occupancy } from '../drawing/occupancy.ts';
import { linesWithin, within } from '../drawing/regions.ts';
import { PEN, polygon, text, type Box, type Shape } from '../drawing/shapes.ts';
import { SYMBOL_RADIUS_MM } from '../drawing/symbols.ts';
import { groupBy } from '../../plan/group.ts';
import type { ReportLux } from '../lux.ts';
import type { ScheduledFixture } from '../schedule/schedule.ts';
import { compassName } from '../wall-names.ts';
import { drawFurniture, drawShell, FURNITURE_STYLE, WALL_STYLE } from './ceiling/building.ts';
import { regionsReaching, type LuxField } from './lux-field.ts';
import { panelSheets, type Panel } from './panels.ts';
import { bodyOf } from './paper.ts';
import type { Draft, Report } from './report.ts';
import { scalesFrom, scaleToFit, viewOf, type View } from './view.ts';

/** One key for every map, so that they can be compared. */
const LEVELS_LX = [25, 50, 100, 150, 200, 300, 500, 750, 1000];
/** The darkest band still carries black figures. */
const greyOf = (band: number): number => 0.62 + (0.36 * band) / LEVELS_LX.length;
const KEY_MM = 9;

interface LuxMap extends LuxField {
  targetLux: number;
  /** Absent for an upright map, which shows no walls and no lights. */
  level?: { blanks: Vec2[][]; fixtures: ScheduledFixture[] };
}

function drawBands(canvas: Canvas, view: View, map: LuxMap): void {
  const outline = map.outline.map(view.toPaper);
  const regions = regionsReaching(map, [...LEVELS_LX, map.targetLux]).map((rings) =>
    rings.map((ring) => ring.map(view.toPaper)),
  );
  const target = regions.pop() ?? [];
  canvas.area([outline], { layer: 'lux', fillGrey: greyOf(0) });
  for (const [i, rings] of regions.entries())
    canvas.area(within(rings, outline), { layer: 'lux', fillGrey: greyOf(i + 1), lineMm: PEN.fine, grey: 0.45 });
  for (const run of target.flatMap((ring) => linesWithin(ring, outline)))
    canvas.line(run, { layer: 'lux', lineMm: PEN.heavy }, MIND.much);
  canvas.area([outline], { layer: 'lux', lineMm: PEN.thin });
}

/** Calculated values, each printed at its own point. Thinned in the order of their grid, they stay in rows. */
function writeValues(canvas: Canvas, view: View, map: LuxMap, textMm: number): void {
  const outline = map.outline.map(view.toPaper);
  const spaced = new Occupancy(canvas.window);
  for (const [i, at] of map.points.map(view.toPaper).entries()) {
    const box = boxAround(at, [2.3 * textMm, 1.2 * textMm]);
    if (spaced.costOfBox(box) > 0 || !cornersOf(box).every((corner) => containsPoint(outline, corner))) continue;
    spaced.block(grown(box, 1.7 * textMm));
    const label: Label = {
      layer: 'lux',
      clear: true,
      lines: [{ text: String(Math.round(map.lux[i])), sizeMm: textMm }],
    };
    if (canvas.occupancy.costOfBox(boxAround(at, labelSize(label))) < MIND.much) canvas.tryLabel(label, [at]);
  }
}

function drawMap(report: Report, map: LuxMap, area: Box): ReturnType<Panel['draw']> {
  const extent = polygonBounds(map.outline);
  const scale = scaleToFit(scalesFrom(report.units, 10), sizeOf(extent), sizeOf(grown(area, -2)));
  const view = viewOf(extent, centreOf(area), scale);
  const canvas = new Canvas(
    intersection(grown(polygonBounds(map.outline.map(view.toPaper)), 0.3 * view.mmPerMetre), area),
  );
  drawBands(canvas, view, map);
  if (map.level) {
    drawShell(canvas, view, report, { ...WALL_STYLE, fillGrey: 0.15 });
    for (const outline of map.level.blanks)
      canvas.area([outline.map(view.toPaper)], { ...FURNITURE_STYLE, fillGrey: 1 });
    drawFurniture(canvas, view, report, { ...FURNITURE_STYLE, grey: 0.3 });
  }
  for (const { fixture, type, mount } of map.level?.fixtures ?? []) {
    const angleDeg = mount.kind === 'wall' ? headingDeg(mount.normal) : 0;
    canvas.mark(
      { layer: 'fixtures', mark: type.symbol, at: view.toPaper(fixture.position), angleDeg, scale: 0.55 },
      0.55 * SYMBOL_RADIUS_MM,
    );
  }
  writeValues(canvas, view, map, report.paper.smallMm);
  return { shapes: canvas.shapes, scale };
}

function drawKey([left, bottom]: Vec2, sizeMm: number): Shape[] {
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
  const words =
    'Maintained lux, dimmed as in the summary. The heavy line is the target; furniture that rises through the plane is blank.';
  return [...swatches, text(words, [left + (LEVELS_LX.length + 1) * stepMm + 4, bottom + 4.9], style)];
}

/** A map of each room, followed by its task areas. */
export function luxSheets(report: Report, { rooms, areas }: ReportLux): Draft[] {
  const { plan, schedule, paper, units } = report;
  const fixturesIn = groupBy(schedule.fixtures, ({ room }) => room);
  const areasIn = groupBy(areas, ({ area }) => areaRoom(plan, area));
  const panel = (title: string, note: string, map: LuxMap): Panel => ({
    title,
    note,
    draw: (area) => drawMap(report, map, area),
  });
  const above = (heightM: number): string => `${formatLength(heightM, units)} above the floor`;

  const areaPanel = ({ area, verdict, positions, lux }: ReportLux['areas'][number]): Panel => {
    const figures = `Mean ${Math.round(verdict.mean)} lx, least ${Math.round(verdict.min)} lx, uniformity ${verdict.uniformity.toFixed(2)}`;
    const note = (where: string): string =>
      `${verdict.met ? 'Met' : 'Not met'}: ${verdict.summary}. ${figures}; ${where}.`;
    const title = `Task area: ${verdict.name}`;
    const { targetLux } = area;
    if (!isUpright(area)) {
      const fixtures = fixturesIn.get(areaRoom(plan, area)) ?? [];
      const points = positions.map(([x, y]): Vec2 => [x, y]);
      return panel(title, note(above(area.height)), {
        outline: area.outline,
        points,
        lux,
        targetLux,
        level: { blanks: [], fixtures },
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

  const panels = rooms.flatMap(({ room, mean, min, max, positions, lux, blanks }) => {
    const points = positions.map(([x, y]): Vec2 => [x, y]);
    const targetLux = roomTargetLux(room);
    const figures = `Mean ${Math.round(mean)} lx, from ${Math.round(min)} to ${Math.round(max)} lx away from the walls`;
    const note = `${judgeRoom(room, mean).met ? 'Met' : 'Not met'}: the target is ${targetLux} lx. ${figures}; ${above(positions[0][2])}.`;
    const map = {
      outline: room.outline,
      points,
      lux,
      targetLux,
      level: { blanks, fixtures: fixturesIn.get(room) ?? [] },
    };
    return [panel(nameOf(room), note, map), ...(areasIn.get(room) ?? []).map(areaPanel)];
  });
  const { min, max } = bodyOf(paper);
  const area: Box = { min: [min[0], min[1] + KEY_MM], max };
  const all = [...panels, ...(areasIn.get(undefined) ?? []).map(areaPanel)];
  return panelSheets(report, 'Lux maps', all, area, paper.name === 'A3' ? [2, 2] : [2, 1]).map((draft) => ({
    ...draft,
    shapes: [...draft.shapes, ...drawKey([min[0] + 5, min[1]], paper.smallMm)],
  }));
}
