import { expect, test, vi } from 'vitest';
import { layOut } from '../../../src/geometry/lightmap/layout.ts';
import { edited } from '../../../src/plan/editor.ts';
import { turnIn } from '../../../src/scene/lighting/bake-order.ts';
import { BakeWorker } from '../../../src/solver/bake/bake-worker.ts';
import { HALF_VALUES } from '../../../src/solver/bake/half.ts';
import { LayerSum } from '../../../src/solver/bake/layer-sum.ts';
import { PICTURE_PHOTONS_PER_M2, PRESETS } from '../../../src/solver/bake/presets.ts';
import { isRecordOf, packRecord, unpackRecord } from '../../../src/solver/keeper.ts';
import { luxByCircuit } from '../../../src/solver/lux.ts';
import { SolverPool } from '../../../src/solver/pool.ts';
import { packProbes } from '../../../src/solver/probes.ts';
import { inProcess, localThread } from '../../../src/solver/thread.ts';
import { Tracer } from '../../../src/solver/tracer.ts';
import { decodeMessage, encodeMessage } from '../../../src/storage/link/peer-message.ts';
import { EDIT_ON_ITS_WAY_MS, LightBorrower, PATIENCE_MS } from '../../../src/workspace/link/light-borrower.ts';
import { LightLender } from '../../../src/workspace/link/light-lender.ts';
import { TestBake } from '../../support/bake.ts';
import { twoRooms } from '../../support/two-rooms.ts';

const COARSE = { ...PRESETS.basic.bake, texelM: 0.05, probeM: 0.4 };

function memoryKeeper() {
  const records = new Map();
  return {
    records,
    find: async (keys) => new Map([...records].filter(([key]) => keys.includes(key))),
    keep: (key, record) => records.has(key) || records.set(key, record()),
  };
}

/** A bake that notes each layer that it makes itself. */
function countedBake(options = {}, settings = COARSE) {
  const baked = [];
  class Counted extends BakeWorker {
    bakeDirect(key, lights, ...rest) {
      baked.push(...lights.map(({ source }) => `direct ${source.fixtureId}`));
      return super.bakeDirect(key, lights, ...rest);
    }
    bakeReflected(key, groups, ...rest) {
      baked.push(...groups.map(([{ source }]) => `reflected ${source.fixtureId}`));
      return super.bakeReflected(key, groups, ...rest);
    }
  }
  const spawn = () => localThread(new Counted(), () => Promise.resolve());
  return Object.assign(new TestBake(spawn, settings, options), { baked });
}

const directTexels = ({ rooms, baker }) =>
  rooms.flatMap(({ batches, directSources }) =>
    batches.flatMap((batch) => {
      const sum = new LayerSum(layOut(batch.sides, batch.texelM));
      sum.weigh(new Map(directSources.map(({ source }) => [baker.store.direct(batch, source), [1, 1, 1]])));
      return Array.from(
        sum.texels.filter((_, i) => i % 4 === 1),
        (half) => HALF_VALUES[half],
      );
    }),
  );

test('a record comes back whole, and a damaged or misplaced one is told', () => {
  const record = packRecord('a', [Uint8Array.of(1, 2, 3), Float32Array.of(0.5)]);
  const [bytes, floats] = unpackRecord(record);
  expect([[...new Uint8Array(bytes)], [...new Float32Array(floats)]]).toEqual([[1, 2, 3], [0.5]]);
  const shifted = Uint8Array.of(0, ...record).subarray(1);
  expect([record, shifted].map((own) => isRecordOf('a', own))).toEqual([true, true]);
  expect(isRecordOf('b', record)).toBe(false);
  const damaged = [...record.keys()].map((i) => record.with(i, record[i] ^ 16));
  for (const other of [...damaged, record.subarray(0, 16), new Uint8Array(), 'text', undefined])
    expect(isRecordOf('a', other)).toBe(false);
});

