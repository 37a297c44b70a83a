import { leastBy } from '../../plan/group.ts';
import { indexByPlace } from '../../plan/near.ts';
import { distanceToSegment, lineCrossing } from '../../plan/polygon.ts';
import { atHeight, cross2, distance2, dot2, left2, lerp2 } from '../../plan/vector.ts';
import type { Segment } from '../recognise/evidence.ts';
import {
  areParallel,
  directionOf,
  endsOf,
  lengthOf,
  middleOf,
  placeBeside,
  pointBeside,
  sharedLength,
  spanBeside,
} from '../recognise/segments.ts';
import { mainDirection } from './planes.ts';
import { Survey } from './survey.ts';
import type { MeshFace } from './wall-faces.ts';

/** A wardrobe or a kitchen unit; a chimney breast of the wall's own material; and boxing of any, as no cupboard is so shallow. */
const DEEPEST_M = { fitting: 0.85, pier: 0.45, duct: 0.2 };
/** A thinner layer is the wall's own finish. */
const LINING_M = 0.05;
const MOSTLY = 0.7;
/** A scan rounds its corners off by this much; or by that, behind a curtain or a pipe. */
const CORNER_M = { rounded: 0.45, hidden: 1 };

/** How far behind a face a parallel one lies, if it lies behind most of it. */
function depthBehind(face: Segment, other: Segment): number | undefined {
  if (!areParallel(face, other)) return undefined;
  const shared = sharedLength(spanBeside(face, other), { start: 0, end: lengthOf(face) });
  return shared >= MOSTLY * lengthOf(face)
    ? -placeBeside(other, middleOf(face))[1] * Math.sign(dot2(directionOf(face), directionOf(other)))
    : undefined;
}

const facesAlike = (a: Segment, b: Segment): boolean => dot2(directionOf(a), directionOf(b)) > 0;

function materialOf(face: Segment, survey: Survey): number | undefined {
  const hit = survey.cast(
    atHeight(pointBeside(face, lengthOf(face) / 2, -0.01), survey.storeyM / 2),
    atHeight(left2(directionOf(face)), 0),
    0.02,
  );
  return hit && survey.soup.material[hit.triangle];
}

/** Leaves out the cupboards that reach the ceiling, which have the wall behind them, and what is set back in a wall, as a window's frame is. */
export function withoutFittings(faces: MeshFace[], survey: Survey): MeshFace[] {
  const near = indexByPlace(faces, endsOf);
  const fittings = faces.flatMap((face) => {
    const behind = near(endsOf(face), DEEPEST_M.fitting).flatMap((other) => {
      const depthM = depthBehind(face, other) ?? 0;
      return depthM > LINING_M && depthM < DEEPEST_M.fitting ? { other, depthM } : [];
    });
    const backs = behind.filter(({ other }) => other.isSheet || facesAlike(face, other));
    if (face.isSheet || !backs.length) return [];
    const { other, depthM } = leastBy(backs, (each) => each.depthM);
    const isPartition = behind.some((each) => !facesAlike(face, each.other) && each.depthM < depthM - 0.15);
    const hasReturn = near(endsOf(face), 0.02).some(
      (side) =>
        !areParallel(side, face) &&
        lengthOf(side) > depthM / 2 &&
        endsOf(face).some((end) => distanceToSegment(side.from, side.to, end) < 0.02),
    );
    const isPier =
      !survey.isRough &&
      hasReturn &&
      (depthM <= DEEPEST_M.duct ||
        (depthM <= DEEPEST_M.pier && materialOf(face, survey) === materialOf(other, survey)));
    return isPartition || isPier ? [] : { face, depthM };
  });
  const slackM = 0.03 + survey.toleranceM;
  const standing = faces.filter(
    (each) =>
      !fittings.some(
        ({ face, depthM }) =>
          endsOf(each).every((end) => {
            const [along, left] = placeBeside(face, end);
            return along > -slackM && along < lengthOf(face) + slackM && left > -slackM && left < depthM + slackM;
          }) && placeBeside(face, middleOf(each))[1] < depthM - 0.005,
      ),
  );
  const isRecess = (face: MeshFace): boolean => {
    const before = standing.flatMap((other) => {
      const depthM = other === face ? undefined : depthBehind(face, other);
      return depthM !== undefined && depthM < (survey.isRough ? LINING_M / 2 : -0.01) && depthM > -DEEPEST_M.fitting
        ? { other, depthM }
        : [];
    });
    const nearest = before.length ? leastBy(before, ({ depthM }) => -depthM).other : undefined;
    return Boolean(
      nearest && !face.isSheet && !nearest.isSheet && facesAlike(face, nearest) && lengthOf(nearest) > lengthOf(face),
    );
  };
  return standing.filter((face) => !isRecess(face));
}

/** A slanted face is a wall from this length on. Shorter ones are a scan's curtains and rounded corners. */
const SLANTED_M = { drawn: 0.4, scanned: 1.2 };
/** The sine of 3°. */
const SQUARE_SINE = 0.05;

/** Leaves out the short slanted faces, except those of a drawn model that lead from one face to the next, as round a curve. */
export function withoutScraps(faces: MeshFace[], { isRough }: Survey): MeshFace[] {
  const [main, near] = [mainDirection(faces), indexByPlace(faces, endsOf)];
  return faces.filter((face) => {
    const direction = directionOf(face);
    if (Math.min(Math.abs(cross2(direction, main)), Math.abs(dot2(direction, main))) < SQUARE_SINE) return true;
    if (lengthOf(face) >= SLANTED_M[isRough ? 'scanned' : 'drawn']) return true;
    return (
      !isRough &&
      endsOf(face).every((end) =>
        near([end], 0.03).some((other) => other !== face && distanceToSegment(other.from, other.to, end) < 0.03),
      )
    );
  });
}

/** Carries a scan's faces on to the corners that they stop short of. */
export function withCornersMet(faces: MeshFace[], survey: Survey): MeshFace[] {
  const near = indexByPlace(faces, endsOf);
  return faces.map((face) => {
    const [from, to] = endsOf(face).map((end) => {
      const corners = near([end], 2 * CORNER_M.hidden).flatMap((other) => {
        const crossing =
          Math.abs(cross2(directionOf(face), directionOf(other))) > 0.5 &&
          lineCrossing(face.from, face.to, other.from, other.to);
        const corner = crossing && lerp2(face.from, face.to, crossing[0]);
        if (!corner || distanceToSegment(other.from, other.to, corner) > CORNER_M.hidden) return [];
        const gapM = distance2(corner, end);
        const [along] = placeBeside(face, lerp2(end, corner, 0.5));
        const isHidden =
          gapM < CORNER_M.hidden &&
          (along < 0 || along > lengthOf(face)) &&
          survey.cast(atHeight(pointBeside(face, along, -0.5), 1.5), atHeight(left2(directionOf(face)), 0), 0.8);
        return gapM < Math.min(CORNER_M.rounded, lengthOf(face) / 2) || (isHidden && gapM < lengthOf(face))
          ? [corner]
          : [];
      });
      return corners.length ? leastBy(corners, (corner) => distance2(corner, end)) : end;
    });
    return { ...face, from, to };
  });
}
