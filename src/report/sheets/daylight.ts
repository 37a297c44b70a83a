import { quantile } from '../../advice/daylight/guidance.ts';
import {
  AUTONOMY_STEPS,
  ENERGY_TEXT,
  ESTIMATE_TEXT,
  FACTOR_STEPS,
  factorText,
  GUIDANCE_TEXT,
  HOUR_STEPS_LX,
  hoursText,
  lampsText,
  MONTH_LETTERS,
  percentOf,
  shareText,
  SUN_TEXT,
} from '../../advice/daylight/words.ts';
import { AUTONOMY_LUX } from '../../advice/daylight/year.ts';
import { hasFloor } from '../../advice/floor-area.ts';
import { ringsWithin } from '../../geometry/clipping.ts';
import { groupBy } from '../../plan/group.ts';
import { nameOf } from '../../plan/lookup.ts';
import { interiorPoint, polygonBounds, rectangleBetween } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import { add2, type Vec2 } from '../../plan/vector.ts';
import { placesOf } from '../../solver/probes.ts';
import { centreOf, cornersOf, offsetBox, sizeOf } from '../drawing/box.ts';
import { Canvas } from '../drawing/canvas.ts';
import { northArrow } from '../drawing/north-arrow.ts';
import { type Box, PEN, polygon, type Shape, text } from '../drawing/shapes.ts';
import type { ReportDaylight } from '../lux.ts';
import { heading, paginate, paragraph } from './bands.ts';
import { drawShell, WALL_STYLE } from './ceiling/building.ts';
import { regionsReaching } from './lux-field.ts';
import { type Panel, panelSheets } from './panels.ts';
import { bodyOf } from './paper.ts';
import { type Draft, onOwnStorey, type Report, type StoreyReport, storeyReports, withStorey } from './report.ts';
import { type Column, table, titled } from './table.ts';
import { finerScalesFrom, scaleToFit, viewOf } from './view.ts';

const KEY_MM = 8;
/** Room for the outer walls. */
const WALLS_M = 0.3;
/** Longer lines are hard to follow. */
const PROSE_MM = 170;
const DAYS_PER_COLUMN = 5;
/** The darkest band still carries black figures. */
const greyOfBand = (band: number, steps: number[]): number => 0.55 + (0.45 * band) / steps.length;

function drawKey(
  steps: number[],
  textOf: (step: number) => string,
  unit: string,
  [left, bottom]: Vec2,
  sizeMm: number,
): Shape[] {
  const stepMm = 4.4 * sizeMm;
  return [0, ...steps].flatMap((step, band) => {
    const min: Vec2 = [left + band * stepMm, bottom + 1.5 * sizeMm];
    return [
      polygon(cornersOf({ min, max: add2(min, [stepMm, 2.8]) }), {
        layer: 'sheet',
        lineMm: PEN.fine,
        fillGrey: greyOfBand(band, steps),
      }),
      text(band ? textOf(step) : unit, [min[0], bottom], {
        layer: 'sheet',
        sizeMm,
        align: band ? 'centre' : undefined,
      }),
    ];
  });
}

