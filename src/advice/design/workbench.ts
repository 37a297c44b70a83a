import { memoByRecord } from '../../plan/memo.ts';
import { polygonArea } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Plan } from '../../plan/schema.ts';
import { roomStatistics } from '../../solver/room-grid.ts';
import { addScaled } from '../../solver/solver-worker.ts';
import { floorAreaM2 } from '../floor-area.ts';
import { frameOf } from '../frame.ts';
import { type Installed, installedFixtures } from '../installed.ts';
import { mostDarkShare } from '../room-verdict.ts';
import { type Goal, judgeGoal, withoutRim } from './goal.ts';
import { LightModel } from './light-model.ts';
import { luxIn } from './measure.ts';
import { LAYERS, type Move, type MoveKind } from './move.ts';
import type { Style } from './styles.ts';
import {
  clashCost,
  type Demand,
  edgeLux,
  fittingCost,
  isBarelyEven,
  layeringCost,
  lightCost,
  missOf,
  pairCost,
  type Reading,
  readingOf,
  WATT,
  weightOf,
} from './cost.ts';
import { choose } from './choose.ts';
import type { Candidates, Zone } from './zones.ts';

/** Of the dark patch that a room's verdict allows, since the model sees only a scatter of its grid. */
const DARK_SHARE_ALLOWED = 0.7;
/** How much of each kind's light counts as a room's general light. What hangs over a task does in part. */
const AS_GENERAL: Partial<Record<MoveKind, number>> = { pendants: 0.35, overhead: 0.35, 'stair lights': 1 };

/** In a room smaller than this, as in a hall, the light on the stairs is its general light too. */
const STAIRWELL_M2 = 10;

/** The search is wider for a target that is insisted on, once the solver has found a choice short of it. */
const RUNNERS_UP = { usual: 3, thorough: 12 };

const alongOf = memoByRecord((room: Room) => frameOf(room.outline).along);

/** One zone's candidates and their light, which every style chooses from. */
export class Workbench {
  private readonly model: LightModel;
  private readonly baseLux: Float32Array;
  private readonly kept: Installed[];
  private readonly clashes = memoByRecord((a: Move) =>
    memoByRecord((b: Move) => clashCost(a, b, alongOf(a.goal.room))),
  );
  /** For each span of the model, the mean that a move gives it as general light. */
  private readonly generalLux = memoByRecord((move: Move): number[] => {
    const share = AS_GENERAL[move.kind] ?? Number(LAYERS[move.kind] === 'general');
    return this.model.spans.map(({ goal, start, rimStart }) => {
      const isOwn = move.goal.stairs
        ? goal.roomKind === 'hall' || goal.roomKind === 'stairs' || polygonArea(goal.outline) < STAIRWELL_M2
        : move.goal.room === goal.room;
      return isOwn && share ? share * readingOf(this.model.luxOf(move), start, rimStart).mean : 0;
    });
  });

  /** `wanting` are the goals that the moves are for. The zone's others are met, and must stay so. */
  constructor(
    private readonly plan: Plan,
    readonly zone: Zone,
    readonly wanting: Goal[],
    readonly candidates: Candidates,
    existing: Map<Goal, Float32Array>,
  ) {
    this.model = new LightModel(plan, zone);
    this.baseLux = this.model.pick((goal) => luxIn(existing, goal));
    this.kept = installedFixtures(plan).filter(({ room, spine }) => room && spine.length && zone.rooms.includes(room));
  }

  /** One for each span of the model, with no correction yet. */
  demands(insistence: number): Demand[] {
    return this.model.spans.map((span) => ({
      ...span,
      wasMet: !this.wanting.includes(span.goal),
      correction: { mean: 0, min: 0, edge: 0, atMean: 0 },
      mostDarkShare: DARK_SHARE_ALLOWED * mostDarkShare(this.plan, span.goal.room),
      weight: weightOf(span.goal),
      insistence,
    }));
  }

