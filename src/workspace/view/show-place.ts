import { polygonBounds } from '../../plan/polygon.ts';
import { atHeight, distance2, lerp2, type Xy } from '../../plan/vector.ts';
import { showStorey } from '../storey.ts';
import { cameraRequest, viewMode } from './view.ts';

/**
 * Takes the camera to some points of a storey, the active one unless another is named. Without heights of their own
 * they are taken to be `heightM` above its floor.
 */
export function showPlace(points: readonly Xy[], heightM = 1, storeyId?: string): void {
  if (!points.length) return;
  if (storeyId !== undefined) showStorey(storeyId);
  const { min, max } = polygonBounds(points);
  const centre = atHeight(lerp2(min, max, 0.5), points[0].at(2) ?? heightM);
  // In Walk a small radius means looking at the place, and a large one standing in its room.
  const leastM = viewMode.get() === 'walk' ? 1 : 2.2;
  cameraRequest.set({ kind: 'show', place: { centre, radiusM: Math.max(leastM, 0.6 * distance2(min, max)) } });
}
