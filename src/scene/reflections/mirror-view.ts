import { Frustum } from '@babylonjs/core/Maths/math.frustum.js';
import { Plane } from '@babylonjs/core/Maths/math.plane.js';
import { Matrix, Vector4 } from '@babylonjs/core/Maths/math.vector.js';
import type { Bounds } from '../../geometry/surface.ts';
import { clamp } from '../../plan/vector.ts';
import { sceneFromPlan } from '../space.ts';
import type { Reflector } from './reflectors.ts';

/** Clips away the mirror itself, and whatever lies flat on it. */
const CLEAR_M = 0.001;
/** Small enough that nothing within 75 degrees of the line of sight lies beyond the far plane. */
const DEPTH_SCALE = 0.5;
const NEAREST_M = 1e-3;

/** A part of the view: left, right, bottom and top, each from -1 to 1. */
export type ViewPart = [number, number, number, number];

/** The part of an eye's view that a box covers; nothing when it is out of view. */
export function viewPartOf({ min, max }: Bounds, toClip: Matrix): ViewPart | undefined {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((corner) => {
    const [x, y, z] = [0, 1, 2].map((axis) => ((corner >> axis) & 1 ? max : min)[axis]);
    return Vector4.TransformCoordinatesFromFloatsToRef(x, z, y, toClip, new Vector4());
  });
  const ahead = corners.filter(({ w }) => w >= NEAREST_M);
  // Where the box reaches behind the eye, it is cut off just in front.
  const cuts = corners
    .filter(({ w }) => w < NEAREST_M)
    .flatMap((behind) =>
      ahead.map((to) => behind.add(to.subtract(behind).scale((NEAREST_M - behind.w) / (to.w - behind.w)))),
    );
  const [xs, ys] = (['x', 'y'] as const).map((axis) => [...ahead, ...cuts].map((corner) => corner[axis] / corner.w));
  const ends = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const part = ends.map((end) => clamp(end, -1, 1)) as ViewPart;
  return part[0] < part[1] && part[2] < part[3] ? part : undefined;
}

export const shareOfView = ([left, right, bottom, top]: ViewPart): number => ((right - left) * (top - bottom)) / 4;

/** An eye's projection of what it sees in a mirror. Its near plane is the mirror's (Lengyel 2005), so no shader need clip. */
export function mirroredProjection({ point, normal }: Reflector, toClip: Matrix): Matrix {
  const plane = Plane.FromPositionAndNormal(sceneFromPlan(point), sceneFromPlan(normal));
  const mirrored = Matrix.Reflection(plane).multiply(toClip).transpose();
  const height = new Vector4(plane.normal.x, plane.normal.y, plane.normal.z, plane.d - CLEAR_M);
  return mirrored.setRow(2, height.scale(DEPTH_SCALE).subtract(mirrored.getRow(3) as Vector4)).transpose();
}

/** The planes around all that a mirrored projection shows within a part of the view. */
export function planesThrough([left, right, bottom, top]: ViewPart, mirrored: Matrix): Plane[] {
  const centring = Matrix.Translation(-(left + right) / 2, -(bottom + top) / 2, 0);
  return Frustum.GetPlanes(
    mirrored.multiply(centring).multiply(Matrix.Scaling(2 / (right - left), 2 / (top - bottom), 1)),
  );
}
