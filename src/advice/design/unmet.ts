import { beamOf } from '../../photometry/beam.ts';
import { resolveLuminaire } from '../../photometry/luminaire.ts';
import { ceilingAt } from '../../plan/ceiling.ts';
import { nameOf } from '../../plan/lookup.ts';
import type { Luminaire } from '../../plan/records/luminaire.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView } from '../../plan/storey-view.ts';
import { formatLength } from '../../plan/units.ts';
import type { CheckKind } from '../checks/finding.ts';
import { luminaireRole } from '../luminaire-role.ts';
import type { Sample } from '../samples.ts';
import { type Figures, figuresOf, NO_LIGHT_LUX, roundedDown } from '../verdict.ts';
import { type Goal, isUnderSky, judgeGoal, withoutRim } from './goal.ts';
import { luxIn } from './measure.ts';
import type { Move } from './move.ts';
import { LEAST_HEIGHT_M } from './mounts/ceiling-spots.ts';
import { cabinetsOver } from './moves/cabinets.ts';
import { type Outcome, Studio } from './studio.ts';

export interface Words {
  /** What is proposed, or what falls short. */
  text: string;
  /** What else to know, or what would help. */
  notes: string[];
}

/** What a goal was offered, and what came of it. */
export interface Attempt {
  /** The whole plan, with the kit in it. */
  plan: Plan;
  goal: Goal;
  /** The only luminaires that were allowed, if the user picked them. */
  only?: Luminaire[];
  considered: Move[];
  ruledOutBy: Set<CheckKind>;
  /** Those that were made for it. */
  moves: Move[];
  before: Float32Array;
  after: Float32Array;
}

/** Nobody would set a limit as low as this. */
const HOPELESS_UNIFORMITY = 0.25;

const OBSTACLES: Partial<Record<CheckKind, string>> = {
  'bath-zone': 'A luminaire rated IP44 or better could also go in the bathroom zones.',
  'keep-out': 'Keep-out zones rule out some places: check that they are no larger than they must be.',
  headroom: 'A pendant cannot hang low where people pass: a flush ceiling light can go there.',
};

/** Why nothing could be placed at all. */
function noPlace({ plan: whole, goal, only }: Attempt): Words {
  const plan = storeyView(whole, goal.storey.id);
  const [one] = only?.length === 1 ? only : [];
  const [name, role] = one ? [nameOf(one), luminaireRole(plan, one)] : ['a light', undefined];
  if (role === 'lamp' || role === 'cove')
    return {
      text: `${name} ${role === 'lamp' ? 'stands free' : 'lights the ceiling from a cove'}, so it cannot be laid out in rows.`,
      notes: ['Place it by hand, or choose a luminaire for the ceiling, a wall or a cabinet.'],
    };
  if ((role === 'underside' || role === 'strip') && !cabinetsOver(plan, goal).length)
    return {
      text: `${name} goes under a cabinet, and none hangs over ${goal.name}.`,
      notes: ['Choose a ceiling light or a pendant.'],
    };
  if (isUnderSky(plan, goal))
    return role && role !== 'wall'
      ? {
          text: `${goal.name} is under the open sky, so there is no ceiling to hold ${name}.`,
          notes: ['Choose a wall light, rated IP44 or better.'],
        }
      : {
          text: `${goal.name} has no bare wall high enough for ${name}.`,
          notes: ['Place a light on the parapet, or a standing lamp, by hand.'],
        };
  const isLow = ({ position }: Sample): boolean =>
    (ceilingAt(plan, position)?.height ?? Infinity) < LEAST_HEIGHT_M + (goal.stairs ? position[2] : 0);
  if (role !== 'wall' && goal.samples.every(isLow))
    return {
      text: `The ceiling over ${goal.name} is under ${formatLength(LEAST_HEIGHT_M, plan.units)} high, too low for ${name}.`,
      notes: [
        one
          ? 'Choose a wall light, or place one by hand.'
          : 'If that is wrong, correct the room’s height or the scale of the home.',
      ],
    };
  return {
    text: `There is no free place for ${name} near ${goal.name}.`,
    notes: [
      role === 'wall'
        ? 'It needs bare wall close by: a ceiling light does not.'
        : 'A smaller luminaire, placed by hand, may fit.',
    ],
  };
}

