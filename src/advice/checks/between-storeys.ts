import { gapToOutline, treadSolids } from '../../geometry/solids.ts';
import { dropOf, type Shaft, shaftsOf } from '../../geometry/voids.ts';
import { containsPoint } from '../../plan/polygon.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { raised } from '../../plan/storeys.ts';
import type { Vec3, Xy } from '../../plan/vector.ts';

/** A light on a stairwell's wall is this near the void's outline. */
const AT_EDGE_M = 0.03;
const FEWEST_M = 1e-6;

const isIn = ({ hole }: Shaft, point: Xy, reachM: number): boolean => gapToOutline(hole.outline, point) <= reachM;

/** The void in this storey's floor at a place. */
export const shaftUnder = (view: StoreyView, point: Xy, reachM = 0): Shaft | undefined =>
  shaftsOf(view.building).find((shaft) => shaft.upper.storey.id === view.storey.id && isIn(shaft, point, reachM));

/** The void in this storey's ceiling at a place. */
export const shaftOver = (view: StoreyView, point: Xy, reachM = 0): Shaft | undefined =>
  shaftsOf(view.building).find((shaft) => shaft.lower?.storey.id === view.storey.id && isIn(shaft, point, reachM));

/** In a void, a thing of one storey can be up or down in another. This is the point as that storey sees it. */
export function whereItIs(view: StoreyView, point: Vec3): { view: StoreyView; point: Vec3 } {
  const below = point[2] < 0 ? shaftUnder(view, point, AT_EDGE_M) : undefined;
  if (below?.lower) return whereItIs(below.lower, raised(point, dropOf(below)));
  const above = shaftOver(view, point, AT_EDGE_M);
  return above && point[2] > dropOf(above) + FEWEST_M
    ? whereItIs(above.upper, raised(point, -dropOf(above)))
    : { view, point };
}

/** What someone under a point would stand on: a tread or the floor, down through any void. Undefined over nothing. */
export function groundUnder(view: StoreyView, point: Vec3): { height: number; isStairs: boolean } | undefined {
  const treads = treadSolids(view.stairs)([point], 0).filter(
    ({ outline, top }) => top <= point[2] && containsPoint(outline, point),
  );
  if (treads.length) return { height: Math.max(...treads.map(({ top }) => top)), isStairs: true };
  const shaft = shaftUnder(view, point);
  if (!shaft) return { height: 0, isStairs: false };
  const ground = shaft.lower && groundUnder(shaft.lower, raised(point, dropOf(shaft)));
  return ground && { ...ground, height: ground.height - dropOf(shaft) };
}
