import { boundsOf } from '../../geometry/bounds.ts';
import { vertexAt } from '../../geometry/models/chart-surface.ts';
import { DOWN, UP } from '../../geometry/raycast.ts';
import type { Bounds } from '../../geometry/surface.ts';
import { rectangleBetween } from '../../plan/polygon.ts';
import { raised } from '../../plan/storeys.ts';
import { along3, atHeight, dot3, sub3, type Vec2, type Vec3, type Xy } from '../../plan/vector.ts';
import { samplesIn } from '../building/roof-planes.ts';
import type { ModelMaterial } from '../formats/materials.ts';
import { BACK_FIRST_M, RayCaster, type TriangleHit } from './ray-caster.ts';
import { type Facets, facetsOf, partOfSoup, type Soup } from './soup.ts';

/** In a scan, few facets are plumb within this: the sine of a tenth of a degree. In a model that was drawn, most are. */
const PLUMB_SINE = 0.002;
const LEAST_PLUMB_SHARE = 0.25;
/** How far a wall's or a ceiling's triangles stray from its plane. */
const TOLERANCE_M = { drawn: 0.003, scanned: 0.045 };
/** A roof's top lies no further than this over its underside. */
const ROOF_M = 0.7;
/** A floor is looked for this far either side of the storey's. */
const STEP_M = 0.25;
const LEAST_COVER = 0.2;
const FACET_M2 = 0.002;

/** Below this nothing level is a ceiling. */
export const headroomM = (storeyM: number): number => Math.min(1.9, 0.7 * storeyM);

/** Whether a mesh was scanned, and not drawn. `up` is the index of its up axis. */
export function isRough({ normals, areas }: Facets, up = 2): boolean {
  let [upright, plumb] = [0, 0];
  areas.forEach((area, i) => {
    const lean = Math.abs(normals[3 * i + up]);
    if (lean < 0.25) upright += area;
    if (lean < PLUMB_SINE) plumb += area;
  });
  return plumb < LEAST_PLUMB_SHARE * upright;
}

export interface Met extends TriangleHit {
  point: Vec3;
  normal: Vec3;
}

/** Measures one storey of a mesh, in metres with its floor at z = 0, as a laser would. */
export class Survey {
  readonly facets: Facets;
  readonly isRough: boolean;
  readonly toleranceM: number;
  /** Much of the storey has one. */
  readonly hasCeiling: boolean;
  readonly hasFloor: boolean;
  private readonly caster: RayCaster;
  /** The triangles that the caster holds. */
  private readonly measured: number[];

  constructor(
    readonly soup: Soup,
    readonly materials: ModelMaterial[],
    readonly storeyM: number,
  ) {
    this.facets = facetsOf(soup);
    this.isRough = isRough(this.facets);
    this.toleranceM = this.isRough ? TOLERANCE_M.scanned : TOLERANCE_M.drawn;
    const { normals, areas } = this.facets;
    // Most of a furnished model's triangles are facets of cushions and leaves, which are no part of the building.
    const isBuilt = (i: number): boolean =>
      this.isRough ||
      areas[i] > FACET_M2 ||
      Math.abs(normals[3 * i + 2]) < PLUMB_SINE ||
      Math.abs(normals[3 * i + 2]) > 0.9999 ||
      soup.corners[9 * i + 2] > headroomM(storeyM);
    this.measured = [...areas.keys()].filter(isBuilt);
    const built = this.measured.length === areas.length ? soup : partOfSoup(soup, this.measured);
    this.caster = new RayCaster({ ...built, ...(built === soup ? this.facets : facetsOf(built)) });
    const { min, max } = builtBounds(soup, this.facets, 2);
    const places = samplesIn(rectangleBetween(min, max));
    const isOverMuch = (find: (place: Vec2) => unknown): boolean =>
      places.filter(find).length > LEAST_COVER * places.length;
    this.hasCeiling = isOverMuch((place) => this.ceilingOver(place));
    this.hasFloor = isOverMuch((place) => this.floorUnder(place));
  }

  cast(origin: Vec3, direction: Vec3, reachM = Infinity): Met | undefined {
    const hit = this.caster.cast(origin, direction);
    if (!hit || hit.distance > reachM) return undefined;
    const triangle = this.measured[hit.triangle];
    const normal = vertexAt(this.facets.normals, triangle);
    const distance = hit.distance + (dot3(normal, direction) > 0 ? BACK_FIRST_M : 0);
    return { triangle, distance, normal, point: along3(origin, direction, distance) };
  }

  materialOf(triangle: number): ModelMaterial {
    return this.materials[this.soup.material[triangle]];
  }

  floorUnder(place: Xy): Met | undefined {
    return this.cast(atHeight(place, STEP_M), DOWN, 2 * STEP_M);
  }

  /** The first thing above head height; or under a low roof, its underside. */
  ceilingOver(place: Xy): Met | undefined {
    const head = atHeight(place, headroomM(this.storeyM));
    const slopes = ({ normal }: Met): boolean => Math.abs(normal[2]) < 0.97;
    let ceiling = this.cast(head, UP);
    for (let layer = 0; layer < 2 && (!ceiling || slopes(ceiling)); layer++) {
      const from = ceiling && ceiling.point[2] < head[2] ? raised(ceiling.point, -0.005) : head;
      const under = this.cast(from, DOWN, from[2] - STEP_M);
      if (!under || !slopes(under)) break;
      const isSameRoof =
        ceiling && ceiling.point[2] - under.point[2] < ROOF_M && Math.abs(dot3(ceiling.normal, under.normal)) > 0.99;
      if (ceiling && !isSameRoof) break;
      ceiling = under;
    }
    return ceiling;
  }
}

/** Round the walls, which leaves out the ground that a home stands on. */
export function builtBounds(soup: Soup, { normals, areas }: Facets, up: number): Bounds {
  const whole = boundsOf(soup.corners);
  const aboveGround = whole.min[up] + 0.4 * (whole.max[up] - whole.min[up]);
  const [min, max]: Vec3[] = [
    [Infinity, Infinity, Infinity],
    [-Infinity, -Infinity, -Infinity],
  ];
  const { corners } = soup;
  for (let i = 0, at = 0; i < areas.length; i++, at += 9) {
    if (
      Math.abs(normals[3 * i + up]) > 0.25 ||
      Math.max(corners[at + up], corners[at + 3 + up], corners[at + 6 + up]) < aboveGround
    )
      continue;
    for (let k = 0; k < 9; k++) {
      min[k % 3] = Math.min(min[k % 3], corners[at + k]);
      max[k % 3] = Math.max(max[k % 3], corners[at + k]);
    }
  }
  // One wall alone encloses nothing.
  return min.every((low, axis) => max[axis] - low > 0.02 * Math.max(...sub3(max, min))) ? { min, max } : whole;
}