function moreLight({ plan, goal, only, moves }: Attempt, before: Figures, after: Figures): string {
  const gain = after.mean - before.mean;
  if (only?.length !== 1 || !moves.length)
    return after.mean < goal.targetLux / 2
      ? 'Brighter luminaires would help, or ones placed by hand.'
      : `Brighter luminaires would help, or a target of ${Math.floor(after.mean / 10) * 10} lx if that is enough for you.`;
  if (gain <= 0.02 * goal.targetLux)
    return 'Hardly any of its light gets there: choose a much brighter luminaire, or one that can be aimed.';
  const neededLm = (resolveLuminaire(plan, only[0]).fluxLm * (goal.targetLux * 1.1 - before.mean)) / gain;
  return `A brighter luminaire would help: one like it of at least ${Math.ceil(neededLm / 50) * 50} lm.`;
}

function evenerLight({ plan, goal, only }: Attempt, before: Figures, after: Figures): (string | false)[] {
  const isNarrow = (luminaire: Luminaire): boolean =>
    beamOf(resolveLuminaire(plan, luminaire).distribution).angleDeg < 60;
  return [
    before.mean > goal.targetLux && 'The light already there makes a bright patch: dim it, or spread it out.',
    only !== undefined && only.every(isNarrow) && 'A luminaire with a wider beam would spread its light more evenly.',
    !goal.isTask
      ? 'A wall light or a lamp there would help.'
      : goal.stairs
        ? 'A light let into the wall beside the dark steps, placed by hand, would reach them.'
        : after.uniformity < HOPELESS_UNIFORMITY
          ? 'Something shades that part: light it by hand, or leave it out of the area.'
          : `If that is even enough for you, lower its uniformity limit to ${roundedDown(after.uniformity - 0.02)}.`,
  ];
}

/** What a kit that the user has limited lacks for a top under cabinets. */
function otherLuminaire({ plan, goal, only, moves }: Attempt): string | false {
  const [cabinet] = cabinetsOver(storeyView(plan, goal.storey.id), goal);
  if (!cabinet || !only) return false;
  return moves.some(({ kind }) => kind === 'under cabinets')
    ? only.length === 1 && 'Downlights over the counter’s edge would light what the strips do not reach.'
    : `A strip under ${nameOf(cabinet)} would light the part that is shaded from above.`;
}

/** Why a target is missed, and what would help. */
export function explainMiss(attempt: Attempt): Words {
  const { plan, goal, considered, ruledOutBy } = attempt;
  const obstacles = [...ruledOutBy].flatMap((kind) => OBSTACLES[kind] ?? []);
  if (!considered.length) {
    const { text, notes } = noPlace(attempt);
    return { text, notes: [...notes, ...obstacles] };
  }
  const [before, after] = [attempt.before, attempt.after].map((lux) =>
    figuresOf(withoutRim(goal, lux), goal.targetLux),
  );
  if (!attempt.only && after.mean < NO_LIGHT_LUX)
    return {
      text: 'No light gets there from any free place.',
      notes: ['Check whether furniture covers it or a wall cuts it off, or light it by hand.', ...obstacles],
    };
  const isWeak = after.mean < goal.targetLux && after.mean * goal.minUniformity <= after.uniformity * goal.targetLux;
  const notes = [
    otherLuminaire(attempt),
    ...(isWeak ? [moreLight(attempt, before, after)] : evenerLight(attempt, before, after)),
    ...obstacles,
  ];
  return {
    text: isWeak
      ? `The best that fits would give only ${Math.floor(after.mean)} of ${goal.targetLux} lx.`
      : `At best, ${judgeGoal(plan, goal, attempt.after).summary}.`,
    notes: notes.filter((note) => typeof note === 'string'),
  };
}

export function attemptAt(
  studio: Studio,
  { moves, lux }: Outcome,
  goal: Goal,
  onlyIds: readonly string[] | undefined,
): Attempt {
  const { plan, existing } = studio;
  const { moves: considered, ruledOutBy } = studio.consideredFor(goal);
  return {
    plan,
    goal,
    only: onlyIds && plan.luminaires.filter(({ id }) => onlyIds.includes(id)),
    considered,
    ruledOutBy,
    moves: moves.filter((move) => move.goal === goal),
    before: luxIn(existing, goal),
    after: luxIn(lux, goal),
  };
}
