import { groupBy } from '../../../plan/group.ts';
import { add2, type Vec2 } from '../../../plan/vector.ts';
import { boxAround, cornersOf } from '../../drawing/box.ts';
import { CENTRE_LINE } from '../../drawing/dimensions.ts';
import { blockSize, textBlock, wrappedLines } from '../../drawing/lettering.ts';
import { circle, line, PEN, polygon, shapesOfMark, type Mark, type Shape, type Style } from '../../drawing/shapes.ts';
import { lookOf, lookWords, reachOf, switchSymbol } from '../../drawing/switch-symbols.ts';
import { DATUM_SYMBOL, FEED_SYMBOL, FIXING_SYMBOL, OUTLET_SYMBOLS, SYMBOL_RADIUS_MM } from '../../drawing/symbols.ts';
import { fromDownDeg, isDirectional } from '../../schedule/aim.ts';
import type { Band } from '../bands.ts';
import type { StoreyReport } from '../report.ts';
import {
  ASSUMED_WALL_STYLE,
  BEAM_STYLE,
  COLUMN_STYLE,
  DROPPED_STYLE,
  FURNITURE_STYLE,
  HALF_WALL_STYLE,
  hatchLines,
  KEEP_OUT_STYLE,
} from './building.ts';
import type { Subject } from './drawing.ts';
import { HUNG_STYLE } from './furniture.ts';
import { aimArrow, legsOf, STRIP_STYLE, turnTick } from './lights.ts';
import { RISER_STYLE, riserArrow } from './other-storeys.ts';
import { JOIST_STYLE, joistWords, TRACK_MM, TRACK_STYLE } from './site.ts';
import { BEND_STYLE, fallArrow, KNEE_STYLE, SLOPE_STYLE } from './slopes.ts';
import {
  ARRIVING_STYLE,
  BALCONY_STYLE,
  boardLines,
  CEILING_VOID_STYLE,
  FLOOR_VOID_STYLE,
  TREAD_STYLE,
  voidLines,
} from './structure.ts';
import { bow, WIRE_STYLE } from './wiring.ts';

type Key = (centre: Vec2) => Shape[];

const KEY_MM = 9;
const OPEN: Style = { layer: 'sheet', lineMm: PEN.medium, fillGrey: 1 };

/** On the sheet's layer, and as plain figures, so that CAD counts only the real fixtures among its blocks. */
export const markKey =
  (mark: Mark, size: number, shiftMm = 0): Key =>
  (centre) =>
    shapesOfMark({ kind: 'mark', layer: 'sheet', mark, at: add2(centre, [shiftMm, 0]), angleDeg: 0, scale: size });

const stairsKey =
  (style: Style): Key =>
  (centre) => [
    ...[-2, 0, 2].map((x) => polygon(cornersOf(boxAround(add2(centre, [x, 0]), [2, 3])), style)),
    ...fallArrow(add2(centre, [-3, 0]), add2(centre, [3, 0])),
  ];

