import { frameOf, isPlausible, measured } from '../../import/meshes/frame.ts';
import type { ModelUse } from '../../import/meshes/frame.ts';
import { importMeshHome, placeHome, type PlacedHome } from '../../import/meshes/home.ts';
import { placeObject, storeBody, storeFurniture } from '../../import/meshes/objects.ts';
import { rooflessSoup } from '../../import/meshes/preview-soups.ts';
import { drawPreview } from '../../import/meshes/preview.ts';
import type { RawModel } from '../../import/meshes/raw-model.ts';
import { modelWarnings } from '../../import/meshes/warnings.ts';
import { memoLatest } from '../../plan/memo.ts';
import { polygonArea } from '../../plan/polygon.ts';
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
      placeHome(model, { unit, up, heightM, level }),
  );
  const homeOf = ({ unit, up, heightM, level }: Choice): PlacedHome => placed(unit, up, heightM, level);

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
        roomAreasM2: [],
        lights: 0,
      };
    }
    const home = homeOf(choice);
    const { size, frame, levels, layout, doubt } = home;
    return {
      preview: drawPreview(rooflessSoup(home), model.materials, choice.turnDeg),
      size,
      heightM: home.storeyM,
      ...frame,
      levels,
      level: levels[home.level],
      missing: layout.missing,
      roomAreasM2: layout.rooms.map(({ outline }) => polygonArea(outline)),
      lights: home.lights.length,
      doubt,
    };
  }

  return {
    opened: { kind: 'model', likelyUse: likelyUse(model) },
    summarise,
    finish(choice, onProgress) {
      if (choice.use === 'home') return { home: importMeshHome(homeOf(choice), choice.leaveOpen, onProgress) };
      const object = placeObject(model, choice.use, choice);
      if (choice.use === 'furniture')
        return { object: storeFurniture(object, onProgress), warnings: modelWarnings(model) };
      return { object: storeBody(object, choice.mounting ?? object.mounting, onProgress), warnings: [] };
    },
  };
}
