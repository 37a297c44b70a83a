import { addFile } from '../plan/files.ts';
import { newId } from '../plan/lookup.ts';
import type { Luminaire } from '../plan/records/luminaire.ts';
import type { Plan } from '../plan/schema.ts';
import { baseName, withoutEnding } from '../plan/text.ts';
import { angleSteps, candelaAt, downwardFraction } from './distribution.ts';
import { isOwnLight } from './own-light.ts';
import type { Photometry } from './photometry.ts';
import { readPhotometry } from './read.ts';

/** A file says nothing of how its luminaire is mounted. This first guess from its light can be changed. */
export function guessedBody({ distribution, sizeM }: Photometry): Pick<Luminaire, 'body' | 'mounting' | 'standoff'> {
  const downward = downwardFraction(distribution);
  const towards = (cDeg: number): number =>
    angleSteps(30, 150, 10).reduce((sum, gamma) => sum + candelaAt(distribution, cDeg, gamma), 0);
  if (downward < 0.9 && towards(0) > 2 * towards(180)) return { body: 'wall', mounting: 'wall', standoff: 0.06 };
  if (downward < 0.8) return { body: 'pendant', mounting: 'ceiling', standoff: 0.5 };
  if (downward < 0.98) return { body: 'ceiling', mounting: 'ceiling', standoff: 0.08 };
  return { body: Math.max(...sizeM) > 0.25 ? 'panel' : 'recessed', mounting: 'ceiling', standoff: 0 };
}

/**
 * An edit. Adds a luminaire from a user's photometric file, or finds the one that the same file added before.
 * A bad file throws before anything is changed.
 */
export function addLuminaireFromFile(
  plan: Plan,
  fileName: string,
  bytes: Uint8Array,
  variant?: string,
): { id: string; name: string; warnings: string[] } {
  const photometry = readPhotometry(bytes, fileName, variant);
  const { maker, catalogueNumber, warnings } = photometry;
  const ending = /\.[^.]+$/.test(baseName(fileName)) ? '' : '.txt';
  // With an ending, a file's id can never be read as "isotropic" or "lambertian".
  const fileId = addFile(plan, baseName(fileName) + ending, bytes);
  const existing = plan.luminaires.find(
    (luminaire) => luminaire.photometry === fileId && luminaire.variant === variant && isOwnLight(luminaire),
  );
  if (existing) return { id: existing.id, name: existing.name, warnings };
  const id = newId('luminaire');
  const name = photometry.name || withoutEnding(fileName);
  plan.luminaires.push({
    id,
    name,
    photometry: fileId,
    ...(variant && { variant }),
    ...guessedBody(photometry),
    ...(maker && { maker }),
    ...(catalogueNumber && { catalogueNumber }),
  });
  return { id, name, warnings };
}
