import { beamOf } from '../../photometry/beam.ts';
import { resolveLuminaire } from '../../photometry/luminaire.ts';
import { ceilingAt } from '../../plan/ceiling.ts';
import { groupBy } from '../../plan/group.ts';
import { findRecord, nameOf } from '../../plan/lookup.ts';
import { containsPoint } from '../../plan/polygon.ts';
import { isSoldByTheMetre } from '../../plan/records/luminaire.ts';
import type { Plan } from '../../plan/schema.ts';
import { positionInBuilding, storeyOf } from '../../plan/storeys.ts';
import { counted } from '../../plan/text.ts';
import { formatLength } from '../../plan/units.ts';
import { distance2 } from '../../plan/vector.ts';
import type { CheckKind } from '../checks/finding.ts';
import { installedFixtures } from '../installed.ts';
import type { Sample } from '../samples.ts';
import { standingHeightM } from '../stairs/flight.ts';
import { judgeStairs } from '../stairs/stairs-verdict.ts';
import { hasWayIn, type SwitchPlace, unswitchedEnds } from '../switch-places.ts';
import { type Figures, judgeArea, roundedDown, wholeLux } from '../verdict.ts';
import { type Candidate, hasDarkHalf, hasDarkRim, isMet, overshoots } from './candidate.ts';
import { LEAST_HEIGHT_M } from './ceiling-spots.ts';
import { type Goal, isUnderSky, withoutRim } from './goal.ts';
import type { Job } from './mount.ts';
import { newFindings, type Proposal } from './proposal.ts';
import { missesRoom } from './slopes.ts';
import type { Part, Solved } from './solve-layout.ts';
import { cabinetsOver } from './underside-mount.ts';

export interface Words {
  /** What is proposed, or why nothing is. */
  text: string;
  /** What else to know, or what would help. */
  notes: string[];
}

const OBSTACLES: Partial<Record<CheckKind, string>> = {
  'bath-zone': 'A luminaire rated IP44 or better could also go in the bathroom zones.',
  'keep-out': 'Keep-out zones rule out some places: check that they are no larger than they must be.',
  headroom: 'A pendant cannot hang low where people pass: a flush ceiling light can go there.',
};

function dimmedNote({ plan, goal }: Job): string[] {
  const circuits = installedFixtures(plan)
    .filter(({ room }) => room?.id === goal.room.id)
    .flatMap(({ fixture }) => findRecord(plan, 'circuits', fixture.circuit) ?? []);
  const names = [...new Set(circuits)].filter(({ level }) => level < 1).map(nameOf);
  return names.length ? [`This counts ${names.join(', ')} as dimmed or off, as now. Turning up may be enough.`] : [];
}

/** For a layout that overshoots, or needs two mounts: what it would take to get a simpler one. */
function savingNote(goal: Goal, solved: Solved, nearly: Candidate | undefined): string | undefined {
  const isLavish = overshoots(goal, solved);
  if (!goal.stairs && nearly && nearly.sites.length < solved.sites.length && (isLavish || solved.parts.length > 1)) {
    const limit = Math.floor((nearly.uniformity - 0.02) * 20) / 20;
    if (limit < goal.minUniformity)
      return `It takes this much to make the light even. With a uniformity limit of ${limit.toFixed(2)}, ${counted(nearly.sites.length, 'fixture')} would do, at about ${Math.round(nearly.mean / 10) * 10} lx.`;
  }
  return isLavish
    ? 'No layout was found that meets the target with less light. A weaker or wider luminaire, or a dimmer, would save energy.'
    : undefined;
}

/** As in "in 2 rows of 3 on the ceiling". */
function placeOf({ role, goal }: Job, { sites, where }: Part): string {
  if (sites.length === 1 || role === 'wall' || goal.stairs) return where;
  const [columns, rows] = [new Set(sites.map(({ i }) => i)).size, new Set(sites.map(({ j }) => j)).size];
  if (role === 'strip' && columns === 1) return `side by side ${where}`;
  if (rows === 1 || columns === 1) return `in a row ${where}`;
  return `in ${rows} rows ${rows * columns === sites.length ? `of ${columns} ` : ''}${where}`;
}

function cutNote({ plan }: Job, { poses }: Proposal): string | undefined {
  const lengths = poses.flatMap(({ path }) => (path ? [formatLength(distance2(path[0], path[1]), plan.units)] : []));
  const pieces = [...groupBy(lengths, (length) => length)].map(([length, { length: count }]) =>
    count > 1 ? `${count} × ${length}` : length,
  );
  return pieces.length ? `Cut to fit: ${pieces.join(', ')}.` : undefined;
}

