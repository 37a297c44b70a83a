import type { Finish } from '../../plan/records/finish.ts';
import { add3, atHeight, cross3, length3, rotate2, sub3, unit3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { makeSurface, type SurfaceInfo } from '../make-surface.ts';
import { vertexAt } from '../models/chart-surface.ts';
import {
  ALL_FACES,
  boxFace,
  sheetNormals,
  sheetTriangles,
  valueAlong,
  type BoxFace,
  type Ranges,
  type Sheet,
} from '../sheet.ts';
import type { Surface } from '../surface.ts';

/** What a part is made of, and whether the light takes notice of it. */
export type Stuff = Pick<SurfaceInfo, 'finish' | 'decorative' | 'swings'>;

export const solid = (finish: Finish): Stuff => ({ finish });
export const detail = (finish: Finish): Stuff => ({ finish, decorative: true });

/** A sheen that the finish already has stays. */
export const polished = (finish: Finish): Finish => ({ sheen: 'polished', ...finish });
export const satin = (finish: Finish): Finish => ({ sheen: 'satin', ...finish });

/** A level oval about the upright through `centre`: its half width, half depth and height. */
export type Ring = Vec3;
export interface Turning {
  centre: Vec2;
  /** 2 is an ellipse; higher is squarer. */
  squareness?: number;
  /** Facets in each quarter. */
  facets?: number;
}

export const centred = (length: number, middle = 0): Vec2 => [middle - length / 2, middle + length / 2];

function ringPoint({ centre, squareness = 2 }: Turning, [halfX, halfY, z]: Ring, turns: number): Vec3 {
  const [cos, sin] = [Math.cos(2 * Math.PI * turns), Math.sin(2 * Math.PI * turns)];
  const reach = (Math.abs(cos) ** squareness + Math.abs(sin) ** squareness) ** (-1 / squareness);
  return [centre[0] + halfX * cos * reach, centre[1] + halfY * sin * reach, z];
}

/** Makes surfaces from parts that are given in a piece's own space: x to its right, y to its back, z up. */
export class Joinery {
  readonly surfaces: Surface[] = [];

  constructor(
    private readonly info: Omit<SurfaceInfo, keyof Stuff>,
    private readonly origin: Vec3,
    private readonly rotationDeg: number,
    private readonly stretch: Vec3 = [1, 1, 1],
  ) {}

  /** Sheets that do not overlap seen from their front, as one surface. */
  sheets(stuff: Stuff, ...sheets: Sheet[]): void {
    const positions: number[] = [];
    const indices: number[] = [];
    let facing: Vec3 = [0, 0, 0];
    const placed = sheets.map((sheet): Sheet => ({ ...sheet, pointAt: (s, t) => this.placed(sheet.pointAt(s, t)) }));
    for (const sheet of placed) {
      const mesh = sheetTriangles(sheet);
      const offset = positions.length / 3;
      const corner = (i: number): Vec3 => vertexAt(mesh.positions, mesh.indices[i]);
      for (let first = 0; first < mesh.indices.length; first += 3) {
        const origin = corner(first);
        const area = cross3(sub3(corner(first + 1), origin), sub3(corner(first + 2), origin));
        if (length3(area) < 1e-12) continue;
        facing = add3(facing, area);
        for (let i = first; i < first + 3; i++) indices.push(offset + mesh.indices[i]);
      }
      positions.push(...mesh.positions);
    }
    if (indices.length === 0) return;
    const normal = unit3(facing);
    // Upright charts have v up. Lying ones have u along the piece, which wood grain follows.
    const towardsV = Math.abs(normal[2]) < 0.9 ? ([0, 0, 1] as Vec3) : atHeight(rotate2([0, 1], this.rotationDeg), 0);
    const surface = makeSurface(
      { ...this.info, ...stuff },
      positions,
      indices,
      normal,
      unit3(cross3(towardsV, normal)),
    );
    this.surfaces.push(
      surface.flat ? surface : { ...surface, normals: new Float32Array(placed.flatMap(sheetNormals)) },
    );
  }

  /** Each sheet as a surface of its own. */
  shape(stuff: Stuff, sheets: Sheet[]): void {
    for (const sheet of sheets) this.sheets(stuff, sheet);
  }

  /** A box, without the faces that something else hides. */
  block(stuff: Stuff, ranges: Ranges, hidden: BoxFace[] = [], radius = 0): void {
    for (const face of ALL_FACES) if (!hidden.includes(face)) this.sheets(stuff, boxFace(ranges, face, radius));
  }

  cushion(stuff: Stuff, ranges: Ranges, radius: number, leanDeg = 0): void {
    const pivot: Vec2 = [ranges[1][0], ranges[2][0]];
    const leant = ([x, y, z]: Vec3): Vec3 => {
      const [back, up] = rotate2([y - pivot[0], z - pivot[1]], -leanDeg);
      return [x, pivot[0] + back, pivot[1] + up];
    };
    for (const face of ALL_FACES) {
      const sheet = boxFace(ranges, face, radius);
      this.sheets(stuff, { ...sheet, pointAt: (s, t) => leant(sheet.pointAt(s, t)) });
    }
  }

  /** Flat rectangles that face the front at depth `y`, each given by its x and z ranges. */
  facing(stuff: Stuff, y: number, ...rectangles: [x: Vec2, z: Vec2][]): void {
    this.sheets(stuff, ...rectangles.map(([x, z]) => boxFace([x, [y, y], z], 'front')));
  }

  /** The wall through a list of rings. It faces outward where they rise, and inward where they fall. */
  wall(stuff: Stuff, turning: Turning, rings: Ring[]): void {
    const columns = turning.facets ?? 4;
    const parts = [0, 1, 2].map((part) => rings.map((ring) => ring[part]));
    for (let quarter = 0; quarter < 4; quarter++) {
      const pointAt = (s: number, t: number): Vec3 =>
        ringPoint(turning, parts.map((values) => valueAlong(values, t)) as Ring, (quarter + 0.5 + s / columns) / 4);
      this.sheets(stuff, { columns, rows: rings.length - 1, pointAt });
    }
  }

  /** The band from one ring to another, or to the centre. It faces up when it runs inward. */
  lid(stuff: Stuff, turning: Turning, from: Ring, to: Ring = [0, 0, from[2]]): void {
    const columns = 4 * (turning.facets ?? 4);
    const pointAt = (s: number, t: number): Vec3 =>
      ringPoint(turning, from.map((value, part) => valueAlong([value, to[part]], t)) as Ring, 1 / 8 + s / columns);
    this.sheets(stuff, { columns, rows: 1, pointAt });
  }

  /** Four square legs at the corners of a rectangle, which taper to the floor. */
  legs(stuff: Stuff, x: Vec2, y: Vec2, height: number, thickness: number): void {
    for (const atX of [x[0] + thickness / 2, x[1] - thickness / 2])
      for (const atY of [y[0] + thickness / 2, y[1] - thickness / 2])
        for (const face of ['left', 'right', 'front', 'back'] as const) {
          const sheet = boxFace([centred(thickness), centred(thickness), [0, height]], face);
          const pointAt = (s: number, t: number): Vec3 => {
            const [dx, dy, z] = sheet.pointAt(s, t);
            const taper = 0.62 + (0.38 * z) / height;
            return [atX + dx * taper, atY + dy * taper, z];
          };
          this.sheets(stuff, { ...sheet, pointAt });
        }
  }

  private placed([x, y, z]: Vec3): Vec3 {
    const turned = rotate2([x * this.stretch[0], y * this.stretch[1]], this.rotationDeg);
    return add3(this.origin, atHeight(turned, z * this.stretch[2]));
  }
}

/** A piece as its builder sees it: centred on x = y = 0, with its underside at z = 0. */
export interface Design {
  width: number;
  depth: number;
  height: number;
  x: Vec2;
  y: Vec2;
  main: Finish;
  trim: Finish;
}

export type Builder = (make: Joinery, design: Design) => void;

/** Splits a range into equal bays of about `nominalM`. The cap keeps a huge piece cheap. */
export function bays([low, high]: Vec2, nominalM: number, most = 16): Vec2[] {
  const count = Math.min(most, Math.max(1, Math.round((high - low) / nominalM)));
  return Array.from({ length: count }, (_, i) => [
    low + ((high - low) * i) / count,
    low + ((high - low) * (i + 1)) / count,
  ]);
}

export const inset = ([low, high]: Vec2, by: number): Vec2 => [low + by, high - by];
export const middleOf = ([low, high]: Vec2): number => (low + high) / 2;
