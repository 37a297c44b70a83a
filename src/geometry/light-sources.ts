import { cctToRgb, scaleRgb, type Rgb } from '../photometry/color.ts';
import { resolveLuminaire, tiltFactor, type ResolvedLuminaire } from '../photometry/luminaire.ts';
import { byId } from '../plan/lookup.ts';
import { memoByFirst, memoByRecord } from '../plan/memo.ts';
import type { Fixture } from '../plan/records/fixture.ts';
import type { Plan } from '../plan/schema.ts';
import { raised, storeyOf } from '../plan/storeys.ts';
import {
  add2,
  atHeight,
  degrees,
  distance2,
  headingDeg,
  lerp2,
  radians,
  rotate2,
  sub2,
  type Vec2,
  type Vec3,
} from '../plan/vector.ts';
import type { Emitter, LightSource } from './light-source.ts';

export type Aim = Pick<Emitter, 'c0' | 'c90' | 'nadir'>;

/** `spin` turns about z, then `tilt` swings gamma 0 towards +x, then `rotation` turns about z. */
export function aimOf({ spin, tilt, rotation }: Pick<Fixture, 'spin' | 'tilt' | 'rotation'>): Aim {
  const cos = Math.cos(radians(tilt));
  const sin = Math.sin(radians(tilt));
  const turned = (atRest: Vec3): Vec3 => {
    const [x, y] = rotate2(atRest, spin);
    const z = atRest[2];
    return atHeight(rotate2([x * cos - z * sin, y], rotation), x * sin + z * cos);
  };
  return { c0: turned([1, 0, 0]), c90: turned([0, 1, 0]), nadir: turned([0, 0, -1]) };
}

/** A strip's corners on the floor plan. */
export const pathCorners = ({
  path = [],
  position,
  rotation,
}: Pick<Fixture, 'path' | 'position' | 'rotation'>): Vec2[] =>
  path.map((corner) => add2(position, rotate2(corner, rotation)));

/** The length of strip that a luminaire's lumens and watts are for. One without a length is rated by the metre. */
const ratedLengthM = ([lengthM]: Vec2): number => (lengthM < 0.001 ? 1 : lengthM);

/** One emitter a leg, with C0 along it. `tilt` rolls gamma 0 towards the leg's left. */
function stripEmitters(fixture: Fixture, { sizeM, scale }: ResolvedLuminaire): Emitter[] {
  const corners = pathCorners(fixture);
  return corners.slice(1).flatMap((to, i): Emitter[] => {
    const from = corners[i];
    const lengthM = distance2(from, to);
    if (lengthM < 1e-6) return [];
    return [
      {
        position: atHeight(lerp2(from, to, 0.5), fixture.position[2]),
        ...aimOf({ spin: -90, tilt: fixture.tilt, rotation: headingDeg(sub2(to, from)) + 90 }),
        sizeM: [lengthM, sizeM[1]],
        scale: (scale * lengthM) / ratedLengthM(sizeM),
      },
    ];
  });
}

function buildSource(fixture: Fixture, luminaire: ResolvedLuminaire): LightSource {
  const { distribution, sizeM, scale, cctK } = luminaire;
  const legs = stripEmitters(fixture, luminaire);
  const fromDownDeg = degrees(Math.acos(Math.cos(radians(fixture.tilt))));
  const output = luminaire.tilt ? tiltFactor(luminaire.tilt, fromDownDeg) : 1;
  const parts = legs.length > 0 ? legs : [{ position: fixture.position, ...aimOf(fixture), sizeM, scale }];
  const units = legs.length > 0 ? legs.reduce((sum, leg) => sum + leg.sizeM[0], 0) / ratedLengthM(sizeM) : 1;
  return {
    lightClass: 'fixture',
    fixtureId: fixture.id,
    circuitId: fixture.circuit,
    distribution,
    emitters: parts.map((part) => ({ ...part, scale: part.scale * output })),
    cctK,
    fluxLm: luminaire.fluxLm * units * output,
    watts: luminaire.watts * units,
  };
}

const sourceOf = memoByFirst(buildSource);

const raisedSource = memoByFirst((source: LightSource, byM: number): LightSource => ({
  ...source,
  emitters: source.emitters.map((emitter) => ({ ...emitter, position: raised(emitter.position, byM) })),
}));

const sourcesOf = memoByFirst(
  (fixtures: Plan['fixtures'], luminaires: Plan['luminaires'], files: Plan['files'], storeys: Plan['storeys']) => {
    const luminaireById = byId(luminaires);
    return fixtures.flatMap((fixture) => {
      const luminaire = luminaireById.get(fixture.luminaire);
      if (!luminaire) return [];
      const source = sourceOf(fixture, resolveLuminaire({ files }, luminaire));
      const { elevation } = storeyOf({ storeys }, fixture);
      return elevation ? raisedSource(source, elevation) : source;
    });
  },
);

/**
 * One source for each fixture, in the plan's order: in building space, or for a storey view in that storey's.
 * An unchanged fixture keeps its object, and dimming keeps the list. Give it a finished plan, never an edit's draft.
 */
export const lightSources = (plan: Plan): LightSource[] =>
  sourcesOf(plan.fixtures, plan.luminaires, plan.files, plan.storeys);

const circuitsById = memoByRecord((circuits: Plan['circuits']) => byId(circuits));

/** The same for sources that are always dimmed and coloured alike: one circuit's, of one colour temperature. */
export const channelOf = ({ cctK, circuitId }: LightSource): string => `${cctK} ${circuitId ?? ''}`;

/** What multiplies a source's light: its circuit's level, its colour (of luminance 1) and the maintenance factor. */
export function sourceWeightRgb(plan: Plan, source: Pick<LightSource, 'circuitId' | 'cctK'>): Rgb {
  const circuit = circuitsById(plan.circuits).get(source.circuitId ?? '');
  return scaleRgb(cctToRgb(circuit?.cct ?? source.cctK), (circuit?.level ?? 1) * plan.maintenanceFactor);
}
