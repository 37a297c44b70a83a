import type { Emitter } from '../../../geometry/light-source.ts';
import { along2, along3, headingDeg, rotate2, unit2, type Vec2, type Vec3 } from '../../../plan/vector.ts';
import { MIND, type Canvas, type Label } from '../../drawing/canvas.ts';
import { arrowHead } from '../../drawing/dimensions.ts';
import { line, PEN, type Shape, type Style } from '../../drawing/shapes.ts';
import { SWITCH_SYMBOLS, SYMBOL_RADIUS_MM } from '../../drawing/symbols.ts';
import { boxAround, holds } from '../../drawing/box.ts';
import { shortened, wrappedLines } from '../../drawing/lettering.ts';
import { printedLength, printedPitch, toMm } from '../../lengths.ts';
import { fromDownDeg, isDirectional, longAxis } from '../../schedule/aim.ts';
import type { Member } from '../../schedule/members.ts';
import { statedHanging } from '../../schedule/overhead.ts';
import type { ScheduledFixture, ScheduledSwitch } from '../../schedule/schedule.ts';
import { HANGING_M } from '../../schedule/types.ts';
import { stepWords } from '../../steps.ts';
import type { Report } from '../report.ts';
import type { View } from '../view.ts';

export const STRIP_STYLE: Style = { layer: 'fixtures', lineMm: 0.9 };
const POINTER: Style = { layer: 'fixtures', lineMm: PEN.medium };
/** The middle of a switch's symbol, out from the wall. */
const SWITCH_REACH_MM = 2.3;

export function aimArrow(at: Vec2, direction: Vec2, size: number): Shape[] {
  const tip = along2(at, direction, (SYMBOL_RADIUS_MM + 4) * size);
  return [line([at, along2(tip, direction, -size)], POINTER), arrowHead(tip, direction, 'fixtures', 1.8 * size)];
}

/** Shows which way an asymmetric luminaire's C0 side is turned. */
export const turnTick = (at: Vec2, direction: Vec2, size: number): Shape =>
  line([at, along2(at, direction, (SYMBOL_RADIUS_MM + 1.3) * size)], { ...POINTER, lineMm: PEN.heavy });

/** The ends of a batten, or of each leg of a strip. A path's legs count however short they are. */
export const legsOf = ({ fixture, source }: ScheduledFixture): Vec3[][] =>
  source.emitters.flatMap((emitter) => {
    const axis = fixture.path ? emitter.c0 : longAxis(emitter);
    const lengthM = fixture.path ? emitter.sizeM[0] : Math.max(...emitter.sizeM);
    return axis ? [[-0.5, 0.5].map((half) => along3(emitter.position, axis, half * lengthM))] : [];
  });

const isTilted = ({ nadir }: Emitter): boolean => fromDownDeg(nadir) % 180 !== 0;

/** `size` scales it. */
export function drawSymbol(canvas: Canvas, view: View, { fixture, mount, type }: ScheduledFixture, size: number): void {
  const angleDeg = mount.kind === 'wall' ? headingDeg(mount.normal) : 0;
  canvas.mark(
    {
      layer: 'fixtures',
      mark: type.symbol,
      at: view.toPaper(fixture.position),
      angleDeg,
      scale: size,
      tag: fixture.tag,
    },
    SYMBOL_RADIUS_MM * size,
  );
}

