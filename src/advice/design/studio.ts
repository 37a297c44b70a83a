import { roomGraphOf } from '../../geometry/rooms/room-graph.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Plan } from '../../plan/schema.ts';
import { SolverPool } from '../../solver/pool.ts';
import type { CheckKind } from '../checks/finding.ts';
import { floorAreaM2 } from '../floor-area.ts';
import { installedFixtures } from '../installed.ts';
import { OVERSHOOT } from '../verdict.ts';
import { type Demand, readingOf } from './cost.ts';
import { type Goal, judgeGoal } from './goal.ts';
import type { Kit } from './kit.ts';
import { withLighting } from './lighting.ts';
import { luxIn, measure } from './measure.ts';
import type { Move } from './move.ts';
import { fixtureOf } from './sites.ts';
import type { Style } from './styles.ts';
import { Workbench } from './workbench.ts';
import { candidatesFor, zonesOf } from './zones.ts';

export interface StudioOptions {
  signal?: AbortSignal;
  /** Lamps and accents are proposed too. */
  hasAccents: boolean;
  /** How many times more than usual a missed target weighs against a fixture. */
  insistence?: number;
}

/** A set of moves that the solver has checked, with the whole building's light. */
export interface Outcome {
  moves: Move[];
  /** At each goal's probes. */
  lux: Map<Goal, Float32Array>;
}

/** A home of several rooms is never given more than this, for each square metre of floor. */
const MOST = { fixtures: 0.8, watts: 7 };
/** What is added to the price of each fixture, in turn, until it is within that. */
const SURCHARGES = [0, 0.7, 1.5, 3, 6];
/** The model is corrected by the solver this many times at most. */
const MOST_CORRECTIONS = 3;

/** High enough that a hundredth of uniformity is worth any one fixture. */
const LAST_INSISTENCE = 12;
const SLICE_MS = 30;

function pauser(signal: AbortSignal | undefined): () => Promise<void> {
  let resumed = performance.now();
  return async () => {
    if (performance.now() - resumed > SLICE_MS) {
      await new Promise((resume) => setTimeout(resume));
      resumed = performance.now();
    }
    signal?.throwIfAborted();
  };
}

/** Designs the light of some goals in any number of styles, from one set of candidates. */
export class Studio {
  private constructor(
    private readonly pool: SolverPool,
    readonly plan: Plan,
    readonly goals: Goal[],
    readonly existing: Map<Goal, Float32Array>,
    private readonly benches: Workbench[],
    private readonly options: StudioOptions,
  ) {}

  /** `existing` is the light that the kit's plan gives each goal. */
  static async open(
    pool: SolverPool,
    kit: Kit,
    existing: Map<Goal, Float32Array>,
    options: StudioOptions,
    onProgress?: (fractionDone: number) => void,
  ): Promise<Studio> {
    const goals = [...existing.keys()];
    const zones = zonesOf(goals);
    const pause = pauser(options.signal);
    const benches: Workbench[] = [];
    for (const [i, zone] of zones.entries()) {
      const hasOwnLight = ({ room }: Goal): boolean => installedFixtures(kit.plan).some((item) => item.room === room);
      // A room that only borrows its light from the next still needs some of its own.
      const wanting = zone.goals.filter(
        (goal) =>
          !judgeGoal(kit.plan, goal, luxIn(existing, goal)).met ||
          (options.hasAccents && !goal.isTask && !hasOwnLight(goal)),
      );
      if (wanting.length) {
        const candidates = await candidatesFor(kit, zone, wanting, options.hasAccents, pause);
        benches.push(new Workbench(kit.plan, zone, wanting, candidates, existing));
      }
      onProgress?.((i + 1) / zones.length);
    }
    return new Studio(pool, kit.plan, goals, existing, benches, options);
  }

  /** Every move that was considered for a goal, and the checks that ruled out others. */
  consideredFor(goal: Goal): { moves: Move[]; ruledOutBy: Set<CheckKind> } {
    const candidates = this.benches.find(({ wanting }) => wanting.includes(goal))?.candidates;
    return {
      moves: candidates?.slots.flat().filter((move) => move.goal === goal) ?? [],
      ruledOutBy: candidates?.ruledOutBy.get(goal) ?? new Set(),
    };
  }