  /** `surcharge` is added to the price of each fixture. */
  choose(style: Style, surcharge: number, demands: Demand[], pause: () => Promise<void>): Promise<Move[]> {
    const { model, baseLux, kept } = this;
    const { neatness = 1 } = style;
    const priceOf = memoByRecord((move: Move): number => {
      const watts = move.sites.reduce((sum, { source }) => sum + source.watts, 0);
      const own = (style.priceOf(move) ?? Infinity) + surcharge * move.sites.length + WATT * (1 + surcharge) * watts;
      return own + move.blemish + neatness * pairCost(move.sites, kept, alongOf(move.goal.room));
    });
    const rooms = demands.flatMap((demand, i) => {
      const { goal, wasMet, start, rimStart } = demand;
      const keptLux = kept.some(({ room }) => room === goal.room) ? readingOf(baseLux, start, rimStart).mean : 0;
      return goal.isTask || wasMet ? [] : { demand, i, keptLux };
    });
    const areaM2 = this.zone.rooms.reduce((sum, room) => sum + floorAreaM2(this.plan, room), 0);
    const mostFixtures = style.mostFixtures(areaM2, this.zone.rooms.length) - kept.length;

    function costOf(lux: Float32Array, moves: Move[], generalLux: number[][]): number {
      let cost = fittingCost(moves, mostFixtures) + model.glareCost(lux);
      for (const demand of demands) cost += lightCost(demand, lux);
      for (const { demand, i, keptLux } of rooms)
        cost += layeringCost(
          demand,
          generalLux.reduce((sum, means) => sum + means[i], 0),
          keptLux,
        );
      return cost;
    }
    const offered = this.candidates.slots.map((slot) => slot.filter((move) => priceOf(move) < Infinity));
    return choose({
      slots: offered.filter(({ length }) => length),
      baseLux,
      luxOf: model.luxOf,
      runnersUp:
        RUNNERS_UP[
          demands.some(({ insistence, correction }) => insistence > 1 && correction.atMean) ? 'thorough' : 'usual'
        ],
      priceOf,
      clashOf: (a, b) => neatness * this.clashes(a)(b),
      costOf: (lux, moves) => costOf(lux, moves, moves.map(this.generalLux)),
      pause,
    });
  }

  /** If the solver finds a goal short with these moves, corrects every demand by what it found, and returns true. */
  correct(demands: Demand[], moves: Move[], lux: Map<Goal, Float32Array>): boolean {
    const solved = demands.map(({ goal }): Reading => {
      const values = withoutRim(goal, luxIn(lux, goal));
      return goal.isTask ? readingOf(values, 0, values.length) : roomStatistics(goal.room, values);
    });
    const isPatchy = ({ goal }: Demand, i: number): boolean =>
      !goal.isTask && solved[i].mean >= goal.targetLux && !judgeGoal(this.plan, goal, luxIn(lux, goal)).met;
    const edges = demands.map(({ goal }, i) => {
      const values = luxIn(lux, goal);
      return edgeLux(goal, solved[i].min, readingOf(values, goal.samples.length, values.length).min);
    });
    const isShort = (demand: Demand, i: number): boolean =>
      missOf(demand, solved[i]) > 0 ||
      isPatchy(demand, i) ||
      isBarelyEven(demand, solved[i]) ||
      (!demand.wasMet && missOf(demand, { ...solved[i], min: edges[i] }) > 0);
    if (!demands.some(isShort)) return false;

    const foreseen = this.baseLux.slice();
    for (const move of moves) addScaled(foreseen, this.model.luxOf(move));
    demands.forEach((demand, i) => {
      const { mean, min } = readingOf(foreseen, demand.start, demand.rimStart);
      const edge = edgeLux(demand.goal, min, readingOf(foreseen, demand.rimStart, demand.end).min);
      demand.correction = {
        mean: solved[i].mean - mean,
        min: solved[i].min - min,
        edge: edges[i] - edge,
        atMean: mean,
      };
      if (isPatchy(demand, i)) demand.mostDarkShare /= 2;
    });
    return true;
  }
}