/** `valuesOf` gives fractions, at the points of the plan's nth room. */
function mapPanel(
  report: StoreyReport,
  { site, home }: ReportDaylight,
  title: string,
  note: string,
  steps: number[],
  valuesOf: (room: number) => Float32Array,
): Panel {
  const { plan, paper, units } = report;
  function draw(area: Box): ReturnType<Panel['draw']> {
    const extent = offsetBox(polygonBounds(plan.rooms.flatMap(({ outline }) => outline)), WALLS_M);
    const field: Box = { min: add2(area.min, [0, KEY_MM]), max: area.max };
    const scale = scaleToFit(finerScalesFrom(units, 20), sizeOf(extent), sizeOf(field));
    const [view, canvas] = [viewOf(extent, centreOf(field), scale), new Canvas(field)];
    const onPaper = (rings: Vec2[][]): Vec2[][] => rings.map((ring) => ring.map(view.toPaper));
    for (const room of plan.rooms.filter((one) => hasFloor(plan, one))) {
      const index = plan.building.rooms.indexOf(room);
      const regions = regionsReaching(
        { outline: room.outline, points: placesOf(home.rooms[index].probes), lux: valuesOf(index) },
        steps,
      );
      canvas.area(onPaper([room.outline]), { layer: 'lux', fillGrey: greyOfBand(0, steps) });
      regions.forEach((rings, band) =>
        canvas.area(onPaper(ringsWithin(rings, room.outline)), {
          layer: 'lux',
          fillGrey: greyOfBand(band + 1, steps),
          lineMm: PEN.fine,
          grey: 0.45,
        }),
      );
      canvas.tryLabel({ layer: 'lux', lines: [{ text: nameOf(room), sizeMm: paper.smallMm }] }, [
        view.toPaper(interiorPoint(room.outline)),
      ]);
      // Greys are hard to match to a key, so each band carries a figure.
      const [places, values] = [placesOf(home.rooms[index].probes), valuesOf(index)];
      for (const band of groupBy(places.keys(), (i) => steps.filter((step) => values[i] >= step).length).values()) {
        const middle = band.toSorted((a, b) => values[a] - values[b])[band.length >> 1];
        canvas.tryLabel({ layer: 'lux', lines: [{ text: `${percentOf(values[middle])} %`, sizeMm: paper.smallMm }] }, [
          view.toPaper(places[middle]),
        ]);
      }
    }
    drawShell(canvas, view, report, { ...WALL_STYLE, fillGrey: 0.2 });
    for (const { outline } of plan.rooflights)
      canvas.area(onPaper([outline]), { layer: 'openings', lineMm: PEN.thick, dash: 'dashed' });
    const key = drawKey(steps, percentOf, '%', area.min, paper.smallMm);
    return {
      scale,
      shapes: [...canvas.shapes, ...key, ...northArrow([area.max[0] - 7, area.min[1] + 6], site.north, paper.smallMm)],
    };
  }
  return { title: onOwnStorey(report, title), note, draw };
}

/** Days across and hours down, each column the median of a few days. */
function hourPanel({ plan, paper }: Report, room: Room, hourlyLux: Float32Array): Panel {
  const sizeMm = paper.smallMm;
  function draw(area: Box): ReturnType<Panel['draw']> {
    const [min, max] = [add2(area.min, [4 * sizeMm, KEY_MM + 2 * sizeMm]), area.max];
    const at = (day: number, hour: number): Vec2 => [
      min[0] + ((max[0] - min[0]) * day) / 365,
      max[1] - ((max[1] - min[1]) * hour) / 24,
    ];
    const shapes: Shape[] = [];
    for (let day = 0; day < 365; day += DAYS_PER_COLUMN) {
      const bands = Array.from({ length: 24 }, (_, hour) => {
        const lux = quantile(
          Float32Array.from({ length: DAYS_PER_COLUMN }, (_, i) => hourlyLux[24 * (day + i) + hour]),
          0.5,
        );
        return HOUR_STEPS_LX.filter((step) => lux >= step).length;
      });
      // Each band is painted to the foot, over the one before, which leaves no seams.
      for (const [hour, band] of bands.entries())
        if (band !== bands[hour - 1])
          shapes.push(
            polygon(rectangleBetween(at(day, hour), at(Math.min(365, day + DAYS_PER_COLUMN + 1), 24)), {
              layer: 'lux',
              fillGrey: greyOfBand(band, HOUR_STEPS_LX),
            }),
          );
    }
    return {
      shapes: [
        ...shapes,
        polygon(cornersOf({ min, max }), { layer: 'sheet', lineMm: PEN.thin }),
        ...[6, 12, 18].map((hour) =>
          text(`${hour}:00`, add2(at(0, hour), [-1, -0.35 * sizeMm]), { layer: 'sheet', sizeMm, align: 'right' }),
        ),
        ...MONTH_LETTERS.map((letter, month) =>
          text(letter, add2(at(((month + 0.5) * 365) / 12, 24), [0, -1.3 * sizeMm]), {
            layer: 'sheet',
            sizeMm,
            align: 'centre',
          }),
        ),
        ...drawKey(HOUR_STEPS_LX, String, 'lx', area.min, sizeMm),
      ],
    };
  }
  return {
    title: withStorey(plan, nameOf(room), room),
    note: 'The daylight that half of it gets, through the year, in standard time.',
    draw,
  };
}

