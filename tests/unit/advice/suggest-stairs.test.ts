import { describe, expect, test } from 'vitest';
import { assess } from '../../../src/advice/assess.ts';
import { siteChecks } from '../../../src/advice/checks/site-checks.ts';
import { positionInBuilding } from '../../../src/plan/storeys.ts';
import { stairHouse, STRAIGHT } from '../../support/stair-house.ts';
import { light, pool } from '../../support/suggesting.ts';

const NEXT_FLIGHT = { ...STRAIGHT, id: 'next', storey: 'upper', underside: 'open', height: 2.4 };

async function lightWith(plan, luminaireId?) {
  const { after, ...found } = await light(plan, 'stairs', luminaireId, { mayFallShort: true });
  const known = siteChecks(plan).map(({ id }) => id);
  expect(siteChecks(after).filter(({ id }) => !known.includes(id))).toEqual([]);
  const verdict = (await assess(pool, after)).stairs.find(({ ref }) => ref.id === 'stairs');
  return { ...found, after, verdict };
}

describe('stairs under another flight', () => {
  // Between walls, so that no ceiling beside the flight can light it.
  const walls = ['ground', 'upper'].map((storey) => ({
    id: `${storey}-side`,
    storey,
    from: [1.05, 0.8],
    to: [1.05, 4.8],
    thickness: 0.1,
  }));
  const plan = stairHouse({ stairs: [STRAIGHT, NEXT_FLIGHT], walls });

  test('get a luminaire that can light them, where downlights cannot', async () => {
    expect((await light(plan, 'stairs', 'generic-downlight-60')).outcome).toBe('impossible');
    const { outcome, verdict } = await lightWith(plan);
    expect([outcome, verdict.met]).toEqual(['proposed', true]);
  });

  test('can be lit from its underside, with headroom', async () => {
    const { text, after, verdict } = await lightWith(plan, 'generic-downlight-surface');
    expect(text).toContain('underside of the flight above');
    expect(verdict.met).toBe(true);
    for (const fixture of after.fixtures) {
      const [x, y, z] = positionInBuilding(after, fixture);
      const step = Math.ceil((y - 1) / 0.25);
      expect(x).toBeLessThan(0.9);
      expect(z - 0.2 * step).toBeGreaterThanOrEqual(2.13);
      expect(z).toBeLessThan(2.8 + (2.4 / 14) * step);
    }
  });
});

test('stairs that no luminaire can light are offered the nearest miss, marked as one', async () => {
  const luminaires = [150, 400].map((lumens) => ({ id: `lm${lumens}`, photometry: 'lambertian', lumens }));
  const plan = stairHouse({ stairs: [{ ...STRAIGHT, targetLux: 1500 }], luminaires });
  const { outcome, text, figures, verdict } = await lightWith(plan, 'lm400');
  expect([outcome, verdict.met]).toEqual(['falls-short', false]);
  expect(text).toContain('falls short');
  expect(figures.mean / verdict.mean).toBeCloseTo(1, 1);
  // The command line adds nothing that misses its target.
  expect(await light(plan, 'stairs', 'lm400')).toMatchObject({ outcome: 'impossible', added: [] });
});
