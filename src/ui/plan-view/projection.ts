import { computed } from 'nanostores';
import type { Vec2, Xy } from '../../plan/vector.ts';
import { planViewport } from '../../workspace/view/view.ts';

/** From the floor plan to the pixels of the Plan view's SVG, whose origin is the middle of the canvas. */
export const toScreen = computed(planViewport, ({ centre, pixelsPerMetre }) => (point: Xy): Vec2 => [
  (point[0] - centre[0]) * pixelsPerMetre,
  (centre[1] - point[1]) * pixelsPerMetre,
]);

/** For the `points` of a polygon or polyline. */
export const toPoints = computed(
  toScreen,
  (project) =>
    (points: readonly Xy[]): string =>
      points.map((point) => project(point).join(',')).join(' '),
);

/** The `transform` of a group that is drawn in metres, y north. */
export const metresTransform = computed(
  planViewport,
  ({ centre, pixelsPerMetre }) => `scale(${pixelsPerMetre} ${-pixelsPerMetre}) translate(${-centre[0]} ${-centre[1]})`,
);
