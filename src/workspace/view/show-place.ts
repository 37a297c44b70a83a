import { polygonBounds } from '../../plan/polygon.ts';
import { atHeight, distance2, lerp2, type Xy } from '../../plan/vector.ts';
import { cameraRequest, viewMode } from './view.ts';

/** Takes the camera to some points. Without heights of their own they are taken to be at `heightM`. */
export function showPlace(points: readonly Xy[], heightM = 1): void {
  if (!points.length) return;
  const { min, max } = polygonBounds(points);
  const centre = atHeight(lerp2(min, max, 0.5), points[0].at(2) ?? heightM);
  // In Walk a small radius means looking at the place, and a large one standing in its room.
  const leastM = viewMode.get() === 'walk' ? 1 : 2.2;
  cameraRequest.set({ kind: 'show', place: { centre, radiusM: Math.max(leastM, 0.6 * distance2(min, max)) } });
}
