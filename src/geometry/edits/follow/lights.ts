import { ceilingAt } from '../../../plan/ceiling.ts';
import { furnitureOutline } from '../../../plan/furniture-outline.ts';
import { leastBy } from '../../../plan/group.ts';
import { byId, findRecord } from '../../../plan/lookup.ts';
import { indexByPlace } from '../../../plan/near.ts';
import type { Fixture } from '../../../plan/records/fixture.ts';
import type { Furniture } from '../../../plan/records/furniture.ts';
import type { Luminaire } from '../../../plan/records/luminaire.ts';
import type { Switch } from '../../../plan/records/switch.ts';
import type { StoreyView } from '../../../plan/storey-view.ts';
import { raised } from '../../../plan/storeys.ts';
import {
  atHeight,
  distance2,
  lerp2,
  rotate2,
  sub2,
  unit2,
  type Vec2,
  type Vec3,
  type Xy,
} from '../../../plan/vector.ts';
import { dropFor, liesFlush, ON_CEILING_M, pendantHeight, tidyDeg, turnedWith } from '../../flush.ts';
import { pathCorners } from '../../light-sources.ts';
import { UNDECLARED } from '../../mounting.ts';
import { ceilingAbove, CONTACT_M, gapToOutline, wallSolids } from '../../solids.ts';
import { blockCarrier, type Carrier, ceilingCarrier, gapToBlock, ledgeCarrier, topOfBlock } from './carriers.ts';
import { isSame, moved, type StoreyChange, survivors, tidy, turned, unmoved, type Update } from './storey-change.ts';
import { AGAINST_M, type FacesNear, motionAgainstWalls, movingFacesOf } from './wall-contacts.ts';

/** A light this near a piece or a ledge is fixed to it. */
const ON_PIECE_M = 0.08;
/** A plate or a wall light keeps this far from a corner that closes in on it, and from a top that comes down. */
const CLEAR_M = 0.1;

interface Holders {
  change: StoreyChange;
  facesNear: FacesNear;
  /** The piece that a point is on, under or in. */
  pieceAt: (point: Vec3, reachM: number) => Carrier | undefined;
}

function holdersOf(change: StoreyChange): Holders {
  const near = indexByPlace(
    survivors(change, 'furniture').filter(([{ kind }]) => kind !== 'rug'),
    ([was]) => furnitureOutline(was),
  );
  function pieceAt(point: Vec3, reachM: number): Carrier | undefined {
    const gapTo = ([was]: [Furniture, Furniture]): number =>
      Math.max(gapToBlock(was, point), was.position[2] - point[2], point[2] - topOfBlock(was));
    const touched = near([point], reachM).filter(
      (pair) => gapTo(pair) <= reachM && gapToBlock(pair[0], point) <= CONTACT_M,
    );
    if (!touched.length) return undefined;
    const [was, is] = leastBy(touched, gapTo);
    const carrier = blockCarrier(was, is);
    const isOnTop = point[2] > was.position[2] + was.size[2] / 2;
    return isOnTop ? carrier : { ...carrier, topRiseM: carrier.bottomRiseM };
  }
  return { change, facesNear: movingFacesOf(change), pieceAt };
}

/** A strip's corners each go their own way, so that it grows and shrinks with its cabinet. */
function carriedBy(fixture: Fixture, { carry, turnDeg }: Pick<Carrier, 'carry' | 'turnDeg'>, riseM: number): Fixture {
  const position = atHeight(tidy(carry(fixture.position)), fixture.position[2] + riseM);
  const rotation = turned(fixture.rotation, turnDeg);
  const path =
    fixture.path && pathCorners(fixture).map((corner) => tidy(rotate2(sub2(carry(corner), position), -rotation)));
  return { ...fixture, position, rotation, path };
}

/** A strip under a run of cabinets: each corner goes with the cabinet that it is under, while they stay in line. */
function spanningPieces({ pieceAt }: Holders, fixture: Fixture, main: Carrier): Fixture | undefined {
  if (!fixture.path) return undefined;
  const carrierAt = (point: Xy): Carrier => pieceAt(atHeight(point, fixture.position[2]), ON_PIECE_M) ?? main;
  const carried = carriedBy(
    fixture,
    { carry: (point) => carrierAt(point).carry(point), turnDeg: main.turnDeg },
    main.topRiseM,
  );
  const headings = ({ path = [] }: Fixture): Vec2[] => path.slice(1).map((to, i) => unit2(sub2(to, path[i])));
  const before = headings(fixture);
  const isInLine = headings(carried).every((heading, i) => distance2(heading, before[i]) < 1e-3);
  return isInLine ? carried : undefined;
}

