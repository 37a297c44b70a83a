import { along3, clamp, cross3, distance2, rotate2, sub3, unit3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { ALL_FACES, boxFace, type Ranges, type Sheet, valueAlong } from '../sheet.ts';

/** The two halves of a round bar along a path that lies in a plane, whose unit normal is `side`. */
export function pipeSheets(path: Vec3[], side: Vec3, radius: number): Sheet[] {
  const parts = [0, 1, 2].map((axis) => path.map((point) => point[axis]));
  const centreAt = (t: number): Vec3 => parts.map((values) => valueAlong(values, t)) as Vec3;
  const headingAt = (t: number): Vec3 => unit3(sub3(centreAt(t + 0.001), centreAt(t - 0.001)));
  return [-90, 90].map((fromDeg) => ({
    columns: 3,
    rows: path.length - 1,
    pointAt(s, t) {
      const [across, around] = rotate2([radius, 0], fromDeg + 60 * s);
      return along3(along3(centreAt(t), side, across), cross3(headingAt(t), side), around);
    },
  }));
}

const PILLOW_FACETS = 6;

/** The front and back of a stuffed pillow that fills a box, and leans back about its lower front edge. */
export function pillowSheets([x, y, z]: Ranges, leanDeg: number): Sheet[] {
  // Facets are finer towards the seam, where the cloth turns.
  const spread = (index: number): number =>
    -Math.cos((Math.PI * index) / PILLOW_FACETS) * 0.6 + (0.8 * index) / PILLOW_FACETS - 0.4;
  const within = ([low, high]: Vec2, share: number): number => low + ((high - low) * (1 + share)) / 2;
  return [-1, 1].map((side) => ({
    columns: PILLOW_FACETS,
    rows: PILLOW_FACETS,
    pointAt(s, t) {
      const [across, up] = [-side * spread(s), spread(t)];
      const puff = Math.sqrt(Math.max(0, (1 - across ** 2) * (1 - up ** 2))) ** 0.8;
      // Stuffing draws the sides in, and leaves the corners standing out.
      const [drawnAcross, drawnUp] = [across * (0.93 + 0.07 * up ** 2), up * (0.91 + 0.09 * across ** 2)];
      const [back, rise] = rotate2([within(y, side * puff) - y[0], within(z, drawnUp) - z[0]], -leanDeg);
      return [within(x, drawnAcross), y[0] + back, z[0] + rise];
    },
  }));
}

const FOLD_STEP_M = 0.13;
const MOST_FOLD_STEPS = 14;

/** From 0 to 1: soft ridges that wander across a bed. */
const foldAt = (x: number, y: number): number =>
  0.5 + 0.3 * Math.sin(11 * y + 2.2 * Math.sin(3.1 * x + y) + 2 * x) + 0.2 * Math.sin(7 * x - 5 * y + Math.sin(6 * y));

/** A rounded box of bedding with no underside, whose top sinks in folds by up to `depthM`. */
export function beddingSheets(ranges: Ranges, radius: number, depthM: number): Sheet[] {
  const [bottom, top] = ranges[2];
  return ALL_FACES.filter((face) => face !== 'bottom').map((face) => {
    const sheet = boxFace(ranges, face, radius);
    const stopsAlong = (count: number, pointAt: (index: number) => Vec3): number[] => {
      const middle = (count - 1) / 2;
      const spanM = distance2(pointAt(middle), pointAt(middle + 1));
      const steps = clamp(Math.round(spanM / FOLD_STEP_M), 1, MOST_FOLD_STEPS);
      return Array.from({ length: count + steps }, (_, i) =>
        i <= middle ? i : i < middle + steps ? middle + (i - middle) / steps : i - steps + 1,
      );
    };
    const columns = stopsAlong(sheet.columns, (s) => sheet.pointAt(s, 0));
    const rows = stopsAlong(sheet.rows, (t) => sheet.pointAt(0, t));
    return {
      columns: columns.length - 1,
      rows: rows.length - 1,
      pointAt(s, t) {
        const [x, y, z] = sheet.pointAt(valueAlong(columns, s), valueAlong(rows, t));
        return [x, y, z - (depthM * foldAt(x, y) * (z - bottom)) / (top - bottom)];
      },
    };
  });
}
