import { frameOf, isPlausible, measured } from '../../import/meshes/frame.ts';
import type { ModelUse } from '../../import/meshes/frame.ts';
import { importMeshHome } from '../../import/meshes/home.ts';
import { type PlacedHome, placeStoreys } from '../../import/meshes/placed-home.ts';
import { placeObject, storeBody, storeFurniture } from '../../import/meshes/objects.ts';
import { liftedOver, rooflessSoup } from '../../import/meshes/preview-soups.ts';
import { drawPreview } from '../../import/meshes/preview.ts';
import type { RawModel } from '../../import/meshes/raw-model.ts';
import { missingParts } from '../../import/meshes/storey-records.ts';
import { modelWarnings } from '../../import/meshes/warnings.ts';
import { memoLatest } from '../../plan/memo.ts';
import { baseName } from '../../plan/text.ts';
import type { Choice, Job, Summary } from './jobs.ts';

const LAMP = /lamp|light(?!s)|pendant|sconce|chandelier|lantern|leuchte/i;
const HOME = /room|flat|apartment|home|house|kitchen|interior|floor ?plan/i;

function likelyUse(model: RawModel): ModelUse {
  const name = baseName(model.file).replace(/[-_]/g, ' ');
  const { metresPerUnit } = frameOf(model, 'home', {});
  const [shortestM, middleM] = measured(model)
    .size.map((length) => length * metresPerUnit)
    .sort((a, b) => a - b);
  const homeSized = middleM > 2.2 && isPlausible('home', Math.min(shortestM, 3));
  if (homeSized || HOME.test(name)) return 'home';
  return LAMP.test(name) ? 'body' : 'furniture';
}

export function modelJob(model: RawModel): Job {
  const placed = memoLatest(
    (unit: Choice['unit'], up: Choice['up'], heightM: Choice['heightM'], level: Choice['level']) =>
      placeStoreys(model, { unit, up, heightM, level }),
  );
  const storeysOf = ({ unit, up, heightM, level }: Choice): PlacedHome[] => placed(unit, up, heightM, level);

  function summarise(choice: Choice): Summary {
    if (choice.use !== 'home') {
      const { soup, size, frame, mounting, doubt } = placeObject(model, choice.use, choice);
      const preview = drawPreview(soup, model.materials, choice.turnDeg);
      return {
        preview,
        size,
        heightM: size[2],
        ...frame,
        mounting,
        doubt,
        levels: [],
        missing: [],
        storeys: [],
        lights: 0,
      };
    }
    const homes = storeysOf(choice);
    const { size, frame, levels, survey } = homes[0];
    const preview = drawPreview(homes.map(rooflessSoup).reduce(liftedOver), model.materials, choice.turnDeg);
    return {
      preview,
      size,
      heightM: survey.storeyM,
      ...frame,
      levels,
      level: choice.level,
      missing: [...new Set(homes.flatMap((home) => missingParts(home)))],
      storeys: homes.map(({ found, section, level }) => ({ found, section, name: levels[level] })),
      lights: homes.flatMap(({ lights }) => lights).length,
      doubt: homes.find((home) => home.doubt)?.doubt,
    };
  }

  return {
    opened: { kind: 'model', likelyUse: likelyUse(model) },
    summarise,
    finish(choice, onProgress) {
      if (choice.use === 'home') {
        const homes = storeysOf(choice).map((home, i) => ({ ...home, found: choice.reviewed?.[i] ?? home.found }));
        return { home: importMeshHome(homes, choice.leaveOpen, onProgress) };
      }
      const object = placeObject(model, choice.use, choice);
      if (choice.use === 'furniture') {
        const stored = storeFurniture(object, onProgress);
        return { object: stored, warnings: modelWarnings(model).concat(stored.note ?? []) };
      }
      return { object: storeBody(object, choice.mounting ?? object.mounting, onProgress), warnings: [] };
    },
  };
}
