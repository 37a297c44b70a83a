import { memoByRecord } from '../../plan/memo.ts';
import { length3 } from '../../plan/vector.ts';
import { sheetMesh, type Sheet, type TriangleMesh } from '../sheet.ts';
import type { Part } from './part.ts';
import type { Shape, Skin } from './shapes.ts';

/** The most sides that a round shape has at each level of detail. */
export const DETAIL_SIDES = [Infinity, 12, 8, 6, 4];
/** How far an outline may stray from the true one. Antialiasing blurs that much. */
const STRAY_PX = 0.5;
/** A part that is shorter than this in every direction is left out. */
const LEAST_PX = 1;

/** A polygon of n sides that straddles a circle of radius r strays from it by r tan²(pi / 2n), inward and outward. */
const WIDEST_PX = DETAIL_SIDES.map((sides) => (2 * STRAY_PX) / Math.tan(Math.PI / (2 * sides)) ** 2);

function withFewerSides({ columns, rows, pointAt }: Sheet, sides: number): Sheet {
  const fewerRows = Math.min(rows, Math.ceil(sides / 2));
  const straddle = 2 / (1 + Math.cos(Math.PI / sides));
  return {
    columns: sides,
    rows: fewerRows,
    pointAt(s, t) {
      const [x, y, z] = pointAt((s * columns) / sides, (t * rows) / fewerRows);
      return [straddle * x, straddle * y, z];
    },
  };
}

/** Half of the triangles of a disc, and of a ball's poles, have two corners in one place. */
function withoutSlivers({ positions, normals, indices }: TriangleMesh): TriangleMesh {
  const coincide = (a: number, b: number): boolean =>
    [0, 1, 2].every((axis) => Math.abs(positions[3 * a + axis] - positions[3 * b + axis]) < 1e-9);
  const kept: number[] = [];
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = indices.slice(i, i + 3);
    if (!coincide(a, b) && !coincide(b, c) && !coincide(c, a)) kept.push(a, b, c);
  }
  return { positions, normals, indices: kept };
}

/** A shape's skins at each level of detail. A level that would change nothing is the same list as the one before. */
export const skinsByDetail = memoByRecord(({ skins }: Shape): Skin[][] => {
  const levels: Skin[][] = [];
  for (const sides of DETAIL_SIDES) {
    const isFiner = ({ sheet }: Skin): boolean => sheet !== undefined && sheet.columns > sides;
    const coarser = (skin: Skin): Skin =>
      skin.sheet
        ? { ...skin, mesh: withoutSlivers(isFiner(skin) ? sheetMesh(withFewerSides(skin.sheet, sides)) : skin.mesh) }
        : skin;
    levels.push(levels.length && !skins.some(isFiner) ? levels[levels.length - 1] : skins.map(coarser));
  }
  return levels;
});

/** What decides a part's detail, in metres. A ball's or a dome's height is curved too, and a can's is not. */
export const sizeOfPart = ({ axes, shape }: Part): { roundM: number; longestM: number } => {
  const [x, y, z] = axes.map(length3);
  const isCurvedUp = shape.skins.some(({ sheet }) => sheet && sheet.rows > 1);
  return { roundM: Math.max(x, y, isCurvedUp ? z : 0), longestM: Math.max(x, y, z) };
};

/** The coarsest level that looks the same at this many pixels to the metre, or -1 for a part too small to show. */
export function detailFor({ roundM, longestM }: ReturnType<typeof sizeOfPart>, pixelsPerM: number): number {
  if (longestM * pixelsPerM < LEAST_PX) return -1;
  let level = 0;
  while (level + 1 < WIDEST_PX.length && roundM * pixelsPerM <= WIDEST_PX[level + 1]) level++;
  return level;
}
