import { expect, it } from 'vitest';
import { lightSources } from '../../../src/geometry/light-sources.ts';
import { evenLightOf, withinBudget } from '../../../src/scene/lighting/live-budget.ts';
import { editor } from '../../../src/workspace/document.ts';
import { roomGraph } from '../../../src/workspace/home.ts';
import { smallPlan } from '../../support/plans.ts';

// A room of 4 by 3 by 2.5 m, with 30 downlights of 500 lm.
const BOUNDS = { min: [0, 0, 0], max: [4, 3, 2.5] };
const plan = smallPlan({
  luminaires: [{ id: 'l', photometry: 'lambertian', lumens: 500 }],
  fixtures: Array.from({ length: 30 }, (_, i) => ({
    id: `f${i}`,
    luminaire: 'l',
    position: [0.5 + 0.1 * i, 1.5, 2.5],
  })),
});
const pieces = lightSources(plan).map((source, i) => ({
  source,
  weight: [1, 1, 1],
  position: source.emitters[0].position,
  share: 1,
  isLine: false,
  isReal: i === 29,
}));

it('a pixel loops over no more than the budget, and always over the light that is being edited', () => {
  const { looped, rest } = withinBudget(pieces, BOUNDS, 8);
  expect([looped.length, rest.length]).toEqual([8, 22]);
  expect(looped).toContain(pieces[29]);
  const lines = pieces.map((piece) => ({ ...piece, isLine: true }));
  expect(withinBudget(lines, BOUNDS, 8).looped).toHaveLength(4);
  expect(withinBudget(pieces, BOUNDS, Infinity).rest).toEqual([]);
});

it('a light in the room goes before one in the next, however they are dimmed', () => {
  const [near, far] = [
    { ...pieces[0], weight: [0.01, 0.01, 0.01] },
    { ...pieces[1], position: [6, 1.5, 2.5] },
  ];
  expect(withinBudget([far, near], BOUNDS, 1).looped).toEqual([near]);
});

it('the rest put all of their flux on the floor and the walls, and none on the ceiling or in another room', () => {
  editor.open(plan);
  const { mean, slope } = evenLightOf(pieces.slice(0, 22), roomGraph.get(), plan.rooms[0].id);
  const [floorLux, wallLux, ceilingLux] = [1, 0, -1].map((up) => mean[1] + up * slope[1]);
  expect(ceilingLux).toBeCloseTo(0);
  expect(12 * floorLux + 14 * 2.5 * wallLux).toBeCloseTo(22 * 500, 0);
  expect(evenLightOf(pieces, roomGraph.get(), undefined).mean).toEqual([0, 0, 0]);
});
