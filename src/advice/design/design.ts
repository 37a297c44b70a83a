import { groupBy } from '../../plan/group.ts';
import { nameOf, roomAt } from '../../plan/lookup.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import { storeyView } from '../../plan/storey-view.ts';
import { SolverPool } from '../../solver/pool.ts';
import { hasFloor } from '../floor-area.ts';
import { groupFixtures, installedFixtures } from '../installed.ts';
import { roomTargetLux } from '../targets.ts';
import { type Goal, type GoalRef, goalsIn, judgeGoal } from './goal.ts';
import { kitOf } from './kit.ts';
import { applyLighting, type Lighting, withLighting } from './lighting.ts';
import { luxIn, measure } from './measure.ts';
import { type Outlay, outlayOf } from './outlay.ts';
import { scenesFor } from './scenes.ts';
import { type Outcome, Studio } from './studio.ts';
import { STYLE_IDS, type StyleId, styleOf, type Style } from './styles.ts';
import { attemptAt, explainMiss } from './unmet.ts';
import { groupsOf, unswitchedIn, wire } from './wiring.ts';
import { describeRoom } from './words.ts';

export { applyLighting, type Lighting, STYLE_IDS, type StyleId };

export interface DesignOptions {
  /** The rooms to light, with their task areas and stairs. All of them when absent. */
  roomIds?: string[];
  /** The designs to make, in this order. All three when absent. */
  styles?: StyleId[];
  /** Only these luminaires, of the plan or the catalogue. The whole catalogue when absent. */
  luminaireIds?: string[];
  /** Takes out the lights that are in those rooms, which otherwise stay and count. */
  replace?: boolean;
  signal?: AbortSignal;
  onProgress?: (fractionDone: number) => void;
}

/** The verdict on a room, a task area or stairs, by the solver, with every new circuit at full output. */
export interface DesignVerdict {
  ref: GoalRef;
  roomId: string;
  name: string;
  met: boolean;
  /** In plain words, without the name. */
  summary: string;
}

/** One way to light a home. It is plain data, so it can leave a worker. */
export interface Design extends Outlay {
  style: StyleId;
  name: string;
  /** What sets it apart, in a sentence. */
  summary: string;
  /** For `applyLighting`. */
  lighting: Lighting;

  /** Each room's design in a sentence or two. */
  rooms: { id: string; name: string; text: string }[];
  verdicts: DesignVerdict[];
  /** What cannot be met and what would help, by the id of the room, task area or stairs. */
  unmet: { id: string; text: string }[];
}

/** Designs that share more than this of their fixtures are one design. */
const ALIKE = 0.85;
/** The share of the time that goes before the first design. */
const PREPARING = 0.3;

/** The lights in some rooms, and the circuits, tracks and new plates that serve nothing else. */
function lightsIn(plan: Plan, roomIds: ReadonlySet<string>): RecordRef[] {
  const gone = new Set(
    installedFixtures(plan).flatMap(({ fixture, room }) => (room && roomIds.has(room.id) ? fixture : [])),
  );
  const idle = (field: 'circuit' | 'track'): string[] =>
    [...groupBy(plan.fixtures, (fixture) => fixture[field])].flatMap(([id, members]) =>
      id && members.every((fixture) => gone.has(fixture)) ? id : [],
    );
  const circuits = idle('circuit');
  const plates = plan.switches.filter(
    (plate) => !plate.existing && plate.circuits.length && plate.circuits.every((id) => circuits.includes(id)),
  );
  return [
    ...[...gone].map(({ id }) => ({ list: 'fixtures', id }) as const),
    ...idle('track').map((id) => ({ list: 'tracks', id }) as const),
    ...circuits.map((id) => ({ list: 'circuits', id }) as const),
    ...plates.map(({ id }) => ({ list: 'switches', id }) as const),
  ];
}

/** A room that is only dimmed or switched off needs no new lights. */
function dimmedWhereMissed(plan: Plan, lux: Map<Goal, Float32Array>): string[] {
  const missed = new Set([...lux].flatMap(([goal, values]) => (judgeGoal(plan, goal, values).met ? [] : goal.rooms)));
  const ids = new Set(
    installedFixtures(plan).flatMap(({ room, fixture }) => (room && missed.has(room) ? fixture.circuit : [])),
  );
  return plan.circuits.filter(({ id, level }) => ids.has(id) && level < 1).map(({ id }) => id);
}

