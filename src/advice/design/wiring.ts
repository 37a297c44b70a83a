import { groupBy } from '../../plan/group.ts';
import { nameOf, newId, roomAt } from '../../plan/lookup.ts';
import { freeName } from '../../plan/names.ts';
import type { Circuit } from '../../plan/records/circuit.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import type { TaskUse } from '../../plan/records/task-area.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView } from '../../plan/storey-view.ts';
import { storeyOf } from '../../plan/storeys.ts';
import { groupFixtures, installedFixtures } from '../installed.ts';
import { roomKind } from '../room-kind.ts';
import { rulesOf } from '../rules.ts';
import { stairsOfCircuit } from '../stairs/stairs-lights.ts';
import { switchesOf } from '../switch-names.ts';
import { type CircuitToSwitch, switchesFor } from '../switch-places.ts';
import { useFromName } from '../targets.ts';
import { type Lighting, withLighting } from './lighting.ts';
import type { Move } from './move.ts';
import { fixtureOf, type Site } from './sites.ts';
import { LAYERS } from './move.ts';

/** What a circuit is for, which names it and sets its level in each scene. */
export type Channel =
  'ceiling' | 'counter' | 'table' | 'desk' | 'mirror' | 'reading' | 'task' | 'stairs' | 'accent' | 'lamps' | 'bedside';

const BY_USE: Partial<Record<TaskUse, Channel>> = {
  counter: 'counter',
  dining: 'table',
  desk: 'desk',
  mirror: 'mirror',
  reading: 'reading',
  picture: 'accent',
};

function channelOf({ kind, goal, where }: Move): Channel {
  if (goal.stairs) return 'stairs';
  if (goal.area) return BY_USE[goal.area.use ?? useFromName(goal.name)] ?? 'task';
  if (where.endsWith('the bed')) return 'bedside';
  if (kind === 'lamp' || kind === 'corner lamps') return 'lamps';
  return LAYERS[kind] === 'accent' ? 'accent' : 'ceiling';
}

/** The fixtures that are switched together. */
export interface Group {
  circuit: Circuit;
  channel: Channel;
  room: Room;
  stairs?: Stairs;
  sites: Site[];
}

function circuitName(channel: Channel, [{ goal, kind }]: Move[]): string {
  if (goal.stairs) return goal.name;
  if (channel === 'task') return `${goal.name} lights`;
  if (kind === 'pendants' && channel === 'counter') return `${nameOf(goal.room)} island`;
  return `${nameOf(goal.room)} ${kind === 'wall lights' && channel === 'ceiling' ? 'walls' : channel}`;
}

/** The colour of white for the new lights in each room: that of the lights that are there, or else the commonest new one. */
function whitesOf(plan: Plan, sites: Site[]): (site: Site) => number {
  const roomOf = ({ pose }: Site): Room | undefined => roomAt(storeyView(plan, pose.storey).rooms, pose.position);
  const kept = groupFixtures(plan, ({ room }) => room?.id);
  const added = groupBy(sites, roomOf);
  return (site) => {
    const room = roomOf(site);
    const there = kept(room?.id ?? '').map(({ cctK }) => cctK);
    const all = (there.length ? there : sites.map(({ source }) => source.cctK)).sort((a, b) => a - b);
    const whites = [...there, ...(added.get(room) ?? []).map(({ source }) => source.cctK), all[all.length >> 1]];
    const clashes = Math.max(...whites) - Math.min(...whites) > rulesOf(plan).cctSpread;
    return clashes ? all[all.length >> 1] : site.source.cctK;
  };
}

