import type { AnyLight, Exterior } from '../daylight/lights.ts';
import type { Light } from '../geometry/light-source.ts';
import { maxCandela, type Distribution } from '../photometry/distribution.ts';
import { memoByRecord } from '../plan/memo.ts';
import { clamp } from '../plan/vector.ts';
import { contentKey } from './cache.ts';
import { EmitterWord } from './kernel/layout.ts';
import { putDirection, putPoint, type SceneFrame } from './scene-frame.ts';

export const distributionKey = memoByRecord(({ cDeg, gammaDeg, candela }: Distribution) =>
  contentKey(cDeg, gammaDeg, candela),
);

export const exteriorKey = memoByRecord(({ apertures, facadeReflectance }: Exterior) => {
  const numbers = apertures.flatMap(({ corner, edgeU, edgeV, glazing }) => [
    ...[corner, edgeU, edgeV].flat(),
    glazing?.transmittance ?? -1,
    glazing?.blind ?? -1,
  ]);
  return contentKey(Float64Array.of(facadeReflectance), Float64Array.from(numbers));
});

/** The same for any two sources that give the same light. */
export const sourceKey = memoByRecord((light: AnyLight): string => {
  if (light.lightClass !== 'fixture')
    return `${light.lightClass} ${exteriorKey(light.exterior)} ${JSON.stringify(light.sky)}`;
  const { distribution, emitters } = light;
  const numbers = emitters.flatMap((part) => [part.position, part.c0, part.c90, part.nadir, part.sizeM, part.scale]);
  return `${distributionKey(distribution)}/${contentKey(Float64Array.from(numbers.flat()))}`;
});

/** 1 for a wide beam, and less for one whose intensity changes within a smaller angle. */
export function smoothnessOf(distribution: Distribution): number {
  const beamRadiusRad = Math.sqrt(distribution.fluxLm / (Math.PI * maxCandela(distribution))) || 1;
  return clamp(1.5 * beamRadiusRad, 0.2, 1);
}

export function packDistribution({ cDeg, gammaDeg, candela }: Distribution): Float32Array {
  const packed = new Float32Array(cDeg.length + gammaDeg.length + candela.length);
  packed.set(cDeg);
  packed.set(gammaDeg, cDeg.length);
  packed.set(candela, cDeg.length + gammaDeg.length);
  return packed;
}

export function packEmitters({ emitters }: Light, frame: SceneFrame): Float32Array {
  const packed = new Float32Array(emitters.length * EmitterWord.stride);
  emitters.forEach(({ position, c0, c90, nadir, sizeM, scale }, i) => {
    const at = i * EmitterWord.stride;
    putPoint(frame, position, 0, packed, at + EmitterWord.position);
    putDirection(frame, c0, 0, packed, at + EmitterWord.c0);
    putDirection(frame, c90, 0, packed, at + EmitterWord.c90);
    putDirection(frame, nadir, 0, packed, at + EmitterWord.nadir);
    packed[at + EmitterWord.lengthM] = sizeM[0];
    packed[at + EmitterWord.widthM] = sizeM[1];
    packed[at + EmitterWord.scale] = scale;
  });
  return packed;
}
