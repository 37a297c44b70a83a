import { nameOf } from '../../../plan/lookup.ts';
import { add2, type Vec2 } from '../../../plan/vector.ts';
import { boxAround, cornersOf, grown, sizeOf } from '../../drawing/box.ts';
import { arrowHead } from '../../drawing/dimensions.ts';
import { blockSize, textBlock, wrappedLines } from '../../drawing/lettering.ts';
import {
  line,
  PEN,
  polygon,
  shapesOfMark,
  text,
  type Box,
  type Mark,
  type Shape,
  type Style,
} from '../../drawing/shapes.ts';
import { DATUM_SYMBOL, SWITCH_SYMBOLS } from '../../drawing/symbols.ts';
import { groupBy } from '../../../plan/group.ts';
import { printedDistance, printedLength } from '../../lengths.ts';
import { fromDownDeg, isDirectional } from '../../schedule/aim.ts';
import type { ScheduledFixture } from '../../schedule/schedule.ts';
import { drawBands, gap, heightOf, linesBand, paragraph, type Band } from '../bands.ts';
import type { Report } from '../report.ts';
import { table, type Column } from '../table.ts';
import { scaleBar, type View } from '../view.ts';
import { DROPPED_STYLE, hatchLines, KEEP_OUT_STYLE } from './building.ts';
import type { Subject } from './drawing.ts';
import { aimArrow, turnTick } from './lights.ts';
import { measureCode } from './setting-out.ts';
import { bow, WIRE_STYLE } from './wiring.ts';

type Key = (centre: Vec2) => Shape[];

const KEY_MM = 9;
const FOOT_MM = 13;

/** On the sheet's layer, and as plain figures, so that CAD counts only the real fixtures among its blocks. */
export const markKey =
  (mark: Mark, size: number, shiftMm = 0): Key =>
  (centre) =>
    shapesOfMark({ kind: 'mark', layer: 'sheet', mark, at: add2(centre, [shiftMm, 0]), angleDeg: 0, scale: size });

function keys(
  { paper, schedule }: Report,
  { fixtures, switches, dimensioned }: Subject,
  drawn: Shape[],
): [Key, string][] {
  const size = paper.textMm / 3;
  const counts = groupBy(fixtures, ({ type }) => type);
  const left = (centre: Vec2): Vec2 => add2(centre, [-3, 0]);
  const right = (centre: Vec2): Vec2 => add2(centre, [3, 0]);
  const patch = (centre: Vec2): Vec2[] => cornersOf(boxAround(centre, [6, 3]));
  const hasSwitch = (kind: string): boolean => switches.some(({ control }) => control.kind === kind);
  const shows = ({ layer, dash }: Style): boolean =>
    drawn.some((shape) => shape.kind === 'path' && shape.layer === layer && shape.lineMm && shape.dash === dash);
  const others: [boolean, Key, string][] = [
    [
      fixtures.some(({ source }) => fromDownDeg(source.emitters[0].nadir) % 180),
      (centre) => aimArrow(left(centre), [1, 0], 1),
      'Aim; the angle is from straight down',
    ],
    [
      fixtures.some(({ source }) => isDirectional(source.distribution)),
      (centre) => [turnTick(add2(centre, [-1.7, 0]), [1, 0], 1)],
      'C0 side of an asymmetric light',
    ],
    [hasSwitch('switch'), markKey(SWITCH_SYMBOLS.switch, size, -2), 'Switch'],
    [hasSwitch('dimmer'), markKey(SWITCH_SYMBOLS.dimmer, size, -2), 'Dimmer'],
    [
      shows(WIRE_STYLE),
      (centre) => [line(bow(left(centre), right(centre)), WIRE_STYLE)],
      'Switched together; not a cable route',
    ],
    [shows(DROPPED_STYLE), (centre) => [polygon(patch(centre), DROPPED_STYLE)], 'Dropped ceiling'],
    [
      shows(KEEP_OUT_STYLE),
      (centre) => [
        polygon(patch(centre), KEEP_OUT_STYLE),
        ...hatchLines(patch(centre)).map((points) => line(points, KEEP_OUT_STYLE)),
      ],
      'Joist or duct: mount nothing here',
    ],
    [
      dimensioned && fixtures.some(({ location }) => location.datum),
      markKey(DATUM_SYMBOL, 1),
      'Datum: snap a line from D1 to D2, and measure along it and square to it',
    ],
  ];
  return [
    ...schedule.types
      .filter((type) => counts.has(type))
      .map((type): [Key, string] => [
        markKey(type.symbol, size),
        `${type.mark} ${type.name} (${counts.get(type)?.length})`,
      ]),
    ...others.filter(([shown]) => shown).map(([, key, words]): [Key, string] => [key, words]),
  ];
}

