import { groupBy } from '../../plan/group.ts';
import { byId, roomAt } from '../../plan/lookup.ts';
import { distanceToSegment } from '../../plan/polygon.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import {
  add2,
  add3,
  along3,
  atHeight,
  cross2,
  cross3,
  degrees,
  distance2,
  dot2,
  dot3,
  headingDeg,
  left2,
  lerp2,
  rotate2,
  scale2,
  sub2,
  type Vec2,
  type Vec3,
} from '../../plan/vector.ts';
import { pointOnWall } from '../../plan/wall-path.ts';
import type { WallFace } from '../geometry.ts';
import { counterpart, indoorFaces, SAME_SURFACE_M, SAME_WAY_COS, samplesOf, type WallSample } from './differences.ts';
import { disagreementM, type Fit, fitThrough, type Match, toFloorPlan, toPlan } from './fit.ts';
import { inSightFrom, type RealFace, realInPlan, type RealRoom } from './real-room.ts';

/** With less of the real walls' length in the plan than this, it is another room. */
export const LEAST_SHARED = 0.6;
/** A gap of this size halves a wall's pull, so that a chimney breast which the plan lacks does not drag the room along. */
const HALF_WEIGHT_M = 0.08;
/** A fit whose walls score within this of the best could be the true one of a plan that is a few centimetres out. */
const RIVAL_MARGIN = 0.15;
/** The sine of 30°. Walls nearer to parallel fix no place along them. */
const CORNER_SINE = 0.5;
const [PAIRS_TRIED, FITS_REFINED, REFINING_STEPS] = [8, 40, 8];
/** A door's middle may be drawn this far from where it is. */
const SAME_OPENING_M = 0.4;

const weightOf = (gapM: number): number => 1 / (1 + (gapM / HALF_WEIGHT_M) ** 2);
const lengthOf = ({ from, to }: RealFace): number => distance2(from, to);

/** The fits that lay two real walls, which make a corner, exactly on two faces. */
function* firstGuesses(walls: RealFace[], faces: WallFace[], liftM: number): Generator<Fit> {
  const pairs = walls
    .flatMap((a, i) => walls.slice(i + 1).map((b) => (lengthOf(a) > lengthOf(b) ? [a, b] : [b, a])))
    .filter(([a, b]) => Math.abs(cross2(a.normal, b.normal)) > CORNER_SINE)
    .sort(([a, b], [c, d]) => lengthOf(c) * lengthOf(d) - lengthOf(a) * lengthOf(b));
  for (const pair of pairs.slice(0, PAIRS_TRIED)) {
    for (const first of faces) {
      const turnDeg = headingDeg(first.normal) - headingDeg(pair[0].normal);
      const middles = pair.map(({ from, to }) => rotate2(lerp2(from, to, 0.5), turnDeg));
      const normal = rotate2(pair[1].normal, turnDeg);
      for (const second of faces) {
        if (dot2(second.normal, normal) < SAME_WAY_COS) continue;
        const both = [first, second];
        const [a, b] = both.map((face, i) => dot2(sub2(face.from, middles[i]), face.normal));
        const shift = scale2(
          left2(sub2(scale2(first.normal, b), scale2(second.normal, a))),
          1 / cross2(first.normal, second.normal),
        );
        const overlaps = both.every(
          ({ from, to }, i) => distanceToSegment(from, to, add2(middles[i], shift)) < lengthOf(pair[i]) / 2,
        );
        if (overlaps) yield { turnDeg, shift: atHeight(shift, liftM) };
      }
    }
  }
}

interface Tie {
  at: Vec2;
  normal: Vec2;
  gapM: number;
  lengthM: number;
}

const tiesOf = (samples: WallSample[], faces: WallFace[], fit: Fit): Tie[] =>
  samples.flatMap(({ at: real, normal, lengthM }) => {
    const at = toFloorPlan(fit, real);
    const found = counterpart(faces, at, rotate2(normal, fit.turnDeg));
    return found ? { at, normal: found.face.normal, gapM: found.gapM, lengthM } : [];
  });

/**
 * One Gauss-Newton step on the weighted gaps. A small turn θ about the pivot c and a shift t close the gap
 * at p by n·t + θ (p − c) × n, where n is the face's normal. Undefined when the walls leave the plan free to slide.
 */