/** A circuit for each layer of each room. Pendants over an island are apart from the rest of the counter's light. */
export function groupsOf(plan: Plan, moves: Move[]): Group[] {
  const whiteOf = whitesOf(
    plan,
    moves.flatMap(({ sites }) => sites),
  );
  const named = [...plan.circuits];
  const keyOf = (move: Move): string =>
    `${move.goal.stairs?.id ?? move.goal.room.id} ${channelOf(move)} ${move.kind === 'pendants' && channelOf(move) === 'counter'}`;
  return [...groupBy(moves, keyOf).values()].map((members) => {
    const [channel, { room, stairs }] = [channelOf(members[0]), members[0].goal];
    const sites = members.flatMap((move) => move.sites);
    const changed = sites.find((site) => whiteOf(site) !== site.source.cctK);
    const circuit = {
      id: newId('circuit'),
      name: freeName(circuitName(channel, members), named),
      level: 1,
      ...(changed && { cct: whiteOf(changed) }),
    };
    named.push(circuit);
    return { circuit, channel, room, stairs, sites };
  });
}

const canBeDimmed = (plan: Plan, items: Pick<Site, 'luminaire' | 'source'>[]): boolean =>
  items.every(({ luminaire }) => luminaire.dimmable !== false) &&
  items.reduce((sum, { source }) => sum + source.watts, 0) <= rulesOf(plan).dimmerWatts;

/** A lamp that plugs in has a switch of its own. */
function wishesOf(plan: Plan, groups: Group[]): CircuitToSwitch[] {
  const wired = groups.filter(({ sites }) => sites.some(({ role }) => role !== 'lamp'));
  return wired.map((group): CircuitToSwitch => {
    const { circuit, channel, room, stairs, sites } = group;
    const inRoom = wired.filter((other) => other.room === room && !other.stairs);
    const main =
      inRoom.find((other) => other.channel === 'ceiling') ??
      inRoom.find((other) => other.channel !== 'counter') ??
      inRoom[0];
    const isByBed = channel === 'bedside' || (channel === 'reading' && roomKind(plan, room) === 'bedroom');
    const isAtHand = isByBed || (channel === 'counter' && sites[0].role !== 'pendant');
    const hasKeptSwitch = plan.switches.some(
      (plate) =>
        plate.circuits.length && storeyOf(plan, plate) === storeyOf(plan, room) && roomAt([room], plate.position, 0.3),
    );
    const purpose = stairs
      ? 'stairs'
      : group === main && !(isAtHand && hasKeptSwitch)
        ? 'main'
        : isAtHand
          ? isByBed
            ? 'bedside'
            : 'counter'
          : 'other';
    const isDimmed = !stairs && roomKind(plan, room) !== 'store' && canBeDimmed(plan, sites);
    return { id: circuit.id, roomId: room.id, purpose, stairsId: stairs?.id, isDimmed };
  });
}

/** The circuits of kept lights in some rooms that have no switch, as those of an imported home often have not. */
export function unswitchedIn(plan: Plan, rooms: ReadonlySet<string>): CircuitToSwitch[] {
  const wired = installedFixtures(plan).filter(({ role, room }) => role !== 'lamp' && room && rooms.has(room.id));
  return [...groupBy(wired, ({ fixture }) => fixture.circuit)].flatMap(([id, [{ room }]]): CircuitToSwitch[] => {
    if (id === undefined || !room || switchesOf(plan, id).length) return [];
    const stairsId = stairsOfCircuit(plan, id)?.id;
    return [{ id, roomId: room.id, purpose: stairsId ? 'stairs' : 'other', stairsId, isDimmed: false }];
  });
}

/** The fixtures of some groups, with their circuits and switches, and with switches for `others` too. */
export function wire(
  plan: Plan,
  groups: Group[],
  others: CircuitToSwitch[] = [],
): Pick<Lighting, 'fixtures' | 'circuits' | 'switches'> {
  const circuits = groups.map(({ circuit }) => circuit);
  const fixtures = groups.flatMap(({ circuit, sites }) =>
    sites.map((site) => ({ ...fixtureOf(site), circuit: circuit.id })),
  );
  const switches = switchesFor(withLighting(plan, { circuits, fixtures }), [...wishesOf(plan, groups), ...others]);
  return { fixtures, circuits, switches };
}
