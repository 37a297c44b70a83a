import { edgesOf, polygonBounds } from '../../plan/polygon.ts';
import { add2, clamp, left2, scale2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { emptyLike, type Grid } from '../pictures/grid.ts';

/** The pixels that may be painted: a box, and within it perhaps a mask of the box's size. */
export interface Clip {
  min: Vec2;
  max: Vec2;
  mask?: Uint8Array;
}

export type Winding = 'nonzero' | 'evenodd';

/** Each row of pixels is sampled on this many lines, and exactly along them. */
const LINES_PER_ROW = 4;

/** A grey picture that polygons are painted on, with smooth edges. It needs no canvas, so it runs in Node too. */
export class Painter {
  readonly grid: Grid;
  /** Pixels and edge crossings so far, by which a caller can limit the work. */
  work = 0;
  private readonly coverage: Float32Array;

  constructor(width: number, height: number) {
    this.grid = emptyLike({ width, height });
    this.grid.data.fill(255);
    this.coverage = new Float32Array(width + 2);
  }

  /** The part of the clip's box that some points span. */
  boxOf(points: Vec2[], clip: Clip): Clip {
    const { min, max } = polygonBounds(points);
    const within = (value: number, axis: number): number => clamp(value || 0, clip.min[axis], clip.max[axis]);
    return {
      min: [within(Math.floor(min[0]), 0), within(Math.floor(min[1]), 1)],
      max: [within(Math.ceil(max[0]), 0), within(Math.ceil(max[1]), 1)],
    };
  }

  /** Calls back with each pixel that the loops cover, and the share of it. */
  private scan(
    loops: Vec2[][],
    winding: Winding,
    clip: Clip,
    visit: (x: number, y: number, share: number) => void,
  ): void {
    const { min, max } = this.boxOf(loops.flat(), clip);
    const lines = new Map<number, [x: number, turn: number][]>();
    for (const [a, b] of loops.flatMap(edgesOf)) {
      const [top, bottom] = [Math.max(Math.min(a[1], b[1]), min[1]), Math.min(Math.max(a[1], b[1]), max[1])];
      for (
        let line = Math.ceil(top * LINES_PER_ROW - 0.5);
        line + 0.5 < bottom * LINES_PER_ROW;
        line++, this.work += 10
      ) {
        const x = a[0] + ((b[0] - a[0]) * ((line + 0.5) / LINES_PER_ROW - a[1])) / (b[1] - a[1]);
        const crossings = lines.get(line) ?? [];
        crossings.push([clamp(x || 0, min[0], max[0]), Math.sign(b[1] - a[1])]);
        lines.set(line, crossings);
      }
    }
    const { coverage } = this;
    for (let y = min[1]; y < max[1]; y++) {
      // `coverage` holds the change from each pixel to the next.
      let [first, last] = [max[0], min[0]];
      for (let line = y * LINES_PER_ROW; line < (y + 1) * LINES_PER_ROW; line++) {
        let [turns, inside] = [0, 0];
        for (const [x, turn] of lines.get(line)?.sort((a, b) => a[0] - b[0]) ?? []) {
          turns += turn;
          const change = ((winding === 'nonzero' ? Number(turns !== 0) : turns & 1) - inside) / LINES_PER_ROW;
          inside += change * LINES_PER_ROW;
          const pixel = Math.floor(x);
          coverage[pixel] += change * (pixel + 1 - x);
          coverage[pixel + 1] += change * (x - pixel);
          [first, last] = [Math.min(first, pixel), Math.max(last, pixel + 1)];
        }
      }
      for (let x = first, share = 0; x <= last; x++, this.work++) {
        share += coverage[x];
        coverage[x] = 0;
        if (share > 0.004 && x < max[0] && allows(clip, x, y)) visit(x, y, Math.min(1, share));
      }
    }
  }

  /** `shade` gives the brightness at a pixel, and how opaque it is. */
  fill(loops: Vec2[][], winding: Winding, clip: Clip, shade: (x: number, y: number) => Vec2): void {
    const { data, width } = this.grid;
    this.scan(loops, winding, clip, (x, y, share) => {
      const paint = shade(x, y);
      data[y * width + x] += Math.round((paint[0] - data[y * width + x]) * share * paint[1]);
    });
  }

  /** What is left of a clip within some loops. */
  clipped(loops: Vec2[][], winding: Winding, clip: Clip): Clip {
    const box = this.boxOf(loops.flat(), clip);
    const isBox =
      loops.length === 1 && loops[0].length <= 5 && edgesOf(loops[0]).every(([a, b]) => a[0] === b[0] || a[1] === b[1]);
    if (isBox && !clip.mask) return box;
    const [width, height] = sub2(box.max, box.min);
    const mask = new Uint8Array(Math.max(0, width) * Math.max(0, height));
    this.work += mask.length;
    this.scan(loops, winding, clip, (x, y) => (mask[(y - box.min[1]) * width + x - box.min[0]] = 1));
    return { ...box, mask };
  }
}

const allows = ({ min, max, mask }: Clip, x: number, y: number): boolean =>
  !mask || mask[(y - min[1]) * (max[0] - min[0]) + x - min[0]] === 1;

/** A line of some width as one rectangle for each of its legs, all turning the same way. */
export const strokeLoops = (path: Vec2[], width: number): Vec2[][] =>
  path.slice(1).map((end, i) => {
    const along = scale2(unit2(sub2(end, path[i])), width / 2);
    const [from, to, aside] = [sub2(path[i], along), add2(end, along), left2(along)];
    return [add2(from, aside), add2(to, aside), sub2(to, aside), sub2(from, aside)];
  });
