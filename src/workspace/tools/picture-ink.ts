import { map } from 'nanostores';
import type { WallBand } from '../../geometry/edits/faces.ts';
import type { RoomSide } from '../../geometry/rooms/sides.ts';
import { planFromUnderlay, underlayFromPlan } from '../../import/drawings/drawing.ts';
import { leastBy } from '../../plan/group.ts';
import type { Underlay } from '../../plan/records/underlay.ts';
import { roundToMm } from '../../plan/units.ts';
import { along2, cross2, distance2, left2, lerp2, sub2, unit2, type Vec2, type Xy } from '../../plan/vector.ts';
import { editor, plan } from '../document.ts';
import { activeStorey } from '../storey.ts';

// What the drawing tools read from a picture under the plan: where its solid walls are.

/** Which pixels of a picture are dark, row by row from the top. */
export interface DarkPixels {
  size: Vec2;
  dark: Uint8Array;
}

/** By the id of the picture's file. The page fills it in when a tool needs it. */
export const pictureInks = map<Record<string, DarkPixels | undefined>>({});

/** Thinner ink is a line: furniture, a door's leaf or lettering. */
const THINNEST_PX = 4;
const THINNEST_M = 0.05;
const THICKEST_M = 0.7;
/** A traced line this near the edge of a wall's ink is that face. */
const ON_EDGE_M = 0.04;
const EXACT_M = 1e-5;
const SAMPLES = 21;
/** Windows and doors may take up the rest of a wall. */
const AGREEING_SHARE = 0.25;

const shownPictures = (): Underlay[] =>
  activeStorey.get().underlays.filter(({ kind, hidden }) => kind === 'picture' && !hidden);

export const pictureUnder = (point: Xy): Underlay | undefined =>
  shownPictures().findLast((underlay) =>
    underlayFromPlan(underlay, point).every((part, axis) => part >= 0 && part < underlay.size[axis]),
  );

/** The stretches of ink on a line through a point, as distances from it. One that is cut off is infinite. */
function inkAcross(underlay: Underlay, point: Vec2, way: Vec2, reachM: number): Vec2[] {
  const ink = pictureInks.get()[underlay.file];
  if (!ink) return [];
  const { size, dark } = ink;
  const stepM = underlay.metresPerUnit;
  function isDarkAt(atM: number): boolean {
    const [x, y] = underlayFromPlan(underlay, along2(point, way, atM)).map((part, axis) =>
      Math.floor((part * size[axis]) / underlay.size[axis]),
    );
    return x >= 0 && x < size[0] && dark[(size[1] - 1 - y) * size[0] + x] === 1;
  }
  /** By halving, so that every scan finds an edge at the same place. */
  function edgeBefore(atM: number): number {
    const isDark = isDarkAt(atM);
    for (let backM = stepM / 2; backM > EXACT_M; backM /= 2) if (isDarkAt(atM - backM) === isDark) atM -= backM;
    return atM;
  }
  const steps = Math.ceil(reachM / stepM);
  const runs: Vec2[] = [];
  let wasDark = false;
  for (let i = -steps; i <= steps; i++) {
    const isDark = isDarkAt(i * stepM);
    if (isDark && !wasDark) runs.push([i === -steps ? -Infinity : edgeBefore(i * stepM), Infinity]);
    if (!isDark && wasDark) runs[runs.length - 1][1] = edgeBefore(i * stepM);
    wasDark = isDark;
  }
  const thinnestM = Math.max(THINNEST_PX * underlay.metresPerUnit, underlay.unscaled ? 0 : THINNEST_M);
  return runs.filter(([start, end]) => end - start >= thinnestM - stepM / 2);
}

/** The solid wall that a traced line runs along or within, which gives its side and its thickness. */
export function bandOfInk({ from, to, direction }: RoomSide): WallBand | undefined {
  const underlay = pictureUnder(lerp2(from, to, 0.5));
  if (!underlay) return undefined;
  const slackM = Math.max(ON_EDGE_M, 2 * underlay.metresPerUnit);
  const runs = Array.from({ length: SAMPLES }, (_, i) => lerp2(from, to, (i + 0.5) / SAMPLES))
    .flatMap((point) => inkAcross(underlay, point, left2(direction), THICKEST_M + slackM))
    .filter(([start, end]) => start < slackM && end > -slackM && end - start < THICKEST_M);
  const agreeing = (run: Vec2): number =>
    runs.filter((other) => distance2(other, run) < 1.5 * underlay.metresPerUnit).length;
  const best = runs.length ? leastBy(runs, (run) => -agreeing(run)) : undefined;
  if (!best || agreeing(best) < AGREEING_SHARE * SAMPLES) return undefined;
  const face = leastBy(best, Math.abs);
  const [start, end] = best.map((edge) => (edge === face && Math.abs(edge) < slackM ? 0 : roundToMm(edge)));
  return { leftM: (start + end) / 2, thickness: roundToMm(end - start) };
}

/** How far along an axis the nearest face of a wall is. Near a corner, a face may start only beside the place. */
function faceNear(underlay: Underlay, place: Vec2, way: Vec2, toleranceM: number): number | undefined {
  const pixelM = underlay.metresPerUnit;
  const edgesAt = (asideM: number): number[] =>
    inkAcross(underlay, along2(place, left2(way), asideM), way, toleranceM + THINNEST_M + 2 * THINNEST_PX * pixelM)
      .flat()
      .filter((edge) => Math.abs(edge) < toleranceM);
  // A dimension may run to the middle of a wall, and a click there means that.
  const isMidWall = inkAcross(underlay, place, way, 2 * toleranceM).some(
    ([start, end]) => Math.abs(start + end) < (end - start) / 3,
  );
  if (isMidWall) return undefined;
  const faces = [0, -1, 1].flatMap((side) => {
    const further = [-1, 1].map((rows) => edgesAt(side * toleranceM + rows * THINNEST_PX * pixelM));
    return edgesAt(side * toleranceM).filter((edge) =>
      further.some((edges) => edges.some((other) => Math.abs(other - edge) <= pixelM)),
    );
  });
  return faces.length ? leastBy(faces, Math.abs) : undefined;
}

/** The ends of the length that gave a picture its scale, if that runs along this axis. */
function scaleEnds(underlay: Underlay, way: Vec2): Vec2[] {
  const ends = underlay.scaledBetween?.map((end) => planFromUnderlay(underlay, end)) ?? [];
  return ends.length && Math.abs(cross2(way, unit2(sub2(ends[1], ends[0])))) < 0.01 ? ends : [];
}

/** What a place snaps to on a picture, in x and in y: level with an end of its known length, or else a wall's face. */
export function snapOnPicture(place: Vec2, toleranceM: number): (number | undefined)[] {
  const underlay = pictureUnder(place);
  if (!underlay) return [undefined, undefined];
  return [0, 1].map((axis) => {
    const way: Vec2 = axis ? [0, 1] : [1, 0];
    const face = faceNear(underlay, place, way, toleranceM);
    const isNear = (end: Vec2): boolean =>
      face === undefined
        ? Math.abs(end[axis] - place[axis]) < toleranceM
        : Math.abs(end[axis] - place[axis] - face) < ON_EDGE_M;
    return scaleEnds(underlay, way).find(isNear)?.[axis] ?? (face === undefined ? undefined : place[axis] + face);
  });
}

plan.listen(() => editor.origin === 'open' && pictureInks.set({}));
