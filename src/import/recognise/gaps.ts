import { leastBy } from '../../plan/group.ts';
import { indexByPlace } from '../../plan/near.ts';
import { along2, dot2, left2, scale2, type Vec2 } from '../../plan/vector.ts';
import type { Segment } from './evidence.ts';
import type { FoundWall } from './found.ts';
import { ENDS, outwardAt } from './joints.ts';
import { USUAL_THICKNESS_M } from './lone-faces.ts';
import { Masonry } from './masonry.ts';
import { JOINT_M } from './pairing.ts';
import {
  areParallel,
  directionOf,
  isSlanted,
  lengthOf,
  middleOf,
  partOf,
  placeBeside,
  pointBeside,
  totalLength,
} from './segments.ts';

/** Open floor between two walls, from jamb to jamb, where a wall might go on. */
export interface Gap extends Segment {
  thickness: number;
  /** At each end, the sides on which the wall stands clear: 2 at a free end, 1 at a corner, 0 at a flat face. */
  jambs: [number, number];
  /** The wall that would close it, from within the one wall to within the other. */
  bridge: FoundWall;
  /** The length of the wall that it carries on from. */
  behindM: number;
  /** It joins two ends that are not in line. */
  skew?: boolean;
  /** One of its jambs may be no wall. */
  isLoose: boolean;
}

/** As wide as a wall of sliding glass. */
const WIDEST_M = 7;
const WIDEST_SKEW_M = 3;
const LOOSE_M = 0.8;
/** How far a bridge reaches into the wall that it meets. */
const BEARING_M = 0.02;

/** On how many sides there is open floor beside a wall, just behind a jamb that faces along `outward`. */
function clearSides(masonry: Masonry, jamb: Vec2, outward: Vec2, thickness: number): number {
  const behind = along2(jamb, outward, -0.03);
  return [1, -1].filter((side) => !masonry.covers(along2(behind, left2(outward), side * (thickness / 2 + 0.1)))).length;
}

/** Where a wall might go on from: its ends, and the sides of a pier, which does not show which way it runs. */
interface Start {
  wall: FoundWall;
  point: Vec2;
  outward: Vec2;
  thickness: number;
  /** Where the ray from `point` leaves the masonry. */
  jamb: Vec2;
  clear: number;
  /** It belongs to a small patch that stands alone: a pier between windows, or else a letter or a basin. */
  isLoose: boolean;
}

function startsOf(masonry: Masonry, loose: Set<FoundWall>): Start[] {
  return masonry.walls
    .flatMap((wall) => {
      const ends = ENDS.map((end) => ({ point: wall[end], outward: outwardAt(wall, end), thickness: wall.thickness }));
      const isPier = lengthOf(wall) < Math.min(2 * wall.thickness, 0.7);
      const sides = ends.map(({ outward }) => ({
        point: middleOf(wall),
        outward: left2(outward),
        thickness: lengthOf(wall),
      }));
      return [...ends, ...(isPier ? sides : [])].map(({ point, outward, thickness }) => {
        const hits = masonry.hits(point, outward, 1.5);
        const inside = hits.reduce((far, { start, end }) => (start <= far + 0.005 ? Math.max(far, end) : far), 0);
        const jamb = along2(point, outward, inside);
        // A wall that runs on into another, or meets it at a slant, leaves the gap to that one.
        const meetsSlant = hits.some(
          (hit) => hit.start < inside && hit.end > inside - 0.01 && isSlanted(outward, directionOf(hit.wall)),
        );
        const clear = inside > 1 || meetsSlant ? -1 : clearSides(masonry, jamb, outward, thickness);
        return { wall, point, outward, thickness, jamb, clear, isLoose: loose.has(wall) };
      });
    })
    .filter(({ clear }) => clear >= 0);
}