  /** Chooses by the model, solves the whole, corrects the model where a target is missed, and chooses again. */
  async design(style: Style, onProgress?: (fractionDone: number) => void): Promise<Outcome> {
    const { pool, plan, benches } = this;
    const { signal, insistence = 1 } = this.options;
    const pause = pauser(signal);
    const drafts = benches.map((bench) => ({ bench, moves: [] as Move[], demands: bench.demands(insistence) }));
    const allMoves = (): Move[] => drafts.flatMap(({ moves }) => moves);

    let surcharge = 0;
    for (surcharge of SURCHARGES) {
      for (const [i, draft] of drafts.entries()) {
        draft.moves = await draft.bench.choose(style, surcharge, draft.demands, pause);
        if (!surcharge) onProgress?.((0.7 * (i + 1)) / drafts.length);
      }
      if (!this.isLavish(allMoves())) break;
    }

    const lux = new Map(this.existing);
    let changed = drafts.filter(({ moves }) => moves.length);
    for (let round = 0; changed.length; round++) {
      const lit = withLighting(plan, { fixtures: allMoves().flatMap(({ sites }) => sites.map(fixtureOf)) });
      const stale = this.goalsInSightOf(changed.flatMap(({ bench }) => bench.zone.rooms));
      for (const [goal, values] of await measure(pool, lit, stale, signal)) lux.set(goal, values);
      onProgress?.(1 - 0.15 / 2 ** round);
      changed = [];
      for (const draft of round < MOST_CORRECTIONS ? drafts : []) {
        if (!draft.bench.correct(draft.demands, draft.moves, lux)) continue;
        const moves = await draft.bench.choose(style, surcharge, draft.demands, pause);
        if (moves.length === draft.moves.length && moves.every((move) => draft.moves.includes(move))) continue;
        draft.moves = moves;
        changed.push(draft);
      }
    }
    const outcome = { moves: allMoves(), lux };
    return (insistence > 1 && drafts.length === 1 && (await this.leaner(style, drafts[0], outcome, pause))) || outcome;
  }

  /**
   * The model's reflected light errs by a few per cent, so its corrections may rule out every lean choice that would
   * just do. If they led to far too much light, the solver is asked about the most even choice that has not.
   */
  private async leaner(
    style: Style,
    { bench, demands }: { bench: Workbench; demands: Demand[] },
    outcome: Outcome,
    pause: () => Promise<void>,
  ): Promise<Outcome | undefined> {
    const overshoots = ({ lux }: Outcome, { goal }: Demand): boolean =>
      readingOf(luxIn(lux, goal), 0, goal.samples.length).mean > OVERSHOOT * goal.targetLux;
    if (!demands.some((demand) => demand.correction.atMean && overshoots(outcome, demand))) return undefined;
    const capped = demands.map((demand) => ({ ...demand, isCapped: true, insistence: LAST_INSISTENCE }));
    const moves = await bench.choose(style, 0, capped, pause);
    const lit = withLighting(this.plan, { fixtures: moves.flatMap(({ sites }) => sites.map(fixtureOf)) });
    const lean = { moves, lux: await measure(this.pool, lit, this.goals, this.options.signal) };
    // It needs nothing to spare, unless other meters may lie nearer to the edge than the solver's.
    const bare = capped.map((demand) => ({ ...demand, wasMet: !demand.goal.rim.reach }));
    return bench.correct(bare, moves, lean.lux) || capped.some((demand) => overshoots(lean, demand)) ? undefined : lean;
  }

  private isLavish(moves: Move[]): boolean {
    const rooms = new Set(this.goals.filter(({ isTask }) => !isTask).map(({ room }) => room));
    const areaM2 = [...rooms].reduce((sum, room) => sum + floorAreaM2(this.plan, room), 0);
    const kept = installedFixtures(this.plan).filter(({ room }) => room && rooms.has(room));
    const sources = [...kept, ...moves.flatMap(({ sites }) => sites)].map(({ source }) => source);
    const watts = sources.reduce((sum, source) => sum + source.watts, 0);
    return rooms.size > 1 && (sources.length > MOST.fixtures * areaM2 || watts > MOST.watts * areaM2);
  }

  /** The goals of some rooms, and of those that their light passes into. */
  private goalsInSightOf(rooms: Room[]): Goal[] {
    const graph = roomGraphOf(this.plan);
    const ids = new Set(rooms.flatMap(({ id }) => [id, ...graph.waysOut(id).map(({ to }) => to)]));
    return this.goals.filter((goal) => goal.rooms.some(({ id }) => ids.has(id)));
  }
}