function tableSheets({ plan, paper }: Report, { site, home, year }: ReportDaylight): Draft[] {
  const body = offsetBox(bodyOf(paper), -5);
  const [widthMm, font] = [sizeOf(body)[0], { sizeMm: paper.textMm }];
  const rows = home.rooms.map((daylight, i) => ({
    ...daylight,
    room: plan.rooms[i],
    ofYear: year?.rooms[i],
    verdict: (year?.rooms[i] ?? daylight).verdict,
  }));
  const judged = ({ met, summary }: { met: boolean | undefined; summary: string }): string =>
    `${met === undefined ? '' : met ? 'Met: ' : 'Not met: '}${summary}`;
  const columns: Column<(typeof rows)[number]>[] = [
    { head: 'Room', cell: ({ room }) => withStorey(plan, nameOf(room), room), bold: true },
    { head: 'Daylight', cell: ({ verdict }) => judged(verdict) },
    { head: 'Factor', cell: ({ factor }) => factorText(factor), right: true },
    {
      head: 'Sun: winter, March, summer',
      cell: ({ sunHours: { winter, equinox, summer } }) => [winter, equinox, summer].map(hoursText).join(', '),
    },
    {
      head: 'Lamps on a dull day',
      cell: ({ lampsOff: { winter, summer } }) => [`Winter: ${lampsText(winter)}`, `Summer: ${lampsText(summer)}`],
    },
    {
      head: `At ${AUTONOMY_LUX} lx`,
      cell: ({ ofYear }) => (ofYear ? shareText(ofYear.autonomy) : ''),
      right: true,
      optional: true,
    },
    { head: 'kWh', cell: ({ ofYear }) => ofYear?.kwh.toFixed(0) ?? '', right: true, optional: true },
  ];
  const place = `${Math.abs(site.latitude).toFixed(2)}° ${site.latitude < 0 ? 'S' : 'N'}, ${Math.abs(site.longitude).toFixed(2)}° ${site.longitude < 0 ? 'W' : 'E'}`;
  const notes = [
    `${judged(home.sun)} ${SUN_TEXT}`,
    ...(year?.kwhWithout
      ? [
          `The lamps use about ${Math.round(year.kwh)} kWh a year, and without daylight would use ${Math.round(year.kwhWithout)}. ${ENERGY_TEXT}`,
        ]
      : []),
    `${GUIDANCE_TEXT} ${year ? `The weather is that of ${site.weather}.` : ESTIMATE_TEXT}`,
    ...home.notes,
    ...(year?.notes ?? []),
  ];
  const sections = [
    titled(
      table(columns, rows, widthMm, paper.textMm),
      heading(`Daylight at ${site.town ? `${site.town}, ` : ''}${place}`, paper.textMm, widthMm),
    ),
    { head: [], rows: notes.map((note) => paragraph(note, font, Math.min(widthMm, PROSE_MM))) },
  ];
  return paginate(sections, [body]).map(({ shapes }) => ({ title: 'Daylight', shapes }));
}

export function daylightSheets(report: Report, daylight: ReportDaylight): Draft[] {
  const { home, year } = daylight;
  const maps = storeyReports(report)
    .filter(({ plan }) => plan.rooms.length)
    .flatMap((storey) => [
      mapPanel(
        storey,
        daylight,
        'Daylight factor',
        'The share of the light outdoors that reaches table height, under an overcast sky.',
        FACTOR_STEPS,
        (room) => home.rooms[room].factors,
      ),
      ...(year
        ? [
            mapPanel(
              storey,
              daylight,
              'Bright enough',
              `The share of the daytime with ${AUTONOMY_LUX} lx or more of daylight at table height.`,
              AUTONOMY_STEPS,
              (room) => year.rooms[room].autonomies,
            ),
          ]
        : []),
    ]);
  const charts = (year?.rooms ?? []).flatMap(({ verdict, hourlyLux }, i) =>
    verdict.targetLux && verdict.halfLux >= 1 ? hourPanel(report, report.plan.rooms[i], hourlyLux) : [],
  );
  const body = bodyOf(report.paper);
  return [
    ...tableSheets(report, daylight),
    ...panelSheets(report, 'Daylight maps', maps, body, [2, 1]),
    ...panelSheets(report, 'Daylight through the year', charts, body, [2, 2]).map((draft) => ({
      ...draft,
      scaleText: undefined,
    })),
  ];
}