/** Where it is held: a strip's position may be anywhere, so the middle of its first leg stands for it. */
function heldAt(fixture: Fixture): Vec3 {
  const [from, to] = pathCorners(fixture);
  return fixture.path ? atHeight(lerp2(from, to, 0.5), fixture.position[2]) : fixture.position;
}

/** Lowers what is on a wall as far as the wall's top, or the ceiling over it, has come down on it. */
function keptUnderTop({ before, after }: StoreyChange, was: Vec3, is: Vec3): Vec3 {
  const topAt = (view: StoreyView, point: Vec3): number => {
    const walls = wallSolids(view.walls)([point], UNDECLARED.onWallM).filter(
      ({ outline }) => gapToOutline(outline, point) <= UNDECLARED.onWallM,
    );
    const wallM = walls.length ? leastBy(walls, ({ outline }) => gapToOutline(outline, point)).top : Infinity;
    return Math.min(wallM, ceilingAbove(view, point)?.height ?? Infinity);
  };
  const clearM = Math.min(CLEAR_M, topAt(before, was) - was[2]);
  const highestM = topAt(after, is) - clearM;
  return clearM >= 0 && highestM < is[2] - 1e-9 && highestM > 0 ? atHeight(is, highestM) : is;
}

/** Puts a fixture that was held by a ceiling at `was` on the ceiling that is now over it. */
function rehung({ before, after }: StoreyChange, was: Fixture, is: Fixture, luminaire: Luminaire | undefined): Fixture {
  const from = ceilingAbove(before, heldAt(was));
  // Only what was above a floating ceiling stays above one.
  const wasAboveSlab = from?.height !== ceilingAt(before, heldAt(was))?.height;
  const to = wasAboveSlab ? ceilingAbove(after, heldAt(is)) : ceilingAt(after, heldAt(is));
  const dropM = (from?.height ?? NaN) - was.position[2];
  if (!from || !to || dropM < -CONTACT_M || (from.height === to.height && isSame(from.normal, to.normal))) return is;
  const standoffM = Math.max(0, dropM) * -from.normal[2];
  const isFlush = liesFlush(luminaire, standoffM);
  if (!isFlush && dropM > ON_CEILING_M)
    return { ...is, position: atHeight(is.position, pendantHeight(is.position[2], to.height)) };
  const z = to.height - (isFlush ? dropFor(standoffM, to.normal) : dropM);
  return { ...is, position: atHeight(is.position, z), ...(isFlush && turnedWith(is, from.normal, to.normal)) };
}

function againstWall({ facesNear }: Holders, fixture: Fixture, radiusM: number, reachM: number): Fixture | undefined {
  const { position } = fixture;
  const points = fixture.path ? pathCorners(fixture) : [position];
  const extent = { points, bottom: position[2], top: position[2] };
  const facing = fixture.path ? undefined : rotate2([1, 0], fixture.rotation);
  const motion = motionAgainstWalls(facesNear(points), extent, { facing, reachM, keptM: Math.max(CLEAR_M, radiusM) });
  return motion && carriedBy(fixture, { carry: (point) => moved(motion, point), turnDeg: motion.turnDeg }, 0);
}

/** Tries what could hold the fixture, from the surest: its ceiling, a piece, a ledge, a wall, and last a cord. */
function followedFixture(holders: Holders, fixture: Fixture, luminaire: Luminaire | undefined): Fixture {
  const { change } = holders;
  const { mounting, standoff = 0, size = [0, 0] } = luminaire ?? {};
  const point = heldAt(fixture);
  const radiusM = fixture.path ? 0 : Math.min(...size) / 2;
  const onWall = (reachM: number): Fixture | undefined => {
    const next = againstWall(holders, fixture, radiusM, reachM) ?? fixture;
    const isNear = wallSolids(change.before.walls)([point], reachM).some(
      ({ outline, top }) => top >= point[2] && gapToOutline(outline, point) <= reachM,
    );
    return isNear ? { ...next, position: keptUnderTop(change, fixture.position, next.position) } : undefined;
  };
  if (mounting === 'wall') return onWall(standoff + UNDECLARED.onWallM) ?? fixture;

  const ceiling = mounting === 'standing' ? undefined : ceilingAbove(change.before, point);
  const dropM = (ceiling?.height ?? Infinity) - point[2];
  const fromCeiling = (): Fixture => {
    const isIn = ceiling?.owner.list === 'droppedCeilings' && dropM <= ON_CEILING_M;
    const carrier = isIn ? ceilingCarrier(change, ceiling.owner.id) : undefined;
    return rehung(change, fixture, carrier ? carriedBy(fixture, carrier, 0) : fixture, luminaire);
  };
  const shinesUp = Math.abs(tidyDeg(fixture.tilt)) > 90;
  const isCeilingLight = mounting === 'ceiling' && luminaire?.body !== 'strip' && dropM <= standoff + CONTACT_M;
  if (!shinesUp && (dropM <= CONTACT_M || isCeilingLight)) return fromCeiling();

  const foot = mounting === 'standing' ? raised(point, -standoff) : point;
  const carrier = holders.pieceAt(foot, ON_PIECE_M) ?? ledgeCarrier(change, foot, ON_PIECE_M);
  if (carrier) return spanningPieces(holders, fixture, carrier) ?? carriedBy(fixture, carrier, carrier.topRiseM);
  if (mounting === 'standing') return againstWall(holders, fixture, radiusM, radiusM + AGAINST_M) ?? fixture;
  const mayBeOnWall = mounting !== 'ceiling' && dropM > UNDECLARED.atCeilingM;
  return (mayBeOnWall ? onWall(UNDECLARED.onWallM) : undefined) ?? fromCeiling();
}

