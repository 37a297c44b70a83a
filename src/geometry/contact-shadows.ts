import { inChunks } from '../plan/group.ts';
import { memoByRecord } from '../plan/memo.ts';
import { clipToHalfPlane, distanceToSegment, polygonArea } from '../plan/polygon.ts';
import {
  along2,
  along3,
  distance2,
  dot2,
  dot3,
  left2,
  lerp2,
  scale2,
  sub2,
  sub3,
  unit2,
  type Vec2,
  type Vec3,
} from '../plan/vector.ts';
import { chartPlace } from './lightmap/layout.ts';
import { rangeAlong } from './make-surface.ts';
import { vertexAt } from './models/chart-surface.ts';
import type { Bounds, Surface } from './surface.ts';

/**
 * The narrow shadow on a flat surface along the foot of something that stands on it. Lightmaps are too coarse for it,
 * and know nothing of skirting and other trim.
 */
export interface ContactShadow {
  host: Surface;
  caster: Surface;
  /** A convex polygon on the host. Each corner says how far it is from the foot, and how far past each of the foot's ends. */
  corners: { point: Vec3; outM: number; pastM: Vec2 }[];
  /** As much of the caster's height as counts. */
  heightM: number;
  reachM: number;
}

/** Casters are cut this far above the host, which passes over drawn lines and takes in whatever all but touches. */
const SLICE_M = 0.004;
/** The lightmaps have the wide shadow of whatever blocks light, so only its lowest part counts here. */
const MOST_HEIGHT_M = { solid: 0.03, decorative: 0.06 };
const REACH_IN_HEIGHTS = 2.5;
const SMALLEST_HOST_M = 0.2;
/** These keep a room of an imported model quick. */
const MOST_HOSTS = 48;
const MOST_HOST_TRIANGLES = 48;
const MOST_CASTER_TRIANGLES = 400;
const MOST_PER_ROOM = 3000;
const SHORTEST_FOOT_M = 0.0005;

/** The corners of a room are as light as the lightmaps say: its walls reflect what they hide. */
const isCaster = ({ role, indices, finish }: Surface): boolean =>
  (role === 'furniture' || role === 'frame' || role === 'stair') &&
  indices.length <= 3 * MOST_CASTER_TRIANGLES &&
  !finish.mirror;

const isHost = (surface: Surface): boolean =>
  surface.flat &&
  !surface.glazing &&
  !surface.finish.mirror &&
  !surface.swings &&
  surface.indices.length <= 3 * MOST_HOST_TRIANGLES &&
  Math.min(surface.chart.width, surface.chart.height) >= SMALLEST_HOST_M;

const touch = (a: Bounds, b: Bounds): boolean =>
  a.min[0] < b.max[0] + SLICE_M &&
  b.min[0] < a.max[0] + SLICE_M &&
  a.min[1] < b.max[1] + SLICE_M &&
  b.min[1] < a.max[1] + SLICE_M &&
  a.min[2] < b.max[2] + SLICE_M &&
  b.min[2] < a.max[2] + SLICE_M;

const trianglesOf = memoByRecord((host: Surface): Vec2[][] =>
  inChunks([...host.indices], 3).map((triangle) => triangle.map((vertex) => chartPlace(host, vertex))),
);

/** Where a caster passes through the slice, in the host's chart. Each foot has the open side on its left. */
function feetOf({ indices }: Surface, vertices: Vec3[]): [Vec2, Vec2][] {
  const feet: [Vec2, Vec2][] = [];
  for (let first = 0; first < indices.length; first += 3) {
    const ends: Vec2[] = [];
    for (let corner = 0; corner < 3; corner++) {
      const [a, b] = [vertices[indices[first + corner]], vertices[indices[first + ((corner + 1) % 3)]]];
      if (a[2] < SLICE_M !== b[2] < SLICE_M)
        ends[Number(a[2] >= SLICE_M)] = lerp2(a, b, (SLICE_M - a[2]) / (b[2] - a[2]));
    }
    if (!ends.length) continue;
    // The two triangles of a face make one foot.
    const last = feet.at(-1);
    const joined =
      last &&
      [
        [last, ends],
        [ends, last],
      ].find(
        ([[from, middle], [start, to]]) =>
          distance2(middle, start) < 1e-6 && distanceToSegment(from, to, middle) < 1e-5,
      );
    if (joined) feet[feet.length - 1] = [joined[0][0], joined[1][1]];
    else feet.push([ends[0], ends[1]]);
  }
  return feet.filter((foot) => distance2(...foot) > SHORTEST_FOOT_M);
}

function shadowsOn(host: Surface, caster: Surface): ContactShadow[] {
  const { origin, u, v, normal } = host.chart;
  const [low, high] = rangeAlong(caster.positions, normal).map((depth) => depth - dot3(origin, normal));
  if (low >= SLICE_M || high <= SLICE_M) return [];
  const vertices = Array.from({ length: caster.positions.length / 3 }, (_, i): Vec3 => {
    const offset = sub3(vertexAt(caster.positions, i), origin);
    return [dot3(offset, u), dot3(offset, v), dot3(offset, normal)];
  });
  const heightM = Math.min(high, MOST_HEIGHT_M[caster.decorative ? 'decorative' : 'solid']);
  const reachM = REACH_IN_HEIGHTS * heightM;

  return feetOf(caster, vertices).flatMap(([from, to]) => {
    const along = unit2(sub2(to, from));
    const out = left2(along);
    const limits = [
      [from, out],
      [along2(from, out, reachM), scale2(out, -1)],
      [along2(from, along, -reachM), along],
      [along2(to, along, reachM), scale2(along, -1)],
    ];
    return trianglesOf(host).flatMap((triangle) => {
      const polygon = limits.reduce((kept, [through, inward]) => clipToHalfPlane(kept, through, inward), triangle);
      if (polygon.length < 3 || polygonArea(polygon) < 1e-8) return [];
      const corners = polygon.map((place) => ({
        point: along3(along3(origin, u, place[0]), v, place[1]),
        outM: dot2(sub2(place, from), out),
        pastM: [dot2(sub2(place, from), along), dot2(sub2(place, to), along)] as Vec2,
      }));
      return { host, caster, corners, heightM, reachM };
    });
  });
}

/** Among the surfaces of one room. */
export function contactShadows(surfaces: readonly Surface[]): ContactShadow[] {
  const hosts = surfaces
    .filter(isHost)
    .sort((a, b) => b.chart.width * b.chart.height - a.chart.width * a.chart.height)
    .slice(0, MOST_HOSTS);
  const casters = surfaces.filter(isCaster);
  const shadows: ContactShadow[] = [];
  for (const host of hosts) {
    for (const caster of casters)
      if (shadows.length < MOST_PER_ROOM && touch(host.bounds, caster.bounds)) shadows.push(...shadowsOn(host, caster));
  }
  return shadows;
}
