import { groupBy } from '../../plan/group.ts';
import { findRecord, nameOf } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView } from '../../plan/storey-view.ts';
import { storeyOf } from '../../plan/storeys.ts';
import { formatLength } from '../../plan/units.ts';
import { distance2 } from '../../plan/vector.ts';
import { type Goal, withoutRim } from '../design/goal.ts';
import { dimHalfLuxOf } from '../design/halves.ts';
import type { Lighting } from '../design/lighting.ts';
import type { Move } from '../design/move.ts';
import { missesRoom } from '../design/slopes.ts';
import type { Words } from '../design/unmet.ts';
import { listed } from '../design/words.ts';
import { installedFixtures } from '../installed.ts';
import { standingHeightM } from '../stairs/flight.ts';
import { hasWayIn, unswitchedEnds } from '../switch-places.ts';
import { type Figures, figuresOf, OVERSHOOT, roundedDown } from '../verdict.ts';
import { newFindings } from './proposal.ts';

/** Beyond a household ladder. */
const HIGH_UP_M = 4;
/** Half of a room is dark when its mean is under this share of the target. */
const DARK_HALF = 0.75;

export function dimmedNote(plan: Plan, goal: Goal): string[] {
  const circuits = installedFixtures(plan)
    .filter(({ room }) => room?.id === goal.room.id)
    .flatMap(({ fixture }) => findRecord(plan, 'circuits', fixture.circuit) ?? []);
  const names = [...new Set(circuits)].filter(({ level }) => level < 1).map(nameOf);
  return names.length ? [`This counts ${names.join(', ')} as dimmed or off, as now. Turning up may be enough.`] : [];
}

function cutNote(plan: Plan, { fixtures }: Lighting): string | undefined {
  const lengths = fixtures.flatMap(({ path }) => (path ? [formatLength(distance2(path[0], path[1]), plan.units)] : []));
  const pieces = [...groupBy(lengths, (length) => length)].map(([length, { length: count }]) =>
    count > 1 ? `${count} × ${length}` : length,
  );
  return pieces.length ? `Cut to fit: ${pieces.join(', ')}.` : undefined;
}

/** A view shows one storey, so fixtures on another would go unseen. */
function storeysNote(plan: Plan, goal: Goal, { fixtures }: Lighting): string | undefined {
  const onStorey = [...groupBy(fixtures, (fixture) => storeyOf(plan, fixture))];
  if (onStorey.every(([{ id }]) => id === goal.storey.id)) return undefined;
  return `By storey: ${onStorey.map(([storey, { length }]) => `${length} on ${nameOf(storey)}`).join(' and ')}.`;
}

function wiringNotes(plan: Plan, { stairs, room }: Goal, { fixtures, circuits, switches }: Lighting): string[] {
  const joined = findRecord(plan, 'circuits', fixtures[0].circuit);
  if (joined) {
    const lacksSwitch = stairs && unswitchedEnds(plan, stairs, joined.id).length > 0;
    return [
      `On the circuit ${nameOf(joined)}.`,
      ...(lacksSwitch ? ['Stairs need a switch at both ends: select the circuit to add what it lacks.'] : []),
    ];
  }
  return circuits.flatMap(({ id, name, cct }) => {
    const count = switches.filter((plate) => plate.circuits.includes(id)).length;
    const switching = stairs
      ? count > 1
        ? 'switched from both ends of the stairs'
        : `with ${count ? 'a switch at one end only' : 'no switch yet'}: there is no free wall for ${count ? 'a second' : 'one'}`
      : count
        ? `with its own switch${hasWayIn(plan, room) ? '' : ', whose place is a guess: the plan shows no way into the room'}`
        : 'with no switch yet: there is no free wall for one';
    return [
      `On a new circuit, ${name}, ${switching}.`,
      ...(cct ? [`Set to ${cct} K to match the room: order it in that colour.`] : []),
    ];
  });
}

function lightNotes(goal: Goal, lux: Float32Array, { mean }: Figures): (string | false)[] {
  const dimHalfLux = dimHalfLuxOf(goal.halves, lux);
  const [inside, rim] = [withoutRim(goal, lux), lux.subarray(goal.samples.length)].map((part) => Math.min(...part));
  return [
    mean > OVERSHOOT * goal.targetLux &&
      'That is well above the target. A weaker or wider luminaire, or a dimmer, would save energy.',
    dimHalfLux < DARK_HALF * goal.targetLux &&
      `Half of the room gets only ${Math.round(dimHalfLux)} lx. Add a wall light or a lamp there, or choose a luminaire that spreads its light further.`,
    goal.rim.reach > 0 &&
      inside + goal.rim.reach * (rim - inside) < goal.minUniformity * mean &&
      `The last few centimetres at the edge get less: down to ${Math.round(rim)} lx.`,
  ];
}

export function describeProposal(plan: Plan, goal: Goal, moves: Move[], lighting: Lighting, lux: Float32Array): Words {
  const figures = figuresOf(withoutRim(goal, lux), goal.targetLux);
  const sites = moves.flatMap((move) => move.sites);
  const view = storeyView(plan, goal.storey.id);
  const parts = [...groupBy(moves, ({ sites: [{ luminaire }], where }) => `${nameOf(luminaire)} ${where}`)].map(
    ([what, members]) => `${members.flatMap((move) => move.sites).length} × ${what}`,
  );
  const isHighUp = sites.some(
    ({
      source: {
        emitters: [{ position }],
      },
    }) => position[2] - goal.storey.elevation - standingHeightM(view, position, 0) > HIGH_UP_M,
  );
  const notes = [
    cutNote(plan, lighting),
    storeysNote(plan, goal, lighting),
    ...wiringNotes(plan, goal, lighting),
    goal.room.roofless &&
      sites.some(({ luminaire }) => !(Number(luminaire.ipRating?.at(-1)) >= 4)) &&
      'Out of doors it must be rated IP44 or better, which this one does not state.',
    isHighUp && 'It takes a scaffold to reach up there, so choose a luminaire with a long life.',
    ...lightNotes(goal, lux, figures),
    sites.some((site) => missesRoom({ plan: view, goal, luminaire: site.luminaire }, site.pose)) &&
      'Lying in this slope, they shine at a wall or the slope opposite. Spots and pendants hang plumb, and would not.',
    ...newFindings(plan, lighting).map(({ text }) => text),
    ...dimmedNote(plan, goal),
  ];
  const result = `${Math.floor(figures.mean)} lx for a target of ${goal.targetLux} lx${goal.isTask ? `, uniformity ${roundedDown(figures.uniformity)}` : ''}`;
  return { text: `${listed(parts)}: ${result}.`, notes: notes.filter((note) => typeof note === 'string') };
}
