import * as z from 'zod';
import { del, set } from 'idb-keyval';
import type { LooseLight } from '../../photometry/own-light.ts';
import { embeddedFileSchema } from '../../plan/records/embedded-file.ts';
import { luminaireSchema } from '../../plan/records/luminaire.ts';
import { emptyPlan } from '../../plan/schema.ts';
import { withSoundFiles } from '../usable-plan.ts';
import { readKeys, readRecord, store, transact } from './database.ts';

/** Beside the plans in the one store, where a release that does not know them never looks. */
const lightKey = (luminaireId: string): string => `light/${luminaireId}`;

const storedLightSchema = z.object({ luminaire: luminaireSchema, files: z.array(embeddedFileSchema) });

function isUsable({ luminaire, files }: LooseLight): boolean {
  try {
    withSoundFiles({ ...emptyPlan(), luminaires: [luminaire], files });
    return true;
  } catch {
    return false;
  }
}

/** The user's own lights. One that cannot be read is passed over, and left where it is. */
export async function loadOwnLights(): Promise<LooseLight[]> {
  const stored = await transact('readonly', async (records) =>
    Promise.all((await readKeys(records, lightKey(''))).map((key) => readRecord(records, key))),
  );
  return stored.flatMap((value) => storedLightSchema.safeParse(value).data ?? []).filter(isUsable);
}

export const saveOwnLight = (light: LooseLight): Promise<void> => set(lightKey(light.luminaire.id), light, store);

export const eraseOwnLight = (luminaireId: string): Promise<void> => del(lightKey(luminaireId), store);
