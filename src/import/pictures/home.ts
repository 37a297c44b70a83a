import { DEFAULT_HEIGHT_M } from '../../geometry/shell/shell.ts';
import { checkPlan } from '../../plan/parse.ts';
import { emptyPlan } from '../../plan/schema.ts';
import { atHeight, scale2, type Vec2 } from '../../plan/vector.ts';
import { addUnderlay, FADED, pictureUnderlay } from '../drawings/underlays.ts';
import type { ImportedHome } from '../imported-home.ts';
import { addFound } from '../recognise/add-found.ts';
import { doubtAsWarning, doubtsAbout } from '../recognise/doubts.ts';
import { glazingNotes } from '../recognise/glass-doors.ts';
import { choosePlan, listPlans, plansIn } from '../recognise/plans.ts';
import type { SourceFile } from '../source-file.ts';
import { decodePicture } from './decode.ts';
import { type LoadAsset, withTextRead } from './read-text.ts';
import { type PictureScale, type PlanPicture, recognisePicture } from './recognise-picture.ts';

export interface PictureChoice extends PictureScale {
  /** Takes one plan of a sheet of several, by its number from 1. */
  level?: string;
}

const CHECK_ON_SITE = `The dimensions come from a picture: check them on site. Walls were made ${DEFAULT_HEIGHT_M} m high.`;

/** A plan with the picture under it, and the home that it shows. `shown` is the picture as a PNG or a JPEG. */
export function importPicture(
  picture: PlanPicture,
  shown: SourceFile,
  choice: PictureChoice,
  onProgress?: (fractionDone: number) => void,
): ImportedHome {
  const { found, metresPerPixel, scaleDoubt } = recognisePicture(picture, choice, onProgress);
  // The floors of one home often stand side by side, so all are kept unless one is asked for.
  const { plans } = plansIn(found);
  const chosen = choice.level === undefined ? found : choosePlan(picture.file, found, choice.level).plan;
  const size: Vec2 = [picture.brightness.width, picture.brightness.height];
  const underlay = pictureUnderlay(shown.name, new Uint8Array(shown.bytes), size);
  const plan = emptyPlan(underlay.name);
  addUnderlay(plan, {
    ...underlay,
    metresPerUnit: metresPerPixel,
    opacity: FADED,
    unscaled: scaleDoubt ? true : undefined,
  });
  addFound(plan, chosen, 'picture');
  const several = `It shows ${plans.length} separate plans, which were put side by side on one storey. They are ${listPlans(plans)}.`;
  const warnings = [
    ...(scaleDoubt ? [`${scaleDoubt} Give --width or --area.`] : []),
    CHECK_ON_SITE,
    ...glazingNotes(chosen),
    ...(plans.length > 1 && chosen === found ? [several] : []),
    ...doubtsAbout(chosen).map((doubt) => doubtAsWarning(doubt)),
  ];
  return {
    plan: checkPlan(plan, picture.file),
    size: atHeight(scale2(size, metresPerPixel), DEFAULT_HEIGHT_M),
    warnings,
  };
}

/** Without `load`, no text is read. */
export async function importPictureFile(
  file: SourceFile,
  choice: PictureChoice,
  onProgress?: (fractionDone: number) => void,
  load?: LoadAsset,
): Promise<ImportedHome> {
  const picture = { file: file.name, brightness: await decodePicture(file), texts: [] };
  return importPicture(load ? await withTextRead(picture, load) : picture, file, choice, onProgress);
}
