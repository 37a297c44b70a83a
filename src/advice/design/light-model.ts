import { leastBy } from '../../plan/group.ts';
import { distance2 } from '../../plan/vector.ts';
import { luxOf } from '../../solver/lux.ts';
import { buildGeometry } from '../../geometry/build.ts';
import { sourceWeightRgb } from '../../geometry/light-sources.ts';
import type { Surface } from '../../geometry/surface.ts';
import { shaftsOf } from '../../geometry/voids.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { polygonBounds } from '../../plan/polygon.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView, type StoreyView } from '../../plan/storey-view.ts';
import { packScene } from '../../solver/packed-scene.ts';
import { joinProbes, packProbes, probeCount, type Probes, raisedProbes } from '../../solver/probes.ts';
import { addScaled } from '../../solver/solver-worker.ts';
import { Tracer, WHITE } from '../../solver/tracer.ts';
import { Eyes } from './dazzle.ts';
import type { Goal } from './goal.ts';
import type { Site } from './sites.ts';
import type { Move } from './move.ts';
import type { Zone } from './zones.ts';

/** Where a goal is in the model's arrays of lux: an even scatter of its samples, and then its rim. */
export interface Span {
  goal: Goal;
  start: number;
  rimStart: number;
  end: number;
  /** For each place, its index in the goal's own probes. */
  picked: number[];
  /** Indices into the model's arrays. */
  halves: number[][];
}

/** Enough for a mean within about 2 %, which the solver then corrects. */
const MOST_SAMPLES = { room: 100, task: 200 };
const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Reflected light changes slowly with a fixture's place, so like fixtures within a cell of this size share theirs. */
const CELL_M = { overhead: 1, other: 0.5 };
const PHOTON_RAYS = 1024;

const scatter = (count: number, most: number): number[] =>
  Array.from({ length: count }, (_, i) => i).filter((i) => (i * GOLDEN) % 1 < most / count);

/** An outline with more corners than this is a curve. */
const MOST_CORNERS = 12;

/** A top is darkest in its corners, so the samples there are never left out. */
const cornersOf = ({ area, outline, samples }: Goal): number[] =>
  area && outline.length <= MOST_CORNERS
    ? outline.map((corner) => leastBy([...samples.keys()], (i) => distance2(samples[i].position, corner)))
    : [];

function spansOf(goals: Goal[]): Span[] {
  let end = 0;
  return goals.map((goal) => {
    const inside = [
      ...new Set([
        ...scatter(goal.samples.length, goal.isTask ? MOST_SAMPLES.task : MOST_SAMPLES.room),
        ...cornersOf(goal),
      ]),
    ];
    const rim = goal.rim.reach || !goal.isTask ? goal.rim.samples.map((_, i) => goal.samples.length + i) : [];
    const start = end;
    end += inside.length + rim.length;
    const halves = goal.halves.map((half) => {
      const members = new Set(half);
      return inside.flatMap((sample, i) => (members.has(sample) ? start + i : []));
    });
    return { goal, start, rimStart: start + inside.length, end, picked: [...inside, ...rim], halves };
  });
}

/** Only the surfaces in and round a zone's rooms stand between it and its fixtures, or throw much of their light back. */
function surfacesRound(plan: Plan, { rooms }: Zone): Surface[] {
  const above = (from: StoreyView): StoreyView[] => {
    const uppers = shaftsOf(plan).flatMap(({ lower, upper }) => (lower === from ? upper : []));
    return [...new Set(uppers)].flatMap((upper) => [upper, ...above(upper)]);
  };
  const views = rooms.map((room) => storeyView(plan, room.storey));
  const storeyIds = new Set([...views, ...views.flatMap(above)].map(({ storey }) => storey.id));
  const { min, max } = polygonBounds(rooms.flatMap(({ outline }) => outline));
  return buildGeometry(plan).surfaces.filter(
    ({ bounds, storeyId }) =>
      (storeyId === undefined || storeyIds.has(storeyId)) &&
      [0, 1].every((axis) => bounds.min[axis] <= max[axis] + 0.01 && bounds.max[axis] >= min[axis] - 0.01),
  );
}

function cellOf({ luminaire, role, pose, source }: Site): string {
  const sizeM = role === 'ceiling' || role === 'pendant' ? CELL_M.overhead : CELL_M.other;
  const [x, y, z] = source.emitters[0].position;
  const aim = pose.tilt || role === 'wall' ? `${Math.round(pose.rotation / 30)} ${Math.round(pose.tilt / 15)}` : '';
  return `${luminaire.id} ${Math.floor(x / sizeM)} ${Math.floor(y / sizeM)} ${Math.round(z / 0.3)} ${aim} ${source.fluxLm}`;
}

/**
 * The light of a zone as a linear model: E = E0 + Σ Em over the moves m that are made. Each move's light is solved
 * once, with shadows and reflections, when it is first asked for.
 */
export class LightModel {
  readonly spans: Span[];
  private readonly eyes: Eyes;
  private readonly eyesStart: number;
  private readonly size: number;
  private readonly probes: Probes;
  private readonly tracer: Tracer;
  private readonly reflections = new Map<string, Float32Array>();

  constructor(
    private readonly plan: Plan,
    zone: Zone,
  ) {
    this.spans = spansOf(zone.goals);
    this.eyesStart = this.spans.at(-1)?.end ?? 0;
    this.eyes = new Eyes(plan, zone.rooms, this.eyesStart);
    this.size = this.eyesStart + this.eyes.size;
    const sets = this.spans.map(({ goal, picked }) => {
      const all = [...goal.samples, ...goal.rim.samples];
      return raisedProbes(packProbes(picked.map((i) => all[i])), goal.storey.elevation);
    });
    this.probes = joinProbes([...sets, this.eyes.probes]);
    this.tracer = new Tracer(packScene(surfacesRound(plan, zone)));
  }

  readonly luxOf = memoByRecord((move: Move): Float32Array => {
    const lux = new Float32Array(this.size);
    for (const site of move.sites) addScaled(lux, this.siteLux(site));
    this.eyes.excuse(move, lux);
    return lux;
  });

  /** The model's part of each goal's whole lux. */
  pick(luxOf: (goal: Goal) => Float32Array): Float32Array {
    const lux = new Float32Array(this.size);
    lux.set(this.spans.flatMap(({ goal, picked }) => picked.map((i) => luxOf(goal)[i])));
    return lux;
  }

  glareCost(lux: Float32Array): number {
    return this.eyes.cost(lux);
  }

  private readonly siteLux = memoByRecord((site: Site): Float32Array => {
    const lux = new Float32Array(this.size);
    lux.set(this.reflectedBy(site));
    const direct = this.tracer.direct(site.source, this.probes, 'draft');
    addScaled(lux, direct.subarray(0, this.eyesStart), this.plan.maintenanceFactor);
    this.eyes.see(site, direct.subarray(this.eyesStart), lux);
    return lux;
  });

  private reflectedBy(site: Site): Float32Array {
    const cell = cellOf(site);
    let lux = this.reflections.get(cell);
    if (!lux) {
      const { source } = site;
      const light = { source, photons: this.tracer.tracePhotons(source, PHOTON_RAYS), weight: WHITE };
      const [{ reflected }] = this.tracer.gather([[light]], this.probes, 'draft');
      lux = luxOf(
        [{ direct: new Float32Array(probeCount(this.probes)), reflected }],
        [sourceWeightRgb(this.plan, source)],
      ).lux;
      this.reflections.set(cell, lux);
    }
    return lux;
  }
}
