import { atHeight, rotate2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { boxFace, type Ranges } from '../sheet.ts';
import { PROUD_M, scatter } from './cabinets.ts';
import { type Builder, type Design, detail, inset, type Joinery, polished, solid, type Stuff } from './joinery.ts';
import { FINISHES } from './palette.ts';

/** The four sides of a border that is `width` wide, inside a rectangle. */
export function border(x: Vec2, z: Vec2, width: number): [Vec2, Vec2][] {
  const [innerX, innerZ] = [inset(x, width), inset(z, width)];
  return [
    [[x[0], innerX[0]], z],
    [[innerX[1], x[1]], z],
    [innerX, [z[0], innerZ[0]]],
    [innerX, [innerZ[1], z[1]]],
  ];
}

/** What is framed lies this far into the frame's depth. */
const FACE_DEPTH = 0.4;
const MIRROR_FRAME_M = 0.012;

function frame(make: Joinery, { x, y, height, trim }: Design, frameM: number): void {
  for (const [across, up] of border(x, [0, height], frameM)) make.block(detail(trim), [across, y, up], ['back']);
}

/** A disc that faces the front, or the upper half of one. */
function disc(make: Joinery, stuff: Stuff, [x, y, z]: Vec3, radius: number, sweepDeg = 360): void {
  const columns = sweepDeg / 12;
  const pointAt = (s: number, t: number): Vec3 => {
    const [across, up] = rotate2([radius * (1 - t), 0], s * 12);
    return [x + across, y, z + up];
  };
  make.sheets(stuff, { columns, rows: 1, pointAt });
}

/** A print of a sun over hills, on a ground of the piece's own finish. */
export const picture: Builder = (make, design) => {
  const { x, y, width, depth, height, main } = design;
  const face = y[0] + depth * FACE_DEPTH;
  make.block(solid(main), [inset(x, 0.018), [face, y[1]], inset([0, height], 0.018)]);
  frame(make, design, 0.018);
  const mount = Math.min(width, height) * 0.14;
  make.facing(
    detail(FINISHES.white),
    face - PROUD_M,
    ...border(inset(x, 0.018), inset([0, height], 0.018), mount - 0.018),
  );
  const [[left, right], [bottom, top]] = [inset(x, mount), inset([0, height], mount)];
  const unit = Math.min(right - left, top - bottom);
  const isMirrored = main.reflectance < 0.2;
  const fromEdge = (distance: number, far = false): number => (isMirrored === far ? left + distance : right - distance);
  disc(
    make,
    detail(isMirrored ? FINISHES.clay : FINISHES.chalk),
    [fromEdge(unit * 0.34, true), face - PROUD_M, top - unit * 0.3],
    unit * 0.16,
  );
  disc(make, detail(FINISHES.greige), [fromEdge(unit * 0.42), face - PROUD_M, bottom], unit * 0.42, 180);
  disc(
    make,
    detail(isMirrored ? FINISHES.mist : FINISHES.navy),
    [fromEdge(unit * 0.29, true), face - 2 * PROUD_M, bottom],
    unit * 0.29,
    180,
  );
};

/** Its glass is a mirror, whatever its finish says. */
export const mirror: Builder = (make, design) => {
  const { x, y, depth, height, main, trim } = design;
  const glass: Ranges = [
    inset(x, MIRROR_FRAME_M),
    [y[0] + depth * FACE_DEPTH, y[1]],
    inset([0, height], MIRROR_FRAME_M),
  ];
  make.block(solid({ ...trim, mirror: false }), glass, ['front']);
  make.sheets(solid({ ...main, mirror: true }), boxFace(glass, 'front'));
  frame(make, design, MIRROR_FRAME_M);
};

export const television: Builder = (make, { x, y, height, main }) => {
  make.block(solid(main), [x, [y[0] + PROUD_M, y[1]], [0, height]]);
  make.facing(detail(polished({ reflectance: main.reflectance * 0.6, color: '#303844' })), y[0], [
    inset(x, 0.012),
    inset([0, height], 0.012),
  ]);
};

export const rug: Builder = (make, { x, y, height, main, trim }) => {
  const pile = height - PROUD_M;
  make.block(solid(main), [x, y, [0, pile]], ['bottom']);
  for (const [along, across] of border(inset(x, 0.08), inset(y, 0.08), 0.025))
    make.sheets(detail(trim), boxFace([along, across, [height, height]] as Ranges, 'top'));
};

export const curtain: Builder = (make, { x, width, depth, height, main }) => {
  const folds = Math.min(40, Math.max(2, Math.round(width / 0.13)));
  const columns = folds * 8;
  const pointAt = (s: number, t: number): Vec3 => {
    const phase = (2 * Math.PI * s) / 8;
    // Even at the rail, and looser at the hem.
    const wander = (1 - t / 2) * 0.9 * Math.sin(phase * 0.37);
    return [x[0] + (width * s) / columns, (depth / 2) * (1 - 0.15 * t) * Math.sin(phase + wander), (height * t) / 2];
  };
  // It has no back, so that it goes with its wall when that is cut away.
  make.sheets(solid(main), { columns, rows: 2, pointAt });
};

const LEAVES = 17;

export const plant: Builder = (make, { width, depth, height, main, trim }) => {
  const round = { centre: [0, 0] as Vec2, facets: 6 };
  const radius = Math.min(width, depth) * 0.24;
  const rim = Math.min(height * 0.3, radius * 2.1);
  make.wall(solid(trim), round, [
    [radius * 0.72, radius * 0.72, 0],
    [radius * 0.94, radius * 0.94, rim * 0.5],
    [radius, radius, rim],
  ]);
  make.lid(solid(trim), round, [radius, radius, rim]);
  make.lid(detail(FINISHES.charcoal), round, [radius * 0.88, radius * 0.88, rim + PROUD_M]);
  for (let leaf = 0; leaf < LEAVES; leaf++) {
    // The lowest leaves reach the furthest, and each turns by the golden angle.
    const age = leaf / (LEAVES - 1);
    const [reach, rise] = [0.96 - 0.7 * age, (height - rim) * (0.42 + 0.57 * age)];
    const leafAt = (s: number, t: number, lift: number): Vec3 => {
      const along = t / 7;
      const half = 0.012 + 0.15 * Math.sin(Math.PI * Math.max(0, Math.min(1, along)) ** 1.7);
      const out = 0.08 + (reach - 0.08) * along * (0.25 + 0.75 * along) - 0.3 * half * Math.abs(s - 1) + lift;
      const [x, y] = rotate2([out, (1 - s) * half], leaf * 137.5 + 20 * scatter(leaf));
      return atHeight([(x * width) / 2, (y * depth) / 2], rim + rise * along * (1.45 - 0.45 * along));
    };
    make.sheets(solid(main), { columns: 2, rows: 7, pointAt: (s, t) => leafAt(s, t, 0) });
    make.sheets(solid(main), { columns: 2, rows: 7, pointAt: (s, t) => leafAt(2 - s, t, 0.008) });
  }
};
