import { overlaps } from '../../geometry/clipping.ts';
import { ON_CEILING_M } from '../../geometry/flush.ts';
import { modelSurfaces } from '../../geometry/models/surfaces.ts';
import {
  ceilingAbove,
  CONTACT_M,
  gapToOutline,
  ledgeUnder,
  type Solid,
  solidsNear,
  type WallSolid,
} from '../../geometry/solids.ts';
import { ceilingAt } from '../../plan/ceiling.ts';
import { furnitureOutline } from '../../plan/furniture-outline.ts';
import { roomAt } from '../../plan/lookup.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { indexByPlace } from '../../plan/near.ts';
import { containsPoint } from '../../plan/polygon.ts';
import type { Furniture, FurnitureKind } from '../../plan/records/furniture.ts';
import { type BodyKind, isSoldByTheMetre, type Luminaire } from '../../plan/records/luminaire.ts';
import type { Opening } from '../../plan/records/opening.ts';
import { type StoreyView, storeyViews } from '../../plan/storey-view.ts';
import { raised } from '../../plan/storeys.ts';
import { add3, distance3, dot2, sub2, type Vec3 } from '../../plan/vector.ts';
import { bottomOf, distanceToPiece, topOf } from '../furniture-space.ts';
import { groundUnder, shaftUnder, whereItIs } from './between-storeys.ts';
import { lengthIn } from './finding.ts';

/** Tiles or a splashback that are not drawn can be this thick. */
const OFF_WALL_M = 0.03;
/** A bracket or a batten. */
const BRACKET_M = 0.1;
/** How far off its surface a luminaire's centre may be, if it gives no `standoff`. */
const USUAL_STANDOFF_M = 0.15;
/** A strip's profile bridges less than this, beyond the reach of its brackets. */
const LOOSE_M = 0.15;
const HUNG_KINDS: FurnitureKind[] = ['wall-unit', 'picture', 'mirror', 'television'];
/** Bodies that are drawn with no cord or stem. */
const FIXED_BODIES: BodyKind[] = ['recessed', 'ceiling', 'panel'];

/** An imported mesh holds things where the plan has no wall or ceiling to show for it. */
const isMeshed = (view: StoreyView, point: Vec3, reachM: number): boolean =>
  view.models.some(
    (model) =>
      !model.contents ||
      modelSurfaces(view, model).some(({ bounds: { min, max } }) =>
        point.every((part, axis) => part > min[axis] - reachM && part < max[axis] + reachM),
      ),
  );

const piecesNear = memoByRecord((furniture: Furniture[]) => indexByPlace(furniture, furnitureOutline));

const touchesPiece = (view: StoreyView, point: Vec3, reachM: number): boolean =>
  piecesNear(view.furniture)([point], reachM).some(
    (piece) =>
      distanceToPiece(piece, point) <= reachM &&
      point[2] >= bottomOf(piece) - reachM &&
      point[2] <= topOf(piece) + reachM,
  );

/** The opening that takes the place of a wall at a point beside it. */
function openingAt(view: StoreyView, { leg }: WallSolid, point: Vec3): Opening | undefined {
  const alongM = leg.offset + dot2(sub2(point, leg.from), leg.direction);
  const isWithin = (value: number, start: number, extent: number): boolean =>
    value > start + CONTACT_M && value < start + extent - CONTACT_M;
  return view.openings.find(
    ({ wall, offset, width, sill, height }) =>
      wall === leg.wall.id && isWithin(alongM, offset, width) && isWithin(point[2], sill, height),
  );
}

/** Why nothing upright is within reach of a point: no wall, column, beam, side of stairs or furniture. */
export function offWall(ownView: StoreyView, ownPoint: Vec3, reachM = OFF_WALL_M): string | undefined {
  if (isMeshed(ownView, ownPoint, reachM)) return undefined;
  const { view, point } = whereItIs(ownView, ownPoint);
  const near = solidsNear(view, [point], reachM).filter(({ outline }) => gapToOutline(outline, point) <= reachM);
  const level = near.filter(({ bottom, top }) => point[2] >= bottom && point[2] <= top + CONTACT_M);
  const openings = level.map((solid) => ('leg' in solid ? openingAt(view, solid as WallSolid, point) : undefined));
  if (openings.includes(undefined) || touchesPiece(view, point, reachM)) return undefined;
  if (openings[0]) return `is in front of a ${openings[0].kind}, where there is no wall to hold it`;
  return near.some(({ owner }) => owner.list === 'walls') ? 'is above the top of its half wall' : 'is not on a wall';
}

