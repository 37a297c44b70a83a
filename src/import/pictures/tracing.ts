import { distanceToSegment } from '../../plan/polygon.ts';
import { add2, along2, degrees, dot2, rotate2, scale2, sub2, type Vec2 } from '../../plan/vector.ts';
import type { Segment } from '../recognise/evidence.ts';
import type { Grid } from './grid.ts';

/** Right, down, left and up. */
const STEPS: Vec2[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/** The loops round a patch of pixels and round its holes, along the pixels' edges. The patch is on the left, seen on the page. */
export function loopsRound(mask: Grid, pixels: Int32Array): Vec2[][] {
  const { width, height, data } = mask;
  const isSet = (x: number, y: number): boolean =>
    x >= 0 && y >= 0 && x < width && y < height && data[y * width + x] === 1;
  /** The pixel ahead of a corner and to the left, for each heading. That to the right is the next heading's. */
  const aheadLeft = (x: number, y: number, heading: number): boolean =>
    isSet(x - (heading >= 2 ? 1 : 0), y - (heading === 0 || heading === 3 ? 1 : 0));
  const walked = new Set<number>();
  const loops: Vec2[][] = [];
  for (const pixel of pixels) {
    if (data[pixel + width] === 1 || walked.has(pixel)) continue;
    // Every loop runs rightward under some pixel.
    const start: Vec2 = [pixel % width, Math.floor(pixel / width) + 1];
    const loop: Vec2[] = [];
    let [x, y, heading] = [...start, 0];
    do {
      loop.push([x, y]);
      if (heading === 0) walked.add((y - 1) * width + x);
      [x, y] = [x + STEPS[heading][0], y + STEPS[heading][1]];
      if (!aheadLeft(x, y, heading)) heading = (heading + 3) % 4;
      else if (aheadLeft(x, y, (heading + 1) % 4)) heading = (heading + 1) % 4;
    } while (x !== start[0] || y !== start[1] || heading !== 0);
    loops.push(loop);
  }
  return loops;
}

/** The indices of a loop's corners, by Douglas and Peucker. The first is repeated at the end, a whole loop on. */
function cornersOf(loop: Vec2[], within: number): number[] {
  const at = (i: number): Vec2 => loop[i % loop.length];
  const farthest = (from: number, to: number): [index: number, distance: number] => {
    let best: [number, number] = [from, 0];
    for (let i = from + 1; i < to; i++) {
      const distance = distanceToSegment(at(from), at(to), at(i));
      if (distance > best[1]) best = [i, distance];
    }
    return best;
  };
  const [first] = farthest(0, loop.length);
  const corners = [first];
  for (const ahead = [first + loop.length]; ahead.length;) {
    const [index, distance] = farthest(corners[corners.length - 1], ahead[ahead.length - 1]);
    if (distance > within) ahead.push(index);
    else corners.push(...ahead.splice(-1));
  }
  return corners;
}

/** The least-squares line through a run of points, from its first to its last. Its ends are rounded, and do not count. */
function fitted(points: Vec2[]): Segment {
  const trim = Math.min(4, Math.floor(points.length / 5));
  const inner = points.slice(trim, points.length - trim);
  const centre = scale2(inner.reduce(add2), 1 / inner.length);
  let [xx, xy, yy] = [0, 0, 0];
  for (const [x, y] of inner) {
    xx += (x - centre[0]) ** 2;
    xy += (x - centre[0]) * (y - centre[1]);
    yy += (y - centre[1]) ** 2;
  }
  const direction = rotate2([1, 0], degrees(Math.atan2(2 * xy, xx - yy) / 2));
  const onLine = (point: Vec2): Vec2 => along2(centre, direction, dot2(sub2(point, centre), direction));
  return { from: onLine(points[0]), to: onLine(points[points.length - 1]) };
}

/** A loop as straight sides that stay `within` so many pixels of it. */
export function sidesOfLoop(loop: Vec2[], within: number): Segment[] {
  const corners = cornersOf(loop, within);
  return corners
    .slice(1)
    .map((end, i) =>
      fitted(Array.from({ length: end - corners[i] + 1 }, (_, k) => loop[(corners[i] + k) % loop.length])),
    );
}
