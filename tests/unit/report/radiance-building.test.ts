import { describe, expect, it } from 'vitest';
import { radianceScene } from '../../../src/report/radiance.ts';
import { housePlan } from './plans.ts';

// The scene is read and traced here, with no code of the product's, and compared with the house's own measurements.

const minus = (a, b) => a.map((part, i) => part - b[i]);
const dot = (a, b) => a.reduce((sum, part, i) => sum + part * b[i], 0);
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

function primitives(scene: string, type: string) {
  const pattern = new RegExp(`^(\\S+) ${type} (\\S+) 0 0 \\d+ ([-\\d.e\\s]+)$`, 'gm');
  return [...scene.matchAll(pattern)].map(([, modifier, name, reals]) => ({
    modifier,
    name,
    reals: reals.trim().split(/\s+/).map(Number),
  }));
}

/** Every polygon that a ray meets, nearest first. A point is inside where the corners wind round it. */
function hits(scene: string, from: number[], direction: number[]) {
  return primitives(scene, 'polygon')
    .flatMap(({ name, reals }) => {
      const corners = Array.from({ length: reals.length / 3 }, (_, i) => reals.slice(3 * i, 3 * i + 3));
      const next = (i) => corners[(i + 1) % corners.length];
      const area = corners
        .map((corner, i) => cross(corner, next(i)))
        .reduce((sum, part) => sum.map((value, i) => value + part[i]));
      const normal = area.map((part) => part / Math.hypot(...area));
      const distance = dot(minus(corners[0], from), normal) / dot(direction, normal);
      const point = from.map((part, i) => part + distance * direction[i]);
      const winding = corners.reduce((sum, corner, i) => {
        const [a, b] = [minus(corner, point), minus(next(i), point)];
        return sum + Math.atan2(dot(cross(a, b), normal), dot(a, b));
      }, 0);
      return distance > 0 && distance < 100 && Math.abs(winding) > 1 ? { name, distance } : [];
    })
    .sort((a, b) => a.distance - b.distance);
}

const [UP, DOWN, EAST, NORTH, SOUTH] = [
  [0, 0, 1],
  [0, 0, -1],
  [1, 0, 0],
  [0, 1, 0],
  [0, -1, 0],
];

describe('the Radiance scene of a building', () => {
  const scene = radianceScene(housePlan());

  it.each([
    ['the lower ceiling', [3, 1, 1], UP, 1.5],
    ['the beam', [4, 1, 1], UP, 1.2],
    ['the column', [3, 2.45, 1], EAST, 0.85],
    ['the upper floor', [3, 1, 3.3], DOWN, 0.5],
    ['the slope of 45°', [3, 1, 3], UP, 2.8 + 1 + 1 - 3],
    ['the slope of 30°', [3, 4, 3], UP, 2.8 + 1.5 + Math.tan(Math.PI / 6) - 3],
    ['the upper ceiling, through the void', [1.5, 2.2, 1], UP, 5.4 - 1],
    ['the void’s edge', [1.5, 2.2, 2.65], EAST, 0.5],
    ['tread 7 of 14', [0.4, 0.5 + 6.5 * 0.25, 4], DOWN, 4 - 1.4],
    ['riser 4', [0.4, 0.2, 0.7], NORTH, 0.5 + 3 * 0.25 - 0.2],
    ['the half wall', [1, 2.2, 3.5], EAST, 1],
    ['the gable, over the half wall', [1, 3.5, 4], EAST, 5],
    ['the open leaf from the south', [5.6, 1, 4], NORTH, 0.95],
    ['the open leaf from the north', [5.6, 3, 4], SOUTH, 1.05],
  ])('has %s where it was measured', (_, from, direction, distanceM) => {
    expect(hits(scene, from, direction)[0].distance).toBeCloseTo(distanceM, 3);
  });

  it('is open through the doorway, and over the balcony', () => {
    expect(hits(scene, [5, 2.4, 4], EAST)).toEqual([]);
    expect(hits(scene, [7, 2.4, 3], UP)).toEqual([]);
  });

  it('has its meters and lights at their heights in the building', () => {
    expect(scene.match(/(?<=^#meter ).*/gm)).toEqual(['3 1 0.801 0 0 1', '3 2.4 3.601 0 0 1']);
    expect(primitives(scene, 'sphere').map(({ reals }) => reals[2])).toEqual([2.5, 3.4, 5, 5.4]);
  });

  it('shows each storey its own side of a floor that has no thickness', () => {
    const storeys = [
      { id: 'down', elevation: 0 },
      { id: 'up', elevation: 2.5 },
    ];
    const thin = radianceScene(housePlan({ storeys }));
    const [ceiling, floor] = hits(thin, [3, 1, 1], UP);
    expect([ceiling.name, floor.name]).toEqual([expect.stringMatching(/^ceiling/), expect.stringMatching(/^floor/)]);
    expect(floor.distance - ceiling.distance).toBeGreaterThan(5e-5);
  });
});