function keyBand([key, words]: [Key, string], sizeMm: number, widthMm: number): Band {
  const lines = wrappedLines(words, { sizeMm }, widthMm - KEY_MM, 3);
  const textMm = blockSize(lines)[1];
  const heightMm = Math.max(2.1 * sizeMm, textMm + 1);
  return {
    heightMm,
    draw: ([x, top]) => [
      ...key([x + KEY_MM / 2 - 1, top - heightMm / 2]).map((shape): Shape => ({ ...shape, layer: 'sheet' })),
      ...textBlock(lines, [x + KEY_MM, top - (heightMm - textMm) / 2], 'sheet'),
    ],
  };
}

function settingOut(report: Report, fixtures: ScheduledFixture[], widthMm: number): Band[] {
  const distance = (i: number): Column<ScheduledFixture> => ({
    head: i ? 'and from' : 'From',
    cell: ({ location }) =>
      `${measureCode(report, location.room, location.measures[i], i)} ${printedDistance(location, i, report.units)}`,
  });
  const columns: Column<ScheduledFixture>[] = [
    { head: 'Tag', cell: ({ fixture }) => fixture.tag, bold: true },
    distance(0),
    distance(1),
    { head: 'Height', cell: ({ fixture }) => printedLength(fixture.position[2], report.units), right: true },
  ];
  // Feet and inches leave no room for the heights, which are under the tags as well.
  const { head, rows } = table(
    report.units === 'metric' ? columns : columns.slice(0, 3),
    fixtures,
    widthMm,
    report.paper.smallMm,
  );
  return [...head, ...rows];
}

function notes({ dimensioned, fixtures }: Subject): string {
  const orientation = 'Seen from above, like the floor plan; not mirrored.';
  if (!dimensioned) return `${orientation} Dimensions are on the plan of each room.`;
  if (!fixtures.length) return `${orientation} There are no fixtures here.`;
  return `${orientation} Dimensions run from finished wall faces to fixture centres. Under a tag: type, circuit, tilt and h, the height above the finished floor.`;
}

function northArrow([x, y]: Vec2, sizeMm: number): Shape[] {
  return [
    line(
      [
        [x, y],
        [x, y + 4],
      ],
      { layer: 'sheet', lineMm: PEN.thick },
    ),
    arrowHead([x, y + 6.5], [0, 1], 'sheet', 3.5),
    text('N', [x, y + 7.2], { layer: 'sheet', sizeMm, bold: true, align: 'centre' }),
  ];
}

/** The column beside a ceiling plan: keys, circuits, notes, a setting-out table if it fits, the scale bar and north. */
export function drawLegend(column: Box, view: View, report: Report, subject: Subject, drawn: Shape[]): Shape[] {
  const { paper, units, schedule } = report;
  const box = grown(column, -3);
  const [widthMm, heightMm] = sizeOf(box);
  const small = { sizeMm: paper.smallMm };
  const titled = (title: string, bands: Band[]): Band[] =>
    bands.length ? [paragraph(title, { sizeMm: paper.textMm, bold: true }, widthMm), ...bands, gap(paper.textMm)] : [];
  const inUse = new Set([
    ...subject.fixtures.map(({ circuit }) => circuit),
    ...subject.switches.flatMap(({ circuits }) => circuits),
  ]);
  const circuits = schedule.circuits
    .filter((circuit) => subject.dimensioned && inUse.has(circuit))
    .map(
      ({ mark, circuit, switches }) =>
        `${mark} ${nameOf(circuit)}${switches.length ? ` (${switches.join(', ')})` : ''}`,
    );
  const bands = [
    ...titled('Notes', [paragraph(notes(subject), small, widthMm)]),
    ...titled(
      'Legend',
      keys(report, subject, drawn).map((key) => keyBand(key, paper.smallMm, widthMm)),
    ),
    ...titled(
      'Circuits',
      circuits.map((words) => linesBand(wrappedLines(words, small, widthMm, 2), 0.5)),
    ),
  ];
  const roomMm = heightMm - FOOT_MM;
  const rows =
    subject.dimensioned && subject.fixtures.length
      ? titled('Setting out', settingOut(report, subject.fixtures, widthMm))
      : [];
  if (heightOf([...bands, ...rows]) <= roomMm) bands.push(...rows);
  else if (heightOf(bands) > roomMm) {
    const more = paragraph('The rest is in the schedules.', small, widthMm);
    while (heightOf([...bands, more]) > roomMm) bands.pop();
    bands.push(more);
  }
  return [
    line([column.min, [column.min[0], column.max[1]]], { layer: 'sheet', lineMm: PEN.thick }),
    ...drawBands(bands, [box.min[0], box.max[1]]),
    ...scaleBar({ min: box.min, max: [box.max[0] - 4, box.min[1] + FOOT_MM] }, view.scale, units, paper.smallMm),
    ...northArrow([box.max[0] - 2, box.min[1]], paper.smallMm),
  ];
}