/** The symbol, a strip at its true length, and how the fixture is aimed and turned. */
export function drawFixture(canvas: Canvas, view: View, item: ScheduledFixture, size: number): void {
  const { fixture, source } = item;
  for (const ends of legsOf(item))
    canvas.line(ends.map(view.toPaper), { ...STRIP_STYLE, lineMm: 0.9 * size }, 3 * MIND.most);
  for (const emitter of source.emitters) {
    const middle = view.toPaper(emitter.position);
    if (!holds(canvas.window, middle)) continue;
    const keepClear = (direction: Vec2, reachMm: number): void =>
      canvas.occupancy.avoid([middle, along2(middle, direction, (SYMBOL_RADIUS_MM + reachMm) * size)], 2 * MIND.most);
    if (isTilted(emitter)) {
      canvas.shapes.push(...aimArrow(middle, unit2(emitter.nadir), size));
      keepClear(unit2(emitter.nadir), 5);
    }
    if (isDirectional(source.distribution) && !fixture.path && Math.abs(emitter.c0[2]) < 0.99) {
      canvas.shapes.push(turnTick(middle, unit2(emitter.c0), size));
      keepClear(unit2(emitter.c0), 1.3);
    }
  }
  drawSymbol(canvas, view, item, size);
}

export function drawSwitch(
  canvas: Canvas,
  at: Vec2,
  angleDeg: number,
  { control, mark }: ScheduledSwitch,
  size: number,
): Vec2 {
  const middle = along2(at, rotate2([1, 0], angleDeg), SWITCH_REACH_MM * size);
  canvas.shapes.push({
    kind: 'mark',
    layer: 'switches',
    mark: SWITCH_SYMBOLS[control.kind],
    at,
    angleDeg,
    scale: size,
    tag: mark,
  });
  canvas.occupancy.addSymbol(boxAround(middle, [4 * size, 4 * size]));
  return middle;
}

/** Long enough for any tag in use; a longer one is in the schedule. */
const TAG_MM = 30;

export const tagLine = (tag: string, sizeMm: number): Label['lines'][number] => {
  const font = { sizeMm, bold: true };
  return { ...font, text: shortened(tag, font, TAG_MM) };
};

const faultLines = ({ fault }: Member, sizeMm: number): Label['lines'] =>
  fault ? wrappedLines(`CHECK: ${fault.toLowerCase()}`, { sizeMm, bold: true }, TAG_MM, 2) : [];

/** The tag; under it the type, circuit and tilt; and the height and length where the symbol does not tell them. */
export function fixtureLabel({ paper, units }: Report, item: ScheduledFixture): Label {
  const { fixture, type, circuit, source, stripM, room, mount, slope } = item;
  const hanging = statedHanging(item);
  const tiltDeg = fromDownDeg(source.emitters[0].nadir);
  const isAtCeiling = room && !room.roofless && !slope && Math.abs(room.height - fixture.position[2]) <= HANGING_M;
  const isLow = !isAtCeiling || hanging || mount.kind === 'wall';
  const notes = [
    [type.mark, circuit?.mark, tiltDeg > 0 && (tiltDeg === 180 ? 'up' : `${tiltDeg}°`)].filter(Boolean).join(' '),
    isLow ? `h ${printedLength(fixture.position[2], units)}` : '',
    stepWords(item.step, units),
    stripM > 0 ? `${printedLength(stripM, units)} long` : '',
    slope ? `${printedLength(slope.alongM, units)} up ${printedPitch(slope.pitchDeg)} slope` : '',
    hanging && toMm(hanging.dropM)
      ? `drop ${printedLength(hanging.dropM, units)} from h ${printedLength(hanging.heightM, units)}`
      : '',
  ];
  return {
    layer: 'tags',
    family: `${type.mark} ${circuit?.mark}`,
    lines: [
      tagLine(fixture.tag, paper.textMm),
      ...notes.filter(Boolean).map((text) => ({ text, sizeMm: paper.smallMm })),
      ...faultLines(item, paper.smallMm),
    ],
  };
}

export function switchLabel({ paper, units }: Report, item: ScheduledSwitch): Label {
  const { mark, circuits, control } = item;
  const font = { sizeMm: paper.smallMm };
  const marks = wrappedLines(circuits.map((circuit) => circuit.mark).join(' '), font, 6 * paper.smallMm, 4);
  return {
    layer: 'tags',
    lines: [
      tagLine(mark, paper.textMm),
      ...marks,
      { ...font, text: `h ${printedLength(control.position[2], units)}` },
      ...faultLines(item, paper.smallMm),
    ],
  };
}
