import { IMPORT_LIMITS } from '../../import/limits.ts';
import { isRoomPlanJson } from '../../import/source-file.ts';
import { fileEnding } from '../../plan/text.ts';
import { isPlanFile } from '../../storage/plan-files.ts';
import { openLightFiles } from '../lights/light-files.ts';
import { addWeather } from '../daylight.ts';
import { importFiles, importRequest } from './importing.ts';
import { dismissErrors, notifyError } from '../notices.ts';
import { openPlanFiles } from './persistence.ts';

const isScan = async (file: File): Promise<boolean> =>
  isPlanFile(file) && file.size <= IMPORT_LIMITS.fileBytes && isRoomPlanJson(await file.text());

// What was wrong with an earlier file would be read as a fault of this one.
importRequest.listen((request) => request && dismissErrors());

/** Sends dropped or chosen files to what reads them: plans, luminaires, or homes and drawings. */
export async function openFiles(files: readonly File[]): Promise<void> {
  dismissErrors();
  const weather = files.find(({ name }) => fileEnding(name) === 'epw');
  if (weather) {
    await addWeather(weather).catch(notifyError);
    const rest = files.filter((file) => file !== weather);
    return rest.length ? openFiles(rest) : undefined;
  }
  if (files.some(isPlanFile) && !(await Promise.all(files.map(isScan))).includes(true)) return openPlanFiles(files);
  const others = await openLightFiles(files);
  if (others.length) await importFiles(others);
}
