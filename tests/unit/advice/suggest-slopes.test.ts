import { describe, expect, test } from 'vitest';
import { aimOf } from '../../../src/geometry/light-sources.ts';
import { luxAt } from '../../../src/solver/lux.ts';
import { packProbes } from '../../../src/solver/probes.ts';
import { planOf, rectangle, walledRoom } from '../../support/plans.ts';
import { light, pool } from '../../support/suggesting.ts';
import { withProducts } from '../../support/task-plans.ts';

const TARGET_LUX = 100;
const tan = (deg) => Math.tan((deg * Math.PI) / 180);

async function litLoft([length, depth], slopes) {
  const { rooms, walls } = walledRoom(rectangle(length, depth), { id: 'loft', reflectance: 0.5 });
  const plan = planOf({ walls, rooms: [{ ...rooms[0], height: 6, slopes, targetLux: TARGET_LUX }] });
  const result = await light(withProducts(plan, 'downlight-60'), 'loft', 'generic-downlight-60');
  expect(result.outcome).toBe('proposed');
  return result;
}

/** By meters at 0.8 m, over a rectangle. */
async function meanLux(plan, [x0, x1], [y0, y1]) {
  const meters = Array.from({ length: 96 }, (_, i) => ({
    position: [x0 + ((x1 - x0) * ((i % 12) + 0.5)) / 12, y0 + ((y1 - y0) * (Math.floor(i / 12) + 0.5)) / 8, 0.8],
    normal: [0, 0, 1],
  }));
  const { lux } = await luxAt(pool, plan, packProbes(meters), { quality: 'draft' });
  return lux.reduce((sum, value) => sum + value) / lux.length;
}

/** How far north the axis of a beam comes down to 0.8 m. */
function landingY(fixture) {
  const { nadir } = aimOf(fixture);
  return fixture.position[1] + (nadir[1] * (0.8 - fixture.position[2])) / nadir[2];
}

const gable = ([length, depth], height, pitch) => [
  { from: [0, 0], to: [length, 0], height, pitch },
  { from: [length, depth], to: [0, depth], height, pitch },
];

describe('under a gable', () => {
  test.each([
    { size: [9, 5], knee: 0.3, pitch: 44 },
    { size: [6, 5], knee: 1.2, pitch: 30 },
    { size: [4, 6], knee: 0.8, pitch: 38 },
  ])('of $size m at $pitch°, both slopes get lights and both halves are lit', async ({ size, knee, pitch }) => {
    const { added, after } = await litLoft(size, gable(size, knee, pitch));
    const [length, depth] = size;
    const south = added.filter(({ position }) => position[1] < depth / 2);
    expect(south.length * 2).toBe(added.length);
    for (const y of added.map(landingY)) expect(knee + Math.min(y, depth - y) * tan(pitch)).toBeGreaterThan(1.2);
    const edge = Math.max(0.5, (1 - knee) / tan(pitch));
    for (const half of [
      [edge, depth / 2],
      [depth / 2, depth - edge],
    ])
      expect(await meanLux(after, [0.5, length - 0.5], half)).toBeGreaterThan(0.75 * TARGET_LUX);
  });

  test('too steep for any beam to come down in the room, a note says so', async () => {
    const { notes } = await litLoft([5, 3], gable([5, 3], 1, 65));
    expect(notes.join()).toContain('the slope opposite');
  });
});

test.each([15, 25, 35])(
  'under a mono-pitch of %d°, no beam is aimed at the high wall, and the low half is lit',
  async (pitch) => {
    const { added, after } = await litLoft([6, 4], [{ from: [0, 0], to: [6, 0], height: 1.7, pitch }]);
    for (const y of added.map(landingY)) expect(y).toBeLessThan(4);
    for (const half of [
      [0.5, 2],
      [2, 3.5],
    ])
      expect(await meanLux(after, [0.5, 5.5], half)).toBeGreaterThan(0.75 * TARGET_LUX);
  },
);