/** A view shows one storey, so fixtures on another would go unseen. */
function storeysNote({ plan }: Job, { poses }: Proposal): string | undefined {
  const onStorey = [...groupBy(poses, (pose) => storeyOf(plan.building, pose))];
  if (onStorey.every(([{ id }]) => id === plan.storey.id)) return undefined;
  return `By storey: ${onStorey.map(([storey, { length }]) => `${length} on ${nameOf(storey)}`).join(' and ')}.`;
}

function switchingOf(plan: Plan, { stairs, room }: Goal, { length }: SwitchPlace[]): string {
  if (!stairs && !length) return ', with no switch yet: there is no free wall for one';
  if (!stairs)
    return `, with its own switch${hasWayIn(plan, room) ? '' : ', whose place is a guess: the plan shows no way into the room'}`;
  return length > 1
    ? ', switched from both ends of the stairs'
    : `, with ${length ? 'a switch at one end only' : 'no switch yet'}: there is no free wall for ${length ? 'a second' : 'one'}`;
}

/** Beyond a household ladder. */
const HIGH_UP_M = 4;

const isHighUp = ({ plan }: Job, { poses }: Proposal): boolean =>
  poses.some(
    (pose) =>
      positionInBuilding(plan.building, pose)[2] - plan.storey.elevation - standingHeightM(plan, pose.position, 0) >
        HIGH_UP_M && plan.building.voids.some(({ outline }) => containsPoint(outline, pose.position)),
  );

export function describeProposal(job: Job, solved: Solved, proposal: Proposal, nearly?: Candidate): Words {
  const { plan, goal, luminaire } = job;
  const { sites, mean, uniformity, parts } = solved;
  const places =
    parts.length > 1
      ? `, ${parts.map((part) => `${part.sites.length} ${placeOf(job, part)}`).join(' and ')}`
      : ` ${placeOf(job, parts[0])}`;
  const result = `${wholeLux(mean)} lx for a target of ${goal.targetLux} lx${goal.isTask ? `, uniformity ${roundedDown(uniformity)}` : ''}`;
  const { circuit } = proposal;
  const existing = 'id' in circuit ? findRecord(plan, 'circuits', circuit.id) : undefined;
  const isShort = !isMet(goal, solved);
  const notes = [
    isShort &&
      goal.stairs &&
      `With these, ${judgeStairs(plan, goal.stairs, solved.lux).summary}. Add to them with another luminaire, or by hand.`,
    cutNote(job, proposal),
    storeysNote(job, proposal),
    existing && `On the circuit ${nameOf(existing)}.`,
    existing &&
      goal.stairs &&
      unswitchedEnds(plan, goal.stairs, existing.id).length > 0 &&
      'Stairs need a switch at both ends: select the circuit to add what it lacks.',
    'name' in circuit && `On a new circuit, ${circuit.name}${switchingOf(plan, goal, circuit.switches)}.`,
    goal.room.roofless &&
      !(Number(luminaire.ipRating?.at(-1)) >= 4) &&
      'Out of doors it must be rated IP44 or better, which this one does not state.',
    isHighUp(job, proposal) && 'It takes a scaffold to reach up there, so choose a luminaire with a long life.',
    'name' in circuit && circuit.cct && `Set to ${circuit.cct} K to match the room: order it in that colour.`,
    !isShort && savingNote(goal, solved, nearly),
    parts.length > 1 &&
      'For fewer strips on the ceiling, place those under the cabinets by hand, and light the rest with downlights.',
    hasDarkRim(goal, solved) &&
      `The last few centimetres at the edge get less: down to ${Math.round(solved.rimUniformity * mean)} lx.`,
    hasDarkHalf(goal, solved) &&
      `Half of the room gets only ${wholeLux(solved.dimHalfLux)} lx. Add a wall light or a lamp there, or choose a luminaire that spreads its light further.`,
    proposal.poses.some((pose) => missesRoom(job, pose)) &&
      'Lying in this slope, they shine at a wall or the slope opposite. Spots and pendants hang plumb, and would not.',
    ...newFindings(plan.building, proposal).map(({ text }) => text),
    ...dimmedNote(job),
  ];
  return {
    text: `${isShort ? 'The best found falls short. ' : ''}${sites.length} × ${nameOf(luminaire)}${places}: ${result}${isShort && uniformity < goal.minUniformity ? ` where ${goal.minUniformity} is needed` : ''}.`,
    notes: notes.filter((note) => typeof note === 'string'),
  };
}