function offCeiling(view: StoreyView, point: Vec3, { body, standoff }: Luminaire): string | undefined {
  const ceiling = ceilingAbove(view, point);
  const reachM =
    (standoff ?? (body === 'recessed' ? 0 : USUAL_STANDOFF_M)) + (body === 'recessed' ? OFF_WALL_M : BRACKET_M);
  const isUnder = ({ outline, bottom }: Solid): boolean =>
    containsPoint(outline, point) && bottom >= point[2] - CONTACT_M && bottom <= point[2] + reachM;
  if (touchesPiece(view, point, reachM) || solidsNear(view, [point], 0).some(isUnder)) return undefined;
  if (!ceiling) {
    const isCovered = storeyViews(view).some(
      ({ storey, rooms }) => storey.elevation > view.storey.elevation && roomAt(rooms, point),
    );
    return isCovered || !roomAt(view.rooms, point) ? undefined : 'has no ceiling over it';
  }
  const gapM = (ceiling.height - point[2]) * -ceiling.normal[2];
  if (!body || !FIXED_BODIES.includes(body) || gapM <= reachM) return undefined;
  // A step light is let into a wall.
  return body === 'recessed' && !offWall(view, point) ? undefined : `is ${lengthIn(view, gapM)} below its ceiling`;
}

function offGround(view: StoreyView, point: Vec3, standoffM: number | undefined): string | undefined {
  const foot = raised(point, -(standoffM ?? point[2]));
  const isUnder = (piece: Furniture): boolean =>
    distanceToPiece(piece, point) <= CONTACT_M &&
    bottomOf(piece) <= point[2] &&
    topOf(piece) >= foot[2] - USUAL_STANDOFF_M;
  if (
    piecesNear(view.furniture)([point], CONTACT_M).some(isUnder) ||
    (ledgeUnder(view, point)?.top ?? -Infinity) >= foot[2] - USUAL_STANDOFF_M
  )
    return undefined;
  const groundM = groundUnder(view, point)?.height ?? -Infinity;
  if (foot[2] - groundM <= USUAL_STANDOFF_M) return undefined;
  return shaftUnder(view, point)
    ? 'stands over a void'
    : `stands in the air, ${lengthIn(view, foot[2] - groundM)} above what is under it`;
}

/** Why nothing holds a fixture. Only a luminaire that says how it is mounted can be told to be afloat. */
export function fixtureAfloat(view: StoreyView, luminaire: Luminaire, spine: Vec3[]): string | undefined {
  const { body, standoff } = luminaire;
  const point = spine[spine.length >> 1];
  if (isMeshed(view, point, (standoff ?? USUAL_STANDOFF_M) + BRACKET_M)) return undefined;
  const mounting =
    luminaire.mounting ?? (body === 'wall' ? 'wall' : body && FIXED_BODIES.includes(body) ? 'ceiling' : undefined);
  if (mounting === 'wall') return offWall(view, point, (standoff ?? USUAL_STANDOFF_M) + BRACKET_M);
  if (isSoldByTheMetre(luminaire) || mounting === 'underside') {
    const reachM = (standoff ?? 0) + BRACKET_M;
    const isHeld = (at: Vec3): boolean =>
      at[2] <= reachM ||
      (ceilingAbove(view, at)?.height ?? Infinity) - at[2] <= ON_CEILING_M ||
      at[2] - (ledgeUnder(view, at)?.top ?? -Infinity) <= reachM ||
      !offWall(view, at, reachM);
    if (!mounting) return undefined;
    const held = spine.map(isHeld);
    const looseM = spine
      .slice(1)
      .reduce((sum, to, i) => (held[i] || held[i + 1] ? sum : sum + distance3(spine[i], to)), 0);
    if (!held.includes(true)) return 'has no cabinet, ledge, wall or ceiling to be fixed to';
    return looseM >= LOOSE_M ? 'runs on where it has no cabinet, ledge, wall or ceiling to be fixed to' : undefined;
  }
  if (mounting === 'standing') return offGround(view, point, standoff);
  return mounting && offCeiling(view, point, luminaire);
}

/** Why nothing holds a piece of furniture. */
export function pieceAfloat(view: StoreyView, piece: Furniture): string | undefined {
  const { position } = piece;
  if (position[2] <= CONTACT_M)
    return position[2] > -CONTACT_M && shaftUnder(view, position) && !ledgeUnder(view, position)
      ? 'stands over a void'
      : undefined;
  if (!HUNG_KINDS.includes(piece.kind) || isMeshed(view, position, Math.max(...piece.size))) return undefined;
  const reach = furnitureOutline({ ...piece, size: add3(piece.size, [2 * BRACKET_M, 2 * BRACKET_M, 0]) });
  const isOnWall = solidsNear(view, reach, 0).some(
    ({ outline, bottom, top }) =>
      bottom <= topOf(piece) + CONTACT_M && top >= bottomOf(piece) - CONTACT_M && overlaps(outline, reach),
  );
  const isOnPiece = piecesNear(view.furniture)(reach, 0).some(
    (other) =>
      other.id !== piece.id &&
      !HUNG_KINDS.includes(other.kind) &&
      topOf(other) >= bottomOf(piece) - BRACKET_M &&
      bottomOf(other) <= topOf(piece) &&
      overlaps(furnitureOutline(other), reach),
  );
  const isOnCeiling = (ceilingAt(view, position)?.height ?? Infinity) - topOf(piece) <= BRACKET_M;
  return isOnWall || isOnPiece || isOnCeiling ? undefined : 'hangs on no wall';
}
