import { polygonBounds } from '../../plan/polygon.ts';
import { STAIRS_REACH_M } from '../stairs/stairs-lights.ts';
import { isBetter, isGood, judge, type Candidate, type Search } from './candidate.ts';
import { COARSE, leastSteps, toSteps } from './layout.ts';
import type { Site } from './sites.ts';

/** The even levels to aim for, as multiples of the target. The higher ones drown a bright patch that is there. */
const LEVELS = [1.1, 1.45, 2.1, 3];
/** Too little light costs this many times as much as too much. */
const DARK_WEIGHT = 4;
const BEYOND_M = 0.5;
const PLACES_IN_ROW = 60;
const POLISH_WITHIN = 0.2;

function misfit(lux: Float32Array, level: number): number {
  let sum = 0;
  for (let i = 0; i < lux.length; i++) {
    const error = lux[i] - level;
    sum += error * error * (error < 0 ? DARK_WEIGHT : 1);
  }
  return sum;
}

/** Stairs wind under ceilings and other flights, so their lights may have to stand all round them. */
function rowsAllRound({ goal, mount }: Search, through: number, pitch: number): number[][] {
  if (!goal.stairs || mount.maxRows < 2) return [];
  const most = Math.ceil(toSteps(mount.depthM + 2 * STAIRS_REACH_M) / pitch);
  return [Array.from({ length: 2 * most + 1 }, (_, i) => through + (i - most) * pitch)];
}

/** The rows of the nearest even layout; each alone; and they with one more. */
function rowSets(search: Search, near: Candidate): number[][] {
  const { mount } = search;
  const pitch = leastSteps(mount.leastPitchM[1]);
  const rows = [...new Set(near.sites.map(({ j }) => j))];
  const others = [Math.min(...rows) - pitch, Math.max(...rows) + pitch, ...mount.rowSeeds.slice(0, 4).map(toSteps)];
  const free = [...new Set(others)].filter((j) => rows.every((row) => Math.abs(row - j) >= pitch));
  return [
    rows,
    ...(rows.length > 1 ? rows.map((j) => [j]) : []),
    ...(rows.length < mount.maxRows ? free.map((j) => [...rows, j]) : []),
    ...rowsAllRound(search, rows[0], pitch),
  ];
}

/** Adds the fixture that brings the light nearest to an even level, lets the others slide along their rows, and repeats. */
function* fill({ mount, sites, forecaster, mostFixtures }: Search, places: Site[], level: number): Generator<Site[]> {
  const pitch = leastSteps(mount.leastPitchM[0]);
  const lux = forecaster.existing.slice();
  const trial = lux.slice();
  const chosen: Site[] = [];

  function addBest(options: Site[], toBeat: number): boolean {
    let best: Site | undefined;
    for (const site of options) {
      if (chosen.some(({ i, j }) => j === site.j && Math.abs(i - site.i) < pitch)) continue;
      trial.set(lux);
      forecaster.add(trial, site);
      const error = misfit(trial, level);
      if (error < toBeat) [best, toBeat] = [site, error];
    }
    if (!best) return false;
    chosen.push(best);
    forecaster.add(lux, best);
    return true;
  }

  while (chosen.length < mostFixtures && addBest(places, 0.995 * misfit(lux, level))) {
    for (let turn = 0; turn < 2 * chosen.length; turn++) {
      const [site] = chosen.splice(0, 1);
      forecaster.add(lux, site, -1);
      const near = [0, -1, 1, -3, 3, -8, 8].map((steps) => sites.at(site.i + steps * COARSE, site.j));
      addBest(
        near.filter((other) => other !== null),
        Infinity,
      );
    }
    yield chosen.toSorted((a, b) => a.j - b.j || a.i - b.i);
  }
}

/** Slides one fixture at a time along its row, now to raise the darkest point itself. */
function polish(search: Search, start: Candidate): Candidate {
  const pitch = leastSteps(search.mount.leastPitchM[0]);
  let best = start;
  for (const steps of [4, 2, 1, 2, 1]) {
    for (let index = 0; index < best.sites.length && best.cost > 0; index++) {
      const { i, j } = best.sites[index];
      for (const moved of [i - steps * COARSE, i + steps * COARSE]) {
        const isTaken = best.sites.some(
          (other, k) => k !== index && other.j === j && Math.abs(other.i - moved) < pitch,
        );
        const site = isTaken ? null : search.sites.at(moved, j);
        const trial = site && judge(search, best.sites.with(index, site));
        if (trial && trial.cost < best.cost - 1e-4) best = trial;
      }
    }
  }
  return best;
}

/** Straight rows whose fixtures crowd where it is dark, as at the ends of a counter or beside light that is there. */
export async function searchUneven(search: Search, near: Candidate): Promise<Candidate | undefined> {
  const { goal, mount, sites } = search;
  const { min, max } = polygonBounds(goal.spanned.map(mount.project));
  const beyondM = goal.stairs ? STAIRS_REACH_M : BEYOND_M;
  const [first, last] = [toSteps(min[0] - beyondM), toSteps(max[0] + beyondM)];
  const stride = COARSE * Math.ceil((last - first) / COARSE / PLACES_IN_ROW);
  const columns = Array.from({ length: Math.floor((last - first) / stride) + 1 }, (_, i) => first + i * stride);
  const placeSets = rowSets(search, near).map((rows) =>
    rows.flatMap((j) => columns.flatMap((i) => sites.at(i, j) ?? [])),
  );
  let best: Candidate | undefined;
  for (const level of LEVELS) {
    for (const places of placeSets) {
      await search.pause();
      for (const layout of fill(search, places, level * goal.targetLux)) {
        const candidate = judge(search, layout);
        if (isBetter(goal, candidate, best)) best = candidate;
        if (best && isGood(goal, best) && layout.length >= best.sites.length) break;
      }
    }
    if ((best?.shortfall === 0 || near.shortfall === 0) && level > LEVELS[0]) break;
  }
  const promising = [...search.bestOfSize.values()].filter(({ shortfall }) => shortfall < POLISH_WITHIN);
  const polished = promising
    .sort((a, b) => a.cost - b.cost)
    .slice(0, 4)
    .map((start) => polish(search, start));
  for (const candidate of polished) if (isBetter(goal, candidate, best)) best = candidate;
  return best;
}
