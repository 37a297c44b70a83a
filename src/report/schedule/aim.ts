import type { Emitter, LightSource } from '../../geometry/light-source.ts';
import { beamOf } from '../../photometry/beam.ts';
import {
  angleSteps,
  candelaAt,
  downwardFraction,
  maxCandela,
  type Distribution,
} from '../../photometry/distribution.ts';
import { memoByRecord } from '../../plan/memo.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import { clamp, degrees, distance2, headingDeg, rotate2, scale2, type Vec3, type Xy } from '../../plan/vector.ts';
import { compassName } from '../wall-names.ts';

/** Turning the luminaire about its axis changes the light by more than this share of its peak. */
const TURN_MATTERS = 0.2;
/** Longer than this, and thrice as long as wide, a luminaire is drawn at its true length. */
const LINEAR_M = 0.3;
const MOST_LEGS = 4;

export const isDirectional = memoByRecord((distribution: Distribution): boolean => {
  const limit = TURN_MATTERS * maxCandela(distribution);
  return angleSteps(5, 175, 5).some((gammaDeg) => {
    const ring = angleSteps(0, 330, 30).map((cDeg) => candelaAt(distribution, cDeg, gammaDeg));
    return Math.max(...ring) - Math.min(...ring) > limit;
  });
});

/** The direction of a strip's or a batten's length. */
export function longAxis({ sizeM: [alongC0, alongC90], c0, c90 }: Emitter): Vec3 | undefined {
  if (Math.max(alongC0, alongC90) < Math.max(LINEAR_M, 3 * Math.min(alongC0, alongC90))) return undefined;
  return alongC0 > alongC90 ? c0 : c90;
}

/** In whole degrees: 0 is straight down and 180 straight up. */
export const fromDownDeg = ([, , z]: Vec3): number => Math.round(degrees(Math.acos(clamp(-z, -1, 1))));

/** "north-west", or "20° north of east": no convention of angles is needed to read it. */
function bearing(direction: Xy): string {
  const heading = Math.round(headingDeg(direction));
  if (heading % 45 === 0) return compassName(direction);
  const cardinal = 90 * Math.round(heading / 90);
  const nameAt = (angleDeg: number): string => compassName(rotate2([1, 0], angleDeg));
  return `${Math.abs(heading - cardinal)}° ${nameAt(cardinal + 90 * Math.sign(heading - cardinal))} of ${nameAt(cardinal)}`;
}

const verticalName = (direction: Vec3): string | undefined => ({ 0: 'down', 180: 'up' })[fromDownDeg(direction)];

/** A strip along a path is located by its `position`, which is usually where it starts. */
function runWords({ path = [] }: Fixture, { emitters }: LightSource): string {
  const startsThere = distance2(path[0], [0, 0]) < 0.001;
  if (!startsThere || emitters.length > MOST_LEGS) return 'runs as drawn';
  return `starts at the measured point and runs ${emitters.map(({ c0 }) => bearing(c0)).join(', then ')}`;
}

function turnWords({ distribution, emitters }: LightSource): string | undefined {
  const [first] = emitters;
  const axis = longAxis(first);
  if (isDirectional(distribution)) return `C0 side faces ${verticalName(first.c0) ?? bearing(first.c0)}`;
  if (!axis) return undefined;
  if (verticalName(axis)) return 'mounted upright';
  const eastwards = scale2(axis, axis[0] + axis[1] / 1000 < 0 ? -1 : 1);
  const towards = bearing(eastwards);
  return towards.includes('°') ? `runs ${towards}` : `runs ${bearing(scale2(eastwards, -1))} to ${towards}`;
}

const restWords = memoByRecord((distribution: Distribution): string =>
  // A luminaire that shines up, or all round, does not point down.
  beamOf(distribution).diffuse || downwardFraction(distribution) < 0.5 ? 'Not tilted' : 'Down',
);

/** How to point and turn a fixture, for someone on a ladder. */
export function aimWords(fixture: Fixture, source: LightSource): string {
  const { nadir } = source.emitters[0];
  const tilt =
    { 0: restWords(source.distribution), 180: 'Up' }[fromDownDeg(nadir)] ??
    `${fromDownDeg(nadir)}° from down, towards ${bearing(nadir)}`;
  return [tilt, fixture.path ? runWords(fixture, source) : turnWords(source)].filter(Boolean).join('; ');
}