function isLike(a: Design, b: Design): boolean {
  const [some, others] = [a, b].map(
    ({ lighting }) =>
      new Set(lighting.fixtures.map(({ luminaire, storey, position }) => `${luminaire} ${storey} ${position.join()}`)),
  );
  return [...some].filter((key) => others.has(key)).length >= ALIKE * Math.max(some.size, others.size);
}

/**
 * Up to three ways to light a home, or some of its rooms. One that would differ little from an earlier one is left
 * out, so there is always at least one. It uses no DOM, and rejects with the signal's reason when that is aborted.
 */
export async function designLighting(pool: SolverPool, given: Plan, options: DesignOptions = {}): Promise<Design[]> {
  const { styles = STYLE_IDS, luminaireIds, signal, onProgress } = options;
  const roomIds = new Set(options.roomIds ?? given.rooms.map(({ id }) => id));
  const removed = options.replace ? lightsIn(given, roomIds) : [];
  const cleared = kitOf(withLighting(given, { removed }), luminaireIds);
  const goals = goalsIn(cleared.plan, roomIds);
  const asDimmed = await measure(pool, cleared.plan, goals, signal);
  const turnedUp = dimmedWhereMissed(cleared.plan, asDimmed);
  const plan = withLighting(cleared.plan, { turnedUp });
  const existing = turnedUp.length ? await measure(pool, plan, goals, signal) : asDimmed;
  const studio = await Studio.open(pool, { ...cleared, plan }, existing, { signal, hasAccents: true }, (done) =>
    onProgress?.(PREPARING * done),
  );

  const rooms = plan.rooms.filter(
    (room) =>
      roomIds.has(room.id) &&
      hasFloor(plan, room) &&
      (roomTargetLux(plan, room) > 0 || goals.some((goal) => goal.room === room)),
  );
  const hasOutlets = plan.outlets.some(({ storey, position }) =>
    roomIds.has(roomAt(storeyView(plan, storey).rooms, position, 0.05)?.id ?? ''),
  );
  const keptIn = groupFixtures(plan, ({ room }) => room?.id);

  function written(id: StyleId, style: Style, outcome: Outcome): Design {
    const groups = groupsOf(plan, outcome.moves);
    const lighting = {
      ...wire(plan, groups, unswitchedIn(plan, roomIds)),
      scenes: scenesFor(plan, groups),
      removed,
      turnedUp,
    };
    const verdicts = goals.map((goal): DesignVerdict => {
      const { met, summary } = judgeGoal(plan, goal, luxIn(outcome.lux, goal));
      return { ref: goal.ref, roomId: goal.room.id, name: goal.name, met, summary };
    });
    const unmet = goals
      .filter((_, i) => !verdicts[i].met)
      .map((goal) => {
        const { text, notes } = explainMiss(attemptAt(studio, outcome, goal, luminaireIds));
        const help =
          id === 'least-work' && hasOutlets ? ['It needs a new wiring point, as the other designs have.'] : notes;
        return { id: goal.ref.id, text: [`${goal.name}: ${text}`, ...help].join(' ') };
      });
    const textOf = (room: Room): string =>
      describeRoom(
        outcome.moves.filter(({ goal }) => goal.room === room),
        keptIn(room.id).length,
        keptIn(room.id).some(({ fixture }) => turnedUp.includes(fixture.circuit ?? '')),
        verdicts.every(({ roomId, met }) => met || roomId !== room.id),
      );
    return {
      style: id,
      name: style.name,
      summary: style.summary,
      lighting,
      ...outlayOf(plan, lighting),
      rooms: rooms.map((room) => ({ id: room.id, name: nameOf(room), text: textOf(room) })),
      verdicts,
      unmet,
    };
  }

  const designs: Design[] = [];
  for (const [i, id] of styles.entries()) {
    const style = styleOf(id, hasOutlets);
    const outcome = await studio.design(style, (done) =>
      onProgress?.(PREPARING + ((1 - PREPARING) * (i + done)) / styles.length),
    );
    const design = written(id, style, outcome);
    if (!designs.some((other) => isLike(design, other))) designs.push(design);
  }
  onProgress?.(1);
  return designs;
}
