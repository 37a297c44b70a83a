import { checkPlan } from '../../src/plan/parse.ts';

/** A valid plan from its parts, with defaults filled in. */
export const planOf = (parts = {}) =>
  checkPlan({ format: 'luxwalk-plan', version: 2, name: 'Test', maintenanceFactor: 1, ...parts }, 'test.json');

/** A room and the walls around it. The outline runs anticlockwise. */
export function walledRoom(outline, { id = 'room', height = 2.5, reflectance = 0.5, thickness = 0.1 } = {}) {
  const outward = (a, b) => {
    const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
    return [(b[1] - a[1]) / length, (a[0] - b[0]) / length];
  };
  const corners = outline.map((point, i) => {
    const before = outward(outline.at(i - 1), point);
    const after = outward(point, outline[(i + 1) % outline.length]);
    const reach = thickness / 2 / (1 + before[0] * after[0] + before[1] * after[1]);
    return [point[0] + (before[0] + after[0]) * reach, point[1] + (before[1] + after[1]) * reach];
  });
  const finish = { reflectance };
  return {
    rooms: [{ id, name: id, outline, height, floor: finish, walls: finish, ceiling: finish }],
    walls: corners.map((from, i) => ({
      id: `${id}-w${i + 1}`,
      from,
      to: corners[(i + 1) % corners.length],
      thickness,
    })),
  };
}

export const rectangle = (width, depth, x = 0, y = 0) => [
  [x, y],
  [x + width, y],
  [x + width, y + depth],
  [x, y + depth],
];

/** A 4 x 3 m room with one lamp in its ceiling: the cheapest plan that shows anything. */
export const smallPlan = (parts = {}) =>
  planOf({
    ...walledRoom(rectangle(4, 3)),
    luminaires: [{ id: 'l1', name: 'Lamp', photometry: 'lambertian', lumens: 1000, watts: 10 }],
    circuits: [{ id: 'c1', name: 'Ceiling', level: 1 }],
    fixtures: [{ id: 'f1', luminaire: 'l1', circuit: 'c1', position: [2, 1.5, 2.5] }],
    ...parts,
  });
