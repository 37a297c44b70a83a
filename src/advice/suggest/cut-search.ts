import { leastBy } from '../../plan/group.ts';
import { HOPELESS, isBetter, isFlawless, judge, type Candidate, type Search } from './candidate.ts';
import { COARSE, leastSteps } from './layout.ts';
import { STEP_M, type Site } from './sites.ts';

/** Strip cut to fit: each run of cabinets between `fromM` and `toM` gets equal pieces that reach both of its ends. */
interface Cutting {
  /** For each row from the front, its pieces along the longest run. */
  counts: number[];
  fromM: number;
  toM: number;
  /** The share of a run that a row of several pieces covers. */
  fill: number;
  /** Of the front row. */
  acrossM: number;
}

type Cut = Candidate & { cutting: Cutting };

/** The fewest pieces first. Gaps dim the middle, and two pieces behind a whole one brighten the ends. */
const SHAPES = [[1], [1, 1], [2], [3], [1, 2], [1, 1, 1], [1, 1, 2], [2, 2], [4], [6]];
const SHORTEST_M = 0.15;
const MOST_ROUNDS = 8;

function piecesOf({ mount, sites }: Search, { counts, fromM, toM, fill, acrossM }: Cutting): Site[] {
  const spans = (mount.cutSpans ?? []).map(([from, to]) =>
    [Math.max(from, fromM), Math.min(to, toM)].map((metres) => Math.round(metres / STEP_M)),
  );
  const longest = Math.max(1, ...spans.map(([from, to]) => to - from));
  return counts.flatMap((inLongest, row) =>
    spans.flatMap(([from, to]) => {
      const count = Math.max(1, Math.round((inLongest * (to - from)) / longest));
      const length = Math.floor(((to - from) * (inLongest > 1 ? fill : 1)) / count / COARSE) * COARSE;
      if (length * STEP_M < SHORTEST_M - 1e-6) return [];
      const j = Math.round(acrossM / STEP_M) - row * leastSteps(mount.leastPitchM[1]);
      const middles = Array.from({ length: count }, (_, i) =>
        Math.round(from + length / 2 + (to - from - length) * (count > 1 ? i / (count - 1) : 0.5)),
      );
      return middles.flatMap((i) => sites.at(i, j, length) ?? []);
    }),
  );
}

const judgeCutting = (search: Search, cutting: Cutting): Cut =>
  Object.assign(judge(search, piecesOf(search, cutting)), { cutting });

/** Over the whole goal, and over its dark part alone. */
function seedsOf({ goal, mount, darkPoints }: Search, counts: number[]): Cutting[] {
  const ends = (mount.cutSpans ?? []).flat();
  return [goal.spanned, darkPoints]
    .filter((points) => points.length)
    .flatMap((points) => {
      const along = points.map((point) => mount.project(point)[0]);
      const fromM = Math.max(Math.min(...ends), Math.min(...along) - 0.05);
      const toM = Math.min(Math.max(...ends), Math.max(...along) + 0.05);
      return mount.rowSeeds.map((acrossM) => ({ counts, fromM, toM, acrossM, fill: counts[0] > 1 ? 0.7 : 0.3 }));
    });
}

function neighboursOf(cutting: Cutting, stepM: number): Cutting[] {
  const { counts, fromM, toM, fill, acrossM } = cutting;
  return [stepM, -stepM].flatMap((step) => [
    { ...cutting, acrossM: acrossM + step / 2 },
    { ...cutting, fromM: fromM + step, toM: toM - step },
    { ...cutting, fromM: fromM + step },
    { ...cutting, toM: toM + step },
    ...(Math.max(...counts) > 1 && fill + step < 1 ? [{ ...cutting, fill: fill + step }] : []),
  ]);
}

/** Takes the best of a few small changes, for as long as one helps. */
function refine(search: Search, start: Cut, consider: (cut: Cut) => void): void {
  let best = start;
  for (const stepM of [0.15, 0.05]) {
    for (let round = 0; round < MOST_ROUNDS && best.cost > 0; round++) {
      const trials = neighboursOf(best.cutting, stepM).map((cutting) => judgeCutting(search, cutting));
      const next = leastBy(trials, ({ cost }) => cost);
      if (!(next.cost < best.cost - 0.002)) break;
      consider((best = next));
    }
  }
}

/**
 * The best way to cut strip that is sold by the metre, by the forecast, or the nearest miss. Undefined when none fits.
 * A rough search stops at the first that fits.
 */
export async function searchCuts(search: Search, isRough = false): Promise<Candidate | undefined> {
  const { goal, mostFixtures } = search;
  let best: Cut | undefined;
  function consider(cut: Cut): void {
    if (cut.sites.length <= mostFixtures && isBetter(goal, cut, best)) best = cut;
  }
  for (const counts of SHAPES) {
    await search.pause();
    const seeds = seedsOf(search, counts).map((cutting) => judgeCutting(search, cutting));
    const start = leastBy(seeds, ({ cost }) => cost);
    consider(start);
    if (isRough && best) break;
    if (start.shortfall < HOPELESS) refine(search, start, consider);
    if (isFlawless(goal, best)) break;
  }
  return best;
}
