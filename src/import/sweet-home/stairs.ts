import type { XmlElement } from '@rgrove/parse-xml';
import { areaAroundLines, overlaps } from '../../geometry/clipping.ts';
import { leastBy } from '../../plan/group.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { distanceToOutline, lineCrossing } from '../../plan/polygon.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { stairPath, treadsOf } from '../../plan/treads.ts';
import { roundToMm } from '../../plan/units.ts';
import { clamp, cross3, distance2, headingDeg, length3, sub2, sub3, type Vec2 } from '../../plan/vector.ts';
import { projectOnWall, wallLength } from '../../plan/wall-path.ts';
import { Guesses } from '../building/guesses.ts';
import { stairsName } from '../building/names.ts';
import {
  type Flight,
  flightThrough,
  HIGHEST_RISE_M,
  type ModelTread,
  spiralFlight,
  treadsIn,
  treadsOfFlight,
} from '../building/stair-shape.ts';
import type { Triangle } from '../meshes/soup.ts';
import {
  bottomOf,
  finishOf,
  footprintOf,
  metresOf,
  type OnLevel,
  placeOf,
  placeOnPiece,
  rotationOf,
  sizeOf,
  topOf,
  wordsOf,
} from './elements.ts';
import type { Layout } from './layout.ts';
import type { ShapeOf } from './piece-model.ts';
import { BESIDE_M } from './walls.ts';

const STAIRS = /stair(case|way|s)?\b|escalier|treppe\b|escalera|escada|\bscala\b|лестница|楼梯/;
const SPIRAL = /spiral|colima|wendel|caracol|chiocciola/;
const USUAL_RISE_M = 0.185;
/** A model with a handrail stands this much higher than its top tread, or more. */
const RAIL_M = 0.5;
/** A flight that climbs this share of the way was meant to arrive. */
const ARRIVING_SHARE = 0.75;
/** In steps; see `misfitOf`. */
const ROUGH_MISFIT = 1.2;
const MOST_STAIRCASES = 100;
/** A wall that is longer than the flight is wide by more than this parts rooms, and may have a door on the stairs. */
const OVERSHOOT_M = 0.5;

export function isStaircase(piece: XmlElement): boolean {
  const { staircaseCutOutShape = 'false' } = piece.attributes;
  const words = wordsOf(piece);
  return (
    staircaseCutOutShape.toLowerCase() !== 'false' ||
    (STAIRS.test(words) && !/rail|balust|under|cupboard|gate|rampe/.test(words))
  );
}

/** One piece, or several set end to end. */
interface Staircase {
  piece: OnLevel;
  triangles: Triangle[];
  treads: ModelTread[];
  topM: number;
}

function staircasesOf(pieces: OnLevel[], shapeOf: ShapeOf): Staircase[] {
  const staircases: Staircase[] = [];
  for (const piece of pieces.toSorted((a, b) => bottomOf(a) - bottomOf(b))) {
    const triangles = shapeOf(piece);
    const treads = treadsIn(triangles, bottomOf(piece));
    const isOnFloor = metresOf(piece.element, 'elevation') < HIGHEST_RISE_M;
    const before = staircases.find((other) => {
      const last = other.treads.at(-1);
      return (
        !isOnFloor &&
        last &&
        treads.length &&
        Math.abs(treads[0].z - last.z - USUAL_RISE_M) < 2 * USUAL_RISE_M &&
        distance2(last.centre, treads[0].centre) < 2
      );
    });
    if (!before) staircases.push({ piece, triangles, treads, topM: topOf(piece) });
    else
      Object.assign(before, {
        triangles: before.triangles.concat(triangles),
        treads: [...before.treads, ...treads],
        topM: topOf(piece),
      });
  }
  return staircases;
}

/** The catalogue's own staircases climb from a piece's front to its back, and its spiral anticlockwise from its right. */
function guessedFlight(piece: XmlElement, riseM: number): Flight {
  const steps = clamp(Math.round(riseM / USUAL_RISE_M), 1, PLAN_LIMITS.steps);
  const [width, depth] = sizeOf(piece);
  if (!SPIRAL.test(wordsOf(piece)))
    return { from: placeOnPiece(piece, 0.5, 1), to: placeOnPiece(piece, 0.5, 0), width, steps };
  const startDeg = headingDeg(sub2(placeOnPiece(piece, 1, 0.5), placeOf(piece)));
  const outerM = Math.min(width, depth) / 2;
  return spiralFlight(
    placeOf(piece),
    outerM / 10,
    outerM,
    startDeg,
    piece.attributes.modelMirrored === 'true' ? -295 : 295,
    steps,
  );
}

/** On the outside of a spiral, and otherwise on each side that has no wall along it. */
function railOf(flight: Flight, layout: Layout): Stairs['rail'] {
  if (flight.spiral) return flight.spiral > 0 ? 'right' : 'left';
  const treads = treadsOfFlight(flight, 1);
  const [right, left] = [0, 1].map((side) => {
    const walled = treads.filter(({ back }) =>
      layout
        .wallsNear([back[side]], 0.5)
        .some(({ wall }) => projectOnWall(wall, back[side]).distance < wall.thickness / 2 + BESIDE_M),
    );
    return walled.length < treads.length / 2;
  });
  return left && right ? 'both' : left ? 'left' : right ? 'right' : undefined;
}

