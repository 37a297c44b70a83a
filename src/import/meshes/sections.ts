import { cross2, distance2, lerp2, sub2, type Vec2 } from '../../plan/vector.ts';
import { triangleAt, type Facets, type Soup } from './soup.ts';

const keyOf = ([x, y]: readonly number[]): string => `${Math.round(x * 2000)},${Math.round(y * 2000)}`;

/** Joins lines end to end, and leaves out the corners along a straight run: a fine mesh cuts a wall into thousands. */
function chained(lines: [Vec2, Vec2][]): Vec2[][] {
  const startingAt = new Map<string, Vec2[]>();
  for (const [from, to] of lines) {
    const ends = startingAt.get(keyOf(from));
    if (ends) ends.push(to);
    else startingAt.set(keyOf(from), [to]);
  }
  const chains: Vec2[][] = [];
  for (const [start] of lines) {
    const chain = [start];
    for (let next = startingAt.get(keyOf(start))?.pop(); next; next = startingAt.get(keyOf(next))?.pop()) {
      const [before, last] = chain.slice(-2);
      const onward = last && distance2(before, next) > distance2(before, last);
      if (onward && Math.abs(cross2(sub2(last, before), sub2(next, before))) < 2e-4 * distance2(before, next))
        chain.pop();
      chain.push(next);
    }
    if (chain.length > 1) chains.push(chain);
  }
  return chains;
}

/** Where upright triangles pass through a height, as open paths. */
export function sectionAt(soup: Soup, { normals }: Facets, heightM: number): Vec2[][] {
  const lines: [Vec2, Vec2][] = [];
  for (let i = 0; i < soup.material.length; i++) {
    let above = 0;
    for (let corner = 0; corner < 3; corner++) above += Number(soup.corners[9 * i + 3 * corner + 2] > heightM);
    if (above % 3 === 0 || Math.abs(normals[3 * i + 2]) > 0.3) continue;
    const corners = triangleAt(soup, i);
    const crossing = (rising: boolean): Vec2 => {
      const at = corners.findIndex((a, k) => a[2] > heightM !== rising && corners[(k + 1) % 3][2] > heightM === rising);
      const [a, b] = [corners[at], corners[(at + 1) % 3]];
      return lerp2(a, b, (heightM - a[2]) / (b[2] - a[2]));
    };
    lines.push([crossing(true), crossing(false)]);
  }
  return chained(lines);
}

/** The outlines of the level triangles between two heights: anticlockwise around them, clockwise around holes. */
export function levelOutlines(soup: Soup, { normals }: Facets, lowM: number, highM: number): Vec2[][] {
  const edges = new Map<string, [Vec2, Vec2][]>();
  for (let i = 0; i < soup.material.length; i++) {
    const height = soup.corners[9 * i + 2];
    if (Math.abs(normals[3 * i + 2]) < 0.95 || height < lowM || height > highM) continue;
    const corners = triangleAt(soup, i).map(([x, y]): Vec2 => [x, y]);
    if (normals[3 * i + 2] < 0) corners.reverse();
    const keys = corners.map(keyOf);
    corners.forEach((from, k) => {
      const next = (k + 1) % 3;
      // An edge that two triangles share lies inside.
      if (keys[k] === keys[next] || edges.get(`${keys[next]} ${keys[k]}`)?.pop()) return;
      const key = `${keys[k]} ${keys[next]}`;
      edges.set(key, [...(edges.get(key) ?? []), [from, corners[next]]]);
    });
  }
  return chained([...edges.values()].flat());
}
