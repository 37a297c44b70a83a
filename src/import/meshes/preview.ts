import { boundsOf } from '../../geometry/bounds.ts';
import { vertexAt } from '../../geometry/models/chart-surface.ts';
import { reflectanceRgb } from '../../photometry/color.ts';
import { dot3, radians, scale3, unit3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import type { ModelMaterial } from '../formats/materials.ts';
import { DepthMap } from './raster.ts';
import { facetsOf, type Soup } from './soup.ts';

export const PERSON_M = 1.75;

export interface Preview {
  width: number;
  height: number;
  /** Red, green, blue and alpha. */
  pixels: Uint8ClampedArray<ArrayBuffer>;
  /** In pixels: where a person's feet are on the model's floor, and how tall the person is. */
  person: { feet: Vec2; height: number };
}

const [WIDTH, HEIGHT, MARGIN] = [960, 560, 24];
const PITCH_RAD = radians(28);
const PERSON_ROOM_M = 0.9;

/** The model without perspective, so that heights compare anywhere in the picture. It needs no graphics card. */
export function drawPreview(soup: Soup, materials: ModelMaterial[], turnDeg: number): Preview {
  const [cos, sin] = [Math.cos(radians(turnDeg)), Math.sin(radians(turnDeg))];
  const right: Vec3 = [cos, sin, 0];
  const up: Vec3 = [-sin * Math.sin(PITCH_RAD), cos * Math.sin(PITCH_RAD), Math.cos(PITCH_RAD)];
  const toEye: Vec3 = [sin * Math.cos(PITCH_RAD), -cos * Math.cos(PITCH_RAD), Math.sin(PITCH_RAD)];
  const seen = new Float32Array(soup.corners.length);
  let leftmost: Vec3 = vertexAt(soup.corners, 0);
  for (let i = 0; i < seen.length; i += 3) {
    const point = vertexAt(soup.corners, i / 3);
    [seen[i], seen[i + 1], seen[i + 2]] = [dot3(point, right), -dot3(point, up), dot3(point, toEye)];
    if (seen[i] < dot3(leftmost, right)) leftmost = point;
  }

  const feet: Vec3 = [dot3(leftmost, right) - PERSON_ROOM_M / 2, -dot3([leftmost[0], leftmost[1], 0], up), 0];
  const personM = PERSON_M * Math.cos(PITCH_RAD);
  const model = boundsOf(seen);
  const { min, max } = boundsOf([
    ...model.min,
    ...model.max,
    ...feet,
    feet[0] - PERSON_ROOM_M / 2,
    feet[1] - personM,
    0,
  ]);
  const pixelsPerM = Math.min((WIDTH - 2 * MARGIN) / (max[0] - min[0]), (HEIGHT - 2 * MARGIN) / (max[1] - min[1]));
  const toPixel = (value: number, axis: number): number =>
    axis === 2 ? value : (value - (min[axis] + max[axis]) / 2) * pixelsPerM + (axis ? HEIGHT : WIDTH) / 2;
  for (let i = 0; i < seen.length; i++) seen[i] = toPixel(seen[i], i % 3);
  const map = new DepthMap(WIDTH, HEIGHT);
  for (let i = 0; i < soup.material.length; i++) map.draw(seen.subarray(9 * i, 9 * i + 9), i);

  const { normals } = facetsOf(soup);
  const colours = materials.map(({ finish }) => reflectanceRgb(finish));
  const toLight = unit3([toEye[0] - 0.6 * right[0], toEye[1] - 0.6 * right[1], 1.3]);
  const pixels = new Uint8ClampedArray(4 * WIDTH * HEIGHT);
  map.triangle.forEach((triangle, pixel) => {
    if (triangle < 0) return;
    const normal = vertexAt(normals, triangle);
    const lit = Math.max(0, dot3(scale3(normal, Math.sign(dot3(normal, toEye))), toLight));
    // A step in depth gets a dark line, or walls of one colour would run together.
    const step = Math.max(map.depth[pixel - 1], map.depth[pixel - WIDTH], map.depth[pixel + 1]) - map.depth[pixel];
    const shade = (step * pixelsPerM > 8 ? 0.3 : 1) * (0.2 + 0.9 * lit);
    const colour = colours[soup.material[triangle]];
    for (let channel = 0; channel < 3; channel++)
      pixels[4 * pixel + channel] = 255 * Math.sqrt((0.05 + colour[channel]) * shade);
    pixels[4 * pixel + 3] = 255;
  });
  const person = { feet: [toPixel(feet[0], 0), toPixel(feet[1], 1)] as Vec2, height: personM * pixelsPerM };
  return { width: WIDTH, height: HEIGHT, pixels, person };
}