function gapAhead(
  masonry: Masonry,
  { wall, point, outward, thickness, jamb, clear, isLoose }: Start,
  loose: Set<FoundWall>,
): Gap[] {
  const hits = [0, 0.35, -0.35].flatMap((share) =>
    masonry
      .hits(along2(jamb, left2(outward), share * thickness), outward, WIDEST_M)
      .filter(({ start }) => start > (share ? 0.05 : 0.004))
      .slice(0, 1),
  );
  if (!hits.length) return [];
  const hit = leastBy(hits, ({ start }) => start);
  const gap = { from: jamb, to: along2(jamb, outward, hit.start) };
  // From one pier to the next along the face of a wall is a recess.
  const isBacked = (left: number): boolean =>
    [0.25, 0.5, 0.75].every((share) => masonry.covers(pointBeside(gap, share * hit.start, left)));
  if (
    hit.start > JOINT_M &&
    [1, -1].some((side) => [0.03, 0.12, 0.2].some((clearM) => isBacked(side * (thickness / 2 + clearM))))
  )
    return [];
  const inLine = areParallel(gap, hit.wall);
  const farJamb = inLine ? pointBeside(hit.wall, placeBeside(hit.wall, gap.to)[0]) : gap.to;
  const farClear = isSlanted(outward, directionOf(hit.wall))
    ? 0
    : clearSides(masonry, farJamb, scale2(outward, -1), inLine ? hit.wall.thickness : thickness);
  if ((isLoose || loose.has(hit.wall)) && Math.min(clear, farClear) === 0) return [];
  const bridge = { ...wall, from: point, to: along2(gap.to, outward, BEARING_M), thickness };
  return [
    {
      ...gap,
      thickness,
      jambs: [clear, farClear],
      bridge,
      behindM: lengthOf(wall),
      isLoose: isLoose || loose.has(hit.wall),
    },
  ];
}

/** Gaps between free ends that look towards each other, as round a bay or across a cut corner. */
function skewGaps(masonry: Masonry, starts: Start[]): Gap[] {
  const free = starts.filter(({ clear }) => clear === 2).map((start, index) => ({ ...start, index }));
  const near = indexByPlace(free, ({ jamb }) => [jamb]);
  return free.flatMap((a) =>
    near([a.jamb], WIDEST_SKEW_M).flatMap((b): Gap[] => {
      const gap = { from: a.jamb, to: b.jamb };
      const [width, direction] = [lengthOf(gap), directionOf(gap)];
      const facing = Math.min(dot2(a.outward, direction), -dot2(b.outward, direction));
      if (b.index <= a.index || a.wall === b.wall || width > WIDEST_SKEW_M || facing < 0.3 || facing > 0.9995)
        return [];
      if (masonry.hits(a.jamb, direction, width).some(({ start, end }) => end > 0.1 && start < width - 0.1)) return [];
      const thickness = Math.min(a.thickness, b.thickness);
      const bridge = { ...a.wall, ...partOf(gap, { start: -BEARING_M, end: width + BEARING_M }), thickness };
      return [
        {
          ...gap,
          thickness,
          jambs: [2, 2],
          bridge,
          behindM: lengthOf(a.wall),
          skew: true,
          isLoose: a.isLoose || b.isLoose,
        },
      ];
    }),
  );
}

/** Every gap that might be an opening. Most are just rooms, seen from the end of a wall. */
export function gapsIn(masonry: Masonry): Gap[] {
  const loose = new Set(masonry.groups(0.01).flatMap((group) => (totalLength(group) < LOOSE_M ? group : [])));
  const starts = startsOf(masonry, loose);
  return [...starts.flatMap((start) => gapAhead(masonry, start, loose)), ...skewGaps(masonry, starts)];
}

const CORRIDOR_M = { narrowest: 0.6, widest: 1.2, step: 0.04 };

/** Gaps from face to face across narrow spaces, a step apart. A door may hang there with no jambs at all. */
export function gapsAcrossCorridors(masonry: Masonry): Gap[] {
  const { narrowest, widest, step } = CORRIDOR_M;
  const thickness = USUAL_THICKNESS_M / 2;
  return masonry.walls.flatMap((wall) =>
    [1, -1].flatMap((side) => {
      const outward = scale2(left2(directionOf(wall)), side);
      const faceAt = (along: number): Vec2 => pointBeside(wall, along, side * (wall.thickness / 2 + 0.005));
      // The far wall is looked for once in eight steps.
      return Array.from({ length: Math.floor(lengthOf(wall) / (8 * step)) + 1 }, (_, i) => 8 * step * i).flatMap(
        (start) => {
          const [hit] = masonry.hits(faceAt(start + 4 * step), outward, widest);
          if (!hit || hit.start < narrowest || !areParallel(wall, hit.wall)) return [];
          return Array.from({ length: 8 }, (_, i): Gap => {
            const from = faceAt(Math.min(lengthOf(wall), start + i * step));
            const gap = { from, to: along2(from, outward, hit.start) };
            const bridge = { ...wall, ...partOf(gap, { start: -BEARING_M, end: hit.start + BEARING_M }), thickness };
            return { ...gap, thickness, jambs: [0, 0], bridge, behindM: 0, isLoose: false };
          });
        },
      );
    }),
  );
}
