import type { Surface } from '../geometry/surface.ts';
import { unit2, type Vec2, type Vec3 } from '../plan/vector.ts';

/**
 * The kernel's coordinates: centred on the home and square to its largest wall. Single precision then suffices,
 * bounding boxes fit tightly, and moving or turning the whole plan changes nothing.
 */
export interface SceneFrame {
  /** The frame's x axis in plan space. */
  heading: Vec2;
  /** In the turned axes. */
  centre: Vec3;
}

/** Writes the direction at `from[i]` to `to[j]`, in the frame's axes. */
export function putDirection(
  { heading }: SceneFrame,
  from: ArrayLike<number>,
  i: number,
  to: Float32Array,
  j: number,
): void {
  to[j] = from[i] * heading[0] + from[i + 1] * heading[1];
  to[j + 1] = from[i + 1] * heading[0] - from[i] * heading[1];
  to[j + 2] = from[i + 2];
}

/** Writes the point at `from[i]` to `to[j]`, in the frame. */
export function putPoint(frame: SceneFrame, from: ArrayLike<number>, i: number, to: Float32Array, j: number): void {
  const { heading, centre } = frame;
  to[j] = from[i] * heading[0] + from[i + 1] * heading[1] - centre[0];
  to[j + 1] = from[i + 1] * heading[0] - from[i] * heading[1] - centre[1];
  to[j + 2] = from[i + 2] - centre[2];
}

function headingOf(surfaces: readonly Surface[]): Vec2 {
  let best = { heading: [1, 0] as Vec2, areaM2: 0 };
  for (const { chart } of surfaces) {
    // Of equal walls the first wins, whatever rounding says.
    const areaM2 = chart.width * chart.height;
    if (Math.abs(chart.normal[2]) < 0.1 && areaM2 > best.areaM2 * 1.001)
      best = { heading: unit2(chart.normal), areaM2 };
  }
  return best.heading;
}

/** The frame, and how far from its centre the surfaces reach along any axis. */
export function frameOf(surfaces: readonly Surface[]): { frame: SceneFrame; reachM: number } {
  const heading = headingOf(surfaces);
  if (!surfaces.length) return { frame: { heading, centre: [0, 0, 0] }, reachM: 0 };
  const [cos, sin] = heading;
  let [left, near, bottom, right, far, top] = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (const { positions } of surfaces) {
    for (let i = 0; i < positions.length; i += 3) {
      const x = positions[i] * cos + positions[i + 1] * sin;
      const y = positions[i + 1] * cos - positions[i] * sin;
      left = Math.min(left, x);
      right = Math.max(right, x);
      near = Math.min(near, y);
      far = Math.max(far, y);
      bottom = Math.min(bottom, positions[i + 2]);
      top = Math.max(top, positions[i + 2]);
    }
  }
  const centre: Vec3 = [(left + right) / 2, (near + far) / 2, (bottom + top) / 2];
  return { frame: { heading, centre }, reachM: Math.max(right - left, far - near, top - bottom) / 2 };
}
