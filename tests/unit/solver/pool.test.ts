import { expect, test } from 'vitest';
import { edited } from '../../../src/plan/editor.ts';
import { SolverWorker } from '../../../src/solver/solver-worker.ts';
import { inProcess, localThread } from '../../../src/solver/thread.ts';
import { luxByCircuit } from '../../../src/solver/lux.ts';
import { SolverPool } from '../../../src/solver/pool.ts';
import { packProbes } from '../../../src/solver/probes.ts';
import { roomGrid } from '../../../src/solver/room-grid.ts';
import { rectangle, smallPlan } from '../../support/plans.ts';
import { randomHome } from './homes.ts';
import { meterLux, worstRatio } from './measure.ts';

const home = randomHome(5, 1600);
const probes = packProbes(home.meters);
const solve = async (pool, plan = home, options = {}) =>
  (await luxByCircuit(pool, plan, probes, { quality: 'draft', ...options })).lux;
const fresh = (plan) => solve(new SolverPool(inProcess), plan);

test('any number of threads, at any speeds, gives the same numbers', async () => {
  const uneven = (index) => localThread(new SolverWorker(), () => new Promise((resolve) => setTimeout(resolve, index)));
  expect(await solve(new SolverPool(uneven, 3))).toEqual(await fresh());
});

test('dimming and a change of colour trace no rays', async () => {
  const pool = new SolverPool(inProcess);
  const full = await solve(pool);
  const before = { ...pool.done };
  const halved = edited(home, (draft) => draft.circuits.forEach((circuit) => (circuit.level = 0.5)));
  expect(
    worstRatio(
      await solve(pool, halved),
      full.map((lux) => lux / 2),
    ),
  ).toBeLessThan(1e-5);
  expect(
    await solve(
      pool,
      edited(home, (draft) => (draft.circuits[0].cct = 6500)),
    ),
  ).not.toEqual(full);
  expect(pool.done).toEqual(before);
});

test('a moved fixture is the only one traced again, and the result is that of a fresh solve', async () => {
  const lamps = [1, 2, 3, 3.5].map((x) => ({ id: `f${x}`, luminaire: 'l1', circuit: 'c1', position: [x, 1.5, 2.5] }));
  const plan = smallPlan({ fixtures: lamps });
  const moved = edited(plan, (draft) => (draft.fixtures[0].position[1] = 0.5));
  const pool = new SolverPool(inProcess, 2);
  await solve(pool, plan);
  const allRays = pool.done.photonRays;
  const lux = await solve(pool, moved);
  expect(pool.done.photonRays - allRays).toBe(allRays / 4);
  expect(lux).toEqual(await fresh(moved));
});

test('the light of more fixtures than one round holds adds up', async () => {
  const directOf = async (count) => {
    const fixtures = Array.from({ length: count }, (_, i) => ({
      id: `f${i}`,
      luminaire: 'l1',
      position: [2, 1.5, 2.5],
    }));
    const plan = smallPlan({ fixtures, meters: [{ id: 'm', position: [2, 1.5, 0.5] }] });
    return (await meterLux(plan, { quality: 'draft' })).direct;
  };
  // Each gives 1000 / pi cd straight down, from 2 m.
  expect(worstRatio(await directOf(1100), [(1100 * 1000) / Math.PI / 4])).toBeLessThan(0.002);
});

test('extreme numbers give the light of ordinary ones', async () => {
  const directWith = async (fixture, normal, size = [0, 0]) => {
    const plan = smallPlan({
      luminaires: [{ id: 'l1', photometry: 'lambertian', lumens: 1000, size }],
      fixtures: [{ id: 'f', luminaire: 'l1', position: [2, 1.5, 2.5], ...fixture }],
      meters: [{ id: 'm', position: [2, 1.5, 0.5], normal }],
    });
    return (await meterLux(plan, { quality: 'draft' })).direct[0];
  };
  const belowLux = 1000 / Math.PI / 4;
  const centimetre = { path: rectangle(0.01, 0).slice(0, 2) };
  expect(await directWith({ spin: 1e308 }, [0, 0, 1e300])).toBeCloseTo(belowLux, 0);
  expect(await directWith({}, [0, 0, 1e-300])).toBeCloseTo(belowLux, 0);
  expect(await directWith(centimetre, [0, 0, 1], [1e-300, 0])).toBeCloseTo(belowLux / 100, 2);
});

test('a cancelled solve stops early, and the next one is right', async () => {
  const pool = new SolverPool(inProcess);
  const controller = new AbortController();
  const cancelled = solve(pool, home, { signal: controller.signal, onProgress: () => controller.abort('enough') });
  await expect(cancelled).rejects.toBe('enough');
  expect(pool.done.probes).toBe(0);
  expect(await solve(pool)).toEqual(await fresh());
});

test('progress rises to 1', async () => {
  const fractions = [];
  await solve(new SolverPool(inProcess, 2), home, { onProgress: (fraction) => fractions.push(fraction) });
  expect(fractions.length).toBeGreaterThan(3);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
});

test('a dead thread fails the solve, and the next solve gets a new one', async () => {
  let spawned = 0;
  const pool = new SolverPool((index, onDeath) => {
    if (spawned++) return inProcess(index, onDeath);
    return localThread(new SolverWorker(), () => new Promise(() => onDeath(new Error('out of memory'))));
  });
  await expect(solve(pool)).rejects.toThrow('out of memory');
  expect(await solve(pool)).toEqual(await fresh());
});

test('a closed pool starts no threads for the solves that were waiting', async () => {
  let spawned = 0;
  const pool = new SolverPool((index, onDeath) => (spawned++, inProcess(index, onDeath)));
  const waiting = solve(pool);
  pool.close();
  await expect(waiting).rejects.toThrow('closed');
  expect(spawned).toBe(1);
});

test("a room's grid keeps off the walls and out of tall furniture", () => {
  const plan = smallPlan({ furniture: [{ id: 'b', position: [1, 1.5, 0], size: [2, 3, 2] }] });
  const grid = roomGrid(plan, plan.rooms[0]);
  const xs = grid.filter((_, i) => i % 6 === 0);
  expect(xs.length).toBeGreaterThan(20);
  expect([Math.min(...xs) > 2, Math.max(...xs) < 3.55]).toEqual([true, true]);
  expect(roomGrid(plan, { ...plan.rooms[0], outline: rectangle(0.2, 0.1) }).length).toBeGreaterThan(0);
});
