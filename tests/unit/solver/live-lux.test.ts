import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { SolverWorker } from '../../../src/solver/solver-worker.ts';
import { localThread } from '../../../src/solver/thread.ts';
import { SolverPool } from '../../../src/solver/pool.ts';
import { editor } from '../../../src/workspace/document.ts';
import { meterLux, pointAt, roomLux, spotLux, startLux } from '../../../src/workspace/light/lux.ts';
import { notices } from '../../../src/workspace/notices.ts';
import { refining } from '../../../src/workspace/status.ts';
import { smallPlan } from '../../support/plans.ts';

let deathsToCome = 0;
const pool = new SolverPool((_index, onDeath) =>
  localThread(
    new SolverWorker(),
    () => new Promise((resolve) => (deathsToCome && deathsToCome-- ? onDeath(new Error('it crashed')) : resolve(0))),
  ),
);
vi.mock('../../../src/workspace/light/solver-pool.ts', () => ({ pagePool: () => pool }));

const until = (store, test) => new Promise((resolve) => store.subscribe((value) => test(value) && resolve(value)));
const settled = () => until(refining, (jobs) => !Object.keys(jobs).length);
const mean = () => roomLux.get().get('room').mean;
const moveTo = (x) => (draft) => (draft.fixtures[0].position[0] = x);

let stop;
beforeEach(async () => {
  deathsToCome = 0;
  editor.open(smallPlan({ meters: [{ id: 'm', position: [0.6, 1.5, 0.8] }] }));
  stop = startLux();
  await settled();
});
afterEach(() => stop());

test('an edit is refining at once, and dimming scales the figures with no rays', async () => {
  const [before, done] = [mean(), { ...pool.done }];
  editor.edit('Dim', (draft) => (draft.circuits[0].level = 0.25));
  expect(Object.keys(refining.get())).toHaveLength(1);
  await settled();
  expect(mean()).toBeCloseTo(before / 4, 3);
  expect(pool.done).toEqual(done);
});

test('a drag ends on the figures of its last moment, and skips the ones between', async () => {
  const [before, rays] = [meterLux.get().get('m'), pool.done.photonRays];
  for (let x = 1.9; x > 0.55; x -= 0.1) editor.drag('Move', moveTo(x));
  editor.endGesture();
  await settled();
  expect(meterLux.get().get('m') - before).toBeGreaterThan(60);
  expect(pool.done.photonRays - rays).toBeLessThan(6 * 2 ** 19);
});

test('two edits in one tick are solved, however long that takes', async () => {
  const before = meterLux.get().get('m');
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  editor.edit('Move', moveTo(1));
  editor.edit('Move', moveTo(0.65));
  await Promise.resolve();
  vi.advanceTimersByTime(1000);
  vi.useRealTimers();
  await settled();
  expect(meterLux.get().get('m') - before).toBeGreaterThan(60);
});

test('a spot reads as a meter there does', async () => {
  pointAt({ position: [0.6, 1.5, 0.8], normal: [0, 0, 1] });
  await until(spotLux, (lux) => Math.abs(lux / meterLux.get().get('m') - 1) < 1e-5);
  pointAt(null);
  expect(spotLux.get()).toBeNull();
});

test('a dead worker is replaced without a word', async () => {
  const before = mean();
  deathsToCome = 1;
  editor.edit('Move', moveTo(0.2));
  await settled();
  expect(mean()).toBeLessThan(before * 0.9);
  expect(notices.get()).toEqual([]);
});

test('workers that keep dying are reported, and the user can try again', async () => {
  const before = mean();
  deathsToCome = Infinity;
  editor.edit('Move', moveTo(0.3));
  await settled();
  expect(notices.get()[0].text).toBe('The lux could not be calculated: it crashed');
  deathsToCome = 0;
  notices.get()[0].action.run();
  await settled();
  expect(mean()).toBeLessThan(before * 0.9);
});