function noPlace(job: Job): Words {
  const [name, hasCabinets] = [nameOf(job.luminaire), cabinetsOver(job).length > 0];
  if (job.role === 'lamp' || job.role === 'cove') {
    const what = job.role === 'lamp' ? 'stands free' : 'lights the ceiling from a cove';
    return {
      text: `${name} ${what}, so it cannot be laid out in rows.`,
      notes: ['Place it by hand, or choose a luminaire for the ceiling, a wall or a cabinet.'],
    };
  }
  if (job.role === 'underside' && !hasCabinets)
    return {
      text: `${name} goes under a cabinet, and none hangs over ${job.goal.name}.`,
      notes: ['Choose a ceiling light or a pendant.'],
    };
  const { plan, goal, role } = job;
  if (role !== 'wall' && isUnderSky(plan, goal))
    return {
      text: `${goal.name} is under the open sky, so there is no ceiling to hold ${name}.`,
      notes: ['Choose a wall light, rated IP44 or better.'],
    };
  const isLow = ({ position }: Sample): boolean =>
    (ceilingAt(plan, position)?.height ?? Infinity) < LEAST_HEIGHT_M + (goal.stairs ? position[2] : 0);
  if (role !== 'wall' && goal.samples.every(isLow))
    return {
      text: `The ceiling over ${goal.name} is under ${formatLength(LEAST_HEIGHT_M, plan.units)} high, too low for ${name}.`,
      notes: ['Choose a wall light, or place one by hand.'],
    };
  if (role === 'wall' && goal.room.roofless)
    return {
      text: `${goal.name} has no bare wall high enough for ${name}.`,
      notes: ['Place a light on the parapet, or a standing lamp, by hand.'],
    };
  return {
    text: `There is no free place for ${name} near ${job.goal.name}.`,
    notes: [
      job.role === 'wall' ? 'It needs bare wall close by: a ceiling light does not.' : 'A smaller luminaire may fit.',
    ],
  };
}

function tooWeak(job: Job, nearest: Solved, existing: Figures): Words {
  const { plan, goal, luminaire } = job;
  const gain = nearest.mean - existing.mean;
  const neededLm = (resolveLuminaire(plan, luminaire).fluxLm * (goal.targetLux * 1.1 - existing.mean)) / gain;
  const reached = gain > 0.02 * goal.targetLux && Number.isFinite(neededLm);
  return {
    text: `${counted(nearest.sites.length, 'fixture')} ${nearest.parts.map(({ where }) => where).join(' and ')}, the best that fits, would give only ${wholeLux(nearest.mean)} of ${goal.targetLux} lx.`,
    notes: [
      reached
        ? `A brighter luminaire would help: one like it of at least ${Math.ceil(neededLm / 50) * 50} lm.`
        : 'Hardly any of its light gets there: choose a much brighter luminaire, or one that can be aimed.',
    ],
  };
}

function tooUneven(job: Job, nearest: Solved, existing: Figures): Words {
  const { plan, goal, luminaire, role } = job;
  const lux = withoutRim(goal, nearest.lux);
  const dark = goal.stairs
    ? judgeStairs(plan, goal.stairs, lux).dark
    : goal.area && judgeArea(plan, goal.area, lux).dark;
  const narrow = beamOf(resolveLuminaire(plan, luminaire).distribution).angleDeg < 60;
  const notes = [
    existing.mean > goal.targetLux && 'The light already there makes a bright patch: dim it, or spread it out.',
    narrow && 'A luminaire with a wider beam would spread its light more evenly.',
    goal.upright && role !== 'spot' && 'Spots that can be aimed, or lights on both sides, suit an upright area.',
    role === 'strip' && !isSoldByTheMetre(luminaire) && 'A shorter strip can reach further into the ends.',
    goal.stairs
      ? `${role === 'wall' ? 'Ceiling lights or pendants' : 'Wall lights along the flight'} may reach the steps that these cannot.`
      : `If that is even enough for you, lower its uniformity limit to ${roundedDown(nearest.uniformity - 0.02)}.`,
  ];
  return {
    text: `At best ${dark ? `${dark.place} ${dark.plural ? 'stay' : 'stays'} dark` : 'the light is uneven'}: the uniformity is ${roundedDown(nearest.uniformity)}, and should be ${goal.minUniformity}.`,
    notes: notes.filter((note) => typeof note === 'string'),
  };
}

/** Why the target cannot be met, from the layout that came nearest, and what would help. */
export function explainMiss(
  job: Job,
  nearest: Solved | undefined,
  existing: Figures,
  ruledOutBy: Set<CheckKind>,
): Words {
  const isWeak =
    nearest &&
    nearest.mean < job.goal.targetLux &&
    nearest.mean * job.goal.minUniformity <= nearest.uniformity * job.goal.targetLux;
  const { text, notes } = !nearest ? noPlace(job) : (isWeak ? tooWeak : tooUneven)(job, nearest, existing);
  const [cabinet] = job.role === 'strip' || job.role === 'underside' ? [] : cabinetsOver(job);
  const shade = cabinet ? [`A strip under ${nameOf(cabinet)} would light the part that is shaded from above.`] : [];
  return {
    text,
    notes: [...shade, ...notes, ...[...ruledOutBy].flatMap((kind) => OBSTACLES[kind] ?? []), ...dimmedNote(job)],
  };
}