/** A switch or a wall outlet. */
type Plate = Pick<Switch, 'id' | 'position' | 'rotation'>;

function followedPlate({ change, facesNear, pieceAt }: Holders, { position, rotation }: Plate): Omit<Plate, 'id'> {
  const extent = { points: [position], bottom: position[2], top: position[2] };
  const facing = rotate2([1, 0], rotation);
  const motion = motionAgainstWalls(facesNear([position]), extent, { facing, keptM: CLEAR_M });
  const carrier = motion ? { carry: (point: Xy) => moved(motion, point), turnDeg: motion.turnDeg } : undefined;
  const isOnWall = wallSolids(change.before.walls)([position], AGAINST_M).some(
    ({ outline }) => gapToOutline(outline, position) <= AGAINST_M,
  );
  const holder = isOnWall ? carrier : pieceAt(position, CONTACT_M);
  const next = holder ? atHeight(tidy(holder.carry(position)), position[2]) : position;
  return { position: keptUnderTop(change, position, next), rotation: turned(rotation, holder?.turnDeg ?? 0) };
}

export function platesFollow(change: StoreyChange, list: 'switches' | 'outlets', plates: Plate[]): Update[] {
  const holders = plates.length ? holdersOf(change) : undefined;
  return holders ? plates.map((plate) => ({ list, id: plate.id, fields: followedPlate(holders, plate) })) : [];
}

const poseUpdate = ({ id, position, rotation, tilt, spin, path }: Fixture): Update => ({
  list: 'fixtures',
  id,
  fields: { position, rotation, tilt, spin, path },
});

/** Fixtures and switches follow whatever holds them. A track's heads have followed their track. */
export function lightsFollow(change: StoreyChange): Update[] {
  const holders = holdersOf(change);
  const luminaires = byId(change.before.luminaires);
  return [
    ...unmoved(change, 'fixtures', 'position', 'rotation', 'tilt', 'spin', 'path', 'luminaire')
      .filter(({ track }) => !track)
      .map((fixture) => poseUpdate(followedFixture(holders, fixture, luminaires.get(fixture.luminaire)))),
    ...platesFollow(change, 'switches', unmoved(change, 'switches', 'position', 'rotation')),
  ];
}

/** A ceiling light that was moved or copied from `was`, in the ceiling at its new place. Any other is left as it is. */
export function keptInCeiling(change: StoreyChange, was: Fixture, is: Fixture): Fixture {
  const luminaire = findRecord(change.after, 'luminaires', is.luminaire);
  const dropM = (ceilingAbove(change.before, heldAt(was))?.height ?? Infinity) - was.position[2];
  const mostM = luminaire?.mounting ? CONTACT_M : UNDECLARED.atCeilingM;
  return luminaire?.mounting === 'ceiling' || dropM <= mostM ? rehung(change, was, is, luminaire) : is;
}

/** A fixture that the edit slid along the floor plan, by a typed distance or in a group, stays in its ceiling. */
export function slidLightsStayUp(change: StoreyChange): Update[] {
  return survivors(change, 'fixtures').flatMap(([was, is]) => {
    if (was === is || was.position[2] !== is.position[2] || isSame(was.position, is.position) || was.tilt !== is.tilt)
      return [];
    return poseUpdate(keptInCeiling(change, was, is));
  });
}
