import { buildGeometry } from '../../geometry/build.ts';
import type { Emitter, Light } from '../../geometry/light-source.ts';
import { raycast } from '../../geometry/raycast.ts';
import type { Surface } from '../../geometry/surface.ts';
import { candelaAt } from '../../photometry/distribution.ts';
import { resolveLuminaire } from '../../photometry/luminaire.ts';
import { type LuminousShape, projectedAreaM2 } from '../../photometry/luminous-shape.ts';
import { byId } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/schema.ts';
import { along3, clamp, degrees, distance3, dot3, headingDeg, sub3, unit3, type Vec3 } from '../../plan/vector.ts';
import { installedFixtures } from '../installed.ts';
import { type GlareSource, SMALL_SOURCE_M2 } from './ugr.ts';

/**
 * A lamp counts as one point, as in CIE 117, while it is at most `longestM` long and half as long as it is far.
 * Otherwise it is taken in pieces, since each lies elsewhere in the view, and some may be hidden.
 */
const PIECE = { longestM: 1, shortestM: 0.15, ofDistance: 0.5 };
const MOST_PIECES_A_SIDE = 40;
/** A flush lamp lies in the very surface that the ray to it meets. */
const SHORT_OF_LAMP_M = 0.005;

function piecesOf({ position, c0, c90, sizeM }: Emitter, { outline }: LuminousShape, eye: Vec3): Vec3[] {
  const nearestM = distance3(position, eye) - Math.max(0, Math.max(...sizeM) - PIECE.longestM) / 2;
  const pieceM = clamp(PIECE.ofDistance * nearestM, PIECE.shortestM, PIECE.longestM);
  const offsets = (lengthM: number): number[] => {
    const count = outline === 'sphere' ? 1 : clamp(Math.ceil(lengthM / pieceM), 1, MOST_PIECES_A_SIDE);
    return Array.from({ length: count }, (_, i) => ((i + 0.5) / count - 0.5) * lengthM);
  };
  return offsets(sizeM[0]).flatMap((u) => offsets(sizeM[1]).map((v) => along3(along3(position, c0, u), c90, v)));
}

/** A light at full output as an eye would see it with nothing in between. `leastAreaM2` is 0 for a maker's UGR table. */
export function glareSourcesOf(
  { emitters, distribution }: Light,
  shape: LuminousShape,
  eye: Vec3,
  leastAreaM2 = SMALL_SOURCE_M2,
): GlareSource[] {
  return emitters.flatMap((emitter) => {
    const pieces = piecesOf(emitter, shape, eye);
    return pieces.flatMap((position) => {
      const toEye = unit3(sub3(eye, position));
      const cDeg = headingDeg([dot3(toEye, emitter.c0), dot3(toEye, emitter.c90)]);
      const gammaDeg = degrees(Math.acos(clamp(dot3(toEye, emitter.nadir), -1, 1)));
      const candela = (emitter.scale * candelaAt(distribution, cDeg, gammaDeg)) / pieces.length;
      const areaM2 = Math.max(leastAreaM2, projectedAreaM2(shape, emitter.sizeM, cDeg, gammaDeg)) / pieces.length;
      return candela > 0 && areaM2 > 0 ? { position, candela, areaM2 } : [];
    });
  });
}

/** Tells whether a point can be seen from an eye. Most lamps are in other rooms, and the same few walls hide them all. */
export function sightFrom(surfaces: readonly Surface[], eye: Vec3): (point: Vec3) => boolean {
  const knownBlockers: Surface[] = [];
  return (point) => {
    const ray = { origin: eye, direction: unit3(sub3(point, eye)) };
    const options = {
      maxDistance: distance3(eye, point) - SHORT_OF_LAMP_M,
      accept: ({ decorative }: Surface) => !decorative,
    };
    if (raycast(knownBlockers, ray, options)) return false;
    const hit = raycast(surfaces, ray, options);
    if (hit) knownBlockers.push(hit.surface);
    return !hit;
  };
}

export interface SeenLamp {
  fixtureId: string;
  sources: GlareSource[];
}

/** The lamps that shine into an eye, as they are dimmed. They are taken as new, since that is when they glare most. */
export function lampsSeenFrom(plan: Plan, eye: Vec3): SeenLamp[] {
  const isSeen = sightFrom(buildGeometry(plan).surfaces, eye);
  const circuits = byId(plan.circuits);
  return installedFixtures(plan).flatMap(({ fixture, luminaire, source }) => {
    const level = circuits.get(fixture.circuit ?? '')?.level ?? 1;
    if (level === 0) return [];
    const sources = glareSourcesOf(source, resolveLuminaire(plan, luminaire).luminous, eye)
      .filter(({ position }) => isSeen(position))
      .map((piece) => ({ ...piece, candela: piece.candela * level }));
    return sources.length ? { fixtureId: fixture.id, sources } : [];
  });
}
