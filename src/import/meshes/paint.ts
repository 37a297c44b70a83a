import { MOST_REPEATS } from '../../geometry/models/stored-mesh.ts';
import { multiplyRgb, reflectanceRgb, type Rgb, scaleRgb } from '../../photometry/color.ts';
import { add3, along3, clamp, cross2, cross3, dot3, sub2, sub3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { meanColour, texelAt } from '../formats/bitmap.ts';
import { finishFromRgb, type ModelMaterial } from '../formats/materials.ts';
import { facetsOf, type Soup, SoupBuilder, type Triangle, triangleAt } from './soup.ts';

/** What a file gives its triangles' corners besides their places. A triangle that has none of one kind has NaN. */
export interface Paint {
  /** Six numbers a triangle, from the texture's top left corner. */
  uvs?: Float32Array;
  /** Nine linear numbers a triangle. */
  colours?: Float32Array;
}

/** Each triangle is its own origin. */
export interface PaintedSoup {
  soup: Soup;
  paint?: Paint;
}

export interface PaintedCorner {
  point: Vec3;
  uv?: Vec2;
  colour?: Rgb;
}

export class PaintedSoupBuilder {
  private readonly triangles = new SoupBuilder();
  private readonly uvs: number[] = [];
  private readonly colours: number[] = [];

  get count(): number {
    return this.triangles.count;
  }

  add([a, b, c]: PaintedCorner[], material: number): void {
    const { count } = this;
    const put = (list: number[], values: number[], low: number, high: number): void => {
      while (list.length < values.length * count) list.push(NaN);
      for (const value of values) list.push(clamp(value || 0, low, high));
    };
    if (a.uv && b.uv && c.uv) put(this.uvs, [...a.uv, ...b.uv, ...c.uv], -MOST_REPEATS, MOST_REPEATS);
    if (a.colour && b.colour && c.colour) put(this.colours, [...a.colour, ...b.colour, ...c.colour], 0, 1);
    this.triangles.add([a.point, b.point, c.point], material, count);
  }

  finish(): PaintedSoup {
    const whole = (list: number[], each: number): Float32Array | undefined => {
      if (!list.length) return undefined;
      const values = new Float32Array(each * this.count).fill(NaN);
      values.set(list);
      return values;
    };
    return { soup: this.triangles.finish(), paint: { uvs: whole(this.uvs, 6), colours: whole(this.colours, 9) } };
  }
}

/** Of one triangle, however large. */
const MOST_SAMPLES = 4096;
/** A triangle is sampled once in this many texels. */
const TEXELS_A_SAMPLE = 16;
/** A small picture is sampled as one of this many texels would be. */
const FEWEST_TEXELS = 256 ** 2;
/** Past this many in one model, each triangle is sampled at its centre alone. */
const SAMPLES_IN_ALL = 20e6;
/** A triangle that holds its texture this often has the texture's own mean. */
const MANY_REPEATS = 50;
/** The steps of the R2 sequence (Roberts 2018), which fall in with no pattern of tiles or stripes. */
const STEPS = [0.7548776662, 0.569840291];

/** Tells the paint at any point of a file's triangles, however they have been cut since. */
export class PaintFinder {
  private readonly soup: Soup;
  private readonly paint: Paint;
  private samplesLeft = SAMPLES_IN_ALL;

  /** The soup is placed as the triangles that will be asked about are. */
  constructor(
    { soup, paint = {} }: PaintedSoup,
    readonly materials: ModelMaterial[],
  ) {
    [this.soup, this.paint] = [soup, paint];
  }

  hasTexture(origin: number): boolean {
    return !Number.isNaN(this.paint.uvs?.[6 * origin] ?? NaN) && Boolean(this.materialOf(origin).texture);
  }

  hasColours(origin: number): boolean {
    return !Number.isNaN(this.paint.colours?.[9 * origin] ?? NaN) && Boolean(this.materialOf(origin).factor);
  }

  isPainted(origin: number): boolean {
    return this.hasTexture(origin) || this.hasColours(origin);
  }

  /** A point off the triangle counts by its foot on it. */
  cornerAt(origin: number, point: Vec3): Required<PaintedCorner> {
    const corner = { point, uv: [0, 0] as Vec2, colour: [1, 1, 1] as Rgb };
    if (!this.isPainted(origin)) return corner;
    const [a, b, c] = triangleAt(this.soup, origin);
    const [ab, ac, offset] = [sub3(b, a), sub3(c, a), sub3(point, a)];
    const normal = cross3(ab, ac);
    const scale = 1 / (dot3(normal, normal) || Infinity);
    const [towardsB, towardsC] = [dot3(cross3(offset, ac), normal) * scale, dot3(cross3(ab, offset), normal) * scale];
    const mix = (values: ArrayLike<number> = [], size: number, k: number): number => {
      const at = 3 * size * origin + k;
      return values[at] + towardsB * (values[at + size] - values[at]) + towardsC * (values[at + 2 * size] - values[at]);
    };
    const { uvs, colours } = this.paint;
    if (this.hasTexture(origin))
      corner.uv = [mix(uvs, 2, 0), mix(uvs, 2, 1)].map((value) => clamp(value, -MOST_REPEATS, MOST_REPEATS)) as Vec2;
    if (this.hasColours(origin)) corner.colour = [0, 1, 2].map((k) => clamp(mix(colours, 3, k), 0, 1)) as Rgb;
    return corner;
  }

  /** The mean of texel × vertex colour over a part of a triangle. */
  meanOver(origin: number, part: Triangle): Rgb {
    const [a, b, c] = part.map((point) => this.cornerAt(origin, point));
    const { texture } = this.materialOf(origin);
    const colour = scaleRgb(add3(add3(a.colour, b.colour), c.colour), 1 / 3);
    if (!texture) return colour;
    const [ab, ac] = [sub2(b.uv, a.uv), sub2(c.uv, a.uv)];
    const repeats = Math.abs(cross2(ab, ac)) / 2;
    if (repeats > MANY_REPEATS) return multiplyRgb(colour, meanColour(texture));
    const wanted = (repeats * Math.max(texture.width * texture.height, FEWEST_TEXELS)) / TEXELS_A_SAMPLE;
    const count = clamp(Math.ceil(wanted), 1, Math.max(1, Math.min(MOST_SAMPLES, this.samplesLeft)));
    this.samplesLeft -= count;
    let sum: Rgb = [0, 0, 0];
    for (let i = 0; i < count; i++) {
      let [s, t] = [(1 / 3 + i * STEPS[0]) % 1, (1 / 3 + i * STEPS[1]) % 1];
      if (s + t > 1) [s, t] = [1 - s, 1 - t];
      sum = add3(sum, texelAt(texture, a.uv[0] + s * ab[0] + t * ac[0], a.uv[1] + s * ab[1] + t * ac[1]));
    }
    return multiplyRgb(colour, scaleRgb(sum, 1 / count));
  }

  /** The reflectance that the file gives a point of a part of a triangle, by its shares towards the part's second and third corners. */
  reflectanceOver(origin: number, part: Triangle): (towardsB: number, towardsC: number) => Rgb {
    const { texture, factor, finish } = this.materialOf(origin);
    if (!factor || !this.isPainted(origin)) {
      const plain = reflectanceRgb(finish);
      return () => plain;
    }
    const [a, b, c] = part
      .map((point) => this.cornerAt(origin, point))
      .map(({ uv, colour }) => [...multiplyRgb(factor, colour), ...uv]);
    return (towardsB, towardsC) => {
      const at = (k: number): number => a[k] + towardsB * (b[k] - a[k]) + towardsC * (c[k] - a[k]);
      const tint: Rgb = [at(0), at(1), at(2)];
      return texture ? multiplyRgb(tint, texelAt(texture, at(3), at(4))) : tint;
    };
  }

  private materialOf(origin: number): ModelMaterial {
    return this.materials[this.soup.material[origin]];
  }
}

/** A mean of colours that each cover some area. */
export class AreaMean {
  area = 0;
  private sum: Rgb = [0, 0, 0];

  add(colour: Rgb, area: number): void {
    this.sum = along3(this.sum, colour, area);
    this.area += area;
  }

  /** Rounded as it is stored. */
  get colour(): Rgb {
    return this.sum.map((value) => clamp(Number((value / (this.area || 1)).toPrecision(4)), 0, 1)) as Rgb;
  }
}

/** A painted material reflects the mean of what its triangles show, which in a scan's atlas is not that of the whole picture. */
export function measuredMaterials(painted: PaintedSoup, given: ModelMaterial[]): ModelMaterial[] {
  const { soup, paint } = painted;
  const mapped = new Set(soup.material.filter((_, i) => !Number.isNaN(paint?.uvs?.[6 * i] ?? NaN)));
  // A texture with no coordinates to lay it by counts by its mean.
  const materials = given.map((material, i): ModelMaterial => {
    const { texture, factor, ...rest } = material;
    return texture && factor && !mapped.has(i)
      ? { ...rest, factor: multiplyRgb(factor, meanColour(texture)) }
      : material;
  });
  if (!paint?.uvs && !paint?.colours) return materials;
  const paints = new PaintFinder(painted, materials);
  const means = materials.map(() => new AreaMean());
  facetsOf(soup).areas.forEach((area, i) => {
    if (area && paints.isPainted(i)) means[soup.material[i]].add(paints.meanOver(i, triangleAt(soup, i)), area);
  });
  return materials.map((material, i) =>
    material.factor && means[i].area
      ? { ...material, finish: finishFromRgb(multiplyRgb(material.factor, means[i].colour)) }
      : material,
  );
}
