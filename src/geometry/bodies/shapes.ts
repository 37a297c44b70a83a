import type { Rgb } from '../../photometry/color.ts';
import { atHeight, rotate2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { ALL_FACES, boxFace, sheetMesh, valueAlong, type Ranges, type Sheet, type TriangleMesh } from '../sheet.ts';

export type Segment = [Vec3, Vec3];

/** A piece of a shape. `glow` is the share of the part's luminance on its front and on its back. */
export interface Skin {
  mesh: TriangleMesh;
  glow: Vec2;
  /** Multiplies the part's reflectance. */
  tint?: Rgb;
  /** What `mesh` was made from, unless it was imported. */
  sheet?: Sheet;
}

/** A unit solid from which bodies are put together: 1 across and 1 long, with its light leaving at z = 0 towards -z. */
export interface Shape {
  skins: Skin[];
  /** The lines that outline it when it is selected. */
  edges: Segment[];
}

const DARK: Vec2 = [0, 0];
const LIT: Vec2 = [1, 1];

const skin = (sheet: Sheet, glow = DARK): Skin => ({ mesh: sheetMesh(sheet), glow, sheet });

/** A profile of radius and height, turned about z. It faces outward where it rises. */
function turned(profile: Vec2[], sides: number): Sheet {
  const [radii, heights] = [0, 1].map((part) => profile.map((point) => point[part]));
  const pointAt = (s: number, t: number): Vec3 =>
    atHeight(rotate2([valueAlong(radii, t), 0], (360 * s) / sides), valueAlong(heights, t));
  return { columns: sides, rows: profile.length - 1, pointAt };
}

/** A profile of y and z, extruded along x. It faces outward where it runs anticlockwise. */
function extruded(profile: Vec2[]): Sheet {
  const [across, heights] = [0, 1].map((part) => profile.map((point) => point[part]));
  return {
    columns: profile.length - 1,
    rows: 1,
    pointAt: (s, t) => [t - 0.5, valueAlong(across, s), valueAlong(heights, s)],
  };
}

export const polyline = (points: Vec3[]): Segment[] => points.slice(1).map((point, i) => [points[i], point]);

const circle = ([radius, z]: Vec2): Segment[] =>
  polyline(Array.from({ length: 25 }, (_, i) => atHeight(rotate2([radius, 0], 15 * i), z)));

const meridians = (profile: Vec2[]): Segment[] =>
  [0, 90, 180, 270].flatMap((angleDeg) =>
    polyline(profile.map(([radius, z]) => atHeight(rotate2([radius, 0], angleDeg), z))),
  );

/** Points of an ellipse of the given half width and half height, between two angles above the level. */
const arc = (radius: number, height: number, fromDeg: number, toDeg: number, steps: number): Vec2[] =>
  Array.from({ length: steps + 1 }, (_, i) => {
    const [x, z] = rotate2([1, 0], fromDeg + ((toDeg - fromDeg) * i) / steps);
    return [radius * x, height * z];
  });

export function boxEdges([x, y, z]: Ranges): Segment[] {
  return [0, 1].flatMap((a) =>
    [0, 1].flatMap((b): Segment[] => [
      [
        [x[0], y[a], z[b]],
        [x[1], y[a], z[b]],
      ],
      [
        [x[a], y[0], z[b]],
        [x[a], y[1], z[b]],
      ],
      [
        [x[a], y[b], z[0]],
        [x[a], y[b], z[1]],
      ],
    ]),
  );
}

const UNIT_BOX: Ranges = [
  [-0.5, 0.5],
  [-0.5, 0.5],
  [0, 1],
];
const CAN: Vec2[] = [
  [0.5, 0],
  [0.5, 1],
];
const DRUM: Vec2[] = [
  [0.5, 0],
  [0.43, 1],
];
const DOME = arc(0.5, 1, 0, 90, 6);
const BALL = arc(0.5, 0.5, -90, 90, 10);

/** The share of a round trim's diameter that its lens takes. */
export const LENS_SHARE = 0.7;
const LENS = LENS_SHARE / 2;

const lensInTrim = (sides: number): Skin[] => [
  skin(
    turned(
      [
        [0, 0],
        [LENS, 0],
      ],
      sides,
    ),
    LIT,
  ),
  skin(
    turned(
      [
        [LENS, 0],
        [0.5, 0],
      ],
      sides,
    ),
  ),
];

export const SHAPES = {
  /** Lit on both sides, so that a downlight still shows when its ceiling is cut away. */
  flush: { skins: lensInTrim(14), edges: circle([0.5, 0]) },
  can: {
    skins: [
      ...lensInTrim(16),
      skin(turned(CAN, 16)),
      skin(
        turned(
          [
            [0.5, 1],
            [0, 1],
          ],
          16,
        ),
      ),
    ],
    edges: [...CAN.flatMap(circle), ...meridians(CAN)],
  },
  dome: { skins: [skin(turned(DOME, 28), [0, 1])], edges: [...circle(DOME[0]), ...meridians(DOME)] },
  /** Fabric passes a part of the light that fills it. */
  drum: { skins: [skin(turned(DRUM, 28), [0.09, 1])], edges: [...DRUM.flatMap(circle), ...meridians(DRUM)] },
  ball: { skins: [skin(turned(BALL, 24), LIT)], edges: [...circle([0.5, 0]), ...meridians(BALL)] },
  box: {
    skins: ALL_FACES.map((face) => skin(boxFace(UNIT_BOX, face), face === 'bottom' ? LIT : DARK)),
    edges: boxEdges(UNIT_BOX),
  },
  /** A strip's aluminium channel and its rounded diffuser. Its back, which shows only when its ceiling is cut away, is lit too. */
  profile: {
    skins: [
      skin(extruded(arc(0.5, 0.35, 180, 360, 4).map(([y, z]) => [y, z + 0.35])), LIT),
      skin(
        extruded([
          [0.5, 0.35],
          [0.5, 1],
        ]),
      ),
      skin(
        extruded([
          [0.5, 1],
          [-0.5, 1],
        ]),
        LIT,
      ),
      skin(
        extruded([
          [-0.5, 1],
          [-0.5, 0.35],
        ]),
      ),
      skin(boxFace([UNIT_BOX[0], UNIT_BOX[1], [0.35, 1]], 'left')),
      skin(boxFace([UNIT_BOX[0], UNIT_BOX[1], [0.35, 1]], 'right')),
    ],
    edges: boxEdges(UNIT_BOX),
  },
} satisfies Record<string, Shape>;
