import { memoByRecord } from '../plan/memo.ts';
import { radians } from '../plan/vector.ts';
import { candelaInPlane } from './beam.ts';
import { angleSteps, maxCandela, type Distribution } from './distribution.ts';

/** The curves of the planes C0-C180 and C90-C270 as SVG points: the peak at radius 1, gamma 0 down and C0 to the right. */
export const polarPoints = memoByRecord((distribution: Distribution): { c0: string; c90: string } => {
  const peak = maxCandela(distribution);
  const [c0, c90] = [0, 90].map((cDeg) =>
    angleSteps(-180, 180, 1.5)
      .map((angleDeg) => {
        const radius = candelaInPlane(distribution, cDeg, angleDeg) / peak;
        return [Math.sin, Math.cos].map((part) => (radius * part(radians(angleDeg))).toFixed(3)).join();
      })
      .filter((point, i, points) => point !== points[i - 1])
      .join(' '),
  );
  return { c0, c90 };
});
