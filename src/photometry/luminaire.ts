import { isDraft, original } from 'immer';
import { fileBytes, isBuiltInPhotometry } from '../plan/files.ts';
import { InputError } from '../plan/input-error.ts';
import { nameOf } from '../plan/lookup.ts';
import { memoByRecord } from '../plan/memo.ts';
import type { EmbeddedFile } from '../plan/records/embedded-file.ts';
import type { Luminaire } from '../plan/records/luminaire.ts';
import type { Plan } from '../plan/schema.ts';
import { radians, type Vec2 } from '../plan/vector.ts';
import { angleSteps, sampleDistribution, type Distribution } from './distribution.ts';
import { luminousShape, type LuminousShape, shapeOfBody } from './luminous-shape.ts';
import type { Photometry, TiltTable } from './photometry.ts';
import { readPhotometry } from './read.ts';

/** For a luminaire whose plan and file state none: warm white, as in most homes. */
export const DEFAULT_CCT_K = 3000;
const BUILT_IN_FLUX_LM = 1000;

/** A luminaire with its absent values filled in from its file. */
export interface ResolvedLuminaire {
  photometry: Photometry;
  /** The file's own; multiply its candela by `scale`. */
  distribution: Distribution;
  scale: number;
  fluxLm: number;
  /** 0 when nothing states them. */
  watts: number;
  cctK: number;
  sizeM: Vec2;
  /** For `projectedAreaM2`, with `sizeM`. */
  luminous: LuminousShape;
  /** Absent when the luminaire states its lumens, which are then what it emits at any tilt. */
  tilt: TiltTable | undefined;
}

function builtIn(name: string, distribution: Distribution): Photometry {
  const lampSets = [{ name, fluxLm: BUILT_IN_FLUX_LM, watts: 0, cctK: undefined }];
  return {
    name,
    maker: '',
    catalogueNumber: '',
    distribution,
    lampSets,
    sizeM: [0, 0],
    luminous: luminousShape('rectangular'),
    warnings: [],
  };
}

const BUILT_IN = {
  isotropic: builtIn(
    'Isotropic',
    sampleDistribution([0, 360], angleSteps(0, 180, 10), () => BUILT_IN_FLUX_LM / (4 * Math.PI)),
  ),
  lambertian: builtIn(
    'Lambertian',
    sampleDistribution(
      [0, 360],
      angleSteps(0, 90, 1),
      (_, gammaDeg) => (BUILT_IN_FLUX_LM / Math.PI) * Math.sin(radians(90 - gammaDeg)),
    ),
  ),
};

const variantsOfFile = memoByRecord<EmbeddedFile, Map<string | undefined, Photometry>>(() => new Map());

function photometryOfFile(file: EmbeddedFile, variant: string | undefined): Photometry {
  const known = variantsOfFile(file);
  const photometry = known.get(variant) ?? readPhotometry(fileBytes(file), file.id, variant);
  known.set(variant, photometry);
  return photometry;
}

function photometryOf(plan: Pick<Plan, 'files'>, luminaire: Luminaire): Photometry {
  if (isBuiltInPhotometry(luminaire.photometry)) return BUILT_IN[luminaire.photometry];
  const file = plan.files.find(({ id }) => id === luminaire.photometry);
  if (file) return photometryOfFile((isDraft(file) && original(file)) || file, luminaire.variant);
  throw new InputError(
    luminaire.photometry,
    'this photometric file is not in the plan',
    `luminaire "${nameOf(luminaire)}"`,
  );
}

const resolved = new WeakMap<Luminaire, ResolvedLuminaire>();

/** The same object for as long as the luminaire and its file are unchanged. Throws an `InputError` for a bad file. */
export function resolveLuminaire(plan: Pick<Plan, 'files'>, luminaire: Luminaire): ResolvedLuminaire {
  const photometry = photometryOf(plan, luminaire);
  const known = resolved.get(luminaire);
  if (known?.photometry === photometry) return known;
  const { distribution, lampSets } = photometry;
  const lamps = lampSets.at(luminaire.lampSet ?? 0);
  if (!lamps) {
    const cause = `its lampSet is ${luminaire.lampSet}, and the file's last is ${lampSets.length - 1}`;
    throw new InputError(luminaire.photometry, cause, `luminaire "${nameOf(luminaire)}"`);
  }
  const fluxLm = luminaire.lumens ?? lamps.fluxLm;
  const sizeM = luminaire.size ?? photometry.sizeM;
  const isFormula = luminaire.generic ?? isBuiltInPhotometry(luminaire.photometry);
  const result = {
    photometry,
    distribution,
    scale: fluxLm / distribution.fluxLm,
    fluxLm,
    watts: luminaire.watts ?? lamps.watts,
    cctK: luminaire.cct ?? lamps.cctK ?? lamps.typicalCctK ?? DEFAULT_CCT_K,
    sizeM,
    luminous: isFormula ? shapeOfBody(luminaire, sizeM, distribution) : photometry.luminous,
    tilt: luminaire.lumens === undefined ? photometry.tilt : undefined,
  };
  // An edit's draft is changed in place, so its identity says nothing of its content.
  if (!isDraft(luminaire)) resolved.set(luminaire, result);
  return result;
}

/** Linear between the table's angles, and level beyond them. */
export function tiltFactor({ anglesDeg, factors }: TiltTable, tiltDeg: number): number {
  const next = anglesDeg.findIndex((angle) => angle > tiltDeg);
  if (next <= 0) return factors[next === 0 ? 0 : factors.length - 1];
  const t = (tiltDeg - anglesDeg[next - 1]) / (anglesDeg[next] - anglesDeg[next - 1]);
  return factors[next - 1] + (factors[next] - factors[next - 1]) * t;
}
