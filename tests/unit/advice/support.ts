import { acceptProposal } from '../../../src/advice/suggest/proposal.ts';
import { suggest } from '../../../src/advice/suggest/suggest.ts';
import { edited } from '../../../src/plan/editor.ts';
import { containsPoint, polygonBounds } from '../../../src/plan/polygon.ts';
import { inProcess } from '../../../src/solver/lane.ts';
import { luxAt } from '../../../src/solver/lux.ts';
import { SolverPool } from '../../../src/solver/pool.ts';
import { packProbes } from '../../../src/solver/probes.ts';

export const pool = new SolverPool(inProcess);

/** An area's figures from meters 10 cm apart on the plan's own axes, sharing no code with the verdicts. */
export async function byMeters(plan, { outline, height, targetLux }) {
  const { min, max } = polygonBounds(outline);
  const meters = [];
  for (let y = min[1] + 0.05; y < max[1]; y += 0.1)
    for (let x = min[0] + 0.05; x < max[0]; x += 0.1)
      if (containsPoint(outline, [x, y])) meters.push({ position: [x, y, height], normal: [0, 0, 1] });
  const lux = [...(await luxAt(pool, plan, packProbes(meters))).lux];
  const mean = lux.reduce((sum, value) => sum + value) / lux.length;
  const least = Math.min(...lux);
  return {
    mean,
    min: least,
    uniformity: least / mean,
    coverage: lux.filter((value) => value >= targetLux).length / lux.length,
  };
}

/** Asks for a suggestion, and accepts it if there is one. */
export async function light(plan, id, luminaireId) {
  const list = ['taskAreas', 'verticalAreas', 'rooms'].find((name) => plan[name].some((record) => record.id === id));
  const luminaire = plan.luminaires.find((candidate) => candidate.id === luminaireId);
  const suggestion = await suggest(pool, plan, { list, id }, luminaire);
  const after = suggestion.proposal ? edited(plan, (draft) => acceptProposal(draft, suggestion.proposal)) : plan;
  return { ...suggestion, after, added: after.fixtures.slice(plan.fixtures.length) };
}