test('a second visit bakes nothing, and after an edit only what the edit touches', async () => {
  const keeper = memoryKeeper();
  const first = await countedBake({ keeper }).bake(twoRooms());
  const second = await countedBake({ keeper }).bake(twoRooms());
  expect([first.baked.length > 0, second.baked, second.pool.done.photonRays]).toEqual([true, [], 0]);
  expect(directTexels(second)).toEqual(directTexels(first));

  const bakedAfter = async (change, settings?) =>
    new Set((await countedBake({ keeper }, settings).bake(edited(twoRooms(), change))).baked);
  expect(await bakedAfter((draft) => void (draft.circuits[0].level = 0.2))).toEqual(new Set());
  expect(await bakedAfter((draft) => void (draft.fixtures[1].position[0] += 0.1))).toEqual(
    new Set(['direct f2', 'reflected f2']),
  );
  expect(await bakedAfter((draft) => void (draft.rooms[1].floor = { reflectance: 0.7 }))).toEqual(
    new Set(['reflected f2']),
  );
  expect((await bakedAfter(() => undefined, { ...COARSE, edgeSamples: 8 })).size).toBe(4);
});

test('a new visit does not take a far room as it was before the room that lights it was repainted', async () => {
  const keeper = memoryKeeper();
  const plan = twoRooms({
    openings: [{ id: 'hatch', wall: 'between', kind: 'passage', offset: 1, width: 0.4, sill: 2, height: 0.4 }],
  });
  const studyLux = async (shown) =>
    (await countedBake({ keeper }).bake(shown)).reader(
      ({ role, roomId, chart }) => role === 'ceiling' && roomId === 'study' && chart.width > 1,
    )([6.6, 2, 2.5]);
  const lit = edited(plan, (draft) => void draft.fixtures.pop());
  const black = { reflectance: 0.02 };
  const dark = edited(
    lit,
    (draft) => void Object.assign(draft.rooms[0], { walls: black, floor: black, ceiling: black }),
  );
  const before = await studyLux(lit);
  expect(await studyLux(dark)).toBeLessThan(0.5 * before);
});

test('kept lux are the solved ones, and are not taken for another home', async () => {
  const keeper = memoryKeeper();
  const probes = packProbes([{ position: [2, 2, 0.8], normal: [0, 0, 1] }]);
  const solve = async (plan) => {
    const pool = new SolverPool(inProcess);
    const { lux } = await luxByCircuit(pool, plan, probes, { keeper, quality: 'draft' });
    return { lux: lux[0], rays: pool.done.photonRays };
  };
  const first = await solve(twoRooms());
  expect(await solve(twoRooms())).toEqual({ lux: first.lux, rays: 0 });
  const darker = await solve(edited(twoRooms(), (draft) => void (draft.rooms[0].walls = { reflectance: 0.1 })));
  expect(darker.lux).toBeLessThan(0.95 * first.lux);
});

const mirror = {
  id: 'mirror',
  position: [4.95, 1.2, 1],
  size: [0.02, 1.6, 1.2],
  finish: { reflectance: 0.9, mirror: true },
};
const EDITS = {
  'a table moves': (draft) => void (draft.furniture[0].position[0] += 0.4),
  'a table goes': (draft) => void draft.furniture.shift(),
  'a shelf comes under the lamp': (draft) =>
    void draft.furniture.push({ ...draft.furniture[0], id: 'shelf', position: [3.3, 2.3, 2], size: [0.3, 0.3, 0.03] }),
  'a door opens': (draft) => void (draft.openings[0].open = 80),
  'the mirror goes': (draft) => void draft.furniture.pop(),
  'the mirror dulls': (draft) => void (draft.furniture[3].finish.reflectance = 0.2),
};

test.each(Object.keys(EDITS))('when %s, the light that is used again is that of a fresh bake', async (name) => {
  const plan = twoRooms({ furniture: [...twoRooms().furniture, mirror] });
  const after = edited(plan, EDITS[name]);
  const bake = await countedBake().bake(plan);
  const [again, fresh] = [directTexels(await bake.bake(after)), directTexels(await countedBake().bake(after))];
  const wrong = fresh.filter((lux, i) => Math.abs(again[i] - lux) > 0.1 * lux + 1);
  expect(wrong.length / fresh.length).toBeLessThan(2e-4);
});

