import { vertexAt } from '../../geometry/models/chart-surface.ts';
import { encodeMesh, type StoredMesh } from '../../geometry/models/stored-mesh.ts';
import { buildShell } from '../../geometry/shell/shell.ts';
import { addFile } from '../../plan/files.ts';
import { newId } from '../../plan/lookup.ts';
import { checkPlan } from '../../plan/parse.ts';
import { anticlockwise, containsPoint } from '../../plan/polygon.ts';
import { emptyPlan, type Plan } from '../../plan/schema.ts';
import { withoutEnding } from '../../plan/text.ts';
import { addImportedLights, type ImportedHome, type ImportedLight, otherLevelsWarning } from '../imported-home.ts';
import { shareWithin } from '../outlines.ts';
import { doubtAsWarning, doubtsAbout } from '../recognise/doubts.ts';
import { holesInFloor } from './ceilings.ts';
import { chartMesh } from './chart-mesh.ts';
import type { ClosingPart, PlacedHome } from './placed-home.ts';
import { isPainted } from './raw-model.ts';
import { RoleFinder } from './roles.ts';
import { paintRooms } from './room-textures.ts';
import { joinSoups, type Soup, SoupBuilder, type Triangle } from './soup.ts';
import { missingParts, recordsOf } from './storey-records.ts';
import { modelWarnings } from './warnings.ts';

const MODEL_ID = 'home';

/** The room round the contents is only there to tell their fronts from their backs. */
function chartedContents(
  home: PlacedHome,
  records: Plan,
  contents: Soup,
  onProgress: (fractionDone: number) => void,
): StoredMesh {
  const { model, survey, paints, lights } = home;
  const scaffolding = model.materials.length;
  const shell = new SoupBuilder();
  const { surfaces } = buildShell(records.rooms, records.walls, records.openings, records.droppedCeilings, [], {
    inFloor: [],
    inCeiling: [],
    slabM: 0,
  });
  for (const { positions, indices } of surfaces.filter(({ decorative }) => !decorative))
    for (let i = 0; i < indices.length; i += 3)
      shell.add([0, 1, 2].map((k) => vertexAt(positions, indices[i + k])) as Triangle, scaffolding);
  return chartMesh(joinSoups(contents, shell.finish()), model.materials, {
    roles: new RoleFinder(records.rooms, survey.storeyM),
    lights: lights.map(({ position }) => position),
    scaffolding,
    paints,
    onProgress,
  });
}

function addStorey(
  plan: Plan,
  home: PlacedHome,
  leaveOpen: readonly ClosingPart[],
  onProgress: (fractionDone: number) => void,
): ImportedLight[] {
  const { lights, levels, level, elevation, survey } = home;
  const { records, contents } = recordsOf(home, leaveOpen);
  paintRooms(plan, records.rooms, home);
  const placed = levels.length > 1 ? { storey: `storey${level + 1}` } : {};
  const below = plan.rooms
    .filter(({ storey }) => storey === plan.storeys.at(-1)?.id)
    .map(({ outline }) => anticlockwise(outline));
  if (placed.storey) plan.storeys.push({ id: placed.storey, name: levels[level], elevation });
  for (const outline of below.length ? holesInFloor(records.rooms, survey) : [])
    if (shareWithin([outline], below) > 0.5)
      plan.voids.push({ id: newId('void'), name: 'Stairwell', ...placed, outline });
  const mesh = contents.material.length ? chartedContents(home, records, contents, onProgress) : undefined;
  for (const room of records.rooms) {
    if (mesh?.charts.some(({ faces }) => faces && containsPoint(room.outline, faces))) room.furnishedByModel = true;
    const number = plan.rooms.length + 1;
    plan.rooms.push({
      ...room,
      id: `room${number}`,
      name: /^Room \d+$/.test(room.name) ? `Room ${number}` : room.name,
      ...placed,
    });
  }
  for (const wall of records.walls) plan.walls.push({ ...wall, ...placed });
  for (const drop of records.droppedCeilings) plan.droppedCeilings.push({ ...drop, ...placed });
  for (const rooflight of records.rooflights) plan.rooflights.push({ ...rooflight, ...placed });
  for (const opening of records.openings) plan.openings.push(opening);

  if (mesh?.charts.length) {
    const id = plan.models.length ? `${MODEL_ID}${level + 1}` : MODEL_ID;
    const name = placed.storey ? `${plan.name}, ${levels[level]}` : plan.name;
    plan.models.push({
      id,
      name,
      ...placed,
      mesh: addFile(plan, `${name}.lxm`, encodeMesh(mesh)),
      position: [0, 0, 0],
      rotation: 0,
      contents: true,
    });
  }
  return lights.map((light) => ({ ...light, ...placed }));
}

const FROM_A_SCAN =
  'The walls are fitted to a scan, and can be several centimetres out: check them with a tape. A scan does not show shut doors, or windows behind curtains.';
const FROM_PHOTOGRAPHS =
  "The reflectances come from the scan's photographs, which have that day's light in them. Set those that you know.";
const MESH_STAIRS =
  'Stairs in the model block and reflect light, but cannot be climbed. Draw stairs to walk from storey to storey.';

/** One storey of a model, or several. */
export function importMeshHome(
  placed: PlacedHome | PlacedHome[],
  leaveOpen: readonly ClosingPart[] = [],
  onProgress?: (fractionDone: number) => void,
): ImportedHome {
  const homes = [placed].flat();
  const { model, size } = homes[0];
  const plan = emptyPlan(withoutEnding(model.file));
  const lights = homes.flatMap((home, i) =>
    addStorey(plan, home, leaveOpen, (fraction) => onProgress?.((i + fraction) / homes.length)),
  );
  const warnings = [
    ...(homes.some(({ survey }) => survey.isRough) ? [FROM_A_SCAN] : []),
    ...(homes.some(({ survey }) => survey.isRough) && isPainted(model) ? [FROM_PHOTOGRAPHS] : []),
    ...(homes.length > 1 ? [MESH_STAIRS] : []),
    ...modelWarnings(model),
    ...addImportedLights(plan, lights),
  ];
  return { plan: checkPlan(plan, model.file), size, warnings };
}

/** What the page's preview and review show before the import, for where there are none. */
export function placementWarnings(placed: PlacedHome | PlacedHome[], leaveOpen: readonly ClosingPart[] = []): string[] {
  const homes = [placed].flat();
  const ofEach = homes.flatMap((home) => {
    const name = homes.length > 1 ? home.levels[home.level] : undefined;
    const lacking = missingParts(home).map((part) => {
      const lack = `${name ?? 'The model'} has ${part === 'walls' ? 'open sides' : `no whole ${part}`}`;
      if (leaveOpen.includes(part)) return `${lack}. Light escapes there, so the lux is lower than in a closed room.`;
      return `${lack}, so ${part === 'walls' ? 'the missing walls were' : 'one was'} added.`;
    });
    const doubts = doubtsAbout(home.found).filter(({ wall }) => !wall || !leaveOpen.includes('walls'));
    return [...lacking, ...doubts.map((doubt) => doubtAsWarning(doubt, name))];
  });
  const doubt = homes.find((home) => home.doubt)?.doubt;
  return [
    ...(doubt ? [doubt] : []),
    ...(homes.length > 1 ? [] : otherLevelsWarning(homes[0].levels, homes[0].level)),
    ...ofEach,
  ];
}
