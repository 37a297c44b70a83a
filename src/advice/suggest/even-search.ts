import { polygonBounds } from '../../plan/polygon.ts';
import { add2, dot2, scale2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import {
  type Candidate,
  flawOf,
  hasDarkHalf,
  HOPELESS,
  isBetter,
  isFlawless,
  isGood,
  judge,
  overshoots,
  type Search,
} from './candidate.ts';
import type { Goal } from './goal.ts';
import { layOut, type Pattern } from './layout.ts';

type Even = Candidate & { pattern: Pattern };

/** So far from it, more fixtures are tried only while they bring the target nearer. */
const FAR = 0.1;

/** The most that a better place adds to the light of the best placed fixture so far. */
const MOST_GAIN = 1.12;

/** After this many, a pattern is refined only if it starts better than all before it. */
const FREE_REFINEMENTS = 8;

const judgePattern = (search: Search, pattern: Pattern): Even =>
  Object.assign(judge(search, layOut(search.mount, search.sites, pattern)), { pattern });

/** The tidiest first: over the whole goal, and then over its dark part alone. */
function seeder({ goal, mount, sites, darkPoints }: Search): (counts: Vec2) => Pattern[] {
  const spanOf = (points: Vec3[]): { centre: Vec2; extent: Vec2 } => {
    const { min, max } = polygonBounds(points.map(mount.project));
    const [length, depth] = [0, 1].map((axis) => max[axis] - min[axis] + 0.1);
    return { centre: [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2], extent: [length, depth] };
  };
  const whole = spanOf(goal.spanned);
  const dark = darkPoints.length && goal.isTask ? spanOf(darkPoints) : whole;
  const spans = dark.extent[0] < 0.85 * whole.extent[0] ? [whole, dark] : [whole];
  // Half of the seeds along a counter are in the wall or the cabinets.
  const holdsRow = (v: number): boolean =>
    layOut(mount, sites, { counts: [3, 1], centreM: [whole.centre[0], v], extentM: whole.extent }).length > 0;
  const usable = mount.rowSeeds.filter(holdsRow);
  const rowSeeds = usable.length ? usable : mount.rowSeeds;
  const shifts: Vec2[] = [...(mount.shiftSeeds ?? []), [0, 0]];
  return (counts) =>
    spans.flatMap(({ centre, extent }) =>
      mount.lengthSeeds.slice(0, counts[0] > 1 ? undefined : 1).flatMap((stretch) =>
        rowSeeds.flatMap((v) =>
          shifts.map((shift): Pattern => ({
            counts,
            centreM: add2([centre[0], v], shift),
            extentM: [(extent[0] - (goal.isTask ? 0 : 0.1)) * stretch, mount.depthM * Math.min(stretch, 1.7)],
          })),
        ),
      ),
    );
}

/** Steps in the centre and the extent of `count` lines. Both at once moves one end of them alone. */
function movesOf(count: number, stepM: number): [shiftM: number, stretchM: number][] {
  const spreadM = Math.max(2 * stepM, 0.05 * count);
  const forward: Vec2[] =
    count > 1
      ? [
          [stepM, 0],
          [0, spreadM],
          [stepM, spreadM],
          [stepM, -spreadM],
        ]
      : [[stepM, 0]];
  return forward.flatMap((move) => [move, scale2(move, -1)]);
}

const moved = (pattern: Pattern, axis: 0 | 1, [shiftM, stretchM]: Vec2): Pattern => ({
  ...pattern,
  centreM: pattern.centreM.with(axis, pattern.centreM[axis] + shiftM) as Vec2,
  extentM: pattern.extentM.with(axis, Math.max(0, pattern.extentM[axis] + stretchM)) as Vec2,
});

/** Hooke and Jeeves's pattern search over where the rows lie and how far they spread. They stay evenly spaced. */
function refine(search: Search, start: Even, consider: (candidate: Even) => void): void {
  let best = start;
  for (const stepM of [0.2, 0.1, 0.05]) {
    for (let round = 0, improved = true; improved && round < 6; round++) {
      improved = false;
      for (const axis of [1, 0] as const) {
        for (const move of movesOf(start.pattern.counts[axis], stepM)) {
          if (best.cost === 0) return;
          const trial = judgePattern(search, moved(best.pattern, axis, move));
          if (trial.sites.length < start.sites.length || trial.cost > best.cost - 0.001) continue;
          consider(trial);
          [best, improved] = [trial, true];
        }
      }
    }
  }
}

/** Columns and rows for a number of fixtures. A room's grid keeps its cells roughly square. */
function shapesOf({ goal, mount }: Search, count: number): Vec2[] {
  const shapes: Vec2[] = [];
  const mostColumns = 1 + Math.max(0, mount.rowM + 0.05) / mount.leastPitchM[0];
  for (let rows = 1; rows <= Math.min(count, mount.maxRows); rows++)
    if (count % rows === 0 && count / rows <= mostColumns) shapes.push([count / rows, rows]);
  if (goal.isTask || mount.maxRows === 1) return shapes;
  const slack = (mount.leastPitchM[0] - mount.leastPitchM[1]) * 2;
  const skew = ([columns, rows]: Vec2): number =>
    Math.abs(Math.log(goal.frame.length / columns / (goal.frame.depth / rows + slack / 2)));
  const hasRowOnEachSlope = (shape: Vec2): boolean =>
    goal.gables.some((across) => shape[Math.abs(dot2(across, goal.frame.along)) > Math.SQRT1_2 ? 0 : 1] === 2);
  const allowed = shapes.filter(
    (shape) => skew(shape) < Math.log(2.2 + slack) || hasRowOnEachSlope(shape) || (count <= 3 && shape[1] === 1),
  );
  return allowed.sort((a, b) => skew(a) - skew(b));
}

/** A good layout has found where its rows belong, which a smaller one may have missed from its own seeds. */
function thinned(search: Search, layout: Even): Even {
  if (!isGood(search.goal, layout)) return layout;
  let best = layout;
  function consider(candidate: Even): void {
    if (isBetter(search.goal, candidate, best)) best = candidate;
  }
  for (const counts of shapesOf(search, layout.sites.length - 1)) {
    const start = judgePattern(search, { ...layout.pattern, counts });
    consider(start);
    if (start.mean * MOST_GAIN * MOST_GAIN >= search.goal.targetLux) refine(search, start, consider);
  }
  return best.sites.length < layout.sites.length ? thinned(search, best) : best;
}

/** A room's grid that is too dim all over has a dark half too, which only more fixtures mend. */
const needsMoving = (goal: Goal, grid: Candidate): boolean =>
  overshoots(goal, grid) ||
  hasDarkHalf(goal, { ...grid, dimHalfLux: grid.dimHalfLux * Math.max(1, goal.targetLux / grid.mean) });

/** Once `count` fixtures are bright enough, how many more might still do better than `best`. */
function largestWorthTrying(goal: Goal, best: Candidate, count: number): number {
  if (!isGood(goal, best)) return Math.ceil(1.5 * count) + (best.shortfall ? 4 : 2);
  if (flawOf(goal, best)) return Math.ceil(1.2 * count) + 1;
  // A larger pattern may lose places beyond the corner of an L-shaped room.
  return goal.isTask ? count : Math.floor(1.25 * count);
}

/**
 * The best evenly spaced layout on one mount by the forecast, or the nearest miss. Undefined when no fixture fits anywhere.
 * A rough search stops at the first that is bright enough.
 */
export async function searchEven(search: Search, isRough = false): Promise<Candidate | undefined> {
  const { goal } = search;
  const seedsFor = seeder(search);
  let best: Even | undefined;
  function consider(candidate: Even): void {
    if (isBetter(goal, candidate, best)) best = candidate;
  }
  let last = search.mostFixtures;
  let isBrightEnough = false;
  const existingMean = search.forecaster.forecast([]).mean;
  let [mostFromOne, refinements, leastStartCost] = [0, 0, Infinity];
  let fullest = { count: 0, sites: 0 };

  for (let count = 1; count <= last; count++) {
    const isTooFew = existingMean + count * mostFromOne * MOST_GAIN < goal.targetLux;
    if (isTooFew && mostFromOne > 0 && count > 2 && count < last - 4) continue;
    for (const counts of shapesOf(search, count).slice(0, isRough && count < last ? 1 : undefined)) {
      await search.pause();
      const seeds: Even[] = [];
      for (const pattern of seedsFor(counts)) if (seeds.at(-1)?.cost !== 0) seeds.push(judgePattern(search, pattern));
      seeds.forEach(consider);
      const [start] = seeds.sort((a, b) => a.cost - b.cost);
      for (const { mean, sites } of seeds)
        mostFromOne = Math.max(mostFromOne, (mean - existingMean) / (sites.length || 1));
      isBrightEnough ||= start.mean >= goal.targetLux;
      if (start.sites.length > fullest.sites) fullest = { count, sites: start.sites.length };
      if (isRough && isBrightEnough) return start;
      if (isRough) continue;
      const isSettled = isFlawless(goal, best);
      // Only the best layout so far, or a smaller one, is worth improving once the target is met.
      if (isSettled && start !== best && start.sites.length >= (best?.sites.length ?? 0)) continue;
      // A room's mean would only draw its fixtures into a huddle, so its grid moves only to mend a flaw.
      if (goal.isTask ? start.shortfall > HOPELESS : !needsMoving(goal, start)) continue;
      if (start.mean * MOST_GAIN < goal.targetLux) continue;
      if (refinements++ > FREE_REFINEMENTS && start.cost > leastStartCost) continue;
      leastStartCost = Math.min(leastStartCost, start.cost);
      refine(search, start, consider);
    }
    if (best && (isBrightEnough || !best.shortfall)) last = Math.min(last, largestWorthTrying(goal, best, count));
    if (isBrightEnough && best && best.shortfall > FAR && count > best.sites.length + 1) break;
    if (!isTooFew && count > 1.5 * fullest.count + 6) break;
    if (!fullest.sites && count > 6) break;
  }
  return best && goal.isTask && !isRough ? thinned(search, best) : best;
}
