import { candelaInPlane } from '../../photometry/beam.ts';
import { angleSteps } from '../../photometry/distribution.ts';
import type { ResolvedLuminaire } from '../../photometry/luminaire.ts';
import { add2, along2, rotate2, type Vec2 } from '../../plan/vector.ts';
import { circle, line, PEN, polygon, text, type Style } from '../drawing/shapes.ts';
import type { Art } from './table.ts';

const GRID: Style = { layer: 'sheet', lineMm: PEN.fine, grey: 0.7 };
const ANGLES_DEG = angleSteps(-180, 178, 2);

/** Candela by direction, with down at the bottom: solid in the plane C0–C180, dashed in C90–C270. */
export function polarCurve({ distribution, scale }: ResolvedLuminaire, textMm: number): Art {
  const radiusMm = 4.2 * textMm;
  const planes = (distribution.cDeg.length > 2 ? [0, 90] : [0]).map((cDeg) =>
    ANGLES_DEG.map((angleDeg) => candelaInPlane(distribution, cDeg, angleDeg)),
  );
  const peak = Math.max(...planes.flat());
  return {
    sizeMm: [2 * radiusMm + 1, 2 * radiusMm + 1.6 * textMm],
    draw: (middle) => {
      const centre = add2(middle, [0, 0.65 * textMm]);
      const at = (angleDeg: number, share: number): Vec2 =>
        along2(centre, rotate2([0, -1], angleDeg), share * radiusMm);
      const curves = planes.map((candela, i) =>
        polygon(
          candela.map((value, step) => at(ANGLES_DEG[step], value / (peak || 1))),
          { layer: 'sheet', lineMm: i ? PEN.medium : PEN.thick, dash: i ? 'dashed' : undefined },
        ),
      );
      return [
        ...[0.5, 1].map((share) => circle(centre, share * radiusMm, GRID)),
        ...angleSteps(0, 150, 30).map((angleDeg) => line([at(angleDeg, -1), at(angleDeg, 1)], GRID)),
        ...curves,
        text(`ring ${Math.round(peak * scale)} cd`, add2(at(0, 1), [0, -1.05 * textMm]), {
          layer: 'sheet',
          sizeMm: textMm,
          align: 'centre',
        }),
      ];
    },
  };
}
