import { keepWhileEqual, memoByFirst, memoByRecord } from '../plan/memo.ts';
import type { Obstacle } from '../plan/records/site.ts';
import type { Plan } from '../plan/schema.ts';
import { buildGeometry } from './build.ts';
import { prism } from './make-surface.ts';
import type { Surface } from './surface.ts';

const surfacesOf = memoByRecord(({ id, outline, bottom, top, finish }: Obstacle) =>
  prism({ role: 'outside', owner: { list: 'obstacles', id }, roomId: undefined, finish }, outline, bottom, top),
);

/** In building space. They are no part of the home's geometry, whose bounds they would swamp. */
export const obstacleSurfaces = memoByRecord((obstacles: Obstacle[]): Surface[] => obstacles.flatMap(surfacesOf));

const sameShapes = keepWhileEqual<Obstacle[]>(['name']);
const joined = memoByFirst((home: Surface[], obstacles: Obstacle[]) => [...home, ...obstacleSurfaces(obstacles)]);

/** All that stops light: a whole plan's surfaces, and then those of the obstacles around it. */
export function tracedSurfaces(plan: Plan): Surface[] {
  const { surfaces } = buildGeometry(plan);
  return plan.obstacles.length ? joined(surfaces, sameShapes(plan.obstacles)) : surfaces;
}
