import { buildGeometry, surfaceInBuilding } from '../../geometry/build.ts';
import { partUnder } from '../../geometry/cut-surface.ts';
import type { Cutaway } from '../../geometry/cutaway.ts';
import type { Geometry } from '../../geometry/geometry.ts';
import { prism, uprightSurface, type SurfaceInfo } from '../../geometry/make-surface.ts';
import { wallFootprints, type Footprint } from '../../geometry/shell/footprints.ts';
import { OUTSIDE_FINISH } from '../../geometry/shell/openings.ts';
import { stretchesAlong } from '../../geometry/shell/stretches.ts';
import { isLit, type Surface } from '../../geometry/surface.ts';
import type { CeilingPlane } from '../../plan/ceiling.ts';
import { groupBy } from '../../plan/group.ts';
import { memoByFirst } from '../../plan/memo.ts';
import { indexByPlace } from '../../plan/near.ts';
import { anticlockwise, clipToHalfPlane, containsPoint, edgesOf, polygonArea } from '../../plan/polygon.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { type StoreyView, storeyViews } from '../../plan/storey-view.ts';
import { along2, dot2, left2, lerp2, scale2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import type { Tinted } from './unlit-mesh.ts';

const COLOURS = {
  outside: '#484b53',
  section: '#6a6d75',
  planSection: '#c9cdd6',
  window: '#6fa8d6',
  door: '#8a8f9b',
};
const STUB_M = 0.12;
const DOOR_LEAF_M = 0.03;
/** How thick the Plan view draws the wall of an imported model. */
const MODEL_WALL_M = 0.06;
/** An opening whose sill is higher than this leaves the wall below it whole. */
const THRESHOLD_M = 0.3;
/** More than a floor's thickness: the wall under it is meant to be low. */
const WIDEST_BAND_M = 1;
const TOUCHING_M = 0.0005;

const sectionOf = (id: string): SurfaceInfo => ({
  role: 'cap',
  owner: { list: 'walls', id },
  roomId: undefined,
  finish: OUTSIDE_FINISH,
});

function slab(id: string, outline: Vec2[], topM: number, hex: string): Tinted[] {
  if (outline.length < 3 || polygonArea(outline) < 1e-6) return [];
  return prism(sectionOf(id), outline, -0.01, topM).map((surface) => ({ surface, hex }));
}

/** What is left of a wall that is cut away: its footprint, with gaps for doors and glass for windows. */
function stubOf(leg: Footprint, openings: Opening[], hex: string): Tinted[] {
  const at = (offset: number): Vec2 => along2(leg.from, leg.direction, offset - leg.offset);
  const after = (outline: Vec2[], offset: number): Vec2[] => clipToHalfPlane(outline, at(offset), leg.direction);
  const before = (outline: Vec2[], offset: number): Vec2[] =>
    clipToHalfPlane(outline, at(offset), scale2(leg.direction, -1));
  const slim = (outline: Vec2[]): Vec2[] =>
    [1, -1].reduce((kept, side) => {
      const outward = scale2(left2(leg.direction), side);
      return clipToHalfPlane(kept, along2(leg.from, outward, -DOOR_LEAF_M / 2), outward);
    }, outline);

  const { id } = leg.wall;
  const pieces: Tinted[] = [];
  let rest = leg.outline;
  for (const { kind, offset, width, sill } of openings.toSorted((a, b) => a.offset - b.offset)) {
    if (kind === 'passage' && sill > THRESHOLD_M) continue;
    const gap = before(after(rest, offset), offset + width);
    pieces.push(...slab(id, before(rest, offset), STUB_M, hex));
    if (kind === 'window') pieces.push(...slab(id, gap, STUB_M, COLOURS.window));
    if (kind === 'door') pieces.push(...slab(id, slim(gap), 0.02, COLOURS.door));
    rest = after(rest, offset + width);
  }
  return [...pieces, ...slab(id, rest, STUB_M, hex)];
}

const stubsOf = memoByFirst((walls: Wall[], openings: Opening[], hex: string) => {
  const openingsOf = new Map<string, Opening[]>(walls.map((wall) => [wall.id, []]));
  for (const opening of openings) openingsOf.get(opening.wall)?.push(opening);
  return wallFootprints(walls).flatMap((leg) => stubOf(leg, openingsOf.get(leg.wall.id) ?? [], hex));
});

function planeOf({ chart: { origin, normal } }: Surface): CeilingPlane {
  const gradient = scale2(normal, -1 / normal[2]);
  return { level: origin[2] - dot2(gradient, origin), gradient };
}

/** Where a cut wall met a standing one there is no face, and the standing one would be seen to be hollow. */
function joints({ wallFootprints: footprints, surfaces }: Geometry, { cutWalls }: Cutaway): Surface[] {
  const slopingTops = groupBy(
    surfaces.filter(({ role, chart }) => role === 'cap' && chart.normal[2] < 1 - 1e-9),
    ({ owner }) => owner.id,
  );
  const cutNear = indexByPlace(
    footprints.filter(({ wallId }) => cutWalls.has(wallId)).map(({ outline }) => outline),
    (outline) => outline,
  );
  return footprints
    .filter(({ wallId }) => !cutWalls.has(wallId))
    .flatMap(({ wallId, outline, height }) =>
      edgesOf(anticlockwise(outline)).flatMap(([to, from]) => {
        const outward = left2(unit2(sub2(to, from)));
        const cut = cutNear([from, to], 2 * TOUCHING_M);
        const touches = (point: Vec2): boolean =>
          cut.some((other) => containsPoint(other, along2(point, outward, TOUCHING_M)));
        return stretchesAlong(from, to, cut, 2 * TOUCHING_M, touches)
          .filter((stretch) => stretch.kind)
          .map((stretch) => uprightSurface(sectionOf(wallId), stretch.from, stretch.to, 0, height))
          .flatMap((joint) => partUnder(joint, slopingTops.get(wallId)?.map(planeOf) ?? []));
      }),
    );
}

/** An outer wall ends at its own room's ceiling. Where that is low, these close the gap to the storey that stands on it. */
const bandsUnder = memoByFirst((lower: Geometry, upper: Geometry, riseM: number): Surface[] => {
  const wallsNear = indexByPlace(upper.wallFootprints, ({ outline }) => outline);
  return lower.wallFaces.flatMap(({ wallId, roomId, from, to, normal, height, top }) => {
    const inside = along2(lerp2(from, to, 0.5), normal, -MODEL_WALL_M / 2);
    const hasGap = roomId === undefined && !top && height < riseM && riseM - height < WIDEST_BAND_M;
    return hasGap && wallsNear([inside], 0).some(({ outline }) => containsPoint(outline, inside))
      ? uprightSurface(sectionOf(wallId), from, to, height, riseM)
      : [];
  });
});

function bandsOf(view: StoreyView, { hidesStorey }: Cutaway): Surface[] {
  const shown = storeyViews(view).filter(({ storey }) => !hidesStorey(storey.id));
  return shown.slice(1).flatMap((upper, i) => {
    const { storey } = shown[i];
    return bandsUnder(buildGeometry(shown[i]), buildGeometry(upper), upper.storey.elevation - storey.elevation).map(
      (band) => surfaceInBuilding(band, storey),
    );
  });
}

/** The parts of the home that take no light: outer faces, the tops of walls, and the stubs of those cut away. */
export function structureOf(view: StoreyView, building: Geometry, cutaway: Cutaway, fromAbove: boolean): Tinted[] {
  const geometry = buildGeometry(view);
  const section = fromAbove ? COLOURS.planSection : COLOURS.section;
  const standing = building.surfaces
    .filter((surface) => !isLit(surface) && !cutaway.hides(surface))
    .map((surface) => ({ surface, hex: surface.role === 'cap' ? section : COLOURS.outside }));
  const stubs = stubsOf(view.walls, view.openings, section).filter(({ surface }) =>
    cutaway.cutWalls.has(surface.owner.id),
  );
  const drawn = new Set(view.walls.map((wall) => wall.id));
  const modelled = geometry.wallFaces
    .filter(({ wallId }) => fromAbove && !drawn.has(wallId))
    .flatMap(({ wallId, from, to, normal }) => {
      const behind = (point: Vec2): Vec2 => along2(point, normal, -MODEL_WALL_M);
      return slab(wallId, [from, to, behind(to), behind(from)], STUB_M, section);
    });
  const sections = [...joints(geometry, cutaway).map((surface) => ({ surface, hex: section })), ...stubs, ...modelled];
  return [
    ...standing,
    ...bandsOf(view, cutaway).map((surface) => ({ surface, hex: COLOURS.outside })),
    ...sections.map(({ surface, hex }) => ({ surface: surfaceInBuilding(surface, view.storey), hex })),
  ];
}
