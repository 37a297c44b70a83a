import { acceptProposal } from '../../../src/advice/suggest/proposal.ts';
import { suggest } from '../../../src/advice/suggest/suggest.ts';
import { addCatalogueLuminaire } from '../../../src/photometry/catalogue/catalogue.ts';
import { edited } from '../../../src/plan/editor.ts';
import { containsPoint, polygonBounds } from '../../../src/plan/polygon.ts';
import { inProcess } from '../../../src/solver/lane.ts';
import { luxAt } from '../../../src/solver/lux.ts';
import { SolverPool } from '../../../src/solver/pool.ts';
import { packProbes } from '../../../src/solver/probes.ts';
import { planOf, rectangle, walledRoom } from '../../support/plans.ts';

export const pool = new SolverPool(inProcess);

export const box = (id, position, size, more = {}) => ({ id, name: id, position, size, ...more });

/** A 4 x 3 m kitchen with only the contract's fields: a counter under wall cabinets along the north wall. */
export const kitchen = (parts = {}) =>
  planOf({
    ...walledRoom(rectangle(4, 3), { height: 2.6 }),
    furniture: [box('Counter', [2, 2.7, 0], [4, 0.6, 0.9]), box('Wall cabinets', [2, 2.825, 1.45], [4, 0.35, 0.75])],
    luminaires: [
      { id: 'down', name: 'Downlight', photometry: 'lambertian', lumens: 1200, watts: 12 },
      { id: 'strip', name: 'LED strip', photometry: 'lambertian', lumens: 1200, watts: 12, size: [1.9, 0] },
    ],
    circuits: [{ id: 'ceiling', name: 'Ceiling' }],
    fixtures: [1, 3].map((x) => ({ id: `d${x}`, luminaire: 'down', circuit: 'ceiling', position: [x, 2.3, 2.6] })),
    taskAreas: [{ id: 'counter', name: 'Counter', outline: rectangle(4, 0.6, 0, 2.4), height: 0.9, targetLux: 500 }],
    ...parts,
  });

export const withProducts = (plan, ...keys) =>
  edited(plan, (draft) => keys.map((key) => addCatalogueLuminaire(draft, key)));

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

/** Park and Miller's generator. */
function randomFrom(seed) {
  let state = (seed * 7919 + 12_345) % 2_147_483_647;
  const next = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  next();
  return next;
}

/** A plain or L-shaped room with a table or a counter, and perhaps cabinets, a joist and a lamp already there. */
export function randomRoom(seed) {
  const random = randomFrom(seed);
  const between = (low, high) => Math.round((low + random() * (high - low)) * 10) / 10;
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const [width, depth, height] = [between(3, 6), between(3, 5), between(2.4, 3)];
  const notch = [
    [1, 0],
    [width, 0],
    [width, depth],
    [0, depth],
    [0, 0.8],
    [1, 0.8],
  ];
  const outline = pick(rectangle(width, depth), rectangle(width, depth), notch);
  const isCounter = random() < 0.5;
  const [length, across] = isCounter ? [between(1.2, width), 0.6] : [between(0.8, 1.9), between(0.6, 1)];
  const x = isCounter ? between(0, width - length) : between(0.6, width - length - 0.5);
  const y = isCounter ? depth - across : between(1.2, depth - across - 0.5);
  const top = isCounter ? 0.9 : 0.75;
  const hasCabinets = isCounter && random() < 0.7;
  const plan = planOf({
    ...walledRoom(outline, { height, reflectance: between(0.2, 0.7) }),
    maintenanceFactor: 0.8,
    furniture: [
      box('Top', [x + length / 2, y + across / 2, 0], [length, across, top]),
      ...(hasCabinets ? [box('Cabinets', [x + length / 2, depth - 0.175, 1.45], [length, 0.35, 0.75])] : []),
    ],
    luminaires: [
      { id: 'plain', photometry: 'lambertian', lumens: 1000 * between(0.8, 2), watts: 10 },
      {
        id: 'strip',
        photometry: 'lambertian',
        lumens: 1000 * between(0.3, 0.7),
        watts: 5,
        size: [pick(0.3, 0.5, 0.6), 0],
      },
    ],
    fixtures: pick([], [{ id: 'old', luminaire: 'plain', position: [width / 2, depth / 2, height] }]),
    keepOuts: pick(
      [],
      [{ id: 'joist', outline: rectangle(0.15, depth, between(1, width - 1), 0) }],
      [{ id: 'duct', outline: rectangle(width, 0.3, 0, between(1, depth - 1)) }],
    ),
    taskAreas: [{ id: 'task', outline: rectangle(length, across, x, y), height: top, targetLux: pick(300, 500) }],
  });
  const luminaireId = hasCabinets
    ? pick('strip', 'strip', 'plain')
    : pick('plain', 'generic-downlight-60', 'generic-downlight-36');
  return { plan: withProducts(plan, 'downlight-60', 'downlight-36'), luminaireId };
}
