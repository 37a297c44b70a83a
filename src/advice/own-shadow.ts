import { containsPoint, distanceToSegment, edgesOf, anticlockwise, nearestOnSegment } from '../plan/polygon.ts';
import type { TaskArea } from '../plan/records/task-area.ts';
import type { Plan } from '../plan/schema.ts';
import { storeyView } from '../plan/storey-view.ts';
import { along2, clamp, dot2, left2, sub2, unit2, type Vec2, type Vec3, type Xy } from '../plan/vector.ts';
import { luxByCircuit } from '../solver/lux.ts';
import type { SolverPool } from '../solver/pool.ts';
import { packProbes } from '../solver/probes.ts';
import { fromFrame, toFrame } from './frame.ts';
import { areaGrid } from './samples.ts';
import { canStandAt, stanceAt } from './stance.ts';
import { figuresOf, percent } from './verdict.ts';

/** Someone at work: the point of the area's edge before them, and the way they face. */
export interface Person {
  edge: Vec2;
  facing: Vec2;
}

export interface BodyPart {
  centre: Vec2;
  radiusM: number;
  bottomM: number;
  topM: number;
}

/** Where the hands work: this far to each side, and this far in. */
const WORK_M: Vec2 = [0.3, 0.6];
const STAND_OFF_M = 0.17;

/** A person 1.72 m tall with their head bent over the work, as upright cylinders. */
export function bodyOf({ edge, facing }: Person): BodyPart[] {
  const spine = along2(edge, facing, -STAND_OFF_M);
  const trunk = [-0.11, 0, 0.11].map((side) => ({
    centre: along2(spine, left2(facing), side),
    radiusM: 0.12,
    bottomM: 0,
    topM: 1.45,
  }));
  return [...trunk, { centre: along2(spine, facing, 0.08), radiusM: 0.1, bottomM: 1.45, topM: 1.72 }];
}

/** At the edge nearest to a place, on a side where there is room to stand if there is one. */
export function personNear(plan: Plan, area: TaskArea, place: Xy): Person {
  const people = edgesOf(anticlockwise(area.outline))
    .sort((a, b) => distanceToSegment(...a, place) - distanceToSegment(...b, place))
    .map(([from, to]) => ({ edge: nearestOnSegment(from, to, place), facing: left2(unit2(sub2(to, from))) }));
  const fits = ({ edge, facing }: Person): boolean => {
    const feet = along2(edge, facing, -0.25);
    return canStandAt(storeyView(plan, area.storey), feet) && !containsPoint(area.outline, feet);
  };
  return people.find(fits) ?? people[0];
}

/** `share` runs from 0 at the left of the area's front to 1 at its right. */
export function personAlong(plan: Plan, area: TaskArea, share: number): Person {
  const { frame } = stanceAt(plan, area);
  return personNear(
    plan,
    area,
    fromFrame(frame, (share - 0.5) * Math.max(0, frame.length - 0.3), -frame.depth / 2 - 0.1),
  );
}

/** The inverse of `personAlong`. */
export function shareAlong(plan: Plan, area: TaskArea, { edge }: Person): number {
  const { frame } = stanceAt(plan, area);
  return clamp(0.5 + toFrame(frame, edge)[0] / Math.max(0.01, frame.length - 0.3), 0, 1);
}

export interface OwnShadow {
  /** The mean where the hands work, without the person and with them. */
  openLux: number;
  shadedLux: number;
  /** The share of that light that they take. */
  loss: number;
  /** The cells of the area that lose a tenth or more, in its storey's space, with what each loses. */
  cells: { position: Vec3; loss: number }[];
  text: string;
}

function describe(openLux: number, shadedLux: number, loss: number): string {
  if (openLux < 0.5) return 'No light reaches this place, so there is no shadow.';
  if (loss < 0.02) return `You cast no shadow on your work here: it keeps its ${Math.round(shadedLux)} lx.`;
  const taken = `Your own shadow takes ${percent(loss)} of the light on your work: ${Math.round(openLux)} lx falls to ${Math.round(shadedLux)} lx.`;
  return loss < 0.15 ? taken : `${taken} The light comes from behind you: put some in front.`;
}

export async function ownShadow(pool: SolverPool, plan: Plan, area: TaskArea, person: Person): Promise<OwnShadow> {
  const view = storeyView(plan, area.storey);
  const { samples } = areaGrid(view, area);
  const [probes, onePass] = [packProbes(samples), true];
  const { lux: open } = await luxByCircuit(pool, view, probes, { onePass });
  const { lux: shaded } = await luxByCircuit(pool, view, probes, { onePass, blockers: bodyOf(person) });
  const isAtHand = samples.map(({ position }) => {
    const offset = sub2(position, person.edge);
    const inward = dot2(offset, person.facing);
    return Math.abs(dot2(offset, left2(person.facing))) <= WORK_M[0] && inward >= 0 && inward <= WORK_M[1];
  });
  const [openLux, shadedLux] = [open, shaded].map(
    (lux) =>
      figuresOf(
        lux.filter((_, i) => isAtHand[i]),
        0,
      ).mean,
  );
  const lossOf = (before: number, after: number): number => (before > 0 ? Math.max(0, 1 - after / before) : 0);
  const loss = lossOf(openLux, shadedLux);
  const cells = samples
    .map(({ position }, i) => ({ position, loss: lossOf(open[i], shaded[i]) }))
    .filter((cell) => cell.loss >= 0.1);
  return { openLux, shadedLux, loss, cells, text: describe(openLux, shadedLux, loss) };
}
