import type { Effect } from '@babylonjs/core/Materials/effect.js';
import { glossOf } from '../../geometry/gloss.ts';
import type { LightSource } from '../../geometry/light-source.ts';
import type { Batch } from '../../geometry/lightmap/batches.ts';
import type { RoomGraph } from '../../geometry/rooms/room-graph.ts';
import type { Surface } from '../../geometry/surface.ts';
import { beamOf, candelaInPlane } from '../../photometry/beam.ts';
import { luminance, type Rgb, scaleRgb } from '../../photometry/color.ts';
import { type Distribution, maxCandela } from '../../photometry/distribution.ts';
import { memoByFirst, memoByRecord } from '../../plan/memo.ts';
import {
  add3,
  along3,
  clamp,
  distance3,
  dot3,
  radians,
  rotate2,
  scale3,
  sub3,
  unit3,
  type Vec3,
} from '../../plan/vector.ts';

/** As many as `gloss.glsl` has room for. */
const MOST_LAMPS = 12;
const NUMBERS_PER_LAMP = 16;
/** A lamp that states no size is taken for a small lens. */
const LEAST_RADIUS_M = 0.008;
const POINT_RADIUS_M = 0.03;
/** An opening this many times as long as it is wide shows as a line. */
const LINE_RATIO = 2;
/** A lamp is ranked by the light that it gives to this many of a mesh's largest glossy faces. */
const RANKED_FACES = 12;
/** Nearer than this, a lamp would outrank all others by a patch too small to matter. */
const NEAREST_M = 0.4;

/** A distribution in a few numbers: I = peak x (sideways + (1 - sideways) cos^power) in front, and likewise behind. */
export const lobeOf = memoByRecord((distribution: Distribution) => {
  const { cDeg, gammaDeg, angleDeg } = beamOf(distribution);
  const candelaOff = (offDeg: number): number => candelaInPlane(distribution, cDeg, gammaDeg + offDeg);
  const peakCd = Math.max(candelaOff(0), maxCandela(distribution) / 2) || 1;
  const sideways = Math.min(1, (candelaOff(90) + candelaOff(-90)) / 2 / peakCd);
  return {
    cDeg,
    gammaDeg,
    peakCd,
    sideways,
    backwards: candelaOff(180) / peakCd - sideways,
    power: Math.log(0.5) / Math.log(Math.cos(radians(clamp(angleDeg / 2, 2, 75)))),
  };
});

/** One emitter, as the shader takes it. */
interface Lamp {
  source: LightSource;
  centre: Vec3;
  halfRun: Vec3;
  radiusM: number;
  axis: Vec3;
  peakCd: number;
}

const lampsOf = memoByRecord((source: LightSource): Lamp[] => {
  const { cDeg, gammaDeg, peakCd } = lobeOf(source.distribution);
  const [down, out] = rotate2([1, 0], gammaDeg);
  const [alongC0, alongC90] = rotate2([out, 0], cDeg);
  return source.emitters.map(({ position, c0, c90, nadir, sizeM, scale }) => {
    const [longM, shortM] = [Math.max(...sizeM), Math.min(...sizeM)];
    const isLine = longM > LINE_RATIO * shortM;
    return {
      source,
      centre: position,
      halfRun: scale3(sizeM[0] >= sizeM[1] ? c0 : c90, isLine ? longM / 2 : 0),
      radiusM: longM ? Math.max((isLine ? shortM : longM) / 2, LEAST_RADIUS_M) : POINT_RADIUS_M,
      axis: along3(along3(scale3(nadir, down), c0, alongC0), c90, alongC90),
      peakCd: peakCd * scale,
    };
  });
});

/** About how many lumens a lamp puts on the nearest part of a face, shadows aside. */
function fluxOn({ source, centre, axis, peakCd }: Lamp, { bounds, chart }: Surface): number {
  const nearest = centre.map((part, i) => clamp(part, bounds.min[i], bounds.max[i])) as Vec3;
  if (dot3(sub3(centre, nearest), chart.normal) <= 0) return 0;
  const distanceM = Math.max(distance3(centre, nearest), NEAREST_M);
  const { sideways, backwards } = lobeOf(source.distribution);
  // The beam is taken as wide, since a face reaches well beyond its nearest point.
  const inBeam = dot3(unit3(sub3(scale3(along3(add3(bounds.min, bounds.max), nearest, 2), 1 / 4), centre)), axis);
  const share = sideways + Math.abs(inBeam) * (inBeam > 0 ? 1 - sideways : backwards);
  const lumens = Math.min(peakCd, source.fluxLm) * share;
  return lumens * Math.min(1, (chart.width * chart.height) / distanceM ** 2);
}

const rankedFaces = memoByRecord(({ sides }: Batch): Surface[] =>
  sides
    .flatMap(({ surface, back }) => (!back && glossOf(surface) ? surface : []))
    .sort((a, b) => b.chart.width * b.chart.height - a.chart.width * a.chart.height)
    .slice(0, RANKED_FACES),
);

/** The lamps that a batch could mirror, each with its worth at full output. A wall hides those of other rooms. */
const candidatesOf = memoByFirst((batch: Batch, sources: readonly LightSource[], graph: RoomGraph) => {
  const faces = rankedFaces(batch);
  if (!faces.length) return [];
  const open = graph.waysOut(batch.roomId).flatMap(({ portal, to }) => (portal.kind === 'open-plan' ? [to] : []));
  const rooms = new Set([batch.roomId, ...open]);
  return sources
    .filter((source) => graph.roomsOf(source).some((roomId) => rooms.has(roomId)))
    .flatMap(lampsOf)
    .map((lamp) => ({
      lamp,
      // The smoother a face, the more plainly it shows a lamp.
      worth: Math.max(...faces.map((face) => fluxOn(lamp, face) / Math.sqrt(glossOf(face)?.roughness ?? 1))),
    }));
});

/** The uniforms of the few lamps whose highlights a batch shows, so that a frame costs the same however many there are. */
export function highlightsOn(
  batch: Batch,
  sources: readonly LightSource[],
  graph: RoomGraph,
  weightOf: (source: LightSource) => Rgb,
  most: number,
): Float32Array {
  const chosen = candidatesOf(batch, sources, graph)
    .map(({ lamp, worth }) => ({ lamp, worth: worth * luminance(weightOf(lamp.source)) }))
    .filter(({ worth }) => worth > 0)
    .sort((a, b) => b.worth - a.worth)
    .slice(0, Math.min(most, MOST_LAMPS));
  const numbers = new Float32Array(NUMBERS_PER_LAMP * chosen.length);
  chosen.forEach(({ lamp: { source, centre, radiusM, halfRun, axis, peakCd } }, i) => {
    const { power, sideways, backwards } = lobeOf(source.distribution);
    const peak = scaleRgb(weightOf(source), peakCd);
    numbers.set([...centre, radiusM, ...halfRun, power, ...axis, sideways, ...peak, backwards], NUMBERS_PER_LAMP * i);
  });
  return numbers;
}

export function bindHighlights(effect: Effect, lamps: Float32Array): void {
  effect.setInt('lampCount', lamps.length / NUMBERS_PER_LAMP);
  if (lamps.length) effect.setFloatArray4('lamps', lamps);
}
