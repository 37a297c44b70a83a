import { addCatalogueLuminaire } from '../../src/photometry/catalogue/catalogue.ts';
import { edited } from '../../src/plan/editor.ts';
import { containsPoint, polygonBounds } from '../../src/plan/polygon.ts';
import { rotate2 } from '../../src/plan/vector.ts';
import { planOf, rectangle, walledRoom } from './plans.ts';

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

/** An L-shaped task area under cabinets along the north and west walls. */
export function cornerKitchen(targetLux, parts) {
  const outline = [
    [0, 1],
    [0.6, 1],
    [0.6, 2.4],
    [3, 2.4],
    [3, 3],
    [0, 3],
  ];
  return kitchen({
    furniture: [box('North', [1.5, 2.825, 1.45], [3, 0.35, 0.7]), box('West', [0.175, 1.825, 1.45], [0.35, 1.65, 0.7])],
    taskAreas: [{ id: 'l', outline, height: 0.9, targetLux }],
    ...parts,
  });
}

export const withProducts = (plan, ...keys) =>
  edited(plan, (draft) => keys.map((key) => addCatalogueLuminaire(draft, key)));

/** A counter from x = 0.2 with cabinets over the given stretches of it, one dim lamp, and the catalogue's strip. */
export const counterUnder = (lengthM, stretches, targetLux = 500) =>
  withProducts(
    kitchen({
      furniture: [
        box('Counter', [0.2 + lengthM / 2, 2.7, 0], [lengthM, 0.6, 0.9]),
        ...stretches.map(([from, to]) =>
          box(`Cabinet ${from}`, [0.2 + (from + to) / 2, 2.825, 1.45], [to - from, 0.35, 0.75]),
        ),
      ],
      fixtures: [{ id: 'old', luminaire: 'down', position: [2, 1.5, 2.6] }],
      taskAreas: [{ id: 'counter', outline: rectangle(lengthM, 0.6, 0.2, 2.4), height: 0.9, targetLux }],
    }),
    'strip-cabinet',
  );

/** Park and Miller's generator. */
export function randomFrom(seed) {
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

/** A plan of `randomRoom`'s kind, stretched and then turned about the origin, so that no 10 cm grid fits its area. */
export function askew(plan, degrees, stretch = 1) {
  const moved = ([x, y, ...z]) => [...rotate2([x * stretch, y * stretch], degrees), ...z];
  const outlined = (record) => ({ ...record, outline: record.outline.map(moved) });
  const placed = (record) => ({ ...record, position: moved(record.position), rotation: record.rotation + degrees });
  const widened = ({ size: [x, y, z], ...piece }) => ({ ...piece, size: [x * stretch, y * stretch, z] });
  return {
    ...plan,
    rooms: plan.rooms.map(outlined),
    keepOuts: plan.keepOuts.map(outlined),
    taskAreas: plan.taskAreas.map(outlined),
    furniture: plan.furniture.map(placed).map(widened),
    fixtures: plan.fixtures.map(placed),
    walls: plan.walls.map((wall) => ({
      ...wall,
      from: moved(wall.from),
      to: moved(wall.to),
      thickness: wall.thickness * stretch,
    })),
  };
}

/** Meters 10 cm apart on the plan's own axes, the first at `offset` from the corner of the area's bounds. */
export function meterGrid({ outline, height }, offset = [0.05, 0.05]) {
  const { min, max } = polygonBounds(outline);
  const meters = [];
  for (let y = min[1] + offset[1]; y < max[1]; y += 0.1)
    for (let x = min[0] + offset[0]; x < max[0]; x += 0.1)
      if (containsPoint(outline, [x, y])) meters.push({ position: [x, y, height], normal: [0, 0, 1] });
  return meters;
}