test('moving a table traces under a third of what its room took', async () => {
  const traced = vi.spyOn(Tracer.prototype, 'directAt');
  const plan = edited(twoRooms(), (draft) => void draft.fixtures.pop());
  const bake = await countedBake().bake(plan);
  const whole = traced.mock.calls.length;
  traced.mockClear();
  await bake.bake(edited(plan, (draft) => void (draft.furniture[2].position[0] += 0.2)));
  expect(traced.mock.calls.length).toBeGreaterThan(0);
  expect(traced.mock.calls.length).toBeLessThan(whole / 3);
  traced.mockRestore();
});

test.each([
  ['study', { eye: [6, 2, 1.6], target: [0, 2, 1.6], roomId: 'study', isInSight: () => true }],
  ['study', { eye: [7, -3, 4], target: [7.5, 2, 0], isInSight: () => true }],
  ['lounge', { eye: [7, -3, 4], target: [7.5, 2, 0], isInSight: (id) => id !== 'study' }],
])('what is in view is baked first: the %s', async (roomId, view) => {
  const { baked } = await countedBake({ turnOf: (room) => turnIn(view, room) }).bake(twoRooms());
  expect(baked[0]).toBe(roomId === 'study' ? 'direct f2' : 'direct f1');
});

/** A guest whose desktop has this plan. Their messages are written and read as on the link. */
function guestOf(desktopPlan, { build = 'one', isAwake = true } = {}) {
  const over = (hear) => (head, body) => {
    const heard = decodeMessage(encodeMessage(head, body));
    queueMicrotask(() => hear(heard.head, heard.body));
  };
  const pool = new SolverPool(() => localThread(new BakeWorker(), () => Promise.resolve()), 1, PICTURE_PHOTONS_PER_M2);
  const borrower = new LightBorrower(over((head, body) => isAwake && lender.hear(2, head, body)));
  const send = over((head, body) => borrower.hear(head, body));
  const lender = new LightLender({ build, pool: () => pool, keeper: () => undefined, plan: () => desktopPlan, send });
  const wish = { build: 'one', preset: 'headset', withPlanes: false } as const;
  return countedBake({ borrow: (...request) => borrower.borrow(1, wish, ...request) }, PRESETS.headset.bake);
}

test('a guest takes every layer from its desktop, by day too', async () => {
  const plan = twoRooms({
    openings: [{ id: 'window', wall: 'south', kind: 'window', offset: 1, width: 1, sill: 1, height: 1 }],
    site: { latitude: 50, longitude: 0 },
    daylight: { sky: 'overcast', time: '2026-06-21T12:00:00Z' },
  });
  const guest = await guestOf(plan).bake(plan);
  expect([guest.baked, guest.pool.done.photonRays]).toEqual([[], 0]);
  // Straight under the lamp, E = flux / (pi h²).
  const floorLux = guest.reader(({ role, roomId }) => role === 'floor' && roomId === 'study', { reflected: false });
  expect(floorLux([6.6, 2, 0]) / (1500 / Math.PI / 2.5 ** 2)).toBeCloseTo(1, 1.5);
  const { batches, daylight } = guest.rooms.find(({ roomId }) => roomId === 'lounge');
  expect(guest.baker.store.needsReflected(batches[0], daylight)).toBe(false);
});

test.each([
  ['lacks a lamp', twoRooms({ fixtures: twoRooms().fixtures.slice(0, 1) }), {}, EDIT_ON_ITS_WAY_MS, ['f2']],
  ['runs another build', twoRooms(), { build: 'two' }, EDIT_ON_ITS_WAY_MS, ['f1', 'f2']],
  ['has gone to sleep', twoRooms(), { isAwake: false }, PATIENCE_MS, ['f1', 'f2']],
])('a guest bakes the rest itself when its desktop %s', async (_, desktopPlan, desktop, waitMs, lamps) => {
  vi.useFakeTimers();
  const guest = guestOf(desktopPlan, desktop);
  const baking = guest.bake(twoRooms());
  await vi.advanceTimersByTimeAsync(waitMs - 1);
  expect(guest.baked).toEqual([]);
  await vi.advanceTimersByTimeAsync(1);
  vi.useRealTimers();
  await baking;
  expect([...new Set(guest.baked.map((name) => name.split(' ')[1]))].sort()).toEqual(lamps);
});
