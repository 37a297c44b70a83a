import { describe, expect, test } from 'vitest';
import { applyChanges, diffPlans } from '../../../src/plan/changes.ts';
import { edited } from '../../../src/plan/editor.ts';
import { safeFileName } from '../../../src/storage/download.ts';
import { thinVersions } from '../../../src/storage/library/thinning.ts';
import { changesBetween, changesClash } from '../../../src/storage/merge.ts';
import { smallPlan } from '../../support/plans.ts';

describe('earlier versions', () => {
  const HOUR_MS = 3_600_000;

  function saveEvery(stepMs: number, count: number, landmarkAt = -1) {
    let versions = [];
    for (let revision = 1; revision <= count; revision++) {
      const landmark = revision === landmarkAt ? 'Kept' : undefined;
      versions = thinVersions([
        { revision, savedAt: revision * stepMs, name: '', fixtures: 0, files: [], landmark },
        ...versions,
      ]);
    }
    return versions;
  }

  test('stay few over a month of saves, with the newest, the first and a landmark among them', () => {
    const revisions = saveEvery(HOUR_MS / 12, 9000, 777).map(({ revision }) => revision);
    expect(revisions.length).toBeLessThan(60);
    expect(revisions.slice(0, 5)).toEqual([9000, 8999, 8998, 8997, 8996]);
    expect(revisions.slice(-2)).toEqual([777, 1]);
  });

  test('reach back a minute, an hour and a day after a burst of saves', () => {
    const versions = saveEvery(10_000, 10_000);
    const ages = versions.map(({ savedAt }) => versions[0].savedAt - savedAt);
    for (const ageMs of [60_000, HOUR_MS, 20 * HOUR_MS])
      expect(ages.some((age) => age >= ageMs / 2 && age <= ageMs * 2)).toBe(true);
  });
});

describe('merging', () => {
  const plan = smallPlan();
  const changes = (edit) => diffPlans(plan, edited(plan, edit));
  const tilt = (deg: number) => changes((draft) => (draft.fixtures[0].tilt = deg));
  const [spin, removal] = [changes((draft) => (draft.fixtures[0].spin = 5)), changes((draft) => draft.fixtures.pop())];

  test('sees a clash only where both sides disagree about one thing', () => {
    expect([tilt(20), removal].map((other) => changesClash(tilt(10), other))).toEqual([true, true]);
    expect([tilt(10), spin].map((other) => changesClash(tilt(10), other))).toEqual([false, false]);
    expect(changesClash(removal, removal)).toBe(false);
  });

  test('carries over the order of a list', () => {
    const turned = edited(plan, (draft) => draft.walls.reverse());
    expect(applyChanges(plan, changesBetween(plan, turned))).toEqual(turned);
  });
});

test('a download gets a name that every file system takes', () => {
  expect(['Küche 1/2: "neu"?.json', '../x.csv', ' . '].map(safeFileName)).toEqual([
    'Küche 1-2- -neu-.json',
    '-x.csv',
    'plan',
  ]);
});
