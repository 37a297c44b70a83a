import { memoByRecord } from '../plan/memo.ts';
import { polygonBounds } from '../plan/polygon.ts';
import { distance2, lerp2, rotate2, type Vec2 } from '../plan/vector.ts';
import { candelaInPlane } from './beam.ts';
import { angleSteps, maxCandela, type Distribution } from './distribution.ts';

/** For SVG, with the peak at radius 1, gamma 0 down and C0 to the right. */
export interface PolarCurves {
  /** The points of the planes C0-C180 and C90-C270. */
  c0: string;
  c90: string;
  /** The square that both just fill. */
  viewBox: string;
}

export const polarCurvesOf = memoByRecord((distribution: Distribution): PolarCurves => {
  const peak = maxCandela(distribution);
  const curves = [0, 90].map((cDeg) =>
    angleSteps(-180, 180, 1.5)
      .map((angleDeg): Vec2 => rotate2([0, candelaInPlane(distribution, cDeg, angleDeg) / peak], -angleDeg))
      .filter((point, i, points) => i === 0 || distance2(point, points[i - 1]) > 0),
  );
  const [c0, c90] = curves.map((points) =>
    points.map((point) => point.map((part) => part.toFixed(3)).join()).join(' '),
  );
  const { min, max } = polygonBounds([[0, 0], ...curves.flat()]);
  const side = 1.2 * Math.max(0.1, max[0] - min[0], max[1] - min[1]);
  const [x, y] = lerp2(min, max, 0.5);
  return { c0, c90, viewBox: [x - side / 2, y - side / 2, side, side].join(' ') };
});
