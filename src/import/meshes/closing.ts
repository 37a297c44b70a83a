import earcut from 'earcut';
import { atHeight, type Vec2 } from '../../plan/vector.ts';
import type { ModelMaterial } from '../formats/materials.ts';
import { CLOSING_PARTS, type ClosingPart, type Layout } from './layout.ts';
import { SoupBuilder, type Soup, type Triangle } from './soup.ts';

/** In the order of `CLOSING_PARTS`, with the reflectances of a room that is drawn. */
export const CLOSING_MATERIALS: ModelMaterial[] = [
  { name: 'Added ceiling', finish: { reflectance: 0.7 } },
  { name: 'Added floor', finish: { reflectance: 0.2 } },
  { name: 'Added walls', finish: { reflectance: 0.5 } },
];

/** Keeps an added part just behind any piece of it that the model has. */
const BEHIND_M = 0.0005;

function levelTriangles(outline: Vec2[], z: number): Triangle[] {
  const corners = earcut(outline.flat()).map((index) => atHeight(outline[index], z));
  return Array.from({ length: corners.length / 3 }, (_, i) => corners.slice(3 * i, 3 * i + 3) as Triangle);
}

/** The triangles of the given missing parts, facing into the home. Their materials count on from `firstMaterial`. */
export function closingSoup(
  layout: Layout,
  storeyM: number,
  parts: readonly ClosingPart[],
  firstMaterial: number,
): Soup {
  const [bottom, top] = [-BEHIND_M, storeyM];
  const triangles: Record<ClosingPart, Triangle[]> = {
    floor: layout.footprint.flatMap((outline) => levelTriangles(outline, bottom)),
    ceiling: layout.footprint.flatMap((outline) => levelTriangles(outline, top)).map(([a, b, c]) => [a, c, b]),
    walls: layout.openSides.flatMap(([from, to]): Triangle[] => [
      [atHeight(from, bottom), atHeight(from, top), atHeight(to, top)],
      [atHeight(from, bottom), atHeight(to, top), atHeight(to, bottom)],
    ]),
  };
  const soup = new SoupBuilder();
  for (const part of parts)
    for (const triangle of triangles[part]) soup.add(triangle, firstMaterial + CLOSING_PARTS.indexOf(part));
  return soup.finish();
}