/** Solid stairs stand on the floor under their upper treads too. */
function isSolid({ triangles, treads }: Staircase, floorM: number): boolean {
  const top = treads.at(-1);
  const reachingDown = triangles.filter(
    (corners) =>
      corners.some(([, , z]) => z < floorM + 0.02) &&
      corners.some((corner) => top && distanceToOutline(top.outline, corner) < 0.05),
  );
  return reachingDown.some(([a, b, c]) => length3(cross3(sub3(b, a), sub3(c, a))) > 0.5);
}

export interface ImportedStairs {
  stairs: Omit<Stairs, 'id'>;
  lower: Layout;
  upper: Layout;
}

const rounded = (point: Vec2): Vec2 => point.map((value) => Math.round(value * 1e4) / 1e4 + 0) as Vec2;

/** The staircases that join two storeys, each made to end exactly on the upper floor. */
export function stairsOf(pieces: OnLevel[], layouts: Layout[], shapeOf: ShapeOf, guesses: Guesses): ImportedStairs[] {
  const nameOf = ({ element }: OnLevel): string => element.attributes.name || 'Stairs';
  for (const piece of pieces.slice(MOST_STAIRCASES)) guesses.note('lostStairs', nameOf(piece));
  const named: { name: string }[] = [];
  return staircasesOf(pieces.slice(0, MOST_STAIRCASES), shapeOf).flatMap((staircase) => {
    const { piece, topM } = staircase;

    const lower = leastBy(layouts, ({ storey }) => Math.abs(storey.elevation - bottomOf(piece)));
    const floorM = lower.storey.elevation;
    const isRead = staircase.treads.length >= 3;
    const reachM = isRead ? staircase.treads[staircase.treads.length - 1].z : topM;
    const arrivals = layouts.filter(
      ({ storey }) => storey.elevation > floorM && reachM - floorM > ARRIVING_SHARE * (storey.elevation - floorM),
    );
    if (!arrivals.length || Math.abs(bottomOf(piece) - floorM) > HIGHEST_RISE_M) {
      guesses.note('lostStairs', nameOf(piece), lower.storey.id, footprintOf(piece.element));
      return [];
    }
    const upper = leastBy(arrivals, ({ storey }) => Math.abs(storey.elevation - reachM));
    const name = stairsName(upper.storey.name, named);
    named.push({ name });
    const height = roundToMm(upper.storey.elevation - floorM);
    const treads = staircase.treads
      .filter(({ z }, i) => i < 3 || z < upper.storey.elevation + USUAL_RISE_M / 2)
      .slice(0, PLAN_LIMITS.steps - 1);
    let flight = guessedFlight(piece.element, height);
    if (isRead) {
      const lastM = treads[treads.length - 1].z;
      const risersShort = (upper.storey.elevation - lastM) / ((lastM - floorM) / treads.length);
      const fitted = flightThrough(treads, rotationOf(piece.element), Number(risersShort > 0.6));
      flight = fitted.flight;
      if (fitted.misfit > ROUGH_MISFIT) guesses.note('roughStairs', name, lower.storey.id, footprintOf(piece.element));
      if (risersShort > 1.5) guesses.note('stretchedStairs', name, lower.storey.id, footprintOf(piece.element));
    } else guesses.note('guessedStairs', name, lower.storey.id, footprintOf(piece.element));
    const { from, to, turns, winders, width, steps, spiral } = flight;
    const rail = topM > (isRead ? reachM : upper.storey.elevation) + RAIL_M ? railOf(flight, lower) : undefined;
    const stairs: ImportedStairs['stairs'] = {
      name,
      from: rounded(from),
      to: rounded(to),
      ...(turns && { turns: turns.map(rounded) }),
      ...(winders && { winders }),
      width: Math.max(0.005, Math.floor(width * 1000 + 1e-6) / 1000),
      steps,
      height,
      finish: finishOf(piece.element, 'color') ?? { reflectance: 0.3 },
      underside: !spiral && isSolid(staircase, floorM) ? 'solid' : 'open',
      ...(rail && { rail }),
    };
    return [{ stairs, lower, upper }];
  });
}

/** The wall of a cupboard under stairs is often drawn at full height, through them. It would bar the way, so it ends under them. */
export function heightUnderStairs(wall: Wall, stairs: Stairs): number | undefined {
  const path = stairPath(stairs);
  const isAcross = path
    .slice(1)
    .some((to, i) => lineCrossing(wall.from, wall.to, path[i], to)?.every((share) => share > 0 && share < 1));
  if (!isAcross || wall.arc || wallLength(wall) > stairs.width + OVERSHOOT_M) return undefined;
  const footprint = areaAroundLines([[wall.from, wall.to]], wall.thickness / 2)[0];
  const over = treadsOf(stairs).filter(({ outline }) => overlaps(outline, footprint));
  const heightM = roundToMm(Math.min(...over.map(({ height }) => height)) - stairs.height / stairs.steps);
  return heightM > 0 && heightM < (wall.height ?? Infinity) ? heightM : undefined;
}
