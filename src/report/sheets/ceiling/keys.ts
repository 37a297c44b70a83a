import { groupBy } from '../../../plan/group.ts';
import { add2, type Vec2 } from '../../../plan/vector.ts';
import { boxAround, cornersOf } from '../../drawing/box.ts';
import { CENTRE_LINE } from '../../drawing/dimensions.ts';
import { blockSize, textBlock, wrappedLines } from '../../drawing/lettering.ts';
import { circle, line, PEN, polygon, shapesOfMark, type Mark, type Shape, type Style } from '../../drawing/shapes.ts';
import { DATUM_SYMBOL, SWITCH_SYMBOLS, SYMBOL_RADIUS_MM } from '../../drawing/symbols.ts';
import { fromDownDeg, isDirectional } from '../../schedule/aim.ts';
import type { Band } from '../bands.ts';
import type { Report } from '../report.ts';
import { DROPPED_STYLE, FURNITURE_STYLE, hatchLines, KEEP_OUT_STYLE } from './building.ts';
import type { Subject } from './drawing.ts';
import { aimArrow, legsOf, STRIP_STYLE, turnTick } from './lights.ts';
import { bow, WIRE_STYLE } from './wiring.ts';

type Key = (centre: Vec2) => Shape[];

const KEY_MM = 9;
const OPEN: Style = { layer: 'sheet', lineMm: PEN.medium, fillGrey: 1 };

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
    [hasSwitch('switch'), markKey(SWITCH_SYMBOLS.switch, size, -2), 'Switch'],
    [hasSwitch('dimmer'), markKey(SWITCH_SYMBOLS.dimmer, size, -2), 'Dimmer'],
    [
      shows(WIRE_STYLE),
      (centre) => [line(bow(left(centre), right(centre)), WIRE_STYLE)],
      'Switched together; not a cable route',
    ],
    [
      shows(CENTRE_LINE),
      (centre) => [line([left(centre), right(centre)], CENTRE_LINE)],
      'In line: one dimension serves all',
    ],
    [shows(FURNITURE_STYLE), (centre) => [polygon(patch(centre), FURNITURE_STYLE)], 'Furniture'],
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

/** A row for each symbol and kind of line that a ceiling plan shows. */
export const keyBands = (report: Report, subject: Subject, drawn: Shape[], widthMm: number): Band[] =>
  keys(report, subject, drawn).map((key) => keyBand(key, report.paper.smallMm, widthMm));
