import { encode } from 'fast-png';
import jpeg from 'jpeg-js';
import type { Surface } from '../../src/geometry/surface.ts';
import { reflectanceRgb } from '../../src/photometry/color.ts';

export const [RED, GREEN, BLUE, WHITE, BLACK] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
  [0, 0, 0],
];

/** Four squares: top left, top right, bottom left and bottom right. */
export function quartersPng(colours = [RED, GREEN, BLUE, WHITE], side = 64) {
  const quarterOf = (pixel) => 2 * Number(pixel / side >= side / 2) + Number(pixel % side >= side / 2);
  const data = Uint8Array.from({ length: 3 * side * side }, (_, i) => colours[quarterOf(Math.floor(i / 3))][i % 3]);
  return encode({ width: side, height: side, channels: 3, data });
}

const linear = (byte) => (byte <= 10 ? byte / 3294.6 : ((byte / 255 + 0.055) / 1.055) ** 2.4);
const decoded = new WeakMap();

/** The reflectance that the picture shows at a point of a flat surface, worked out from the stored bytes. */
export function albedoAt(surfaces: Surface[], point: number[]) {
  for (const { positions, indices, chart, pattern, finish } of surfaces) {
    const along = (axis, from) => axis.reduce((sum, part, k) => sum + part * (from[k] - chart.origin[k]), 0);
    if (Math.abs(along(chart.normal, point)) > 1e-3) continue;
    for (let i = 0; i < indices.length; i += 3) {
      const corners = [...indices.subarray(i, i + 3)];
      const flat = corners.map((at) =>
        [chart.u, chart.v].map((axis) => along(axis, positions.subarray(3 * at)) - along(axis, point)),
      );
      const areas = flat.map(
        (_, k) => flat[(k + 1) % 3][0] * flat[(k + 2) % 3][1] - flat[(k + 1) % 3][1] * flat[(k + 2) % 3][0],
      );
      if (areas.some((area) => area < -1e-9)) continue;
      if (!pattern) return reflectanceRgb(finish);
      const mix = (values, size, k) =>
        corners.reduce((sum, at, n) => sum + values[size * at + k] * areas[n], 0) / (areas[0] + areas[1] + areas[2]);
      const { texture, uvs, colours, mean } = pattern;
      let texel = [1, 1, 1];
      if (texture) {
        if (!decoded.has(texture)) decoded.set(texture, jpeg.decode(texture.bytes));
        const { width, height, data } = decoded.get(texture);
        const [x, y] = [width, height].map((size, k) => Math.floor((((mix(uvs, 2, k) % 1) + 1) % 1) * size));
        texel = [0, 1, 2].map((k) => linear(data[4 * (y * width + x) + k]));
      }
      return reflectanceRgb(finish).map(
        (value, k) => (value * texel[k] * (colours ? mix(colours, 3, k) : 1)) / Math.max(mean[k], 0.002),
      );
    }
  }
  throw new Error(`no surface at ${point.join()}`);
}

/** Which channels are bright: "r", "g", "b", "rgb" for white, and "" for black. */
export const hueAt = (surfaces: Surface[], point: number[]) =>
  albedoAt(surfaces, point)
    .map((value, k) => (value > 0.2 ? 'rgb'[k] : ''))
    .join('');

/** A square metre of floor as an OBJ with y up, whose texture has its top to the north. */
export const TEXTURED_SQUARE = `mtllib a.mtl
v 0 0 0
v 1 0 0
v 1 0 -1
v 0 0 -1
vt 0 0
vt 1 0
vt 1 1
vt 0 1
usemtl Print
f 1/1 2/2 3/3 4/4
`;
