import type { Gang } from '../../../advice/gangs.ts';
import type { Emitter } from '../../../geometry/light-source.ts';
import { along2, along3, headingDeg, rotate2, unit2, type Vec2, type Vec3 } from '../../../plan/vector.ts';
import { MIND, type Canvas, type Label } from '../../drawing/canvas.ts';
import { arrowHead } from '../../drawing/dimensions.ts';
import { line, PEN, type Shape, type Style } from '../../drawing/shapes.ts';
import { lookOf, reachOf, switchSymbol } from '../../drawing/switch-symbols.ts';
import { SYMBOL_RADIUS_MM } from '../../drawing/symbols.ts';
import { boxAround, holds } from '../../drawing/box.ts';
import { shortened, wrappedLines } from '../../drawing/lettering.ts';
import { printedLength, printedPitch, toMm } from '../../lengths.ts';
import { fromDownDeg, isDirectional, longAxis } from '../../schedule/aim.ts';
import { statedHanging } from '../../schedule/overhead.ts';
import type { ScheduledFixture, ScheduledSwitch } from '../../schedule/schedule.ts';
import type { SetOut } from '../../schedule/set-out.ts';
import { alongWords, PLATE_WORDS } from '../../schedule/site.ts';
import { HANGING_M } from '../../schedule/types.ts';
import { stepWords } from '../../steps.ts';
import type { Report } from '../report.ts';
import type { View } from '../view.ts';

export const STRIP_STYLE: Style = { layer: 'fixtures', lineMm: 0.9 };
export const STRIP_MIND = 3 * MIND.most;
const POINTER: Style = { layer: 'fixtures', lineMm: PEN.medium };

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
    canvas.line(ends.map(view.toPaper), { ...STRIP_STYLE, lineMm: 0.9 * size }, STRIP_MIND);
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

/** Returns the middle of its symbol, and the radius that a label keeps from that. */
export function drawSwitch(
  canvas: Canvas,
  view: View,
  { control, mark, gangs }: ScheduledSwitch,
  size: number,
): [Vec2, number] {
  const look = lookOf(gangs);
  const [at, angleDeg, radiusMm] = [view.toPaper(control.position), control.rotation, (reachOf(look) / 2) * size];
  const middle = along2(at, rotate2([1, 0], angleDeg), radiusMm);
  canvas.shapes.push({
    kind: 'mark',
    layer: 'switches',
    mark: switchSymbol(look),
    at,
    angleDeg,
    scale: size,
    tag: mark,
  });
  canvas.occupancy.addSymbol(boxAround(middle, [2 * radiusMm, 2 * radiusMm]));
  return [middle, radiusMm];
}

/** Long enough for any tag in use; a longer one is in the schedule. */
const TAG_MM = 30;

export const tagLine = (tag: string, sizeMm: number): Label['lines'][number] => {
  const font = { sizeMm, bold: true };
  return { ...font, text: shortened(tag, font, TAG_MM) };
};

export const faultLines = ({ fault }: SetOut, sizeMm: number): Label['lines'] =>
  fault ? wrappedLines(`CHECK: ${fault.toLowerCase()}`, { sizeMm, bold: true }, TAG_MM, 2) : [];

/** The tag; under it the type, circuit and tilt; and the height and length where the symbol does not tell them. */
export function fixtureLabel({ paper, units }: Report, item: ScheduledFixture): Label {
  const { fixture, type, circuit, source, stripM, room, mount, slope } = item;
  const hanging = statedHanging(item);
  const tiltDeg = fromDownDeg(source.emitters[0].nadir);
  const isAtCeiling = room && !room.roofless && !slope && Math.abs(room.height - fixture.position[2]) <= HANGING_M;
  const isLow = !isAtCeiling || hanging || mount.kind !== 'overhead';
  const notes = [
    [type.mark, circuit?.mark, tiltDeg > 0 && (tiltDeg === 180 ? 'up' : `${tiltDeg}°`)].filter(Boolean).join(' '),
    isLow ? `h ${printedLength(fixture.position[2], units)}` : '',
    stepWords(item.step, units),
    alongWords(item, units),
    item.outlet ? `on ${item.outlet}` : '',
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
  const { mark, gangs, circuits, control, state } = item;
  const font = { sizeMm: paper.smallMm };
  const marksOf = (gang: Gang): string =>
    circuits.flatMap((circuit) => (gang.circuits.includes(circuit.id) ? circuit.mark : [])).join('+');
  const marks = wrappedLines(gangs.map(marksOf).join(' '), font, 7 * paper.smallMm, 4);
  return {
    layer: 'tags',
    lines: [
      tagLine(mark, paper.textMm),
      ...marks,
      { ...font, text: `h ${printedLength(control.position[2], units)}` },
      ...(state === 'new' ? [] : wrappedLines(PLATE_WORDS[state], font, 7 * paper.smallMm)),
      ...faultLines(item, paper.smallMm),
    ],
  };
}