function closer(fit: Fit, ties: Tie[], pivot: Vec3, weigh: typeof weightOf): Fit | undefined {
  const centre = toPlan(fit, pivot);
  const rows: Vec3[] = [0, 1, 2].map(() => [0, 0, 0]);
  let sums: Vec3 = [0, 0, 0];
  for (const { at, normal, gapM, lengthM } of ties) {
    const slopes = atHeight(normal, cross2(sub2(at, centre), normal));
    const weight = lengthM * weigh(gapM);
    slopes.forEach((slope, i) => (rows[i] = along3(rows[i], slopes, weight * slope)));
    sums = along3(sums, slopes, weight * gapM);
  }
  const cofactors = rows.map((_, i) => cross3(rows[(i + 1) % 3], rows[(i + 2) % 3]));
  const determinant = dot3(rows[0], cofactors[0]);
  if (!(determinant > 1e-3)) return undefined;
  const [x, y, turn] = cofactors.map((cofactor) => dot3(cofactor, sums) / determinant);
  return fitThrough(pivot, add3(centre, [x, y, 0]), fit.turnDeg + degrees(turn));
}

function openingsShared(view: StoreyView, real: RealRoom, fit: Fit): number {
  const walls = byId(view.walls);
  return realInPlan(real, fit).openings.filter(({ kind, from, to }) =>
    view.openings.some((opening) => {
      const wall = walls.get(opening.wall);
      if (!wall || (opening.kind === 'window') !== (kind === 'window')) return false;
      const { point } = pointOnWall(wall, opening.offset + opening.width / 2);
      return distance2(point, lerp2(from, to, 0.5)) < SAME_OPENING_M + wall.thickness / 2;
    }),
  ).length;
}

function scoredOn(view: StoreyView, real: RealRoom, eye: Vec3): (Match & { score: number; openings: number })[] {
  const faces = indoorFaces(view);
  const samples = real.walls.flatMap(samplesOf);
  const wholeM = samples.reduce((sum, { lengthM }) => sum + lengthM, 0);
  const share = (ties: Tie[], weigh = weightOf): number =>
    ties.reduce((sum, { lengthM, gapM }) => sum + lengthM * weigh(gapM), 0) / wholeM;
  const isNew = (fit: Fit, known: Fit[]): boolean =>
    known.every((other) => disagreementM(fit, other, eye) > SAME_SURFACE_M);

  // Several pairs of walls give each guess, to within millimetres.
  const guesses = groupBy([...firstGuesses(real.walls, faces, view.storey.elevation - real.floorM)], (fit) =>
    [...toFloorPlan(fit, eye), ...rotate2([1, 0], fit.turnDeg)].map((part) => Math.round(10 * part)).join(),
  );
  const likeliest = [...guesses.values()]
    .filter(([fit]) => roomAt(view.rooms, toFloorPlan(fit, eye), SAME_SURFACE_M))
    .map(([fit]) => ({ fit, score: share(tiesOf(samples, faces, fit)) }))
    .sort((a, b) => b.score - a.score);

  const fits: Fit[] = [];
  for (const guess of likeliest.slice(0, FITS_REFINED)) {
    let fit: Fit | undefined = guess.fit;
    // A first guess puts all of a wrong width on one side. Even weights share it out, and Cauchy's then drop what is foreign.
    for (let step = 0; fit && step < REFINING_STEPS; step++)
      fit = closer(fit, tiesOf(samples, faces, fit), eye, step ? weightOf : () => 1);
    if (fit && isNew(fit, fits) && share(tiesOf(samples, faces, fit), () => 1) >= LEAST_SHARED) fits.push(fit);
  }
  return fits.map((fit) => ({
    fit,
    storeyId: view.storey.id,
    score: share(tiesOf(samples, faces, fit)),
    openings: openingsShared(view, real, fit),
  }));
}

/**
 * Every way in which the scanned walls round `eye` lie on a storey, unless another is clearly better. More than one means
 * that walls, doors and windows cannot tell, as in a bare rectangle. Of equals, that of the earlier view comes first.
 */
export function matchesByWalls(views: StoreyView[], scan: RealRoom, eye: Vec3): Match[] {
  const real = inSightFrom(scan, eye);
  const all = views.flatMap((view) => scoredOn(view, real, eye));
  const best = Math.max(...all.map(({ score }) => score));
  const rivals = all.filter(({ score }) => score > best - RIVAL_MARGIN);
  const most = Math.max(...rivals.map(({ openings }) => openings));
  return rivals
    .filter(({ openings }) => openings === most)
    .sort((a, b) => Math.round(100 * b.score) - Math.round(100 * a.score))
    .map(({ fit, storeyId }) => ({ fit, storeyId }));
}
