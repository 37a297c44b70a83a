import { groupBy, leastBy } from '../../../plan/group.ts';
import { nameOf } from '../../../plan/lookup.ts';
import { memoByRecord } from '../../../plan/memo.ts';
import { containsPoint } from '../../../plan/polygon.ts';
import { add2, along2, distance2, rotate2, sub2, unit2, type Vec2 } from '../../../plan/vector.ts';
import { holds } from '../../drawing/box.ts';
import { Canvas, type Label, MIND } from '../../drawing/canvas.ts';
import { arrowHead } from '../../drawing/dimensions.ts';
import { wrappedLines } from '../../drawing/lettering.ts';
import { line, PEN, type Shape, type Style } from '../../drawing/shapes.ts';
import { FIXING_SYMBOL, SYMBOL_RADIUS_MM } from '../../drawing/symbols.ts';
import { type Member, membersOf, otherEnds, positionOf, whereabouts } from '../../schedule/members.ts';
import type { StoreyReport } from '../report.ts';
import type { View } from '../view.ts';
import { type Caption, captionBeside } from './captions.ts';
import type { Subject } from './drawing.ts';
import { WIRE_STYLE } from './wiring.ts';

const RISER_MM = 9;
const RISER_LABEL_MM = 56;
/** More ends than this are left to the legend and the schedules. */
const MOST_RISER_ENDS = 3;

/** Where a circuit leaves for other storeys. */
interface Riser {
  from: Member;
  /** "C2 up to S2, L7 in Landing (Attic)", for each room at the other end. */
  words: string[];
  /** "C2 up to Attic", for each way. */
  brief: string[];
}

/** At each of the circuit's switches on this storey; without one, at the light nearest to the other end. */
const risersOf = memoByRecord(({ plan: { storey }, schedule }: StoreyReport): Riser[] =>
  schedule.circuits.flatMap((circuit) => {
    const own = membersOf(schedule, circuit).filter((member) => member.storey === storey);
    const others = otherEnds(schedule, circuit, storey);
    if (!own.length || !others.length) return [];
    const ways = [...groupBy(others, (member) => (member.storey.elevation > storey.elevation ? 'up' : 'down'))];
    const brief = ways.map(
      ([way, members]) =>
        `${circuit.mark} ${way} to ${[...new Set(members.map((member) => nameOf(member.storey)))].join(', ')}`,
    );
    const words = ways.flatMap(([way, members]) =>
      whereabouts(members).map((place) => `${circuit.mark} ${way} to ${place}`),
    );
    const switches = own.filter((member) => 'control' in member);
    const starts = switches.length
      ? switches
      : [leastBy(own, (member) => distance2(positionOf(member), positionOf(others[0])))];
    return starts.map((from) => ({ from, words, brief }));
  }),
);

export const RISER_STYLE: Style = { ...WIRE_STYLE, lineMm: PEN.thick, grey: 0 };

export const riserArrow = (from: Vec2, to: Vec2): Shape[] => [
  line([from, to], RISER_STYLE),
  arrowHead(to, unit2(sub2(to, from)), 'wiring', 2.4),
];

/** An arrow from each light or switch whose circuit goes on to another storey. Returns the labels for their tips. */
export function drawRisers(
  canvas: Canvas,
  view: View,
  report: StoreyReport,
  subject: Subject,
  size: number,
): [Label, Vec2][] {
  const risersFrom = groupBy(risersOf(report), ({ from }) => from);
  return [...subject.fixtures, ...subject.switches].flatMap((member): [Label, Vec2][] => {
    const ends = risersFrom.get(member)?.flatMap(({ words, brief }) => (subject.dimensioned ? words : brief));
    const at = view.toPaper(positionOf(member));
    if (!ends || !holds(canvas.window, at)) return [];
    const anglesDeg =
      'control' in member ? [-45, 45].map((turn) => member.control.rotation + turn) : [-45, 135, -135, 45];
    const tip = leastBy(
      anglesDeg.map((angleDeg) => along2(at, rotate2([1, 0], angleDeg), RISER_MM * size)),
      (end) => canvas.occupancy.costOfLine(at, end) + (canvas.occupancy.crossesWall(at, end) ? MIND.most : 0),
    );
    canvas.shapes.push(...riserArrow(at, tip));
    canvas.occupancy.avoid([at, tip], MIND.most);
    const shown =
      ends.length > MOST_RISER_ENDS ? [...ends.slice(0, MOST_RISER_ENDS - 1), 'and on: see the schedule'] : ends;
    const lines = shown.flatMap((words) => wrappedLines(words, { sizeMm: report.paper.smallMm }, RISER_LABEL_MM, 3));
    return [[{ layer: 'tags', framed: true, lines }, tip]];
  });
}

/** The lights of a storey below that hang from this one's ceiling, which is where they are wired. */
export function drawFixings(
  canvas: Canvas,
  view: View,
  { plan, schedule }: StoreyReport,
  { only }: Subject,
): Caption[] {
  return schedule.fixtures.flatMap(({ fixture, storey, hanging }): Caption | [] => {
    const at = view.toPaper(fixture.position);
    if (storey === plan.storey || hanging?.storey !== plan.storey || !holds(canvas.window, at)) return [];
    if (only && !containsPoint(only.outline, fixture.position)) return [];
    canvas.mark({ layer: 'ceiling', mark: FIXING_SYMBOL, at, angleDeg: 0, scale: 1 }, SYMBOL_RADIUS_MM);
    return captionBeside(
      `${fixture.tag} is fixed here: see ${nameOf(storey)}`,
      [add2(at, [-1, 0]), add2(at, [1, 0])],
      SYMBOL_RADIUS_MM + 0.5,
    );
  });
}