function keys(report: StoreyReport, subject: Subject, drawn: Shape[]): [Key, string][] {
  const { paper, schedule, units } = report;
  const { fixtures, switches, tracks, outlets, dimensioned } = subject;
  const size = paper.textMm / 3;
  const counts = groupBy(fixtures, ({ type }) => type);
  const left = (centre: Vec2): Vec2 => add2(centre, [-3, 0]);
  const right = (centre: Vec2): Vec2 => add2(centre, [3, 0]);
  const patch = (centre: Vec2): Vec2[] => cornersOf(boxAround(centre, [6, 3]));
  const looks = new Map(switches.map(({ gangs }) => [lookWords(lookOf(gangs)), lookOf(gangs)]));
  const shows = ({ layer, dash, lineMm }: Style): boolean =>
    drawn.some(
      (shape) => shape.kind === 'path' && shape.layer === layer && shape.lineMm === lineMm && shape.dash === dash,
    );
  const others: [boolean, Key, string][] = [
    [
      fixtures.some(({ source }) => fromDownDeg(source.emitters[0].nadir) % 180),
      (centre) => aimArrow(left(centre), [1, 0], 1),
      'Aim; the angle is from straight down',
    ],
    [
      fixtures.some(({ source }) => isDirectional(source.distribution)),
      (centre) => [turnTick(centre, [1, 0], size), circle(centre, 0.85 * SYMBOL_RADIUS_MM * size, OPEN)],
      'Asymmetric: turn its C0 side this way',
    ],
    [
      fixtures.some((item) => legsOf(item).length),
      (centre) => [line([left(centre), right(centre)], { ...STRIP_STYLE, lineMm: 0.9 * size })],
      'Strip or linear light, at its true length',
    ],
    [
      tracks.length > 0,
      (centre) => [
        polygon(cornersOf(boxAround(centre, [6, TRACK_MM * size])), TRACK_STYLE),
        ...markKey(FEED_SYMBOL, size, -3)(centre),
      ],
      'Track, fed at the black square',
    ],
    ...[...looks].map(([words, look]): [boolean, Key, string] => [
      true,
      markKey(switchSymbol(look), size * Math.min(1, 7 / reachOf(look)), -3),
      words,
    ]),
    [
      outlets.some(({ users }) => users.length),
      markKey(OUTLET_SYMBOLS.kept, 0.8 * size),
      'Existing outlet, kept; other points are new',
    ],
    [outlets.some(({ users }) => !users.length), markKey(OUTLET_SYMBOLS.blanked, size), 'Existing outlet to blank off'],
    [
      shows(WIRE_STYLE),
      (centre) => [line(bow(left(centre), right(centre)), WIRE_STYLE)],
      'Switched together; not a cable route',
    ],
    [shows(RISER_STYLE), (centre) => riserArrow(left(centre), right(centre)), 'The circuit goes on to another storey'],
    [
      shows(CENTRE_LINE),
      (centre) => [line([left(centre), right(centre)], CENTRE_LINE)],
      'In line: one dimension serves all',
    ],
    [shows(FURNITURE_STYLE), (centre) => [polygon(patch(centre), FURNITURE_STYLE)], 'Furniture'],
    [shows(HUNG_STYLE), (centre) => [polygon(patch(centre), HUNG_STYLE)], 'Wall cabinet or other hung piece'],
    [
      shows(JOIST_STYLE),
      (centre) => [polygon(cornersOf(boxAround(centre, [6, 1.4])), JOIST_STYLE)],
      joistWords(subject, units),
    ],
    [
      shows(DROPPED_STYLE),
      (centre) => [polygon(patch(centre), DROPPED_STYLE)],
      'Dropped ceiling or ledge, with its underside',
    ],
    [
      shows(BEAM_STYLE),
      (centre) => [polygon(cornersOf(boxAround(centre, [6, 1.6])), BEAM_STYLE)],
      'Beam, with the height of its underside',
    ],
    [
      shows(ASSUMED_WALL_STYLE),
      (centre) => [polygon(cornersOf(boxAround(centre, [6, 1.6])), ASSUMED_WALL_STYLE)],
      'Assumed wall (?), which the source does not show',
    ],
    [
      shows(HALF_WALL_STYLE),
      (centre) => [polygon(cornersOf(boxAround(centre, [6, 1.6])), HALF_WALL_STYLE)],
      'Half wall, with its height',
    ],
    [
      shows(COLUMN_STYLE),
      (centre) => [polygon(cornersOf(boxAround(centre, [2.4, 2.4])), COLUMN_STYLE)],
      'Column: nothing is measured from it',
    ],
    [
      shows(SLOPE_STYLE),
      (centre) => [polygon(patch(centre), SLOPE_STYLE), ...fallArrow(left(centre), right(centre))],
      'Sloping ceiling; the arrow points down it',
    ],
    [
      shows(KNEE_STYLE),
      (centre) => [line([left(centre), right(centre)], KNEE_STYLE)],
      'Knee line: where a slope starts, and its height',
    ],
    [
      shows(BEND_STYLE),
      (centre) => [line([left(centre), right(centre)], BEND_STYLE)],
      'Where a slope meets the ceiling or another slope, and its height',
    ],
    [shows(FLOOR_VOID_STYLE), (centre) => voidLines(patch(centre), FLOOR_VOID_STYLE), 'Void in this floor'],
    [shows(CEILING_VOID_STYLE), (centre) => voidLines(patch(centre), CEILING_VOID_STYLE), 'Void in this ceiling'],
    [shows(TREAD_STYLE), stairsKey(TREAD_STYLE), 'Stairs; the arrow points up'],
    [shows(ARRIVING_STYLE), stairsKey(ARRIVING_STYLE), 'Stairs from below; the arrow points up'],
    [
      shows(BALCONY_STYLE),
      (centre) => boardLines(cornersOf(boxAround(centre, [6, 5]))).map((points) => line(points, BALCONY_STYLE)),
      'Balcony or terrace: no ceiling',
    ],
    [
      drawn.some((shape) => shape.kind === 'mark' && shape.mark === FIXING_SYMBOL),
      markKey(FIXING_SYMBOL, 1),
      'Fixing of a light that is set out on a storey below',
    ],
    [
      shows(KEEP_OUT_STYLE),
      (centre) => [
        polygon(patch(centre), KEEP_OUT_STYLE),
        ...hatchLines(patch(centre)).map((points) => line(points, KEEP_OUT_STYLE)),
      ],
      'Keep-out zone or rooflight: mount nothing here',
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

/** A row for each symbol and kind of line that a ceiling plan shows. */
export const keyBands = (report: StoreyReport, subject: Subject, drawn: Shape[], widthMm: number): Band[] =>
  keys(report, subject, drawn).map((key) => keyBand(key, report.paper.smallMm, widthMm));
